package java.util;

import java.util.function.Supplier;

public final class Objects {
    private Objects() {}

    public static boolean equals(Object a, Object b) { return a == b || a != null && a.equals(b); }
    public static int hashCode(Object o) { return o == null ? 0 : o.hashCode(); }
    public static int hash(Object... values) { return Arrays.hashCode(values); }
    public static String toString(Object o) { return String.valueOf(o); }
    public static String toString(Object o, String fallback) { return o == null ? fallback : o.toString(); }
    public static <T> int compare(T a, T b, Comparator<? super T> order) { return a == b ? 0 : order.compare(a, b); }
    public static boolean isNull(Object o) { return o == null; }
    public static boolean nonNull(Object o) { return o != null; }

    public static boolean deepEquals(Object a, Object b) {
        Object[] left = Arrays.boxed(a), right = Arrays.boxed(b);
        if (left == null || right == null) return a == b || b != null && equals(a, b);
        return (a == left && b == right || a.getClass() == b.getClass()) && Arrays.deepEquals(left, right);
    }

    public static <T> T requireNonNull(T o) {
        if (o == null) throw new NullPointerException();
        return o;
    }

    public static <T> T requireNonNull(T o, String message) {
        if (o == null) throw new NullPointerException(message);
        return o;
    }

    public static <T> T requireNonNull(T o, Supplier<String> message) {
        if (o == null) throw new NullPointerException(message == null ? null : message.get());
        return o;
    }

    public static <T> T requireNonNullElse(T o, T fallback) {
        return o != null ? o : requireNonNull(fallback, "defaultObj");
    }

    public static <T> T requireNonNullElseGet(T o, Supplier<? extends T> supplier) {
        return o != null ? o : requireNonNull(supplier.get(), "supplier.get()");
    }

    public static int checkIndex(int index, int length) {
        if (index >= 0 && index < length) return index;
        throw outOfBounds("Index " + index, length);
    }

    public static int checkFromToIndex(int from, int to, int length) {
        if (from >= 0 && from <= to && to <= length) return from;
        throw outOfBounds("Range [" + from + ", " + to + ")", length);
    }

    public static int checkFromIndexSize(int from, int size, int length) {
        if ((from | size | length) >= 0 && size <= length - from) return from;
        throw outOfBounds("Range [" + from + ", " + from + " + " + size + ")", length);
    }

    private static IndexOutOfBoundsException outOfBounds(String what, int length) {
        return new IndexOutOfBoundsException(what + " out of bounds for length " + length);
    }
}
