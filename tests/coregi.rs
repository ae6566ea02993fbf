//! CoreGI as its users meet it. Its findings and values are tested by `corpus/core`.

mod support;

use itertools::Itertools;
use support::transcripts::blocks;
use support::{Project, Run, codes, gilog, read};

fn on(program: &str, command: &str, flags: &[&str]) -> Run {
    gilog(Project::new().with("a.coregi", program).path(), command, &[flags, &["a.coregi"]].concat())
}

#[track_caller]
fn assert_fails(run: &Run, status: i32, cause: &str) {
    assert!(run.status == Some(status) && run.stderr.contains(cause), "{run}");
}

#[test]
fn the_documented_program_is_that_of_the_corpus() {
    assert!(read("corpus/examples/peano.coregi").ends_with(blocks(&read("docs/coregi.md"), "coregi")[0]));
}

#[test]
fn each_criterion_on_dispatch_prevents_a_run_from_going_wrong() {
    for (file, code, mishap) in [
        (
            "unsafe/wf_prog_1",
            "overlap",
            "not determined: it gives `new Twins()` by implementation<X> Named [Pair<X, X>], or `new Brew()`",
        ),
        ("unsafe/wf_prog_2", "inconsistent-instantiation", "stuck: this `Noise` has no field `yolk`"),
        (
            "unsafe/wf_prog_3",
            "not-downward-closed",
            "stuck: 2 implementations apply to (Ship, Ship), and none is least",
        ),
        ("unsafe/wf_prog_4", "inconsistent-conditions", "stuck: no implementation of `Priced` applies to `Air`"),
        ("unsafe/wf_impl_1", "missing-super-implementation", "stuck: no implementation of `Named` applies to `Card`"),
        ("figure_12", "missing-super-implementation", "stuck: no implementation of `I` applies to `C`"),
    ] {
        let program = read(format!("corpus/core/{file}.coregi"));
        assert_eq!(codes(&Project::new().with("a.coregi", &program).findings(&[])), [code], "{file}");
        assert_fails(&on(&program, "run", &["--trace"]), 2, code);
        assert_fails(&on(&program, "run", &["--unchecked"]), 1, mishap);
    }
}

#[test]
fn the_type_of_the_main_expression_is_the_minimal_one() {
    let definitions = "class A {} class B extends A {} class C extends B {}
        interface I [Y] { receiver { pick : Y other -> Y } }
        implementation I [A] { receiver { A other -> A { other } } }
        implementation I [B] { receiver { B other -> B { other } } }";
    for (main, ty) in [("new C().pick(new C())", "B"), ("new C().pick(new A())", "A"), ("(I) new C()", "I"), ("", "")] {
        let run = on(&format!("{definitions} {main}"), "check", &["--format", "json"]);
        let report: serde_json::Value = serde_json::from_str(&run.stdout).unwrap();
        assert_eq!((run.status, report["summary"]["main_type"].as_str().unwrap_or("")), (Some(0), ty));
        assert_eq!(report["summary"]["types"], 4);
    }
}

#[test]
fn a_run_is_bounded() {
    let two_steps = "class A { id : -> A { this } } new A().id().id()";
    assert_eq!(on(two_steps, "run", &["--max-steps", "2"]).stdout, "new A()\n");
    let cut = on(two_steps, "run", &["--trace", "--max-steps", "1"]);
    assert_fails(&cut, 2, "no value after 1 step;");
    assert_eq!(cut.stdout.lines().count(), 2);

    let growing =
        "class A { Object o; grow : -> A { new A(new A(new A(new A(this.grow())))) } } new A(new Object()).grow()";
    assert_fails(&on(growing, "run", &["--unchecked"]), 2, "no value after 10000 steps");
    assert_fails(&on(growing, "run", &["--max-steps", "50000"]), 2, "no value after 50000 steps");
    assert_fails(&on(growing, "run", &[]), 1, "nest too deeply");
}

#[test]
fn a_line_of_a_trace_is_cut_off_and_a_value_is_not() {
    let doubling = "class T { twice : -> T { new P(this, this) } } class P extends T { T a; T b } new T()";
    let run = on(&format!("{doubling}{}", ".twice()".repeat(12)), "run", &["--trace"]);
    let [.., last_step, value] = run.stdout.lines().collect_vec()[..] else { panic!("{run}") };
    assert!(last_step.len() < 10_100 && last_step.contains('…'));
    assert_eq!(value.matches("new T()").count(), 1 << 12);
}

#[test]
fn what_cannot_be_run_is_refused() {
    assert_fails(&on("class A {}", "run", &[]), 2, "no main expression");
    assert_fails(&on("new A(", "run", &["--unchecked"]), 2, "error[syntax]");
    let of_interface = "interface I [Y] { receiver { m : -> Object } } new I().m()";
    assert_fails(&on(of_interface, "run", &["--unchecked"]), 2, "error[not-instantiable]");
    assert_fails(&on("class A extends A {} new A()", "run", &["--unchecked"]), 2, "error[cyclic-inheritance]");
    assert_fails(&on("new Object()", "run", &["--main", "A"]), 2, "CoreGI");
    let java = Project::new().with("A.java", "class A { public static void main(String[] a) {} }");
    assert_fails(&gilog(java.path(), "run", &["--trace"]), 2, "CoreGI");
}

#[test]
fn a_file_is_a_whole_program() {
    let project =
        Project::new().with("one/a.coregi", "new Missing()").with("two/b.coregi", "").with("A.java", "class A {}");
    assert_eq!(codes(&project.findings(&["one"])), ["unresolved-name"]);
    assert_eq!(codes(&project.findings(&["."])), [""; 0]);
    for paths in [["one", "two"], ["one/a.coregi", "A.java"]] {
        assert_fails(&gilog(project.path(), "check", &paths), 2, "one/a.coregi: a CoreGI file is a whole program");
    }
}

/// Pairs of heads are judged one by one here, so the index has nothing to do with the expected answer.
#[test]
fn the_index_finds_exactly_the_heads_that_unify() {
    const LEAVES: [&str; 8] = ["A", "B", "C", "D", "E", "F", "G", "_"];
    let mut rng = fastrand::Rng::with_seed(1);
    // `T<a, Box<b>, c>`, where `_` is a variable of its own. Where `b` is absent, a variable stands for the box.
    let mut leaf = || rng.choice(LEAVES).unwrap();
    let heads = (0..150).map(|index| (leaf(), Some(leaf()).filter(|_| index % 20 != 19), leaf())).collect_vec();
    let unify = |a: &str, b: &str| a == b || a == "_" || b == "_";
    let overlapping = (0..heads.len()).filter(|&later| {
        let (a, b, c) = heads[later];
        heads[..later]
            .iter()
            .any(|other| unify(a, other.0) && unify(b.unwrap_or("_"), other.1.unwrap_or("_")) && unify(c, other.2))
    });
    let mut lines = heads.iter().map(|&(a, b, c)| {
        let boxed = b.map_or("Y".to_owned(), |b| format!("Box<{}>", b.replace('_', "Y")));
        let head = format!("T<{}, {boxed}, {}>", a.replace('_', "X"), c.replace('_', "Z"));
        format!("implementation<{}> I [{head}] {{}}", "XYZ".chars().filter(|&own| head.contains(own)).join(", "))
    });
    let classes = LEAVES.map(|name| format!("class {name} {{}}")).join(" ");
    let program =
        format!("{}\n{classes} class Box<X> {{}} class T<X, Y, Z> {{}} interface I [Y] {{}}", lines.join("\n"));
    let found = Project::new().with("a.coregi", program).findings(&[]);
    let expected = overlapping.map(|index| ("overlap", index + 1)).collect_vec();
    assert!((30..120).contains(&expected.len()));
    assert_eq!(found.iter().map(|finding| (finding.code.as_str(), finding.line)).collect_vec(), expected);
}

#[test]
fn the_table_orders_only_implementations_that_have_an_instance_in_common() {
    let program = "class A {} class B {} class Box<X> {} class Tin<X> extends Box<X> {} interface I [Y] {}
        implementation I [Box<A>] {} implementation I [Box<B>] {} implementation I [Tin<B>] {} implementation I [Object] {}";
    let table = on(program, "table", &[]).stdout;
    let rows = table
        .lines()
        .filter_map(|row| Some((row.split("  ").find(|cell| !cell.is_empty())?, row.split_once("refines ")?.1)));
    assert_eq!(
        rows.collect_vec(),
        [("I [Tin<B>]", "I [Box<B>]"), ("I [Box<A>]", "I [Object]"), ("I [Box<B>]", "I [Object]")]
    );
}
