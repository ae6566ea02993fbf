// Inference matches `M<A>` against `C<T>`. Anything more takes written arguments, which must have the right kind.
import java.util.*;

class Box<A> {}
class Gift extends Box<String> {}
class Witness<F<_>> {}
class Numeric<A extends Number> {}

class Calls<G<_>> {
    static <F<_>, A> F<A> same(F<A> value) { return value; }
    static <F<_>, A> F<A> guided(F<A> value, Witness<F> witness) { return value; }
    static <F<_>> F<String> made() { return null; }
    static <T> void plain() {}

    void fine(G<Integer> abstractValue, ArrayList<String> list, Map<String, String> map) {
        Box<String> box = same(new Gift());
        G<Integer> again = same(abstractValue);
        List<String> guided = guided(list, new Witness<List>());
        Box<String> byTarget = made();
        Map<String, String> written = Calls.<<V> => Map<String, V>, String>same(map);
        Calls.<Box>plain();
        int shifted = 1 << 2 >> 1;
        boolean compared = (shifted << shifted >> shifted) > 0;
    }
    void partial(Map<String, String> map) {
        same(map); //~ error
    }
    void nothingToMatch() {
        made(); //~ type-mismatch
    }
    void outsideDomain(Numeric<Integer> numeric) {
        same(numeric); //~ unsatisfied-constraint
    }
    void kinds() {
        Calls.<String>made(); //~ wrong-kind
        Calls.<Map>made(); //~ wrong-kind
        Calls.<G>plain(); //~ wrong-kind
        Calls.<<X> => X>plain(); //~ wrong-kind
    }
}
