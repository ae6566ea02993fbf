// The implementation for Drink serves every drink but Wine, so it is of use.
interface Priced { int price(); }
class Drink {}
class Wine extends Drink implements Priced { public int price() { return 12; } }
implementation Priced [Drink] { int price() { return 2; } }
