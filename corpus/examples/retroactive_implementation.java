// The parcel classes know nothing of postage. The interface is added afterwards, and calls still dispatch.
//@ run
//@ holds: Tube implements Postage
//@ fails: String implements Postage
//@ dispatch: Postage.cents(Tube) => Postage [Carton]
abstract class Parcel {}
class Envelope extends Parcel {}
class Carton extends Parcel {
  final int grams;
  Carton(int grams) { this.grams = grams; }
}
class Tube extends Carton {
  Tube() { super(200); }
}

interface Postage { int cents(); }

implementation Postage [Parcel] {
  abstract int cents();
}
implementation Postage [Envelope] {
  int cents() { return 85; }
}
implementation Postage [Carton] {
  int cents() { return 400 + this.grams / 10; }
}

class PostOffice {
  static void charge(Postage item) { System.out.println(item.cents()); }

  public static void main(String[] args) {
    charge(new Envelope());
    charge(new Tube());
  }
}
