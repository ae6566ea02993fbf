// A concrete class, enum or record defines every abstract method that it inherits. An overload does not count.
import java.util.Iterator;
interface Priced { int price(); }
abstract class Drink implements Priced { abstract int volume(); }
class Wine extends Drink { //~ missing-method
  int volume() { return 750; }
}
class Beer implements Priced { //~ missing-method
  public int price(int pints) { return 4; }
}
class Tap implements Iterator<Beer> { //~ missing-method
  public boolean hasNext() { return true; }
}
enum Size implements Priced { SMALL } //~ missing-method
record Cork(int length) implements Priced {} //~ missing-method
