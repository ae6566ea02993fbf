package java.lang;

public class Object {
    public Object() {}

    public final native Class<?> getClass();
    public int hashCode() { return System.identityHashCode(this); }
    public boolean equals(Object o) { return this == o; }
    public String toString() { return getClass().getName() + "@" + Integer.toHexString(hashCode()); }
    protected void finalize() throws Throwable {}

    protected Object clone() throws CloneNotSupportedException {
        if (!(this instanceof Cloneable)) throw new CloneNotSupportedException(getClass().getName());
        return shallowCopy(this);
    }

    private static native Object shallowCopy(Object o);
}
