// What a wildcard hides is read at its bound, and never bound to a variable or assigned.
//@ run
import java.util.List;
import java.util.Map;

interface Source<V> { V draw(); }
class Well {}
implementation Source<String> [Well] { String draw() { return "water"; } }

class Cell<V> { V value; final int size = 1; }
class Sorted<V extends Comparable<V>> { V least; }

class Main {
    static <T> String sort() {
        typematch T with
            int[]: return "ints";
            E[][]: return "rows of " + getClassName<E>;
            List<E>[]: return "lists of " + getClassName<E>;
            E[]: return "array of " + getClassName<E>;
            Map<K, K>: return "map within " + getClassName<K>;
            Map<_, _>: return "map";
            List<E>: return "exactly " + getClassName<E>;
            List<? extends E>: return "at most " + getClassName<E>;
            Source<V>: return "source of " + getClassName<V>;
            default: return getClassName<T>;
    }

    static <T> int compare(T a, T b) {
        typematch T with
            Sorted<V>: return a.least.compareTo(b.least);
            default: return 9;
    }

    static <T> void swap(T a, T b) {
        forfield (F f in T) {
            try {
                a.f = b.f;
                System.out.println("copied " + getClassName<F> + " " + a.f);
            } catch (IllegalAccessError e) {
                System.out.println(getClassName<F> + " " + a.f + ": " + e.getMessage());
            }
        }
    }

    public static void main(String[] args) {
        System.out.println(Main.<int[]>sort() + ", " + Main.<long[]>sort() + ", " + Main.<int[][]>sort());
        System.out.println(Main.<String[][]>sort() + ", " + Main.<java.util.ArrayList<Long>[]>sort());
        System.out.println(Main.<Map<Long, Long>>sort() + ", " + Main.<Map<Long, Byte>>sort());
        System.out.println(Main.<List<Long>>sort() + ", " + Main.<List<? extends Number>>sort() + ", " + Main.<Well>sort());
        Sorted<String> a = new Sorted<>(), b = new Sorted<>();
        a.least = "a";
        b.least = "c";
        System.out.println(compare(a, b));
        Cell<Integer> whole = new Cell<>();
        Cell<Double> part = new Cell<>();
        whole.value = 2;
        swap(whole, whole);
        Main.<Cell<? extends Number>>swap(whole, part);
    }
}
