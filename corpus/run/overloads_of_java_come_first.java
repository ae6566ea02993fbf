// An implementation does not change a call that Java can type.
//@ run
interface Show { String show(); }
class Job implements Runnable { public void run() {} }
class Note {}
implementation Show [Job] { String show() { return "job"; } }
implementation Show [Note] { String show() { return "note"; } }
implementation Show [Integer] { String show() { return "number"; } }

class Main {
    static String any(Object it) { return "object"; }
    static String any(Show it) { return "show"; }
    static String count(int it) { return "int"; }
    static String count(Show it) { return "show"; }
    static String all(Object... it) { return "several"; }
    static String all(Show it) { return "show"; }
    static String start(Runnable it) { return "runnable"; }
    static String start(Show it) { return "show"; }

    public static void main(String[] args) {
        System.out.println(any(new Note()) + " " + count(Integer.valueOf(1)) + " " + all(new Note()) + " " + start(new Job()));
        System.out.println(any((Show) new Note()) + " " + count(new Note()) + " " + start(new Note()));
    }
}
