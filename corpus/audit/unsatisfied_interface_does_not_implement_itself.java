// 3.1: a value of type Matched may be of any class, so Matched does not implement Matched. Priced has no such method.
interface Matched { boolean matches(This other); }
interface Priced { int price(); }
class Pairing<T implements Matched> {}
class Catalogue<T implements Priced> {}
class Shop {
  Catalogue<Priced> catalogue;
  Pairing<Matched> pairs; //~ unsatisfied-constraint
}
