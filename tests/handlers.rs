//! Handler audits of jars, class folders and sources. The class files are assembled here, so no JDK is needed.

#[allow(dead_code, reason = "the unit tests use the rest")]
#[path = "../src/classpath/tests/assemble.rs"]
mod assemble;
mod support;

use assemble::{Attribute, Class, OBJECT};
use noak::AccessFlags;
use serde_json::Value;
use support::{Project, Run, codes, gilog, java_blocks, read};
use zip::CompressionMethod;

type Entry = (String, Vec<u8>);

const WRITERS: [&str; 2] = ["--handlers", "app.Writer"];

fn entry(name: &str, class: Class) -> Entry {
    (format!("app/{name}.class"), class.bytes())
}

fn interface(name: &str) -> Class {
    Class::new(AccessFlags::PUBLIC | AccessFlags::INTERFACE | AccessFlags::ABSTRACT, &format!("app/{name}"), OBJECT)
}

/// `argument` is a signature, like `Lapp/Tree;`.
fn writer(name: &str, argument: &str) -> Class {
    let signature = format!("Ljava/lang/Object;Lapp/Writer<{argument}>;");
    Class::named(&format!("app/{name}")).implements("app/Writer").with(Attribute::Signature(&signature))
}

fn framework() -> Vec<Entry> {
    let writer = interface("Writer").with(Attribute::Signature("<T:Ljava/lang/Object;>Ljava/lang/Object;"));
    vec![entry("Writer", writer), entry("Named", interface("Named")), entry("Sized", interface("Sized"))]
}

fn handlers() -> Vec<Entry> {
    let provider = |retention| Attribute::Annotation(retention, "Lrs/Provider;");
    vec![
        entry("NamedWriter", writer("NamedWriter", "Lapp/Named;").with(provider("RuntimeVisibleAnnotations"))),
        entry("OldWriter", writer("OldWriter", "Lapp/Named;")),
        entry("SizedWriter", writer("SizedWriter", "Lapp/Sized;").with(provider("RuntimeInvisibleAnnotations"))),
        entry("RawWriter", Class::named("app/RawWriter").implements("app/Writer")),
        // As in an anonymous class of a generic method.
        entry("Make$1", writer("Make$1", "TT;")),
    ]
}

fn witnesses() -> Vec<Entry> {
    vec![
        entry("Tree", Class::named("app/Tree").implements("app/Named").implements("app/Sized")),
        entry("Oak", Class::new(AccessFlags::PUBLIC, "app/Oak", "app/Tree").implements("app/Named")),
    ]
}

fn jar(parts: &[Vec<Entry>]) -> Vec<u8> {
    let entries: Vec<_> = parts.iter().flatten().map(|(path, bytes)| (path.as_str(), bytes.clone())).collect();
    assemble::jar(CompressionMethod::Deflated, &entries)
}

fn app() -> Project {
    Project::new().with("lib/app.jar", jar(&[framework(), handlers(), witnesses()]))
}

impl Project {
    #[track_caller]
    fn run(&self, status: i32, command: &str, arguments: &[&[&str]]) -> Run {
        let run = gilog(self.path(), command, &arguments.concat());
        assert_eq!(run.status, Some(status), "{arguments:?}\n{}{}", run.stderr, run.stdout);
        run
    }

    #[track_caller]
    fn messages(&self, arguments: &[&str]) -> Vec<String> {
        self.findings(arguments).into_iter().map(|finding| finding.message).collect()
    }
}

#[test]
fn a_jar_a_folder_of_jars_and_a_class_folder_give_the_same_findings() {
    let classes = [framework(), handlers(), witnesses()].concat().into_iter();
    let project = classes.fold(app(), |project, (path, bytes)| project.with(&format!("classes/{path}"), bytes));
    for (path, prefix) in [("lib/app.jar", "lib/app.jar!"), ("lib", "lib/app.jar!"), ("classes", "classes")] {
        let run = project.run(1, "check", &[&WRITERS, &[path, "--format", "short"]]);
        let expected = format!(
            "{prefix}/app/OldWriter.class:1:1: error[overlap]: \
             the handlers `app.NamedWriter` and `app.OldWriter` are both for `app.Named`\n\
             {prefix}/app/SizedWriter.class:1:1: error[not-downward-closed]: \
             the handlers `app.NamedWriter` and `app.SizedWriter` both apply to `app.Tree`\n"
        );
        assert_eq!((run.stdout, run.stderr), (expected, String::new()));
    }
    let report = project.run(1, "check", &[&WRITERS, &["lib", "--format", "json"]]).stdout;
    let summary = &serde_json::from_str::<Value>(&report).unwrap()["summary"];
    assert_eq!(["types", "implementations", "handlers", "handlers_skipped"].map(|key| &summary[key]), [10, 3, 3, 2]);
}

#[test]
fn every_format_names_the_jar_and_the_class() {
    for format in ["text", "short", "json", "github", "gitlab", "sarif"] {
        let report = app().run(1, "check", &[&WRITERS, &["lib/app.jar", "--format", format]]).stdout;
        assert!(report.replace("%21", "!").contains("lib/app.jar!/app/OldWriter.class"), "{format}: {report}");
    }
}

#[test]
fn a_baseline_follows_a_jar_to_its_next_version() {
    let project = app();
    project.run(0, "check", &[&WRITERS, &["lib/app.jar", "--write-baseline", "old.json"]]);
    let check =
        |project: &Project, status, jar| project.run(status, "check", &[&WRITERS, &[jar, "--baseline", "old.json"]]);
    let project = project.with("other.jar", jar(&[framework()]));
    assert!(!check(&project, 0, "other.jar").stderr.contains("stale"), "the first jar was merely not checked");

    let project = project.with("lib/app.jar", jar(&[framework(), handlers()[..1].to_vec()]));
    assert!(check(&project, 0, "lib/app.jar").stdout.contains("2 stale"));

    std::fs::remove_file(project.path().join("lib/app.jar")).unwrap();
    let added = vec![entry("TinyWriter", writer("TinyWriter", "Lapp/Sized;"))];
    let project = project.with("lib/app-2.jar", jar(&[framework(), handlers(), witnesses(), added]));
    let report = check(&project, 1, "lib/app-2.jar").stdout;
    assert!(report.contains("TinyWriter") && report.contains("1 error") && report.contains("2 in the baseline"));
}

#[test]
fn the_class_path_and_dependencies_give_warnings() {
    let project = Project::new().with("own.jar", jar(&[handlers()])).with("base.jar", jar(&[framework(), witnesses()]));
    let severities = |arguments: &[&str]| {
        project.findings(&[&WRITERS, arguments].concat()).into_iter().map(|it| it.severity).collect::<Vec<_>>()
    };
    assert_eq!(severities(&["own.jar", "-cp", "base.jar"]), ["error", "warning"]);
    assert_eq!(severities(&["base.jar", "--dependency", "own.jar"]), ["warning", "error"]);
    let alone = project.run(0, "check", &[&["own.jar", "--handlers", "Comparable"]]).stderr;
    assert!(alone.contains("no class of the PATHs is a handler") && alone.contains("`app.Writer`"), "{alone}");
}

#[test]
fn annotations_choose_handlers_in_jars_and_in_sources() {
    let source = "import app.*; import rs.Provider;\n\
                  @Provider class Mine implements Writer<Sized> {}\nclass Unused implements Writer<Sized> {}";
    let config = "sources = ['lib/app.jar', 'src']\nhandlers = 'app.Writer<T>'\nannotated = 'rs.Provider'";
    let project = app().with("src/Mine.java", source).with("gilog.toml", config);
    let project = project.with("src/Provider.java", "package rs; public @interface Provider {}");
    let messages = project.messages(&[]);
    assert_eq!(messages.len(), 2, "{messages:?}");
    assert_eq!(messages[1], "the handlers `app.SizedWriter` and `Mine` are both for `app.Sized`");
    assert_eq!(project.messages(&["--annotated", "Provider"]), messages);
    assert_eq!(project.findings(&["--annotated", "vider"]), []);
}

#[test]
fn interfaces_may_stand_at_any_of_several_heads() {
    let source = "interface Convert<S, C, T> {} interface A {} interface B {} interface P {} interface Q {}\n\
                  class AB implements A, B {} class BA implements B, A {} class Sub extends AB {} class PQ implements P, Q {}\n\
                  class One implements Convert<A, String, P> {}\nclass Two implements Convert<B, Integer, Q> {}\n\
                  class Apart implements Convert<A, String, String> {}\n";
    let arguments = ["--handlers", "Convert<S, _, T>"];
    let gap = |witness| format!("the handlers `One` and `Two` both apply to {witness}");
    assert_eq!(Project::new().with("A.java", source).messages(&arguments), [gap("(AB, PQ)"), gap("(BA, PQ)")]);
    let mended = format!("{source}class Both implements Convert<AB, Void, PQ> {{}}");
    let project = Project::new().with("A.java", mended);
    assert_eq!(project.messages(&arguments), [gap("(BA, PQ)")]);
    assert_eq!(project.findings(&["--handlers", "Convert"]), []);
    assert!(project.run(0, "dispatch", &[&["Convert(Sub, PQ)"], &arguments]).stdout.starts_with("Convert [AB, PQ]\n"));
    assert!(project.run(1, "table", &[&arguments]).stdout.contains("refines Convert [A, P], Convert [B, Q]"));
}

#[test]
fn erasures_arrays_and_classes_in_bodies_count() {
    let source = "import java.util.*; interface Writer<T> { default void write(int depth, T value) {} }\n\
                  abstract class Base<X> implements Writer<List<X>> {}\n\
                  class Names extends Base<String> {} class Any<T> implements Writer<T> {}\n\
                  class Objects implements Writer<Object[]> {} class Bytes implements Writer<byte[]> {}\n\
                  class Setup { Object make() { return new Writer<List<Integer>>() {}; } }";
    let (project, writers) = (Project::new().with("A.java", source), ["--handlers", "Writer"]);
    assert_eq!(
        project.messages(&writers),
        ["the handlers `Names` and `<anonymous Writer>` are both for `java.util.List`"]
    );
    assert_eq!(project.findings(&["--handlers", "Writer", "--decls-only"]), []);
    assert!(project.run(0, "dispatch", &[&["Writer(int[][])"], &writers]).stdout.starts_with("Writer [Object[]]\n"));
    project.run(1, "dispatch", &[&["Writer(int[])"], &writers]);
    assert!(project.run(0, "dispatch", &[&["Writer.write(int, byte[])"], &writers]).stdout.contains("Bytes"));
    assert!(project.run(2, "dispatch", &[&["Writer.read(byte[])"], &writers]).stderr.contains("no method `read`"));
    assert!(project.run(1, "table", &[&writers]).stdout.starts_with("handler type Writer [T]"));
    project.run(0, "why", &[&["String[] implements Writer"], &writers]);
}

#[test]
fn questions_name_the_handlers() {
    let (project, path) = (app(), ["lib/app.jar"]);
    let ask = |status, command, question| project.run(status, command, &[&[question], &WRITERS, &path]).stdout;
    assert!(ask(0, "why", "Sized implements Writer").contains("the handler app.SizedWriter for Sized"));
    assert!(ask(1, "why", "String implements Writer").contains("no handler for String"));
    assert_eq!(ask(0, "why", "_ implements Writer").lines().count(), 3, "the goal, `Named` and `Sized`");
    assert!(project.run(2, "dispatch", &[&["Writer(Oak"], &WRITERS, &path]).stderr.contains("`)`"));
    assert!(ask(0, "dispatch", "Writer(Sized)").contains("the handler app.SizedWriter"));
    assert!(ask(1, "dispatch", "app.Writer(Oak)").contains("ambiguous for `Oak`"));
    assert!(ask(1, "table", "--interface=Writer").contains("Writer [Named]  app.OldWriter"));
    assert!(ask(1, "table", "--format=dot").contains("Writer [Tree]"));
}

#[test]
fn a_class_of_an_audited_jar_is_a_witness_for_javagi_too() {
    let source = "import app.*; interface Show {}\nimplementation Show [Named] {}\nimplementation Show [Sized] {}";
    let project = app().with("Show.java", source);
    assert_eq!(project.findings(&["Show.java", "-cp", "lib/app.jar"])[0].severity, "warning");
    assert_eq!(project.findings(&["Show.java", "lib/app.jar"])[0].severity, "error");
    project.run(0, "check", &[&["Show.java", "lib/app.jar", "--fix"]]);
}

#[test]
fn bad_requests_and_archives_are_refused_with_their_cause() {
    let (path, bytes) = witnesses().remove(0);
    let project = app()
        .with("cut.jar", jar(&[vec![(path.clone(), bytes[..bytes.len() / 2].to_vec())]]))
        .with("empty.jar", jar(&[]))
        .with("boot.jar", jar(&[framework(), vec![(format!("BOOT-INF/classes/{path}"), bytes.clone())]]))
        .with(&format!("target/classes/{path}"), bytes);
    for (arguments, cause) in [
        (&["lib", "--handlers", "app.Reader"][..], "cannot find type `app.Reader`"),
        (&["lib", "--handlers", "app.Writer<T, _>"], "takes 1 type argument, not 2"),
        (&["lib", "--handlers", "app.Writer<_>"], "must not be `_`"),
        (&["lib", "--handlers", "app.Writer<int[]>"], "write a name"),
        (&["lib", "--handlers", "app.Tree"], "no type parameter"),
        (&["lib", "--annotated", "Provider"], "needs `--handlers"),
        (&["cut.jar"], "`app/Tree.class` in `cut.jar`"),
        (&["empty.jar"], "no classes in empty.jar"),
        (&["boot.jar"], "unpack the archive"),
        (&["target"], "the folder at which the packages start"),
    ] {
        let run = project.run(2, "check", &[arguments]);
        assert!(run.stderr.contains(cause), "{arguments:?}: {run}");
    }
}

#[test]
fn the_example_of_the_manual_has_one_finding_of_each_kind() {
    let project = Project::new().with("Writers.java", java_blocks(&read("docs/handlers.md")).concat());
    assert_eq!(codes(&project.findings(&["--handlers", "Writer<T, _>"])), ["overlap", "not-downward-closed"]);
}

#[test]
#[ignore = "needs a JDK, and Debian's libjackson2-databind-java 2.14.0"]
fn jackson_gives_the_figures_of_the_manual() {
    let output = std::process::Command::new(env!("CARGO_BIN_EXE_gilog"))
        .current_dir("/usr/share/java")
        .args(["check", "--handlers", "com.fasterxml.jackson.databind.JsonSerializer", "jackson-databind.jar"])
        .args(["-cp", "jackson-core.jar:jackson-annotations.jar"])
        .output();
    let report = String::from_utf8(output.unwrap().stdout).unwrap();
    let marks = ["69 handlers", "[overlap]", "[not-downward-closed]", "for `JsonNode`", "for `ArrayIterator`"];
    assert_eq!(marks.map(|mark| report.matches(mark).count()), [1, 28, 2, 1, 1]);
}
