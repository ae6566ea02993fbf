package java.lang;

import java.util.Arrays;

abstract class AbstractStringBuilder implements Appendable, CharSequence {
    private char[] value;
    private int count;

    AbstractStringBuilder(int capacity) { value = new char[capacity]; }

    public int length() { return count; }
    public int capacity() { return value.length; }
    public char charAt(int index) { return value[checked(index)]; }
    public void setCharAt(int index, char c) { value[checked(index)] = c; }
    public String toString() { return new String(value, 0, count); }
    public String substring(int start) { return substring(start, count); }
    public CharSequence subSequence(int start, int end) { return substring(start, end); }
    public int indexOf(String s) { return toString().indexOf(s); }
    public int indexOf(String s, int from) { return toString().indexOf(s, from); }
    public int lastIndexOf(String s) { return toString().lastIndexOf(s); }
    public int lastIndexOf(String s, int from) { return toString().lastIndexOf(s, from); }
    public void trimToSize() { value = Arrays.copyOf(value, count); }

    public void ensureCapacity(int capacity) {
        if (capacity > value.length) value = Arrays.copyOf(value, Math.max(capacity, 2 * value.length + 2));
    }

    public void setLength(int length) {
        if (length < 0) throw new StringIndexOutOfBoundsException(length);
        ensureCapacity(length);
        while (count < length) value[count++] = 0;
        count = length;
    }

    public String substring(int start, int end) {
        checkRange(start, end);
        return new String(value, start, end - start);
    }

    final int checked(int index) {
        if (index >= 0 && index < count) return index;
        throw new StringIndexOutOfBoundsException("index " + index + ", length " + count);
    }

    private void checkRange(int start, int end) {
        if (start < 0 || start > end || end > count) {
            throw new StringIndexOutOfBoundsException("start " + start + ", end " + end + ", length " + count);
        }
    }

    static CharSequence part(CharSequence s, int start, int end) {
        if (s == null) s = "null";
        checkPart(start, end, s.length());
        return s.subSequence(start, end);
    }

    static String part(char[] chars, int offset, int count) {
        checkPart(offset, offset + count, chars.length);
        return new String(chars, offset, count);
    }

    private static void checkPart(int start, int end, int length) {
        if (start < 0 || start > end || end > length) {
            throw new IndexOutOfBoundsException("start " + start + ", end " + end + ", length " + length);
        }
    }

    final void add(char c) {
        if (count == value.length) ensureCapacity(count + 1);
        value[count++] = c;
    }

    final void add(String s) {
        int n = s.value.length;
        ensureCapacity(count + n);
        System.arraycopy(s.value, 0, value, count, n);
        count += n;
    }

    final void put(int offset, String s) {
        if (offset < 0 || offset > count) {
            throw new StringIndexOutOfBoundsException("offset " + offset + ", length " + count);
        }
        splice(offset, offset, s);
    }

    final void splice(int start, int end, String s) {
        end = Math.min(end, count);
        checkRange(start, end);
        int n = s.value.length, length = count - (end - start) + n;
        ensureCapacity(length);
        System.arraycopy(value, end, value, start + n, count - end);
        System.arraycopy(s.value, 0, value, start, n);
        count = length;
    }

    final void flip() {
        for (int i = 0, j = count - 1; i < j; i++, j--) swap(i, j);
        for (int i = 1; i < count; i++) {
            if (Character.isSurrogatePair(value[i], value[i - 1])) swap(i - 1, i++);
        }
    }

    private void swap(int i, int j) {
        char c = value[i];
        value[i] = value[j];
        value[j] = c;
    }
}
