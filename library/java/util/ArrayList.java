package java.util;

import java.io.Serializable;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

public class ArrayList<E> extends AbstractList<E> implements List<E>, RandomAccess, Cloneable, Serializable {
    private Object[] elements;
    private int size;

    public ArrayList() { this(0); }

    public ArrayList(int capacity) {
        if (capacity < 0) throw new IllegalArgumentException("Illegal Capacity: " + capacity);
        elements = new Object[capacity];
    }

    public ArrayList(Collection<? extends E> c) {
        this(0);
        insert(0, c.toArray());
    }

    public int size() { return size; }
    public boolean isEmpty() { return size == 0; }
    public E get(int index) { return (E) elements[Objects.checkIndex(index, size)]; }
    public boolean contains(Object o) { return indexOf(o) >= 0; }
    public int indexOf(Object o) { return find(o); }
    public Object[] toArray() { return Arrays.copyOf(elements, size); }
    public boolean addAll(Collection<? extends E> c) { return insert(size, c.toArray()); }
    public boolean addAll(int index, Collection<? extends E> c) { return insert(checkPosition(index), c.toArray()); }
    public boolean removeIf(Predicate<? super E> filter) { return sift(Objects.requireNonNull(filter)); }
    boolean filter(Collection<?> c, boolean keep) { return sift(e -> c.contains(e) != keep); }
    public void clear() { close(0, size); }
    protected void removeRange(int from, int to) { close(Objects.checkFromToIndex(from, to, size), to); }
    public void trimToSize() { elements = Arrays.copyOf(elements, size); }
    public void ensureCapacity(int capacity) { reserve(capacity); }
    int ownSize() { return size; }
    Iterator<E> ownIterator() { return cursor(); }
    Object[] ownArray() { return Arrays.copyOf(elements, size); }
    E ownGet(int index) { return (E) elements[index]; }
    E sliceGet(int index) { return (E) elements[index]; }

    public E set(int index, E e) {
        E old = (E) elements[Objects.checkIndex(index, size)];
        elements[index] = e;
        return old;
    }

    E sliceSet(int index, E e) {
        E old = (E) elements[index];
        elements[index] = e;
        return old;
    }

    public boolean add(E e) {
        if (size == elements.length) reserve(size + 1);
        elements[size++] = e;
        modCount++;
        return true;
    }

    public void add(int index, E e) {
        open(checkPosition(index), 1);
        elements[index] = e;
    }

    public E remove(int index) {
        E old = (E) elements[Objects.checkIndex(index, size)];
        close(index, index + 1);
        return old;
    }

    public boolean remove(Object o) {
        int index = find(o);
        if (index >= 0) close(index, index + 1);
        return index >= 0;
    }

    public void forEach(Consumer<? super E> action) {
        Objects.requireNonNull(action);
        for (int i = 0, expected = modCount; i < size; i++) {
            action.accept((E) elements[i]);
            checkUnchanged(expected);
        }
    }

    public void sort(Comparator<? super E> order) {
        int expected = modCount;
        Arrays.sort(elements, 0, size, (Comparator<Object>) order);
        checkUnchanged(expected);
        modCount++;
    }

    public void replaceAll(UnaryOperator<E> operator) {
        Objects.requireNonNull(operator);
        for (int i = 0, expected = modCount; i < size; i++) {
            E e = operator.apply((E) elements[i]);
            checkUnchanged(expected);
            elements[i] = e;
        }
        modCount++;
    }

    public int hashCode() {
        int hash = 1;
        for (int i = 0; i < size; i++) hash = 31 * hash + Objects.hashCode(elements[i]);
        return hash;
    }

    public Object clone() {
        try {
            ArrayList<E> copy = (ArrayList<E>) super.clone();
            copy.elements = elements.clone();
            return copy;
        } catch (CloneNotSupportedException e) {
            throw new InternalError(e);
        }
    }

    private int find(Object o) {
        for (int i = 0; i < size; i++) {
            if (o == null ? elements[i] == null : o.equals(elements[i])) return i;
        }
        return -1;
    }

    private void reserve(int capacity) {
        if (capacity > elements.length) elements = Arrays.copyOf(elements, Math.max(capacity, size + size / 2 + 4));
    }

    private boolean insert(int index, Object[] added) {
        open(index, added.length);
        System.arraycopy(added, 0, elements, index, added.length);
        return added.length > 0;
    }

    private void open(int index, int count) {
        reserve(size + count);
        System.arraycopy(elements, index, elements, index + count, size - index);
        size += count;
        modCount++;
    }

    private void close(int from, int to) {
        System.arraycopy(elements, to, elements, from, size - to);
        for (int i = from; i < to; i++) elements[--size] = null;
        modCount++;
    }

    private boolean sift(Predicate<? super E> unwanted) {
        Object[] kept = new Object[size];
        int count = 0;
        for (int i = 0, expected = modCount; i < size; i++) {
            E e = (E) elements[i];
            if (!unwanted.test(e)) kept[count++] = e;
            checkUnchanged(expected);
        }
        if (count == size) return false;
        elements = kept;
        size = count;
        modCount++;
        return true;
    }
}
