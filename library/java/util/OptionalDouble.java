package java.util;

import java.util.function.DoubleConsumer;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;

public final class OptionalDouble {
    private static final OptionalDouble EMPTY = new OptionalDouble(0);

    private final double value;

    private OptionalDouble(double value) { this.value = value; }

    public static OptionalDouble empty() { return EMPTY; }
    public static OptionalDouble of(double value) { return new OptionalDouble(value); }
    public boolean isPresent() { return this != EMPTY; }
    public boolean isEmpty() { return this == EMPTY; }
    public double getAsDouble() { return orElseThrow(); }
    public double orElse(double other) { return isPresent() ? value : other; }
    public double orElseGet(DoubleSupplier other) { return isPresent() ? value : other.getAsDouble(); }
    public int hashCode() { return Double.hashCode(value); }
    public String toString() { return isEmpty() ? "OptionalDouble.empty" : "OptionalDouble[" + value + "]"; }

    public double orElseThrow() {
        if (isEmpty()) throw new NoSuchElementException("No value present");
        return value;
    }

    public <X extends Throwable> double orElseThrow(Supplier<? extends X> exception) throws X {
        if (isEmpty()) throw exception.get();
        return value;
    }

    public void ifPresent(DoubleConsumer action) {
        if (isPresent()) action.accept(value);
    }

    public void ifPresentOrElse(DoubleConsumer action, Runnable otherwise) {
        if (isPresent()) action.accept(value);
        else otherwise.run();
    }

    public boolean equals(Object o) {
        if (this == EMPTY || o == EMPTY) return this == o;
        return o instanceof OptionalDouble && Double.compare(value, ((OptionalDouble) o).value) == 0;
    }
}
