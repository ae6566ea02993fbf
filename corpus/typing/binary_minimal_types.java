// Figure 23: the dispatch arguments are joined, and `This` as a result is the least type that is allowed.
import java.util.*;
import java.util.function.*;

interface Merge { This merge(This other); }
interface Same { boolean same(This other); }
interface Ranked extends Same { boolean before(This other); }
class Metal {}
class Gold extends Metal {}
class RoseGold extends Gold {}
class Tin extends Metal {}
class Wood {}
implementation Merge [Metal] { Metal merge(Metal other) { return other; } }
implementation Merge [Gold] { Gold merge(Gold other) { return this; } }
implementation Same [Metal] { boolean same(Metal other) { return this == other; } }
implementation Same [Wood] { boolean same(Wood other) { return true; } }
implementation Same [Integer] { boolean same(Integer other) { return equals(other); } }
implementation Ranked [Metal] { boolean before(Metal other) { return !same(other); } }
implementation<X> Same [List<X>] where X implements Same {
  boolean same(List<X> other) { return get(0).same(other.get(0)); }
}

class Forge {
  static <X> boolean has(X item, List<X> items) where X implements Same { return item.same(items.get(0)); }
  static <X implements Same> boolean pair(X a, X b) { return a.same(b); }
  static <X implements Ranked> boolean viaParent(X a, X b) { return a.same(b) && pair(a, b); }
  static <X extends Metal> Metal viaBound(X a, Gold b) { return a.merge(b); }
  static <X extends Metal> X notExact(X a) { return a.merge(a); } //~ type-mismatch
  static <X implements Merge, Y extends X> X below(X a, Y b) { return b.merge(a).merge(b); }
  static <X implements Same, Y implements Same> boolean two(X a, Y b) { return a.same(b); } //~ unsatisfied-constraint

  void results(Gold gold, RoseGold rose, Tin tin, boolean b) {
    Gold least = rose.merge(gold);
    RoseGold tooLow = rose.merge(rose); //~ type-mismatch
    Metal joined = gold.merge(tin);
    Gold notGold = gold.merge(tin); //~ type-mismatch
    Gold withNull = gold.merge(null);
    Metal either = gold.merge(b ? rose : tin);
    BinaryOperator<Gold> function = Gold::merge;
  }

  void arguments(Gold gold, Tin tin, Wood wood, Same any, Integer one, List<Gold> golds, List<Tin> tins) {
    gold.same(tin);
    gold.same(wood); //~ unsatisfied-constraint
    any.same(any); //~ unsatisfied-constraint
    one.same(2);
    one.same("2"); //~ unsatisfied-constraint
    golds.same(new ArrayList<Gold>());
    golds.same(new ArrayList<>());
    golds.same(Collections.emptyList());
    golds.same(tins); //~ unsatisfied-constraint
    has(gold, golds);
    pair(gold, tin);
    pair(gold, wood); //~ unsatisfied-constraint
    pair(any, any); //~ unsatisfied-constraint
    Forge.<Metal>pair(gold, tin);
    Forge.<Object>pair(gold, tin); //~ unsatisfied-constraint
  }

  void wildcards(List<? implements Same> some, List<? extends Same> loose, List<Gold> golds, List<Same> mixed) {
    List<? implements Same> fromClass = golds;
    List<? implements Same> fromInterface = mixed; //~ type-mismatch
    List<? extends Same> weaker = some;
    List<? implements Same> stronger = loose; //~ type-mismatch
    Same element = some.get(0);
    some.get(0).same(some.get(1)); //~ unsatisfied-constraint
    firstTwo(some);
    firstTwo(loose); //~ unsatisfied-constraint
  }

  static <X implements Same> boolean firstTwo(List<X> items) { return items.get(0).same(items.get(1)); }
}
