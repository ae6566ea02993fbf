// Nothing outside can call a method that the interface lacks. A misspelt name also leaves the real one undefined.
interface Priced { int price(); }
class Wine {}
class Beer {}
implementation Priced [Wine] {
  int price() { return 12; }
  int discount() { return 1; } //~ warning unknown-method
}
implementation Priced [Beer] { //~ missing-method
  int prise() { return 4; } //~ warning unknown-method
}
