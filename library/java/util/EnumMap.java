package java.util;

import java.io.Serializable;

public class EnumMap<K extends Enum<K>, V> extends AbstractMap<K, V> implements Serializable, Cloneable {
    private final Class<K> type;
    private final K[] keys;
    private Object[] values; // By ordinal, as is `present`.
    private boolean[] present;
    private int size;

    public EnumMap(Class<K> type) {
        this.type = type;
        keys = type.getEnumConstants();
        values = new Object[keys.length];
        present = new boolean[keys.length];
    }

    public EnumMap(EnumMap<K, ? extends V> map) { this((Map<K, ? extends V>) map); }

    public EnumMap(Map<K, ? extends V> map) {
        this(typeOf(map));
        for (Map.Entry<K, ? extends V> e : map.entrySet()) store(e.getKey(), e.getValue());
    }

    public int size() { return size; }
    public boolean containsKey(Object key) { return find(key) >= 0; }
    public V put(K key, V value) { return store(key, value); }
    int ownSize() { return size; }
    Iterator<Map.Entry<K, V>> ownEntries() { return new Walk(); }

    public V get(Object key) {
        int at = find(key);
        return at < 0 ? null : (V) values[at];
    }

    public V remove(Object key) {
        int at = find(key);
        return at < 0 ? null : vacate(at);
    }

    public void clear() {
        Arrays.fill(values, null);
        Arrays.fill(present, false);
        size = 0;
    }

    public Set<Map.Entry<K, V>> entrySet() {
        return new AbstractSet<Map.Entry<K, V>>() {
            public Iterator<Map.Entry<K, V>> iterator() { return new Walk(); }
            public int size() { return size; }
        };
    }

    public EnumMap<K, V> clone() {
        try {
            EnumMap<K, V> copy = (EnumMap<K, V>) super.clone();
            copy.values = values.clone();
            copy.present = present.clone();
            return copy;
        } catch (CloneNotSupportedException e) {
            throw new InternalError(e);
        }
    }

    private static <K extends Enum<K>> Class<K> typeOf(Map<K, ?> map) {
        if (map instanceof EnumMap) return ((EnumMap<K, ?>) map).type;
        if (map.isEmpty()) throw new IllegalArgumentException("Specified map is empty");
        return map.keySet().iterator().next().getDeclaringClass();
    }

    /** The ordinal of one of these constants, or -1 for any other object. */
    static int indexIn(Object[] constants, Object o) {
        int at = o instanceof Enum ? ((Enum<?>) o).ordinal() : -1;
        return at >= 0 && at < constants.length && constants[at] == o ? at : -1;
    }

    static int checkedIndexIn(Object[] constants, Object o, Class<?> type) {
        int at = indexIn(constants, o);
        if (at < 0) throw new ClassCastException(o.getClass() + " != " + type);
        return at;
    }

    private int find(Object key) {
        int at = indexIn(keys, key);
        return at >= 0 && present[at] ? at : -1;
    }

    private V store(K key, V value) {
        int at = checkedIndexIn(keys, key, type);
        V old = (V) values[at];
        values[at] = value;
        if (!present[at]) size++;
        present[at] = true;
        return old;
    }

    private V vacate(int at) {
        V old = (V) values[at];
        values[at] = null;
        if (present[at]) size--;
        present[at] = false;
        return old;
    }

    /** Never fails fast. */
    private final class Walk implements Iterator<Map.Entry<K, V>> {
        private int position, last = -1;

        public boolean hasNext() {
            while (position < present.length && !present[position]) position++;
            return position < present.length;
        }

        public Map.Entry<K, V> next() {
            if (!hasNext()) throw new NoSuchElementException();
            last = position++;
            return new Slot(last);
        }

        public void remove() {
            if (last < 0) throw new IllegalStateException();
            vacate(last);
            last = -1;
        }
    }

    private final class Slot implements Map.Entry<K, V> {
        private final int at;

        Slot(int at) { this.at = at; }

        public K getKey() { return keys[at]; }
        public V getValue() { return (V) values[at]; }
        public V setValue(V value) { return store(keys[at], value); }
        public boolean equals(Object o) { return AbstractMap.sameEntry(this, o); }
        public int hashCode() { return keys[at].hashCode() ^ Objects.hashCode(values[at]); }
        public String toString() { return keys[at] + "=" + values[at]; }
    }
}
