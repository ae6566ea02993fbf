package java.util;

import java.io.Serializable;

public abstract class EnumSet<E extends Enum<E>> extends AbstractSet<E> implements Cloneable, Serializable {
    final Class<E> type;
    final E[] constants;
    final BitSet members = new BitSet();

    EnumSet(Class<E> type) {
        this.type = type;
        constants = type.getEnumConstants();
        if (constants == null) throw new ClassCastException(type + " not an enum");
    }

    public static <E extends Enum<E>> EnumSet<E> noneOf(Class<E> type) { return new Bits<E>(type); }
    public static <E extends Enum<E>> EnumSet<E> allOf(Class<E> type) { return complementOf(noneOf(type)); }
    public static <E extends Enum<E>> EnumSet<E> copyOf(EnumSet<E> set) { return set.clone(); }
    public static <E extends Enum<E>> EnumSet<E> of(E a) { return noneOf(a.getDeclaringClass()).with(a); }
    public static <E extends Enum<E>> EnumSet<E> of(E a, E b) { return of(a).with(b); }
    public static <E extends Enum<E>> EnumSet<E> of(E a, E b, E c) { return of(a, b).with(c); }
    public static <E extends Enum<E>> EnumSet<E> of(E a, E b, E c, E d) { return of(a, b, c).with(d); }
    public static <E extends Enum<E>> EnumSet<E> of(E a, E b, E c, E d, E e) { return of(a, b, c, d).with(e); }

    @SafeVarargs
    public static <E extends Enum<E>> EnumSet<E> of(E first, E... rest) {
        EnumSet<E> set = of(first);
        for (E e : rest) set.add(e);
        return set;
    }

    public static <E extends Enum<E>> EnumSet<E> copyOf(Collection<E> c) {
        if (c instanceof EnumSet) return ((EnumSet<E>) c).clone();
        if (c.isEmpty()) throw new IllegalArgumentException("Collection is empty");
        EnumSet<E> set = of(c.iterator().next());
        set.addAll(c);
        return set;
    }

    public static <E extends Enum<E>> EnumSet<E> complementOf(EnumSet<E> set) {
        EnumSet<E> others = set.clone();
        others.members.flip(0, set.constants.length);
        return others;
    }

    public static <E extends Enum<E>> EnumSet<E> range(E from, E to) {
        if (from.compareTo(to) > 0) throw new IllegalArgumentException(from + " > " + to);
        EnumSet<E> set = of(from);
        set.members.set(from.ordinal(), to.ordinal() + 1);
        return set;
    }

    public EnumSet<E> clone() {
        EnumSet<E> copy = new Bits<E>(type);
        copy.members.or(members);
        return copy;
    }

    private EnumSet<E> with(E e) {
        add(e);
        return this;
    }

    private static final class Bits<E extends Enum<E>> extends EnumSet<E> {
        Bits(Class<E> type) { super(type); }

        public int size() { return members.cardinality(); }
        public boolean isEmpty() { return members.isEmpty(); }
        public void clear() { members.clear(); }

        public boolean contains(Object o) {
            int at = EnumMap.indexIn(constants, o);
            return at >= 0 && members.get(at);
        }

        public boolean add(E e) {
            int at = EnumMap.checkedIndexIn(constants, e, type);
            if (members.get(at)) return false;
            members.set(at);
            return true;
        }

        public boolean remove(Object o) {
            if (!contains(o)) return false;
            members.clear(((Enum<?>) o).ordinal());
            return true;
        }

        /** Walks the members of this moment, so it never fails fast. */
        public Iterator<E> iterator() {
            BitSet walked = (BitSet) members.clone();
            return new Iterator<E>() {
                private int ahead = walked.nextSetBit(0), last = -1;

                public boolean hasNext() { return ahead >= 0; }

                public E next() {
                    if (ahead < 0) throw new NoSuchElementException();
                    last = ahead;
                    ahead = walked.nextSetBit(ahead + 1);
                    return constants[last];
                }

                public void remove() {
                    if (last < 0) throw new IllegalStateException();
                    members.clear(last);
                    last = -1;
                }
            };
        }
    }
}
