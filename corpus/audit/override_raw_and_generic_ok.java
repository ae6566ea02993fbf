// An override may be the erasure of what it overrides, and may rename a method's type parameters.
import java.util.List;
abstract class Shelf<T> {
  abstract void stock(List<String> titles);
  abstract <U> U pick(List<U> from);
  abstract <U extends Comparable<U>> List<U> sort(List<U> items);
  abstract T put(T item);
}
class Rack extends Shelf<String> {
  void stock(List titles) {}
  Object pick(List from) { return null; }
  <V extends Comparable<V>> List<V> sort(List<V> items) { return items; }
  String put(String item) { return item; }
}
class Legacy implements Comparable { public int compareTo(Object other) { return 0; } }
