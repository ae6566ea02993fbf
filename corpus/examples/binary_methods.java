// `This` stands for the implementing type. A call dispatches on the receiver and on each `This` argument.
//@ run
//@ holds: Trump implements Beats
//@ fails: Beats implements Beats
//@ dispatch: Beats.beats(Trump, Trump) => Beats [Trump]
//@ dispatch: Beats.beats(Trump, Card) => Beats [Card]
class Card {
  final int rank;
  Card(int rank) { this.rank = rank; }
}
class Trump extends Card {
  final int suit;
  Trump(int rank, int suit) { super(rank); this.suit = suit; }
}

interface Beats { boolean beats(This other); }

implementation Beats [Card] {
  boolean beats(Card other) { return this.rank > other.rank; }
}
implementation Beats [Trump] {
  boolean beats(Trump other) { return this.suit == other.suit ? this.rank > other.rank : this.suit > other.suit; }
}

class Table {
  static <X implements Beats> X winner(X first, X second) { return second.beats(first) ? second : first; }

  public static void main(String[] args) {
    Card low = new Trump(2, 4);
    Card high = new Trump(10, 1);
    System.out.println(winner(low, high).rank);
    System.out.println(winner(low, new Card(7)).rank);
  }
}
