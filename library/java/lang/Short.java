package java.lang;

public final class Short extends Number implements Comparable<Short> {
    public static final short MIN_VALUE = -32768;
    public static final short MAX_VALUE = 32767;
    public static final int SIZE = 16;
    public static final int BYTES = SIZE / 8;
    public static final Class<Short> TYPE = short.class;
    private static final Short[] CACHE = new Short[256];

    private final short value;

    public Short(short value) { this.value = value; }
    public Short(String s) throws NumberFormatException { value = parseShort(s); }

    public static Short valueOf(short value) {
        if (value < -128 || value > 127) return new Short(value);
        Short box = CACHE[value + 128];
        return box != null ? box : (CACHE[value + 128] = new Short(value));
    }

    public static Short valueOf(String s, int radix) throws NumberFormatException { return parseShort(s, radix); }
    public static short parseShort(String s) throws NumberFormatException { return parseShort(s, 10); }
    public static Short valueOf(String s) throws NumberFormatException { return parseShort(s); }
    public byte byteValue() { return (byte) value; }
    public short shortValue() { return value; }
    public int intValue() { return value; }
    public long longValue() { return value; }
    public float floatValue() { return value; }
    public double doubleValue() { return value; }
    public String toString() { return toString(value); }
    public int hashCode() { return hashCode(value); }
    public int compareTo(Short other) { return compare(value, other.value); }
    public boolean equals(Object o) { return o instanceof Short && value == ((Short) o).value; }
    public static String toString(short value) { return Long.toString(value); }
    public static int hashCode(short value) { return value; }
    public static int compare(short a, short b) { return a - b; }
    public static int toUnsignedInt(short value) { return value & 0xffff; }

    public static short parseShort(String s, int radix) throws NumberFormatException {
        int value = Integer.parseInt(s, radix);
        if (value == (short) value) return (short) value;
        throw new NumberFormatException("Value out of range. Value:\"" + s + "\" Radix:" + radix);
    }
}
