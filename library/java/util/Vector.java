package java.util;

import java.io.Serializable;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

public class Vector<E> extends AbstractList<E> implements List<E>, RandomAccess, Cloneable, Serializable {
    private ArrayList<E> list;

    public Vector() { this(10); }
    public Vector(int capacity) { list = new ArrayList<E>(capacity); }
    public Vector(int capacity, int increment) { this(capacity); }
    public Vector(Collection<? extends E> c) { list = new ArrayList<E>(c); }

    public int size() { return list.size(); }
    public boolean isEmpty() { return list.isEmpty(); }
    public boolean contains(Object o) { return list.contains(o); }
    public int indexOf(Object o) { return list.indexOf(o); }
    public boolean remove(Object o) { return removeElement(o); }
    public boolean removeIf(Predicate<? super E> filter) { return changedIf(list.removeIf(filter)); }
    boolean filter(Collection<?> c, boolean keep) { return changedIf(list.filter(c, keep)); }
    public void clear() { removeAllElements(); }
    public void forEach(Consumer<? super E> action) { list.forEach(action); }
    public E get(int index) { return list.get(checked(index)); }
    public E set(int index, E e) { return list.set(checked(index), e); }
    public boolean add(E e) { modCount++; return list.add(e); }
    public void add(int index, E e) { insertElementAt(e, index); }
    public boolean addAll(Collection<? extends E> c) { modCount++; return list.addAll(c); }
    public E remove(int index) { modCount++; return list.remove(checked(index)); }
    protected void removeRange(int from, int to) { modCount++; list.removeRange(from, to); }
    public void sort(Comparator<? super E> order) { modCount++; list.sort(order); }
    public void replaceAll(UnaryOperator<E> operator) { modCount++; list.replaceAll(operator); }
    public void ensureCapacity(int capacity) { list.ensureCapacity(capacity); }
    public void trimToSize() { list.trimToSize(); }
    public void addElement(E e) { modCount++; list.add(e); }
    public E elementAt(int index) { return list.get(checkedElement(index)); }
    public void setElementAt(E e, int index) { list.set(checkedElement(index), e); }
    public void removeElementAt(int index) { list.remove(checkedElement(index)); modCount++; }
    public void removeAllElements() { removeRange(0, list.size()); }
    public E firstElement() { return list.iterator().next(); }
    public E lastElement() { return list.listIterator(list.size()).previous(); }
    public void copyInto(Object[] array) { System.arraycopy(list.toArray(), 0, array, 0, list.size()); }
    int ownSize() { return list.size(); }
    Iterator<E> ownIterator() { return list.iterator(); }
    E ownGet(int index) { return list.ownGet(index); }

    public boolean removeElement(Object o) {
        int index = indexOf(o);
        if (index >= 0) removeElementAt(index);
        return index >= 0;
    }

    public void insertElementAt(E e, int index) {
        if (index < 0) throw new ArrayIndexOutOfBoundsException(index);
        if (index > list.size()) throw new ArrayIndexOutOfBoundsException(index + " > " + list.size());
        modCount++;
        list.add(index, e);
    }

    public boolean addAll(int index, Collection<? extends E> c) {
        if (index < 0 || index > list.size()) throw new ArrayIndexOutOfBoundsException(index);
        modCount++;
        return list.addAll(index, c);
    }

    public void setSize(int size) {
        if (size < 0) throw new ArrayIndexOutOfBoundsException(size);
        while (list.size() < size) list.add(null);
        removeRange(size, list.size());
    }

    public Enumeration<E> elements() {
        return new Enumeration<E>() {
            private int position;

            public boolean hasMoreElements() { return position < list.size(); }

            public E nextElement() {
                if (!hasMoreElements()) throw new NoSuchElementException("Vector Enumeration");
                return list.get(position++);
            }
        };
    }

    public Object clone() {
        try {
            Vector<E> copy = (Vector<E>) super.clone();
            copy.list = new ArrayList<E>(list);
            return copy;
        } catch (CloneNotSupportedException e) {
            throw new InternalError(e);
        }
    }

    private boolean changedIf(boolean changed) {
        if (changed) modCount++;
        return changed;
    }

    private int checked(int index) {
        if (index < 0 || index >= list.size()) throw new ArrayIndexOutOfBoundsException(index);
        return index;
    }

    private int checkedElement(int index) {
        if (index >= list.size()) throw new ArrayIndexOutOfBoundsException(index + " >= " + list.size());
        return checked(index);
    }
}
