package java.util;

import java.io.Serializable;

public class IdentityHashMap<K, V> extends AbstractMap<K, V> implements Map<K, V>, Serializable, Cloneable {
    private HashMap<Identity, V> map = new LinkedHashMap<Identity, V>();

    public IdentityHashMap() {}
    public IdentityHashMap(Map<? extends K, ? extends V> other) { putAll(other); }

    public IdentityHashMap(int expectedSize) {
        if (expectedSize < 0) throw new IllegalArgumentException("expectedMaxSize is negative: " + expectedSize);
    }

    public int size() { return map.size(); }
    public boolean containsKey(Object key) { return map.containsKey(new Identity(key)); }
    public V get(Object key) { return map.get(new Identity(key)); }
    public V put(K key, V value) { return map.put(new Identity(key), value); }
    public V remove(Object key) { return map.remove(new Identity(key)); }
    boolean removeKey(Object key) { return map.removeKey(new Identity(key)); }
    public void clear() { map.clear(); }
    public boolean equals(Object o) { return o instanceof Map && entrySet().equals(((Map<?, ?>) o).entrySet()); }

    public boolean containsValue(Object value) {
        for (V v : map.values()) {
            if (v == value) return true;
        }
        return false;
    }

    public Set<Map.Entry<K, V>> entrySet() {
        return new AbstractSet<Map.Entry<K, V>>() {
            public int size() { return map.size(); }
            public Iterator<Map.Entry<K, V>> iterator() { return project(map, e -> new Pair(e)); }
            public boolean remove(Object o) { return contains(o) && removeKey(((Map.Entry<?, ?>) o).getKey()); }

            public boolean contains(Object o) {
                if (!(o instanceof Map.Entry)) return false;
                Map.Entry<?, ?> e = (Map.Entry<?, ?>) o;
                return containsKey(e.getKey()) && get(e.getKey()) == e.getValue();
            }
        };
    }

    public Object clone() {
        try {
            IdentityHashMap<K, V> copy = (IdentityHashMap<K, V>) super.clone();
            copy.map = new LinkedHashMap<Identity, V>(map);
            return copy;
        } catch (CloneNotSupportedException e) {
            throw new InternalError(e);
        }
    }

    private static final class Identity {
        final Object key;

        Identity(Object key) { this.key = key; }

        public boolean equals(Object o) { return ((Identity) o).key == key; }
        public int hashCode() { return System.identityHashCode(key); }
    }

    private final class Pair implements Map.Entry<K, V> {
        private final Map.Entry<Identity, V> entry;

        Pair(Map.Entry<Identity, V> entry) { this.entry = entry; }

        public K getKey() { return (K) entry.getKey().key; }
        public V getValue() { return entry.getValue(); }
        public V setValue(V value) { return entry.setValue(value); }
        public int hashCode() { return System.identityHashCode(getKey()) ^ System.identityHashCode(getValue()); }
        public String toString() { return getKey() + "=" + getValue(); }

        public boolean equals(Object o) {
            return o instanceof Map.Entry && ((Map.Entry<?, ?>) o).getKey() == getKey()
                    && ((Map.Entry<?, ?>) o).getValue() == getValue();
        }
    }
}
