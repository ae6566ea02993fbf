// A switch expression, or a switch on patterns, covers every value, and no case hides a later one.
// The labels follow Java 21.
enum Light { RED, GREEN; static final Light STOP = RED; }

sealed interface Shape {}
record Dot() implements Shape {}
record Box(int side) implements Shape {}

sealed interface Value<T> permits Text, Other {}
final class Text implements Value<String> {}
final class Other<T> implements Value<T> {}

class Coverage {
    int constants(Light l) { return switch (l) { case RED -> 0; case GREEN -> 1; }; }
    void oldStatement(Light l) { switch (l) { case RED: break; } }
    int subtypes(Shape s) { return switch (s) { case Dot d -> 0; case Box b -> 1; }; }
    int neverText(Value<Long> v) { return switch (v) { case Other<Long> o -> 0; }; }
    int specificFirst(Object o) { return switch (o) { case Dot d -> 0; case Shape s -> 1; default -> 2; }; }

    int missingConstant(Light l) { return switch (l) { case RED -> 0; }; } //~ bad-switch
    int noDefault(int k) { return switch (k) { case 1 -> 0; }; } //~ bad-switch
    void missingSubtype(Shape s) { switch (s) { case Dot d -> {} } } //~ bad-switch
    int maybeText(Value<String> v) { return switch (v) { case Other<String> o -> 0; }; } //~ bad-switch
    int hidden(Object o) { return switch (o) { case Shape s -> 1; case Dot d -> 0; default -> 2; }; } //~ bad-switch
}
