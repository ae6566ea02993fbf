package java.lang;

import java.util.Arrays;

/** The library's only charset. */
final class Utf8 {
    private Utf8() {}

    static byte[] encode(String s) {
        byte[] bytes = new byte[3 * s.length()];
        int n = 0;
        for (int i = 0; i < s.value.length; i++) {
            int c = s.value[i];
            if (c >= 0xd800 && c < 0xe000) {
                c = s.codePointAt(i);
                if (c > 0xffff) i++;
                else c = '?';
            }
            if (c < 0x80) {
                bytes[n++] = (byte) c;
                continue;
            }
            int more = c < 0x800 ? 1 : c < 0x10000 ? 2 : 3;
            bytes[n++] = (byte) (0xff80 >> more | c >> 6 * more);
            while (more-- > 0) bytes[n++] = (byte) (0x80 | c >> 6 * more & 0x3f);
        }
        return Arrays.copyOf(bytes, n);
    }

    static String decode(byte[] bytes, int at, int end) {
        StringBuilder text = new StringBuilder(end - at);
        while (at < end) {
            int lead = bytes[at++] & 0xff;
            if (lead < 0xc2 || lead > 0xf4) {
                text.append((char) (lead < 0x80 ? lead : 0xfffd));
                continue;
            }
            int more = lead < 0xe0 ? 1 : lead < 0xf0 ? 2 : 3, c = lead & 0x3f >> more;
            // The second byte's range rules out overlong forms and values past the last code point.
            int low = lead == 0xe0 ? 0xa0 : lead == 0xf0 ? 0x90 : 0x80, high = lead == 0xf4 ? 0x8f : 0xbf;
            for (; more > 0 && at < end && (bytes[at] & 0xff) >= low && (bytes[at] & 0xff) <= high; more--) {
                c = c << 6 | bytes[at++] & 0x3f;
                low = 0x80;
                high = 0xbf;
            }
            text.appendCodePoint(more > 0 || c >= 0xd800 && c < 0xe000 ? 0xfffd : c);
        }
        return text.toString();
    }
}
