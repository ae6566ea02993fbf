package java.io;

import java.util.Objects;

public class BufferedWriter extends Writer {
    private final Writer out;
    private char[] buffer; // Null once closed.
    private int end;

    public BufferedWriter(Writer out) { this(out, 8192); }

    public BufferedWriter(Writer out, int size) {
        this.out = Objects.requireNonNull(out);
        if (size <= 0) throw new IllegalArgumentException("Buffer size <= 0");
        buffer = new char[size];
    }

    public void newLine() throws IOException { write(System.lineSeparator()); }
    public void flush() throws IOException { drain(); out.flush(); }

    public void write(int c) throws IOException {
        checkOpen();
        if (end == buffer.length) drain();
        buffer[end++] = (char) c;
    }

    public void write(char[] chars, int offset, int count) throws IOException {
        checkOpen();
        Objects.checkFromIndexSize(offset, count, chars.length);
        if (count < buffer.length) {
            copy(new String(chars, offset, count), 0, count);
        } else {
            drain();
            out.write(chars, offset, count);
        }
    }

    public void write(String s, int offset, int count) throws IOException {
        checkOpen();
        copy(s, offset, offset + count);
    }

    public void close() throws IOException {
        if (buffer == null) return;
        try (Writer closed = out) {
            drain();
        } finally {
            buffer = null;
        }
    }

    private void checkOpen() throws IOException {
        if (buffer == null) throw new IOException("Stream closed");
    }

    private void copy(String s, int from, int to) throws IOException {
        while (from < to) {
            int count = Math.min(to - from, buffer.length - end);
            s.getChars(from, from + count, buffer, end);
            from += count;
            end += count;
            if (end == buffer.length) drain();
        }
    }

    private void drain() throws IOException {
        checkOpen();
        if (end > 0) out.write(buffer, 0, end);
        end = 0;
    }
}
