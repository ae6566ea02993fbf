// A syntax error costs the member that holds it. What follows is still audited.
interface Totalled { int total(); }
class Invoice {
  int lines = ; //~ syntax
  Ghost issuer; //~ unresolved-name
}
class Receipt {
  void stamp(int copies,) {} //~ syntax
}
implementation Totalled [Invoice] { int total() { return 1; } }
implementation Totalled [Invoice] { int total() { return 2; } } //~ overlap
