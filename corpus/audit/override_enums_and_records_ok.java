// Record components, Enum's own methods and the bodies of constants all define methods.
interface Named { String name(); }
interface Priced { int price(); }
record Wine(String name, int price) implements Named, Priced {}
record Pair<A, B>(A first, B second) { public A first() { return first; } }
enum Colour implements Named { RED, WHITE }
enum Size implements Priced {
  GLASS { public int price() { return 4; } int volume() { return 150; } },
  BOTTLE { public int price() { return 18; } int volume() { return 750; } };
  abstract int volume();
}
class Sorted<T extends Comparable<T>> {}
class Menu { Sorted<Size> sizes; }
