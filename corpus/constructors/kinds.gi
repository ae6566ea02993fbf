// Constructors are no types, are equal up to beta but not eta, and may have every sort of bound.
//@ holds: Box models <X implements Shown> => ? implements Shown
//@ fails: Box models <X> => ? implements Shown
//@ holds: <F<X> extends Box<X>> F<String> extends Box<String>
//@ fails: <F<_>> F<String> extends F<Object>
//@ holds: <X> => Box<Box<X>> models <Y> => Box<Box<Y>>
class Box<A> {}
class Holder<F<_>> {}
interface Shown { String show(); }
implementation<A> Shown [Box<A>] where A implements Shown { String show() { return "box"; } }

class Shelf<F<X implements Shown> implements Shown, A implements Shown> {
    String show(F<A> item) { return item.show(); }
    F<Object> unshown; //~ unsatisfied-constraint
}

class Outer<T> {
    class Inner<A> {}
    Holder<Inner> inner;
}

class Uses<M<_>, N<X> extends M<X>> {
    Holder<?> any = new Holder<Box>();
    Shelf<Box, Shown> shelf;
    M<String> up(N<String> below) { return below; }
    String conditional(M<String> item) where M<String> implements Shown { return item.show(); }

    M bare; //~ wrong-kind
    M<?> wildcard; //~ wrong-kind
    Box<M> constructorForType; //~ wrong-kind
    Box<<X> => X> anonymousForType; //~ wrong-kind
    Holder<Box> eta(Holder<<X> => Box<X>> expanded) {
        return expanded; //~ type-mismatch
    }
}

class Endless<F<X> extends F<Box<X>>> {} //~ cyclic-bounds

interface Mapped [F<_>] { static <A> F<A> empty(); }
interface Sized [F<_>] { static <A> int size(F<A> items); }
interface Both [F<_>] extends Mapped, Sized {}
interface Wrong [F<_>] extends Shown {} //~ wrong-kind
class Plain implements Mapped {} //~ not-a-type
implementation<F<_>, A> Shown [Outer<F<A>>] { String show() { return ""; } } //~ bad-implementing-type

class Calls {
    static <F<_>> int size() where F implements Both {
        return Sized[F].size(Mapped[F].<String>empty());
    }
    static <F<_>> void throughHeir() where F implements Both {
        Both[F].empty(); //~ no-such-member
    }
}
