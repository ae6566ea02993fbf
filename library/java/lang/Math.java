package java.lang;

import java.util.Random;

public final class Math {
    public static final double E = 2.718281828459045;
    public static final double PI = 3.141592653589793;

    private Math() {}

    public static native double sin(double a);
    public static native double cos(double a);
    public static native double tan(double a);
    public static native double asin(double a);
    public static native double acos(double a);
    public static native double atan(double a);
    public static native double sinh(double a);
    public static native double cosh(double a);
    public static native double tanh(double a);
    public static native double exp(double a);
    public static native double expm1(double a);
    public static native double log(double a);
    public static native double log10(double a);
    public static native double log1p(double a);
    public static native double sqrt(double a);
    public static native double cbrt(double a);
    public static native double atan2(double a, double b);
    public static native double pow(double a, double b);
    public static native double hypot(double a, double b);

    public static int abs(int a) { return a < 0 ? -a : a; }
    public static int max(int a, int b) { return a >= b ? a : b; }
    public static int min(int a, int b) { return a <= b ? a : b; }
    public static int floorDiv(int a, int b) { return (a ^ b) < 0 && a % b != 0 ? a / b - 1 : a / b; }
    public static int floorMod(int a, int b) { return a - floorDiv(a, b) * b; }
    public static int negateExact(int a) { return subtractExact(0, a); }
    public static int incrementExact(int a) { return addExact(a, 1); }
    public static int decrementExact(int a) { return subtractExact(a, 1); }
    public static long abs(long a) { return a < 0 ? -a : a; }
    public static long max(long a, long b) { return a >= b ? a : b; }
    public static long min(long a, long b) { return a <= b ? a : b; }
    public static long floorDiv(long a, long b) { return (a ^ b) < 0 && a % b != 0 ? a / b - 1 : a / b; }
    public static long floorMod(long a, long b) { return a - floorDiv(a, b) * b; }
    public static long negateExact(long a) { return subtractExact(0, a); }
    public static long incrementExact(long a) { return addExact(a, 1); }
    public static long decrementExact(long a) { return subtractExact(a, 1); }
    public static float abs(float a) { return a <= 0 ? 0 - a : a; }
    public static float max(float a, float b) { return a > b || a != a ? a : a == 0 && b == 0 ? a + b : b; }
    public static float min(float a, float b) { return -max(-a, -b); }
    public static float signum(float a) { return a > 0 ? 1 : a < 0 ? -1 : a; }
    public static double abs(double a) { return a <= 0 ? 0 - a : a; }
    public static double max(double a, double b) { return a > b || a != a ? a : a == 0 && b == 0 ? a + b : b; }
    public static double min(double a, double b) { return -max(-a, -b); }
    public static double signum(double a) { return a > 0 ? 1 : a < 0 ? -1 : a; }
    public static long floorDiv(long a, int b) { return floorDiv(a, (long) b); }
    public static int floorMod(long a, int b) { return (int) floorMod(a, (long) b); }
    public static int addExact(int a, int b) { return toIntExact((long) a + b); }
    public static int subtractExact(int a, int b) { return toIntExact((long) a - b); }
    public static int multiplyExact(int a, int b) { return toIntExact((long) a * b); }
    public static long addExact(long a, long b) { return exact(a + b, ((a ^ (a + b)) & (b ^ (a + b))) >= 0); }
    public static long subtractExact(long a, long b) { return exact(a - b, ((a ^ b) & (a ^ (a - b))) >= 0); }
    public static long multiplyExact(long a, int b) { return multiplyExact(a, (long) b); }
    public static double toRadians(double degrees) { return degrees * (PI / 180); }
    public static double toDegrees(double radians) { return radians * (180 / PI); }
    public static double ceil(double a) { return -floor(-a); }
    public static int round(float a) { return (int) floor(a + 0.5); }
    public static double random() { return Chance.SOURCE.nextDouble(); }

    public static double copySign(double a, double sign) {
        return Double.doubleToRawLongBits(sign) < 0 ? -abs(a) : abs(a);
    }

    public static long multiplyExact(long a, long b) {
        return exact(a * b, b == 0 || a * b / b == a && !(a == Long.MIN_VALUE && b == -1));
    }

    public static int toIntExact(long a) {
        if ((int) a != a) throw new ArithmeticException("integer overflow");
        return (int) a;
    }

    private static long exact(long result, boolean fits) {
        if (!fits) throw new ArithmeticException("long overflow");
        return result;
    }

    /** From here up, every double is whole. */
    private static final double WHOLE = 1L << 52;

    public static double floor(double a) {
        if (a == 0 || !(abs(a) < WHOLE)) return a;
        double truncated = (long) a;
        return truncated > a ? truncated - 1 : truncated;
    }

    public static double rint(double a) { return abs(a) < WHOLE ? copySign(abs(a) + WHOLE - WHOLE, a) : a; }

    public static long round(double a) {
        double below = floor(a);
        return (long) (a - below >= 0.5 ? below + 1 : below);
    }

    public static double ulp(double a) {
        if (!Double.isFinite(a)) return abs(a);
        double power = Double.longBitsToDouble(Double.doubleToRawLongBits(a) & 0x7ff0000000000000L);
        return max(power / WHOLE, Double.MIN_VALUE);
    }

    public static double nextDown(double a) { return -nextUp(-a); }
    public static float nextDown(float a) { return -nextUp(-a); }

    public static double nextUp(double a) {
        if (!(a < Double.POSITIVE_INFINITY)) return a;
        return a == 0 ? Double.MIN_VALUE : Double.longBitsToDouble(Double.doubleToRawLongBits(a) + (a > 0 ? 1 : -1));
    }

    public static float nextUp(float a) {
        if (!(a < Float.POSITIVE_INFINITY)) return a;
        return a == 0 ? Float.MIN_VALUE : Float.intBitsToFloat(Float.floatToRawIntBits(a) + (a > 0 ? 1 : -1));
    }

    private static final class Chance {
        static final Random SOURCE = new Random();
    }
}
