package java.util;

import java.util.function.IntConsumer;
import java.util.function.IntSupplier;
import java.util.function.Supplier;

public final class OptionalInt {
    private static final OptionalInt EMPTY = new OptionalInt(0);

    private final int value;

    private OptionalInt(int value) { this.value = value; }

    public static OptionalInt empty() { return EMPTY; }
    public static OptionalInt of(int value) { return new OptionalInt(value); }
    public boolean isPresent() { return this != EMPTY; }
    public boolean isEmpty() { return this == EMPTY; }
    public int getAsInt() { return orElseThrow(); }
    public int orElse(int other) { return isPresent() ? value : other; }
    public int orElseGet(IntSupplier other) { return isPresent() ? value : other.getAsInt(); }
    public int hashCode() { return Integer.hashCode(value); }
    public String toString() { return isEmpty() ? "OptionalInt.empty" : "OptionalInt[" + value + "]"; }

    public int orElseThrow() {
        if (isEmpty()) throw new NoSuchElementException("No value present");
        return value;
    }

    public <X extends Throwable> int orElseThrow(Supplier<? extends X> exception) throws X {
        if (isEmpty()) throw exception.get();
        return value;
    }

    public void ifPresent(IntConsumer action) {
        if (isPresent()) action.accept(value);
    }

    public void ifPresentOrElse(IntConsumer action, Runnable otherwise) {
        if (isPresent()) action.accept(value);
        else otherwise.run();
    }

    public boolean equals(Object o) {
        if (this == EMPTY || o == EMPTY) return this == o;
        return o instanceof OptionalInt && Integer.compare(value, ((OptionalInt) o).value) == 0;
    }
}
