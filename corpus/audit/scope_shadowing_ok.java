// The nearest declaration of a name wins: a method's parameter, a member type, a source type over a library one.
import java.util.*;
class List {}
class Number<T> {}
class Crate<T> {}
class Apple {}
class Scale<T extends Apple> {}
class Market<T> {
  List shopping;
  java.util.List<Number<T>> prices;
  <T extends Apple> Scale<T> weigh(T fruit) { return null; }
  class Crate<A, B> {}
  Crate<T, T> mixed;
}
