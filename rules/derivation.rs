//! Solves goals on demand. `subtyping` and `entailment` say which steps could conclude a goal; the rules here ask
//! for the premises of those steps, and take the least fixed point, so a goal that needs itself fails (Figure 18).

use std::cell::Cell;

use ascent::Dual;

use super::entailment::entailment;
use super::kinds::conformance_of_constructors;
use super::subtyping::subtyping;
use crate::datalog::datalog;
use crate::solve::{Env, Offer, Rule, Source, arguments_within};
use crate::types::{Constraint, Constraints, Kind, Primitive, Relation, Types};

/// Only wildcards and expansive classes can lead to ever new goals. These limits end that.
pub const MOST_SUBGOALS: usize = 2_000_000;
const DEEPEST_GROWTH: u32 = 1_000;

pub struct Derivation<'a> {
    pub asked: Vec<(Env<'a>, Constraint)>,
    /// Every instance of a rule that concludes a goal, with its premises, whether or not they hold.
    pub steps: Vec<(Env<'a>, Constraint, Rule, Constraints)>,
    pub offers: Vec<(Env<'a>, Constraint, Offer, Constraints)>,
    /// With the least height of a proof.
    pub holds: Vec<(Env<'a>, Constraint, Dual<u32>)>,
    /// A limit was reached, so a goal that is not known to hold may yet do so.
    pub is_cut_short: bool,
}

/// What becomes of a goal that rests on a declaration with an error.
#[derive(Clone, Copy, PartialEq)]
pub enum Doubt {
    /// In an audit, where the error has its own finding.
    Passes,
    ProvesNothing,
}

/// `known` gives answers of earlier runs, which are then not derived again.
pub fn derive<'a>(
    goals: &[(Env<'a>, Constraint)],
    known: impl Fn(Env<'a>, Constraint) -> Option<bool>,
    doubt: Doubt,
) -> Derivation<'a> {
    let depth = |claim: Constraint| claim.types().map(|ty| ty.depth()).max().unwrap_or(0);
    let deepest = goals.iter().map(|&(_, claim)| depth(claim)).max().unwrap_or(0) + DEEPEST_GROWTH;
    let (subgoals, is_cut_short) = (Cell::new(0), Cell::new(false));
    let passes = |env: Env<'a>, claim: Constraint| doubt == Doubt::Passes && env.is_uncertain(claim);
    let is_within_limits = |env: Env<'a>, claim: Constraint| {
        subgoals.set(subgoals.get() + 1);
        let is_runaway =
            depth(claim) > deepest && (claim.types().any(|ty| ty.has_captures()) || env.is_uncertain(claim));
        is_cut_short.set(is_cut_short.get() || is_runaway || subgoals.get() > MOST_SUBGOALS);
        !is_runaway && subgoals.get() <= MOST_SUBGOALS
    };
    let derived = datalog! {
        struct Rules<'a>;

        relation asked(Env<'a>, Constraint) = goals.to_vec();
        relation goal(Env<'a>, Constraint);
        relation step(Env<'a>, Constraint, Rule, Constraints);
        lattice holds(Env<'a>, Constraint, Dual<u32>);

        asked(env, premise) <-- step(env, _, _, premises), for premise in *premises;

        goal(env, claim) <--
            asked(env, claim), if known(*env, *claim).is_none() && !passes(*env, *claim) && is_within_limits(*env, *claim);

        holds(env, claim, Dual(0)) <-- asked(env, claim), if known(*env, *claim) == Some(true);

        // What rests on a declaration with an error of its own is let pass: one cause gives one finding.
        step(env, claim, Rule::Uncertain, Constraints::EMPTY) <-- asked(env, claim), if passes(*env, *claim);

        include_source!(subtyping);
        include_source!(entailment);
        include_source!(conformance_of_constructors);

        // A step waits for its premises one after the other: `(premise, conclusion, premises, index, height so far)`.
        relation awaits(Env<'a>, Constraint, Constraint, Constraints, usize, u32);
        awaits(env, premises[0], claim, premises, 0, 0) <-- step(env, claim, _, premises), if !premises.is_empty();
        awaits(env, premises[index + 1], claim, premises, index + 1, *so_far.max(height)) <--
            awaits(env, premise, claim, premises, index, so_far), holds(env, premise, ?Dual(height)),
            if index + 1 < premises.len();

        holds(env, claim, Dual(1)) <-- step(env, claim, _, premises), if premises.is_empty();
        holds(env, claim, Dual(so_far.max(height) + 1)) <--
            awaits(env, premise, claim, premises, index, so_far), holds(env, premise, ?Dual(height)),
            if index + 1 == premises.len();
    };
    Derivation {
        asked: derived.asked,
        steps: derived.step,
        offers: derived.offer,
        holds: derived.holds,
        is_cut_short: is_cut_short.get(),
    }
}
