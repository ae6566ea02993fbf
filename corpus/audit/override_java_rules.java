// An override keeps the access and the checked exceptions within bounds, and respects `static` and `final`.
class Spilled extends Exception {}
interface Priced { int price(); }
class Drink {
  void pour() {}
  protected void chill() {}
  final void seal() {}
  static void order() {}
  void taste() {}
  int volume() { return 0; }
}
class Wine extends Drink implements Priced {
  void pour() throws Spilled {} //~ signature-mismatch
  void chill() {} //~ signature-mismatch
  void seal() {} //~ signature-mismatch
  void order() {} //~ signature-mismatch
  static void taste() {} //~ signature-mismatch
  long volume() { return 0; } //~ signature-mismatch
  int price() { return 12; } //~ signature-mismatch
}
