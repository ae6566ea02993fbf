package java.util.concurrent.atomic;

import java.io.Serializable;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;

public class AtomicReference<V> implements Serializable {
    private V value;

    public AtomicReference() {}
    public AtomicReference(V value) { this.value = value; }

    public final V get() { return value; }
    public final void set(V value) { this.value = value; }
    public final void lazySet(V value) { this.value = value; }
    public String toString() { return String.valueOf(value); }

    public final V getAndSet(V value) {
        V old = this.value;
        this.value = value;
        return old;
    }

    public final boolean compareAndSet(V expected, V value) {
        if (this.value != expected) return false;
        this.value = value;
        return true;
    }

    public final V getAndUpdate(UnaryOperator<V> function) { return getAndSet(function.apply(value)); }
    public final V updateAndGet(UnaryOperator<V> function) { return value = function.apply(value); }

    public final V getAndAccumulate(V x, BinaryOperator<V> function) {
        return getAndSet(function.apply(value, x));
    }

    public final V accumulateAndGet(V x, BinaryOperator<V> function) {
        return value = function.apply(value, x);
    }
}
