// Character classes, bounded random numbers, array comparison, and parsing.
//@ run
import java.util.*;
import java.util.function.*;

class Main {
    static void show(Object... values) { System.out.println(Arrays.deepToString(values)); }

    static void attempt(Supplier<Object> action) {
        try {
            show(action.get());
        } catch (RuntimeException e) {
            System.out.println(e);
        }
    }

    public static void main(String[] args) throws Exception {
        for (int c : new int[] {-1, 0, '\t', 0x1c, ' ', '$', '-', '7', '_', 'q', 0x7f, 0x85, 0xa3, 0xad, 0xe9, 0x2ff, 0x300, 0x345, 0x346, 0x36f, 0x663, 0x93e, 0x203f, 0x24b6, 0x1f600, 0xe01ef, 0xe01f0}) {
            show(c, Character.isAlphabetic(c), Character.isJavaIdentifierStart(c), Character.isJavaIdentifierPart(c));
        }
        show(Character.isJavaIdentifierStart('\u2167'), Character.isJavaIdentifierPart('.'), Character.getNumericValue((int) 'z'), Character.getNumericValue(0x1d7d7));

        Random random = new Random(42);
        for (int i = 0; i < 4; i++) {
            show(random.nextDouble(10), random.nextDouble(-2, 3), random.nextLong(1000), random.nextLong(64), random.nextLong(Long.MAX_VALUE / 3 * 2));
            show(random.nextLong(-5, 5), random.nextLong(Long.MIN_VALUE / 4 * 3, Long.MAX_VALUE / 2));
        }
        attempt(() -> random.nextLong(0));
        attempt(() -> random.nextLong(1, 1));
        attempt(() -> random.nextDouble(Double.NaN));
        attempt(() -> random.nextDouble(2, 1));

        int[] digits = {1, 2, 3, 1, 2};
        show(Arrays.compare(digits, new int[] {1, 2}), Arrays.compare(digits, new int[] {1, 9}), Arrays.compare(null, digits), Arrays.compare((int[]) null, null));
        show(Arrays.compare("abc".toCharArray(), "abx".toCharArray()), Arrays.compare(new byte[] {-9}, new byte[] {9}), Arrays.compare(new double[] {0.0}, new double[] {-0.0}));
        show(Arrays.compare(new String[] {"a", null}, new String[] {"a", "b"}), Arrays.compare(new String[] {"a"}, new String[] {"d"}, Comparator.reverseOrder()));
        show(Arrays.equals(digits, 0, 2, digits, 3, 5), Arrays.equals(digits, 0, 3, digits, 2, 5), Arrays.equals(new String[] {"a", null}, 1, 2, new Object[1], 0, 1));
        attempt(() -> Arrays.equals(digits, 0, 6, digits, 0, 1));

        List<String> list = Collections.synchronizedList(new ArrayList<>(List.of("a", "b", "a")));
        show(Collections.replaceAll(list, "a", null), Collections.replaceAll(list, "x", "y"), list);
        show(Collections.synchronizedMap(new TreeMap<>(Map.of(1, 2))), Collections.synchronizedSet(Set.of(1)).contains(1));

        for (int n : new int[] {2, 0, -2, Integer.MIN_VALUE}) show(" a\r\n\n\t  b\rc".indent(n).replace('\n', '|'), "".indent(n), " \n".indent(n).length());
        show("four".transform(String::length) + 1);

        Scanner in = new Scanner("1.5 -7 300 70000 2f");
        show(in.hasNextFloat(), in.nextFloat(), in.nextByte(), in.hasNextByte());
        attempt(() -> in.nextByte());
        show(in.nextShort(), in.hasNextShort(), in.nextFloat(), in.hasNextFloat());

        for (String s : List.of("0", "-12", "+0x1F", "#ff", "-010", "-0x80000000", "0x80000000", "09", "0x-1", "0x", "-", "")) attempt(() -> Integer.decode(s));
        for (String s : List.of("4294967295", "+7", "4294967296", "-1", "x", "")) attempt(() -> Integer.parseUnsignedInt(s));
        show(Long.decode("0x7fffffffffffffff"), Integer.parseUnsignedInt("ffffff00", 16), Long.toUnsignedString(-1), Long.toUnsignedString(Long.MIN_VALUE), Long.toUnsignedString(5));
        for (int radix : new int[] {2, 3, 16, 36, 99}) show(Long.toUnsignedString(-2, radix));

        System.gc();
        show(Math.nextUp(1.0), Math.nextUp(-1f), Math.nextUp(-0.0) == Double.MIN_VALUE, Math.nextUp(-Double.MIN_VALUE), Math.nextUp(Double.MAX_VALUE));
        show(Math.nextUp(Double.NaN), Math.nextDown(1.0), Math.nextDown(Float.POSITIVE_INFINITY), Math.nextDown(Double.NEGATIVE_INFINITY));
    }
}
