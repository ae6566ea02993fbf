// A static interface method needs no receiver: the call names the implementing type in brackets.
//@ run
//@ holds: Minutes implements Summable
//@ fails: Overtime implements Summable
import java.util.ArrayList;
import java.util.List;

class Minutes {
  final int count;
  Minutes(int count) { this.count = count; }
}
class Overtime extends Minutes {
  Overtime(int count) { super(count); }
}

interface Summable {
  static This zero();
  This plus(This other);
}

implementation Summable [Minutes] {
  static Minutes zero() { return new Minutes(0); }
  Minutes plus(Minutes other) { return new Minutes(this.count + other.count); }
}

class Timesheet {
  static <X> X sum(List<X> items) where X implements Summable {
    X total = Summable[X].zero();
    for (X item : items) total = total.plus(item);
    return total;
  }

  public static void main(String[] args) {
    List<Minutes> week = new ArrayList<Minutes>();
    System.out.println(sum(week).count);
    week.add(new Minutes(480));
    week.add(new Overtime(45));
    System.out.println(sum(week).count);
  }
}
