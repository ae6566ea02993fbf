// A faulty import is reported once, and not again where its name is used. Imports do not reach member types.
import java.util.Lisst; //~ unresolved-name
import java.util.Map;
class Shelf {
  Lisst<String> titles;
  Entry<String, String> first; //~ unresolved-name
  Map.Entree<String, String> second; //~ unresolved-name
}
