sealed interface Drink permits Wine, Beer {}
final class Wine implements Drink {}
class Beer implements Drink {} //~ bad-modifier
final class Oil implements Drink {} //~ bad-supertype
non-sealed class Bread {} //~ bad-modifier
class Cheese permits Brie {} //~ bad-modifier
final class Brie extends Cheese {}
sealed class Fruit permits Bread {} //~ bad-supertype
