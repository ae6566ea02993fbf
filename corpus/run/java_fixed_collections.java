// What the unmodifiable lists throw, and the changes that the empty collections allow.
//@ run
import java.util.*;
import java.util.function.*;

class Main {
    static void show(Object... values) { System.out.println(Arrays.deepToString(values)); }

    static void attempt(Supplier<Object> action) {
        try {
            show(action.get());
        } catch (RuntimeException e) {
            System.out.println(e);
        }
    }

    public static void main(String[] args) {
        List<List<Integer>> lists = List.of(List.of(), List.of(1), List.of(1, 2), List.of(1, 2, 3), List.copyOf(Arrays.asList(1, 2, 3, 4)),
                Collections.emptyList(), Collections.singletonList(1), Collections.nCopies(2, 1), Arrays.asList(1, 2));
        for (List<Integer> list : lists) {
            attempt(() -> list.get(list.size()));
            attempt(() -> list.get(-1));
            attempt(() -> list.add(0));
            attempt(() -> { Collections.sort(list); return list; });
        }
        attempt(() -> { Collections.emptyList().clear(); Collections.emptySet().clear(); Collections.emptyMap().clear(); return "cleared"; });
        show(Collections.emptyList().remove("a"), Collections.emptySet().remove("a"), Collections.emptyMap().remove("a"), Collections.emptyMap().get("a"));
        show(Collections.emptyList().equals(List.of()), Set.of().equals(Collections.emptySet()), Collections.emptyMap(), Collections.singletonList(null));
        attempt(() -> Collections.emptyMap().put(1, 2));
        attempt(() -> Collections.singletonList(1).set(0, 2));
        attempt(() -> List.of(1, 2, 3).subList(1, 3).indexOf(3));
    }
}
