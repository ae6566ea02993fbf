package java.lang;

import java.io.Serializable;

public final class StringBuilder extends AbstractStringBuilder
        implements Serializable, Comparable<StringBuilder>, CharSequence {
    public StringBuilder() { super(16); }
    public StringBuilder(int capacity) { super(capacity); }
    public StringBuilder(CharSequence s) { this(s.toString()); }

    public StringBuilder(String s) {
        super(s.length() + 16);
        add(s);
    }

    public int compareTo(StringBuilder other) { return toString().compareTo(other.toString()); }
    public StringBuilder append(String s) { add(s == null ? "null" : s); return this; }
    public StringBuilder append(char c) { add(c); return this; }
    public StringBuilder append(Object x) { return append(String.valueOf(x)); }
    public StringBuilder append(CharSequence x) { return append(String.valueOf(x)); }
    public StringBuilder append(char[] x) { return append(String.valueOf(x)); }
    public StringBuilder append(boolean x) { return append(String.valueOf(x)); }
    public StringBuilder append(int x) { return append(String.valueOf(x)); }
    public StringBuilder append(long x) { return append(String.valueOf(x)); }
    public StringBuilder append(float x) { return append(String.valueOf(x)); }
    public StringBuilder append(double x) { return append(String.valueOf(x)); }
    public StringBuilder append(StringBuffer x) { return append(String.valueOf(x)); }
    public StringBuilder append(char[] x, int offset, int count) { return append(part(x, offset, count)); }
    public StringBuilder append(CharSequence s, int start, int end) { return append(part(s, start, end)); }
    public StringBuilder appendCodePoint(int codePoint) { return append(Character.toChars(codePoint)); }
    public StringBuilder insert(int offset, String s) { put(offset, s == null ? "null" : s); return this; }
    public StringBuilder insert(int offset, Object x) { return insert(offset, String.valueOf(x)); }
    public StringBuilder insert(int offset, CharSequence x) { return insert(offset, String.valueOf(x)); }
    public StringBuilder insert(int offset, char[] x) { return insert(offset, String.valueOf(x)); }
    public StringBuilder insert(int offset, boolean x) { return insert(offset, String.valueOf(x)); }
    public StringBuilder insert(int offset, int x) { return insert(offset, String.valueOf(x)); }
    public StringBuilder insert(int offset, long x) { return insert(offset, String.valueOf(x)); }
    public StringBuilder insert(int offset, float x) { return insert(offset, String.valueOf(x)); }
    public StringBuilder insert(int offset, double x) { return insert(offset, String.valueOf(x)); }
    public StringBuilder insert(int offset, char x) { return insert(offset, String.valueOf(x)); }
    public StringBuilder replace(int start, int end, String s) { splice(start, end, s); return this; }
    public StringBuilder delete(int start, int end) { return replace(start, end, ""); }
    public StringBuilder deleteCharAt(int index) { return delete(checked(index), index + 1); }
    public StringBuilder reverse() { flip(); return this; }
}
