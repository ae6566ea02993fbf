package java.util;

public abstract class AbstractList<E> extends AbstractCollection<E> implements List<E> {
    protected transient int modCount;

    protected AbstractList() {}

    public abstract E get(int index);
    public E set(int index, E e) { throw new UnsupportedOperationException(); }
    public void add(int index, E e) { throw new UnsupportedOperationException(); }
    public E remove(int index) { throw new UnsupportedOperationException(); }
    public boolean add(E e) { add(size(), e); return true; }
    public void clear() { removeRange(0, ownSize()); }
    public Iterator<E> iterator() { return new Cursor(0); }
    public ListIterator<E> listIterator() { return listIterator(0); }
    public ListIterator<E> listIterator(int index) { return new Cursor(checkPosition(index)); }

    // How iterators and sublists reach an element. Like ownSize, these may bypass a subclass's methods.
    E ownGet(int index) { return get(index); }
    E sliceSet(int index, E e) { return set(index, e); }
    E sliceGet(int index) { return get(index); }
    final Iterator<E> cursor() { return new Cursor(0); }

    final int checkPosition(int index) {
        if (index < 0 || index > ownSize()) throw outOfBounds(index);
        return index;
    }

    final IndexOutOfBoundsException outOfBounds(int index) {
        return new IndexOutOfBoundsException("Index: " + index + ", Size: " + ownSize());
    }

    final void checkUnchanged(int expected) {
        if (modCount != expected) throw new ConcurrentModificationException();
    }

    public int indexOf(Object o) {
        ListIterator<E> it = listIterator();
        return advancePast(it, o) ? it.previousIndex() : -1;
    }

    public int lastIndexOf(Object o) {
        ListIterator<E> it = listIterator(ownSize());
        return advancePast(backwards(it), o) ? it.nextIndex() : -1;
    }

    static <E> Iterator<E> backwards(ListIterator<E> it) {
        return new Iterator<E>() {
            public boolean hasNext() { return it.hasPrevious(); }
            public E next() { return it.previous(); }
            public void remove() { it.remove(); }
        };
    }

    public boolean addAll(int index, Collection<? extends E> c) {
        checkPosition(index);
        Object[] added = c.toArray();
        for (Object e : added) add(index++, (E) e);
        return added.length > 0;
    }

    protected void removeRange(int from, int to) {
        for (ListIterator<E> it = listIterator(from); from < to; from++) {
            it.next();
            it.remove();
        }
    }

    public List<E> subList(int from, int to) {
        if (from < 0) throw new IndexOutOfBoundsException("fromIndex = " + from);
        if (to > ownSize()) throw new IndexOutOfBoundsException("toIndex = " + to);
        if (from > to) throw new IllegalArgumentException("fromIndex(" + from + ") > toIndex(" + to + ")");
        return new Slice<E>(this, from, to - from);
    }

    public boolean equals(Object o) {
        if (o == this) return true;
        if (!(o instanceof List)) return false;
        Iterator<?> other = ((List<?>) o).iterator();
        for (Iterator<E> it = ownIterator(); it.hasNext(); ) {
            if (!other.hasNext() || !Objects.equals(it.next(), other.next())) return false;
        }
        return !other.hasNext();
    }

    public int hashCode() {
        int hash = 1;
        for (E e : this) hash = 31 * hash + Objects.hashCode(e);
        return hash;
    }

    private final class Cursor implements ListIterator<E> {
        private int position, last = -1, expected = modCount;

        Cursor(int position) { this.position = position; }

        public boolean hasNext() { return position != ownSize(); }
        public boolean hasPrevious() { return position != 0; }
        public int nextIndex() { return position; }
        public int previousIndex() { return position - 1; }

        public E next() {
            checkUnchanged(expected);
            if (position >= ownSize()) throw new NoSuchElementException();
            return ownGet(last = position++);
        }

        public E previous() {
            checkUnchanged(expected);
            if (position == 0) throw new NoSuchElementException();
            return ownGet(last = --position);
        }

        public void set(E e) {
            if (last < 0) throw new IllegalStateException();
            checkUnchanged(expected);
            AbstractList.this.set(last, e);
            expected = modCount;
        }

        public void remove() {
            if (last < 0) throw new IllegalStateException();
            checkUnchanged(expected);
            AbstractList.this.remove(last);
            position = last;
            last = -1;
            expected = modCount;
        }

        public void add(E e) {
            checkUnchanged(expected);
            AbstractList.this.add(position, e);
            position++;
            last = -1;
            expected = modCount;
        }
    }

    private static final class Slice<E> extends AbstractList<E> {
        private final AbstractList<E> parent;
        private final int offset;
        private int size;

        Slice(AbstractList<E> parent, int offset, int size) {
            this.parent = parent;
            this.offset = offset;
            resize(size);
        }

        private void resize(int change) {
            size += change;
            modCount = parent.modCount;
        }

        public int size() { parent.checkUnchanged(modCount); return size; }
        public E get(int index) { return parent.sliceGet(offset + Objects.checkIndex(index, size())); }
        public E set(int index, E e) { return parent.sliceSet(offset + Objects.checkIndex(index, size()), e); }
        public boolean addAll(Collection<? extends E> c) { return addAll(size, c); }
        int ownSize() { parent.checkUnchanged(modCount); return size; }

        public void add(int index, E e) {
            parent.add(offset + checkPosition(index), e);
            resize(1);
        }

        public E remove(int index) {
            E old = parent.remove(offset + Objects.checkIndex(index, size()));
            resize(-1);
            return old;
        }

        protected void removeRange(int from, int to) {
            parent.checkUnchanged(modCount);
            parent.removeRange(offset + from, offset + to);
            resize(from - to);
        }
    }
}
