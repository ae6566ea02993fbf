// A walk through the embedded library.
//@ run
import java.io.*;
import java.util.*;
import java.util.function.*;
import java.util.regex.*;

class Main {
    enum Level { LOW, HIGH }
    static void show(Object... values) { System.out.println(Arrays.deepToString(values)); }

    public static void main(String[] args) throws Exception {
        show(String.format("%5d|%-6s|%08.3f|%,d|%x|%e|%b|%c|%10.2s|%%|%+d%n", 42, "ab", Math.PI, 1234567L, -1, 12345.678, null, 'z', "xyz", 5).trim());
        show(1e21, 1e-5, 100.0f / 3, 0.1 + 0.2, Double.MAX_VALUE, Float.MIN_VALUE, Double.parseDouble(" -1.5e3d "), Float.parseFloat("0.1"), Double.parseDouble("-Infinity"));
        show(Math.round(-2.5), Math.floorMod(-7, 3), Math.pow(2, 0.5), Math.pow(1, Double.NaN), Math.rint(2.5), Math.ceil(-0.5), Math.hypot(3, 4), Math.cbrt(27));
        show(Long.toBinaryString(-2L).length(), Integer.parseInt("-ff", 16), Long.MIN_VALUE, Integer.valueOf(127) == Integer.valueOf(127), Double.hashCode(1.5), Float.floatToIntBits(-2f));
        show("Straße İ".toUpperCase(), "ΟΔΟΣ".toLowerCase().equals("οδος"), "a😀".codePointAt(1), Character.digit('٣', 10), Character.isLetter('é'), "abc".hashCode(), "a,b,,c,".split(","));
        show(" x ".strip() + "ab".repeat(2).replace("ba", "-"), "a1b22".replaceAll("(\\d+)", "<$1>"), new StringBuilder("abc").reverse().insert(1, 2.5), ("a" + args.length).intern() == "a0");
        Matcher matcher = Pattern.compile("(\\w+)=(\\d*)").matcher("x=1, yy=, z=33");
        while (matcher.find()) System.out.print(matcher.group(1) + matcher.start(2) + " ");
        Scanner words = new Scanner("12 3.5 word\nrest of line");
        show(words.nextInt(), words.nextDouble(), words.next(), words.nextLine(), words.nextLine(), new BufferedReader(new StringReader("a\r\nb")).readLine());

        Random random = new Random(42);
        show(random.nextInt(100), random.nextLong(), random.nextDouble(), random.nextBoolean());
        List<Integer> numbers = new ArrayList<>();
        for (int i = 0; i < 12; i++) numbers.add(i * 7 % 12);
        Collections.shuffle(numbers, random);
        TreeMap<Integer, String> sorted = new TreeMap<>(Collections.reverseOrder());
        Map<String, List<Integer>> groups = new HashMap<>();
        PriorityQueue<Integer> queue = new PriorityQueue<>(numbers);
        Deque<Integer> deque = new ArrayDeque<>();
        for (int n : numbers) {
            sorted.merge(n % 4, "" + n, String::concat);
            groups.computeIfAbsent("g" + n % 3, key -> new LinkedList<>()).add(n);
            if (n % 2 == 0) deque.push(n); else deque.addLast(queue.poll());
        }
        show(numbers, sorted, sorted.headMap(1), groups, deque, new LinkedHashSet<>(numbers.subList(2, 5)), numbers.toArray(new Integer[0]).length);
        try {
            for (Integer n : numbers) numbers.remove(n);
        } catch (ConcurrentModificationException e) {
            show(e, numbers.size());
        }
        int[] cells = {5, 3, 9, 1};
        Arrays.sort(cells);
        String[] names = Arrays.copyOf(new String[] {"b", "a"}, 3);
        Predicate<String> isShort = text -> text.length() < 2;
        show(cells, Arrays.binarySearch(cells, 4), names, names.getClass().getName(), Optional.of("x").filter(isShort.negate()).map(String::length).orElse(-1), Objects.hash(1, "a", null));
        show(int[][].class.getName(), Level.class.getSuperclass(), Level.HIGH.getClass().getSimpleName(), List.class.isInstance(numbers), int.class, new int[2][1]);
    }
}
