package java.io;

import java.util.Objects;

public class StringReader extends Reader {
    private String text; // Null once closed.
    private int at;

    public StringReader(String text) { this.text = Objects.requireNonNull(text); }

    public void close() { text = null; }

    public boolean ready() throws IOException {
        if (text == null) throw new IOException("Stream closed");
        return true;
    }

    public int read(char[] chars, int offset, int count) throws IOException {
        ready();
        Objects.checkFromIndexSize(offset, count, chars.length);
        if (count > 0 && at == text.length()) return -1;
        count = Math.min(count, text.length() - at);
        text.getChars(at, at += count, chars, offset);
        return count;
    }
}
