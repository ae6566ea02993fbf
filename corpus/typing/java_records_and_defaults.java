// JLS 8.10, 9.4.1, 15.12.3: the members that records and interfaces may not have.
record Fine(int size) {
  static int made;
  Fine { made++; }
  Fine(String text) { this(text.length()); }
  public int size() { return size; }
}
record Renamed(int size) { Renamed(int length) { size = length; } } //~ signature-mismatch
record Bypassed(int size) { Bypassed(String text) { size = 0; } } //~ signature-mismatch
record Hidden(int size) { int size() { return size; } } //~ signature-mismatch
record Extended(int size) { int extra; } //~ misplaced

interface Base {
  static void helper() {}
  default void run() { helper(); }
  default void viaThis() { this.helper(); } //~ misplaced
  default String toString() { return ""; } //~ signature-mismatch
}
interface Derived extends Base { default void run() {} }
class Both implements Base, Derived {
  public void run() { Derived.super.run(); }
  void skip() { Base.super.run(); } //~ misplaced
}
