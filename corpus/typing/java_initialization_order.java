// JLS 8.3.3, 8.9.2, 8.8.7: what initializers and constructors may not read or call.
class Fields {
  int early = late; //~ misplaced
  int itself = itself + 1; //~ misplaced
  int qualified = this.late + shared;
  Runnable lambda = () -> System.out.println(late); //~ misplaced
  Object inner = new Object() { int copy = late; };
  { late = 1; }
  { late++; } //~ misplaced
  static int first = shared; //~ misplaced
  int late;
  static int shared;
}

enum Step {
  ONE(TWO), //~ misplaced
  TWO(ONE);
  static int made;
  static final int LIMIT = 2;
  Step(Step other) {
    int limit = LIMIT;
    made++; //~ misplaced
  }
}

class Circle {
  Circle() { this(1); } //~ misplaced
  Circle(int a) { this(); }
  Circle(long a) { this(); }
}

class Host {
  void body(int captured) {
    record Plain() { static Plain make() { return new Plain(); } }
    class Local {
      Local again() { return new Local(); }
      static Local make() { return new Local(); } //~ misplaced
    }
  }
}

class Outer { class Inner {} static class Nested {} }
class Heir extends Outer.Inner {
  Heir(Outer outer) { outer.super(); }
  Heir(String text) { text.super(); } //~ type-mismatch
  Object make(Outer outer) { return outer.new Nested(); } //~ misplaced
}
