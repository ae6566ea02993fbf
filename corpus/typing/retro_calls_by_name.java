// Section 3.3: Java's methods first, then the interfaces in scope; and what an implementation's own code can see.
interface Loud { String say(); String greet(Object whom); <T> T echo(T value); int sum(int... parts); }
interface Soft { String say(); String greet(String whom); }
interface Risky { void run() throws java.io.IOException; default int tries() { return 1; } }
class Parrot {
  private int secret;
  int age;
  static int count;
  private String sum() { return ""; }
  int echo() { return 0; }
  void inside() { String said = say::Loud() + greet(1) + this.greet("you"); }
}
class Macaw extends Parrot {}
implementation Loud [Parrot] {
  String say() { return "" + age + count + echo() + echo("x") + this.say::Soft(); }
  String greet(Object whom) { return "" + secret; } //~ inaccessible
  <T> T echo(T value) { return super.echo(value); } //~ misplaced
  int sum(int... parts) { Runnable later = () -> greet(this); return parts.length; }
}
implementation Loud [Macaw] extends Loud [Parrot] {
  String say() { return super.say() + super.greet(this) + new Object() { int read() { return age; } }.read(); }
  int sum(int... parts) { return super.total(); } //~ no-such-member
}
implementation Soft [Parrot] {
  String say() { return ""; }
  String greet(String whom) { return whom; }
}
implementation Risky [Parrot] { void run() {} }

class Cage {
  void calls(Parrot parrot, Loud loud, int number) {
    parrot.say(); //~ ambiguous-call
    parrot.say::Soft();
    loud.say::Loud();
    loud.say::Soft(); //~ unsatisfied-constraint
    parrot.say::Risky(); //~ no-such-member
    parrot.say::Parrot(); //~ wrong-kind
    number.say::Loud(); //~ unsatisfied-constraint
    null.say::Loud(); //~ unsatisfied-constraint
    parrot.greet("most specific");
    int own = parrot.echo();
    String inferred = parrot.echo("a") + parrot.<String>echo("b");
    int variadic = parrot.sum() + parrot.sum(1, 2);
    int inherited = parrot.tries();
    parrot.run(); //~ unhandled-exception
    parrot.gret("typo"); //~ no-such-member
  }
}
