package java.util;

import java.io.Serializable;

public class HashSet<E> extends AbstractSet<E> implements Set<E>, Cloneable, Serializable {
    private HashMap<E, Boolean> map;

    public HashSet() { map = new HashMap<E, Boolean>(); }
    public HashSet(int capacity) { map = new HashMap<E, Boolean>(capacity); }
    public HashSet(int capacity, float loadFactor) { map = new HashMap<E, Boolean>(capacity, loadFactor); }
    HashSet(HashMap<E, Boolean> map) { this.map = map; }

    public HashSet(Collection<? extends E> c) {
        this(Math.max((int) (c.size() / 0.75f) + 1, 16));
        addAll(c);
    }

    public int size() { return map.size(); }
    public boolean isEmpty() { return map.isEmpty(); }
    public boolean contains(Object o) { return map.containsKey(o); }
    public boolean add(E e) { return map.put(e, Boolean.TRUE) == null; }
    public boolean remove(Object o) { return map.removeKey(o); }
    public void clear() { map.clear(); }
    public Iterator<E> iterator() { return map.keyIterator(); }
    int ownSize() { return map.size(); }
    Iterator<E> ownIterator() { return map.keyIterator(); }

    public Object clone() {
        try {
            HashSet<E> copy = (HashSet<E>) super.clone();
            copy.map = (HashMap<E, Boolean>) map.clone();
            return copy;
        } catch (CloneNotSupportedException e) {
            throw new InternalError(e);
        }
    }
}
