package java.lang;

import java.io.Serializable;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.util.StringJoiner;

public final class Class<T> implements Serializable {
    private Class() {}

    public static native Class<?> forName(String name) throws ClassNotFoundException;
    public native String getName();
    public native String getSimpleName();
    public native Class<? super T> getSuperclass();
    public native Class<?> getComponentType();
    public native boolean isInterface();
    public native boolean isAssignableFrom(Class<?> other);
    public native T[] getEnumConstants();
    /** Null if this class declares no such constructor. */
    private native Constructor<T> constructor(Class<?>[] parameterTypes, boolean publicOnly);

    public boolean isArray() { return getComponentType() != null; }
    public boolean isPrimitive() { return !Object.class.isAssignableFrom(this); }
    public boolean isEnum() { return getSuperclass() == (Object) Enum.class; }
    public boolean isRecord() { return getSuperclass() == (Object) Record.class; }
    public boolean isInstance(Object o) { return o != null && isAssignableFrom(o.getClass()); }
    public String getTypeName() { return isArray() ? getComponentType().getTypeName() + "[]" : getName(); }
    public String toString() { return (isInterface() ? "interface " : isPrimitive() ? "" : "class ") + getName(); }

    public T cast(Object o) {
        if (o == null || isInstance(o)) return (T) o;
        throw new ClassCastException("Cannot cast " + o.getClass().getName() + " to " + getName());
    }

    public <U> Class<? extends U> asSubclass(Class<U> other) {
        if (!other.isAssignableFrom(this)) throw new ClassCastException(toString());
        return (Class<? extends U>) this;
    }

    public Constructor<T> getConstructor(Class<?>... types) throws NoSuchMethodException, SecurityException {
        return find(types, true);
    }

    public Constructor<T> getDeclaredConstructor(Class<?>... types) throws NoSuchMethodException, SecurityException {
        return find(types, false);
    }

    private Constructor<T> find(Class<?>[] types, boolean publicOnly) throws NoSuchMethodException {
        if (types == null) types = new Class<?>[0];
        Constructor<T> found = constructor(types.clone(), publicOnly);
        if (found != null) return found;
        StringJoiner text = new StringJoiner(",", getName() + ".<init>(", ")");
        for (Class<?> type : types) text.add(type == null ? "null" : type.getName());
        throw new NoSuchMethodException(text.toString());
    }

    public T newInstance() throws InstantiationException, IllegalAccessException {
        try {
            return getDeclaredConstructor().newInstance();
        } catch (NoSuchMethodException e) {
            throw (InstantiationException) new InstantiationException(getName()).initCause(e);
        } catch (InvocationTargetException e) {
            return this.<RuntimeException>rethrow(e.getCause());
        }
    }

    private <X extends Throwable> T rethrow(Throwable thrown) throws X { throw (X) thrown; }
}
