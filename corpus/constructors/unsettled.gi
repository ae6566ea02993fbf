// Constructors multiply the depth of a type, which passes the limit where it is written, inherited or called.
class Box<X> {}
type Four<F<_>, X> = F<F<F<F<X>>>>;
type Many<F<_>, X> = Four<<Y> => Four<<Z> => Four<F, Z>, Y>, X>;

class Base<T> {}
class Squared<F<_>> extends Base<Many<F, String>> {
    Many<F, Integer> field;
    static <G<_>> Many<G, String> make() { return null; }
}
class Heir extends Squared<<X> => Many<Box, X>> {} //~ unsettled-type

class Uses {
    Many<Box, String> fine;
    Many<<X> => Many<Box, X>, String> written; //~ unsettled-type

    void calls(Squared<<X> => Many<Box, X>> squared) {
        Object made = Squared.<<X> => Many<Box, X>>make(); //~ unsettled-type
        Object read = squared.field; //~ unsettled-type
    }
}
