// One substitution must put both arguments below the head, so two boxes of different things fall to `Item`.
//@ run
interface Match { String with(This other); }
abstract class Item {}
class Box<T> extends Item {}

implementation Match [Item] { String with(Item other) { return "items"; } }
implementation<X> Match [Box<X>] { String with(Box<X> other) { return "boxes"; } }

class Main {
    public static void main(String[] args) {
        Item words = new Box<String>(), numbers = new Box<Integer>();
        System.out.println(words.with(numbers) + " " + words.with(new Box<String>()));
    }
}
