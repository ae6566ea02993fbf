package java.util;

import java.io.Serializable;

public class LinkedList<E> extends AbstractSequentialList<E> implements List<E>, Deque<E>, Cloneable, Serializable {
    /** A ring closed by this node, whose item is null. */
    private Node<E> ends = new Node<E>(null);
    private int size;

    public LinkedList() {}
    public LinkedList(Collection<? extends E> c) { addAll(c); }

    public int size() { return size; }
    public boolean contains(Object o) { return indexOf(o) >= 0; }
    public E get(int index) { return existing(index).item; }
    public E remove(int index) { return unlink(existing(index)); }
    public boolean add(E e) { link(e, ends); return true; }
    public void add(int index, E e) { link(e, at(checkPosition(index))); }
    public boolean addAll(Collection<? extends E> c) { return addAll(size, c); }
    public void addFirst(E e) { link(e, ends.next); }
    public void addLast(E e) { link(e, ends); }
    public boolean offer(E e) { return add(e); }
    public boolean offerFirst(E e) { addFirst(e); return true; }
    public boolean offerLast(E e) { addLast(e); return true; }
    public void push(E e) { addFirst(e); }
    public E getFirst() { return present(ends.next).item; }
    public E getLast() { return present(ends.previous).item; }
    public E element() { return getFirst(); }
    public E peek() { return ends.next.item; }
    public E peekFirst() { return ends.next.item; }
    public E peekLast() { return ends.previous.item; }
    public E removeFirst() { return unlink(present(ends.next)); }
    public E removeLast() { return unlink(present(ends.previous)); }
    public E remove() { return removeFirst(); }
    public E pop() { return removeFirst(); }
    public E poll() { return size == 0 ? null : unlink(ends.next); }
    public E pollFirst() { return size == 0 ? null : unlink(ends.next); }
    public E pollLast() { return size == 0 ? null : unlink(ends.previous); }
    public boolean removeFirstOccurrence(Object o) { return remove(o); }
    public boolean removeLastOccurrence(Object o) { return removeNext(backwards(new Walk(size)), o); }
    public ListIterator<E> listIterator(int index) { return new Walk(checkPosition(index)); }
    public Iterator<E> descendingIterator() { return backwards(new Walk(size)); }
    int ownSize() { return size; }
    Iterator<E> ownIterator() { return new Walk(0); }

    public E set(int index, E e) {
        Node<E> node = existing(index);
        E old = node.item;
        node.item = e;
        return old;
    }

    public void clear() {
        ends.next = ends.previous = ends;
        size = 0;
        modCount++;
    }

    public Object clone() {
        try {
            LinkedList<E> copy = (LinkedList<E>) super.clone();
            copy.ends = new Node<E>(null);
            copy.size = 0;
            for (Node<E> node = ends.next; node != ends; node = node.next) copy.link(node.item, copy.ends);
            return copy;
        } catch (CloneNotSupportedException e) {
            throw new InternalError(e);
        }
    }

    private Node<E> present(Node<E> node) {
        if (node == ends) throw new NoSuchElementException();
        return node;
    }

    private Node<E> existing(int index) {
        if (index < 0 || index >= size) throw outOfBounds(index);
        return at(index);
    }

    private Node<E> at(int index) {
        Node<E> node = ends;
        if (index < size / 2) {
            for (int i = 0; i <= index; i++) node = node.next;
        } else {
            for (int i = size; i > index; i--) node = node.previous;
        }
        return node;
    }

    private void link(E e, Node<E> successor) {
        Node<E> node = new Node<E>(e);
        node.next = successor;
        node.previous = successor.previous;
        node.previous.next = node;
        successor.previous = node;
        size++;
        modCount++;
    }

    private E unlink(Node<E> node) {
        node.previous.next = node.next;
        node.next.previous = node.previous;
        size--;
        modCount++;
        return node.item;
    }

    private static final class Node<E> {
        E item;
        Node<E> previous = this, next = this;

        Node(E item) { this.item = item; }
    }

    private final class Walk implements ListIterator<E> {
        private Node<E> ahead, last;
        private int position, expected = modCount;

        Walk(int position) {
            this.position = position;
            ahead = at(position);
        }

        public boolean hasNext() { return position < size; }
        public boolean hasPrevious() { return position > 0; }
        public int nextIndex() { return position; }
        public int previousIndex() { return position - 1; }

        public E next() {
            checkUnchanged(expected);
            last = present(ahead);
            ahead = ahead.next;
            position++;
            return last.item;
        }

        public E previous() {
            checkUnchanged(expected);
            last = ahead = present(ahead.previous);
            position--;
            return last.item;
        }

        public void set(E e) {
            if (last == null) throw new IllegalStateException();
            checkUnchanged(expected);
            last.item = e;
        }

        public void remove() {
            checkUnchanged(expected);
            if (last == null) throw new IllegalStateException();
            if (last == ahead) ahead = ahead.next;
            else position--;
            unlink(last);
            last = null;
            expected = modCount;
        }

        public void add(E e) {
            checkUnchanged(expected);
            link(e, ahead);
            position++;
            last = null;
            expected = modCount;
        }
    }
}
