package java.util;

import java.io.Serializable;
import java.util.function.Function;

public abstract class AbstractMap<K, V> implements Map<K, V> {
    Set<K> keyView;
    Collection<V> valueView;

    protected AbstractMap() {}

    public abstract Set<Map.Entry<K, V>> entrySet();
    public int size() { return entrySet().size(); }
    public boolean isEmpty() { return size() == 0; }
    public boolean containsKey(Object key) { return AbstractCollection.advancePast(keyIterator(), key); }
    public boolean containsValue(Object value) { return AbstractCollection.advancePast(valueIterator(), value); }
    public V get(Object key) { return find(key, false); }
    public V remove(Object key) { return find(key, true); }
    public V put(K key, V value) { throw new UnsupportedOperationException(); }
    public void clear() { entrySet().clear(); }

    // A concrete map overrides these to read its store, where the JDK's bypasses a subclass's methods.
    int ownSize() { return size(); }
    Iterator<Map.Entry<K, V>> ownEntries() { return entrySet().iterator(); }

    protected Object clone() throws CloneNotSupportedException {
        AbstractMap<K, V> copy = (AbstractMap<K, V>) super.clone();
        copy.keyView = null;
        copy.valueView = null;
        return copy;
    }

    public void putAll(Map<? extends K, ? extends V> map) {
        for (Map.Entry<? extends K, ? extends V> e : map.entrySet()) put(e.getKey(), e.getValue());
    }

    private V find(Object key, boolean remove) {
        for (Iterator<Map.Entry<K, V>> it = entrySet().iterator(); it.hasNext(); ) {
            Map.Entry<K, V> e = it.next();
            if (Objects.equals(key, e.getKey())) {
                V value = e.getValue();
                if (remove) it.remove();
                return value;
            }
        }
        return null;
    }

    final Iterator<K> keyIterator() { return project(this, e -> e.getKey()); }
    private Iterator<V> valueIterator() { return project(this, e -> e.getValue()); }

    static <K, V, T> Iterator<T> project(AbstractMap<K, V> map, Function<Map.Entry<K, V>, T> part) {
        Iterator<Map.Entry<K, V>> it = map.ownEntries();
        return new Iterator<T>() {
            public boolean hasNext() { return it.hasNext(); }
            public T next() { return part.apply(it.next()); }
            public void remove() { it.remove(); }
        };
    }

    /** Removes through the key set. Maps with a faster way than iterating override it. */
    boolean removeKey(Object key) { return AbstractCollection.removeNext(keyIterator(), key); }

    public Set<K> keySet() {
        if (keyView != null) return keyView;
        return keyView = new AbstractSet<K>() {
            public Iterator<K> iterator() { return keyIterator(); }
            public int size() { return AbstractMap.this.ownSize(); }
            public boolean contains(Object o) { return containsKey(o); }
            public boolean remove(Object o) { return removeKey(o); }
            public void clear() { AbstractMap.this.clear(); }
        };
    }

    public Collection<V> values() {
        if (valueView != null) return valueView;
        return valueView = new AbstractCollection<V>() {
            public Iterator<V> iterator() { return valueIterator(); }
            public int size() { return AbstractMap.this.ownSize(); }
            public boolean contains(Object o) { return containsValue(o); }
            public void clear() { AbstractMap.this.clear(); }
        };
    }

    public boolean equals(Object o) {
        if (o == this) return true;
        if (!(o instanceof Map) || ((Map<?, ?>) o).size() != size()) return false;
        Map<?, ?> other = (Map<?, ?>) o;
        try {
            for (Map.Entry<K, V> e : entrySet()) {
                if (!Objects.equals(e.getValue(), other.get(e.getKey()))) return false;
                if (e.getValue() == null && !other.containsKey(e.getKey())) return false;
            }
            return true;
        } catch (ClassCastException | NullPointerException e) {
            return false;
        }
    }

    public int hashCode() {
        int hash = 0;
        for (Map.Entry<K, V> e : entrySet()) hash += e.hashCode();
        return hash;
    }

    public String toString() {
        StringJoiner text = new StringJoiner(", ", "{", "}");
        for (Map.Entry<K, V> e : entrySet()) text.add(show(e.getKey()) + "=" + show(e.getValue()));
        return text.toString();
    }

    private String show(Object o) { return o == this ? "(this Map)" : String.valueOf(o); }

    static boolean sameEntry(Map.Entry<?, ?> e, Object o) {
        return o instanceof Map.Entry && Objects.equals(e.getKey(), ((Map.Entry<?, ?>) o).getKey())
                && Objects.equals(e.getValue(), ((Map.Entry<?, ?>) o).getValue());
    }

    public static class SimpleEntry<K, V> implements Map.Entry<K, V>, Serializable {
        final K key;
        V value;

        public SimpleEntry(Map.Entry<? extends K, ? extends V> e) { this(e.getKey(), e.getValue()); }

        public SimpleEntry(K key, V value) {
            this.key = key;
            this.value = value;
        }

        public K getKey() { return key; }
        public V getValue() { return value; }
        public boolean equals(Object o) { return sameEntry(this, o); }
        public int hashCode() { return Objects.hashCode(key) ^ Objects.hashCode(value); }
        public String toString() { return key + "=" + value; }

        public V setValue(V value) {
            V old = this.value;
            this.value = value;
            return old;
        }
    }

    public static class SimpleImmutableEntry<K, V> implements Map.Entry<K, V>, Serializable {
        private final K key;
        private final V value;

        public SimpleImmutableEntry(Map.Entry<? extends K, ? extends V> e) { this(e.getKey(), e.getValue()); }

        public SimpleImmutableEntry(K key, V value) {
            this.key = key;
            this.value = value;
        }

        public K getKey() { return key; }
        public V getValue() { return value; }
        public V setValue(V value) { throw new UnsupportedOperationException(); }
        public boolean equals(Object o) { return sameEntry(this, o); }
        public int hashCode() { return Objects.hashCode(key) ^ Objects.hashCode(value); }
        public String toString() { return key + "=" + value; }
    }
}
