package java.lang;

public final class Float extends Number implements Comparable<Float> {
    public static final float POSITIVE_INFINITY = 1.0f / 0.0f;
    public static final float NEGATIVE_INFINITY = -1.0f / 0.0f;
    public static final float NaN = 0.0f / 0.0f;
    public static final float MAX_VALUE = 3.4028235e38f;
    public static final float MIN_VALUE = 1.4e-45f;
    public static final float MIN_NORMAL = 1.17549435e-38f;
    public static final int MAX_EXPONENT = 127;
    public static final int MIN_EXPONENT = -126;
    public static final int SIZE = 32;
    public static final int BYTES = SIZE / 8;
    public static final Class<Float> TYPE = float.class;

    private final float value;

    public Float(float value) { this.value = value; }
    public Float(String s) throws NumberFormatException { value = parseFloat(s); }

    public static Float valueOf(float value) { return new Float(value); }
    public static Float valueOf(String s) throws NumberFormatException { return parseFloat(s); }
    public byte byteValue() { return (byte) value; }
    public short shortValue() { return (short) value; }
    public int intValue() { return (int) value; }
    public long longValue() { return (long) value; }
    public float floatValue() { return value; }
    public double doubleValue() { return value; }
    public String toString() { return toString(value); }
    public int hashCode() { return hashCode(value); }
    public int compareTo(Float other) { return compare(value, other.value); }
    public boolean equals(Object o) { return o instanceof Float && compare(value, ((Float) o).value) == 0; }
    public static float sum(float a, float b) { return a + b; }
    public static float max(float a, float b) { return Math.max(a, b); }
    public static float min(float a, float b) { return Math.min(a, b); }
    public boolean isNaN() { return isNaN(value); }
    public boolean isInfinite() { return isInfinite(value); }
    public static boolean isNaN(float v) { return v != v; }
    public static boolean isInfinite(float v) { return v == POSITIVE_INFINITY || v == NEGATIVE_INFINITY; }
    public static boolean isFinite(float v) { return v >= -MAX_VALUE && v <= MAX_VALUE; }
    public static int hashCode(float v) { return floatToIntBits(v); }
    public static int floatToIntBits(float v) { return v != v ? 0x7fc00000 : floatToRawIntBits(v); }
    public static float parseFloat(String s) throws NumberFormatException { return parse(Double.numeral(s)); }

    public static native int floatToRawIntBits(float v);
    public static native float intBitsToFloat(int bits);
    private static native float parse(String numeral);
    /** The fewest digits that identify a positive finite value, as in "1.25e-3" or "1e0". */
    private static native String shortest(float v);

    public static int compare(float a, float b) {
        return a < b ? -1 : a > b ? 1 : Long.compare(floatToIntBits(a), floatToIntBits(b));
    }

    public static String toString(float v) {
        if (v != v) return "NaN";
        if (floatToRawIntBits(v) < 0) return "-".concat(toString(-v));
        if (v == 0) return "0.0";
        if (v == POSITIVE_INFINITY) return "Infinity";
        return v == MIN_VALUE ? "1.4E-45" : Double.layOut(shortest(v));
    }
}
