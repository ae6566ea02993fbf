//! Hierarchies as people write them, and the examples of `docs/visitors.md`.

use itertools::Itertools;
use rayon::prelude::*;

use crate::support::{Project, codes, gilog, java_blocks, read};
use crate::{STYLES, output};

const TREE: &str =
    "interface Tree {} record Leaf(int n) implements Tree {} record Node(Tree left, Tree right) implements Tree {}";

/// Each has the root `E`.
const AWKWARD: &[&str] = &[
    // Cases that hide classes of `java.lang` once they are at the top level, or that share a name.
    "interface E { record String(java.lang.String text) implements E {} record Object(E.String key) implements E {}
       interface Old { record String() implements E {} } enum Op { ADD, SUB } record Bin(Op op, E a) implements E {} }",
    // Names that the output would choose for itself.
    "import java.util.*; interface E {} class R implements E { int v; List<E> each; E part; Optional<List<R>> each2; }",
    "interface E<R> {} record A<T>(R r, T t, E<T> next) implements E<T> {} record R() implements E<R> {}",
    "interface E<T> where T extends E<T> {} record A(E<A>... rest) implements E<A> {}",
    "interface E {} class EVisitor {} class A implements E { A next; void accept(Object anything) {} }",
    // Inherited fields, abstract classes in between, and an enum.
    "import java.util.*; interface E {} abstract class Placed<P> { private P place; P getPlace() { return place; } }
     abstract class Bin extends Placed<String> implements E { E left, right; static int count; } class Add extends Bin {}
     class Neg implements E { Bin inner; private boolean on; boolean isOn() { return on; } Set<? extends Bin>[] rest; }
     enum Sign implements E { PLUS {}, MINUS }",
    // Bounds, swapped parameters, a variable that the root lacks, and an inner class.
    "interface E<K extends Comparable<K>, V> {} record Tip<A, B extends Comparable<B>>(A value) implements E<B, A> {}
     record Hidden<K extends Comparable<K>, V, X>(X seed, java.util.function.Function<X, V> f, E<K, V> rest) implements E<K, V> {}
     class Outer<K extends Comparable<K>> { class In<V> implements E<K, V> { K key; } }",
    // Indices: a nested data type, one beside a uniform parameter, and one that a bound drags along.
    "import java.util.*; interface E<T> {} record One<T>(T it) implements E<T> {} record Deep<T>(E<List<T>> rest) implements E<T> {}",
    "interface E<A, B> {} record Same<X>() implements E<X, X> {} record Then<X, Y, Z>(E<X, Y> a, E<X, Z> b) implements E<X, Z> {}",
    "interface E<A extends B, B> {} record Text<X extends CharSequence>(X x) implements E<X, CharSequence> {}",
];

#[test]
fn the_visitors_of_awkward_hierarchies_check() {
    // Each gets a package, so that one check does for all.
    let files = |(number, (source, style)): (usize, (&&str, &str))| {
        let source = format!("package p{number}; {source}");
        let project = Project::new().with("E.java", &source);
        let derived = output(&project, "visitor", &["E", "--style", style]);
        let java = output(&project, "visitor", &["E", "--style", style, "--java"]).replace("package p", "package java");
        [("E.java", source), ("Derived.gi", derived), ("Anew.java", java)]
            .map(|(name, text)| (format!("{number}/{name}"), text))
    };
    let files: Vec<_> =
        AWKWARD.iter().cartesian_product(STYLES).enumerate().par_bridge().flat_map_iter(files).collect();
    let project = files.iter().fold(Project::new(), |project, (name, text)| project.with(name, text));
    assert_eq!(project.findings(&[]), []);
}

#[test]
fn a_subclass_added_later_is_incomplete_until_the_visitor_is_derived_again() {
    for style in STYLES {
        let derive = |project: Project| {
            let derived = output(&project, "visitor", &["Tree", "--style", style]);
            project.with("TreeVisitor.java", derived)
        };
        let project = derive(Project::new().with("Tree.java", TREE));
        assert_eq!(project.findings(&[]), []);
        let project = project.with("Twig.java", "record Twig(Tree only) implements Tree {}");
        let findings = project.findings(&[]);
        assert_eq!(codes(&findings), ["incomplete"]);
        assert!(findings[0].message.contains("Twig"), "{findings:?}");
        assert_eq!(derive(project).findings(&[]), []);
    }
}

#[test]
fn java_output_says_which_types_it_needs() {
    let project = Project::new().with("E.java", "interface E {} class Token {} record A(Token t) implements E {}");
    let run = gilog(project.path(), "visitor", &["E", "--java"]);
    assert_eq!(run.stderr, "note: compile this together with `Token`, which it names and does not declare\n");
}

#[test]
fn a_public_root_can_be_visited_from_another_package() {
    let main = "package app; import ast.*;
        class Main { public static void main(String[] arguments) {
            System.out.println(new more.Twice(new Expr.One()).accept(new ExprVisitor<Integer>() {
                public Integer visitOne() { return 1; }
                public Integer visitTwice(Integer of) { return 2 * of; }
            }));
        } }";
    let project = Project::new()
        .with("ast/Expr.java", "package ast; public interface Expr { record One() implements Expr {} }")
        .with("more/Twice.java", "package more; import ast.Expr; public record Twice(Expr of) implements Expr {}")
        .with("app/Main.java", main);
    let derived = output(&project, "visitor", &["ast.Expr"]);
    assert_eq!(output(&project.with("ast/ExprVisitor.java", derived), "run", &[]), "2\n");
}

/// A `console` block is a command and all that it prints. The `java` blocks are the sources, named by their first line.
#[test]
fn the_manual_shows_what_the_commands_print() {
    let (manual, mut project) = (read("docs/visitors.md"), Project::new());
    for source in java_blocks(&manual) {
        project = project.with(source.lines().next().unwrap().trim_start_matches("// "), &source);
    }
    let blocks = manual.split("```console\n").skip(1).map(|rest| rest.split("```").next().unwrap());
    let commands = blocks.flat_map(|block| block.split("$ gilog ").skip(1)).collect_vec();
    assert!(!commands.is_empty());
    for command in commands {
        let (line, shown) = command.split_once('\n').unwrap();
        let (line, file) = line.split_once(" > ").map_or((line, None), |(line, file)| (line, Some(file)));
        let words = line.split(' ').collect_vec();
        let mut run = gilog(project.path(), words[0], &words[1..]);
        if let Some(file) = file {
            project = project.with(file, std::mem::take(&mut run.stdout));
        }
        let printed = run.stdout + &run.stderr;
        let is_as_shown = shown.strip_suffix("...\n").map_or(printed == shown, |start| printed.starts_with(start));
        assert!(is_as_shown, "{line}:\n{printed}");
    }
}
