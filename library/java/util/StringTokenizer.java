package java.util;

public class StringTokenizer implements Enumeration<Object> {
    private final String text;
    private final boolean returnsDelimiters;
    private String delimiters;
    private int at;

    public StringTokenizer(String text) { this(text, " \t\n\r\f"); }
    public StringTokenizer(String text, String delimiters) { this(text, delimiters, false); }

    public StringTokenizer(String text, String delimiters, boolean returnsDelimiters) {
        this.text = Objects.requireNonNull(text);
        this.delimiters = delimiters;
        this.returnsDelimiters = returnsDelimiters;
    }

    public boolean hasMoreTokens() { return start(at) < text.length(); }
    public boolean hasMoreElements() { return hasMoreTokens(); }
    public Object nextElement() { return nextToken(); }
    public String nextToken(String delimiters) { this.delimiters = delimiters; return nextToken(); }

    public String nextToken() {
        int start = at = start(at);
        if (start == text.length()) throw new NoSuchElementException();
        at = end(start);
        return text.substring(start, at);
    }

    public int countTokens() {
        int count = 0;
        for (int i = start(at); i < text.length(); i = start(end(i))) count++;
        return count;
    }

    private int start(int from) { return returnsDelimiters ? from : skip(from, true); }

    private int end(int start) {
        int end = skip(start, false);
        return end > start ? end : start + Character.charCount(text.codePointAt(start));
    }

    /** Passes a run of delimiters, or of other characters. */
    private int skip(int i, boolean delimiter) {
        for (int c; i < text.length() && delimiters.indexOf(c = text.codePointAt(i)) >= 0 == delimiter; ) {
            i += Character.charCount(c);
        }
        return i;
    }
}
