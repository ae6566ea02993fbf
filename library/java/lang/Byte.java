package java.lang;

public final class Byte extends Number implements Comparable<Byte> {
    public static final byte MIN_VALUE = -128;
    public static final byte MAX_VALUE = 127;
    public static final int SIZE = 8;
    public static final int BYTES = SIZE / 8;
    public static final Class<Byte> TYPE = byte.class;
    private static final Byte[] CACHE = new Byte[256];

    private final byte value;

    public Byte(byte value) { this.value = value; }
    public Byte(String s) throws NumberFormatException { value = parseByte(s); }

    public static Byte valueOf(byte value) {
        Byte box = CACHE[value + 128];
        return box != null ? box : (CACHE[value + 128] = new Byte(value));
    }

    public static Byte valueOf(String s, int radix) throws NumberFormatException { return parseByte(s, radix); }
    public static byte parseByte(String s) throws NumberFormatException { return parseByte(s, 10); }
    public static Byte valueOf(String s) throws NumberFormatException { return parseByte(s); }
    public byte byteValue() { return value; }
    public short shortValue() { return value; }
    public int intValue() { return value; }
    public long longValue() { return value; }
    public float floatValue() { return value; }
    public double doubleValue() { return value; }
    public String toString() { return toString(value); }
    public int hashCode() { return hashCode(value); }
    public int compareTo(Byte other) { return compare(value, other.value); }
    public boolean equals(Object o) { return o instanceof Byte && value == ((Byte) o).value; }
    public static String toString(byte value) { return Long.toString(value); }
    public static int hashCode(byte value) { return value; }
    public static int compare(byte a, byte b) { return a - b; }
    public static int toUnsignedInt(byte value) { return value & 0xff; }

    public static byte parseByte(String s, int radix) throws NumberFormatException {
        int value = Integer.parseInt(s, radix);
        if (value == (byte) value) return (byte) value;
        throw new NumberFormatException("Value out of range. Value:\"" + s + "\" Radix:" + radix);
    }
}
