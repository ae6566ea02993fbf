package java.lang.reflect;

public final class Constructor<T> {
    private final Class<T> owner;
    private final Class<?>[] parameterTypes;

    private Constructor(Class<T> owner, Class<?>[] parameterTypes) {
        this.owner = owner;
        this.parameterTypes = parameterTypes;
    }

    public Class<T> getDeclaringClass() { return owner; }
    public String getName() { return owner.getName(); }
    public Class<?>[] getParameterTypes() { return parameterTypes.clone(); }
    public int getParameterCount() { return parameterTypes.length; }

    public native T newInstance(Object... arguments)
            throws InstantiationException, IllegalAccessException, IllegalArgumentException, InvocationTargetException;
}
