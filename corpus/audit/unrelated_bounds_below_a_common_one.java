// WF-TENV-3: each is related to the first bound, but not to the other.
class Fruit {}
class Apple extends Fruit {}
class Pear extends Fruit {}
class Bowl<X> where X extends Fruit, X extends Apple, X extends Pear {} //~ unrelated-bounds
class Tray<X> where X extends Fruit, X extends Apple, X extends Object {}
