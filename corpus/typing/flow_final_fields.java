// A blank final field is assigned exactly once, by the initializers or by each constructor.
class Sound {
    static final int LIMIT;
    static { LIMIT = 10; }
    final int first;
    final int second;
    { first = LIMIT; }

    Sound() { this(1); Math.abs(second); }
    Sound(int n) { if (n > 0) { this.second = first; return; } second = 0; }
    Sound(long n) { try { return; } finally { second = 0; } }
    Sound(char c) { throw new Error(); }
    Sound(Sound other) { second = other.second; Runnable r = () -> Math.abs(second); }
}

class Faulty {
    final int size;

    Faulty() {} //~ unassigned-variable
    Faulty(int n) { if (n > 0) return; size = n; } //~ unassigned-variable
    Faulty(long n) { size = this.size + 1; } //~ unassigned-variable
    Faulty(float n) { Runnable r = () -> Math.abs(size); size = 1; } //~ unassigned-variable
    Faulty(char c) { this(1); size = 2; } //~ reassigned-variable
    Faulty(Faulty other) { size = 1; other.size = 2; } //~ reassigned-variable
    Faulty(double n) { size = 1; Runnable r = () -> size = 2; } //~ reassigned-variable
    void grow() { size++; } //~ reassigned-variable
}

class NoConstructor {
    final int size; //~ unassigned-variable
}

class NoStaticInitializer {
    static final int LIMIT; //~ unassigned-variable
}

class AlreadyInitialized {
    final Object lock = new Object();
    AlreadyInitialized() { lock = null; } //~ reassigned-variable
}

record Range(int low, int high) {
    Range { if (low > high) low = high; }
    Range(int only) { this(only, only); }
}

record Point(int x, int y) {
    Point(int x, int y) { this.x = x; } //~ unassigned-variable
}
