// The names of a method's type parameters make no difference, and a method of two interfaces counts once.
//@ run
class Echo { <Z> Z same(Z value) { return value; } }
interface Titled { String title(); }
interface Headed { String title(); }
interface Page extends Titled, Headed {}

class Main {
    public static void main(String[] args) {
        formethod (<Y> Y m(Y) in Echo) System.out.println(new Echo().m("echo"));
        Page page = () -> "page";
        formethod (String m() in Page) System.out.println(page.m() + " " + numMethods<Page>);
    }
}
