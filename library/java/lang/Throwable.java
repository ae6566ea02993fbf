package java.lang;

import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

public class Throwable implements Serializable {
    private final String message;
    private Throwable cause = this; // Itself until set.
    private Throwable[] suppressed = {}; // Null if suppression is off.
    private StackTraceElement[] trace = {}; // Null if not writable.

    public Throwable() { this((String) null); }
    public Throwable(Throwable cause) { this(cause == null ? null : cause.toString(), cause); }
    public Throwable(String message, Throwable cause) { this(message, cause, true, true); }

    public Throwable(String message) {
        fillInStackTrace();
        this.message = message;
    }

    protected Throwable(String message, Throwable cause, boolean suppression, boolean writableTrace) {
        if (writableTrace) fillInStackTrace();
        else trace = null;
        if (!suppression) suppressed = null;
        this.message = message;
        this.cause = cause;
    }

    /** The callers, innermost first, without fillInStackTrace and the constructors of the throwable. */
    private static native StackTraceElement[] currentTrace(Throwable thrown);

    public String getMessage() { return message; }
    public String getLocalizedMessage() { return getMessage(); }
    public Throwable getCause() { return cause == this ? null : cause; }
    public StackTraceElement[] getStackTrace() { return trace == null ? new StackTraceElement[0] : trace.clone(); }
    public final Throwable[] getSuppressed() { return suppressed == null ? new Throwable[0] : suppressed.clone(); }
    public void printStackTrace() { printStackTrace(System.err); }
    public void printStackTrace(PrintStream out) { out.print(report()); }
    public void printStackTrace(PrintWriter out) { out.print(report()); }

    public Throwable fillInStackTrace() {
        if (trace != null) trace = currentTrace(this);
        return this;
    }

    public void setStackTrace(StackTraceElement[] frames) {
        for (StackTraceElement frame : frames) Objects.requireNonNull(frame);
        if (trace != null) trace = frames.clone();
    }

    public Throwable initCause(Throwable cause) {
        if (this.cause != this) {
            throw new IllegalStateException("Can't overwrite cause with " + Objects.toString(cause, "a null"), this);
        }
        if (cause == this) throw new IllegalArgumentException("Self-causation not permitted", this);
        this.cause = cause;
        return this;
    }

    public final void addSuppressed(Throwable other) {
        if (other == this) throw new IllegalArgumentException("Self-suppression not permitted", other);
        Objects.requireNonNull(other, "Cannot suppress a null exception.");
        if (suppressed == null) return;
        suppressed = Arrays.copyOf(suppressed, suppressed.length + 1);
        suppressed[suppressed.length - 1] = other;
    }

    public String toString() {
        String text = getLocalizedMessage();
        return text == null ? getClass().getName() : getClass().getName() + ": " + text;
    }

    private String report() {
        StringBuilder text = new StringBuilder();
        report(text, "", "", new StackTraceElement[0], new ArrayList<Throwable>());
        return text.toString();
    }

    private void report(
            StringBuilder text, String indent, String caption, StackTraceElement[] outer, List<Throwable> seen) {
        text.append(indent).append(caption);
        for (Throwable earlier : seen) {
            if (earlier == this) {
                text.append("[CIRCULAR REFERENCE: " + this + "]\n");
                return;
            }
        }
        seen.add(this);
        text.append(this).append('\n');
        StackTraceElement[] frames = getStackTrace();
        int own = frames.length;
        for (int i = outer.length; own > 0 && i > 0 && frames[own - 1].equals(outer[i - 1]); i--) own--;
        for (int i = 0; i < own; i++) text.append(indent + "\tat " + frames[i] + "\n");
        if (own < frames.length) text.append(indent + "\t... " + (frames.length - own) + " more\n");
        for (Throwable other : getSuppressed()) other.report(text, indent + "\t", "Suppressed: ", frames, seen);
        if (getCause() != null) getCause().report(text, indent, "Caused by: ", frames, seen);
    }
}
