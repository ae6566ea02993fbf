// The loops take break, continue and finally; accessors and pattern variables reach lambdas and local classes.
//@ run
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

class Point { int x = 1, y = 2; String label = "p"; char grade = 'a'; }
class Moved extends Point { int x = 30; }

class Main {
    static <T> List<Supplier<String>> readers(T value) {
        List<Supplier<String>> readers = new ArrayList<>();
        forfield (F f in T) {
            class Reader implements Supplier<String> {
                public String get() { return getFieldName<T, f> + ":" + getClassName<F> + "=" + value.f; }
            }
            ifsubtypeof (F, Integer) readers.add(new Reader());
            else readers.add(() -> getFieldName<T, f> + "=" + value.f);
        }
        return readers;
    }

    static <T> void pairs(T value) {
        outer:
        forfield (int a in T) {
            forfield (int b in T) {
                try {
                    if (value.a.equals(value.b)) continue;
                    if (value.b > 20) continue outer;
                    if (value.a > 20) break outer;
                    value.a += 2;
                    value.a++;
                } finally {
                    System.out.print(getFieldName<T, a> + getFieldName<T, b> + " ");
                }
            }
        }
        System.out.println();
    }

    static <T> void raise(T value) throws IOException {
        ifsubtypeof (T, IOException) throw value;
    }

    public static void main(String[] args) {
        Moved moved = new Moved();
        List<Supplier<String>> readers = readers(moved);
        pairs(moved);
        readers.forEach(reader -> System.out.println(reader.get()));
        Supplier<Integer> sum = fieldfold (Supplier<Integer> rest = () -> 0; Integer f in Moved) () -> rest.get() + moved.f;
        System.out.println(sum.get());
        try {
            raise("nothing");
            raise(new IOException("thrown"));
        } catch (IOException e) {
            System.out.println(e.getMessage());
        }
    }
}
