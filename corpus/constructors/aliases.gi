// An alias may come after its use, have no parameters, and take constructors. Its bounds hold at each use.
import java.util.*;

class Early extends Base<Names> { Names names = new Names(); }
class Base<X> { static class Nested {} }

type Names = ArrayList<String>;
type Sum<N extends Number> = List<N>;
type Ignore<X> = String;
type Both<F<_>, X> = Map<F<X>, F<X>>;
type Keyed = <V> => Map<String, V>;
class Meter<N extends Number> {}
class Holder<F<_>> {}

type Loose<X> = Meter<X>; //~ unsatisfied-constraint
type Ping = List<Pong>; //~ cyclic-inheritance
type Pong = Set<Ping>;
type Own<X> = Holder<Own>; //~ cyclic-inheritance
class Spare {}
type Spare = String; //~ duplicate-definition

class Uses<T extends Number> {
    Sum<T> bounded;
    Holder<Keyed> bare;
    Holder<<X> => Ignore<X>> underBinder;
    Ping followsNothingMore;
    Map<Set<T>, Set<T>> same(Both<Set, T> both) { return both; }
    Map<String, T> keyed(Keyed<T> map) { return map; }

    Sum<String> outsideBound; //~ unsatisfied-constraint
    Ignore<Meter<String>> dropped; //~ unsatisfied-constraint
    Holder<<X> => Sum<X>> binderOutsideBound; //~ unsatisfied-constraint
    Holder<Sum> smallDomain; //~ unsatisfied-constraint
    Sum bareAsType; //~ wrong-kind
    Sum<?> wildcard; //~ wrong-kind
    Names<T> tooMany; //~ wrong-arity
    void inSignature(Sum<Object> sum) {} //~ unsatisfied-constraint
    void inBody() {
        Ignore<Sum<String>> text = ""; //~ unsatisfied-constraint
    }
}
