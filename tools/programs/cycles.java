// Allocates 100 million objects in rings of four, and keeps only the latest ring.
class Link { Link next; long payload; }

class Main {
    public static void main(String[] args) {
        Link ring = null;
        for (int i = 0; i < 25_000_000; i++) {
            ring = new Link();
            ring.next = new Link();
            ring.next.next = new Link();
            ring.next.next.next = new Link();
            ring.next.next.next.next = ring;
        }
        System.out.println(ring.next.next.next.next == ring);
    }
}
