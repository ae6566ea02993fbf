// Which of its overridden methods a collection calls on itself. A line names each once, in alphabetical order.
//@ run
import java.util.*;
import java.util.function.*;

class MyArrayList extends ArrayList<String> {
    MyArrayList(Collection<String> c) { super(c); }
    public int size() { Main.log("size"); return super.size(); }
    public boolean isEmpty() { Main.log("isEmpty"); return super.isEmpty(); }
    public boolean contains(Object o) { Main.log("contains"); return super.contains(o); }
    public boolean add(String e) { Main.log("add"); return super.add(e); }
    public boolean remove(Object o) { Main.log("remove"); return super.remove(o); }
    public boolean addAll(Collection<? extends String> c) { Main.log("addAll"); return super.addAll(c); }
    public void clear() { Main.log("clear"); super.clear(); }
    public Iterator<String> iterator() { Main.log("iterator"); return super.iterator(); }
    public String get(int i) { Main.log("get"); return super.get(i); }
    public String set(int i, String e) { Main.log("set"); return super.set(i, e); }
    public void add(int i, String e) { Main.log("addAt"); super.add(i, e); }
    public String remove(int i) { Main.log("removeAt"); return super.remove(i); }
    public int indexOf(Object o) { Main.log("indexOf"); return super.indexOf(o); }
}

class MyLinkedList extends LinkedList<String> {
    MyLinkedList(Collection<String> c) { super(c); }
    public int size() { Main.log("size"); return super.size(); }
    public boolean isEmpty() { Main.log("isEmpty"); return super.isEmpty(); }
    public boolean contains(Object o) { Main.log("contains"); return super.contains(o); }
    public boolean add(String e) { Main.log("add"); return super.add(e); }
    public boolean remove(Object o) { Main.log("remove"); return super.remove(o); }
    public boolean addAll(Collection<? extends String> c) { Main.log("addAll"); return super.addAll(c); }
    public void clear() { Main.log("clear"); super.clear(); }
    public Iterator<String> iterator() { Main.log("iterator"); return super.iterator(); }
    public String get(int i) { Main.log("get"); return super.get(i); }
    public String set(int i, String e) { Main.log("set"); return super.set(i, e); }
    public void add(int i, String e) { Main.log("addAt"); super.add(i, e); }
    public String remove(int i) { Main.log("removeAt"); return super.remove(i); }
    public int indexOf(Object o) { Main.log("indexOf"); return super.indexOf(o); }
    public boolean offer(String e) { Main.log("offer"); return super.offer(e); }
    public String poll() { Main.log("poll"); return super.poll(); }
    public String peek() { Main.log("peek"); return super.peek(); }
    public void addFirst(String e) { Main.log("addFirst"); super.addFirst(e); }
    public void addLast(String e) { Main.log("addLast"); super.addLast(e); }
    public String pollFirst() { Main.log("pollFirst"); return super.pollFirst(); }
    public String removeFirst() { Main.log("removeFirst"); return super.removeFirst(); }
}

class MyStack extends Stack<String> {
    MyStack(Collection<String> c) { addAll(c); }
    public int size() { Main.log("size"); return super.size(); }
    public boolean isEmpty() { Main.log("isEmpty"); return super.isEmpty(); }
    public boolean contains(Object o) { Main.log("contains"); return super.contains(o); }
    public boolean add(String e) { Main.log("add"); return super.add(e); }
    public boolean remove(Object o) { Main.log("remove"); return super.remove(o); }
    public boolean addAll(Collection<? extends String> c) { Main.log("addAll"); return super.addAll(c); }
    public void clear() { Main.log("clear"); super.clear(); }
    public Iterator<String> iterator() { Main.log("iterator"); return super.iterator(); }
    public String get(int i) { Main.log("get"); return super.get(i); }
    public String set(int i, String e) { Main.log("set"); return super.set(i, e); }
    public void add(int i, String e) { Main.log("addAt"); super.add(i, e); }
    public String remove(int i) { Main.log("removeAt"); return super.remove(i); }
    public int indexOf(Object o) { Main.log("indexOf"); return super.indexOf(o); }
}

class MyArrayDeque extends ArrayDeque<String> {
    MyArrayDeque(Collection<String> c) { super(c); }
    public boolean isEmpty() { Main.log("isEmpty"); return super.isEmpty(); }
    public boolean contains(Object o) { Main.log("contains"); return super.contains(o); }
    public boolean add(String e) { Main.log("add"); return super.add(e); }
    public boolean remove(Object o) { Main.log("remove"); return super.remove(o); }
    public boolean addAll(Collection<? extends String> c) { Main.log("addAll"); return super.addAll(c); }
    public void clear() { Main.log("clear"); super.clear(); }
    public Iterator<String> iterator() { Main.log("iterator"); return super.iterator(); }
    public boolean offer(String e) { Main.log("offer"); return super.offer(e); }
    public String poll() { Main.log("poll"); return super.poll(); }
    public String peek() { Main.log("peek"); return super.peek(); }
    public void addFirst(String e) { Main.log("addFirst"); super.addFirst(e); }
    public void addLast(String e) { Main.log("addLast"); super.addLast(e); }
    public String pollFirst() { Main.log("pollFirst"); return super.pollFirst(); }
    public String removeFirst() { Main.log("removeFirst"); return super.removeFirst(); }
}

class MyPriorityQueue extends PriorityQueue<String> {
    MyPriorityQueue(Collection<String> c) { super(c); }
    public int size() { Main.log("size"); return super.size(); }
    public boolean isEmpty() { Main.log("isEmpty"); return super.isEmpty(); }
    public boolean contains(Object o) { Main.log("contains"); return super.contains(o); }
    public boolean add(String e) { Main.log("add"); return super.add(e); }
    public boolean remove(Object o) { Main.log("remove"); return super.remove(o); }
    public boolean addAll(Collection<? extends String> c) { Main.log("addAll"); return super.addAll(c); }
    public void clear() { Main.log("clear"); super.clear(); }
    public Iterator<String> iterator() { Main.log("iterator"); return super.iterator(); }
    public boolean offer(String e) { Main.log("offer"); return super.offer(e); }
    public String poll() { Main.log("poll"); return super.poll(); }
    public String peek() { Main.log("peek"); return super.peek(); }
}

class MyHashSet extends HashSet<String> {
    MyHashSet(Collection<String> c) { super(c); }
    public int size() { Main.log("size"); return super.size(); }
    public boolean isEmpty() { Main.log("isEmpty"); return super.isEmpty(); }
    public boolean contains(Object o) { Main.log("contains"); return super.contains(o); }
    public boolean add(String e) { Main.log("add"); return super.add(e); }
    public boolean remove(Object o) { Main.log("remove"); return super.remove(o); }
    public boolean addAll(Collection<? extends String> c) { Main.log("addAll"); return super.addAll(c); }
    public void clear() { Main.log("clear"); super.clear(); }
    public Iterator<String> iterator() { Main.log("iterator"); return super.iterator(); }
}

class MyTreeSet extends TreeSet<String> {
    MyTreeSet(Collection<String> c) { super(c); }
    public int size() { Main.log("size"); return super.size(); }
    public boolean isEmpty() { Main.log("isEmpty"); return super.isEmpty(); }
    public boolean contains(Object o) { Main.log("contains"); return super.contains(o); }
    public boolean add(String e) { Main.log("add"); return super.add(e); }
    public boolean remove(Object o) { Main.log("remove"); return super.remove(o); }
    public boolean addAll(Collection<? extends String> c) { Main.log("addAll"); return super.addAll(c); }
    public void clear() { Main.log("clear"); super.clear(); }
    public Iterator<String> iterator() { Main.log("iterator"); return super.iterator(); }
}

class Main {
    static final Set<String> calls = new TreeSet<>();
    static void log(String method) { calls.add(method); }

    static <C> void trace(String what, Supplier<C> make, Consumer<C> action) {
        C c = make.get();
        calls.clear();
        action.accept(c);
        System.out.println(what + " " + calls + " " + c);
    }

    static void collection(String kind, Supplier<Collection<String>> make) {
        trace(kind + " new", make, c -> make.get());
        trace(kind + " isEmpty", make, c -> c.isEmpty());
        trace(kind + " contains", make, c -> c.contains("b"));
        trace(kind + " add", make, c -> c.add("d"));
        trace(kind + " remove", make, c -> c.remove("b"));
        trace(kind + " addAll", make, c -> c.addAll(List.of("d", "e")));
        trace(kind + " containsAll", make, c -> c.containsAll(List.of("a")));
        trace(kind + " removeAll", make, c -> c.removeAll(List.of("a")));
        trace(kind + " retainAll", make, c -> c.retainAll(List.of("a")));
        trace(kind + " removeIf", make, c -> c.removeIf("b"::equals));
        trace(kind + " clear", make, c -> c.clear());
        trace(kind + " toArray", make, c -> c.toArray());
        trace(kind + " typed toArray", make, c -> c.toArray(new String[0]));
        trace(kind + " toString", make, c -> c.toString());
        trace(kind + " hashCode", make, c -> c.hashCode());
        trace(kind + " equals", make, c -> c.equals(List.of("a", "b", "c")));
        trace(kind + " forEach", make, c -> c.forEach(e -> {}));
        trace(kind + " loop", make, c -> { for (String e : c) continue; });
        trace(kind + " copy", make, c -> new ArrayList<>(c));
        trace(kind + " iterator remove", make, c -> { var it = c.iterator(); it.next(); it.remove(); });
    }

    static void list(String kind, Supplier<List<String>> make) {
        trace(kind + " get", make, c -> c.get(1));
        trace(kind + " set", make, c -> c.set(1, "x"));
        trace(kind + " add at", make, c -> c.add(1, "x"));
        trace(kind + " remove at", make, c -> c.remove(1));
        trace(kind + " addAll at", make, c -> c.addAll(1, List.of("x")));
        trace(kind + " indexOf", make, c -> c.indexOf("b"));
        trace(kind + " lastIndexOf", make, c -> c.lastIndexOf("b"));
        trace(kind + " sort", make, c -> c.sort(Comparator.reverseOrder()));
        trace(kind + " replaceAll", make, c -> c.replaceAll(e -> e + e));
        trace(kind + " listIterator", make, c -> { var it = c.listIterator(1); it.previous(); it.set("x"); it.add("y"); });
        trace(kind + " subList get", make, c -> c.subList(1, c.size()).get(0));
        trace(kind + " subList set", make, c -> c.subList(1, c.size()).set(0, "x"));
        trace(kind + " subList clear", make, c -> c.subList(1, c.size()).clear());
        trace(kind + " swap", make, c -> Collections.swap(c, 0, 1));
    }

    static void queue(String kind, Supplier<Queue<String>> make) {
        trace(kind + " offer", make, c -> c.offer("d"));
        trace(kind + " poll", make, c -> c.poll());
        trace(kind + " peek", make, c -> c.peek());
        trace(kind + " element", make, c -> c.element());
        trace(kind + " remove head", make, c -> c.remove());
    }

    static void deque(String kind, Supplier<Deque<String>> make) {
        trace(kind + " push", make, c -> c.push("d"));
        trace(kind + " pop", make, c -> c.pop());
        trace(kind + " offerLast", make, c -> c.offerLast("d"));
        trace(kind + " pollLast", make, c -> c.pollLast());
        trace(kind + " removeFirstOccurrence", make, c -> c.removeFirstOccurrence("b"));
        trace(kind + " removeLastOccurrence", make, c -> c.removeLastOccurrence("b"));
    }

    static void stack(String kind, Supplier<Stack<String>> make) {
        trace(kind + " push", make, c -> c.push("d"));
        trace(kind + " pop", make, c -> c.pop());
        trace(kind + " peek", make, c -> c.peek());
        trace(kind + " search", make, c -> c.search("b"));
        trace(kind + " removeElement", make, c -> c.removeElement("b"));
    }

    public static void main(String[] args) {
        List<String> abc = List.of("a", "b", "c");
        collection("ArrayList", () -> new MyArrayList(abc));
        list("ArrayList", () -> new MyArrayList(abc));
        collection("LinkedList", () -> new MyLinkedList(abc));
        list("LinkedList", () -> new MyLinkedList(abc));
        queue("LinkedList", () -> new MyLinkedList(abc));
        deque("LinkedList", () -> new MyLinkedList(abc));
        collection("Stack", () -> new MyStack(abc));
        list("Stack", () -> new MyStack(abc));
        stack("Stack", () -> new MyStack(abc));
        collection("ArrayDeque", () -> new MyArrayDeque(abc));
        queue("ArrayDeque", () -> new MyArrayDeque(abc));
        deque("ArrayDeque", () -> new MyArrayDeque(abc));
        collection("PriorityQueue", () -> new MyPriorityQueue(abc));
        queue("PriorityQueue", () -> new MyPriorityQueue(abc));
        collection("HashSet", () -> new MyHashSet(abc));
        collection("TreeSet", () -> new MyTreeSet(abc));
        trace("TreeSet addAll sorted", () -> new MyTreeSet(List.of()), c -> c.addAll(new TreeSet<>(abc)));
    }
}
