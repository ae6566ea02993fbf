interface Greet { void greet(); void leave(); }
class Host {}
class Butler extends Host {}
implementation Greet [Host] { final void greet() {} void leave() {} }
implementation Greet [Butler] extends Greet [Host] {
    void greet() {} //~ signature-mismatch
    void leave() {}
}
