// A map keeps its views, a clone has its own, and a subclass may build on the methods that it inherits.
//@ run
import java.util.*;

class Counts extends HashMap<String, Integer> {
    public Integer get(Object key) {
        putIfAbsent((String) key, 0);
        return super.get(key);
    }
}

class Main {
    static void show(Object... values) { System.out.println(Arrays.toString(values)); }

    public static void main(String[] args) {
        HashMap<String, Integer> hash = new HashMap<>(Map.of("a", 1));
        TreeMap<String, Integer> tree = new TreeMap<>(hash);
        for (Map<String, Integer> m : List.of(hash, tree, new LinkedHashMap<>(hash), new IdentityHashMap<>(hash), Collections.unmodifiableMap(hash))) {
            show(m.values().equals(m.values()), m.keySet() == m.keySet());
        }
        for (Object copy : List.of(hash.clone(), tree.clone())) {
            Map<String, Integer> m = (Map<String, Integer>) copy;
            m.put("b", 2);
            show(m.keySet(), m.values(), hash.keySet(), tree.values());
            try {
                m.computeIfAbsent("c", k -> m.put("d", 4));
            } catch (ConcurrentModificationException e) {
                show("changed meanwhile", m);
            }
        }

        Counts counts = new Counts();
        show(counts.get("a"), counts.merge("b", 1, Integer::sum), counts);

        Map<String, Integer> recent = new LinkedHashMap<>(16, 0.75f, true);
        for (String key : List.of("a", "b", "c", "d")) recent.put(key, 1);
        show(recent.putIfAbsent("a", 2), recent.replace("b", 3), recent.merge("c", 4, Integer::sum), recent);

        tree.putAll(Map.of("b", 2, "c", 3, "d", 4));
        NavigableMap<String, Integer> part = tree.subMap("b", true, "d", false).descendingMap();
        part.replaceAll((k, v) -> 10 * v);
        part.forEach((k, v) -> System.out.print(k + v + " "));
        show(part.merge("b", 1, Integer::sum), part.computeIfPresent("a", (k, v) -> 0), part.keySet().remove("d"), part.keySet().remove("c"));
        part.entrySet().clear();
        show(tree);
    }
}
