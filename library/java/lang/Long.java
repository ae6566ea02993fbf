package java.lang;

public final class Long extends Number implements Comparable<Long> {
    public static final long MIN_VALUE = 0x8000000000000000L;
    public static final long MAX_VALUE = 0x7fffffffffffffffL;
    public static final int SIZE = 64;
    public static final int BYTES = SIZE / 8;
    public static final Class<Long> TYPE = long.class;
    private static final Long[] CACHE = new Long[256];

    private final long value;

    public Long(long value) { this.value = value; }
    public Long(String s) throws NumberFormatException { value = parseLong(s); }

    public static Long valueOf(long value) {
        if (value < -128 || value > 127) return new Long(value);
        Long box = CACHE[(int) value + 128];
        return box != null ? box : (CACHE[(int) value + 128] = new Long(value));
    }

    public static Long valueOf(String s, int radix) throws NumberFormatException { return parseLong(s, radix); }
    public static long parseLong(String s) throws NumberFormatException { return parseLong(s, 10); }
    public static Long valueOf(String s) throws NumberFormatException { return parseLong(s); }
    public byte byteValue() { return (byte) value; }
    public short shortValue() { return (short) value; }
    public int intValue() { return (int) value; }
    public long longValue() { return value; }
    public float floatValue() { return value; }
    public double doubleValue() { return value; }
    public String toString() { return toString(value); }
    public int hashCode() { return hashCode(value); }
    public int compareTo(Long other) { return compare(value, other.value); }
    public boolean equals(Object o) { return o instanceof Long && value == ((Long) o).value; }
    public static long sum(long a, long b) { return a + b; }
    public static long max(long a, long b) { return Math.max(a, b); }
    public static long min(long a, long b) { return Math.min(a, b); }
    public static int compare(long a, long b) { return a < b ? -1 : a == b ? 0 : 1; }
    public static int compareUnsigned(long a, long b) { return compare(a + MIN_VALUE, b + MIN_VALUE); }
    public static int signum(long i) { return compare(i, 0); }
    public static long highestOneBit(long i) { return i & (MIN_VALUE >>> numberOfLeadingZeros(i)); }
    public static long lowestOneBit(long i) { return i & -i; }
    public static int numberOfTrailingZeros(long i) { return SIZE - numberOfLeadingZeros(~i & (i - 1)); }
    public static long rotateLeft(long i, int distance) { return i << distance | i >>> -distance; }
    public static long rotateRight(long i, int distance) { return i >>> distance | i << -distance; }
    public static int hashCode(long value) { return (int) (value ^ value >>> 32); }
    public static String toString(long i) { return toString(i, 10); }
    public static String toHexString(long i) { return unsigned(i, 4); }
    public static String toOctalString(long i) { return unsigned(i, 3); }
    public static String toBinaryString(long i) { return unsigned(i, 1); }

    public static String toString(long i, int radix) {
        if (radix < 2 || radix > 36) radix = 10;
        char[] text = new char[radix < 10 ? 65 : 20];
        int at = text.length;
        long rest = i < 0 ? i : -i; // Negative, so that MIN_VALUE fits.
        do {
            int digit = (int) -(rest % radix);
            text[--at] = (char) (digit < 10 ? '0' + digit : 'a' + digit - 10);
            rest /= radix;
        } while (rest != 0);
        if (i < 0) text[--at] = '-';
        return new String(text, at, text.length - at);
    }

    public static String toUnsignedString(long i) { return toUnsignedString(i, 10); }

    public static String toUnsignedString(long i, int radix) {
        if (i >= 0) return toString(i, radix);
        if (radix < 2 || radix > 36) radix = 10;
        long quotient = (i >>> 1) / radix << 1;
        if (i - quotient * radix >= radix) quotient++;
        return toString(quotient, radix) + toString(i - quotient * radix, radix);
    }

    private static String unsigned(long i, int bits) {
        char[] text = new char[64];
        int at = 64;
        do {
            text[--at] = Character.forDigit((int) i & ((1 << bits) - 1), 16);
            i >>>= bits;
        } while (i != 0);
        return new String(text, at, 64 - at);
    }

    public static long parseLong(String s, int radix) throws NumberFormatException {
        return parse(s, radix, MIN_VALUE);
    }

    static long parse(String s, int radix, long min) {
        if (s == null) throw new NumberFormatException("Cannot parse null string");
        if (radix < 2) throw new NumberFormatException("radix " + radix + " less than Character.MIN_RADIX");
        if (radix > 36) throw new NumberFormatException("radix " + radix + " greater than Character.MAX_RADIX");
        boolean negative = s.startsWith("-");
        int at = negative || s.startsWith("+") ? 1 : 0;
        if (at == s.length()) throw malformed(s, radix);
        long limit = negative ? min : min + 1, sum = 0;
        for (; at < s.length(); at++) {
            int digit = Character.digit(s.charAt(at), radix);
            if (digit < 0 || sum < limit / radix || sum * radix < limit + digit) throw malformed(s, radix);
            sum = sum * radix - digit;
        }
        return negative ? sum : -sum;
    }

    public static Long decode(String s) throws NumberFormatException { return decode(s, MIN_VALUE); }

    static long decode(String s, long min) {
        if (s.isEmpty()) throw new NumberFormatException("Zero length string");
        boolean negative = s.startsWith("-");
        String rest = s.substring(negative || s.startsWith("+") ? 1 : 0);
        int prefix = rest.startsWith("0x") || rest.startsWith("0X") ? 2 : rest.startsWith("#") ? 1 : 0;
        int radix = prefix > 0 ? 16 : rest.startsWith("0") && rest.length() > 1 ? 8 : 10;
        String digits = rest.substring(radix == 8 ? 1 : prefix);
        if (digits.startsWith("-") || digits.startsWith("+")) {
            throw new NumberFormatException("Sign character in wrong position");
        }
        return parse(negative ? "-" + digits : digits, radix, min);
    }

    static NumberFormatException malformed(String s, int radix) {
        String note = radix == 10 ? "" : " under radix " + radix;
        return new NumberFormatException("For input string: \"" + s + "\"" + note);
    }

    public static int bitCount(long i) {
        int count = 0;
        for (; i != 0; i &= i - 1) count++;
        return count;
    }

    public static int numberOfLeadingZeros(long i) {
        if (i == 0) return 64;
        int count = 0;
        for (int step = 32; step > 0; step >>= 1) {
            if (i << count >>> (64 - step) == 0) count += step;
        }
        return count;
    }

    public static long reverse(long i) {
        long reversed = 0;
        for (int n = 0; n < 64; n++, i >>>= 1) reversed = reversed << 1 | i & 1;
        return reversed;
    }
}
