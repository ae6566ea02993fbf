package java.util;

import java.io.Serializable;
import java.util.function.Consumer;
import java.util.function.Predicate;

public class PriorityQueue<E> extends AbstractQueue<E> implements Serializable {
    private final Comparator<? super E> order;
    private E[] heap;
    private int size, modCount;

    public PriorityQueue() { this(11, null); }
    public PriorityQueue(int capacity) { this(capacity, null); }
    public PriorityQueue(Comparator<? super E> order) { this(11, order); }

    public PriorityQueue(int capacity, Comparator<? super E> order) {
        if (capacity < 1) throw new IllegalArgumentException();
        this.order = order;
        heap = (E[]) new Object[capacity];
    }

    public PriorityQueue(Collection<? extends E> c) {
        this(c.size() + 1, c instanceof SortedSet ? ((SortedSet<E>) c).comparator()
                : c instanceof PriorityQueue ? ((PriorityQueue<E>) c).order : null);
        for (E e : c) heap[size++] = Objects.requireNonNull(e);
        heapify();
    }

    public Comparator<? super E> comparator() { return order; }
    public int size() { return size; }
    public E peek() { return heap[0]; }
    public Iterator<E> iterator() { return new Walk(); }
    public void forEach(Consumer<? super E> action) { new Walk().forEachRemaining(action); }
    Iterator<E> ownIterator() { return new Walk(); }
    Object[] ownArray() { return Arrays.copyOf(heap, size); }
    boolean filter(Collection<?> c, boolean keep) { return sift(e -> c.contains(e) != keep); }
    public boolean removeIf(Predicate<? super E> filter) { return sift(Objects.requireNonNull(filter)); }

    public boolean offer(E e) {
        Objects.requireNonNull(e);
        if (order == null && !(e instanceof Comparable)) Comparable.class.cast(e);
        if (size == heap.length) heap = Arrays.copyOf(heap, 2 * size);
        rise(size, e);
        size++;
        modCount++;
        return true;
    }

    public E poll() {
        E least = heap[0];
        if (least != null) removeAt(0);
        return least;
    }

    public void clear() { empty(); }

    private void empty() {
        while (size > 0) heap[--size] = null;
        modCount++;
    }

    private boolean sift(Predicate<? super E> unwanted) {
        List<E> kept = new ArrayList<E>(size);
        for (int i = 0; i < size; i++) kept.add(heap[i]);
        if (!kept.removeIf(unwanted)) return false;
        empty();
        for (E e : kept) heap[size++] = e;
        heapify();
        return true;
    }

    private void heapify() {
        for (int i = size / 2 - 1; i >= 0; i--) sink(i, heap[i]);
    }

    /** Returns the element that filled the gap if it ended up before the index, else null. */
    private E removeAt(int index) {
        modCount++;
        E moved = heap[--size];
        heap[size] = null;
        return index < size && sink(index, moved) == index && rise(index, moved) < index ? moved : null;
    }

    private int rise(int at, E e) {
        for (int parent; at > 0 && Collections.compare(order, e, heap[parent = (at - 1) / 2]) < 0; at = parent) {
            heap[at] = heap[parent];
        }
        heap[at] = e;
        return at;
    }

    private int sink(int at, E e) {
        for (int child; (child = 2 * at + 1) < size; at = child) {
            if (child + 1 < size && Collections.compare(order, heap[child], heap[child + 1]) > 0) child++;
            if (Collections.compare(order, e, heap[child]) <= 0) break;
            heap[at] = heap[child];
        }
        heap[at] = e;
        return at;
    }

    private final class Walk implements Iterator<E> {
        /** Elements that a removal moved behind the position before they were visited. */
        private final LinkedList<E> missed = new LinkedList<E>();
        private int position, last = -1, expected = modCount;

        public boolean hasNext() { return position < size || !missed.isEmpty(); }

        public E next() {
            if (modCount != expected) throw new ConcurrentModificationException();
            if (position < size) return heap[last = position++];
            E e = missed.removeFirst();
            position = Integer.MAX_VALUE;
            for (last = 0; heap[last] != e; ) last++;
            return e;
        }

        public void remove() {
            if (modCount != expected) throw new ConcurrentModificationException();
            if (last < 0) throw new IllegalStateException();
            E moved = removeAt(last);
            if (position == last + 1) {
                if (moved == null) position--;
                else missed.add(moved);
            }
            last = -1;
            expected = modCount;
        }
    }
}
