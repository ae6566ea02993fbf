package java.util;

public class Stack<E> extends Vector<E> {
    public Stack() {}

    public E push(E e) { addElement(e); return e; }
    public E peek() { return elementAt(top()); }
    public boolean empty() { return size() == 0; }

    public E pop() {
        E e = peek();
        removeElementAt(size() - 1);
        return e;
    }

    public int search(Object o) {
        int index = lastIndexOf(o);
        return index < 0 ? -1 : size() - index;
    }

    private int top() {
        if (size() == 0) throw new EmptyStackException();
        return size() - 1;
    }
}
