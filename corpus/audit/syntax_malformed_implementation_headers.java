// An implementation names its implementing types in brackets, and `where` needs a condition.
interface Priced { int price(); }
class Wine {}
class Basket<T> {}
implementation Priced Wine { int price() { return 1; } } //~ syntax
implementation<X> Priced [Basket<X>] where { int price() { return 2; } } //~ syntax
class Cellar extends Ghost {} //~ unresolved-name
