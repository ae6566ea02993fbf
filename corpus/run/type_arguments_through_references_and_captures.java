//@ run
import java.util.List;

interface Named { static String name(); }
implementation Named [Integer] { static String name() { return "integer"; } }
implementation Named [String] { static String name() { return "string"; } }
interface Namer { <X implements Named> String of(X value); }

class Main {
    static <X implements Named> String nameOf(X value) { return Named[X].name(); }

    public static void main(String[] args) {
        Namer namer = Main::nameOf;
        System.out.println(namer.of(1) + " " + namer.of("a"));
        List<? implements Named> hidden = List.of(1);
        System.out.println(nameOf(hidden.get(0)));
    }
}
