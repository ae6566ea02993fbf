package java.util.concurrent.atomic;

import java.io.Serializable;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;

public class AtomicInteger extends Number implements Serializable {
    private int value;

    public AtomicInteger() {}
    public AtomicInteger(int value) { this.value = value; }

    public final int get() { return value; }
    public final void set(int value) { this.value = value; }
    public final void lazySet(int value) { this.value = value; }
    public String toString() { return String.valueOf(value); }
    public final int getAndIncrement() { return value++; }
    public final int getAndDecrement() { return value--; }
    public final int incrementAndGet() { return ++value; }
    public final int decrementAndGet() { return --value; }
    public final int getAndAdd(int delta) { return getAndSet(value + delta); }
    public final int addAndGet(int delta) { return value += delta; }
    public int intValue() { return value; }
    public long longValue() { return value; }
    public float floatValue() { return value; }
    public double doubleValue() { return value; }

    public final int getAndSet(int value) {
        int old = this.value;
        this.value = value;
        return old;
    }

    public final boolean compareAndSet(int expected, int value) {
        if (this.value != expected) return false;
        this.value = value;
        return true;
    }

    public final int getAndUpdate(IntUnaryOperator function) { return getAndSet(function.applyAsInt(value)); }
    public final int updateAndGet(IntUnaryOperator function) { return value = function.applyAsInt(value); }

    public final int getAndAccumulate(int x, IntBinaryOperator function) {
        return getAndSet(function.applyAsInt(value, x));
    }

    public final int accumulateAndGet(int x, IntBinaryOperator function) {
        return value = function.applyAsInt(value, x);
    }
}
