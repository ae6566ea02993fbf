package java.util;

public class LinkedHashMap<K, V> extends HashMap<K, V> implements Map<K, V> {
    private Link<K, V> eldest, youngest;
    private boolean accessOrder;

    public LinkedHashMap() {}
    public LinkedHashMap(int capacity) { super(capacity); }
    public LinkedHashMap(int capacity, float loadFactor) { super(capacity, loadFactor); }
    public LinkedHashMap(Map<? extends K, ? extends V> map) { super(map); }

    public LinkedHashMap(int capacity, float loadFactor, boolean accessOrder) {
        super(capacity, loadFactor);
        this.accessOrder = accessOrder;
    }

    protected boolean removeEldestEntry(Map.Entry<K, V> eldest) { return false; }
    public void clear() { super.clear(); forget(); }

    HashMap.Node<K, V> newNode(int hash, K key, V value) { return append(new Link<K, V>(hash, key, value)); }
    HashMap.Node<K, V> after(HashMap.Node<K, V> node) { return node == null ? eldest : ((Link<K, V>) node).younger; }

    void forget() {
        super.forget();
        eldest = youngest = null;
    }

    void inserted() {
        Link<K, V> first = eldest;
        if (removeEldestEntry(first)) removeKey(first.key);
    }

    void accessed(HashMap.Node<K, V> node) {
        if (!accessOrder || node == youngest) return;
        removed(node);
        append((Link<K, V>) node);
        modCount++;
    }

    void removed(HashMap.Node<K, V> node) {
        Link<K, V> link = (Link<K, V>) node;
        if (link.older == null) eldest = link.younger;
        else link.older.younger = link.younger;
        if (link.younger == null) youngest = link.older;
        else link.younger.older = link.older;
    }

    private Link<K, V> append(Link<K, V> link) {
        link.older = youngest;
        link.younger = null;
        if (youngest == null) eldest = link;
        else youngest.younger = link;
        return youngest = link;
    }

    private static final class Link<K, V> extends HashMap.Node<K, V> {
        Link<K, V> older, younger;

        Link(int hash, K key, V value) { super(hash, key, value); }
    }
}
