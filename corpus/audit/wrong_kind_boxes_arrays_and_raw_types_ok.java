// Boxes, arrays of primitives and wildcards are arguments. A generic class without arguments is raw.
import java.util.List;
import java.util.Map;
class Tally {
  List<Integer> counts;
  List<int[]> rows;
  Map<?, ? super Integer> sinks;
  List<List> untyped;
  Map.Entry first;
}
