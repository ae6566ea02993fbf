//@ run
class Box<X> { X item; Box(X item) { this.item = item; } }

class Main {
    static <A, B> void move(Box<A> from, Box<B> to) { ifsubtypeof (A, B) to.item = from.item; }

    public static void main(String[] args) {
        Box<?> words = new Box<String>("a"), one = new Box<Integer>(1), two = new Box<Integer>(2);
        move(words, one);
        System.out.println(one.item);
        move(two, one);
        System.out.println(one.item);
    }
}
