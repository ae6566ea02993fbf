// Types of different packages may share a simple name.
package farm;

class Till {}
