// Record patterns cover a type together, and a guarded case covers nothing. These need Java 21.
sealed interface Bit {}
record On() implements Bit {}
record Off() implements Bit {}
record Two(Bit a, Bit b) {}

class Gates {
    int all(Two t) { return switch (t) { case Two(On a, On b) -> 1; case Two(Off a, On b) -> 0; case Two(Bit a, Off b) -> 0; }; }
    int guardFirst(Bit b, boolean c) { return switch (b) { case On on when c -> 2; case Bit any -> 0; }; }

    int diagonal(Two t) { return switch (t) { case Two(On a, On b) -> 1; case Two(Off a, Off b) -> 0; }; } //~ bad-switch
    int guarded(Bit b, boolean c) { return switch (b) { case On on when c -> 1; case Off off -> 0; }; } //~ bad-switch
    int hidden(Two t) { return switch (t) { case Two(Bit a, Bit b) -> 0; case Two(On a, Bit b) -> 1; }; } //~ bad-switch
    int changed(Bit b, int n) { n++; return switch (b) { case On on when n > 0 -> 1; default -> 0; }; } //~ reassigned-variable
}
