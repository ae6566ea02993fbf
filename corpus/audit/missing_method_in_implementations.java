// OK-IMPL: every method needs a definition, static ones and those of each receiver too.
interface Totalled { int total(); int tax(); }
interface Parsed { static This parse(String text); }
interface Pays [Payer, Payee] {
  receiver Payer { int pay(Payee to); }
  receiver Payee { int thank(Payer from); }
}
class Invoice {}
class Shop {}
implementation Totalled [Invoice] { //~ missing-method
  int total() { return 1; }
}
implementation Parsed [Invoice] {} //~ missing-method
implementation Pays [Invoice, Shop] { //~ missing-method
  receiver Invoice { int pay(Shop to) { return 1; } }
}
