// A sequence names its own constructor, so `map` is written once and gives back the same sort of sequence.
//@ run
//@ holds: Pile models <X> => Sequence<X, Pile>
//@ fails: Queue models <X> => Sequence<X, Pile>
import java.util.*;
import java.util.function.Function;

abstract class Sequence<A, S<X> extends Sequence<X, S>> {
  final List<A> items = new ArrayList<>();

  abstract <B> S<B> fresh();

  <B> S<B> map(Function<A, B> change) {
    S<B> mapped = fresh();
    for (A item : items) mapped.items.add(change.apply(item));
    return mapped;
  }
}

class Pile<A> extends Sequence<A, Pile> {
  <B> Pile<B> fresh() { return new Pile<>(); }
  A top() { return items.get(items.size() - 1); }
}

class Queue<A> extends Sequence<A, Queue> {
  <B> Queue<B> fresh() { return new Queue<>(); }
  A front() { return items.get(0); }
}

class Laundry {
  static <S<X> extends Sequence<X, S>> S<Integer> lengths(S<String> words) { return words.map(String::length); }

  public static void main(String[] args) {
    Pile<String> pile = new Pile<>();
    Queue<String> queue = new Queue<>();
    pile.items.addAll(List.of("sock", "jumper"));
    queue.items.addAll(pile.items);
    System.out.println(lengths(pile).top() + " " + lengths(queue).map(length -> length * 0.5).front());
  }
}
