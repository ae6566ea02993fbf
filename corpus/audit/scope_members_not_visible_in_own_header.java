// A class's members are in scope in its body only, and a private member type is not inherited.
class Holder<T> {}
class Tree extends Holder<Leaf> { //~ unresolved-name
  static class Leaf {}
}
class Bush extends Holder<Bush.Berry> { static class Berry {} }
class Root {}
class Plant { private static class Root<T> {} }
class Fern extends Plant {
  Root<String> root; //~ wrong-arity
}
