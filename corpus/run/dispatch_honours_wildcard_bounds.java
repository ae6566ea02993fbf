//@ run
//@ dispatch: Label.label(Jar<String>) => Label [Vessel<?>]
//@ dispatch: Label.label(Jar<Integer>) => Label [Jar<? extends Number>]
interface Label { String label(); }
class Vessel<T> { T content; }
class Jar<T> extends Vessel<T> { Jar(T content) { this.content = content; } }

implementation Label [Vessel<?>] { String label() { return "something"; } }
implementation Label [Jar<? extends Number>] { String label() { return this.content.intValue() + " pieces"; } }

class Main {
    public static void main(String[] args) {
        System.out.println(new Jar<>("jam").label() + ", " + new Jar<>(3).label());
    }
}
