// Wine implements Priced itself, so `price` always runs the class's own code.
interface Priced { int price(); }
class Wine implements Priced { public int price() { return 12; } }
implementation Priced [Wine] { int price() { return 9; } } //~ warning shadowed
