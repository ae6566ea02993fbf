package java.io;

import java.util.Formatter;
import java.util.Objects;

public class PrintStream extends FilterOutputStream implements Appendable, Closeable {
    private final boolean autoFlush;
    private boolean failed;
    private char heldSurrogate;

    public PrintStream(OutputStream out) { this(out, false); }

    public PrintStream(OutputStream out, boolean autoFlush) {
        super(Objects.requireNonNull(out, "Null output stream"));
        this.autoFlush = autoFlush;
    }

    public void print(String s) { emit(s == null ? "null" : s); }
    public void println() { emit("\n"); }
    public void print(boolean x) { print(String.valueOf(x)); }
    public void print(char x) { print(String.valueOf(x)); }
    public void print(int x) { print(String.valueOf(x)); }
    public void print(long x) { print(String.valueOf(x)); }
    public void print(float x) { print(String.valueOf(x)); }
    public void print(double x) { print(String.valueOf(x)); }
    public void print(char[] x) { print(String.valueOf(x)); }
    public void print(Object x) { print(String.valueOf(x)); }
    public void println(boolean x) { println(String.valueOf(x)); }
    public void println(char x) { println(String.valueOf(x)); }
    public void println(int x) { println(String.valueOf(x)); }
    public void println(long x) { println(String.valueOf(x)); }
    public void println(float x) { println(String.valueOf(x)); }
    public void println(double x) { println(String.valueOf(x)); }
    public void println(char[] x) { println(String.valueOf(x)); }
    public void println(Object x) { println(String.valueOf(x)); }
    public void println(String s) { print(s); println(); }
    public PrintStream append(char c) { print(c); return this; }
    public PrintStream append(CharSequence s) { print(String.valueOf(s)); return this; }

    public PrintStream append(CharSequence s, int start, int end) {
        return append(String.valueOf(s).substring(start, end));
    }

    private void emit(String s) {
        // A surrogate pair may arrive in two calls.
        if (heldSurrogate != 0) s = heldSurrogate + s;
        int last = s.length() - 1;
        heldSurrogate = last >= 0 && Character.isHighSurrogate(s.charAt(last)) ? s.charAt(last) : 0;
        byte[] bytes = (heldSurrogate == 0 ? s : s.substring(0, last)).getBytes();
        write(bytes, 0, bytes.length);
    }

    public void write(int b) {
        try {
            open().write(b);
            if (autoFlush && b == '\n') out.flush();
        } catch (IOException e) {
            failed = true;
        }
    }

    public void write(byte[] bytes, int offset, int count) {
        try {
            open().write(bytes, offset, count);
            if (autoFlush) out.flush();
        } catch (IOException e) {
            failed = true;
        }
    }

    public void flush() {
        try {
            open().flush();
        } catch (IOException e) {
            failed = true;
        }
    }

    public void close() {
        try {
            if (out != null) out.close();
            out = null;
        } catch (IOException e) {
            failed = true;
        }
    }

    public boolean checkError() {
        if (out != null) flush();
        return failed;
    }

    private OutputStream open() throws IOException {
        if (out == null) throw new IOException("Stream closed");
        return out;
    }

    public PrintStream printf(String format, Object... args) { return format(format, args); }

    public PrintStream format(String format, Object... args) {
        new Formatter((Appendable) this).format(format, args);
        return this;
    }
}
