// Two methods with one erasure clash unless one overrides the other.
import java.util.List;
class Shelf {
  void stock(List<String> titles) {}
  void clear(List titles) {}
}
class Rack extends Shelf {
  void stock(List<Integer> codes) {} //~ signature-mismatch
  void clear(List<String> titles) {} //~ signature-mismatch
}
class Bin<T> {
  public boolean equals(T other) { return false; } //~ signature-mismatch
}
