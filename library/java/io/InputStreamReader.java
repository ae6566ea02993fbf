package java.io;

import java.util.Objects;

public class InputStreamReader extends Reader {
    private final InputStream in;
    private final byte[] bytes = new byte[8192];
    private int held; // Bytes of a character whose rest has not been read.
    private StringReader decoded = new StringReader("");

    public InputStreamReader(InputStream in) { this.in = Objects.requireNonNull(in); }

    public int read(char[] chars, int offset, int count) throws IOException {
        while (true) {
            int n = decoded.read(chars, offset, count);
            if (n >= 0 || !fill()) return n;
        }
    }

    public void close() throws IOException {
        decoded.close();
        in.close();
    }

    private boolean fill() throws IOException {
        int n = in.read(bytes, held, bytes.length - held), size = held + Math.max(n, 0), end = size;
        if (n < 0 && size == 0) return false;
        for (int back = 1; n >= 0 && back <= Math.min(3, size); back++) {
            int b = bytes[size - back] & 0xff;
            if (b >= 0xc0 && back < (b < 0xe0 ? 2 : b < 0xf0 ? 3 : 4)) end = size - back;
            if ((b & 0xc0) != 0x80) break;
        }
        decoded = new StringReader(new String(bytes, 0, end));
        held = size - end;
        System.arraycopy(bytes, end, bytes, 0, held);
        return true;
    }
}
