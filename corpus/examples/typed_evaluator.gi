// A query's type argument says what it gives. One visitor evaluates it without a cast, and another prints it.
//@ run
import java.util.*;

interface Query<T> { <R<_>> R<T> accept(Cases<R> cases); }

interface Cases<R<_>> {
  R<List<String>> words(String text);
  <X> R<Integer> count(Query<List<X>> list);
  <X> R<X> at(Query<List<X>> list, Query<Integer> index);
}

record Words(String text) implements Query<List<String>> {
  public <R<_>> R<List<String>> accept(Cases<R> cases) { return cases.words(text); }
}
record Count<X>(Query<List<X>> list) implements Query<Integer> {
  public <R<_>> R<Integer> accept(Cases<R> cases) { return cases.count(list); }
}
record At<X>(Query<List<X>> list, Query<Integer> index) implements Query<X> {
  public <R<_>> R<X> accept(Cases<R> cases) { return cases.at(list, index); }
}

type Itself<X> = X;

class Evaluator implements Cases<Itself> {
  public List<String> words(String text) { return List.of(text.split(" ")); }
  public <X> Integer count(Query<List<X>> list) { return list.accept(this).size(); }
  public <X> X at(Query<List<X>> list, Query<Integer> index) { return list.accept(this).get(index.accept(this)); }
}

class Printer implements Cases<<X> => String> {
  public String words(String text) { return "'" + text + "'"; }
  public <X> String count(Query<List<X>> list) { return "#" + list.accept(this); }
  public <X> String at(Query<List<X>> list, Query<Integer> index) { return list.accept(this) + "[" + index.accept(this) + "]"; }
}

class Search {
  public static void main(String[] args) {
    Query<String> query = new At<>(new Words("red green blue"), new Count<>(new Words("one two")));
    System.out.println(query.accept(new Printer()) + " = " + query.accept(new Evaluator()).toUpperCase());
  }
}
