// A static method has no receiver, and a lone block for one of two equal heads goes to the head that has its method.
interface Pays [Payer, Payee] {
  static int fee();
  receiver Payee { int thank(Payer from); }
}
class Client {}
implementation Pays [Client, Client] {
  static int fee() { return 1; }
  receiver Client { int thank(Client from) { return 0; } }
}
