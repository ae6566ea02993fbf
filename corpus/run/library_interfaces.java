// The library's own code calls what is implemented retroactively, and an implementing type overrides a default method.
//@ run
import java.util.*;

class Version {
    final int number;
    Version(int number) { this.number = number; }
    public String toString() { return "v" + number; }
}
class Range { int from = 2, to = 5; }
class Latch {}
class Quiet { public String shout() { return "shh"; } }
class Plain {}
interface Voice { default String shout() { return "hey"; } }

implementation Comparable<Version> [Version] { int compareTo(Version other) { return this.number - other.number; } }
implementation AutoCloseable [Latch] { void close() { System.out.println("closed"); } }
implementation Iterable<Integer> [Range] {
    Iterator<Integer> iterator() {
        return new Iterator<Integer>() {
            int next = from;
            public boolean hasNext() { return next < to; }
            public Integer next() { return next++; }
        };
    }
}
implementation Voice [Quiet] {}
implementation Voice [Plain] {}

class Main {
    public static void main(String[] args) throws Exception {
        List<Version> versions = new ArrayList<>(List.of(new Version(3), new Version(1), new Version(2)));
        Collections.sort(versions);
        System.out.println(versions + " " + new TreeSet<>(versions).last());
        try (Latch latch = new Latch()) {
            for (int i : new Range()) System.out.print(i + " ");
            new Range().forEach(i -> System.out.print(-i + " "));
        }
        Voice[] voices = {new Quiet(), new Plain()};
        System.out.println(voices[0].shout() + " " + voices[1].shout());
    }
}
