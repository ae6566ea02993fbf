package java.util;

import java.io.Serializable;
import java.util.function.Consumer;
import java.util.function.Predicate;

public class ArrayDeque<E> extends AbstractCollection<E> implements Deque<E>, Cloneable, Serializable {
    private E[] ring = (E[]) new Object[16]; // Its length is a power of two, and free slots are null.
    private int head, size, modCount;

    public ArrayDeque() {}
    public ArrayDeque(int capacity) {}
    public ArrayDeque(Collection<? extends E> c) { append(c); }

    public int size() { return size; }
    public boolean isEmpty() { return size == 0; }
    public boolean add(E e) { addLast(e); return true; }
    public boolean addAll(Collection<? extends E> c) { return append(c); }
    public boolean remove(Object o) { return removeFirstOccurrence(o); }
    public boolean offer(E e) { return offerLast(e); }
    public boolean offerFirst(E e) { addFirst(e); return true; }
    public boolean offerLast(E e) { addLast(e); return true; }
    public void push(E e) { addFirst(e); }
    public E peekFirst() { return ring[head]; }
    public E peekLast() { return ring[slot(size - 1)]; }
    public E peek() { return peekFirst(); }
    public E getFirst() { return AbstractQueue.present(ring[head]); }
    public E getLast() { return AbstractQueue.present(ring[slot(size - 1)]); }
    public E element() { return getFirst(); }
    public E pollFirst() { return size == 0 ? null : removeAt(0); }
    public E pollLast() { return size == 0 ? null : removeAt(size - 1); }
    public E poll() { return pollFirst(); }
    public E removeFirst() { return AbstractQueue.present(pollFirst()); }
    public E removeLast() { return AbstractQueue.present(pollLast()); }
    public E remove() { return removeFirst(); }
    public E pop() { return removeFirst(); }
    public boolean removeFirstOccurrence(Object o) { return removeNext(ownIterator(), o); }
    public boolean removeLastOccurrence(Object o) { return removeNext(new Walk(size - 1, -1), o); }
    public Iterator<E> iterator() { return new Walk(0, 1); }
    public Iterator<E> descendingIterator() { return new Walk(size - 1, -1); }
    public void forEach(Consumer<? super E> action) { ownIterator().forEachRemaining(action); }
    boolean filter(Collection<?> c, boolean keep) { return removeEach(ownIterator(), e -> c.contains(e) != keep); }
    int ownSize() { return size; }
    Iterator<E> ownIterator() { return new Walk(0, 1); }

    public boolean removeIf(Predicate<? super E> filter) {
        return removeEach(ownIterator(), Objects.requireNonNull(filter));
    }

    public void addFirst(E e) {
        makeRoom(e);
        head = slot(-1);
        ring[head] = e;
    }

    public void addLast(E e) {
        makeRoom(e);
        ring[slot(size - 1)] = e;
    }

    public ArrayDeque<E> clone() {
        try {
            ArrayDeque<E> copy = (ArrayDeque<E>) super.clone();
            copy.ring = ring.clone();
            return copy;
        } catch (CloneNotSupportedException e) {
            throw new InternalError(e);
        }
    }

    private int slot(int index) { return (head + index) & (ring.length - 1); }

    private boolean append(Collection<? extends E> c) {
        int before = size;
        for (E e : c) addLast(e);
        return size > before;
    }

    private void makeRoom(E e) {
        Objects.requireNonNull(e);
        if (size == ring.length) {
            ring = Arrays.copyOf(ring, 2 * size);
            System.arraycopy(ring, 0, ring, size, head);
            Arrays.fill(ring, 0, head, null);
        }
        size++;
        modCount++;
    }

    private E removeAt(int index) {
        E old = ring[slot(index)];
        if (index <= size / 2) {
            for (; index > 0; index--) ring[slot(index)] = ring[slot(index - 1)];
            ring[head] = null;
            head = slot(1);
        } else {
            for (; index < size - 1; index++) ring[slot(index)] = ring[slot(index + 1)];
            ring[slot(index)] = null;
        }
        size--;
        modCount++;
        return old;
    }

    private final class Walk implements Iterator<E> {
        private final int step;
        private int position, remaining = size, expected = modCount;
        private boolean removable;

        Walk(int position, int step) {
            this.position = position;
            this.step = step;
        }

        public boolean hasNext() { return remaining > 0; }

        public E next() {
            if (remaining == 0) throw new NoSuchElementException();
            if (modCount != expected) throw new ConcurrentModificationException();
            remaining--;
            removable = true;
            position += step;
            return ring[slot(position - step)];
        }

        public void remove() {
            if (!removable) throw new IllegalStateException();
            if (modCount != expected) throw new ConcurrentModificationException();
            removeAt(position - step);
            if (step > 0) position--;
            removable = false;
            expected = modCount;
        }
    }
}
