// 3.4.3: a class and an interface meet in a subclass that implements the interface.
interface Filed { int drawer(); }
interface Signed {}
class Letter {}
class Deed extends Letter implements Signed {}
implementation Filed [Letter] { int drawer() { return 1; } }
implementation Filed [Signed] { int drawer() { return 2; } } //~ not-downward-closed
