// A static call needs its exact constraint, and a conditional member needs its condition at every sort of use.
import java.util.*;
import java.util.function.*;

interface Parse { static This parse(String text); }
interface Show { String show(); }
class Money {}
class Coin extends Money {}
implementation Parse [Money] { static Money parse(String text) { return text.isEmpty() ? parse("0") : new Money(); } }
implementation<X> Parse [List<X>] where X implements Parse {
  static List<X> parse(String text) { return Arrays.asList(Parse[X].parse(text)); }
}
implementation Show [Money] { String show() { return "money"; } }

class Cell<X> {
  X value;
  Cell() {}
  Cell(String text) where X implements Parse { value = Parse[X].parse(text); }
  String print() where X implements Show { return value.show(); }
  String twice() where X implements Show { return print() + new Object() { String inner() { return print(); } }.inner(); }
  String bare() { return print(); } //~ unsatisfied-constraint
  String direct() { return value.show(); } //~ unsatisfied-constraint
  int whole() where X extends Number { return value.intValue(); }
  int unboxed() where X extends Integer { return value + 1; }
}
class Purse extends Cell<Coin> { String print() { return super.print(); } }
class Note extends Cell<String> { String text() { return super.print(); } } //~ unsatisfied-constraint
class Shown<X implements Show> { Shown(X value) {} }

class Till {
  static <X implements Parse> X read() { return Parse[X].parse(""); }
  static <X> X blind() { return Parse[X].parse(""); } //~ unsatisfied-constraint

  void statics(Money money) {
    List<List<Money>> nested = Parse[List<List<Money>>].parse("");
    Parse[Coin].parse(""); //~ unsatisfied-constraint
    Parse[List<Coin>].parse(""); //~ unsatisfied-constraint
    Parse[Money].parse(1); //~ type-mismatch
    Parse[Money].pares(""); //~ no-such-member
    Parse[Money, Money].parse(""); //~ wrong-arity
    Parse.parse(""); //~ no-such-member
    money.parse(""); //~ no-such-member
    Money inferred = read();
    Coin unmet = read(); //~ unsatisfied-constraint
    Function<String, Money> reference = Parse[Money]::parse; //~ misplaced
  }

  void conditions(Cell<Coin> coin, Cell<String> text, Cell<?> any, Cell<? implements Show> shown, Cell<? extends Money> money) {
    coin.print();
    text.print(); //~ unsatisfied-constraint
    any.print(); //~ unsatisfied-constraint
    shown.print();
    money.print();
    coin.whole(); //~ unsatisfied-constraint
    Supplier<String> met = coin::print;
    Supplier<String> unmet = text::print; //~ unsatisfied-constraint
    Cell<Money> parsed = new Cell<>("");
    Cell<Coin> unparsed = new Cell<>(""); //~ unsatisfied-constraint
    Object explicit = new Cell<String>(""); //~ unsatisfied-constraint
    Object diamond = new Shown<>(new Coin());
    Object unshown = new Shown<>(""); //~ unsatisfied-constraint
  }
}
