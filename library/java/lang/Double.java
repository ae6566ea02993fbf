package java.lang;

public final class Double extends Number implements Comparable<Double> {
    public static final double POSITIVE_INFINITY = 1.0 / 0.0;
    public static final double NEGATIVE_INFINITY = -1.0 / 0.0;
    public static final double NaN = 0.0 / 0.0;
    public static final double MAX_VALUE = 1.7976931348623157e308;
    public static final double MIN_VALUE = 4.9e-324;
    public static final double MIN_NORMAL = 2.2250738585072014e-308;
    public static final int MAX_EXPONENT = 1023;
    public static final int MIN_EXPONENT = -1022;
    public static final int SIZE = 64;
    public static final int BYTES = SIZE / 8;
    public static final Class<Double> TYPE = double.class;

    private final double value;

    public Double(double value) { this.value = value; }
    public Double(String s) throws NumberFormatException { value = parseDouble(s); }

    public static Double valueOf(double value) { return new Double(value); }
    public static Double valueOf(String s) throws NumberFormatException { return parseDouble(s); }
    public byte byteValue() { return (byte) value; }
    public short shortValue() { return (short) value; }
    public int intValue() { return (int) value; }
    public long longValue() { return (long) value; }
    public float floatValue() { return (float) value; }
    public double doubleValue() { return value; }
    public String toString() { return toString(value); }
    public int hashCode() { return hashCode(value); }
    public int compareTo(Double other) { return compare(value, other.value); }
    public boolean equals(Object o) { return o instanceof Double && compare(value, ((Double) o).value) == 0; }
    public static double sum(double a, double b) { return a + b; }
    public static double max(double a, double b) { return Math.max(a, b); }
    public static double min(double a, double b) { return Math.min(a, b); }
    public boolean isNaN() { return isNaN(value); }
    public boolean isInfinite() { return isInfinite(value); }
    public static boolean isNaN(double v) { return v != v; }
    public static boolean isInfinite(double v) { return v == POSITIVE_INFINITY || v == NEGATIVE_INFINITY; }
    public static boolean isFinite(double v) { return v >= -MAX_VALUE && v <= MAX_VALUE; }
    public static int hashCode(double v) { return Long.hashCode(doubleToLongBits(v)); }
    public static long doubleToLongBits(double v) { return v != v ? 0x7ff8000000000000L : doubleToRawLongBits(v); }
    public static double parseDouble(String s) throws NumberFormatException { return parse(numeral(s)); }

    public static native long doubleToRawLongBits(double v);
    public static native double longBitsToDouble(long bits);
    private static native double parse(String numeral);
    /** The fewest digits that identify a positive finite value, as in "1.25e-3" or "1e0". */
    private static native String shortest(double v);

    public static int compare(double a, double b) {
        return a < b ? -1 : a > b ? 1 : Long.compare(doubleToLongBits(a), doubleToLongBits(b));
    }

    public static String toString(double v) {
        if (v != v) return "NaN";
        if (doubleToRawLongBits(v) < 0) return "-".concat(toString(-v));
        if (v == 0) return "0.0";
        if (v == POSITIVE_INFINITY) return "Infinity";
        return v == MIN_VALUE ? "4.9E-324" : layOut(shortest(v));
    }

    static String layOut(String shortest) {
        int e = shortest.indexOf('e'), exponent = Integer.parseInt(shortest.substring(e + 1));
        String digits = e == 1 ? shortest.substring(0, 1) : shortest.charAt(0) + shortest.substring(2, e);
        if (exponent < -3 || exponent >= 7) return shortest.substring(0, e) + (e == 1 ? ".0E" : "E") + exponent;
        if (exponent < 0) return "0." + "0".repeat(-exponent - 1) + digits;
        int point = exponent + 1;
        if (digits.length() <= point) return digits + "0".repeat(point - digits.length()) + ".0";
        return digits.substring(0, point) + "." + digits.substring(point);
    }

    /** Checks a decimal numeral, and drops its blanks and type suffix. */
    static String numeral(String text) {
        String s = text.trim();
        if (s.isEmpty()) throw new NumberFormatException("empty String");
        int start = skipSign(s, 0), at = start, points = 0;
        if (s.substring(at).equals("NaN") || s.substring(at).equals("Infinity")) return s;
        for (at = skipDigits(s, at); s.startsWith(".", at); at = skipDigits(s, at + 1)) points++;
        if (points > 1) throw new NumberFormatException("multiple points");
        boolean valid = at - start > points;
        if (s.startsWith("e", at) || s.startsWith("E", at)) {
            start = skipSign(s, at + 1);
            at = skipDigits(s, start);
            valid &= at > start;
        }
        boolean suffix = at == s.length() - 1 && "fFdD".indexOf(s.charAt(at)) >= 0;
        if (!valid || at < s.length() && !suffix) throw Long.malformed(s, 10);
        return s.substring(0, at);
    }

    private static int skipSign(String s, int at) {
        return s.startsWith("-", at) || s.startsWith("+", at) ? at + 1 : at;
    }

    private static int skipDigits(String s, int at) {
        while (at < s.length() && s.charAt(at) >= '0' && s.charAt(at) <= '9') at++;
        return at;
    }
}
