package java.util;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringReader;
import java.util.function.Consumer;
import java.util.function.Function;

/** Lines, and tokens between white space. */
public final class Scanner implements Iterator<String>, Closeable {
    private final Reader in;
    private final char[] chunk = new char[1024];
    private final StringBuilder text = new StringBuilder();
    private int at;
    private boolean ended, closed;
    private IOException failure;

    public Scanner(InputStream in) { this.in = new InputStreamReader(in); }
    public Scanner(String text) { in = new StringReader(text); }

    public IOException ioException() { return failure; }
    public void remove() { throw new UnsupportedOperationException(); }
    public boolean hasNextLine() { return peek(0) >= 0; }
    public boolean hasNext() { return peek(tokenStart()) >= 0; }
    public boolean hasNextByte() { return fits(s -> Byte.parseByte(s)); }
    public boolean hasNextShort() { return fits(s -> Short.parseShort(s)); }
    public boolean hasNextInt() { return fits(s -> Integer.parseInt(s)); }
    public boolean hasNextLong() { return fits(s -> Long.parseLong(s)); }
    public boolean hasNextFloat() { return fits(s -> decimal(s)); }
    public boolean hasNextDouble() { return fits(s -> decimal(s)); }
    public boolean hasNextBoolean() { return fits(s -> truth(s)); }
    public String next() { return take(s -> s); }
    public byte nextByte() { return take(s -> Byte.valueOf(s)); }
    public short nextShort() { return take(s -> Short.valueOf(s)); }
    public int nextInt() { return take(s -> Integer.valueOf(s)); }
    public long nextLong() { return take(s -> Long.valueOf(s)); }
    public float nextFloat() { return take(s -> Float.valueOf(unsuffixed(s))); }
    public double nextDouble() { return take(s -> decimal(s)); }
    public boolean nextBoolean() { return take(s -> truth(s)); }

    public String nextLine() {
        if (!hasNextLine()) throw new NoSuchElementException("No line found");
        int n = 0, c;
        while ((c = peek(n)) >= 0 && c != '\n' && c != '\r' && c != 0x85 && c != 0x2028 && c != 0x2029) n++;
        String line = text.substring(at, at + n);
        int next = n + (c < 0 ? 0 : c == '\r' && peek(n + 1) == '\n' ? 2 : 1);
        at += next;
        return line;
    }

    public void close() {
        try {
            if (!closed) in.close();
        } catch (IOException e) {
            failure = e;
        }
        closed = true;
    }

    private static Double decimal(String s) { return Double.valueOf(unsuffixed(s)); }

    private static String unsuffixed(String s) {
        if ("fFdD".indexOf(s.charAt(s.length() - 1)) >= 0) throw new NumberFormatException();
        return s;
    }

    private static Boolean truth(String s) {
        if (!s.equalsIgnoreCase("true") && !s.equalsIgnoreCase("false")) throw new NumberFormatException();
        return Boolean.valueOf(s);
    }

    private boolean fits(Consumer<String> parser) {
        try {
            if (!hasNext()) return false;
            parser.accept(token(tokenStart()));
            return true;
        } catch (NumberFormatException e) {
            return false;
        }
    }

    private <T> T take(Function<String, T> parser) {
        int start = tokenStart();
        at += start;
        String token = token(0);
        if (token.isEmpty()) throw new NoSuchElementException();
        try {
            T value = parser.apply(token);
            at += token.length();
            return value;
        } catch (NumberFormatException e) {
            throw new InputMismatchException(token.matches("[-+]?\\d+") ? e.getMessage() : null);
        }
    }

    private int tokenStart() {
        int n = 0;
        while (Character.isWhitespace(peek(n))) n++;
        return n;
    }

    private String token(int start) {
        int end = start;
        for (int c; (c = peek(end)) >= 0 && !Character.isWhitespace(c); ) end++;
        return text.substring(at + start, at + end);
    }

    /** The character that far past the position, or -1. It may move the buffer, and so change `at`. */
    private int peek(int ahead) {
        if (closed) throw new IllegalStateException("Scanner closed");
        while (at + ahead >= text.length()) {
            if (ended) return -1;
            text.delete(0, at);
            at = 0;
            try {
                int n = in.read(chunk, 0, chunk.length);
                if (n < 0) ended = true;
                else text.append(chunk, 0, n);
            } catch (IOException e) {
                failure = e;
                ended = true;
            }
        }
        return text.charAt(at + ahead);
    }
}
