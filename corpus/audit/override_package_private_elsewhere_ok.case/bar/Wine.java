// A method of package access is not overridden from another package, so the two are unrelated.
package bar;

class Wine extends cellar.Drink { String volume() { return "a bottle"; } }
