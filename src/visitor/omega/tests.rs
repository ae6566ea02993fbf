//! No derived encoding is ill-formed, so only these tests see the checker refuse.

use super::{Binder, Definition, Let, Module, Term, Ty};
use crate::name::Name;

fn binder(name: &str, arity: usize) -> [Binder; 1] {
    [Binder::new(Name::new(name), arity)]
}

fn ty(name: &str) -> Ty {
    Ty::Variable(Name::new(name))
}

fn var(name: &str) -> Term {
    Term::Variable(Name::new(name))
}

fn identity(domain: Ty) -> Term {
    Term::lambda(Name::new("x"), domain, var("x"))
}

/// With `int`, `List`, `let Pair<a> be a × a`, `zero : int` and `first : ∀a. ∀b. a → b → a`.
fn check(term: Option<Term>, wanted: Ty) -> Result<(), String> {
    let given = |name, ty| Definition { name: Name::new(name), ty, term: None };
    let first = Ty::all(&[binder("a", 0), binder("b", 0)].concat(), ty("a").to(ty("b").to(ty("a"))));
    let pair = Ty::product([ty("a"), ty("a")]);
    let module = Module {
        constants: [binder("int", 0), binder("List", 1)].concat(),
        lets: vec![Let { name: Name::new("Pair"), parameters: binder("a", 0).into(), body: pair }],
        definitions: vec![given("zero", ty("int")), given("first", first), Definition { term, ..given("it", wanted) }],
    };
    module.check()
}

#[track_caller]
fn assert_fails(rule: &str, term: Option<Term>, wanted: Ty) {
    let fault = check(term, wanted).expect_err(rule);
    assert!(fault.starts_with(&format!("in `it`, {rule}:")), "{rule}: {fault}");
}

#[test]
fn each_kinding_rule_refuses() {
    assert_fails("TVar", None, Ty::all(&binder("a", 0), ty("a")).to(ty("a")));
    assert_fails("KApp", None, ty("int").of([ty("int")]));
    assert_fails("KApp", None, ty("Pair").of([ty("List")]));
    assert_fails("KArrow", None, ty("List").to(ty("int")));
    assert_fails("KArrow", None, ty("int").to(Ty::lambda(&binder("a", 0), ty("a"))));
    assert_fails("KAll", None, Ty::all(&binder("f", 1), ty("f")));
    assert_fails("KTuple", None, Ty::product([ty("int"), ty("Pair")]));
    assert_fails("definition", None, ty("List"));
}

#[test]
fn each_typing_rule_refuses() {
    let pair = || Term::tuple([var("zero"), var("zero")]);
    for (rule, term) in [
        ("Var", identity(ty("int")).on(var("x"))),
        ("Abs", identity(ty("List"))),
        ("App", var("zero").on(var("zero"))),
        ("App", identity(ty("int")).on(pair())),
        ("App", identity(Ty::product(vec![ty("int"); 3])).on(pair())),
        ("α ∉ Γ", Term::type_lambda(&binder("int", 0), var("zero"))),
        ("TApp", var("zero").at([ty("int")])),
        ("TApp", var("first").at([ty("List")])),
        ("Proj", pair().part(2, 3)),
        ("definition", pair()),
    ] {
        assert_fails(rule, Some(term), ty("int"));
    }
}

#[test]
fn types_are_equal_up_to_beta_and_the_names_of_binders() {
    let pair = Term::tuple([var("zero"), var("zero")]);
    assert_eq!(check(Some(pair), Ty::lambda(&binder("f", 1), ty("f").of([ty("int")])).of([ty("Pair")])), Ok(()));
    let polymorphic = || Some(Term::type_lambda(&binder("a", 0), identity(ty("a"))));
    assert_eq!(check(polymorphic(), Ty::all(&binder("b", 0), ty("b").to(ty("b")))), Ok(()));
    assert_fails("definition", polymorphic(), Ty::all(&binder("b", 0), ty("b").to(ty("int"))));
    assert_fails(
        "definition",
        Some(Term::type_lambda(&binder("a", 0), var("zero"))),
        Ty::all(&binder("a", 1), ty("int")),
    );
}

#[test]
fn substitution_captures_no_variable() {
    let term = || Some(Term::type_lambda(&binder("b", 0), var("first").at([ty("b"), ty("int")])));
    assert_eq!(check(term(), Ty::all(&binder("b", 0), ty("b").to(ty("int").to(ty("b"))))), Ok(()));
    assert_fails("definition", term(), Ty::all(&binder("b", 0), ty("int").to(ty("int").to(ty("int")))));
}
