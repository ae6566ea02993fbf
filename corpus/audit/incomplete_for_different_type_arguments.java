// A definition for two boxes of one thing leaves out (Box<String>, Box<Integer>).
abstract class Item {}
class Box<T> extends Item {}

interface Match { void with(This other); }
implementation Match [Item] { abstract void with(Item other); } //~ incomplete
implementation<X> Match [Box<X>] { void with(Box<X> other) {} }

interface Pour [From, To] { receiver From { void into(To other); } }
implementation Pour [Item, Item] { receiver Item { abstract void into(Item other); } } //~ incomplete
implementation<X> Pour [Box<X>, Box<X>] { receiver Box<X> { void into(Box<X> other) {} } }
