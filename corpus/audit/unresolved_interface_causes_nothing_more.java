interface Equal {}
interface Ordered extends Equal {}
class Coin {}
class Note {}
implementation Eqal [Coin] {} //~ unresolved-name
implementation Ordered [Coin] {}
implementation Ordered [Note] {} //~ missing-super-implementation
