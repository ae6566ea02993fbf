package java.lang;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Formatter;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

public final class String implements Serializable, Comparable<String>, CharSequence {
    public static final Comparator<String> CASE_INSENSITIVE_ORDER = (a, b) -> a.compareToIgnoreCase(b);

    final char[] value; // The evaluator relies on this being the first field.
    private int hash;

    public String() { value = new char[0]; }
    public String(String s) { value = s.value; }
    public String(StringBuilder s) { this(s.toString()); }
    public String(StringBuffer s) { this(s.toString()); }
    public String(char[] chars) { value = chars.clone(); }
    public String(byte[] bytes) { this(bytes, 0, bytes.length); }

    public String(byte[] bytes, int offset, int count) {
        checkCount(offset, count, bytes.length);
        value = Utf8.decode(bytes, offset, offset + count).value;
    }

    public String(char[] chars, int offset, int count) {
        checkCount(offset, count, chars.length);
        value = new char[count];
        System.arraycopy(chars, offset, value, 0, count);
    }

    /** Keeps the array rather than a copy. */
    private String(char[] chars, boolean owned) { value = chars; }

    private static void checkCount(int offset, int count, int length) {
        if (offset < 0 || count < 0 || offset > length - count) {
            throw new StringIndexOutOfBoundsException("offset " + offset + ", count " + count + ", length " + length);
        }
    }

    private void checkRange(int begin, int end) {
        if (begin < 0 || begin > end || end > value.length) {
            throw new StringIndexOutOfBoundsException("begin " + begin + ", end " + end + ", length " + value.length);
        }
    }

    public static String valueOf(Object o) { return o == null ? "null" : o.toString(); }
    public static String valueOf(char[] chars) { return new String(chars); }
    public static String valueOf(char[] chars, int offset, int count) { return new String(chars, offset, count); }
    public static String copyValueOf(char[] chars) { return new String(chars); }
    public static String valueOf(char c) { return new String(new char[] {c}, true); }
    public static String valueOf(boolean b) { return Boolean.toString(b); }
    public static String valueOf(int i) { return Long.toString(i, 10); }
    public static String valueOf(long i) { return Long.toString(i, 10); }
    public static String valueOf(float f) { return Float.toString(f); }
    public static String valueOf(double d) { return Double.toString(d); }
    public static String join(CharSequence glue, CharSequence... parts) { return join(glue, Arrays.asList(parts)); }

    public static String join(CharSequence glue, Iterable<? extends CharSequence> parts) {
        StringJoiner text = new StringJoiner(glue);
        for (CharSequence part : parts) text.add(part);
        return text.toString();
    }

    public native String intern();
    public native String toUpperCase();
    public native String toLowerCase();
    private static native int hashOf(String s);
    private static native boolean haveSameText(String a, String b);

    public int length() { return value.length; }
    public boolean isEmpty() { return value.length == 0; }
    public boolean isBlank() { return stripLeading().isEmpty(); }
    public String toString() { return this; }
    public char[] toCharArray() { return value.clone(); }
    public byte[] getBytes() { return Utf8.encode(this); }
    public String substring(int begin) { return substring(begin, value.length); }
    public CharSequence subSequence(int begin, int end) { return substring(begin, end); }
    public boolean contentEquals(CharSequence s) { return equals(s.toString()); }
    public boolean contains(CharSequence s) { return indexOf(s.toString(), 0) >= 0; }
    public boolean startsWith(String prefix) { return startsWith(prefix, 0); }
    public boolean endsWith(String suffix) { return startsWith(suffix, value.length - suffix.value.length); }
    public int indexOf(int c) { return indexOf(c, 0); }
    public int indexOf(String s) { return indexOf(s, 0); }
    public int lastIndexOf(int c) { return lastIndexOf(c, value.length); }
    public int lastIndexOf(String s) { return lastIndexOf(s, value.length); }
    public String strip() { return stripLeading().stripTrailing(); }

    public char charAt(int index) {
        if (index < 0 || index >= value.length) throw new StringIndexOutOfBoundsException(index);
        return value[index];
    }

    public int codePointAt(int index) {
        if (index < 0 || index >= value.length) {
            throw new StringIndexOutOfBoundsException("index " + index + ", length " + value.length);
        }
        char c = value[index];
        boolean pair = c >= 0xd800 && index + 1 < value.length && Character.isSurrogatePair(c, value[index + 1]);
        return pair ? Character.toCodePoint(c, value[index + 1]) : c;
    }

    public int codePointCount(int begin, int end) {
        if (begin < 0 || begin > end || end > value.length) throw new IndexOutOfBoundsException();
        int count = 0;
        for (int i = begin; i < end; i += Character.charCount(codePointAt(i))) count++;
        return count;
    }

    public void getChars(int begin, int end, char[] target, int at) {
        checkRange(begin, end);
        checkCount(at, end - begin, target.length);
        System.arraycopy(value, begin, target, at, end - begin);
    }

    public String substring(int begin, int end) {
        checkRange(begin, end);
        return end - begin == value.length ? this : begin == end ? "" : new String(value, begin, end - begin);
    }

    public int hashCode() {
        return hash != 0 ? hash : (hash = hashOf(this));
    }

    public boolean equals(Object o) {
        if (this == o) return true;
        return o instanceof String && haveSameText(this, (String) o);
    }

    public boolean equalsIgnoreCase(String s) {
        return s != null && s.value.length == value.length && compareToIgnoreCase(s) == 0;
    }

    public int compareTo(String s) {
        for (int i = 0, n = Math.min(value.length, s.value.length); i < n; i++) {
            if (value[i] != s.value[i]) return value[i] - s.value[i];
        }
        return value.length - s.value.length;
    }

    public int compareToIgnoreCase(String s) {
        for (int i = 0, n = Math.min(value.length, s.value.length); i < n; i++) {
            int a = codePointAt(i), b = s.codePointAt(i);
            if (a != b && fold(a) != fold(b)) return fold(a) - fold(b);
            if (a > 0xffff) i++;
        }
        return value.length - s.value.length;
    }

    private static int fold(int c) { return Character.toLowerCase(Character.toUpperCase(c)); }

    public boolean regionMatches(int at, String s, int from, int count) {
        return regionMatches(false, at, s, from, count);
    }

    public boolean regionMatches(boolean ignoreCase, int at, String s, int from, int count) {
        if (at < 0 || from < 0 || at > (long) value.length - count || from > (long) s.length() - count) return false;
        for (int i = 0; i < count; i++) {
            char a = value[at + i], b = s.value[from + i];
            if (a != b && !(ignoreCase && fold(a) == fold(b))) return false;
        }
        return true;
    }

    public boolean startsWith(String prefix, int at) {
        char[] wanted = prefix.value;
        if (at < 0 || at > value.length - wanted.length) return false;
        for (int i = 0; i < wanted.length; i++) {
            if (value[at + i] != wanted[i]) return false;
        }
        return true;
    }

    public int indexOf(int c, int from) {
        if (c > 0xffff) return Character.isValidCodePoint(c) ? indexOf(Character.toString(c), from) : -1;
        for (int i = Math.max(from, 0); i < value.length; i++) {
            if (value[i] == c) return i;
        }
        return -1;
    }

    public int lastIndexOf(int c, int from) {
        return Character.isValidCodePoint(c) ? lastIndexOf(Character.toString(c), from) : -1;
    }

    public int indexOf(String s, int from) {
        for (int i = Math.min(Math.max(from, 0), value.length); i <= value.length - s.value.length; i++) {
            if (startsWith(s, i)) return i;
        }
        return -1;
    }

    public int lastIndexOf(String s, int from) {
        for (int i = Math.min(from, value.length - s.value.length); i >= 0; i--) {
            if (startsWith(s, i)) return i;
        }
        return -1;
    }

    public String concat(String s) {
        if (s.isEmpty()) return this;
        char[] both = new char[value.length + s.value.length];
        System.arraycopy(value, 0, both, 0, value.length);
        System.arraycopy(s.value, 0, both, value.length, s.value.length);
        return new String(both, true);
    }

    public String repeat(int count) {
        if (count < 0) throw new IllegalArgumentException("count is negative: " + count);
        if ((long) value.length * count > Integer.MAX_VALUE) {
            throw new OutOfMemoryError("Required length exceeds implementation limit");
        }
        char[] all = new char[value.length * count];
        for (int at = 0; at < all.length; at += value.length) System.arraycopy(value, 0, all, at, value.length);
        return new String(all, true);
    }

    public String replace(char from, char to) {
        if (indexOf(from) < 0) return this;
        char[] chars = value.clone();
        for (int i = 0; i < chars.length; i++) {
            if (chars[i] == from) chars[i] = to;
        }
        return new String(chars, true);
    }

    public String replace(CharSequence target, CharSequence replacement) {
        String from = target.toString(), to = replacement.toString();
        StringBuilder text = new StringBuilder();
        int done = 0, step = Math.max(from.length(), 1);
        for (int at = indexOf(from); at >= 0; at = at == value.length ? -1 : indexOf(from, at + step)) {
            text.append(substring(done, at)).append(to);
            done = at + from.length();
        }
        return text.append(substring(done)).toString();
    }

    public String trim() {
        int begin = 0, end = value.length;
        while (begin < end && value[begin] <= ' ') begin++;
        while (begin < end && value[end - 1] <= ' ') end--;
        return substring(begin, end);
    }

    public String stripLeading() {
        int begin = 0;
        while (begin < value.length && Character.isWhitespace(value[begin])) begin++;
        return substring(begin);
    }

    public String stripTrailing() {
        int end = value.length;
        while (end > 0 && Character.isWhitespace(value[end - 1])) end--;
        return substring(0, end);
    }

    public String indent(int n) {
        StringBuilder text = new StringBuilder();
        String margin = " ".repeat(Math.max(n, 0));
        for (int at = 0, end; at < value.length; at = end + (startsWith("\r\n", end) ? 2 : 1)) {
            for (end = at; end < value.length && value[end] != '\n' && value[end] != '\r'; ) end++;
            for (int i = n; i < 0 && at < end && Character.isWhitespace(value[at]); i++) at++;
            text.append(margin).append(value, at, end - at).append('\n');
        }
        return text.toString();
    }

    public <R> R transform(Function<? super String, ? extends R> function) { return function.apply(this); }

    public static String format(String format, Object... args) {
        return new Formatter().format(format, args).toString();
    }

    public String formatted(Object... args) { return format(this, args); }
    public boolean matches(String regex) { return Pattern.matches(regex, this); }
    public String replaceAll(String regex, String with) { return matcher(regex).replaceAll(with); }
    public String replaceFirst(String regex, String with) { return matcher(regex).replaceFirst(with); }
    public String[] split(String regex) { return split(regex, 0); }
    public String[] split(String regex, int limit) { return Pattern.compile(regex).split(this, limit); }
    private Matcher matcher(String regex) { return Pattern.compile(regex).matcher(this); }
}
