// Either head can be the receiver, and the call determines the heads and arguments that it does not mention.
import java.util.*;

interface Feeds<Unit> [Keeper, Animal] {
  receiver Keeper { Unit feed(Animal animal); Animal favourite(Animal rival); }
  receiver Animal { void greet(Keeper keeper); }
}
interface Holds [Box, Item] {
  receiver Box { Item first(); void put(Item item); }
}
class Farmer {}
class Dairyman extends Farmer {}
class Cow {}
class Calf extends Cow {}
class Shark {}
class Crate<X> { X item; }
implementation Feeds<Integer> [Farmer, Cow] {
  receiver Farmer {
    Integer feed(Cow cow) { cow.greet(this); return 1; }
    Cow favourite(Cow rival) { feed(rival); return rival; }
  }
  receiver Cow { void greet(Farmer farmer) { Cow self = this; } }
}
implementation<X> Holds [Crate<X>, ArrayList<X>] {
  receiver Crate<X> { ArrayList<X> first() { return new ArrayList<>(List.of(item)); } void put(ArrayList<X> items) {} }
}

class Farm {
  <K, A, U> U round(K keeper, A animal) where K * A implements Feeds<U> {
    animal.greet(keeper);
    keeper.greet(animal); //~ unsatisfied-constraint
    return keeper.feed(keeper.favourite(animal));
  }

  <B, I> I peek(B box) where B * I implements Holds { return box.first(); }

  void day(Dairyman man, Calf calf, Shark shark, Crate<String> crate) {
    int bales = man.feed(calf);
    String text = man.feed(calf); //~ type-mismatch
    Cow cow = man.favourite(calf);
    Calf young = man.favourite(calf); //~ type-mismatch
    calf.greet(man);
    man.feed(shark); //~ unsatisfied-constraint
    shark.greet(man); //~ unsatisfied-constraint
    Integer inferred = round(man, cow);
    this.<Farmer, Shark, Integer>round(man, shark); //~ unsatisfied-constraint
    List<String> words = crate.first();
    List<Integer> numbers = crate.first(); //~ type-mismatch
    crate.put(new ArrayList<String>());
    crate.put(new ArrayList<>());
    crate.put(new ArrayList<Integer>()); //~ unsatisfied-constraint
    ArrayList<String> peeked = peek(crate);
  }
}
