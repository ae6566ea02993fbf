// An abstract implementation holds code for others to inherit. It makes no type implement anything.
//@ run
//@ holds: Room implements Quoted
//@ dispatch: Quoted.gross(Suite) => Quoted [Suite]
class Room {}
class Suite extends Room {}

interface Quoted {
  int net();
  int gross();
}

abstract implementation Quoted [Quoted] as WithTax {
  int gross() { return net() + net() / 5; }
}
implementation Quoted [Room] extends WithTax {
  int net() { return 100; }
}
implementation Quoted [Suite] extends Quoted [Room] {
  int net() { return super.net() * 3; }
}

class Reception {
  public static void main(String[] args) {
    Room booked = new Suite();
    System.out.println(new Room().gross());
    System.out.println(booked.gross());
  }
}
