package java.util;

public interface Set<E> extends Collection<E> {
    int size();
    boolean isEmpty();
    boolean contains(Object o);
    Iterator<E> iterator();
    Object[] toArray();
    <T> T[] toArray(T[] array);
    boolean add(E e);
    boolean remove(Object o);
    boolean containsAll(Collection<?> c);
    boolean addAll(Collection<? extends E> c);
    boolean removeAll(Collection<?> c);
    boolean retainAll(Collection<?> c);
    void clear();
    boolean equals(Object o);
    int hashCode();

    static <E> Set<E> copyOf(Collection<? extends E> c) { return Immutable.set(new LinkedHashSet<E>(c).toArray()); }
    static <E> Set<E> of() { return Immutable.set(new Object[] {}); }
    static <E> Set<E> of(E a) { return Immutable.set(new Object[] {a}); }
    static <E> Set<E> of(E a, E b) { return Immutable.set(new Object[] {a, b}); }
    static <E> Set<E> of(E a, E b, E c) { return Immutable.set(new Object[] {a, b, c}); }
    static <E> Set<E> of(E a, E b, E c, E d) { return Immutable.set(new Object[] {a, b, c, d}); }
    static <E> Set<E> of(E a, E b, E c, E d, E e) { return Immutable.set(new Object[] {a, b, c, d, e}); }
    static <E> Set<E> of(E a, E b, E c, E d, E e, E f) { return Immutable.set(new Object[] {a, b, c, d, e, f}); }

    static <E> Set<E> of(E a, E b, E c, E d, E e, E f, E g) {
        return Immutable.set(new Object[] {a, b, c, d, e, f, g});
    }

    static <E> Set<E> of(E a, E b, E c, E d, E e, E f, E g, E h) {
        return Immutable.set(new Object[] {a, b, c, d, e, f, g, h});
    }

    static <E> Set<E> of(E a, E b, E c, E d, E e, E f, E g, E h, E i) {
        return Immutable.set(new Object[] {a, b, c, d, e, f, g, h, i});
    }

    static <E> Set<E> of(E a, E b, E c, E d, E e, E f, E g, E h, E i, E j) {
        return Immutable.set(new Object[] {a, b, c, d, e, f, g, h, i, j});
    }

    @SafeVarargs
    static <E> Set<E> of(E... elements) { return Immutable.set(elements); }
}
