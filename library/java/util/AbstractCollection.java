package java.util;

import java.util.function.Predicate;

public abstract class AbstractCollection<E> implements Collection<E> {
    protected AbstractCollection() {}

    public abstract Iterator<E> iterator();
    public abstract int size();
    public boolean isEmpty() { return size() == 0; }
    public boolean add(E e) { throw new UnsupportedOperationException(); }
    public boolean contains(Object o) { return advancePast(ownIterator(), o); }
    public boolean remove(Object o) { return removeNext(ownIterator(), o); }
    public boolean removeAll(Collection<?> c) { return filter(Objects.requireNonNull(c), false); }
    public boolean retainAll(Collection<?> c) { return filter(Objects.requireNonNull(c), true); }

    // A concrete collection overrides these to read its store, where the JDK's bypasses a subclass's methods.
    int ownSize() { return size(); }
    Iterator<E> ownIterator() { return iterator(); }

    /** Does not call removeIf, which a subclass may define by removeAll. */
    boolean filter(Collection<?> c, boolean keep) { return removeEach(iterator(), e -> c.contains(e) != keep); }

    static boolean advancePast(Iterator<?> it, Object o) {
        while (it.hasNext()) {
            Object e = it.next();
            if (o == null ? e == null : o.equals(e)) return true;
        }
        return false;
    }

    static boolean removeNext(Iterator<?> it, Object o) {
        if (!advancePast(it, o)) return false;
        it.remove();
        return true;
    }

    static <E> boolean removeEach(Iterator<E> it, Predicate<? super E> unwanted) {
        boolean changed = false;
        while (it.hasNext()) {
            if (unwanted.test(it.next())) {
                it.remove();
                changed = true;
            }
        }
        return changed;
    }

    public Object[] toArray() { return ownArray(); }

    Object[] ownArray() {
        Object[] array = new Object[ownSize()];
        int i = 0;
        for (Iterator<E> it = ownIterator(); it.hasNext(); ) array[i++] = it.next();
        return array;
    }

    public <T> T[] toArray(T[] array) {
        Object[] all = ownArray();
        if (array.length < all.length) array = Arrays.copyOf(array, all.length);
        System.arraycopy(all, 0, array, 0, all.length);
        if (array.length > all.length) array[all.length] = null;
        return array;
    }

    public boolean containsAll(Collection<?> c) {
        for (Object e : c) {
            if (!contains(e)) return false;
        }
        return true;
    }

    public boolean addAll(Collection<? extends E> c) {
        boolean changed = false;
        for (E e : c) changed |= add(e);
        return changed;
    }

    public void clear() {
        for (Iterator<E> it = ownIterator(); it.hasNext(); it.remove()) it.next();
    }

    public String toString() {
        StringJoiner text = new StringJoiner(", ", "[", "]");
        for (E e : this) text.add(e == this ? "(this Collection)" : String.valueOf(e));
        return text.toString();
    }
}
