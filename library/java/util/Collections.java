package java.util;

public class Collections {
    private Collections() {}

    public static <T> Collection<T> unmodifiableCollection(Collection<? extends T> c) {
        return new Immutable.View<T>(c);
    }

    public static <T> List<T> unmodifiableList(List<? extends T> list) { return Immutable.listView(list); }
    public static <T> Set<T> unmodifiableSet(Set<? extends T> set) { return new Immutable.SetView<T>(set); }

    public static <K, V> Map<K, V> unmodifiableMap(Map<? extends K, ? extends V> map) {
        return new Immutable.MapView<K, V>(map);
    }

    // There is one thread, so nothing needs a wrapper.
    public static <T> List<T> synchronizedList(List<T> list) { return Objects.requireNonNull(list); }
    public static <T> Set<T> synchronizedSet(Set<T> set) { return Objects.requireNonNull(set); }
    public static <K, V> Map<K, V> synchronizedMap(Map<K, V> map) { return Objects.requireNonNull(map); }

    public static final <T> List<T> emptyList() { return new Immutable.EmptyList<T>(); }
    public static final <T> Set<T> emptySet() { return new Immutable.EmptySet<T>(); }
    public static final <K, V> Map<K, V> emptyMap() { return new Immutable.EmptyMap<K, V>(); }
    public static <T> Iterator<T> emptyIterator() { return new ArrayList<T>().iterator(); }
    public static <T> List<T> singletonList(T o) { return new Immutable.SingletonList<T>(o); }
    public static <T> Set<T> singleton(T o) { return unmodifiableSet(new HashSet<T>(singletonList(o))); }

    public static <K, V> Map<K, V> singletonMap(K key, V value) {
        Map<K, V> map = new HashMap<K, V>(2);
        map.put(key, value);
        return unmodifiableMap(map);
    }

    public static <T> List<T> nCopies(int n, T o) {
        if (n < 0) throw new IllegalArgumentException("List length = " + n);
        return unmodifiableList(new AbstractList<T>() {
            public int size() { return n; }

            public T get(int index) {
                if (index < 0 || index >= n) throw outOfBounds(index);
                return o;
            }
        });
    }

    public static <E> Set<E> newSetFromMap(Map<E, Boolean> map) {
        if (!map.isEmpty()) throw new IllegalArgumentException("Map is non-empty");
        return new AbstractSet<E>() {
            public int size() { return map.size(); }
            public boolean contains(Object o) { return map.containsKey(o); }
            public boolean add(E e) { return map.put(e, Boolean.TRUE) == null; }
            public boolean remove(Object o) { return map.remove(o) != null; }
            public Iterator<E> iterator() { return map.keySet().iterator(); }
        };
    }

    /** A null order is the natural one. */
    static <T> int compare(Comparator<? super T> order, T a, T b) {
        return order == null ? ((Comparable<T>) a).compareTo(b) : order.compare(a, b);
    }

    static <T> void overwrite(List<T> list, Object[] elements) {
        ListIterator<T> it = list.listIterator();
        for (Object e : elements) {
            it.next();
            it.set((T) e);
        }
    }

    public static <T> Comparator<T> reverseOrder() { return reverseOrder(null); }
    public static <T> Comparator<T> reverseOrder(Comparator<T> order) { return (a, b) -> compare(order, b, a); }
    public static <T extends Comparable<? super T>> void sort(List<T> list) { list.sort(null); }
    public static <T> void sort(List<T> list, Comparator<? super T> order) { list.sort(order); }
    public static void shuffle(List<?> list) { shuffle(list, new Random()); }
    public static <T> void fill(List<? super T> list, T o) { overwrite(list, nCopies(list.size(), o).toArray()); }

    public static <T> int binarySearch(List<? extends Comparable<? super T>> list, T key) {
        return Arrays.search(list.size(), 0, list.size(), i -> list.get(i).compareTo(key));
    }

    public static <T> int binarySearch(List<? extends T> list, T key, Comparator<? super T> order) {
        return Arrays.search(list.size(), 0, list.size(), i -> Collections.<T>compare(order, list.get(i), key));
    }

    public static void swap(List<?> list, int i, int j) {
        List<Object> any = (List<Object>) list;
        any.set(i, any.set(j, any.get(i)));
    }

    public static <T> boolean replaceAll(List<T> list, T old, T replacement) {
        boolean found = false;
        for (ListIterator<T> it = list.listIterator(); AbstractCollection.advancePast(it, old); found = true) {
            it.set(replacement);
        }
        return found;
    }

    public static void reverse(List<?> list) {
        Object[] reversed = new Object[list.size()];
        int at = reversed.length;
        for (Object e : list) reversed[--at] = e;
        if (reversed.length > 1) overwrite(list, reversed);
    }

    public static void shuffle(List<?> list, Random random) {
        Object[] elements = list.toArray();
        List<Object> view = Arrays.asList(elements);
        for (int n = elements.length; n > 1; n--) swap(view, n - 1, random.nextInt(n));
        overwrite(list, elements);
    }

    public static void rotate(List<?> list, int distance) {
        Object[] rotated = new Object[list.size()];
        long at = distance;
        for (Object e : list) rotated[Math.floorMod(at++, rotated.length)] = e;
        overwrite(list, rotated);
    }

    public static <T> void copy(List<? super T> target, List<? extends T> source) {
        if (source.size() > target.size()) throw new IndexOutOfBoundsException("Source does not fit in dest");
        overwrite(target, source.toArray());
    }

    public static <T extends Object & Comparable<? super T>> T min(Collection<? extends T> c) {
        return Collections.<T>min(c, null);
    }

    public static <T extends Object & Comparable<? super T>> T max(Collection<? extends T> c) {
        return Collections.<T>max(c, null);
    }

    public static <T> T min(Collection<? extends T> c, Comparator<? super T> order) {
        return Collections.<T>extreme(c, order, -1);
    }

    public static <T> T max(Collection<? extends T> c, Comparator<? super T> order) {
        return Collections.<T>extreme(c, order, 1);
    }

    private static <T> T extreme(Collection<? extends T> c, Comparator<? super T> order, int sign) {
        Iterator<? extends T> it = c.iterator();
        T best = it.next();
        while (it.hasNext()) {
            T e = it.next();
            if (Integer.signum(compare(order, e, best)) == sign) best = e;
        }
        return best;
    }

    public static int frequency(Collection<?> c, Object o) {
        int count = 0;
        for (Iterator<?> it = c.iterator(); AbstractCollection.advancePast(it, o); ) count++;
        return count;
    }

    public static boolean disjoint(Collection<?> a, Collection<?> b) {
        for (Object e : b) {
            if (a.contains(e)) return false;
        }
        return true;
    }

    @SafeVarargs
    public static <T> boolean addAll(Collection<? super T> c, T... elements) {
        boolean changed = false;
        for (T e : elements) changed |= c.add(e);
        return changed;
    }

    public static <T> Enumeration<T> enumeration(Collection<T> c) {
        Iterator<T> it = c.iterator();
        return new Enumeration<T>() {
            public boolean hasMoreElements() { return it.hasNext(); }
            public T nextElement() { return it.next(); }
        };
    }

    public static <T> ArrayList<T> list(Enumeration<T> elements) {
        ArrayList<T> list = new ArrayList<T>();
        while (elements.hasMoreElements()) list.add(elements.nextElement());
        return list;
    }
}
