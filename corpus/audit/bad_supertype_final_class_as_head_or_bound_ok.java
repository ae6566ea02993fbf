// A final class cannot be extended, but it can be a bound, an argument or an implementing type.
interface Priced { int price(); }
final class Port {}
class Crate<T> {}
class Gift<T extends Port> extends Crate<Port> {}
class Mixed extends Crate<Crate<?>> {}
implementation Priced [Port] { int price() { return 20; } }
implementation Priced [String] { int price() { return 0; } }
