// A checked exception is caught or declared, and a catch must be able to run.
import java.io.FileNotFoundException;
import java.io.IOException;

interface Task { void run() throws IOException; }

class Pipe implements AutoCloseable {
    static int read() throws IOException { return 0; }
    public void close() throws IOException {}
}

class Plumbing {
    void declared() throws Exception { Pipe.read(); }
    void caught() { try (Pipe pipe = new Pipe()) {} catch (IOException e) {} }
    void narrower() throws IOException { try { Pipe.read(); } catch (FileNotFoundException e) {} }
    void general() { try {} catch (Exception e) {} }
    void precise() throws IOException { try { Pipe.read(); } catch (Exception e) { throw e; } }
    void discarded() { try { Pipe.read(); } finally { return; } }
    <E extends Exception> void generic(E failure) throws E { throw failure; }
    Task allowed() { return () -> Pipe.read(); }
    Object outward() throws IOException { return new Object() { int first = Pipe.read(); }; }

    void call() { Pipe.read(); } //~ unhandled-exception
    void thrown() { throw new Exception(); } //~ unhandled-exception
    void closed() { try (Pipe pipe = new Pipe()) {} } //~ unhandled-exception
    void partly() { try { Pipe.read(); } catch (FileNotFoundException e) {} } //~ unhandled-exception
    void rethrown() { try { Pipe.read(); } catch (Exception e) { throw e; } } //~ unhandled-exception
    void replaced() { try {} catch (Exception e) { e = null; throw e; } } //~ unhandled-exception
    Runnable lambda() throws IOException { return () -> Pipe.read(); } //~ unhandled-exception
    Object anonymous() { return new Object() { int first = Pipe.read(); }; } //~ unhandled-exception
    void neverThrown() { try {} catch (IOException e) {} } //~ unreachable-code
    void onlyInLambda() { try { Task t = () -> Pipe.read(); } catch (IOException e) {} } //~ unreachable-code
    void hidden() { try { Pipe.read(); } catch (Exception e) {} catch (IOException e) {} } //~ unreachable-code
}

class EveryConstructor {
    int first = Pipe.read();
    EveryConstructor() throws IOException {}
    EveryConstructor(int n) throws Exception {}
}

class OneConstructor {
    int first = Pipe.read(); //~ unhandled-exception
    OneConstructor() throws IOException {}
    OneConstructor(int n) {}
}

class Static {
    static int first = Pipe.read(); //~ unhandled-exception
}
