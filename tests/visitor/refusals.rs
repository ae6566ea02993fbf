//! Hierarchies that are no data type, and the reasons given.

use rayon::prelude::*;

use crate::output;
use crate::support::{Project, assert_no_faults, gilog};

const ROOT: &str = "import java.util.*;\nabstract class E {} class Unit extends E {}\n";

/// The arguments, what follows `ROOT`, and part of the message.
const REFUSED: &[(&str, &str, &str)] = &[
    ("E", "class A extends E { private int n; }", "A.gi:3:33: the field `A.n` is private and has no accessor"),
    ("E --java", "class A extends E { private int n; private int n() { return n; } }", "add `n()` or `getN()`"),
    ("E", "class A extends E { private int n; int n() throws Exception { return n; } }", "has no accessor"),
    ("E", "class A extends Unit {}", "`Unit` is concrete and has the subclass `A`"),
    ("Unit", "class A extends Unit {}", "`Unit` is concrete and has the subclass `A`"),
    ("Unit", "", "`Unit` has no concrete subclass"),
    ("F", "enum F { X {}, Y }", "`F` has no concrete subclass"),
    ("E", "class A { E e = new E() {}; }", "this `E` is an anonymous class"),
    ("E", "class A { void m() { class B extends E {} } }", "`B` is a local class"),
    ("E", "class A { private static class B extends E {} }", "`A.B` cannot be named"),
    ("E", "class A extends E { private static class B {} B b; }", "has the type `A.B`, which a new file cannot name"),
    ("E", "class A extends E { Lost lost; }", "has a type that is not resolved"),
    ("E", "class A extends E implements Lost {}", "leaves its members in doubt"),
    ("F", "interface F extends G {} interface G extends F {} class A implements G {}", "leaves its members in doubt"),
    ("E", "abstract class A extends E { int n; } class B extends A { int n; }", "`B.n` hides an inherited one"),
    ("E", "class A extends E { Map<String, E> named; }", "has subtrees in a `Map<String, E>`"),
    ("E --style imperative", "class A extends E { List<? super E> sink; }", "use `--style external`"),
    ("F", "interface F<T> {} record A(F<?> any) implements F<String> {}", "has subtrees in a `F<?>`"),
    ("F", "interface F<T> {} class A implements F {}", "`A` extends the raw type `F`"),
    ("F", "interface F<T> {} class A<T extends Number> implements F<T> {}", "`A` demands `T extends Number`"),
    ("F --java", "interface F<T implements Runnable> {} class A implements F<Runnable> {}", "which Java lacks"),
    ("E --java", "class A extends E { static class B {} B b; }", "`A.B` lies inside a class that `--java` writes anew"),
    ("F", "interface F [X, Y] {}", "has several implementing types"),
    ("F", "interface F<M<_>> {} class A implements F<List> {}", "`F` takes a type constructor"),
    ("E", "class A extends E { B<<X> => X> b; } class B<M<_>> {}", "`A.b` has a type constructor in its type"),
    ("E", "clas A extends E {}", "a syntax error may hide a case"),
    ("Number", "", "`java.lang.Number` is not declared in the sources"),
    ("Unti", "", "`Unti`"),
    ("E --java --encoding-only", "", "cannot be used with"),
];

#[test]
fn each_refusal_names_its_cause_and_prints_no_code() {
    let fault = |&(arguments, source, expected): &(&str, &str, &str)| {
        let project = Project::new().with("A.gi", format!("{ROOT}{source}"));
        let run = gilog(project.path(), "visitor", &arguments.split(' ').collect::<Vec<_>>());
        let is_right = run.status == Some(2) && run.stdout.is_empty() && run.stderr.contains(expected);
        (!is_right).then(|| format!("{source}: {run}"))
    };
    assert_no_faults(&REFUSED.par_iter().filter_map(fault).collect::<Vec<_>>());
}

#[test]
fn an_inherited_field_is_refused_once() {
    let source = "abstract class E { private int line; } class A extends E {} class B extends E { private int n; }";
    let run = gilog(Project::new().with("A.java", source).path(), "visitor", &["E"]);
    assert_eq!(run.stderr.matches("`E.line`").count(), 1);
    assert!(run.stderr.ends_with("error: no visitor for `E`, for 2 reasons\n"), "{run}");
}

#[test]
fn the_advice_of_a_refusal_works() {
    let source = "class A extends E { Map<String, E> named; private transient int hash; }
        interface F<T> {} record B<T extends Number>(T n) implements F<T> {}";
    let project = Project::new().with("A.java", format!("{ROOT}{source}"));
    assert!(
        output(&project, "visitor", &["E", "--style", "external"])
            .contains("R visitA(java.util.Map<String, E> named);")
    );
    assert!(output(&project, "visitor", &["F", "--java"]).contains("<T extends Number> R visitB(T n);"));
}
