// JLS 15.12.2: what a lambda's body, a written type argument or a `null` branch tells of the method that is meant.
import java.util.function.*;

class Overloads {
  static final boolean ALWAYS = true;
  interface Source { ToIntFunction<String> open(); }
  int nested(Source source) { return 0; }
  String nested(Supplier<Function<String, Integer>> source) { return ""; }
  <T extends Number> int bounded(T value) { return 0; }
  <T> String bounded(T value) { return ""; }
  <T extends Number> void only(T value) {}
  void supply(Supplier<Integer> source) {}

  void calls(boolean b) {
    int primitive = nested(() -> (String text) -> 1);
    String unbounded = this.<String>bounded("");
    this.<String>only(""); //~ unsatisfied-constraint
    only(""); //~ unsatisfied-constraint
    supply(() -> { while (ALWAYS) {} });
    supply(() -> { while (b) {} }); //~ type-mismatch
    int unboxed = b ? 1 : null;
  }
}
