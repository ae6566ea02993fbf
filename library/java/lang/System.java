package java.lang;

import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.Objects;

public final class System {
    public static final InputStream in = new Input();
    public static final PrintStream out = new PrintStream(new Output(1));
    public static final PrintStream err = new PrintStream(new Output(2));

    private System() {}

    public static native void arraycopy(Object source, int from, Object target, int to, int count);
    public static native int identityHashCode(Object o);
    public static native long nanoTime();
    public static native long currentTimeMillis();
    public static native void exit(int status);
    /** Descriptor 1 is standard output, and 2 standard error. */
    private static native void writeBytes(int descriptor, byte[] bytes, int offset, int count);
    private static native void flushBytes(int descriptor);
    /** Reads at least one byte of standard input and returns how many, or -1 at its end. */
    private static native int readBytes(byte[] bytes, int offset, int count);

    public static void gc() {}
    public static String lineSeparator() { return "\n"; }
    public static String getProperty(String key) { return getProperty(key, null); }

    public static String getProperty(String key, String fallback) {
        if (Objects.requireNonNull(key, "key can't be null").isEmpty()) {
            throw new IllegalArgumentException("key can't be empty");
        }
        switch (key) {
            case "line.separator": return "\n";
            case "file.separator": return "/";
            case "path.separator": return ":";
            case "file.encoding": return "UTF-8";
            case "java.version":
            case "java.specification.version": return "17";
            default: return fallback;
        }
    }

    private static final class Output extends OutputStream {
        private final int descriptor;

        Output(int descriptor) { this.descriptor = descriptor; }

        public void write(int b) { write(new byte[] {(byte) b}, 0, 1); }
        public void flush() { flushBytes(descriptor); }

        public void write(byte[] bytes, int offset, int count) {
            writeBytes(descriptor, bytes, Objects.checkFromIndexSize(offset, count, bytes.length), count);
        }
    }

    private static final class Input extends InputStream {
        public int read() {
            byte[] one = new byte[1];
            return readBytes(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
        }

        public int read(byte[] bytes, int offset, int count) {
            Objects.checkFromIndexSize(offset, count, bytes.length);
            return count == 0 ? 0 : readBytes(bytes, offset, count);
        }
    }
}
