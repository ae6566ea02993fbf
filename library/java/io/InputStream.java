package java.io;

import java.util.Arrays;
import java.util.Objects;

public abstract class InputStream implements Closeable {
    public InputStream() {}

    public abstract int read() throws IOException;
    public int read(byte[] bytes) throws IOException { return read(bytes, 0, bytes.length); }
    public int available() throws IOException { return 0; }
    public void close() throws IOException {}

    public int read(byte[] bytes, int offset, int count) throws IOException {
        Objects.checkFromIndexSize(offset, count, bytes.length);
        for (int i = 0; i < count; i++) {
            int b = read();
            if (b < 0) return i == 0 ? -1 : i;
            bytes[offset + i] = (byte) b;
        }
        return count;
    }

    public byte[] readAllBytes() throws IOException {
        byte[] bytes = new byte[8192];
        for (int size = 0, n; ; size += n) {
            if (size == bytes.length) bytes = Arrays.copyOf(bytes, 2 * size);
            n = read(bytes, size, bytes.length - size);
            if (n < 0) return Arrays.copyOf(bytes, size);
        }
    }
}
