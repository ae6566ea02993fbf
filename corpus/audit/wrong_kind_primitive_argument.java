// A type argument is a reference type.
import java.util.List;
import java.util.Map;
class Tally {
  List<int> counts; //~ wrong-kind
  Map<String, List<boolean>> flags; //~ wrong-kind
}
