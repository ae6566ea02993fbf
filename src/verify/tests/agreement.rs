//! Theorems 4.8 and 4.9: on well-formed programs, the product's rules and Figure 4 prove the same goals.

use fastrand::Rng;
use itertools::Itertools;

use super::generate::Generator;
use super::sketch::{VARIABLES, clause};
use super::{Case, Coverage, resolve_goal, seeds, with_case};
use crate::rules::spec::{self, Closure, Declarations};
use crate::solve::{Offer, Rule, Solution, Source};
use crate::types::{Constraint, Constraints, Type, Types};
use crate::verify::replay::Checker;
use crate::verify::{Verification, verify};

/// For each environment, relation and answer.
const GOALS_OF_A_KIND: usize = 60;

#[test]
fn the_product_and_figure_4_agree() {
    let mut coverage = Coverage::default();
    for seed in seeds(60) {
        with_case(seed, &[], |case| {
            let mut generator = Generator { rng: Rng::with_seed(!seed), sketch: case.sketch.clone() };
            for assumptions in &case.sketch.environments {
                compare(case, assumptions, &mut generator, &mut coverage);
            }
        });
    }
    coverage.require(&["holds", "fails", "holds under assumptions", "fails under assumptions"]);
    coverage.require(&[
        "ENT-EXTENDS",
        "ENT-ENV",
        "ENT-SUPER",
        "ENT-IMPL",
        "ENT-IMPL, by a clause",
        "ENT-UP",
        "ENT-IFACE",
    ]);
    coverage.require(&["SUB-REFL", "SUB-OBJECT", "SUB-TRANS", "SUB-VAR", "SUB-CLASS", "SUB-IFACE", "SUB-IMPL"]);
    coverage.require(&["object", "bound", "inherited", "implementation", "assumption", "interface", "clause"]);
    coverage.require(&["several heads", "interface head", "conditions", "height 3"]);
}

fn compare(case: &Case<'_, '_>, assumed: &[String], generator: &mut Generator, coverage: &mut Coverage) {
    let program = case.workspace.program;
    let declarations = Declarations(program);
    let (assumptions, named) = named_types(case, assumed, generator);
    let closure = Closure::new(declarations, assumptions, &named).unwrap_or_else(|reason| case.fail(reason.0));
    let judgments = spec::derive(declarations, &closure).unwrap_or_else(|reason| case.fail(reason.0));

    let mut candidates = candidates(case, &closure, &mut generator.rng);
    generator.rng.shuffle(&mut candidates);
    let mut taken = [[0; 2]; 2];
    candidates.retain(|&goal| {
        let count = &mut taken[usize::from(goal.is_implements())][usize::from(judgments.entails(goal))];
        *count += 1;
        *count <= GOALS_OF_A_KIND
    });

    let env = case.workspace.tables.env(assumptions);
    let solution = Solution::new(env, &candidates);
    let mut checker = Checker::new(declarations, assumptions);
    for (index, &goal) in candidates.iter().enumerate() {
        let fail = |what: String| -> ! {
            case.fail(format!(
                "`<X, Y> {}{}`: {what}",
                program.show_constraint(goal),
                clause("where", assumed.to_vec())
            ))
        };
        let (expected, solved, remembered) = (judgments.entails(goal), solution.holds(goal), env.entails(goal));
        if solved != expected || remembered != expected {
            fail(format!("Figure 4 says {expected}, the solver {solved}, and with its memo {remembered}"));
        }
        if expected && let Err(rejection) = checker.replay(goal, |claim| solution.proof_step(claim)) {
            fail(format!("the step for `{}`: {}", program.show_constraint(rejection.claim), rejection.reason));
        }
        // A user's goal has only its own closure, which must be enough.
        if index < 6 {
            match verify(&solution, goal) {
                Verification::Agrees { replayed_steps } if (replayed_steps > 0) == expected => {}
                other => fail(format!("{other:?}")),
            }
        }
        let answer = if expected { "holds" } else { "fails" };
        coverage.note(format!("{answer}{}", if assumed.is_empty() { "" } else { " under assumptions" }));
        judgments.rules(goal).iter().for_each(|&rule| coverage.note(rule));
        note_proof(&solution, goal, coverage);
    }
}

/// Resolves goals that name an instance of every declaration, two of each generic class, and the variables.
fn named_types(case: &Case<'_, '_>, assumed: &[String], generator: &mut Generator) -> (Constraints, Vec<Constraint>) {
    let variables = if assumed.is_empty() { &[][..] } else { &VARIABLES };
    let mut claims = variables.iter().map(|variable| format!("{variable} extends Object")).collect_vec();
    for (index, own) in case.sketch.declarations.iter().enumerate() {
        for _ in 0..1 + usize::from(own.is_generic && own.heads == 0) {
            let ty = generator.instance(index, variables, 2);
            claims.push(match own.heads {
                0 => format!("{ty} extends Object"),
                heads => format!("{} implements {ty}", vec!["Object"; heads].join(" * ")),
            });
        }
    }
    let conditions = clause("where", assumed.to_vec());
    let resolve = |claim: &String| resolve_goal(case.workspace.program, &format!("<X, Y> {claim}{conditions}"));
    let (assumptions, claims): (Vec<_>, Vec<_>) = claims.iter().map(resolve).unzip();
    (assumptions[0], claims)
}

/// Every goal on the closure with one subject. With several, those near an implementation or an assumption.
fn candidates(case: &Case<'_, '_>, closure: &Closure, rng: &mut Rng) -> Vec<Constraint> {
    let program = case.workspace.program;
    let heads = |ty: Type| ty.class().map_or(0, |class| program.class(class).heads.len());
    let types = closure.types.iter().copied().filter(|&ty| heads(ty) < 2).collect_vec();
    let mut goals = Vec::new();
    for (&sub, &sup) in types.iter().cartesian_product(&types) {
        // Those that hold by an axiom would crowd out the others.
        if (sub != sup && sup != program.object()) || rng.u8(..4) == 0 {
            goals.push(Constraint::extends(sub, sup));
        }
        goals.extend((heads(sup) == 1).then(|| Constraint::implements(Types::one(sub), sup)));
    }
    let supplied =
        closure.instances.iter().map(|(id, values)| program.implementation(*id).conclusion().substitute(values));
    let assumed = closure.assumptions.into_iter();
    let implied = assumed.clone().flat_map(|assumption| Declarations(program).superconstraints(assumption));
    for near in supplied.chain(assumed).chain(implied) {
        goals.push(near);
        for position in (0..near.subjects.len()).filter(|_| near.subjects.len() > 1) {
            for ty in (0..6).filter_map(|_| rng.choice(&types)) {
                let mut subjects = near.subjects.to_vec();
                subjects[position] = *ty;
                goals.push(Constraint { subjects: Types::new(&subjects), ..near });
            }
        }
    }
    goals.into_iter().unique().collect()
}

fn note_proof(solution: &Solution<'_>, goal: Constraint, coverage: &mut Coverage) {
    let Some(step) = solution.proof_step(goal) else { return };
    let program = solution.env.program();
    coverage.note(match step.rule {
        Rule::Object => "object",
        Rule::Bound => "bound",
        Rule::Inherited(_) => "inherited",
        Rule::Supplied(Offer { source: Source::Assumption(_), .. }) => "assumption",
        Rule::Supplied(Offer { source: Source::Interface, .. }) => "interface",
        Rule::Supplied(Offer { source: Source::Clause(_), .. }) => "clause",
        Rule::Supplied(Offer { supplied, .. }) if supplied.subjects.len() > 1 => "several heads",
        Rule::Supplied(Offer { supplied, .. }) if program.is_interface(supplied.subject()) => "interface head",
        Rule::Supplied(_) if !step.premises.is_empty() => "conditions",
        Rule::Supplied(_) => "implementation",
        rule => unreachable!("a proof with {rule:?} was replayed"),
    });
    coverage.note(format!("height {}", solution.height(goal).unwrap()));
}
