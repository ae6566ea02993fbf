// Runs the tests of a suite, each on a fresh object. A test may take a fixture, which is made for it too.
//@ run
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

record Test(String name, Supplier<Boolean> body) {}

class Runner {
    static <S> List<Test> discover() {
        List<Test> tests = new ArrayList<>();
        formethod (boolean test() in S) tests.add(new Test(getMethodName<S, test>, () -> new S().test()));
        formethod (boolean test(Fixture) in S) {
            String name = getMethodName<S, test> + " with a " + getClassName<Fixture>;
            tests.add(new Test(name, () -> new S().test(new Fixture())));
        }
        return tests;
    }

    static <S> void run() {
        List<Test> tests = Runner.<S>discover();
        System.out.println(getClassName<S> + ": " + tests.size() + " of " + numMethods<S> + " methods are tests");
        for (Test test : tests) {
            try {
                System.out.println((test.body().get() ? "  ok     " : "  failed ") + test.name());
            } catch (RuntimeException | InstantiationError problem) {
                System.out.println("  broke  " + test.name() + ": " + problem.getMessage());
            }
        }
    }
}

class StackTests {
    final List<Integer> stack = new ArrayList<>();

    void push(int value) { stack.add(value); }
    boolean startsEmpty() { return stack.isEmpty(); }
    boolean grows() { push(1); return stack.size() == 1; }
}

class MoreStackTests extends StackTests {
    boolean grows() { push(1); push(2); return stack.size() == 3; }
    boolean prints(StringBuilder text) { return text.append(stack).length() == 2; }
    boolean sorts(java.util.Comparator<Integer> order) { return true; }
    boolean divides() { return 1 / stack.size() == 0; }
}

class Main {
    public static void main(String[] args) {
        Runner.<StackTests>run();
        Runner.<MoreStackTests>run();
    }
}
