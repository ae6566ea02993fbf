package java.util;

import java.io.Serializable;

public class Random implements Serializable {
    private static final long MULTIPLIER = 0x5deece66dL, MASK = (1L << 48) - 1;
    private static long created;

    private long seed;
    private double spareGaussian = Double.NaN;

    public Random() { this(System.nanoTime() ^ ++created * 0x9e3779b97f4a7c15L); }
    public Random(long seed) { setSeed(seed); }

    public void setSeed(long seed) {
        this.seed = (seed ^ MULTIPLIER) & MASK;
        spareGaussian = Double.NaN;
    }

    protected int next(int bits) {
        seed = (seed * MULTIPLIER + 11) & MASK;
        return (int) (seed >>> (48 - bits));
    }

    public int nextInt() { return next(32); }
    public long nextLong() { return ((long) next(32) << 32) + next(32); }
    public boolean nextBoolean() { return next(1) != 0; }
    public float nextFloat() { return next(24) / (float) (1 << 24); }
    public double nextDouble() { return (((long) next(26) << 27) + next(27)) / (double) (1L << 53); }

    public int nextInt(int bound) {
        if (bound <= 0) throw new IllegalArgumentException("bound must be positive");
        if ((bound & -bound) == bound) return (int) ((bound * (long) next(31)) >> 31);
        while (true) {
            int bits = next(31), value = bits % bound;
            if (bits - value + (bound - 1) >= 0) return value;
        }
    }

    public int nextInt(int origin, int bound) {
        if (origin >= bound) throw new IllegalArgumentException("bound must be greater than origin");
        int span = bound - origin;
        if ((span & (span - 1)) == 0) return origin + (nextInt() & (span - 1));
        if (span > 0) return origin + nextInt(span);
        while (true) {
            int value = nextInt();
            if (value >= origin && value < bound) return value;
        }
    }

    public long nextLong(long bound) {
        if (bound <= 0) throw new IllegalArgumentException("bound must be positive");
        return nextLong(0, bound);
    }

    public long nextLong(long origin, long bound) {
        if (origin >= bound) throw new IllegalArgumentException("bound must be greater than origin");
        long span = bound - origin;
        if ((span & (span - 1)) == 0) return origin + (nextLong() & (span - 1));
        while (true) {
            long value = nextLong();
            if (span > 0) {
                long bits = value >>> 1, offset = bits % span;
                if (bits - offset + (span - 1) >= 0) return origin + offset;
            } else if (value >= origin && value < bound) {
                return value;
            }
        }
    }

    public double nextDouble(double bound) {
        if (!(bound > 0 && Double.isFinite(bound))) {
            throw new IllegalArgumentException("bound must be finite and positive");
        }
        return nextDouble(0, bound);
    }

    public double nextDouble(double origin, double bound) {
        if (!(origin < bound && Double.isFinite(bound - origin))) {
            throw new IllegalArgumentException("bound must be greater than origin");
        }
        double value = nextDouble() * (bound - origin) + origin;
        return value < bound ? value : Math.nextDown(bound);
    }

    public void nextBytes(byte[] bytes) {
        for (int i = 0, bits = 0; i < bytes.length; i++) {
            bits = i % 4 == 0 ? nextInt() : bits >> 8;
            bytes[i] = (byte) bits;
        }
    }

    public double nextGaussian() {
        double x = spareGaussian, y, s;
        spareGaussian = Double.NaN;
        if (!Double.isNaN(x)) return x;
        do {
            x = 2 * nextDouble() - 1;
            y = 2 * nextDouble() - 1;
            s = x * x + y * y;
        } while (s >= 1 || s == 0);
        double scale = Math.sqrt(-2 * Math.log(s) / s);
        spareGaussian = y * scale;
        return x * scale;
    }
}
