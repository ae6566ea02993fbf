interface Show { String show(); }
interface Printer<X> { String print(X value) where X implements Show; }
interface Plain<X> { String print(X value); }

class Use {
    <Y> Printer<Y> printer() { return value -> value.show(); }
    <Y> Plain<Y> plain() { return value -> value.show(); } //~ no-such-member
}
