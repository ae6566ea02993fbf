package java.io;

public abstract class Writer implements Appendable, Closeable, Flushable {
    protected Writer() {}

    public abstract void write(char[] chars, int offset, int count) throws IOException;
    public abstract void flush() throws IOException;
    public abstract void close() throws IOException;
    public void write(int c) throws IOException { write(new char[] {(char) c}, 0, 1); }
    public void write(char[] chars) throws IOException { write(chars, 0, chars.length); }
    public void write(String s) throws IOException { write(s, 0, s.length()); }
    public Writer append(char c) throws IOException { write(c); return this; }
    public Writer append(CharSequence s) throws IOException { write(String.valueOf(s)); return this; }

    public void write(String s, int offset, int count) throws IOException {
        write(s.substring(offset, offset + count).toCharArray(), 0, count);
    }

    public Writer append(CharSequence s, int start, int end) throws IOException {
        return append(String.valueOf(s).substring(start, end));
    }
}
