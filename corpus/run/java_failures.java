// Resources, failed initializers, and errors that a program can survive.
//@ run
import java.util.*;

class Door implements AutoCloseable {
    final String name;
    Door(String name) { this.name = name; if (name.equals("stuck")) throw new IllegalStateException(name); }
    public void close() { System.out.print("close " + name + "; "); if (name.endsWith("!")) throw new RuntimeException(name); }
}
class Broken {
    static int early = read(), late = 1 / early;
    static int read() { return late; }
}
interface Marked { int MARK = Main.say("marked"); default void mark() {} }
interface Plain { int PLAIN = Main.say("plain"); }
class Parent { static { Main.say("parent"); } static void inherited() {} }
class Child extends Parent implements Plain, Marked { static { Main.say("child"); } }

class Main {
    static int depth;
    static int say(String word) { System.out.print(word + " "); return 1; }
    static void descend() { depth++; descend(); }
    static int overridden() {
        for (int i = 0; ; i++) {
            try {
                try { return i; } finally { if (i < 2) continue; }
            } finally {
                try { try { throw new Error(); } finally { say("inner" + i); } } catch (Error e) { i = i + 0; }
            }
        }
    }

    public static void main(String[] args) {
        try (Door a = new Door("a!"); Door none = null; Door b = new Door("b!")) {
            throw new IllegalArgumentException("body");
        } catch (RuntimeException e) {
            System.out.println(e.getMessage() + Arrays.toString(e.getSuppressed()));
        }
        try (Door a = new Door("a"); Door b = new Door("stuck")) {
            say("never");
        } catch (IllegalStateException e) {
            System.out.println(e);
        }
        System.out.println(overridden());
        for (int i = 0; i < 2; i++) {
            try { Broken.read(); } catch (ExceptionInInitializerError e) { System.out.println(e.getCause()); } catch (NoClassDefFoundError e) { System.out.println(e); }
        }
        Child.inherited();
        say("|");
        new Child();
        for (int i = 0; i < 2; i++) {
            depth = 0;
            try { descend(); } catch (StackOverflowError e) { System.out.println(depth > 10000); }
        }
        try { long[] huge = new long[Integer.MAX_VALUE]; } catch (OutOfMemoryError e) { System.out.println("too large"); }
        StackTraceElement top = new Throwable().getStackTrace()[0];
        System.out.println(top.getClassName() + "." + top.getMethodName() + ":" + top.getLineNumber());
    }
}
