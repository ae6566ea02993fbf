package java.util;

import java.io.Serializable;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Programs print their maps, so bucket choice, chain order and the moments of growth all follow the JDK's. */
public class HashMap<K, V> extends AbstractMap<K, V> implements Map<K, V>, Cloneable, Serializable {
    private static final int MAX_CAPACITY = 1 << 30, LONG_CHAIN = 8, SMALL_TABLE = 64;

    private final float loadFactor;
    private Node<K, V>[] table; // Null until the first insertion.
    private int threshold; // While there is no table, its first capacity, or 0 for the default.
    private int size;
    int modCount;

    public HashMap() { loadFactor = 0.75f; }
    public HashMap(int capacity) { this(capacity, 0.75f); }

    public HashMap(int capacity, float loadFactor) {
        if (capacity < 0) throw new IllegalArgumentException("Illegal initial capacity: " + capacity);
        if (!(loadFactor > 0)) throw new IllegalArgumentException("Illegal load factor: " + loadFactor);
        this.loadFactor = loadFactor;
        threshold = powerOfTwo(capacity);
    }

    public HashMap(Map<? extends K, ? extends V> map) {
        this();
        storeAll(map);
    }

    public int size() { return size; }
    public boolean isEmpty() { return size == 0; }
    public boolean containsKey(Object key) { return find(hash(key), key) != null; }
    public V get(Object key) { return lookUp(key, null); }
    public V getOrDefault(Object key, V fallback) { return lookUp(key, fallback); }
    public V put(K key, V value) { return store(key, value, true); }
    public V putIfAbsent(K key, V value) { return store(key, value, false); }
    public void putAll(Map<? extends K, ? extends V> map) { storeAll(map); }
    boolean removeKey(Object key) { return unlink(find(hash(key), key)) != null; }
    int ownSize() { return size; }
    Iterator<Map.Entry<K, V>> ownEntries() { return new Walk(); }

    public V remove(Object key) {
        Node<K, V> node = unlink(find(hash(key), key));
        return node == null ? null : node.value;
    }

    public boolean remove(Object key, Object value) { return holds(key, value) && removeKey(key); }

    public V replace(K key, V value) {
        Node<K, V> node = find(hash(key), key);
        if (node == null) return null;
        accessed(node);
        return node.setValue(value);
    }

    public boolean replace(K key, V old, V value) {
        if (!holds(key, old)) return false;
        store(key, value, true);
        return true;
    }

    public void clear() {
        if (table != null) Arrays.fill(table, null);
        size = 0;
        modCount++;
    }

    public V computeIfAbsent(K key, Function<? super K, ? extends V> function) {
        Objects.requireNonNull(function);
        int hash = hash(key);
        Node<K, V> node = findWithRoom(hash, key);
        if (node != null && node.value != null) return settle(node, hash, key, node.value, modCount);
        int expected = modCount;
        V value = function.apply(key);
        return settle(value == null ? null : node, hash, key, value, expected);
    }

    public V computeIfPresent(K key, BiFunction<? super K, ? super V, ? extends V> function) {
        Objects.requireNonNull(function);
        Node<K, V> node = find(hash(key), key);
        if (node == null || node.value == null) return null;
        int expected = modCount;
        return settle(node, node.hash, key, function.apply(key, node.value), expected);
    }

    public V compute(K key, BiFunction<? super K, ? super V, ? extends V> function) {
        int hash = hash(key), expected = modCount;
        Node<K, V> node = findWithRoom(hash, key);
        return settle(node, hash, key, function.apply(key, node == null ? null : node.value), expected);
    }

    public V merge(K key, V value, BiFunction<? super V, ? super V, ? extends V> function) {
        Objects.requireNonNull(function);
        Objects.requireNonNull(value);
        int hash = hash(key), expected = modCount;
        Node<K, V> node = findWithRoom(hash, key);
        if (node != null && node.value != null) value = function.apply(node.value, value);
        return settle(node, hash, key, value, expected);
    }

    public void forEach(BiConsumer<? super K, ? super V> action) {
        Objects.requireNonNull(action);
        int expected = modCount;
        for (Node<K, V> node = after(null); node != null; node = after(node)) {
            action.accept(node.key, node.value);
            checkUnchanged(expected);
        }
    }

    public void replaceAll(BiFunction<? super K, ? super V, ? extends V> function) {
        Objects.requireNonNull(function);
        int expected = modCount;
        for (Node<K, V> node = after(null); node != null; node = after(node)) {
            node.value = function.apply(node.key, node.value);
            checkUnchanged(expected);
        }
    }

    public Set<Map.Entry<K, V>> entrySet() {
        return new AbstractSet<Map.Entry<K, V>>() {
            public Iterator<Map.Entry<K, V>> iterator() { return new Walk(); }
            public int size() { return size; }
            public boolean contains(Object o) { return findEntry(o) != null; }
            public boolean remove(Object o) { return unlink(findEntry(o)) != null; }
            public void clear() { HashMap.this.clear(); }
        };
    }

    public Object clone() {
        try {
            HashMap<K, V> copy = (HashMap<K, V>) super.clone();
            copy.table = null;
            copy.threshold = 0;
            copy.forget();
            copy.storeAll(this);
            return copy;
        } catch (CloneNotSupportedException e) {
            throw new InternalError(e);
        }
    }

    // LinkedHashMap overrides these to keep its own order.
    Node<K, V> newNode(int hash, K key, V value) { return new Node<K, V>(hash, key, value); }
    void accessed(Node<K, V> node) {}
    void inserted() {}
    void removed(Node<K, V> node) {}
    void forget() { size = 0; }

    /** The node that follows in iteration, or the first if given null. */
    Node<K, V> after(Node<K, V> node) {
        if (node != null && node.next != null) return node.next;
        if (size == 0) return null;
        for (int i = node == null ? 0 : (node.hash & (table.length - 1)) + 1; i < table.length; i++) {
            if (table[i] != null) return table[i];
        }
        return null;
    }

    private static int hash(Object key) {
        int h = key == null ? 0 : key.hashCode();
        return h ^ h >>> 16;
    }

    private static int powerOfTwo(int n) {
        return n <= 1 ? 1 : n >= MAX_CAPACITY ? MAX_CAPACITY : Integer.highestOneBit(n - 1) << 1;
    }

    private void checkUnchanged(int expected) {
        if (modCount != expected) throw new ConcurrentModificationException();
    }

    private Node<K, V> find(int hash, Object key) {
        if (table == null) return null;
        for (Node<K, V> node = table[hash & (table.length - 1)]; node != null; node = node.next) {
            if (node.hash == hash && (node.key == key || key != null && key.equals(node.key))) return node;
        }
        return null;
    }

    /** Unlike get, does not count as an access. */
    private boolean holds(Object key, Object value) {
        Node<K, V> node = find(hash(key), key);
        return node != null && Objects.equals(node.value, value);
    }

    private Node<K, V> findEntry(Object o) {
        if (!(o instanceof Map.Entry)) return null;
        Object key = ((Map.Entry<?, ?>) o).getKey();
        Node<K, V> node = find(hash(key), key);
        return node != null && node.equals(o) ? node : null;
    }

    private Node<K, V> findWithRoom(int hash, K key) {
        if (table == null || size > threshold) grow();
        return find(hash, key);
    }

    private V lookUp(Object key, V fallback) {
        Node<K, V> node = find(hash(key), key);
        if (node == null) return fallback;
        accessed(node);
        return node.value;
    }

    /** Appends to the chain, and grows afterwards. */
    private V store(K key, V value, boolean overwrite) {
        if (table == null) grow();
        int hash = hash(key), bucket = hash & (table.length - 1), length = 0;
        Node<K, V> tail = null;
        for (Node<K, V> node = table[bucket]; node != null; tail = node, node = node.next, length++) {
            if (node.hash == hash && (node.key == key || key != null && key.equals(node.key))) {
                accessed(node);
                return overwrite || node.value == null ? node.setValue(value) : node.value;
            }
        }
        if (tail == null) table[bucket] = newNode(hash, key, value);
        else tail.next = newNode(hash, key, value);
        if (length >= LONG_CHAIN && table.length < SMALL_TABLE) grow();
        if (++size > threshold) grow();
        modCount++;
        inserted();
        return null;
    }

    /** Records a computed value. Unlike store it prepends, and leaves growth to the next insertion. */
    private V settle(Node<K, V> node, int hash, K key, V value, int expected) {
        checkUnchanged(expected);
        if (value == null) {
            unlink(node);
        } else if (node != null) {
            node.value = value;
            accessed(node);
        } else {
            int bucket = hash & (table.length - 1), length = 0;
            node = newNode(hash, key, value);
            node.next = table[bucket];
            table[bucket] = node;
            for (; node != null; node = node.next) length++;
            if (length >= LONG_CHAIN && table.length < SMALL_TABLE) grow();
            size++;
            modCount++;
            inserted();
        }
        return value;
    }

    private void storeAll(Map<? extends K, ? extends V> map) {
        int count = map.size();
        if (count == 0) return;
        if (table == null) threshold = Math.max(threshold, powerOfTwo((int) (count / loadFactor + 1)));
        else while (count > threshold) grow();
        for (Map.Entry<? extends K, ? extends V> e : map.entrySet()) store(e.getKey(), e.getValue(), true);
    }

    private Node<K, V> unlink(Node<K, V> node) {
        if (node == null) return null;
        int bucket = node.hash & (table.length - 1);
        Node<K, V> before = table[bucket];
        if (before == node) {
            table[bucket] = node.next;
        } else {
            while (before.next != node) before = before.next;
            before.next = node.next;
        }
        size--;
        modCount++;
        removed(node);
        return node;
    }

    private void grow() {
        Node<K, V>[] old = table;
        int capacity = old != null ? 2 * old.length : threshold > 0 ? threshold : 16;
        threshold = capacity == MAX_CAPACITY ? Integer.MAX_VALUE
                : old != null && old.length >= 16 && threshold > 0 ? 2 * threshold : (int) (capacity * loadFactor);
        table = (Node<K, V>[]) new Node<?, ?>[capacity];
        if (old == null) return;
        Node<K, V>[] tails = table.clone();
        for (Node<K, V> node : old) {
            while (node != null) {
                int bucket = node.hash & (capacity - 1);
                if (tails[bucket] == null) table[bucket] = node;
                else tails[bucket].next = node;
                tails[bucket] = node;
                node = node.next;
                tails[bucket].next = null;
            }
        }
    }

    static class Node<K, V> extends AbstractMap.SimpleEntry<K, V> {
        final int hash;
        Node<K, V> next;

        Node(int hash, K key, V value) {
            super(key, value);
            this.hash = hash;
        }
    }

    private final class Walk implements Iterator<Map.Entry<K, V>> {
        private Node<K, V> ahead = after(null), last;
        private int expected = modCount;

        public boolean hasNext() { return ahead != null; }

        public Map.Entry<K, V> next() {
            checkUnchanged(expected);
            if (ahead == null) throw new NoSuchElementException();
            last = ahead;
            ahead = after(ahead);
            return last;
        }

        public void remove() {
            if (last == null) throw new IllegalStateException();
            checkUnchanged(expected);
            unlink(last);
            last = null;
            expected = modCount;
        }
    }
}
