// The misspelt heads are the one cause: nothing is incomplete, unsatisfied, ambiguous or without its super.
abstract class Drink {}
class Wine extends Drink {}

interface Priced { int price(); }
implementation Priced [Drink] { abstract int price(); }
implementation Priced [Wien] { int price() { return 9; } } //~ unresolved-name

interface Listed {}
interface Taxed extends Listed {}
implementation Listed [Wien] {} //~ unresolved-name
implementation Taxed [Wine] {}
class Menu<X implements Listed> { Menu<Wine> wines; }

interface Mixes [A, B] { receiver A { default void mix(B other) {} } }
implementation Mixes [Drink, Wine] {}
implementation Mixes [Wine, Drink] {}
implementation Mixes [Wine, Wien] {} //~ unresolved-name
