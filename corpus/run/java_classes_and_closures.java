// Inner, local and anonymous classes, lambdas and method references reach what surrounds them.
//@ run
import java.util.*;
import java.util.function.*;

class Outer {
    int depth = 1;
    class Inner {
        int own = depth + 10;
        class Innermost { String show() { return depth + " " + own; } }
        Supplier<String> later() { return () -> new Innermost().show(); }
    }
    class Heir extends Inner {
        Heir() { super(); own++; }
        Heir(Outer other) { other.super(); }
    }
    static class Stranger extends Inner {
        Stranger(Outer outer) { outer.super(); }
    }
    Runnable nest(int a) {
        long b = 2;
        class Base {
            final String early = describe();
            String describe() { return "base " + a + b + depth; }
            Base again() { return new Base(); }
            class Member { double half() { return a / 2.0; } }
        }
        double c = 3.5;
        class Derived extends Base {
            Derived() { this(c); }
            Derived(double unused) { super(); }
            String describe() { return super.describe() + " derived " + c; }
        }
        return () -> {
            Base made = new Derived() { String describe() { return super.describe() + " anonymous " + a; } };
            System.out.println(made.early + " / " + made.again().early + " / " + made.new Member().half());
        };
    }
}

interface Greeter {
    String name();
    default String greet() { return prefix() + name(); }
    private String prefix() { return "hello "; }
    static Greeter of(String name) { return () -> name; }
}
interface Loud extends Greeter { default String greet() { return Greeter.super.greet().toUpperCase(); } }
interface Source<T> { T get(); }
interface TextSource { String get(); }
class Holder<T> { T value; public T get() { return value; } }
class TextHolder extends Holder<String> implements TextSource, Source<String> {}

class Main {
    static abstract class Early { Early(Supplier<String> text) { System.out.println(text.get()); } }
    class Late extends Early {
        Late(String word) { super(() -> word + field); }
    }
    String field = "!";

    public static void main(String[] args) {
        Outer outer = new Outer(), other = new Outer();
        other.depth = 5;
        System.out.println(outer.new Inner().later().get() + ", " + outer.new Heir().later().get());
        System.out.println(outer.new Heir(other).later().get() + ", " + new Outer.Stranger(other).own);
        outer.nest(7).run();
        new Main().new Late("early");

        Loud loud = () -> "ann";
        System.out.println(Greeter.of("bo").greet() + " " + loud.greet() + " " + (loud instanceof Greeter));
        List<Supplier<Integer>> counters = new ArrayList<>();
        for (int i : new int[] {1, 2, 3}) counters.add(() -> i * i);
        for (Supplier<Integer> counter : counters) System.out.print(counter.get() + " ");
        Function<Integer, Function<Integer, Integer>> add = x -> y -> x + y;
        IntFunction<int[]> row = int[]::new;
        BiFunction<String, Integer, Character> at = String::charAt;
        Supplier<List<String>> fresh = ArrayList::new;
        StringBuilder text = new StringBuilder("a");
        Supplier<String> bound = text::toString;
        text.append('b');
        System.out.println(add.apply(1).apply(2) + " " + row.apply(3).length + " " + at.apply("xyz", 1) + fresh.get() + bound.get());
        Comparator<String> order = Comparator.comparing(String::length);
        List<String> words = new ArrayList<>(List.of("ccc", "a", "bb", "aa"));
        words.sort(order.thenComparing(Comparator.naturalOrder()).reversed());
        System.out.println(words + " " + order.equals(order));

        TextHolder holder = new TextHolder();
        holder.value = "bridged";
        TextSource source = holder;
        System.out.println(source.get() + " " + new Object() {}.getClass().getName() + " " + Outer.Inner.class.getName());
    }
}
