// WF-TENV-5: static methods count for polarity.
interface Blank { static This blank(); }
class Pad<X extends Blank> {} //~ covariant-bound
class Pile<X implements Blank> {}
