// Rioja fits the method that it inherits. The fault is Wine's alone.
class Drink { public int price() { return 1; } }
class Wine extends Drink { public long price() { return 2; } } //~ signature-mismatch
class Rioja extends Wine { public long price() { return 3; } }
