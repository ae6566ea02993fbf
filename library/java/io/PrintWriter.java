package java.io;

import java.util.Formatter;
import java.util.Objects;

public class PrintWriter extends Writer {
    protected Writer out;
    private final boolean autoFlush;
    private boolean failed;

    public PrintWriter(Writer out) { this(out, false); }
    public PrintWriter(OutputStream out) { this(out, false); }
    public PrintWriter(OutputStream out, boolean autoFlush) { this(new OutputStreamWriter(out), autoFlush); }

    public PrintWriter(Writer out, boolean autoFlush) {
        this.out = Objects.requireNonNull(out);
        this.autoFlush = autoFlush;
    }

    public void write(int c) { write(new char[] {(char) c}, 0, 1); }
    public void write(char[] chars) { write(chars, 0, chars.length); }
    public void write(String s) { write(s, 0, s.length()); }
    public void write(String s, int offset, int count) { write(s.toCharArray(), offset, count); }
    public void print(String s) { write(s == null ? "null" : s); }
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
    public PrintWriter append(char c) { print(c); return this; }
    public PrintWriter append(CharSequence s) { print(String.valueOf(s)); return this; }

    public PrintWriter append(CharSequence s, int start, int end) {
        return append(String.valueOf(s).substring(start, end));
    }

    public void println() {
        try {
            open().write('\n');
            if (autoFlush) out.flush();
        } catch (IOException e) {
            failed = true;
        }
    }

    public void write(char[] chars, int offset, int count) {
        try {
            open().write(chars, offset, count);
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

    private Writer open() throws IOException {
        if (out == null) throw new IOException("Stream closed");
        return out;
    }

    public PrintWriter printf(String format, Object... args) { return format(format, args); }

    public PrintWriter format(String format, Object... args) {
        new Formatter(this).format(format, args);
        if (autoFlush) flush();
        return this;
    }
}
