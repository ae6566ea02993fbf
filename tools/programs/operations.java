// Prints the least nanoseconds that one operation takes, its share of the loop included, on objects of four classes.
abstract class Tile { abstract int own(); }
class North extends Tile { int own() { return 1; } }
class East extends Tile { int own() { return 2; } }
class South extends Tile { int own() { return 3; } }
class West extends Tile { int own() { return 4; } }

interface Scored { int added(); }
interface Meets { int meet(This other); }

implementation Scored [Tile] { abstract int added(); }
implementation Scored [North] { int added() { return 1; } }
implementation Scored [East] { int added() { return 2; } }
implementation Scored [South] { int added() { return 3; } }
implementation Scored [West] { int added() { return 4; } }
implementation Meets [Tile] { int meet(Tile other) { return 0; } }
implementation Meets [North] { int meet(North other) { return 1; } }

class Main {
    static final int ROUNDS = 2_000_000, IN_ROUND = 4;
    static final Tile A = new North(), B = new East(), C = new South(), D = new West();

    static void virtualCalls(Tile a, Tile b, Tile c, Tile d) {
        for (int i = 0; i < ROUNDS; i++) { a.own(); b.own(); c.own(); d.own(); }
    }
    static void retroactiveCalls(Tile a, Tile b, Tile c, Tile d) {
        for (int i = 0; i < ROUNDS; i++) { a.added(); b.added(); c.added(); d.added(); }
    }
    static void binaryCalls(Tile a, Tile b, Tile c, Tile d) {
        for (int i = 0; i < ROUNDS; i++) { a.meet(a); b.meet(c); c.meet(d); d.meet(a); }
    }
    static void classCasts(Object a, Object b, Object c, Object d) {
        for (int i = 0; i < ROUNDS; i++) { Tile t = (Tile) a; t = (Tile) b; t = (Tile) c; t = (Tile) d; }
    }
    static void retroactiveCasts(Object a, Object b, Object c, Object d) {
        for (int i = 0; i < ROUNDS; i++) { Scored s = (Scored) a; s = (Scored) b; s = (Scored) c; s = (Scored) d; }
    }

    public static void main(String[] args) {
        Runnable[] loops = {
            () -> virtualCalls(A, B, C, D), () -> retroactiveCalls(A, B, C, D), () -> binaryCalls(A, B, C, D),
            () -> classCasts(A, B, C, D), () -> retroactiveCasts(A, B, C, D),
        };
        long[] least = new long[loops.length];
        java.util.Arrays.fill(least, Long.MAX_VALUE);
        for (int attempt = 0; attempt < 7; attempt++) {
            for (int i = 0; i < loops.length; i++) {
                long start = System.nanoTime();
                loops[i].run();
                least[i] = Math.min(least[i], System.nanoTime() - start);
            }
        }
        for (long nanoseconds : least) System.out.print((double) nanoseconds / ROUNDS / IN_ROUND + " ");
        System.out.println();
    }
}
