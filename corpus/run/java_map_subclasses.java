// Which of its overridden methods a map calls on itself. A line names each once, in alphabetical order.
//@ run
import java.util.*;
import java.util.function.*;

class MyHashMap extends HashMap<String, String> {
    MyHashMap(Map<String, String> c) { super(c); }
    public int size() { Main.log("size"); return super.size(); }
    public boolean containsKey(Object k) { Main.log("containsKey"); return super.containsKey(k); }
    public String get(Object k) { Main.log("get"); return super.get(k); }
    public String put(String k, String v) { Main.log("put"); return super.put(k, v); }
    public String remove(Object k) { Main.log("remove"); return super.remove(k); }
    public void clear() { Main.log("clear"); super.clear(); }
    public Set<Map.Entry<String, String>> entrySet() { Main.log("entrySet"); return super.entrySet(); }
}

class MyLinkedHashMap extends LinkedHashMap<String, String> {
    MyLinkedHashMap(Map<String, String> c) { super(c); }
    public int size() { Main.log("size"); return super.size(); }
    public boolean containsKey(Object k) { Main.log("containsKey"); return super.containsKey(k); }
    public String get(Object k) { Main.log("get"); return super.get(k); }
    public String put(String k, String v) { Main.log("put"); return super.put(k, v); }
    public String remove(Object k) { Main.log("remove"); return super.remove(k); }
    public void clear() { Main.log("clear"); super.clear(); }
    public Set<Map.Entry<String, String>> entrySet() { Main.log("entrySet"); return super.entrySet(); }
}

class MyTreeMap extends TreeMap<String, String> {
    MyTreeMap(Map<String, String> c) { super(c); }
    public boolean containsKey(Object k) { Main.log("containsKey"); return super.containsKey(k); }
    public String get(Object k) { Main.log("get"); return super.get(k); }
    public String put(String k, String v) { Main.log("put"); return super.put(k, v); }
    public String remove(Object k) { Main.log("remove"); return super.remove(k); }
    public void clear() { Main.log("clear"); super.clear(); }
    public Set<Map.Entry<String, String>> entrySet() { Main.log("entrySet"); return super.entrySet(); }
}

class Main {
    static final Set<String> calls = new TreeSet<>();
    static void log(String method) { calls.add(method); }

    static <C> void trace(String what, Supplier<C> make, Consumer<C> action) {
        C c = make.get();
        calls.clear();
        action.accept(c);
        System.out.println(what + " " + calls + " " + c);
    }

    static void map(String kind, Supplier<Map<String, String>> make) {
        trace(kind + " new", make, c -> make.get());
        trace(kind + " isEmpty", make, c -> c.isEmpty());
        trace(kind + " containsValue", make, c -> c.containsValue("2"));
        trace(kind + " getOrDefault", make, c -> c.getOrDefault("x", "0"));
        trace(kind + " putAll", make, c -> c.putAll(Map.of("x", "9")));
        trace(kind + " putAll sorted", make, c -> { c.clear(); c.putAll(new TreeMap<>(Map.of("x", "9"))); });
        trace(kind + " putIfAbsent", make, c -> { c.putIfAbsent("a", "9"); c.putIfAbsent("x", "9"); });
        trace(kind + " putIfAbsent on null", make, c -> { c.replace("a", null); c.putIfAbsent("a", "9"); });
        trace(kind + " remove pair", make, c -> c.remove("a", "1"));
        trace(kind + " replace", make, c -> { c.replace("a", "9"); c.replace("x", "9"); });
        trace(kind + " replace pair", make, c -> { c.replace("a", "1", "9"); c.replace("b", "1", "9"); });
        trace(kind + " computeIfAbsent", make, c -> { c.computeIfAbsent("x", k -> k); c.computeIfAbsent("y", k -> null); });
        trace(kind + " computeIfPresent", make, c -> c.computeIfPresent("a", (k, v) -> null));
        trace(kind + " compute", make, c -> { c.compute("a", (k, v) -> k + v); c.compute("x", (k, v) -> k + v); });
        trace(kind + " merge", make, c -> { c.merge("a", "9", String::concat); c.merge("x", "9", String::concat); });
        trace(kind + " forEach", make, c -> c.forEach((k, v) -> {}));
        trace(kind + " replaceAll", make, c -> c.replaceAll((k, v) -> k + v));
        trace(kind + " toString", make, c -> c.toString());
        trace(kind + " equals", make, c -> c.equals(Map.of("a", "1", "b", "2")));
        trace(kind + " keys", make, c -> { for (String k : c.keySet()) continue; });
        trace(kind + " keys size", make, c -> c.keySet().size());
        trace(kind + " keys contains", make, c -> c.keySet().contains("a"));
        trace(kind + " keys remove", make, c -> c.keySet().remove("a"));
        trace(kind + " keys clear", make, c -> c.keySet().clear());
        trace(kind + " values", make, c -> { for (String v : c.values()) continue; });
        trace(kind + " values size", make, c -> c.values().size());
        trace(kind + " values remove", make, c -> c.values().remove("1"));
        trace(kind + " entries size", make, c -> c.entrySet().size());
        trace(kind + " entries clear", make, c -> c.entrySet().clear());
    }

    public static void main(String[] args) {
        Map<String, String> ab = new TreeMap<>(Map.of("a", "1", "b", "2"));
        map("HashMap", () -> new MyHashMap(ab));
        map("LinkedHashMap", () -> new MyLinkedHashMap(ab));
        map("TreeMap", () -> new MyTreeMap(ab));
    }
}
