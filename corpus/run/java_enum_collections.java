// EnumMap, EnumSet and BitSet.
//@ run
import java.util.*;
import java.util.function.*;

class Main {
    enum Day { MON, TUE, WED { public String toString() { return "midweek"; } }, THU, FRI }
    enum Other { ONE }

    static void show(Object... values) { System.out.println(Arrays.deepToString(values)); }

    static void attempt(Supplier<Object> action) {
        try {
            show(action.get());
        } catch (RuntimeException e) {
            System.out.println(e);
        }
    }

    public static void main(String[] args) throws Exception {
        EnumMap<Day, Integer> hours = new EnumMap<>(Day.class);
        show(hours.put(Day.FRI, 6), hours.put(Day.MON, 8), hours.put(Day.MON, 9), hours.put(Day.TUE, null), hours, hours.size());
        show(hours.get(Day.WED), hours.get("MON"), hours.get(null), hours.containsKey(Day.TUE), hours.containsValue(6), hours.containsKey(Other.ONE));
        hours.merge(Day.WED, 1, Integer::sum);
        EnumMap<Day, Integer> copy = hours.clone();
        for (Map.Entry<Day, Integer> e : hours.entrySet()) e.setValue(e.getKey().ordinal());
        hours.keySet().remove(Day.MON);
        hours.values().removeIf(n -> n == 2);
        for (Day day : hours.keySet()) hours.remove(day == Day.TUE ? Day.FRI : null);
        show(hours, copy, new EnumMap<>(copy).equals(new HashMap<>(copy)), new EnumMap<>(Map.of(Day.WED, "w")), copy.hashCode() == new HashMap<>(copy).hashCode());
        attempt(() -> new EnumMap<>(new HashMap<Day, Integer>()));

        EnumSet<Day> some = EnumSet.of(Day.FRI, Day.WED), none = EnumSet.noneOf(Day.class);
        show(some, EnumSet.allOf(Day.class), EnumSet.complementOf(some), EnumSet.range(Day.TUE, Day.THU), EnumSet.copyOf(List.of(Day.THU, Day.MON)));
        show(EnumSet.of(Day.WED), EnumSet.of(Day.MON, Day.TUE, Day.MON, Day.THU, Day.MON, Day.FRI), EnumSet.copyOf(none), some.equals(Set.of(Day.WED, Day.FRI)));
        show(some.add(Day.MON), some.add(Day.MON), some.contains(Other.ONE), some.contains(null), some.remove(Day.WED), some.size(), none.isEmpty());
        for (Day day : some) some.add(Day.TUE);
        show(some.removeIf(day -> day == Day.FRI), some.retainAll(EnumSet.range(Day.TUE, Day.FRI)), some);
        attempt(() -> EnumSet.range(Day.FRI, Day.MON));
        attempt(() -> EnumSet.copyOf(new ArrayList<Day>()));

        Random random = new Random(1);
        BitSet bits = new BitSet(), other = new BitSet(10);
        long digest = 0;
        for (int round = 0; round < 3000; round++) {
            int from = random.nextInt(200), to = from + random.nextInt(140);
            switch (random.nextInt(12)) {
                case 0 -> bits.set(from);
                case 1 -> bits.clear(from);
                case 2 -> bits.flip(to);
                case 3 -> bits.set(from, to, random.nextBoolean());
                case 4 -> bits.flip(from, to);
                case 5 -> bits.and(other);
                case 6 -> bits.or(other);
                case 7 -> bits.xor(other);
                case 8 -> bits.andNot(other);
                case 9 -> other = bits.get(from, to);
                case 10 -> other = (BitSet) bits.clone();
                default -> bits.clear(from, to + 100);
            }
            digest = 31 * digest + Objects.hash(bits, other, bits.length(), bits.cardinality(), bits.get(to), bits.isEmpty(), bits.intersects(other),
                    bits.equals(other), bits.nextSetBit(from), bits.nextClearBit(to), bits.previousSetBit(to), bits.previousClearBit(from - 1));
        }
        show(digest, BitSet.valueOf(new long[] {5, 1, 0}), BitSet.valueOf(new long[] {5, 1, 0}).toLongArray(), new BitSet(65).size(), new BitSet().size());
        attempt(() -> bits.get(-1));
        attempt(() -> bits.get(2, 1));
        attempt(() -> bits.nextSetBit(-1));
        attempt(() -> bits.previousSetBit(-2));
        attempt(() -> new BitSet(-1));
    }
}
