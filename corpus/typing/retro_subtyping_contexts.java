// Section 3.2: an implementation makes a subtype wherever Java asks for one, but for the elements of an array type.
import java.util.*;
import java.util.function.*;

interface Priced { int price(); }
class Book {}
class Atlas extends Book {}
final class Pen {}
final class Cloud {}
implementation Priced [Book] { int price() { return 9; } }
implementation Priced [Pen] { int price() { return 1; } }
implementation Priced [Integer] { int price() { return this; } }
implementation<X> Priced [List<X>] where X implements Priced { int price() { return size(); } }

class Shop {
  static void all(Priced... items) {}
  static <T extends Priced> T dearer(T a, T b) { return a.price() > b.price() ? a : b; }
  static <T> T same(T value) { return value; }
  static int pick(Object any) { return 0; }
  static String pick(Priced priced) { return ""; }

  void conversions(boolean b, Book book, Pen pen, Cloud cloud, Priced priced, Object object) {
    Priced either = b ? book : pen;
    Priced neither = b ? book : cloud; //~ type-mismatch
    int joined = (b ? book : priced).price();
    Priced chosen = switch (joined) { case 0 -> book; default -> pen; };
    Priced boxed = 3;
    Priced wide = 3L; //~ type-mismatch
    Pen down = (Pen) priced;
    Priced up = (Priced) pen;
    Priced never = (Priced) cloud; //~ type-mismatch
    boolean tested = object instanceof Priced found && found.price() > 0 && pen == priced;
    boolean apart = cloud == priced; //~ type-mismatch
    int asInJava = pick(pen);
    String specific = pick(priced);
    int general = pick(cloud);
  }

  void arrays(Book[] books, Atlas[] atlases, Pen pen, Pen[] pens) {
    Book[] inherited = atlases;
    Priced[] covariant = books; //~ type-mismatch
    Priced[] built = {books[0], pen};
    Object cast = (Priced[]) pens; //~ type-mismatch
    (pen == null ? books : built)[0].price(); //~ unsatisfied-constraint
    all(books[0], pen, 1);
    all(books); //~ type-mismatch
    for (Priced each : books) each.price();
  }

  void generics(List<Book> books, List<Cloud> clouds, List<List<Pen>> boxes, Book book, Pen pen) {
    Priced nested = boxes;
    Priced unmet = clouds; //~ type-mismatch
    List<Priced> invariant = books; //~ type-mismatch
    List<? extends Priced> bounded = books;
    List<? extends Priced> unbounded = clouds; //~ type-mismatch
    List<? super Book> above = new ArrayList<Priced>();
    List<Priced> mixed = Arrays.asList(book, pen);
    List<Priced> copied = new ArrayList<>(books);
    Priced through = same(book);
    Priced inferred = new ArrayList<>(books);
    Priced made = Arrays.asList(book);
    Priced wrong = Arrays.asList(new Cloud()); //~ type-mismatch
    Book exact = dearer(book, new Atlas());
    Priced common = dearer(book, pen);
    dearer(new Cloud(), new Cloud()); //~ unsatisfied-constraint
    int sum = Arrays.asList(book).price() + same(pen).price();
  }

  void functions(List<Book> books) {
    Supplier<Priced> made = Book::new;
    Supplier<Priced> given = () -> new Pen();
    Supplier<Priced> lacking = Cloud::new; //~ type-mismatch
    Function<Book, Integer> byClass = Book::price;
    Function<Book, Integer> byInterface = Priced::price;
    Supplier<Integer> bound = books::price;
    Function<Cloud, Integer> missing = Cloud::price; //~ unsatisfied-constraint
    books.sort(Comparator.comparing(Book::price));
    books.sort(Comparator.comparing(book -> book.price()));
  }
}
