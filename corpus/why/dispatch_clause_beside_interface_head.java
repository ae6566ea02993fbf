// A Cheque is a Paper, which implements Matched itself, and is Signed, for which Matched is implemented. Neither of
// the two lies below the other, and the audit asks for no lower bound, so the call must still have an answer.
//@ dispatch: Matched.matches(Cheque, Cheque) => Matched [Signed]
//@ dispatch: Matched.matches(Cheque, Paper) => Matched [Paper]

interface Matched { boolean matches(This other); }
interface Signed {}

class Paper implements Matched {
  public boolean matches(Paper other) { return true; }
}
class Cheque extends Paper implements Signed {}

implementation Matched [Signed] {
  boolean matches(Signed other) { return false; }
}
