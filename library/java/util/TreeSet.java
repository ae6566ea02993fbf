package java.util;

import java.io.Serializable;

public class TreeSet<E> extends AbstractSet<E> implements NavigableSet<E>, Cloneable, Serializable {
    private TreeMap<E, Object> map;
    private final boolean growable; // False for the key set of a map.

    public TreeSet() { this((Comparator<E>) null); }
    public TreeSet(Comparator<? super E> order) { this(new TreeMap<E, Object>(order), true); }

    public TreeSet(Collection<? extends E> c) {
        this();
        addAll(c);
    }

    public TreeSet(SortedSet<E> set) {
        this(set.comparator());
        addAll(set);
    }

    TreeSet(NavigableMap<E, ?> map, boolean growable) {
        this.map = (TreeMap<E, Object>) map;
        this.growable = growable;
    }

    public Comparator<? super E> comparator() { return map.comparator(); }
    public int size() { return map.size(); }
    public boolean isEmpty() { return map.isEmpty(); }
    public boolean contains(Object o) { return map.containsKey(o); }
    public boolean add(E e) { return growable ? map.put(e, Boolean.TRUE) == null : super.add(e); }
    public boolean remove(Object o) { return map.removeKey(o); }
    public void clear() { map.clear(); }
    public Iterator<E> iterator() { return map.keyIterator(); }
    public Iterator<E> descendingIterator() { return descendingSet().iterator(); }
    public E first() { return map.firstKey(); }
    public E last() { return map.lastKey(); }
    public E lower(E e) { return map.lowerKey(e); }
    public E floor(E e) { return map.floorKey(e); }
    public E ceiling(E e) { return map.ceilingKey(e); }
    public E higher(E e) { return map.higherKey(e); }
    public E pollFirst() { return TreeMap.keyOf(map.pollFirstEntry()); }
    public E pollLast() { return TreeMap.keyOf(map.pollLastEntry()); }
    public NavigableSet<E> descendingSet() { return view(map.descendingMap()); }
    public SortedSet<E> subSet(E from, E to) { return subSet(from, true, to, false); }
    public SortedSet<E> headSet(E to) { return headSet(to, false); }
    public SortedSet<E> tailSet(E from) { return tailSet(from, true); }
    public NavigableSet<E> headSet(E to, boolean inclusive) { return view(map.headMap(to, inclusive)); }
    public NavigableSet<E> tailSet(E from, boolean inclusive) { return view(map.tailMap(from, inclusive)); }

    public NavigableSet<E> subSet(E from, boolean fromInclusive, E to, boolean toInclusive) {
        return view(map.subMap(from, fromInclusive, to, toInclusive));
    }

    public boolean addAll(Collection<? extends E> c) {
        if (!growable || !(c instanceof SortedSet) || !map.startsLike(((SortedSet<?>) c).comparator())) {
            return super.addAll(c);
        }
        for (E e : c) map.put(e, Boolean.TRUE);
        return !map.isEmpty();
    }

    public Object clone() {
        try {
            TreeSet<E> copy = (TreeSet<E>) super.clone();
            copy.map = new TreeMap<E, Object>(map);
            return copy;
        } catch (CloneNotSupportedException e) {
            throw new InternalError(e);
        }
    }

    private NavigableSet<E> view(NavigableMap<E, Object> part) { return new TreeSet<E>(part, growable); }
}
