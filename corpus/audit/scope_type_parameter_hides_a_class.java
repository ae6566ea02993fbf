// Inside Stall and `sell`, the names Apple and T mean parameters that have no bound.
class Apple {}
class Scale<T extends Apple> {}
class Stall<Apple> {
  Scale<Apple> scale; //~ unsatisfied-constraint
}
class Market<T extends Apple> {
  Scale<T> scale;
  <T> void sell(Scale<T> other) {} //~ unsatisfied-constraint
}
