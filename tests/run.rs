//! `gilog run` as a command: choosing `main`, streams, exit statuses, limits and dynamic loading.
//! What programs compute is tested by `corpus/run`.

mod support;

use std::io::Write;
use std::process::{Command, Stdio};

use support::{Project, Run, gilog};

fn with_main(statements: &str, declarations: &str) -> Project {
    let main =
        format!("class Main {{\n  public static void main(String[] args) throws Exception {{\n{statements}\n}}\n}}");
    Project::new().with("Main.java", format!("import java.util.*;\n{main}\n{declarations}"))
}

fn run(project: &Project, arguments: &[&str]) -> Run {
    gilog(project.path(), "run", arguments)
}

#[track_caller]
fn assert_prints(run: &Run, expected: &str) {
    assert_eq!((run.stdout.as_str(), run.status), (expected, Some(0)), "{run}");
}

#[track_caller]
fn assert_refused(run: &Run, cause: &str) {
    assert!(run.status == Some(2) && run.stdout.is_empty() && run.stderr.contains(cause), "{run}");
}

#[test]
fn arguments_streams_and_the_exit_status_are_the_programs() {
    let project = with_main(
        r#"Scanner in = new Scanner(System.in);
           while (in.hasNextLine()) System.out.println(args[0] + in.nextLine().toUpperCase());
           System.err.print(args[1]);
           try { System.exit(7); } finally { System.out.println("not after an exit"); }"#,
        "",
    );
    let mut command = Command::new(env!("CARGO_BIN_EXE_gilog"));
    command.current_dir(project.path()).args(["run", "--", "→ ", "-cp"]);
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdin.take().unwrap().write_all("straße\r\nlast".as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!(String::from_utf8_lossy(&output.stdout), "→ STRASSE\n→ LAST\n");
    assert_eq!((&output.stderr[..], output.status.code()), (&b"-cp"[..], Some(7)));
}

#[test]
fn an_uncaught_exception_prints_files_and_lines() {
    let project = with_main("Runnable task = () -> new Pot()\n.boil();\ntask.run();", "").with(
        "kitchen/Pot.java",
        "class Pot {}\ninterface Boils { void boil(); }\nimplementation Boils [Pot] {\n  void boil() {\n    \
         throw new IllegalStateException(\"dry\");\n  }\n}",
    );
    let run = run(&project, &[]);
    let expected = "Exception in thread \"main\" java.lang.IllegalStateException: dry\n\
                    \tat Boils [Pot].boil(Pot.java:5)\n\tat Main.lambda$main(Main.java:5)\n\tat Main.main(Main.java:6)\n";
    assert_eq!((run.stderr.as_str(), run.status), (expected, Some(1)));
}

#[test]
fn a_program_with_an_error_or_a_missing_class_does_not_start() {
    let start = "System.out.println(\"started\");";
    assert_refused(&run(&with_main(&format!("{start} int i = \"\";"), ""), &[]), "error[type-mismatch]");
    assert_refused(&run(&with_main(&format!("{start} new java.net.URL(\"\");"), ""), &[]), "URL");
    let allowed = with_main(&format!("{start} int i = \"\"; // gilog: allow(type-mismatch)"), "");
    assert_refused(&run(&allowed, &[]), "error[type-mismatch]");
    let intruder = with_main(start, "").with("Box.java", "package java.lang; class Box {}");
    assert_refused(&run(&intruder, &[]), "`java.lang` is the embedded library's");
}

#[test]
fn the_main_class_is_the_only_one_or_the_one_named() {
    let other = "package tools; public class Second { public static void main(String... a) { System.out.print(2); } }";
    let project =
        with_main("System.out.print(1);", "class Heir extends Main {} class Idle {}").with("Second.java", other);
    assert_refused(&run(&project, &[]), "`--main`: Main, tools.Second");
    assert_prints(&run(&project, &["--main", "Second"]), "2");
    assert_prints(&run(&project, &["--main", "Heir"]), "1");
    assert_refused(&run(&project, &["--main", "Mian"]), "did you mean `Main`?");
    assert_refused(&run(&project, &["--main", "Idle"]), "`Idle` has no method");
    assert_refused(&run(&project, &["Second.java", "--max-heap", "lots"]), "--max-heap");
}

#[test]
fn garbage_is_collected_and_a_full_heap_can_be_survived() {
    let project = with_main(
        r#"Map<Integer, String> kept = new HashMap<>();
           for (int i = 0; i < 3000; i++) {
               Object[] ring = new Object[100 + i % 3 * 2000];
               ring[0] = new Object[] {ring, "garbage " + i};
               kept.put(i % 50, "kept " + i);
           }
           List<long[]> hoard = new ArrayList<>();
           try {
               while (true) hoard.add(new long[500]);
           } catch (OutOfMemoryError e) {
               hoard = null;
           }
           System.out.println(kept.get(49) + " " + new long[300_000].length);"#,
        "",
    );
    assert_prints(&run(&project, &["--max-heap", "4m"]), "kept 2999 300000\n");
    let full = run(
        &with_main("Object[] all = null; while (true) all = new Object[] {all, new int[99]};", ""),
        &["--max-heap", "1m"],
    );
    assert!(full.status == Some(1) && full.stderr.contains("java.lang.OutOfMemoryError"), "{full}");
}

#[test]
fn recursion_through_reflection_or_ever_larger_types_ends_in_an_error() {
    let project = with_main(
        r#"try { Endless.<Integer>grow(); } catch (StackOverflowError e) { System.out.println("types"); }
           Mirror.own = Mirror.class.getDeclaredConstructor();
           new Mirror();"#,
        r#"interface Zero { static int zero(); }
           class Wrap<X> {}
           implementation Zero [Integer] { static int zero() { return 0; } }
           implementation<X> Zero [Wrap<X>] { static int zero() { return 0; } }
           class Endless { static <X implements Zero> int grow() { return Endless.<Wrap<Wrap<Wrap<Wrap<X>>>>>grow() + Zero[X].zero(); } }
           class Mirror {
               static java.lang.reflect.Constructor<Mirror> own;
               Mirror() throws Exception {
                   try { own.newInstance(); } catch (java.lang.reflect.InvocationTargetException e) { System.out.println(e.getCause()); }
               }
           }"#,
    );
    assert_prints(&run(&project, &[]), "types\njava.lang.StackOverflowError\n");
}

#[test]
fn huge_methods_run() {
    let sum = format!("int one = args.length + 1; System.out.println(0{});", " + one".repeat(10_000));
    let text = format!("System.out.println((\"\"{}).length());", " + one".repeat(10_000));
    let arms: String = (2..5_000).map(|number| format!("if (one == {number}) return; else ")).collect();
    let nested = format!("{}System.out.println(one);{}", "try { one++; } finally { ".repeat(100), "}".repeat(100));
    assert_prints(&run(&with_main(&format!("{sum}{text}{arms};{nested}"), ""), &[]), "10000\n10000\n101\n");
}

fn with_plugins(statements: &str) -> Project {
    let declarations = r#"
        abstract class Shape {}
        class Dot extends Shape {}
        interface Drawn { String draw(); }
        interface Sized { int size(); }
        implementation Drawn [Shape] { abstract String draw(); }
        implementation Drawn [Dot] { String draw() { return "."; } }
        implementation Sized [Object] { int size() { return 0; } }
        class Try {
            static Class<?> load(String name, Class<?>... interfaces) {
                try {
                    return javagi.runtime.RT.classForName(name, interfaces);
                } catch (javagi.runtime.JavaGIError | ClassNotFoundException e) {
                    System.out.println(e.getClass().getSimpleName() + ": " + e.getMessage());
                    return null;
                }
            }
        }"#;
    let pair = "class Pair extends Shape {\n  final Shape part; final int times;\n  \
                Pair(Shape part, int times) { this.part = part; this.times = times; }\n}\n\
                implementation Drawn [Pair] { String draw() { return Brackets.around(part.draw().repeat(times)); } }\n\
                implementation Sized [Pair] { int size() { return times; } }";
    with_main(statements, declarations)
        .with("plugins/Pair.java", pair)
        .with(
            "plugins/Brackets.java",
            "class Brackets { static String around(String s) { return \"(\" + s + \")\"; } }",
        )
        .with("plugins/Sizes.java", "implementation Sized [String] { int size() { return length(); } }")
        .with("plugins/Rival.java", "implementation Drawn [Dot] { String draw() { return \"!\"; } }")
        .with("plugins/Faulty.java", "class Faulty { int number = \"text\"; }")
}

#[test]
fn a_load_extends_the_table_with_the_interfaces_asked_for() {
    let project = with_plugins(
        r#"Class<?> loaded = Try.load("Pair", Drawn.class);
           Shape pair = (Shape) loaded.getDeclaredConstructor(Shape.class, int.class).newInstance(new Dot(), 3);
           for (int round = 0; round < 2; round++) {
               System.out.println(pair.draw() + " " + pair.size() + " " + "text".size());
               Try.load("Pair", Sized.class);
               Try.load("java.lang.String", Sized.class);
           }"#,
    );
    assert_prints(&run(&project, &["--load-path", "plugins"]), "(...) 0 0\n(...) 3 4\n");
}

#[test]
fn a_load_that_breaks_a_criterion_throws_its_finding_and_changes_nothing() {
    let project = with_plugins(
        r#"Try.load("Pair"); Try.load("Dot", Drawn.class); Try.load("Faulty"); Try.load("Nowhere");
           System.out.println(new Dot().draw() + " " + Try.load("Pair", Drawn.class));"#,
    );
    let run = run(&project, &["Main.java", "--load-path", "plugins"]);
    let lines: Vec<&str> = run.stdout.lines().collect();
    let expected = [
        "JavaGIError: cannot load Pair:",
        "error[incomplete]: `draw` has no definition for `Pair`",
        "JavaGIError: cannot load Dot:",
        "plugins/Rival.java:1: error[overlap]",
        "JavaGIError: cannot load Faulty:",
        "plugins/Faulty.java:1: error[type-mismatch]",
        "ClassNotFoundException: Nowhere",
        ". class Pair",
    ];
    assert!(
        lines.len() == expected.len() && lines.iter().zip(expected).all(|(line, part)| line.contains(part)),
        "{run}"
    );
}

#[test]
fn the_program_cannot_name_what_it_has_yet_to_load() {
    assert_refused(&run(&with_plugins("new Brackets();"), &["--load-path", "plugins"]), "error[unresolved-name]");
    assert_refused(&run(&with_plugins(""), &["Main.java", "--load-path", "nowhere"]), "nowhere");
}
