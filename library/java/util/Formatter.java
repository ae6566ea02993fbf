package java.util;

import java.io.Closeable;
import java.io.Flushable;
import java.io.IOException;

public final class Formatter implements Closeable, Flushable {
    private Appendable out; // Null once closed.
    private IOException failure;

    public Formatter() { this(null); }
    public Formatter(Appendable out) { this.out = out == null ? new StringBuilder() : out; }

    public IOException ioException() { return failure; }
    public String toString() { return out().toString(); }

    public Appendable out() {
        if (out == null) throw new FormatterClosedException();
        return out;
    }

    public void flush() {
        try {
            if (out() instanceof Flushable) ((Flushable) out).flush();
        } catch (IOException e) {
            failure = e;
        }
    }

    public void close() {
        try {
            if (out instanceof Closeable) ((Closeable) out).close();
        } catch (IOException e) {
            failure = e;
        }
        out = null;
    }

    public Formatter format(String format, Object... args) {
        // Parsed whole first: a malformed format prints nothing.
        List<FormatSpecifier> specifiers = new ArrayList<FormatSpecifier>();
        for (int at = format.indexOf('%'); at >= 0; ) {
            FormatSpecifier specifier = new FormatSpecifier(format, at);
            specifiers.add(specifier);
            at = format.indexOf('%', specifier.end);
        }
        int done = 0, ordinary = 0, index = -1;
        for (FormatSpecifier specifier : specifiers) {
            emit(format.substring(done, specifier.start));
            done = specifier.end;
            Object argument = null;
            if (specifier.takesArgument()) {
                if (!specifier.has('<')) index = specifier.position > 0 ? specifier.position - 1 : ordinary++;
                if (index < 0 || args != null && index >= args.length) {
                    throw new MissingFormatArgumentException(specifier.toString());
                }
                if (args != null) argument = args[index];
            }
            emit(specifier.apply(argument));
        }
        emit(format.substring(done));
        return this;
    }

    private void emit(String s) {
        try {
            out().append(s);
        } catch (IOException e) {
            failure = e;
        }
    }
}
