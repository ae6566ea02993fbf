// Records, enums, patterns and every form of switch.
//@ run
import java.util.*;

record Point(int x, double y, String label) {
    Point { if (x < 0) throw new IllegalArgumentException("negative"); }
    Point(int x) { this(x, 0.5, null); }
}
record Mixed<T>(T first, long second, char third, boolean fourth, float fifth) {}
record Nothing() {}

enum Suit {
    CLUBS("c"), HEARTS("h") { String colour() { return "red"; } }, SPADES;
    static final Map<String, Suit> BY_SIGN = new TreeMap<>();
    static { for (Suit suit : values()) BY_SIGN.put(suit.sign, suit); }
    final String sign;
    final String shout = name() + "!";
    Suit(String sign) { this.sign = sign; }
    Suit() { this("s"); }
    String colour() { return "black"; }
}

class Main {
    static String sparse(int n) {
        switch (n) {
            case Integer.MIN_VALUE: return "least";
            case -5: case 1: case 2: case 3: case 4: return "small";
            case 1000: n++;
            default: n += 2;
            case 70000: return "n" + n;
            case Integer.MAX_VALUE: return "most";
        }
    }
    static int score(String word) {
        return switch (word) {
            case "Aa", "BB" -> 1;
            case "" -> { try { yield 2; } finally { System.out.print("finally "); } }
            default -> word.length();
        };
    }
    static String describe(Object o) {
        if (!(o instanceof Point point)) return o instanceof String s && !s.isEmpty() ? "text " + s : "other";
        return "point " + point.x();
    }

    public static void main(String[] args) {
        Point point = new Point(1, 2, "p");
        System.out.println(point + " " + new Point(3) + " " + new Nothing() + " " + point.hashCode());
        System.out.println(point.equals(new Point(1, 2, "p")) + " " + point.equals(new Point(1)) + " " + point.equals(null));
        Mixed<String> mixed = new Mixed<>("m", 1L << 40, 'c', true, 1.5f);
        System.out.println(mixed + " " + mixed.hashCode() + " " + new HashSet<>(List.of(mixed, new Mixed<>("m", 1L << 40, 'c', true, 1.5f))).size());
        for (Suit suit : Suit.values()) {
            int rank = switch (suit) { case CLUBS -> 1; case HEARTS -> 2; case SPADES -> 3; };
            System.out.println(suit.shout + suit.ordinal() + suit.colour() + rank + suit.getDeclaringClass().getName());
        }
        System.out.println(Suit.BY_SIGN + " " + Suit.valueOf("HEARTS").compareTo(Suit.CLUBS));
        try { Suit.valueOf("CUPS"); } catch (IllegalArgumentException e) { System.out.println(e.getMessage()); }
        for (int n : new int[] {Integer.MIN_VALUE, -5, 0, 3, 1000, 70000, Integer.MAX_VALUE}) System.out.print(sparse(n) + " ");
        System.out.println(score("Aa") + " " + score("BB") + " " + score("") + " " + score("word"));
        try { score(null); } catch (NullPointerException e) { System.out.println("null selector"); }
        for (char c = '`'; c < 'g'; c++) {
            Character boxed = c;
            switch (boxed) { case 'a': continue; case 'b': case 'c': System.out.print("bc"); case 'e': System.out.print("e"); break; default: System.out.print('-'); }
        }
        System.out.println(" " + describe(point) + ", " + describe("t") + ", " + describe("") + ", " + describe(null));
    }
}
