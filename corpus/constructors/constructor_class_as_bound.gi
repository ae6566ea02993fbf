//@ run
import java.util.List;

interface Named [F<_>] { static String name(); }
implementation Named [List] { static String name() { return "list"; } }
interface Namer { <F<_>> String of(F<String> words) where F implements Named; }

class Main {
    static <F<_> implements Named> String nameOf(F<String> words) { return Named[F].name(); }

    public static void main(String[] args) {
        Namer namer = Main::nameOf;
        System.out.println(nameOf(List.of("a")) + " " + namer.of(List.of("b")));
    }
}
