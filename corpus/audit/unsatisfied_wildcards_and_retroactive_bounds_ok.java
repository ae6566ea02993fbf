// A wildcard takes on the bound of its parameter, and a retroactive implementation meets an `extends` bound.
interface Priced { int price(); }
class Apple {}
class Cox extends Apple {}
class Scale<T extends Apple> {}
class Sorted<T extends Comparable<? super T>> {}
class Stall<T extends Priced> {}
class Catalogue<T implements Priced> {}
implementation Priced [Apple] { int price() { return 1; } }
class Market {
  Scale<?> any;
  Scale<? extends Cox> small;
  Scale<? super Cox> large;
  Sorted<String> names;
  Stall<Cox> stall;
  Catalogue<? implements Priced> catalogue;
}
