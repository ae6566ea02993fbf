private class Cellar {} //~ bad-modifier
abstract final class Crate {} //~ bad-modifier
final interface Sealed {} //~ bad-modifier
abstract class Shelf {
  public private int width; //~ bad-modifier
  final volatile int depth = 1; //~ bad-modifier
  static Shelf() {} //~ bad-modifier
  private abstract void dust(); //~ bad-modifier
  static abstract void build(); //~ bad-modifier
  default void paint() {} //~ bad-modifier
}
enum Size { SMALL; public Size() {} } //~ bad-modifier
interface Priced {
  private int BASE = 1; //~ bad-modifier
  int price();
}
implementation Priced [Shelf] { private int price() { return 1; } } //~ bad-modifier
abstract final implementation Priced [Cellar] {} //~ bad-modifier
