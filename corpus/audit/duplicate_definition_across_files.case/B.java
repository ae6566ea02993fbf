// The later file, by path, is blamed.
package shop;

class Till {} //~ duplicate-definition
