// Operands are evaluated from the left, and compound assignments convert back.
//@ run
class Main {
    static int counter;
    static int next() { return ++counter; }
    static int[] table(String mark) { System.out.print(mark); return new int[4]; }
    static String three(int a, int b, int c) { return a + "," + b + "," + c; }

    public static void main(String[] args) {
        int i = 1;
        i = i++ + i++ * --i;
        int j = 2;
        j += (j = 10) * j--;
        int[] cells = {0, 0, 0, 0};
        int k = 0;
        cells[k++] = cells[k++] = k;
        cells[k] += k = 3;
        System.out.println(i + " " + j + " " + java.util.Arrays.toString(cells) + " " + three(k, k = 5, k++) + " " + (k == (k = 9)));
        int[] old = cells;
        cells[(cells = new int[4])[0]] = 8;
        System.out.println(old[0] + " " + cells[0] + " " + (next() - next() * next()) + " " + (counter += next()));
        try { table("a")[4] = table("b")[0]; } catch (ArrayIndexOutOfBoundsException e) { System.out.println(e.getMessage()); }
        try { int[][] none = new int[0][-1]; } catch (NegativeArraySizeException e) { System.out.println(e.getMessage()); }

        byte b = 127; b++; b >>>= 1;
        short s = 1; s *= 40000;
        char c = 'a'; c += 1.7; c--;
        long l = 1; l <<= 65; l += 0.5f; i = 5; i /= 0.3; i <<= 33L;
        float f = 16777216f; f++;
        Integer boxed = 127; Integer before = boxed++; boxed *= 2;
        Character letter = 'y'; letter++;
        Object text = "t"; text += "u";
        String joined = null; joined += null; joined += 1 + 2; joined += 'c';
        boolean flag = true; flag &= i > 0; flag ^= true; flag |= !flag == flag;
        System.out.println(b + " " + s + " " + c + " " + l + " " + i + " " + f + " " + before + " " + boxed + " " + letter + text + joined + flag);
        double nan = 0.0 / counter * Double.POSITIVE_INFINITY, zero = 0;
        System.out.println((nan < 1) + " " + !(nan >= 1) + " " + (nan != nan) + " " + -zero + " " + (int) nan + " " + (long) (1e30 + zero) + " " + (char) (zero - 1) % 7);
        int least = Integer.MIN_VALUE, minus = -1;
        long wide = (1L << 53) + (1L << 29) + 1;
        System.out.println(least / minus + " " + least % minus + " " + -least + " " + (least >>> 0) + " " + (least >> 33) + " " + (float) wide + " " + (1 + 2 + "3" + 4 + 5) + (3 - i) + (-7 % (i - 30)));
    }
}
