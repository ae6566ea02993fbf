// `sequence` is written once, for any monad. It stops at a missing option, and threads a counter through state.
//@ run
//@ holds: Optional models <X> => Object
import java.util.*;
import java.util.function.Function;

record Step<S, X>(X result, S state) {}
type State<S, X> = Function<S, Step<S, X>>;

abstract class Monad<M<_>> {
  abstract <X> M<X> unit(X value);
  abstract <X, Y> M<Y> bind(M<X> first, Function<X, M<Y>> rest);

  <X> M<List<X>> sequence(List<M<X>> actions) {
    if (actions.isEmpty()) return unit(new LinkedList<X>());
    return bind(actions.get(0), head -> bind(this.<X>sequence(actions.subList(1, actions.size())), tail -> {
      List<X> all = new LinkedList<>(tail);
      all.add(0, head);
      return unit(all);
    }));
  }
}

class OptionMonad extends Monad<Optional> {
  <X> Optional<X> unit(X value) { return Optional.of(value); }
  <X, Y> Optional<Y> bind(Optional<X> first, Function<X, Optional<Y>> rest) { return first.flatMap(rest); }
}

class StateMonad<S> extends Monad<<X> => State<S, X>> {
  <X> State<S, X> unit(X value) { return state -> new Step<>(value, state); }
  <X, Y> State<S, Y> bind(State<S, X> first, Function<X, State<S, Y>> rest) {
    return state -> {
      Step<S, X> step = first.apply(state);
      return rest.apply(step.result()).apply(step.state());
    };
  }
}

class Cloakroom {
  static State<Integer, String> ticket(String coat) { return next -> new Step<>(coat + " #" + next, next + 1); }

  public static void main(String[] args) {
    OptionMonad options = new OptionMonad();
    System.out.println(options.sequence(List.of(Optional.of(1), Optional.of(2))));
    System.out.println(options.sequence(List.of(Optional.of(1), Optional.<Integer>empty())));
    System.out.println(new StateMonad<Integer>().sequence(List.of(ticket("parka"), ticket("cape"))).apply(7));
  }
}
