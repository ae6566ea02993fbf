package javagi.runtime;

public final class RT {
    private RT() {}

    /**
     * Loads a class together with its implementations of the given interfaces. Throws JavaGIError if the enlarged
     * program would break a well-formedness criterion.
     */
    public static native Class<?> classForName(String name, Class<?>... interfaces) throws ClassNotFoundException;
}
