package java.util;

import java.io.Serializable;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;

/** A view is another TreeMap over the same tree, with bounds and a direction. */
public class TreeMap<K, V> extends AbstractMap<K, V> implements NavigableMap<K, V>, Cloneable, Serializable {
    private AvlTree<K, V> tree;
    private Bound<K> low, high; // In the tree's order; null for none.
    private boolean ascending = true;

    public TreeMap() { this((Comparator<K>) null); }
    public TreeMap(Comparator<? super K> order) { tree = new AvlTree<K, V>(order); }

    public TreeMap(Map<? extends K, ? extends V> map) {
        this();
        putAll(map);
    }

    public TreeMap(SortedMap<K, ? extends V> map) {
        this(map.comparator());
        storeAll(map);
    }

    private TreeMap(AvlTree<K, V> tree, Bound<K> low, Bound<K> high, boolean ascending) {
        this.tree = tree;
        this.low = low;
        this.high = high;
        this.ascending = ascending;
    }

    public Comparator<? super K> comparator() { return ascending ? tree.order : Collections.reverseOrder(tree.order); }
    public boolean isEmpty() { return isWhole() ? size() == 0 : start(true) == null; }
    public boolean containsKey(Object key) { return find(key) != null; }
    public V get(Object key) { return valueOf(find(key)); }
    public V remove(Object key) { return valueOf(delete(find(key))); }
    public V put(K key, V value) { return store(key, value); }
    Iterator<Map.Entry<K, V>> ownEntries() { return new Walk(); }
    public K firstKey() { return AbstractQueue.present(start(ascending)).key; }
    public K lastKey() { return AbstractQueue.present(start(!ascending)).key; }
    public Map.Entry<K, V> firstEntry() { return snapshot(start(ascending)); }
    public Map.Entry<K, V> lastEntry() { return snapshot(start(!ascending)); }
    public Map.Entry<K, V> pollFirstEntry() { return snapshot(delete(start(ascending))); }
    public Map.Entry<K, V> pollLastEntry() { return snapshot(delete(start(!ascending))); }
    public Map.Entry<K, V> lowerEntry(K key) { return snapshot(nearest(key, !ascending, false)); }
    public Map.Entry<K, V> floorEntry(K key) { return snapshot(nearest(key, !ascending, true)); }
    public Map.Entry<K, V> ceilingEntry(K key) { return snapshot(nearest(key, ascending, true)); }
    public Map.Entry<K, V> higherEntry(K key) { return snapshot(nearest(key, ascending, false)); }
    public K lowerKey(K key) { return keyOf(nearest(key, !ascending, false)); }
    public K floorKey(K key) { return keyOf(nearest(key, !ascending, true)); }
    public K ceilingKey(K key) { return keyOf(nearest(key, ascending, true)); }
    public K higherKey(K key) { return keyOf(nearest(key, ascending, false)); }
    public Set<K> keySet() { return navigableKeySet(); }
    public NavigableSet<K> descendingKeySet() { return descendingMap().navigableKeySet(); }
    public NavigableMap<K, V> descendingMap() { return new TreeMap<K, V>(tree, low, high, !ascending); }
    public SortedMap<K, V> subMap(K from, K to) { return subMap(from, true, to, false); }
    public SortedMap<K, V> headMap(K to) { return headMap(to, false); }
    public SortedMap<K, V> tailMap(K from) { return tailMap(from, true); }
    public NavigableMap<K, V> headMap(K to, boolean inclusive) { return view(null, bound(to, inclusive, "to")); }
    public NavigableMap<K, V> tailMap(K from, boolean inclusive) { return view(bound(from, inclusive, "from"), null); }

    public NavigableSet<K> navigableKeySet() {
        if (keyView == null) keyView = new TreeSet<K>(this, false);
        return (NavigableSet<K>) keyView;
    }

    public NavigableMap<K, V> subMap(K from, boolean fromInclusive, K to, boolean toInclusive) {
        Bound<K> first = bound(from, fromInclusive, "from"), last = bound(to, toInclusive, "to");
        if (Collections.compare(comparator(), from, to) > 0) throw new IllegalArgumentException("fromKey > toKey");
        return view(first, last);
    }

    public int size() {
        if (isWhole()) return tree.size;
        int count = 0;
        for (Walk walk = new Walk(); walk.hasNext(); walk.next()) count++;
        return count;
    }

    boolean removeKey(Object key) {
        int before = tree.size;
        remove(key);
        return tree.size != before;
    }

    public void putAll(Map<? extends K, ? extends V> map) {
        if (map instanceof SortedMap && startsLike(((SortedMap<?, ?>) map).comparator())) storeAll(map);
        else super.putAll(map);
    }

    public V putIfAbsent(K key, V value) {
        V old = valueOf(find(key));
        return old != null ? old : store(key, value);
    }

    public V replace(K key, V value) {
        AvlTree.Node<K, V> node = find(key);
        return node == null ? null : node.setValue(value);
    }

    public boolean replace(K key, V old, V value) {
        AvlTree.Node<K, V> node = find(key);
        if (node == null || !Objects.equals(old, node.value)) return false;
        node.value = value;
        return true;
    }

    public V computeIfAbsent(K key, Function<? super K, ? extends V> function) {
        Objects.requireNonNull(function);
        AvlTree.Node<K, V> node = find(key);
        if (valueOf(node) != null) return node.value;
        int expected = tree.modCount;
        V value = function.apply(key);
        return settle(value == null ? null : node, key, value, expected);
    }

    public V computeIfPresent(K key, BiFunction<? super K, ? super V, ? extends V> function) {
        Objects.requireNonNull(function);
        AvlTree.Node<K, V> node = find(key);
        int expected = tree.modCount;
        return valueOf(node) == null ? null : settle(node, key, function.apply(key, node.value), expected);
    }

    public V compute(K key, BiFunction<? super K, ? super V, ? extends V> function) {
        AvlTree.Node<K, V> node = find(key);
        int expected = tree.modCount;
        return settle(node, key, function.apply(key, valueOf(node)), expected);
    }

    public V merge(K key, V value, BiFunction<? super V, ? super V, ? extends V> function) {
        Objects.requireNonNull(function);
        Objects.requireNonNull(value);
        AvlTree.Node<K, V> node = find(key);
        int expected = tree.modCount;
        if (valueOf(node) != null) value = function.apply(node.value, value);
        return settle(node, key, value, expected);
    }

    public void forEach(BiConsumer<? super K, ? super V> action) {
        Objects.requireNonNull(action);
        int expected = tree.modCount;
        for (AvlTree.Node<K, V> node = start(ascending); node != null; node = after(node)) {
            action.accept(node.key, node.value);
            checkUnchanged(expected);
        }
    }

    public void replaceAll(BiFunction<? super K, ? super V, ? extends V> function) {
        Objects.requireNonNull(function);
        int expected = tree.modCount;
        for (AvlTree.Node<K, V> node = start(ascending); node != null; node = after(node)) {
            node.value = function.apply(node.key, node.value);
            checkUnchanged(expected);
        }
    }

    public void clear() {
        if (isWhole()) tree.clear();
        else AbstractCollection.removeEach(new Walk(), e -> true);
    }

    public Set<Map.Entry<K, V>> entrySet() {
        return new AbstractSet<Map.Entry<K, V>>() {
            public Iterator<Map.Entry<K, V>> iterator() { return new Walk(); }
            public int size() { return TreeMap.this.size(); }
            public boolean contains(Object o) { return findEntry(o) != null; }
            public boolean remove(Object o) { return delete(findEntry(o)) != null; }
            public void clear() { TreeMap.this.clear(); }
        };
    }

    public Object clone() {
        try {
            TreeMap<K, V> copy = (TreeMap<K, V>) super.clone();
            copy.tree = new AvlTree<K, V>(tree.order);
            copy.storeAll(this);
            return copy;
        } catch (CloneNotSupportedException e) {
            throw new InternalError(e);
        }
    }

    static <K> K keyOf(Map.Entry<K, ?> e) { return e == null ? null : e.getKey(); }
    private V valueOf(AvlTree.Node<K, V> node) { return node == null ? null : node.value; }
    private AvlTree.Node<K, V> find(Object key) { return inRange((K) key, false) ? tree.find((K) key) : null; }

    /** Whether this map is empty and has that order. The JDK's then copies a sorted source without calling put. */
    boolean startsLike(Comparator<?> order) { return isWhole() && tree.size == 0 && Objects.equals(order, tree.order); }

    private boolean isWhole() { return low == null && high == null; }

    private AvlTree.Node<K, V> after(AvlTree.Node<K, V> node) {
        return clip(ascending ? node.next : node.previous, ascending);
    }

    private void checkUnchanged(int expected) {
        if (tree.modCount != expected) throw new ConcurrentModificationException();
    }

    private AvlTree.Node<K, V> findEntry(Object o) {
        AvlTree.Node<K, V> node = o instanceof Map.Entry ? find(((Map.Entry<?, ?>) o).getKey()) : null;
        return node != null && node.equals(o) ? node : null;
    }

    private V store(K key, V value) {
        if (!inRange(key, false)) throw new IllegalArgumentException("key out of range");
        return tree.put(key, value);
    }

    private void storeAll(Map<? extends K, ? extends V> map) {
        for (Map.Entry<? extends K, ? extends V> e : map.entrySet()) tree.put(e.getKey(), e.getValue());
    }

    /** Records a computed value. */
    private V settle(AvlTree.Node<K, V> node, K key, V value, int expected) {
        checkUnchanged(expected);
        if (value == null) delete(node);
        else if (node != null) node.value = value;
        else store(key, value);
        return value;
    }

    private Map.Entry<K, V> snapshot(AvlTree.Node<K, V> node) {
        return node == null ? null : new AbstractMap.SimpleImmutableEntry<K, V>(node);
    }

    private AvlTree.Node<K, V> delete(AvlTree.Node<K, V> node) {
        if (node != null) tree.remove(node);
        return node;
    }

    /** Whether the key lies past the upper, or lower, bound; a closed bound admits its own key in any case. */
    private boolean beyond(K key, boolean upper, boolean closed) {
        Bound<K> bound = upper ? high : low;
        if (bound == null) return false;
        int sign = tree.compare(key, bound.key);
        return sign == 0 ? !bound.inclusive && !closed : upper == sign > 0;
    }

    private boolean inRange(K key, boolean closed) { return !beyond(key, false, closed) && !beyond(key, true, closed); }

    private AvlTree.Node<K, V> clip(AvlTree.Node<K, V> node, boolean up) {
        return node == null || beyond(node.key, up, false) ? null : node;
    }

    private AvlTree.Node<K, V> start(boolean up) {
        Bound<K> bound = up ? low : high;
        return clip(bound == null ? tree.start(up) : tree.nearest(bound.key, up, bound.inclusive), up);
    }

    private AvlTree.Node<K, V> nearest(K key, boolean up, boolean inclusive) {
        return beyond(key, !up, false) ? start(up) : clip(tree.nearest(key, up, inclusive), up);
    }

    private Bound<K> bound(K key, boolean inclusive, String role) {
        tree.compare(key, key); // Refuses a key that cannot be ordered.
        if (!inRange(key, !inclusive)) throw new IllegalArgumentException(role + "Key out of range");
        return new Bound<K>(key, inclusive);
    }

    private TreeMap<K, V> view(Bound<K> first, Bound<K> last) {
        Bound<K> lower = ascending ? first : last, upper = ascending ? last : first;
        return new TreeMap<K, V>(tree, lower == null ? low : lower, upper == null ? high : upper, ascending);
    }

    private static final class Bound<K> {
        final K key;
        final boolean inclusive;

        Bound(K key, boolean inclusive) {
            this.key = key;
            this.inclusive = inclusive;
        }
    }

    private final class Walk implements Iterator<Map.Entry<K, V>> {
        private AvlTree.Node<K, V> ahead = start(ascending), last;
        private int expected = tree.modCount;

        public boolean hasNext() { return ahead != null; }

        public Map.Entry<K, V> next() {
            if (ahead == null) throw new NoSuchElementException();
            checkUnchanged(expected);
            last = ahead;
            ahead = after(ahead);
            return last;
        }

        public void remove() {
            if (last == null) throw new IllegalStateException();
            checkUnchanged(expected);
            tree.remove(last);
            last = null;
            expected = tree.modCount;
        }
    }
}
