// Parameters and bounds must be equal, results may lie below, and no variable binds a method's own type parameter.
//@ run
import java.io.IOException;
import java.util.List;

interface Named { default String nick() { return "nick"; } }
interface Sized { int size(); }

class Kit<C> implements Named {
    int twice(int n) { return 2 * n; }
    Integer thrice(Integer n) { return 3 * n; }
    long widen(int n) { return n; }
    C keep(C content) { return content; }
    <Y> Y same(Y y) { return y; }
    <Y> String name(Y y) { return getClassName<Y>; }
    <Y extends Number> Y number(Y y) { return y; }
    String risky() throws IOException { return "risky"; }
    String careless() throws IllegalStateException { return "careless"; }
    String measured() where C implements Sized { return "measured"; }
    public String toString() { return "kit"; }
}

class Crate {}
implementation Sized [Crate] { int size() { return 4; } }

class Main {
    static <T> void show(T kit) {
        System.out.println(getClassName<T> + " has " + numMethods<T>);
        formethod (Number m(int) in T) System.out.println("  " + getMethodName<T, m> + " " + kit.m(7));
        formethod (<Y> Y m(Y) in T) System.out.println("  " + getMethodName<T, m> + " " + kit.m("y").length());
        formethod (<Y> R m(Y) in T) System.out.println("  " + getMethodName<T, m> + " " + kit.m(1.5) + " " + getClassName<R>);
        formethod (<Y extends B> Y m(Y) in T) System.out.println("  " + getMethodName<T, m> + " below " + getClassName<B>);
        System.out.println(methfold (String all = " "; String m() in T) all + " " + kit.m());
        System.out.println(methfold (String all = " "; A m(A) in T) all + " " + getMethodName<T, m>);
    }

    public static void main(String[] args) {
        show(new Kit<Integer>());
        show(new Kit<Crate>());
        Main.<Kit<?>>show(new Kit<Crate>());
        formethod (int m() in Sized) System.out.println(new Crate().m());
    }
}
