package java.lang;

import java.io.Serializable;

public final class Character implements Serializable, Comparable<Character> {
    public static final char MIN_VALUE = 0;
    public static final char MAX_VALUE = 0xffff;
    public static final int MIN_RADIX = 2;
    public static final int MAX_RADIX = 36;
    public static final int MAX_CODE_POINT = 0x10ffff;
    public static final int SIZE = 16;
    public static final int BYTES = 2;
    public static final Class<Character> TYPE = char.class;
    private static final Character[] CACHE = new Character[128];

    private final char value;

    public Character(char value) { this.value = value; }

    public static Character valueOf(char c) {
        if (c > 127) return new Character(c);
        return CACHE[c] != null ? CACHE[c] : (CACHE[c] = new Character(c));
    }

    public char charValue() { return value; }
    public String toString() { return String.valueOf(value); }
    public int hashCode() { return value; }
    public boolean equals(Object o) { return o instanceof Character && value == ((Character) o).value; }
    public int compareTo(Character other) { return value - other.value; }
    public static int compare(char a, char b) { return a - b; }
    public static int hashCode(char c) { return c; }
    public static String toString(char c) { return String.valueOf(c); }
    public static String toString(int codePoint) { return new String(toChars(codePoint)); }

    public static native boolean isLetter(int c);
    public static native boolean isUpperCase(int c);
    public static native boolean isLowerCase(int c);
    public static native int toUpperCase(int c);
    public static native int toLowerCase(int c);
    /** The value of a Unicode decimal digit, or -1. */
    private static native int decimalValue(int c);

    public static boolean isDigit(int c) { return digit(c, 10) >= 0; }
    public static boolean isLetterOrDigit(int c) { return isLetter(c) || isDigit(c); }
    public static boolean isISOControl(int c) { return c >= 0 && c < 0x20 || c >= 0x7f && c <= 0x9f; }
    public static boolean isLetter(char c) { return isLetter((int) c); }
    public static boolean isDigit(char c) { return isDigit((int) c); }
    public static boolean isLetterOrDigit(char c) { return isLetterOrDigit((int) c); }
    public static boolean isUpperCase(char c) { return isUpperCase((int) c); }
    public static boolean isLowerCase(char c) { return isLowerCase((int) c); }
    public static boolean isWhitespace(char c) { return isWhitespace((int) c); }
    public static boolean isSpaceChar(char c) { return isSpaceChar((int) c); }
    public static boolean isISOControl(char c) { return isISOControl((int) c); }
    public static char toUpperCase(char c) { return (char) toUpperCase((int) c); }
    public static char toLowerCase(char c) { return (char) toLowerCase((int) c); }
    public static int digit(char c, int radix) { return digit((int) c, radix); }
    public static int getNumericValue(char c) { return digit(c, 36); }
    public static int getNumericValue(int c) { return digit(c, 36); }
    public static boolean isAlphabetic(int c) { return isLetter(c) || c > 127 && CodePoints.ALPHABETIC.contains(c); }
    public static boolean isJavaIdentifierStart(char c) { return isJavaIdentifierStart((int) c); }
    public static boolean isJavaIdentifierPart(char c) { return isJavaIdentifierPart((int) c); }
    public static boolean isHighSurrogate(char c) { return c >= 0xd800 && c < 0xdc00; }
    public static boolean isLowSurrogate(char c) { return c >= 0xdc00 && c < 0xe000; }
    public static boolean isSurrogate(char c) { return c >= 0xd800 && c < 0xe000; }
    public static boolean isSurrogatePair(char high, char low) { return isHighSurrogate(high) && isLowSurrogate(low); }
    public static int toCodePoint(char high, char low) { return 0x10000 + ((high - 0xd800) << 10) + low - 0xdc00; }
    public static int charCount(int c) { return c >= 0x10000 ? 2 : 1; }
    public static boolean isValidCodePoint(int c) { return c >= 0 && c <= MAX_CODE_POINT; }

    public static boolean isJavaIdentifierStart(int c) {
        return isLetter(c) || c == '$' || c == '_' || c > 127 && CodePoints.IDENTIFIER_START.contains(c);
    }

    public static boolean isJavaIdentifierPart(int c) {
        if (isJavaIdentifierStart(c) || isDigit(c)) return true;
        return c > 127 ? CodePoints.IDENTIFIER_PART.contains(c) : isISOControl(c) && !isWhitespace(c);
    }

    public static boolean isSpaceChar(int c) {
        return c == ' ' || c == 0xa0 || c == 0x1680 || c >= 0x2000 && c <= 0x200a || c == 0x2028 || c == 0x2029
                || c == 0x202f || c == 0x205f || c == 0x3000;
    }

    public static boolean isWhitespace(int c) {
        if (c < 0x1680) return c >= 9 && c <= 13 || c >= 0x1c && c <= ' ';
        return isSpaceChar(c) && c != 0x2007 && c != 0x202f;
    }

    public static int digit(int c, int radix) {
        if (c >= 0xff10 && c <= 0xff5a) c -= 0xfee0; // Fullwidth forms.
        int lower = c | 0x20;
        int digit = c >= '0' && c <= '9' ? c - '0'
                : lower >= 'a' && lower <= 'z' ? lower - 'a' + 10
                : c < 128 ? -1 : decimalValue(c);
        return radix >= 2 && radix <= 36 && digit < radix ? digit : -1;
    }

    public static char forDigit(int digit, int radix) {
        if (digit < 0 || digit >= radix || radix < 2 || radix > 36) return 0;
        return (char) (digit < 10 ? '0' + digit : 'a' + digit - 10);
    }

    public static char[] toChars(int c) {
        if (!isValidCodePoint(c)) {
            String hex = Integer.toHexString(c).toUpperCase();
            throw new IllegalArgumentException("Not a valid Unicode code point: 0x" + hex);
        }
        if (c < 0x10000) return new char[] {(char) c};
        return new char[] {(char) (0xd800 + ((c - 0x10000) >> 10)), (char) (0xdc00 + (c & 0x3ff))};
    }
}
