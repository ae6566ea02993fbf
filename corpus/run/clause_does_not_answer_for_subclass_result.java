// The code of `Sheep` cannot return a `Lamb`, so it does not come first.
//@ run
interface Copy { This copy(); }
class Sheep implements Copy { public Sheep copy() { return new Sheep(); } }
class Lamb extends Sheep { int age = 1; }
implementation Copy [Lamb] { Lamb copy() { return new Lamb(); } }

class Main {
    static <X implements Copy> X twin(X original) { return original.copy(); }

    public static void main(String[] args) {
        System.out.println(twin(new Lamb()).age);
    }
}
