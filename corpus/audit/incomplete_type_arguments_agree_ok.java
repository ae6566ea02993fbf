interface Match { void with(This other); }

// The abstract method already demands one type argument of both.
abstract class Holder<T> {}
class Box<T> extends Holder<T> {}
implementation<X> Match [Holder<X>] { abstract void with(Holder<X> other); }
implementation<X> Match [Box<X>] { void with(Box<X> other) {} }

// Only one instance has objects.
abstract class Item {}
abstract class Tin<T> extends Item {}
class TeaTin extends Tin<String> {}
implementation Match [Item] { abstract void with(Item other); }
implementation<X> Match [Tin<X>] { void with(Tin<X> other) {} }
