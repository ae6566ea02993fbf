// A value of the wrong class, let in by an unchecked conversion, is caught before it is used.
//@ run
import java.util.*;

class Cell<T> { T content; T[] many; }
class Meter implements Comparable<Meter> { int size; public int compareTo(Meter other) { return size - other.size; } }

@SuppressWarnings({"unchecked", "rawtypes"})
class Main {
    static void attempt(String what, Runnable action) {
        try {
            action.run();
            System.out.println(what + ": passes");
        } catch (ClassCastException | ArrayStoreException e) {
            System.out.println(what + ": " + e.getClass().getSimpleName());
        }
    }
    static <T> T any(Object value) { return (T) value; }
    static <T extends Number> int whole(List<T> numbers) { return numbers.get(0).intValue(); }

    public static void main(String[] args) {
        List<String> strings = (List) List.of(1);
        List<Integer> numbers = (List) List.of("one");
        Cell<int[]> cell = new Cell<>();
        ((Cell) cell).content = new byte[1];
        Cell<String> texts = new Cell<>();
        ((Cell) texts).many = new Object[] {1};
        attempt("as an object", () -> { Object o = strings.get(0); });
        attempt("assigned", () -> { String s = strings.get(0); });
        attempt("called", () -> strings.get(0).length());
        attempt("iterated", () -> { for (String s : strings) {} });
        attempt("unboxed", () -> { int i = numbers.get(0); });
        attempt("bounded", () -> whole(numbers));
        attempt("indexed", () -> cell.content[0]++);
        attempt("array field", () -> texts.many[0].length());
        attempt("overridden", () -> ((Comparable) new Meter()).compareTo("text"));
        attempt("lambda", () -> strings.forEach(s -> s.isEmpty()));
        attempt("interface", () -> { Runnable r = Main.<Runnable>any("text"); });
        attempt("thrown", () -> { throw Main.<RuntimeException>any("text"); });
        attempt("stored", () -> { Object[] all = new String[1]; all[0] = 1; });
        attempt("copied", () -> System.arraycopy(new Object[] {1}, 0, new String[1], 0, 1));
        attempt("sorted", () -> new TreeSet<Object>(List.of(1, "two")));
    }
}
