// Locals are assigned before they are read, final ones only once, and captured ones never change.
class Locals {
    static int risky() { return 1; }

    int negated(boolean c) { int x; if (!(c && (x = risky()) > 0)) return 0; return x; }
    int chosen(boolean c) { int x; if (c ? (x = 1) > 0 : false) return x; return 0; }
    int yielded(int k) { int x; int y = switch (k) { case 1 -> x = 1; default -> x = 2; }; return x + y; }
    int throughFinally() { int x; out: try { break out; } finally { x = 1; } return x; }
    void eitherBranch(boolean c) { final int x; if (c) x = 1; else x = 2; }
    void onceInLoop(boolean c) { final int x; while (c) { x = 1; break; } }
    void freshInLoop(boolean c) { while (c) { final int x; x = 1; } }
    Runnable assignedOnce(boolean c) { int x; if (c) x = 1; else x = 2; return () -> Math.abs(x); }
    Runnable ownVariable() { return () -> { int x = 0; x++; }; }
    void eachElement(int[] all) { for (int x : all) { Runnable r = () -> Math.abs(x); } }

    int ownInitializer() { int x = x + 1; return 0; } //~ unassigned-variable
    int skipped(int k) { switch (k) { case 1: int x = 1; default: return x; } } //~ unassigned-variable
    int asserted() { int x; assert (x = 1) > 0; return x; } //~ unassigned-variable
    void capturedEarly() { int x; Runnable r = () -> Math.abs(x); } //~ unassigned-variable
    void twice() { final int x; x = 1; x = 2; } //~ reassigned-variable
    void parameter(final int x) { x++; } //~ reassigned-variable
    void inLoop(boolean c) { final int x; while (c) { x = 1; } } //~ reassigned-variable
    void inOuterLoop(boolean c) { final int x; while (c) { for (;;) { x = 1; break; } } } //~ reassigned-variable
    void inCatch() { final int x; try { x = risky(); } catch (Error e) { x = 0; } } //~ reassigned-variable
    void inFinally() { final int x; try { x = risky(); return; } finally { x = 0; } } //~ reassigned-variable
    void changedLater(int x) { Runnable r = () -> Math.abs(x); x = 1; } //~ reassigned-variable
    void changedInside() { int x = 0; Runnable r = () -> x++; } //~ reassigned-variable
    void counter() { for (int i = 0; i < 2; i++) { new Object() { int at = i; }; } } //~ reassigned-variable
}
