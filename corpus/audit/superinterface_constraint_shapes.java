// WF-IFACE-2: a superinterface constraint has distinct heads on its left, and no head among its arguments.
import java.util.List;
interface Trades [Seller, Buyer] {}
interface Yields<R> {}
class Shop {}
interface Barters [A, B where A * A implements Trades] {} //~ bad-superinterface
interface Buys [A, B where Shop * B implements Trades] {} //~ bad-superinterface
interface Supplies [A, B where A implements Yields<B>] {} //~ bad-superinterface
interface Breeds extends Yields<List<This>> {} //~ bad-superinterface
