// Arrays follow Java's subtyping alone.
interface Show { String show(); }

class Use {
    <X implements Show> Show[] implementing(X[] all) { return all; } //~ type-mismatch
    <X implements Show> Object[] objects(X[] all) { return all; }
    <X extends Show> Show[] extending(X[] all) { return all; }
}
