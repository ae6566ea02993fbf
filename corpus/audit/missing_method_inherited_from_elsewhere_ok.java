// A definition may come from a superclass that knows nothing of the interface, from Object, or from a default.
import java.util.Comparator;
interface Priced { int price(); }
interface Free extends Priced { default int price() { return 0; } }
interface Shown { String toString(); }
class Bottle { public int price() { return 3; } }
class Wine extends Bottle implements Priced, Shown {}
class Water implements Priced, Free {}
class ByPrice implements Comparator<Wine> { public int compare(Wine a, Wine b) { return 0; } }
class Holder<T> { public void accept(T item) {} }
class Rack extends Holder<Wine> implements java.util.function.Consumer<Wine> {}
