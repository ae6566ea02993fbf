// IMPL-METH: parameters equal the interface's with the head for This, and no checked exception is added.
class Torn extends Exception {}
interface Matched { boolean matches(This other); }
interface Folded { void fold(); }
interface Blank { static This blank(); }
class Page {}
class Cover extends Page {}
implementation Matched [Cover] {
  boolean matches(Page other) { return true; } //~ signature-mismatch
}
implementation Folded [Page] {
  void fold() throws Torn {} //~ signature-mismatch
}
implementation Folded [Cover] {
  static void fold() {} //~ signature-mismatch
}
implementation Blank [Page] {
  Page blank() { return new Page(); } //~ signature-mismatch
}
