// Tokenizers, primitive optionals, atomics, callables and buffered writers.
//@ run
import java.io.*;
import java.util.*;
import java.util.concurrent.*;
import java.util.concurrent.atomic.*;
import java.util.function.*;

class Main {
    static void show(Object... values) { System.out.println(Arrays.deepToString(values)); }

    static void attempt(Supplier<Object> action) {
        try {
            show(action.get());
        } catch (RuntimeException e) {
            System.out.println(e);
        }
    }

    public static void main(String[] args) throws Exception {
        StringTokenizer words = new StringTokenizer("  one two\tthree,four ");
        show(words.countTokens(), words.nextToken(), words.hasMoreTokens(), words.nextToken(","), words.nextElement(), words.hasMoreElements());
        attempt(() -> words.nextToken());
        show(Collections.list(new StringTokenizer("1+(22*3)", "+*()", true)), Collections.list(new StringTokenizer("a\ud83d\ude00b", "\ud83d\ude00")));

        show(OptionalInt.of(0), OptionalInt.empty(), OptionalInt.of(0).equals(OptionalInt.empty()), OptionalInt.of(3).equals(OptionalInt.of(3)), OptionalInt.empty().orElse(4));
        show(OptionalLong.of(1L << 40).hashCode(), OptionalLong.empty().orElseGet(() -> 5), OptionalLong.of(2).getAsLong(), OptionalLong.empty().isEmpty());
        show(OptionalDouble.of(1.5), OptionalDouble.of(Double.NaN).equals(OptionalDouble.of(Double.NaN)), OptionalDouble.empty().hashCode());
        OptionalInt.of(7).ifPresentOrElse(n -> show(n), () -> show("none"));
        attempt(() -> OptionalDouble.empty().getAsDouble());
        attempt(() -> OptionalInt.empty().orElseThrow(IllegalStateException::new));

        AtomicInteger count = new AtomicInteger(5);
        show(count.getAndIncrement(), count.addAndGet(4), count.compareAndSet(9, 0), count.compareAndSet(10, 2), count.updateAndGet(n -> n * n), count.getAndAccumulate(9, Math::max), count);
        AtomicLong total = new AtomicLong();
        show(total.decrementAndGet(), total.getAndAdd(1L << 33), total.intValue(), total.accumulateAndGet(2, (a, b) -> a / b), total.doubleValue());
        AtomicBoolean flag = new AtomicBoolean();
        show(flag.getAndSet(true), flag.compareAndSet(false, true), flag);
        AtomicReference<String> name = new AtomicReference<>("a");
        show(name.compareAndSet(new String("a"), "b"), name.getAndUpdate(s -> s + s), name.accumulateAndGet("c", String::concat), new AtomicReference<>());
        Callable<Integer> answer = count::incrementAndGet;
        show(answer.call());

        StringWriter text = new StringWriter();
        BufferedWriter writer = new BufferedWriter(text, 4);
        writer.write("abc");
        show(text);
        writer.append("def").append('g');
        show(text);
        writer.write("hijklm".toCharArray(), 1, 4);
        writer.write('!');
        show(text);
        writer.close();
        writer.close();
        show(text);
        try {
            writer.newLine();
        } catch (IOException e) {
            show(e);
        }
        try (PrintWriter out = new PrintWriter(new BufferedWriter(new OutputStreamWriter(System.out)))) {
            out.println("buffered");
            show("direct");
        }
    }
}
