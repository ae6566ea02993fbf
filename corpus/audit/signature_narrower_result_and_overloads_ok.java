// IMPL-METH: a result may narrow, even by a retroactive implementation; parameters may be renamed and overloaded.
class Torn extends Exception {}
interface Priced { int price(); }
interface Prints {
  Page print() throws Torn;
  Priced sample();
  int fold(int times);
  int fold(String style);
  <T> T wrap(T item) where T implements Priced;
}
class Page {}
class Cover extends Page {}
class Press {}
implementation Priced [Page] { int price() { return 1; } }
implementation Prints [Press] {
  Cover print() { return new Cover(); }
  Page sample() { return new Page(); }
  int fold(String name) { return 1; }
  int fold(int count) { return count; }
  <U> U wrap(U gift) where U implements Priced { return gift; }
}
