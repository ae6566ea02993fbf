package java.util;

import java.io.Serializable;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** Read-only views, and the collections of the `of` factories, which are such views of private copies. */
final class Immutable {
    private Immutable() {}

    static <E> List<E> list(Object[] elements) {
        Object[] copy = new Object[elements.length];
        for (int i = 0; i < copy.length; i++) copy[i] = Objects.requireNonNull(elements[i]);
        return new RandomAccessView<E>(new Elements<E>(copy));
    }

    static <E> Set<E> set(Object[] elements) {
        Set<E> set = new LinkedHashSet<E>();
        for (Object e : elements) {
            if (!set.add((E) Objects.requireNonNull(e))) throw new IllegalArgumentException("duplicate element: " + e);
        }
        return new SetView<E>(set);
    }

    static <K, V> Map<K, V> map(Object... keysAndValues) {
        Object[] entries = new Object[keysAndValues.length / 2];
        Arrays.setAll(entries, i -> Map.entry(keysAndValues[2 * i], keysAndValues[2 * i + 1]));
        return mapOfEntries(entries);
    }

    static <K, V> Map<K, V> mapOfEntries(Object[] entries) {
        Map<K, V> map = new LinkedHashMap<K, V>();
        for (Object entry : entries) {
            Map.Entry<K, V> e = (Map.Entry<K, V>) entry;
            if (map.put(Objects.requireNonNull(e.getKey()), Objects.requireNonNull(e.getValue())) != null) {
                throw new IllegalArgumentException("duplicate key: " + e.getKey());
            }
        }
        return new MapView<K, V>(map);
    }

    static <E> List<E> listView(List<? extends E> list) {
        return list instanceof RandomAccess ? new RandomAccessView<E>(list) : new ListView<E>(list);
    }

    private static UnsupportedOperationException refusal() { return new UnsupportedOperationException(); }

    /** The store of List.of. The JDK keeps one or two elements without an array, which shows in the exception. */
    private static final class Elements<E> extends AbstractList<E> implements RandomAccess {
        private final Object[] elements;

        Elements(Object[] elements) { this.elements = elements; }

        public int size() { return elements.length; }
        int ownSize() { return elements.length; }
        E ownGet(int index) { return (E) elements[index]; }

        public E get(int index) {
            int size = elements.length;
            if ((index < 0 || index >= size) && (size == 1 || size == 2)) {
                throw new IndexOutOfBoundsException("Index: " + index + " Size: " + size);
            }
            return (E) elements[index];
        }
    }

    // Unlike the views, these four allow a change that changes nothing.
    static final class EmptyList<E> extends AbstractList<E> implements RandomAccess, Serializable {
        public int size() { return 0; }
        public E get(int index) { throw new IndexOutOfBoundsException("Index: " + index); }
    }

    static final class SingletonList<E> extends AbstractList<E> implements RandomAccess, Serializable {
        private final E element;

        SingletonList(E element) { this.element = element; }

        public int size() { return 1; }
        public void sort(Comparator<? super E> order) {}

        public E get(int index) {
            if (index != 0) throw outOfBounds(index);
            return element;
        }
    }

    static final class EmptySet<E> extends AbstractSet<E> implements Serializable {
        public int size() { return 0; }
        public Iterator<E> iterator() { return Collections.emptyIterator(); }
    }

    static final class EmptyMap<K, V> extends AbstractMap<K, V> implements Serializable {
        public Set<Map.Entry<K, V>> entrySet() { return new EmptySet<Map.Entry<K, V>>(); }
    }

    static class View<E> extends AbstractCollection<E> implements Serializable {
        final Collection<? extends E> source;

        View(Collection<? extends E> source) { this.source = Objects.requireNonNull(source); }

        E expose(E e) { return e; }
        public int size() { return source.size(); }
        public boolean contains(Object o) { return source.contains(o); }
        public boolean remove(Object o) { throw refusal(); }
        public boolean addAll(Collection<? extends E> c) { throw refusal(); }
        public boolean removeAll(Collection<?> c) { throw refusal(); }
        public boolean retainAll(Collection<?> c) { throw refusal(); }
        public boolean removeIf(Predicate<? super E> filter) { throw refusal(); }
        public void clear() { throw refusal(); }

        public Iterator<E> iterator() {
            Iterator<? extends E> it = source.iterator();
            return new Iterator<E>() {
                public boolean hasNext() { return it.hasNext(); }
                public E next() { return expose(it.next()); }
                public void remove() { throw refusal(); }
            };
        }
    }

    static class SetView<E> extends View<E> implements Set<E> {
        SetView(Set<? extends E> source) { super(source); }

        public boolean equals(Object o) { return o == this || source.equals(o); }
        public int hashCode() { return source.hashCode(); }
    }

    private static class ListView<E> extends View<E> implements List<E> {
        private final List<? extends E> list;

        ListView(List<? extends E> list) {
            super(list);
            this.list = list;
        }

        public E get(int index) { return list.get(index); }
        public int indexOf(Object o) { return list.indexOf(o); }
        public int lastIndexOf(Object o) { return list.lastIndexOf(o); }
        public List<E> subList(int from, int to) { return listView(list.subList(from, to)); }
        public boolean equals(Object o) { return o == this || list.equals(o); }
        public int hashCode() { return list.hashCode(); }
        public E set(int index, E e) { throw refusal(); }
        public void add(int index, E e) { throw refusal(); }
        public boolean addAll(int index, Collection<? extends E> c) { throw refusal(); }
        public E remove(int index) { throw refusal(); }
        public void replaceAll(UnaryOperator<E> operator) { throw refusal(); }
        public void sort(Comparator<? super E> order) { throw refusal(); }
        public ListIterator<E> listIterator() { return listIterator(0); }

        public ListIterator<E> listIterator(int index) {
            ListIterator<? extends E> it = list.listIterator(index);
            return new ListIterator<E>() {
                public boolean hasNext() { return it.hasNext(); }
                public E next() { return it.next(); }
                public boolean hasPrevious() { return it.hasPrevious(); }
                public E previous() { return it.previous(); }
                public int nextIndex() { return it.nextIndex(); }
                public int previousIndex() { return it.previousIndex(); }
                public void remove() { throw refusal(); }
                public void set(E e) { throw refusal(); }
                public void add(E e) { throw refusal(); }
            };
        }
    }

    private static final class RandomAccessView<E> extends ListView<E> implements RandomAccess {
        RandomAccessView(List<? extends E> list) { super(list); }
    }

    static final class MapView<K, V> extends AbstractMap<K, V> implements Serializable {
        private final Map<K, V> map;

        MapView(Map<? extends K, ? extends V> map) { this.map = (Map<K, V>) Objects.requireNonNull(map); }

        public int size() { return map.size(); }
        public boolean containsKey(Object key) { return map.containsKey(key); }
        public V get(Object key) { return map.get(key); }
        public Set<K> keySet() { return keyView != null ? keyView : (keyView = new SetView<K>(map.keySet())); }
        public V remove(Object key) { throw refusal(); }
        public boolean remove(Object key, Object value) { throw refusal(); }
        public void putAll(Map<? extends K, ? extends V> other) { throw refusal(); }
        public V putIfAbsent(K key, V value) { throw refusal(); }
        public V replace(K key, V value) { throw refusal(); }
        public boolean replace(K key, V old, V value) { throw refusal(); }
        public void replaceAll(BiFunction<? super K, ? super V, ? extends V> function) { throw refusal(); }
        public V computeIfAbsent(K key, Function<? super K, ? extends V> function) { throw refusal(); }
        public V computeIfPresent(K key, BiFunction<? super K, ? super V, ? extends V> function) { throw refusal(); }
        public V compute(K key, BiFunction<? super K, ? super V, ? extends V> function) { throw refusal(); }

        public Collection<V> values() {
            return valueView != null ? valueView : (valueView = new View<V>(map.values()));
        }

        public Set<Map.Entry<K, V>> entrySet() {
            return new SetView<Map.Entry<K, V>>(map.entrySet()) {
                Map.Entry<K, V> expose(Map.Entry<K, V> e) { return new AbstractMap.SimpleImmutableEntry<K, V>(e); }
            };
        }
    }
}
