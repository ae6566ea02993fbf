//! The checker rejects tampered proofs, and `verify` says why a goal is out of scope.

use super::{resolve_goal, with_program};
use crate::program::{ImplId, Program};
use crate::rules::spec::Declarations;
use crate::solve::{Offer, Rule, Solution, Source, Step};
use crate::types::{Constraint, Constraints, Types};
use crate::verify::replay::Checker;
use crate::verify::{Verification, verify};

const MONEY: &str = "
    interface Same { boolean same(This other); }
    interface Copy { This copy(); }
    interface Make { static int cost(); }
    interface Show {}
    class Coin {}
    class Penny extends Coin implements Show {}
    class Note {}
    class Box<T> {}
    class Pair<A, B> {}
    class Loop<T> {}
    implementation Same [Coin] { boolean same(Coin other) { return true; } }
    implementation Copy [Coin] { Coin copy() { return this; } }
    abstract implementation Same [Note] {}
    implementation<X> Same [Box<X>] where X implements Same { boolean same(Box<X> other) { return true; } }
    implementation<X, Y> Same [Pair<X, Y>] where X implements Same, Y implements Same {
        boolean same(Pair<X, Y> other) { return true; }
    }
    implementation<X> Show [Loop<X>] where X extends Comparable<X> {}
";

fn verification(program: &str, goal: &str) -> Verification {
    with_program(program, |workspace| {
        let (assumptions, claim) = resolve_goal(workspace.program, goal);
        verify(&Solution::new(workspace.tables.env(assumptions), &[claim]), claim)
    })
}

fn constraint(program: &Program<'_>, text: &str) -> Constraint {
    resolve_goal(program, text).1
}

/// Why the checker rejects a proof that has the forged step for the goal, and the solver's steps for the rest.
fn rejection(goal: &str, forge: impl Fn(&Program<'_>, Constraint) -> Step) -> &'static str {
    with_program(MONEY, |workspace| {
        let (assumptions, root) = resolve_goal(workspace.program, goal);
        let forged = forge(workspace.program, root);
        let solution = Solution::new(workspace.tables.env(assumptions), &forged.premises);
        let step_of = |claim| if claim == root { Some(forged) } else { solution.proof_step(claim) };
        Checker::new(Declarations(workspace.program), assumptions).replay(root, step_of).unwrap_err().reason
    })
}

fn supplied(source: Source, supplied: Constraint) -> Step {
    Step { rule: Rule::Supplied(Offer { source, supplied }), premises: Constraints::EMPTY }
}

/// The step of implementation `id`, with the goal's type arguments.
fn by_implementation(program: &Program<'_>, id: u32, goal: Constraint) -> Step {
    let (own, arguments) = (program.implementation(ImplId(id)), goal.subject().arguments());
    let step = supplied(Source::Implementation(ImplId(id), arguments), own.conclusion().substitute(&arguments));
    Step { premises: own.conditions.substitute(&arguments), ..step }
}

#[test]
fn a_shared_claim_is_replayed_once() {
    let goal = "Pair<Box<Penny>, Box<Penny>> implements Same";
    assert_eq!(verification(MONEY, goal), Verification::Agrees { replayed_steps: 3 });
    assert_eq!(verification(MONEY, "Loop<String> implements Show"), Verification::Agrees { replayed_steps: 2 });
    assert_eq!(verification(MONEY, "Box<Note> implements Same"), Verification::Agrees { replayed_steps: 0 });
}

#[test]
fn a_misused_implementation_is_rejected() {
    for (goal, id, reason) in [
        ("Penny implements Copy", 1, "it lifts a type at a position that is not negative"),
        ("Note implements Same", 0, "its source is for no supertype"),
        ("Coin implements Make", 0, "its source is for another interface"),
        ("Note implements Same", 2, "the implementation is abstract"),
        ("Box<Note> implements Same", 3, "it has no step"),
        ("Box<Coin> implements Same", 4, "the substitution does not fit the implementation"),
    ] {
        assert_eq!(rejection(goal, |program, root| by_implementation(program, id, root)), reason, "{goal}");
    }
    let without_premises =
        |program: &Program<'_>, root| Step { premises: Constraints::EMPTY, ..by_implementation(program, 3, root) };
    assert_eq!(
        rejection("Box<Note> implements Same", without_premises),
        "its premises are not the conditions of its source"
    );
    let for_another_type = |_: &Program<'_>, root| supplied(Source::Implementation(ImplId(0), Types::EMPTY), root);
    assert_eq!(rejection("Note implements Same", for_another_type), "its source gives another constraint");
}

#[test]
fn an_invented_source_is_rejected() {
    let itself = |_: &Program<'_>, root| supplied(Source::Interface, root);
    assert_eq!(rejection("Same implements Same", itself), "the interface is not positive");
    assert_eq!(rejection("Make implements Make", itself), "the interface has a static method");
    assert_eq!(rejection("Coin implements Show", itself), "the type is no interface");
    let assumed = |_: &Program<'_>, root| supplied(Source::Assumption(root), root);
    assert_eq!(rejection("<X> X implements Same where X implements Copy", assumed), "that is not assumed");
    let clause = |_: &Program<'_>, root: Constraint| supplied(Source::Clause(root.bound), root);
    assert_eq!(rejection("Coin implements Show", clause), "the class has no such clause");
}

#[test]
fn a_false_subtyping_is_rejected() {
    let axiom = |rule| Step { rule, premises: Constraints::EMPTY };
    let no_path = "no declarations lead to the supertype";
    assert_eq!(rejection("Coin extends Penny", |_, _| axiom(Rule::Object)), no_path);
    assert_eq!(rejection("<X> X extends Penny where X extends Coin", |_, _| axiom(Rule::Bound)), no_path);
    assert_eq!(rejection("Box<Penny> extends Box<Coin>", |_, root| axiom(Rule::Inherited(root.bound))), no_path);
    assert_eq!(
        rejection("Same implements Same", |_, _| axiom(Rule::Bound)),
        "a rule of subtyping concludes no such constraint"
    );
    assert_eq!(rejection("Coin extends Note", |_, _| axiom(Rule::Uncertain)), "its rule is none of Figure 4");
}

#[test]
fn a_circular_proof_is_rejected() {
    let figure_18 =
        "interface I {} class C<X> {} class D extends C<D> {} implementation<X> I [C<X>] where X implements I {}";
    with_program(figure_18, |workspace| {
        let program = workspace.program;
        let step = by_implementation(program, 0, constraint(program, "C<D> implements I"));
        let mut checker = Checker::new(Declarations(program), Constraints::EMPTY);
        let rejection = checker.replay(constraint(program, "D implements I"), |_| Some(step)).unwrap_err();
        assert_eq!(rejection.reason, "it rests on itself");
    });
    assert_eq!(verification(figure_18, "D implements I"), Verification::Agrees { replayed_steps: 0 });
}

#[test]
fn what_figure_4_does_not_cover_is_out_of_scope() {
    let chain = (0..600).map(|n| format!("class C{} extends C{n} {{}}", n + 1)).collect::<String>() + "class C0 {}";
    let wide = "interface W [A, B, C, D, E, F] {} implementation W [Object, Object, Object, Object, Object, Object] {}";
    let wide = format!("{wide}{MONEY}");
    for (program, goal, reason) in [
        (MONEY, "Box<? extends Coin> implements Same", "no wildcards"),
        (MONEY, "Box<Coin[]> implements Same", "no arrays"),
        (MONEY, "Box implements Same", "no raw types"),
        ("class A extends Lost {}", "A extends String", "`A` is broken"),
        ("class A extends B {} class B extends A {}", "A extends String", "broken"),
        (
            "interface I {} interface J extends I {} class A {} implementation J [A] {}",
            "A implements I",
            "not well-formed",
        ),
        (
            "interface I {} interface J {} class A {} implementation I [J] {}",
            "A implements I where A implements J",
            "chain",
        ),
        (&chain, "C600 extends C0", "more than 500 members"),
        (&wide, "Penny * Note * Box<Same> * Copy * Make * Box<Note> implements W", "conclusions"),
    ] {
        let found = verification(program, goal);
        assert!(matches!(&found, Verification::OutOfScope(text) if text.contains(reason)), "{goal}: {found:?}");
    }
}
