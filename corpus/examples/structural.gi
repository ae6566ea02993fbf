// Equality and copying, written once for all classes. Both follow cycles.
//@ run
import java.util.ArrayList;
import java.util.List;

class Pairs {
    private final List<Object> keys = new ArrayList<>(), values = new ArrayList<>();

    Object get(Object key) {
        for (int at = 0; at < keys.size(); at++) {
            if (keys.get(at) == key) return values.get(at);
        }
        return null;
    }

    void put(Object key, Object value) {
        keys.add(key);
        values.add(value);
    }
}

class Structure {
    static <T> boolean isAtom() {
        typematch T with
            Comparable<_>: return true;
            default: return false;
    }

    /** `assumed` pairs the objects whose comparison is under way. */
    static <T> boolean equal(T left, T right, Pairs assumed) {
        if (left == null || right == null) return left == right;
        if (Structure.<T>isAtom()) return left.equals(right);
        if (assumed.get(left) == right) return true;
        assumed.put(left, right);
        return fieldfold (boolean soFar = true; F field in T) soFar && Structure.<F>equal(left.field, right.field, assumed);
    }

    static <T> T copy(T original, Pairs copies) {
        if (original == null || Structure.<T>isAtom()) return original;
        if (copies.get(original) instanceof T known) return known;
        T twin = new T();
        copies.put(original, twin);
        forfield (F field in T) twin.field = Structure.<F>copy(original.field, copies);
        return twin;
    }
}

class Ring<V> {
    V value;
    long weight;
    Ring<V> next = this;
}

class Main {
    public static void main(String[] args) {
        Ring<Ring<String>> first = new Ring<>(), second = new Ring<>();
        first.next = second;
        second.next = first;
        second.weight = 1L << 40;
        second.value = new Ring<>();
        second.value.value = "pearl";

        Ring<Ring<String>> twin = Structure.copy(first, new Pairs());
        System.out.println("a new ring: " + (twin != first && twin.next != second && twin.next.next == twin));
        System.out.println("equal: " + Structure.equal(first, twin, new Pairs()));
        twin.next.value.value = "glass";
        System.out.println("equal after a change: " + Structure.equal(first, twin, new Pairs()));
        System.out.println("the original has " + second.value.value + ", and both weigh " + twin.next.weight);
    }
}
