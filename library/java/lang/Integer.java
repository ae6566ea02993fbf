package java.lang;

public final class Integer extends Number implements Comparable<Integer> {
    public static final int MIN_VALUE = 0x80000000;
    public static final int MAX_VALUE = 0x7fffffff;
    public static final int SIZE = 32;
    public static final int BYTES = SIZE / 8;
    public static final Class<Integer> TYPE = int.class;
    private static final Integer[] CACHE = new Integer[256];

    private final int value;

    public Integer(int value) { this.value = value; }
    public Integer(String s) throws NumberFormatException { value = parseInt(s); }

    public static Integer valueOf(int value) {
        if (value < -128 || value > 127) return new Integer(value);
        Integer box = CACHE[value + 128];
        return box != null ? box : (CACHE[value + 128] = new Integer(value));
    }

    public static Integer valueOf(String s, int radix) throws NumberFormatException { return parseInt(s, radix); }
    public static int parseInt(String s) throws NumberFormatException { return parseInt(s, 10); }
    public static Integer valueOf(String s) throws NumberFormatException { return parseInt(s); }
    public byte byteValue() { return (byte) value; }
    public short shortValue() { return (short) value; }
    public int intValue() { return value; }
    public long longValue() { return value; }
    public float floatValue() { return value; }
    public double doubleValue() { return value; }
    public String toString() { return toString(value); }
    public int hashCode() { return hashCode(value); }
    public int compareTo(Integer other) { return compare(value, other.value); }
    public boolean equals(Object o) { return o instanceof Integer && value == ((Integer) o).value; }
    public static int sum(int a, int b) { return a + b; }
    public static int max(int a, int b) { return Math.max(a, b); }
    public static int min(int a, int b) { return Math.min(a, b); }
    public static int compare(int a, int b) { return a < b ? -1 : a == b ? 0 : 1; }
    public static int compareUnsigned(int a, int b) { return compare(a + MIN_VALUE, b + MIN_VALUE); }
    public static int signum(int i) { return compare(i, 0); }
    public static int highestOneBit(int i) { return i & (MIN_VALUE >>> numberOfLeadingZeros(i)); }
    public static int lowestOneBit(int i) { return i & -i; }
    public static int numberOfTrailingZeros(int i) { return SIZE - numberOfLeadingZeros(~i & (i - 1)); }
    public static int rotateLeft(int i, int distance) { return i << distance | i >>> -distance; }
    public static int rotateRight(int i, int distance) { return i >>> distance | i << -distance; }
    public static int hashCode(int value) { return value; }
    public static String toString(int i) { return Long.toString(i, 10); }
    public static String toString(int i, int radix) { return Long.toString(i, radix); }
    public static long toUnsignedLong(int i) { return i & 0xffffffffL; }
    public static String toUnsignedString(int i) { return Long.toString(toUnsignedLong(i)); }
    public static String toHexString(int i) { return Long.toHexString(toUnsignedLong(i)); }
    public static String toOctalString(int i) { return Long.toOctalString(toUnsignedLong(i)); }
    public static String toBinaryString(int i) { return Long.toBinaryString(toUnsignedLong(i)); }
    public static int divideUnsigned(int a, int b) { return (int) (toUnsignedLong(a) / toUnsignedLong(b)); }
    public static int remainderUnsigned(int a, int b) { return (int) (toUnsignedLong(a) % toUnsignedLong(b)); }
    public static int bitCount(int i) { return Long.bitCount(toUnsignedLong(i)); }
    public static int numberOfLeadingZeros(int i) { return Long.numberOfLeadingZeros(toUnsignedLong(i)) - 32; }
    public static int reverse(int i) { return (int) (Long.reverse(i) >>> 32); }

    public static Integer decode(String s) throws NumberFormatException { return (int) Long.decode(s, MIN_VALUE); }
    public static int parseUnsignedInt(String s) throws NumberFormatException { return parseUnsignedInt(s, 10); }

    public static int parseUnsignedInt(String s, int radix) throws NumberFormatException {
        if (s != null && s.startsWith("-")) {
            throw new NumberFormatException("Illegal leading minus sign on unsigned string " + s + ".");
        }
        long value = Long.parseLong(s, radix);
        if (value >> 32 != 0) throw new NumberFormatException("String value " + s + " exceeds range of unsigned int.");
        return (int) value;
    }

    public static int parseInt(String s, int radix) throws NumberFormatException {
        return (int) Long.parse(s, radix, MIN_VALUE);
    }
}
