// An implementation or a constraint names one type for each head of its interface.
interface Priced { int price(); }
interface Trades [Seller, Buyer] {}
class Shop {}
class Client {}
implementation Trades [Shop] {} //~ wrong-arity
implementation Priced [Shop, Client] {} //~ wrong-arity
class Market {
  <A> void open(A a) where A implements Trades {} //~ wrong-arity
  <A, B> void close(A a) where A * B implements Priced {} //~ wrong-arity
}
