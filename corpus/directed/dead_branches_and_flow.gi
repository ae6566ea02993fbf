// A branch that cannot run is a warning. For flow analysis the forms are if-else chains and loops.
import java.util.List;

class Boat {}
class Canoe extends Boat {}
sealed interface Tide permits Ebb, Flood {}
record Ebb() implements Tide {}
record Flood() implements Tide {}

class Uses {
    static <T, N extends Number> void dead() {
        typematch T with
            List<E>: {}
            List<String>: {} //~ warning dead-branch
            java.util.ArrayList<F>: {} //~ warning dead-branch
            Iterable<E>: {}
            default: {}
        ifsubtypeof (N, Boat) {} //~ warning dead-branch
        ifsubtypeof (Boat, Canoe) {} //~ warning dead-branch
        ifsubtypeof (N, Number) {}
        else ifsubtypeof (T, Boat) {} //~ warning dead-branch
    }

    static <T> int assigned(T value) {
        int a, b, c;
        typematch T with Boat: a = 1; default: a = 2;
        ifsubtypeof (T, Boat) b = 1;
        forfield (X f in T) c = 1;
        int sum = a + b; //~ unassigned-variable
        return c; //~ unassigned-variable
    }

    static <T> int covered(T value) {
        ifsubtypeof (T, Tide) return switch (value) { case Ebb ebb -> 1; case Flood flood -> 2; };
        ifsubtypeof (T, Exception) throw value; //~ unhandled-exception
        ifsubtypeof (Boat, T) value = new Canoe();
        return 0;
    }

    static <T, S> void assigning(T value) {
        forfield (Number f in T) value.f = 1; //~ type-mismatch
        forfield (S f in T) value.f = null; //~ type-mismatch
        forfield (List<X> f in T) value.f = null; //~ type-mismatch
        forfield (String f in T) value.f += "!";
        forfield (X f in T) getMethodName<T, f>.length(); //~ unresolved-name
        T made = new T(1); //~ not-instantiable
        typematch Missing with default: {} //~ unresolved-name
    }
}
