package java.util;

import java.io.Serializable;
import java.util.function.LongBinaryOperator;

public class BitSet implements Cloneable, Serializable {
    private long[] words;
    private int used; // The words from here on are zero, and the one before is not.

    public BitSet() { this(64); }

    public BitSet(int bits) {
        if (bits < 0) throw new NegativeArraySizeException("nbits < 0: " + bits);
        words = new long[((bits - 1) >> 6) + 1];
    }

    public static BitSet valueOf(long[] words) {
        BitSet set = new BitSet(0);
        set.words = words;
        set.trim(words.length);
        set.words = set.toLongArray();
        return set;
    }

    public long[] toLongArray() { return Arrays.copyOf(words, used); }
    public int size() { return 64 * words.length; }
    public int length() { return used == 0 ? 0 : 64 * used - Long.numberOfLeadingZeros(words[used - 1]); }
    public boolean isEmpty() { return used == 0; }
    public void set(int from, int to) { change(from, to, true, (word, mask) -> word | mask); }
    public void clear(int from, int to) { change(from, to, false, (word, mask) -> word & ~mask); }
    public void flip(int from, int to) { change(from, to, true, (word, mask) -> word ^ mask); }
    public void flip(int index) { set(index, !get(index)); }
    public void and(BitSet other) { combine(other, used, (a, b) -> a & b); }
    public void andNot(BitSet other) { combine(other, used, (a, b) -> a & ~b); }
    public void or(BitSet other) { combine(other, Math.max(used, other.used), (a, b) -> a | b); }
    public void xor(BitSet other) { combine(other, Math.max(used, other.used), (a, b) -> a ^ b); }
    public int nextSetBit(int from) { return next(from, 0); }
    public int nextClearBit(int from) { return next(from, -1); }
    public int previousSetBit(int from) { return previous(from, 0); }
    public int previousClearBit(int from) { return previous(from, -1); }

    public boolean get(int index) {
        if (index < 0) throw negative("bitIndex", index);
        return index >> 6 < used && (words[index >> 6] & 1L << index) != 0;
    }

    public void set(int index) {
        if (index < 0) throw negative("bitIndex", index);
        int at = index >> 6;
        if (at >= used) {
            reserve(at + 1);
            used = at + 1;
        }
        words[at] |= 1L << index;
    }

    public void clear(int index) {
        if (index < 0) throw negative("bitIndex", index);
        if (index >> 6 >= used) return;
        words[index >> 6] &= ~(1L << index);
        trim(used);
    }

    public void set(int index, boolean value) {
        if (value) set(index);
        else clear(index);
    }

    public void set(int from, int to, boolean value) {
        if (value) set(from, to);
        else clear(from, to);
    }

    public void clear() {
        while (used > 0) words[--used] = 0;
    }

    public BitSet get(int from, int to) {
        checkRange(from, to);
        BitSet part = new BitSet(Math.max(Math.min(to, length()) - from, 0));
        for (int i = next(from, 0); i >= 0 && i < to; i = next(i + 1, 0)) part.set(i - from);
        return part;
    }

    public int cardinality() {
        int count = 0;
        for (int at = 0; at < used; at++) count += Long.bitCount(words[at]);
        return count;
    }

    public boolean intersects(BitSet other) {
        for (int at = 0; at < used; at++) {
            if ((words[at] & other.word(at)) != 0) return true;
        }
        return false;
    }

    public boolean equals(Object o) {
        return o instanceof BitSet && Arrays.equals(toLongArray(), ((BitSet) o).toLongArray());
    }

    public int hashCode() {
        long hash = 1234;
        for (int at = 0; at < used; at++) hash ^= words[at] * (at + 1);
        return Long.hashCode(hash);
    }

    public String toString() {
        StringJoiner text = new StringJoiner(", ", "{", "}");
        for (int i = next(0, 0); i >= 0; i = i == Integer.MAX_VALUE ? -1 : next(i + 1, 0)) text.add("" + i);
        return text.toString();
    }

    public Object clone() {
        try {
            BitSet copy = (BitSet) super.clone();
            copy.words = words.clone();
            return copy;
        } catch (CloneNotSupportedException e) {
            throw new InternalError(e);
        }
    }

    private static IndexOutOfBoundsException negative(String name, int index) {
        return new IndexOutOfBoundsException(name + " < 0: " + index);
    }

    private static void checkRange(int from, int to) {
        if (from < 0) throw negative("fromIndex", from);
        if (to < 0) throw negative("toIndex", to);
        if (from > to) throw new IndexOutOfBoundsException("fromIndex: " + from + " > toIndex: " + to);
    }

    private long word(int at) { return at < used ? words[at] : 0; }

    private void reserve(int count) {
        if (count > words.length) words = Arrays.copyOf(words, Math.max(count, 2 * words.length));
    }

    /** Finds `used`, given that the words from `count` on are zero. */
    private void trim(int count) {
        while (count > 0 && words[count - 1] == 0) count--;
        used = count;
    }

    private void change(int from, int to, boolean grows, LongBinaryOperator withMask) {
        checkRange(from, to);
        if (!grows) to = (int) Math.min(to, 64L * used);
        if (from >= to) return;
        int first = from >> 6, last = (to - 1) >> 6;
        reserve(last + 1);
        for (int at = first; at <= last; at++) {
            long mask = (at == first ? -1L << from : -1L) & (at == last ? -1L >>> -to : -1L);
            words[at] = withMask.applyAsLong(words[at], mask);
        }
        trim(Math.max(used, last + 1));
    }

    private void combine(BitSet other, int count, LongBinaryOperator operator) {
        Objects.requireNonNull(other);
        reserve(count);
        for (int at = 0; at < count; at++) words[at] = operator.applyAsLong(words[at], other.word(at));
        trim(count);
    }

    /** The nearest bit that differs from those of `skipped`, which is 0 or -1. */
    private int next(int from, long skipped) {
        if (from < 0) throw negative("fromIndex", from);
        int at = from >> 6;
        long found = (word(at) ^ skipped) & -1L << from;
        while (found == 0) {
            if (at >= used) return -1;
            found = word(++at) ^ skipped;
        }
        return 64 * at + Long.numberOfTrailingZeros(found);
    }

    private int previous(int from, long skipped) {
        if (from < -1) throw new IndexOutOfBoundsException("fromIndex < -1: " + from);
        if (skipped == 0 && from >> 6 >= used) from = 64 * used - 1;
        long mask = -1L >>> -(from + 1);
        for (int at = from >> 6; at >= 0; at--, mask = -1L) {
            long found = (word(at) ^ skipped) & mask;
            if (found != 0) return 64 * at + 63 - Long.numberOfLeadingZeros(found);
        }
        return -1;
    }
}
