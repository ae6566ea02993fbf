// With two implementing types a method needs a receiver, and a block must name one of them. Nothing more is reported.
interface Pays [Payer, Payee] { receiver Payer { int pay(Payee to); } }
interface Lends [Lender, Borrower] {
  int lend(Borrower to); //~ bad-receiver
}
class Client {}
class Shop {}
class Bank {}
implementation Pays [Client, Shop] {
  receiver Bank { int pay(Shop to) { return 1; } } //~ bad-receiver
}
