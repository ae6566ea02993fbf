// Every statement must be reachable, and code with a result must not reach its end.
import java.util.function.Supplier;

class Paths {
    static final boolean NEVER = false;
    int n;

    void constantIf() { if (NEVER) n++; }
    void brokenLoop() { while (true) { if (n > 0) break; } n++; }
    void continuedDo() { do { continue; } while (n > 0); n++; }
    int swallowedBreak() { while (true) { try { break; } finally { return 1; } } }
    int arrows(int k) { switch (k) { case 1 -> { return 1; } default -> throw new Error(); } }
    int yields(int k) { return switch (k) { case 1: n++; default: yield 2; }; }
    Supplier<String> endless() { return () -> { while (true) { n++; } }; }

    void afterReturn() { return; n++; } //~ unreachable-code
    void afterEndlessLoop() { for (;;) {} n++; } //~ unreachable-code
    void constantWhile() { while (NEVER) { n++; } } //~ unreachable-code
    void afterDo() { do { return; } while (n > 0); n++; } //~ unreachable-code
    void afterBreak(int k) { switch (k) { case 1: break; n++; } } //~ unreachable-code
    void inLambda() { Runnable r = () -> { return; n++; }; } //~ unreachable-code
    int keptBreak() { while (true) { try { break; } finally { n++; } } } //~ missing-return
    int openArrow(int k) { switch (k) { case 1 -> n++; default -> throw new Error(); } } //~ missing-return
    int openArm(int k) { return switch (k) { case 1 -> { n++; } default -> 2; }; } //~ missing-return
    int openEnd(int k) { return switch (k) { case 1: yield 1; default: n++; }; } //~ missing-return
    Object inAnonymous() { return new Object() { int size() {} }; } //~ missing-return
}

class Doomed {
    { throw new Error(); } //~ unreachable-code
}

record Refused(int size) {
    Refused { throw new Error(); }
}
