package java.io;

import java.util.Objects;

public class OutputStreamWriter extends Writer {
    private final OutputStream out;
    private final StringBuilder pending = new StringBuilder();
    private boolean closed;

    public OutputStreamWriter(OutputStream out) { this.out = Objects.requireNonNull(out); }

    public void write(char[] chars, int offset, int count) throws IOException {
        if (closed) throw new IOException("Stream closed");
        if (pending.append(chars, offset, count).length() >= 8192) flush();
    }

    public void flush() throws IOException {
        if (closed) throw new IOException("Stream closed");
        int end = pending.length();
        if (end > 0 && Character.isHighSurrogate(pending.charAt(end - 1))) end--;
        out.write(pending.substring(0, end).getBytes());
        pending.delete(0, end);
        out.flush();
    }

    public void close() throws IOException {
        if (closed) return;
        closed = true;
        out.write(pending.toString().getBytes());
        out.flush();
        out.close();
    }
}
