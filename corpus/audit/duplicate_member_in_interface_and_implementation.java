// WF-IFACE-1 as Java has it: an interface may not repeat a signature. Nor may an implementation.
interface Parsed {
  static This parse(String text);
  static This parse(String input); //~ duplicate-member
}
interface Priced { int price(); }
class Wine {}
implementation Priced [Wine] {
  int price() { return 1; }
  int price() { return 2; } //~ duplicate-member
}
