package javagi.runtime;

/** Loading would make the program break a well-formedness criterion. */
public class JavaGIError extends Error {
    public JavaGIError(String message) { super(message); }
}
