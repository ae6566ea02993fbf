// Static members belong to no instantiation of their class, so they cannot name its parameters.
class Pool<T> {
  static T spare; //~ error
  static void give(T item) {} //~ error
  static class Slot {
    T item; //~ error
  }
  class Lease { T item; }
  static <T> T own(T item) { return item; }
}
