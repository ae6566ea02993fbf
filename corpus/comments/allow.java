// A comment covers the declaration after it, or the one that it stands in, with all inside.
interface Fragile { int rank(); }
class Vase {}
class Urn {}
class Jug {}
class Cup {}

implementation Fragile [Vase] { int rank() { return 1; } }
// gilog: allow(overlap) the second goes with the next release
/** Other comments may come between. */
@Deprecated
implementation Fragile [Vase] { int rank() { return 2; } }

implementation Fragile [Urn] { int rank() { return 1; } } // gilog: allow(overlap)
implementation Fragile [Urn] { int rank() { return 2; } }

implementation Fragile [Jug] { int rank() { return 1; } }
implementation Fragile [Jug] { int rank() { return 2; } } //~ overlap

implementation Fragile
    [Cup] { // gilog: allow(missing-method, unknown-method)
  int weight() { return 1; }
}

class Shelf {
  // gilog: allow(type-mismatch)
  @SuppressWarnings({"a", "b"})
  int first() {
    if (true) { return "one"; } else { return "two"; }
  }

  int second() {
    // gilog: allow(type-mismatch)
    if (true) { int a = "one"; } else { int b = "two"; }
    return "three"; //~ type-mismatch
  }

  // gilog: allow(type-mismatch)
  int size = new Object() {}.hashCode() + new int[] {"one"}[0];
  int depth = "deep"; //~ type-mismatch

  String text = "// gilog: allow(type-mismatch)";
  int width = "wide"; //~ type-mismatch

  /* // gilog: allow(type-mismatch) */
  int height = "high"; //~ type-mismatch

  // gilog: allow(overlap) //~ warning unused-allow
  int weight = "heavy"; //~ type-mismatch

  // gilog: allow(type-mismach) //~ warning bad-allow
  // gilog: ignore //~ warning bad-allow
  // gilog: allow() //~ warning bad-allow
  int age = "old"; //~ type-mismatch
}
// gilog: allow(overlap) //~ warning unused-allow
