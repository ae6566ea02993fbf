// OK-IFACE: an interface with two heads describes a pair of types, so no value has it as its type.
import java.util.List;
interface Trades [Seller, Buyer] {}
class Market {
  Trades current; //~ not-a-type
  List<Trades> history; //~ not-a-type
  Trades[] open() { return null; } //~ not-a-type
  <X extends Trades> void close(X deal) {} //~ not-a-type
}
