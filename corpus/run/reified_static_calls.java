// A static interface method is chosen by a type argument of a class, a method, an implementation or a wildcard.
//@ run
import java.util.*;

interface Named {
    static String title();
    default String both() { return Named[This].title() + Named[This].title(); }
}
interface Tells { String tell(); }

class Cat {}
class Dog {}
class Own implements Named { public static String title() { return "own"; } }
class Cage<X> {}

implementation Named [Cat] { static String title() { return "cat"; } }
implementation Named [Dog] { static String title() { return "dog"; } }
implementation<X> Named [Cage<X>] where X implements Named { static String title() { return "caged " + Named[X].title(); } }
implementation<X> Tells [List<X>] where X implements Named { String tell() { return size() + " " + Named[X].title(); } }

class Sign<X implements Named> {
    final String early = Named[X].title();
    class Corner { String read() { return Named[X].title(); } }
    <Y implements Named> String with() { return secret() + "+" + Named[Y].title(); }
    private String secret() { return Named[X].title(); }
}
class DoubleSign<Z implements Named> extends Sign<Cage<Z>> {
    <Y implements Named> String with() { return super.<Y>with() + "+" + Named[Z].title(); }
}

class Main {
    static <X implements Named> String inside(Cage<X> cage) { return Named[X].title(); }
    static <X implements Named> String nest(int depth) { return depth == 0 ? Named[X].title() : Main.<Cage<X>>nest(depth - 1); }

    public static void main(String[] args) {
        Sign<Cat> sign = new Sign<Cat>();
        Sign<Cage<Dog>> second = new DoubleSign<Dog>();
        System.out.println(sign.early + ", " + sign.new Corner().read() + ", " + sign.<Dog>with());
        System.out.println(second.early + ", " + second.<Cat>with());
        System.out.println(new Cat().both() + " " + new Cage<Dog>().both() + " " + new Own().both() + " " + Main.<Own>nest(2));
        List<Dog> dogs = new ArrayList<>(List.of(new Dog()));
        System.out.println(dogs.tell() + ", " + Collections.<Cat>emptyList().tell());
        Cage<? implements Named> hidden = new Cage<Dog>();
        System.out.println(inside(hidden));
        try {
            System.out.println(new Sign().early);
        } catch (ClassCastException e) {
            System.out.println(e.getMessage());
        }
    }
}
