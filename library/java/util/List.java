package java.util;

import java.util.function.UnaryOperator;

public interface List<E> extends Collection<E> {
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
    E get(int index);
    E set(int index, E e);
    void add(int index, E e);
    boolean addAll(int index, Collection<? extends E> c);
    E remove(int index);
    int indexOf(Object o);
    int lastIndexOf(Object o);
    ListIterator<E> listIterator();
    ListIterator<E> listIterator(int index);
    List<E> subList(int from, int to);

    default void replaceAll(UnaryOperator<E> operator) {
        Objects.requireNonNull(operator);
        for (ListIterator<E> it = listIterator(); it.hasNext(); ) it.set(operator.apply(it.next()));
    }

    default void sort(Comparator<? super E> order) {
        Object[] sorted = toArray();
        Arrays.sort(sorted, (Comparator<Object>) order);
        Collections.overwrite(this, sorted);
    }

    static <E> List<E> copyOf(Collection<? extends E> c) { return Immutable.list(c.toArray()); }
    static <E> List<E> of() { return Immutable.list(new Object[] {}); }
    static <E> List<E> of(E a) { return Immutable.list(new Object[] {a}); }
    static <E> List<E> of(E a, E b) { return Immutable.list(new Object[] {a, b}); }
    static <E> List<E> of(E a, E b, E c) { return Immutable.list(new Object[] {a, b, c}); }
    static <E> List<E> of(E a, E b, E c, E d) { return Immutable.list(new Object[] {a, b, c, d}); }
    static <E> List<E> of(E a, E b, E c, E d, E e) { return Immutable.list(new Object[] {a, b, c, d, e}); }
    static <E> List<E> of(E a, E b, E c, E d, E e, E f) { return Immutable.list(new Object[] {a, b, c, d, e, f}); }

    static <E> List<E> of(E a, E b, E c, E d, E e, E f, E g) {
        return Immutable.list(new Object[] {a, b, c, d, e, f, g});
    }

    static <E> List<E> of(E a, E b, E c, E d, E e, E f, E g, E h) {
        return Immutable.list(new Object[] {a, b, c, d, e, f, g, h});
    }

    static <E> List<E> of(E a, E b, E c, E d, E e, E f, E g, E h, E i) {
        return Immutable.list(new Object[] {a, b, c, d, e, f, g, h, i});
    }

    static <E> List<E> of(E a, E b, E c, E d, E e, E f, E g, E h, E i, E j) {
        return Immutable.list(new Object[] {a, b, c, d, e, f, g, h, i, j});
    }

    @SafeVarargs
    static <E> List<E> of(E... elements) { return Immutable.list(elements); }
}
