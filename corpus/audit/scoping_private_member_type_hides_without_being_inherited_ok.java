// Cache's private Entry hides Store's, and is not inherited, so inside Shelf the name means the outer class's.
interface Store { interface Entry<K, V> {} }
class Cache implements Store { private static class Entry<K, V> {} }
class Registry {
  static class Entry<T> {}
  static class Shelf extends Cache { Entry<String> first; }
}
