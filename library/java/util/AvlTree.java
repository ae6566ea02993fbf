package java.util;

/** The store of a TreeMap and its views. Nodes are also linked in key order, so stepping compares nothing. */
final class AvlTree<K, V> {
    final Comparator<? super K> order;
    int size, modCount;
    private Node<K, V> root;
    private V displaced;

    AvlTree(Comparator<? super K> order) { this.order = order; }

    static final class Node<K, V> extends AbstractMap.SimpleEntry<K, V> {
        Node<K, V> left, right, previous, next;
        int height = 1;

        Node(K key, V value) { super(key, value); }
    }

    int compare(K a, K b) { return Collections.compare(order, a, b); }

    void clear() {
        root = null;
        size = 0;
        modCount++;
    }

    Node<K, V> find(K key) {
        if (order == null) Objects.requireNonNull(key);
        Node<K, V> node = root;
        for (int sign; node != null && (sign = compare(key, node.key)) != 0; ) node = sign < 0 ? node.left : node.right;
        return node;
    }

    /** The first node that a walk up, or down, meets. */
    Node<K, V> start(boolean up) {
        Node<K, V> found = null;
        for (Node<K, V> node = root; node != null; node = up ? node.left : node.right) found = node;
        return found;
    }

    /** The first node that a walk up, or down, from the key meets. */
    Node<K, V> nearest(K key, boolean up, boolean inclusive) {
        Node<K, V> found = null;
        for (Node<K, V> node = root; node != null; ) {
            int sign = compare(key, node.key);
            if (sign == 0) return inclusive ? node : up ? node.next : node.previous;
            if (up == sign < 0) found = node;
            node = sign < 0 ? node.left : node.right;
        }
        return found;
    }

    V put(K key, V value) {
        if (root == null) compare(key, key); // Refuses a key that cannot be ordered.
        root = insert(root, key, value, null, null);
        V old = displaced;
        displaced = null;
        return old;
    }

    void remove(Node<K, V> node) {
        root = delete(root, node);
        if (node.previous != null) node.previous.next = node.next;
        if (node.next != null) node.next.previous = node.previous;
        size--;
        modCount++;
    }

    private Node<K, V> insert(Node<K, V> node, K key, V value, Node<K, V> previous, Node<K, V> next) {
        if (node == null) {
            node = new Node<K, V>(key, value);
            if ((node.previous = previous) != null) previous.next = node;
            if ((node.next = next) != null) next.previous = node;
            size++;
            modCount++;
            return node;
        }
        int sign = compare(key, node.key);
        if (sign < 0) node.left = insert(node.left, key, value, previous, node);
        else if (sign > 0) node.right = insert(node.right, key, value, node, next);
        else displaced = node.setValue(value);
        return balance(node);
    }

    private Node<K, V> delete(Node<K, V> node, Node<K, V> target) {
        if (node != target) {
            if (compare(target.key, node.key) < 0) node.left = delete(node.left, target);
            else node.right = delete(node.right, target);
            return balance(node);
        }
        if (node.right == null) return node.left;
        Node<K, V> heir = node.next;
        heir.right = deleteLeast(node.right);
        heir.left = node.left;
        return balance(heir);
    }

    private Node<K, V> deleteLeast(Node<K, V> node) {
        if (node.left == null) return node.right;
        node.left = deleteLeast(node.left);
        return balance(node);
    }

    private int height(Node<K, V> node) { return node == null ? 0 : node.height; }
    private int lean(Node<K, V> node) { return height(node.right) - height(node.left); }

    private Node<K, V> measure(Node<K, V> node) {
        node.height = 1 + Math.max(height(node.left), height(node.right));
        return node;
    }

    private Node<K, V> balance(Node<K, V> node) {
        int lean = lean(node);
        if (lean > 1) {
            if (lean(node.right) < 0) node.right = rotateRight(node.right);
            return rotateLeft(node);
        }
        if (lean < -1) {
            if (lean(node.left) > 0) node.left = rotateLeft(node.left);
            return rotateRight(node);
        }
        return measure(node);
    }

    private Node<K, V> rotateLeft(Node<K, V> node) {
        Node<K, V> top = node.right;
        node.right = top.left;
        top.left = measure(node);
        return measure(top);
    }

    private Node<K, V> rotateRight(Node<K, V> node) {
        Node<K, V> top = node.left;
        node.left = top.right;
        top.right = measure(node);
        return measure(top);
    }
}
