package java.lang;

import java.io.Serializable;

public final class StringBuffer extends AbstractStringBuilder
        implements Serializable, Comparable<StringBuffer>, CharSequence {
    public StringBuffer() { super(16); }
    public StringBuffer(int capacity) { super(capacity); }
    public StringBuffer(CharSequence s) { this(s.toString()); }

    public StringBuffer(String s) {
        super(s.length() + 16);
        add(s);
    }

    public int compareTo(StringBuffer other) { return toString().compareTo(other.toString()); }
    public StringBuffer append(String s) { add(s == null ? "null" : s); return this; }
    public StringBuffer append(char c) { add(c); return this; }
    public StringBuffer append(Object x) { return append(String.valueOf(x)); }
    public StringBuffer append(CharSequence x) { return append(String.valueOf(x)); }
    public StringBuffer append(char[] x) { return append(String.valueOf(x)); }
    public StringBuffer append(boolean x) { return append(String.valueOf(x)); }
    public StringBuffer append(int x) { return append(String.valueOf(x)); }
    public StringBuffer append(long x) { return append(String.valueOf(x)); }
    public StringBuffer append(float x) { return append(String.valueOf(x)); }
    public StringBuffer append(double x) { return append(String.valueOf(x)); }
    public StringBuffer append(StringBuffer x) { return append(String.valueOf(x)); }
    public StringBuffer append(char[] x, int offset, int count) { return append(part(x, offset, count)); }
    public StringBuffer append(CharSequence s, int start, int end) { return append(part(s, start, end)); }
    public StringBuffer appendCodePoint(int codePoint) { return append(Character.toChars(codePoint)); }
    public StringBuffer insert(int offset, String s) { put(offset, s == null ? "null" : s); return this; }
    public StringBuffer insert(int offset, Object x) { return insert(offset, String.valueOf(x)); }
    public StringBuffer insert(int offset, CharSequence x) { return insert(offset, String.valueOf(x)); }
    public StringBuffer insert(int offset, char[] x) { return insert(offset, String.valueOf(x)); }
    public StringBuffer insert(int offset, boolean x) { return insert(offset, String.valueOf(x)); }
    public StringBuffer insert(int offset, int x) { return insert(offset, String.valueOf(x)); }
    public StringBuffer insert(int offset, long x) { return insert(offset, String.valueOf(x)); }
    public StringBuffer insert(int offset, float x) { return insert(offset, String.valueOf(x)); }
    public StringBuffer insert(int offset, double x) { return insert(offset, String.valueOf(x)); }
    public StringBuffer insert(int offset, char x) { return insert(offset, String.valueOf(x)); }
    public StringBuffer replace(int start, int end, String s) { splice(start, end, s); return this; }
    public StringBuffer delete(int start, int end) { return replace(start, end, ""); }
    public StringBuffer deleteCharAt(int index) { return delete(checked(index), index + 1); }
    public StringBuffer reverse() { flip(); return this; }
}
