// Dispatch and casts see the type arguments that a head constrains. One lost through a raw type matches anything.
//@ run
import java.util.*;

interface Label { String label(); }
interface Sum { int sum(); }

class Bag<X> {}
class NumberBag extends Bag<Integer> {}
class Duo<A, B> {}

implementation Label [Object] { String label() { return "thing"; } }
implementation Label [Bag<Integer>] { String label() { return "numbers"; } }
implementation<X> Label [Duo<X, X>] { String label() { return "twins"; } }
implementation Label [List<String>] { String label() { return "words"; } }

implementation Sum [Integer] { int sum() { return this; } }
implementation<X> Sum [List<X>] where X implements Sum {
    int sum() {
        int total = 0;
        for (X item : this) total += item.sum();
        return total;
    }
}

class Main {
    static <T> Object bag() { return new Bag<T>(); }
    static <T> Object later() { java.util.function.Supplier<Object> make = () -> new Bag<T>() {}; return make.get(); }

    public static void main(String[] args) {
        Object[] things = {
            new Bag<Integer>(), new Bag<String>(), new NumberBag(), new Bag(), Main.<Integer>bag(), Main.<Long>bag(),
            Main.<Integer>later(), Main.<Long>later(), new Duo<Long, Long>(), new Duo<Long, Byte>(),
            Arrays.asList("a"), List.of(1), new int[0], (Runnable) () -> {},
        };
        for (Object thing : things) System.out.print(thing.label() + " ");
        System.out.println(things[0].getClass() == things[1].getClass());

        Object[] lists = {List.of(1, 2), List.of("a"), List.of(List.of(3), List.of(4)), List.of(List.of("b")), new ArrayList()};
        for (Object list : lists) System.out.print((list instanceof Sum whole ? "" + whole.sum() : "no") + " ");
        System.out.println(((List<String>) lists[0]).size());
    }
}
