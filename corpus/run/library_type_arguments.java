// What the library's factories return has the type arguments of its static type.
//@ run
import java.util.*;
import java.util.function.*;

interface Named { static String name(); }
implementation Named [Object] { static String name() { return "Object"; } }
implementation Named [String] { static String name() { return "String"; } }
implementation Named [Integer] { static String name() { return "Integer"; } }

interface Argument { String argument(); }
implementation<X> Argument [Optional<X>] where X implements Named { String argument() { return Named[X].name(); } }
implementation<X> Argument [Collection<X>] where X implements Named { String argument() { return Named[X].name(); } }

interface Key { String key(); }
implementation<K, V> Key [Map<K, V>] where K implements Named { String key() { return Named[K].name(); } }
interface Tested { String tested(); }
implementation<X> Tested [Predicate<X>] where X implements Named { String tested() { return Named[X].name(); } }
interface Ordered { String ordered(); }
implementation<X> Ordered [Comparator<X>] where X implements Named { String ordered() { return Named[X].name(); } }
interface Walked { String walked(); }
implementation<X> Walked [Iterator<X>] where X implements Named { String walked() { return Named[X].name(); } }

interface Show { String show(); }
implementation Show [String] { String show() { return this; } }
implementation<X> Show [Optional<X>] where X implements Show { String show() { return "optional"; } }

class Main {
    static void show(String... names) { System.out.println(String.join(" ", names)); }

    public static void main(String[] args) {
        Optional<String> none = Optional.empty(), some = Optional.of("a");
        show(none.argument(), Optional.<String>ofNullable(null).argument(), some.filter(s -> false).argument());
        show(none.map(s -> 1).argument(), some.<Integer>map(s -> null).argument(), none.flatMap(s -> Optional.of(1)).argument());
        show(some.<Object>flatMap(s -> some).argument(), Optional.<Object>empty().or(() -> some).argument());
        Show[] shown = { none };
        show("" + ((Object) none instanceof Show), "" + ((Object) Optional.<Integer>empty() instanceof Show), shown[0].show());

        List<String> list = List.of("a");
        show(list.argument(), List.<String>of().argument(), Set.<String>of().argument(), list.subList(0, 0).argument());
        show(Collections.<String>emptyList().argument(), Collections.<String>emptySet().argument(), Collections.singleton("a").argument(),
                Collections.singletonList("a").argument(), Collections.nCopies(2, "a").argument(), Arrays.asList("a").argument());
        show(List.<Object>copyOf(list).argument(), Collections.<Object>unmodifiableList(list).argument());
        show(Collections.<String>emptyIterator().walked(), list.iterator().walked(), new HashSet<>(list).iterator().walked());

        Map<String, Integer> map = Map.of("a", 1);
        for (Map<String, Integer> m : List.of(map, new HashMap<>(map), new TreeMap<>(map), Collections.<String, Integer>emptyMap())) {
            show(m.key(), m.keySet().argument(), m.values().argument(), m.keySet().iterator().walked());
        }

        Predicate<Object> isNull = o -> o == null;
        show(Predicate.<String>not(isNull).tested(), Predicate.<String>isEqual("a").tested());
        Comparator<String> natural = Comparator.naturalOrder();
        show(natural.ordered(), natural.reversed().ordered(), Collections.<String>reverseOrder().ordered());
    }
}
