// A lambda with a result must not reach its end. The method is then not applicable, so the code may vary.
import java.util.function.Supplier;

class Lazy {
    Supplier<String> closed(boolean c) { return () -> { if (c) return "a"; return "b"; }; }
    Supplier<String> open(boolean c) { return () -> { if (c) return "a"; }; } //~ error
}
