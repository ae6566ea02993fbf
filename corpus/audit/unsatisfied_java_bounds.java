// Figure 8 covers Java's bounds too, F-bounds and those of library types among them.
class Apple {}
class Pear {}
class Scale<T extends Apple> {}
class Sorted<T extends Comparable<T>> {}
class Market {
  Scale<Pear> scale; //~ unsatisfied-constraint
  Sorted<Apple> apples; //~ unsatisfied-constraint
  Enum<String> names; //~ unsatisfied-constraint
}
