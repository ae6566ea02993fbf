// Record patterns, guards and null in a switch.
//@ run
sealed interface Tree<T> permits Leaf, Fork {}
record Leaf<T>(T value) implements Tree<T> {}
record Fork<T>(Tree<T> left, int weight, Tree<T> right) implements Tree<T> {}
enum Mode { ON, OFF }

class Main {
    static String show(Tree<Object> tree) {
        return switch (tree) {
            case null -> "none";
            case Leaf<Object>(String text) when text.length() > 1 -> "long " + text;
            case Leaf<Object>(var value) -> "leaf " + value;
            case Fork<Object>(Leaf<Object> left, int weight, var right) -> weight + ":" + show(left) + "+" + show(right);
            case Fork<Object> fork -> "fork";
        };
    }
    static String sort(Integer number, Mode mode) {
        String first = switch (number) { case 1, 2 -> "few"; case Integer n when n < 0 -> "negative"; default -> "many"; };
        return first + switch (mode) { case ON -> " on"; case Mode other -> " " + other; };
    }

    public static void main(String[] args) {
        Tree<Object> fork = new Fork<>(new Leaf<>("ab"), 3, new Fork<>(new Leaf<>(null), 4, null));
        System.out.println(show(fork) + "; " + show(new Fork<>(fork, 0, fork)) + "; " + show(new Leaf<>("a")));
        System.out.println(sort(2, Mode.ON) + ", " + sort(-1, Mode.OFF) + ", " + sort(3, Mode.OFF));
    }
}
