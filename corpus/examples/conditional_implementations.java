// A list has a weight if its elements do, and a shelf can total its load on the same condition.
//@ run
//@ holds: ArrayList<List<Brick>> implements Weighed
//@ holds: <X> List<X> implements Weighed where X implements Weighed
//@ fails: List<String> implements Weighed
import java.util.ArrayList;
import java.util.List;

class Brick {}

interface Weighed { int grams(); }

implementation Weighed [Brick] {
  int grams() { return 2300; }
}
implementation<X> Weighed [List<X>] where X implements Weighed {
  int grams() {
    int total = 0;
    for (X item : this) total += item.grams();
    return total;
  }
}

class Shelf<X> {
  final List<X> items = new ArrayList<X>();

  boolean holds(int limit) where X implements Weighed { return items.grams() <= limit; }
}

class Warehouse {
  public static void main(String[] args) {
    Shelf<Brick> bricks = new Shelf<Brick>();
    bricks.items.add(new Brick());
    bricks.items.add(new Brick());
    System.out.println(bricks.holds(4000));

    // A shelf of strings is a fine type. It only lacks `holds`.
    Shelf<String> labels = new Shelf<String>();
    labels.items.add("fragile");
    System.out.println(labels.items.size());
  }
}
