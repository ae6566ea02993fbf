// A static call names a type, which may be abstract.
interface Named { static String name(); }
abstract class Animal {}
class Cat extends Animal {}
implementation Named [Animal] { abstract static String name(); } //~ incomplete
implementation Named [Cat] { static String name() { return "cat"; } }

abstract class Plant implements Named {} //~ missing-method
abstract class Stone implements Named { public static String name() { return "stone"; } }
abstract class Gem extends Stone {}
