package java.util;

import java.io.Serializable;
import java.lang.reflect.Array;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;

public class Arrays {
    private Arrays() {}

    public static void fill(int[] a, int value) { fill(a, 0, a.length, value); }

    public static void fill(int[] a, int from, int to, int value) {
        checkRange(a.length, from, to);
        for (int i = from; i < to; i++) a[i] = value;
    }

    public static int[] copyOf(int[] a, int length) {
        int[] copy = new int[length];
        System.arraycopy(a, 0, copy, 0, Math.min(a.length, length));
        return copy;
    }

    public static int[] copyOfRange(int[] a, int from, int to) {
        int[] copy = new int[span(from, to)];
        System.arraycopy(a, from, copy, 0, Math.min(a.length, to) - from);
        return copy;
    }

    public static boolean equals(int[] a, int[] b) {
        if (a == null || b == null || a.length != b.length) return a == b;
        for (int i = 0; i < a.length; i++) {
            if (a[i] != b[i]) return false;
        }
        return true;
    }

    public static boolean equals(int[] a, int aFrom, int aTo, int[] b, int bFrom, int bTo) {
        return same(a.length, aFrom, aTo, b.length, bFrom, bTo, i -> a[aFrom + i] == b[bFrom + i]);
    }

    public static int compare(int[] a, int[] b) {
        if (a == null || b == null) return Boolean.compare(a != null, b != null);
        return lexical(a.length, b.length, i -> Integer.compare(a[i], b[i]));
    }

    public static int hashCode(int[] a) {
        if (a == null) return 0;
        int hash = 1;
        for (int x : a) hash = 31 * hash + Integer.hashCode(x);
        return hash;
    }

    public static String toString(int[] a) { return a == null ? "null" : show(a.length, i -> a[i]); }
    public static int binarySearch(int[] a, int key) { return binarySearch(a, 0, a.length, key); }
    public static void sort(int[] a) { sort(a, 0, a.length); }

    public static int binarySearch(int[] a, int from, int to, int key) {
        return search(a.length, from, to, i -> Integer.compare(a[i], key));
    }

    public static void sort(int[] a, int from, int to) {
        checkRange(a.length, from, to);
        long[] keys = new long[to - from];
        for (int i = 0; i < keys.length; i++) keys[i] = a[from + i];
        sort(keys);
        for (int i = 0; i < keys.length; i++) a[from + i] = (int) keys[i];
    }

    public static void fill(long[] a, long value) { fill(a, 0, a.length, value); }

    public static void fill(long[] a, int from, int to, long value) {
        checkRange(a.length, from, to);
        for (int i = from; i < to; i++) a[i] = value;
    }

    public static long[] copyOf(long[] a, int length) {
        long[] copy = new long[length];
        System.arraycopy(a, 0, copy, 0, Math.min(a.length, length));
        return copy;
    }

    public static long[] copyOfRange(long[] a, int from, int to) {
        long[] copy = new long[span(from, to)];
        System.arraycopy(a, from, copy, 0, Math.min(a.length, to) - from);
        return copy;
    }

    public static boolean equals(long[] a, long[] b) {
        if (a == null || b == null || a.length != b.length) return a == b;
        for (int i = 0; i < a.length; i++) {
            if (a[i] != b[i]) return false;
        }
        return true;
    }

    public static boolean equals(long[] a, int aFrom, int aTo, long[] b, int bFrom, int bTo) {
        return same(a.length, aFrom, aTo, b.length, bFrom, bTo, i -> a[aFrom + i] == b[bFrom + i]);
    }

    public static int compare(long[] a, long[] b) {
        if (a == null || b == null) return Boolean.compare(a != null, b != null);
        return lexical(a.length, b.length, i -> Long.compare(a[i], b[i]));
    }

    public static int hashCode(long[] a) {
        if (a == null) return 0;
        int hash = 1;
        for (long x : a) hash = 31 * hash + Long.hashCode(x);
        return hash;
    }

    public static String toString(long[] a) { return a == null ? "null" : show(a.length, i -> a[i]); }
    public static int binarySearch(long[] a, long key) { return binarySearch(a, 0, a.length, key); }
    public static void sort(long[] a) { sort(a, 0, a.length); }

    public static int binarySearch(long[] a, int from, int to, long key) {
        return search(a.length, from, to, i -> Long.compare(a[i], key));
    }

    public static void sort(long[] a, int from, int to) {
        checkRange(a.length, from, to);
        mergeSort(a.clone(), a, from, to);
    }

    public static void fill(short[] a, short value) { fill(a, 0, a.length, value); }

    public static void fill(short[] a, int from, int to, short value) {
        checkRange(a.length, from, to);
        for (int i = from; i < to; i++) a[i] = value;
    }

    public static short[] copyOf(short[] a, int length) {
        short[] copy = new short[length];
        System.arraycopy(a, 0, copy, 0, Math.min(a.length, length));
        return copy;
    }

    public static short[] copyOfRange(short[] a, int from, int to) {
        short[] copy = new short[span(from, to)];
        System.arraycopy(a, from, copy, 0, Math.min(a.length, to) - from);
        return copy;
    }

    public static boolean equals(short[] a, short[] b) {
        if (a == null || b == null || a.length != b.length) return a == b;
        for (int i = 0; i < a.length; i++) {
            if (a[i] != b[i]) return false;
        }
        return true;
    }

    public static boolean equals(short[] a, int aFrom, int aTo, short[] b, int bFrom, int bTo) {
        return same(a.length, aFrom, aTo, b.length, bFrom, bTo, i -> a[aFrom + i] == b[bFrom + i]);
    }

    public static int compare(short[] a, short[] b) {
        if (a == null || b == null) return Boolean.compare(a != null, b != null);
        return lexical(a.length, b.length, i -> Short.compare(a[i], b[i]));
    }

    public static int hashCode(short[] a) {
        if (a == null) return 0;
        int hash = 1;
        for (short x : a) hash = 31 * hash + Short.hashCode(x);
        return hash;
    }

    public static String toString(short[] a) { return a == null ? "null" : show(a.length, i -> a[i]); }
    public static int binarySearch(short[] a, short key) { return binarySearch(a, 0, a.length, key); }
    public static void sort(short[] a) { sort(a, 0, a.length); }

    public static int binarySearch(short[] a, int from, int to, short key) {
        return search(a.length, from, to, i -> Short.compare(a[i], key));
    }

    public static void sort(short[] a, int from, int to) {
        checkRange(a.length, from, to);
        long[] keys = new long[to - from];
        for (int i = 0; i < keys.length; i++) keys[i] = a[from + i];
        sort(keys);
        for (int i = 0; i < keys.length; i++) a[from + i] = (short) keys[i];
    }

    public static void fill(byte[] a, byte value) { fill(a, 0, a.length, value); }

    public static void fill(byte[] a, int from, int to, byte value) {
        checkRange(a.length, from, to);
        for (int i = from; i < to; i++) a[i] = value;
    }

    public static byte[] copyOf(byte[] a, int length) {
        byte[] copy = new byte[length];
        System.arraycopy(a, 0, copy, 0, Math.min(a.length, length));
        return copy;
    }

    public static byte[] copyOfRange(byte[] a, int from, int to) {
        byte[] copy = new byte[span(from, to)];
        System.arraycopy(a, from, copy, 0, Math.min(a.length, to) - from);
        return copy;
    }

    public static boolean equals(byte[] a, byte[] b) {
        if (a == null || b == null || a.length != b.length) return a == b;
        for (int i = 0; i < a.length; i++) {
            if (a[i] != b[i]) return false;
        }
        return true;
    }

    public static boolean equals(byte[] a, int aFrom, int aTo, byte[] b, int bFrom, int bTo) {
        return same(a.length, aFrom, aTo, b.length, bFrom, bTo, i -> a[aFrom + i] == b[bFrom + i]);
    }

    public static int compare(byte[] a, byte[] b) {
        if (a == null || b == null) return Boolean.compare(a != null, b != null);
        return lexical(a.length, b.length, i -> Byte.compare(a[i], b[i]));
    }

    public static int hashCode(byte[] a) {
        if (a == null) return 0;
        int hash = 1;
        for (byte x : a) hash = 31 * hash + Byte.hashCode(x);
        return hash;
    }

    public static String toString(byte[] a) { return a == null ? "null" : show(a.length, i -> a[i]); }
    public static int binarySearch(byte[] a, byte key) { return binarySearch(a, 0, a.length, key); }
    public static void sort(byte[] a) { sort(a, 0, a.length); }

    public static int binarySearch(byte[] a, int from, int to, byte key) {
        return search(a.length, from, to, i -> Byte.compare(a[i], key));
    }

    public static void sort(byte[] a, int from, int to) {
        checkRange(a.length, from, to);
        long[] keys = new long[to - from];
        for (int i = 0; i < keys.length; i++) keys[i] = a[from + i];
        sort(keys);
        for (int i = 0; i < keys.length; i++) a[from + i] = (byte) keys[i];
    }

    public static void fill(char[] a, char value) { fill(a, 0, a.length, value); }

    public static void fill(char[] a, int from, int to, char value) {
        checkRange(a.length, from, to);
        for (int i = from; i < to; i++) a[i] = value;
    }

    public static char[] copyOf(char[] a, int length) {
        char[] copy = new char[length];
        System.arraycopy(a, 0, copy, 0, Math.min(a.length, length));
        return copy;
    }

    public static char[] copyOfRange(char[] a, int from, int to) {
        char[] copy = new char[span(from, to)];
        System.arraycopy(a, from, copy, 0, Math.min(a.length, to) - from);
        return copy;
    }

    public static boolean equals(char[] a, char[] b) {
        if (a == null || b == null || a.length != b.length) return a == b;
        for (int i = 0; i < a.length; i++) {
            if (a[i] != b[i]) return false;
        }
        return true;
    }

    public static boolean equals(char[] a, int aFrom, int aTo, char[] b, int bFrom, int bTo) {
        return same(a.length, aFrom, aTo, b.length, bFrom, bTo, i -> a[aFrom + i] == b[bFrom + i]);
    }

    public static int compare(char[] a, char[] b) {
        if (a == null || b == null) return Boolean.compare(a != null, b != null);
        return lexical(a.length, b.length, i -> Character.compare(a[i], b[i]));
    }

    public static int hashCode(char[] a) {
        if (a == null) return 0;
        int hash = 1;
        for (char x : a) hash = 31 * hash + Character.hashCode(x);
        return hash;
    }

    public static String toString(char[] a) { return a == null ? "null" : show(a.length, i -> a[i]); }
    public static int binarySearch(char[] a, char key) { return binarySearch(a, 0, a.length, key); }
    public static void sort(char[] a) { sort(a, 0, a.length); }

    public static int binarySearch(char[] a, int from, int to, char key) {
        return search(a.length, from, to, i -> Character.compare(a[i], key));
    }

    public static void sort(char[] a, int from, int to) {
        checkRange(a.length, from, to);
        long[] keys = new long[to - from];
        for (int i = 0; i < keys.length; i++) keys[i] = a[from + i];
        sort(keys);
        for (int i = 0; i < keys.length; i++) a[from + i] = (char) keys[i];
    }

    public static void fill(boolean[] a, boolean value) { fill(a, 0, a.length, value); }

    public static void fill(boolean[] a, int from, int to, boolean value) {
        checkRange(a.length, from, to);
        for (int i = from; i < to; i++) a[i] = value;
    }

    public static boolean[] copyOf(boolean[] a, int length) {
        boolean[] copy = new boolean[length];
        System.arraycopy(a, 0, copy, 0, Math.min(a.length, length));
        return copy;
    }

    public static boolean[] copyOfRange(boolean[] a, int from, int to) {
        boolean[] copy = new boolean[span(from, to)];
        System.arraycopy(a, from, copy, 0, Math.min(a.length, to) - from);
        return copy;
    }

    public static boolean equals(boolean[] a, boolean[] b) {
        if (a == null || b == null || a.length != b.length) return a == b;
        for (int i = 0; i < a.length; i++) {
            if (a[i] != b[i]) return false;
        }
        return true;
    }

    public static boolean equals(boolean[] a, int aFrom, int aTo, boolean[] b, int bFrom, int bTo) {
        return same(a.length, aFrom, aTo, b.length, bFrom, bTo, i -> a[aFrom + i] == b[bFrom + i]);
    }

    public static int compare(boolean[] a, boolean[] b) {
        if (a == null || b == null) return Boolean.compare(a != null, b != null);
        return lexical(a.length, b.length, i -> Boolean.compare(a[i], b[i]));
    }

    public static int hashCode(boolean[] a) {
        if (a == null) return 0;
        int hash = 1;
        for (boolean x : a) hash = 31 * hash + Boolean.hashCode(x);
        return hash;
    }

    public static String toString(boolean[] a) { return a == null ? "null" : show(a.length, i -> a[i]); }

    public static void fill(float[] a, float value) { fill(a, 0, a.length, value); }

    public static void fill(float[] a, int from, int to, float value) {
        checkRange(a.length, from, to);
        for (int i = from; i < to; i++) a[i] = value;
    }

    public static float[] copyOf(float[] a, int length) {
        float[] copy = new float[length];
        System.arraycopy(a, 0, copy, 0, Math.min(a.length, length));
        return copy;
    }

    public static float[] copyOfRange(float[] a, int from, int to) {
        float[] copy = new float[span(from, to)];
        System.arraycopy(a, from, copy, 0, Math.min(a.length, to) - from);
        return copy;
    }

    public static boolean equals(float[] a, float[] b) {
        if (a == null || b == null || a.length != b.length) return a == b;
        for (int i = 0; i < a.length; i++) {
            if (Float.compare(a[i], b[i]) != 0) return false;
        }
        return true;
    }

    public static boolean equals(float[] a, int aFrom, int aTo, float[] b, int bFrom, int bTo) {
        return same(a.length, aFrom, aTo, b.length, bFrom, bTo, i -> Float.compare(a[aFrom + i], b[bFrom + i]) == 0);
    }

    public static int compare(float[] a, float[] b) {
        if (a == null || b == null) return Boolean.compare(a != null, b != null);
        return lexical(a.length, b.length, i -> Float.compare(a[i], b[i]));
    }

    public static int hashCode(float[] a) {
        if (a == null) return 0;
        int hash = 1;
        for (float x : a) hash = 31 * hash + Float.hashCode(x);
        return hash;
    }

    public static String toString(float[] a) { return a == null ? "null" : show(a.length, i -> a[i]); }
    public static int binarySearch(float[] a, float key) { return binarySearch(a, 0, a.length, key); }
    public static void sort(float[] a) { sort(a, 0, a.length); }

    public static int binarySearch(float[] a, int from, int to, float key) {
        return search(a.length, from, to, i -> Float.compare(a[i], key));
    }

    public static void sort(float[] a, int from, int to) {
        checkRange(a.length, from, to);
        long[] keys = new long[to - from];
        for (int i = 0; i < keys.length; i++) keys[i] = ordered(Double.doubleToLongBits(a[from + i]));
        sort(keys);
        for (int i = 0; i < keys.length; i++) a[from + i] = (float) Double.longBitsToDouble(ordered(keys[i]));
    }

    public static void fill(double[] a, double value) { fill(a, 0, a.length, value); }

    public static void fill(double[] a, int from, int to, double value) {
        checkRange(a.length, from, to);
        for (int i = from; i < to; i++) a[i] = value;
    }

    public static double[] copyOf(double[] a, int length) {
        double[] copy = new double[length];
        System.arraycopy(a, 0, copy, 0, Math.min(a.length, length));
        return copy;
    }

    public static double[] copyOfRange(double[] a, int from, int to) {
        double[] copy = new double[span(from, to)];
        System.arraycopy(a, from, copy, 0, Math.min(a.length, to) - from);
        return copy;
    }

    public static boolean equals(double[] a, double[] b) {
        if (a == null || b == null || a.length != b.length) return a == b;
        for (int i = 0; i < a.length; i++) {
            if (Double.compare(a[i], b[i]) != 0) return false;
        }
        return true;
    }

    public static boolean equals(double[] a, int aFrom, int aTo, double[] b, int bFrom, int bTo) {
        return same(a.length, aFrom, aTo, b.length, bFrom, bTo, i -> Double.compare(a[aFrom + i], b[bFrom + i]) == 0);
    }

    public static int compare(double[] a, double[] b) {
        if (a == null || b == null) return Boolean.compare(a != null, b != null);
        return lexical(a.length, b.length, i -> Double.compare(a[i], b[i]));
    }

    public static int hashCode(double[] a) {
        if (a == null) return 0;
        int hash = 1;
        for (double x : a) hash = 31 * hash + Double.hashCode(x);
        return hash;
    }

    public static String toString(double[] a) { return a == null ? "null" : show(a.length, i -> a[i]); }
    public static int binarySearch(double[] a, double key) { return binarySearch(a, 0, a.length, key); }
    public static void sort(double[] a) { sort(a, 0, a.length); }

    public static int binarySearch(double[] a, int from, int to, double key) {
        return search(a.length, from, to, i -> Double.compare(a[i], key));
    }

    public static void sort(double[] a, int from, int to) {
        checkRange(a.length, from, to);
        long[] keys = new long[to - from];
        for (int i = 0; i < keys.length; i++) keys[i] = ordered(Double.doubleToLongBits(a[from + i]));
        sort(keys);
        for (int i = 0; i < keys.length; i++) a[from + i] = Double.longBitsToDouble(ordered(keys[i]));
    }

    public static void fill(Object[] a, Object value) { fill(a, 0, a.length, value); }

    public static void fill(Object[] a, int from, int to, Object value) {
        checkRange(a.length, from, to);
        for (int i = from; i < to; i++) a[i] = value;
    }

    public static <T> T[] copyOf(T[] a, int length) {
        T[] copy = (T[]) Array.newInstance(a.getClass().getComponentType(), length);
        System.arraycopy(a, 0, copy, 0, Math.min(a.length, length));
        return copy;
    }

    public static <T> T[] copyOfRange(T[] a, int from, int to) {
        T[] copy = (T[]) Array.newInstance(a.getClass().getComponentType(), span(from, to));
        System.arraycopy(a, from, copy, 0, Math.min(a.length, to) - from);
        return copy;
    }

    public static boolean equals(Object[] a, Object[] b) {
        if (a == null || b == null || a.length != b.length) return a == b;
        for (int i = 0; i < a.length; i++) {
            if (!Objects.equals(a[i], b[i])) return false;
        }
        return true;
    }

    public static boolean equals(Object[] a, int aFrom, int aTo, Object[] b, int bFrom, int bTo) {
        return same(a.length, aFrom, aTo, b.length, bFrom, bTo, i -> Objects.equals(a[aFrom + i], b[bFrom + i]));
    }

    public static <T extends Comparable<? super T>> int compare(T[] a, T[] b) {
        return compare(a, b, Comparator.<T>nullsFirst(Comparator.<T>naturalOrder()));
    }

    public static <T> int compare(T[] a, T[] b, Comparator<? super T> order) {
        Objects.requireNonNull(order);
        if (a == null || b == null) return Boolean.compare(a != null, b != null);
        return lexical(a.length, b.length, i -> a[i] == b[i] ? 0 : order.compare(a[i], b[i]));
    }

    public static int hashCode(Object[] a) {
        if (a == null) return 0;
        int hash = 1;
        for (Object x : a) hash = 31 * hash + Objects.hashCode(x);
        return hash;
    }

    public static String toString(Object[] a) { return a == null ? "null" : show(a.length, i -> a[i]); }

    public static void sort(Object[] a) { sort(a, 0, a.length, null); }
    public static void sort(Object[] a, int from, int to) { sort(a, from, to, null); }
    public static <T> void sort(T[] a, Comparator<? super T> order) { sort(a, 0, a.length, order); }
    public static int binarySearch(Object[] a, Object key) { return binarySearch(a, key, null); }

    public static <T> int binarySearch(T[] a, T key, Comparator<? super T> order) {
        return search(a.length, 0, a.length, i -> Collections.compare(order, a[i], key));
    }

    public static <T> void sort(T[] a, int from, int to, Comparator<? super T> order) {
        checkRange(a.length, from, to);
        T[] sorted = a.clone(); // So that a comparator that throws loses no element.
        mergeSort(a.clone(), sorted, from, to, order);
        System.arraycopy(sorted, from, a, from, to - from);
    }

    public static <T> void setAll(T[] a, IntFunction<? extends T> generator) {
        for (int i = 0; i < a.length; i++) a[i] = generator.apply(i);
    }

    public static void setAll(int[] a, IntUnaryOperator generator) {
        for (int i = 0; i < a.length; i++) a[i] = generator.applyAsInt(i);
    }

    @SafeVarargs
    public static <T> List<T> asList(T... a) { return new Fixed<T>(a); }

    public static boolean deepEquals(Object[] a, Object[] b) {
        if (a == b || a == null || b == null || a.length != b.length) return a == b;
        for (int i = 0; i < a.length; i++) {
            if (!Objects.deepEquals(a[i], b[i])) return false;
        }
        return true;
    }

    public static int deepHashCode(Object[] a) {
        if (a == null) return 0;
        int hash = 1;
        for (Object x : a) {
            Object[] inner = boxed(x);
            hash = 31 * hash + (inner == null ? Objects.hashCode(x) : deepHashCode(inner));
        }
        return hash;
    }

    public static String deepToString(Object[] a) { return deepToString(a, new ArrayList<Object>()); }

    private static String deepToString(Object x, List<Object> open) {
        Object[] a = boxed(x);
        if (a == null) return String.valueOf(x);
        if (open.contains(x)) return "[...]";
        open.add(x);
        String text = show(a.length, i -> deepToString(a[i], open));
        open.remove(open.size() - 1);
        return text;
    }

    /** The elements of an array of any type, or null for what is no array. */
    static Object[] boxed(Object x) {
        if (x instanceof int[]) return tabulate(((int[]) x).length, i -> ((int[]) x)[i]);
        if (x instanceof long[]) return tabulate(((long[]) x).length, i -> ((long[]) x)[i]);
        if (x instanceof short[]) return tabulate(((short[]) x).length, i -> ((short[]) x)[i]);
        if (x instanceof byte[]) return tabulate(((byte[]) x).length, i -> ((byte[]) x)[i]);
        if (x instanceof char[]) return tabulate(((char[]) x).length, i -> ((char[]) x)[i]);
        if (x instanceof boolean[]) return tabulate(((boolean[]) x).length, i -> ((boolean[]) x)[i]);
        if (x instanceof float[]) return tabulate(((float[]) x).length, i -> ((float[]) x)[i]);
        if (x instanceof double[]) return tabulate(((double[]) x).length, i -> ((double[]) x)[i]);
        return x instanceof Object[] ? (Object[]) x : null;
    }

    private static Object[] tabulate(int length, IntFunction<Object> element) {
        Object[] a = new Object[length];
        setAll(a, element);
        return a;
    }

    private static String show(int length, IntFunction<Object> element) {
        StringBuilder text = new StringBuilder("[");
        for (int i = 0; i < length; i++) text.append(i == 0 ? "" : ", ").append(element.apply(i));
        return text.append(']').toString();
    }

    private static void checkRange(int length, int from, int to) {
        if (from > to) throw new IllegalArgumentException("fromIndex(" + from + ") > toIndex(" + to + ")");
        if (from < 0 || to > length) throw new ArrayIndexOutOfBoundsException(from < 0 ? from : to);
    }

    private static int span(int from, int to) {
        if (from > to) throw new IllegalArgumentException(from + " > " + to);
        return to - from;
    }

    private static boolean same(int aLength, int aFrom, int aTo, int bLength, int bFrom, int bTo, IntPredicate sameAt) {
        checkRange(aLength, aFrom, aTo);
        checkRange(bLength, bFrom, bTo);
        if (aTo - aFrom != bTo - bFrom) return false;
        for (int i = 0; i < aTo - aFrom; i++) {
            if (!sameAt.test(i)) return false;
        }
        return true;
    }

    private static int lexical(int aLength, int bLength, IntUnaryOperator compareAt) {
        for (int i = 0; i < aLength && i < bLength; i++) {
            int sign = compareAt.applyAsInt(i);
            if (sign != 0) return sign;
        }
        return aLength - bLength;
    }

    static int search(int length, int from, int to, IntUnaryOperator compareAt) {
        checkRange(length, from, to);
        while (from < to) {
            int middle = (from + to - 1) >>> 1, sign = compareAt.applyAsInt(middle);
            if (sign == 0) return middle;
            if (sign < 0) from = middle + 1;
            else to = middle;
        }
        return -from - 1;
    }

    /** Maps the bits of doubles to longs in the same order, and back. */
    private static long ordered(long bits) { return bits < 0 ? bits ^ Long.MAX_VALUE : bits; }

    /** Sorts a range that both arrays hold, into the second. */
    private static void mergeSort(long[] spare, long[] a, int from, int to) {
        if (to - from < 2) return;
        int middle = (from + to) >>> 1;
        mergeSort(a, spare, from, middle);
        mergeSort(a, spare, middle, to);
        for (int k = from, i = from, j = middle; k < to; k++) {
            a[k] = i == middle || j < to && spare[j] < spare[i] ? spare[j++] : spare[i++];
        }
    }

    private static <T> void mergeSort(T[] spare, T[] a, int from, int to, Comparator<? super T> order) {
        if (to - from < 2) return;
        int middle = (from + to) >>> 1;
        mergeSort(a, spare, from, middle, order);
        mergeSort(a, spare, middle, to, order);
        for (int k = from, i = from, j = middle; k < to; k++) {
            boolean right = i == middle || j < to && Collections.compare(order, spare[j], spare[i]) < 0;
            a[k] = right ? spare[j++] : spare[i++];
        }
    }

    private static final class Fixed<E> extends AbstractList<E> implements RandomAccess, Serializable {
        private final E[] a;

        Fixed(E[] a) { this.a = Objects.requireNonNull(a); }

        public int size() { return a.length; }
        public E get(int index) { return a[index]; }
        int ownSize() { return a.length; }
        E ownGet(int index) { return a[index]; }

        public E set(int index, E e) {
            E old = a[index];
            a[index] = e;
            return old;
        }
    }
}
