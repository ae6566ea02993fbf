// Java's later syntax is part of JavaGI.
import java.util.List;
import java.util.Map;
import java.util.function.Function;
sealed interface Shape permits Circle, Square, Blob {}
record Circle(int radius) implements Shape { Circle { assert radius > 0; } }
record Square(int side) implements Shape {}
non-sealed class Blob implements Shape {}
@interface Reviewed { String[] by() default {}; }
@Reviewed(by = {"a", "b"})
class Atlas {
  Map<String, List<List<int[]>>> pages;
  String legend = """
      } "not code" {
      """;
  Function<Integer, Integer> half = n -> n >> 1;
  int corners(Shape shape, int... extra) {
    var known = shape instanceof Square square && square.side() > 0;
    return switch (extra.length) { case 0, 1 -> known ? 4 : 0; default -> { yield -1; } };
  }
}
