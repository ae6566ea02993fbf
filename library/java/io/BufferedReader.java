package java.io;

import java.util.Objects;

public class BufferedReader extends Reader {
    private final Reader in;
    private char[] buffer; // Null once closed.
    private int at, end;
    private boolean afterReturn;

    public BufferedReader(Reader in) { this(in, 8192); }

    public BufferedReader(Reader in, int size) {
        if (size <= 0) throw new IllegalArgumentException("Buffer size <= 0");
        this.in = Objects.requireNonNull(in);
        buffer = new char[size];
    }

    public int read() throws IOException { return fill() ? buffer[at++] : -1; }
    public boolean ready() throws IOException { return at < end || in.ready(); }

    public int read(char[] chars, int offset, int count) throws IOException {
        Objects.checkFromIndexSize(offset, count, chars.length);
        if (count == 0) return 0;
        if (!fill()) return -1;
        count = Math.min(count, end - at);
        System.arraycopy(buffer, at, chars, offset, count);
        at += count;
        return count;
    }

    public String readLine() throws IOException {
        if (!fill()) return null;
        StringBuilder line = new StringBuilder();
        do {
            int start = at;
            while (at < end && buffer[at] != '\n' && buffer[at] != '\r') at++;
            line.append(buffer, start, at - start);
            if (at < end) {
                afterReturn = buffer[at++] == '\r';
                break;
            }
        } while (fill());
        return line.toString();
    }

    public void close() throws IOException {
        buffer = null;
        in.close();
    }

    /** Makes a character available, unless the input has ended. */
    private boolean fill() throws IOException {
        if (buffer == null) throw new IOException("Stream closed");
        while (at == end) {
            int n = in.read(buffer, 0, buffer.length);
            if (n < 0) return false;
            at = 0;
            end = n;
        }
        boolean skip = afterReturn && buffer[at] == '\n';
        afterReturn = false;
        if (skip) at++;
        return !skip || fill();
    }
}
