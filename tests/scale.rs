//! Programs that are large enough for many batches: the output is the same on any number of threads.

mod support;

use std::fmt::Write;

use support::{Project, codes, gilog};

const CLASSES: usize = 150;
const INTERFACES: usize = 8;

/// Random declarations, with faults for every phase to find.
fn faulty_program() -> Project {
    let mut random = fastrand::Rng::with_seed(7);
    let mut lines = vec!["interface Meet [A, B] { receiver A { int meet(B b); } }".to_owned()];
    for n in 0..INTERFACES {
        lines.push(format!("interface I{n} {{ int m{n}(); }} interface Mark{n}<X> {{}}"));
        lines.push(format!("implementation<X> I0 [Mark{n}<X>] {{ int m0() {{ return {n}; }} }}"));
    }
    for n in 0..CLASSES {
        let parent = if n == 0 { "Object".to_owned() } else { format!("C{}<X>", random.usize(..n)) };
        let (mark, argument) = (random.usize(..INTERFACES), ["X", "X", "X", "String"][random.usize(..4)]);
        let (callee, result) = (random.usize(..INTERFACES), ["int", "long", "String"][random.usize(..3)]);
        lines.push(format!(
            "class C{n}<X> extends {parent} implements Mark{mark}<{argument}> {{ {result} f() {{ return m{callee}(); }} }}"
        ));
    }
    for _ in 0..700 {
        let (n, class, other) = (random.usize(1..INTERFACES), random.usize(..CLASSES), random.usize(..CLASSES));
        let condition = if random.bool() { format!("where X implements I{n}") } else { String::new() };
        let body = format!("{{ java.util.List<C{other}<X>> all = null; return all.get(0).m{n}(); }}");
        let method = if random.u8(..20) == 0 { format!("abstract int m{n}();") } else { format!("int m{n}() {body}") };
        lines.push(format!("implementation<X> I{n} [C{class}<X>] {condition} {{ {method} }}"));
    }
    for _ in 0..40 {
        let (a, b) = (random.usize(..20), random.usize(..20));
        lines.push(format!("implementation<X, Y> Meet [C{a}<X>, C{b}<Y>] {{}}"));
    }
    let mut goals = String::new();
    for _ in 0..600 {
        let (outer, inner, n) = (random.usize(..CLASSES), random.usize(..CLASSES), random.usize(..INTERFACES));
        writeln!(goals, "C{outer}<C{inner}<String>> implements I{n}").unwrap();
    }
    let add = |project: Project, (n, part): (usize, &[String])| project.with(&format!("F{n}.java"), part.join("\n"));
    lines.chunks(20).enumerate().fold(Project::new().with("goals.txt", goals), add)
}

#[test]
fn the_number_of_threads_changes_no_byte() {
    let project = faulty_program();
    let commands: [(&str, &[&str], &[&str]); 3] = [
        (
            "check",
            &["--format", "json", "."],
            &["overlap", "not-downward-closed", "inconsistent-conditions", "incomplete", "type-mismatch"],
        ),
        ("table", &["."], &["Meet"]),
        ("why", &["--goals", "goals.txt", "."], &["✓", "✗"]),
    ];
    for (command, arguments, expected) in commands {
        let run = |jobs| gilog(project.path(), command, &[arguments, &["--jobs", jobs]].concat());
        let alone = run("1");
        for text in expected {
            assert!(alone.stdout.contains(text), "{command} lacks {text}: {alone}");
        }
        assert!(run("5") == alone, "{command} differs");
    }
}

#[test]
fn timings_go_to_standard_error_and_count_tuples() {
    let source = "interface I {} class A {} class B {} implementation I [A] {} implementation I [B] {}";
    let project = Project::new().with("A.java", format!("{source} implementation I [B] {{}}"));
    let (plain, timed) = (gilog(project.path(), "check", &[]), gilog(project.path(), "check", &["--timings"]));
    assert_eq!((timed.status, &timed.stdout), (plain.status, &plain.stdout));
    let rows: Vec<Vec<&str>> = timed.stderr.lines().map(|line| line.split_whitespace().collect()).collect();
    for start in [&["parse"][..], &["check", "bodies"], &["total"], &["pairs"], &["subject", "3"], &["violation", "1"]]
    {
        assert!(rows.iter().any(|row| row.starts_with(start)), "no row {start:?} in {}", timed.stderr);
    }
}

#[test]
fn the_floor_lexes_every_file() {
    let project = Project::new().with("A.java", "class A {} // no token").with("B.java", "class B<X> {}");
    assert_eq!(gilog(project.path(), "lex", &[]).stdout, "11\n");
}

#[test]
fn a_gap_is_found_at_a_type_that_only_other_interfaces_are_implemented_for() {
    let types = "interface A {} interface B {} interface Both extends A, B {} interface I {} interface J {}";
    let heads = ["I [A]", "I [B]", "I [Both]", "J [A]", "J [B]"].map(|head| format!("implementation {head} {{}}"));
    let findings = Project::new().with("A.java", format!("{types}\n{}", heads.join("\n"))).findings(&[]);
    assert_eq!((codes(&findings), findings[0].line), (vec!["not-downward-closed"], 6));
}
