package java.util;

/** One `%[position$][flags][width][.precision]conversion`, in the root locale. */
final class FormatSpecifier {
    private static final String FLAGS = "-#+ 0,(<";

    final int start;
    int end, position = -1;
    private final String format;
    private final int width;
    private final char letter, conversion; // As written, and in lower case.
    private int precision = -1;
    private String flags = "";

    FormatSpecifier(String format, int start) {
        this.format = format;
        this.start = start;
        end = start + 1;
        int number = number();
        if (number >= 0 && peek() == '$') {
            if (number == 0) throw new IllegalFormatException("Illegal format argument index = 0");
            position = number;
            end++;
        } else {
            end = start + 1;
        }
        String written = "";
        while (FLAGS.indexOf(peek()) >= 0) written += format.charAt(end++);
        width = number();
        if (peek() == '.') {
            end++;
            precision = number();
            if (precision < 0) throw malformed();
        }
        letter = peek();
        conversion = (char) (letter | 0x20);
        if (letter != '%' && (conversion < 'a' || conversion > 'z')) throw malformed();
        end++;
        for (char flag : written.toCharArray()) {
            if (has(flag)) throw new DuplicateFormatFlagsException(String.valueOf(flag));
            flags += flag;
        }
        check();
    }

    boolean has(char flag) { return flags.indexOf(flag) >= 0; }
    boolean takesArgument() { return conversion != '%' && conversion != 'n'; }
    private char peek() { return end < format.length() ? format.charAt(end) : 0; }
    private boolean is(String conversions) { return conversions.indexOf(conversion) >= 0; }

    public String toString() {
        return "%" + sortedFlags().replace("^", "") + (position > 0 ? position + "$" : "") + (width < 0 ? "" : width)
                + (precision < 0 ? "" : "." + precision) + letter;
    }

    private String sortedFlags() {
        String sorted = "";
        for (char flag : FLAGS.toCharArray()) {
            if (flag == '#' && letter != conversion) sorted += '^';
            if (has(flag)) sorted += flag;
        }
        return sorted;
    }

    private int number() {
        int from = end;
        while (peek() >= '0' && peek() <= '9') end++;
        return end == from ? -1 : Integer.parseInt(format.substring(from, end));
    }

    private IllegalFormatException malformed() {
        char c = start + 1 < format.length() ? format.charAt(start + 1) : '%';
        return new UnknownFormatConversionException(String.valueOf(c));
    }

    private void check() {
        if ("bBhHsScCdoxXeEfgG%n".indexOf(letter) < 0) {
            throw new UnknownFormatConversionException(String.valueOf(letter));
        }
        if (is("doxefg")) {
            if (has('-') || has('0')) requireWidth();
            if (has('+') && has(' ') || has('-') && has('0')) throw new IllegalFormatFlagsException(sortedFlags());
        }
        if (is("doxc%n") && precision >= 0) throw new IllegalFormatPrecisionException(precision);
        if (is("n") && width >= 0) throw new IllegalFormatWidthException(width);
        if (is("%n") && !flags.isEmpty() && !(is("%") && flags.equals("-"))) {
            throw new IllegalFormatFlagsException(sortedFlags());
        }
        refuse(is("c") ? "#+ 0,(" : is("bhdg") ? "#" : is("oxe") ? "," : "");
        if (has('-')) requireWidth();
        if (is("bhs")) refuse("+ 0,(");
    }

    private void requireWidth() {
        if (width < 0) throw new MissingFormatWidthException(toString());
    }

    private void refuse(String unfit) {
        for (char flag : unfit.toCharArray()) {
            if (has(flag)) throw new FormatFlagsConversionMismatchException(String.valueOf(flag), conversion);
        }
    }

    String apply(Object argument) {
        String text = convert(argument);
        if (letter != conversion) text = text.toUpperCase();
        if (text.length() >= width) return text;
        String blanks = " ".repeat(width - text.length());
        return has('-') ? text + blanks : blanks + text;
    }

    private String convert(Object x) {
        if (!takesArgument()) return is("n") ? "\n" : "%";
        if (is("s")) refuse("#");
        if (is("b")) return cut(x instanceof Boolean ? x.toString() : String.valueOf(x != null));
        if (is("s") || x == null) return cut("" + x);
        if (is("h")) return cut(Integer.toHexString(x.hashCode()));
        int bits = x instanceof Integer ? 32 : x instanceof Long ? 64 : x instanceof Short ? 16
                : x instanceof Byte ? 8 : 0;
        if (is("dox") && bits > 0) return integer(((Number) x).longValue(), bits);
        if (is("efg") && (x instanceof Double || x instanceof Float)) return real(((Number) x).doubleValue());
        if (is("c") && x instanceof Character) return x.toString();
        if (is("c") && bits > 0 && bits < 64) {
            int c = ((Number) x).intValue();
            if (!Character.isValidCodePoint(c)) throw new IllegalFormatCodePointException(c);
            return Character.toString(c);
        }
        throw new IllegalFormatConversionException(conversion, x.getClass());
    }

    private String cut(String s) { return precision >= 0 && precision < s.length() ? s.substring(0, precision) : s; }

    private String integer(long n, int bits) {
        if (is("d")) return signed(n < 0, group(Long.toString(n).substring(n < 0 ? 1 : 0)), has('0'));
        refuse("( +");
        n &= -1L >>> (64 - bits);
        String digits = is("x") ? Long.toHexString(n) : Long.toOctalString(n);
        return join(!has('#') ? "" : is("x") ? "0x" : "0", digits, has('0'));
    }

    private String signed(boolean negative, String digits, boolean zeros) {
        if (negative && has('(')) return join("(", digits + ")", zeros);
        return join(negative ? "-" : has('+') ? "+" : has(' ') ? " " : "", digits, zeros);
    }

    private String join(String prefix, String digits, boolean zeros) {
        return prefix + "0".repeat(zeros ? Math.max(0, width - prefix.length() - digits.length()) : 0) + digits;
    }

    private String group(String digits) {
        if (!has(',')) return digits;
        StringBuilder text = new StringBuilder(digits);
        for (int at = digits.length() - 3; at > 0; at -= 3) text.insert(at, ',');
        return text.toString();
    }

    private String real(double x) {
        if (x != x) return "NaN";
        boolean negative = Double.compare(x, 0.0) < 0;
        if (Double.isInfinite(x)) return signed(negative, "Infinity", false);
        Decimal decimal = new Decimal(Math.abs(x));
        int places = precision < 0 ? 6 : precision;
        boolean scientific = is("e");
        if (is("g")) {
            places = Math.max(places, 1);
            decimal.round(places);
            scientific = decimal.point < -3 || decimal.point > places;
            places -= scientific ? 1 : decimal.point;
        }
        decimal.round(places + (scientific ? 1 : decimal.point));
        int point = scientific ? 1 : decimal.point, exponent = Math.abs(decimal.point - 1);
        String text = group(point > 0 ? decimal.slice(0, point) : "0");
        if (places > 0 || has('#')) text += "." + decimal.slice(point, point + places);
        if (scientific) text += (point > decimal.point ? "e-" : "e+") + (exponent < 10 ? "0" : "") + exponent;
        return signed(negative, text, has('0'));
    }

    /** The value 0.digits times ten to the point. Java rounds these shortest digits, not the exact binary value. */
    private static final class Decimal {
        String digits;
        int point;

        Decimal(double x) {
            String s = Double.toString(x);
            int e = s.indexOf('E');
            point = s.indexOf('.') + (e < 0 ? 0 : Integer.parseInt(s.substring(e + 1)));
            digits = (e < 0 ? s : s.substring(0, e)).replace(".", "");
            for (; x != 0 && digits.charAt(0) == '0'; point--) digits = digits.substring(1);
        }

        void round(int kept) {
            if (kept < 0 || kept >= digits.length()) return;
            if (digits.charAt(kept) < '5') {
                digits = digits.substring(0, kept);
                return;
            }
            while (kept > 0 && digits.charAt(kept - 1) == '9') kept--;
            if (kept == 0) point++;
            digits = kept == 0 ? "1" : digits.substring(0, kept - 1) + (char) (digits.charAt(kept - 1) + 1);
        }

        String slice(int from, int to) {
            StringBuilder text = new StringBuilder();
            for (int i = from; i < to; i++) text.append(i >= 0 && i < digits.length() ? digits.charAt(i) : '0');
            return text.toString();
        }
    }
}
