// A module keeps the representation of its sets abstract: clients know `S<X>`, and never what `S` is.
//@ run
import java.util.*;

abstract class Sets<S<X extends Comparable<X>>> {
  abstract <X extends Comparable<X>> S<X> empty();
  abstract <X extends Comparable<X>> S<X> with(S<X> set, X member);
  abstract <X extends Comparable<X>> List<X> members(S<X> set);

  <X extends Comparable<X>> S<X> of(List<X> members) {
    S<X> set = empty();
    for (X member : members) set = with(set, member);
    return set;
  }
}

// In order of arrival. `List` takes more than the module asks for, which is fine.
class ListSets extends Sets<List> {
  <X extends Comparable<X>> List<X> empty() { return List.of(); }
  <X extends Comparable<X>> List<X> members(List<X> set) { return set; }
  <X extends Comparable<X>> List<X> with(List<X> set, X member) {
    List<X> larger = new ArrayList<>(set);
    if (!set.contains(member)) larger.add(member);
    return larger;
  }
}

record Branch<X extends Comparable<X>>(Branch<X> smaller, X member, Branch<X> greater) {}

class TreeSets extends Sets<Branch> {
  <X extends Comparable<X>> Branch<X> empty() { return null; }
  <X extends Comparable<X>> Branch<X> with(Branch<X> set, X member) {
    if (set == null) return new Branch<>(null, member, null);
    int order = member.compareTo(set.member());
    if (order < 0) return new Branch<>(with(set.smaller(), member), set.member(), set.greater());
    return order == 0 ? set : new Branch<>(set.smaller(), set.member(), with(set.greater(), member));
  }
  <X extends Comparable<X>> List<X> members(Branch<X> set) {
    if (set == null) return new ArrayList<>();
    List<X> all = members(set.smaller());
    all.add(set.member());
    all.addAll(members(set.greater()));
    return all;
  }
}

class Library {
  static <S<X extends Comparable<X>>> void catalogue(Sets<S> sets) {
    System.out.println(sets.members(sets.of(List.of("poems", "atlas", "poems"))) + " " + sets.members(sets.of(List.of(3, 1, 3))));
  }

  public static void main(String[] args) {
    catalogue(new ListSets());
    catalogue(new TreeSets());
  }
}
