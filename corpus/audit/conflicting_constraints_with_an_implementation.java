// WF-TENV-6(2): a variable below Foot has Foot's implementation, so a constraint may not contradict that.
interface Convert<R> { R convert(); }
interface Packs [Packer, Result] { receiver Packer { Result pack(); } }
class Metre {}
class Inch {}
class Foot {}
class Courier {}
class Parcel {}
implementation Convert<Metre> [Foot] { Metre convert() { return new Metre(); } }
implementation Packs [Courier, Parcel] { receiver Courier { Parcel pack() { return new Parcel(); } } }
class Workshop {
  <X extends Foot> void cut(X x) where X implements Convert<Inch> {} //~ conflicting-constraints
  <P extends Courier, R> void ship(P p) where P * R implements Packs {} //~ conflicting-constraints
}
