//! Why a goal fails: the candidates that came close, and what stopped each.
//!
//! These rules read a finished run of `derivation`, so they may use negation on it.

use crate::datalog::datalog;
use crate::program::ImplId;
use crate::solve::{Env, Offer, Rule, Solution, Source};
use crate::types::{ClassId, Constraint, Constraints, Relation, Type};

/// In order of nearness.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Miss {
    /// A step would conclude the goal, but for these premises.
    Premises(Rule, Constraints),
    /// ENT-UP may not lift this position.
    NotNegative(Offer, usize),
    /// The wildcards at this position may not be opened.
    NotPositive(Offer, usize),
    /// The interface's arguments are not those asked for.
    OtherArguments(Offer),
    /// This supertype has other arguments, or none.
    OtherInstance(Type),
    /// ENT-IFACE does not apply to this interface type.
    NotItself(Type),
    /// The heads have the right classes and the wrong type arguments.
    OtherHeadArguments(ImplId),
    Abstract(ImplId),
    /// Every head but this one fits.
    OtherHead(ImplId, usize),
    /// An error in a declaration hides some supertypes.
    InDoubt,
}

/// The near misses of every goal of the solution that fails, the nearest first.
pub fn near_misses(solution: &Solution<'_>) -> Vec<(Constraint, Miss)> {
    let env = solution.env;
    let (program, tables) = (env.program(), env.tables);
    let failing = |premises: Constraints| {
        premises.into_iter().filter(|&premise| !solution.holds(premise)).collect::<Constraints>()
    };
    let is_on_argument_of = |ty: Type, premise: &Constraint| {
        premise.relation == Relation::Within && !premise.bound.is_wildcard() && ty.arguments().contains(&premise.bound)
    };
    let mut misses = datalog! {
        relation fails(Constraint);
        fails(claim) <-- for claim in solution.failures();

        relation wants(Constraint, ClassId);
        wants(claim, interface) <-- fails(claim), if let Some(interface) = claim.wanted_interface(), if program.class(interface).is_interface();

        relation miss(Constraint, Miss);

        miss(claim, match step.rule {
            Rule::Supplied(offer) if unmet.iter().any(|premise| is_on_argument_of(claim.bound, premise)) => Miss::OtherArguments(offer),
            Rule::Inherited(found) if unmet.iter().any(|premise| is_on_argument_of(claim.bound, premise)) => Miss::OtherInstance(found),
            rule => Miss::Premises(rule, unmet),
        }) <-- fails(claim), for step in solution.steps(*claim), let unmet = failing(step.premises);

        miss(claim, Miss::OtherInstance(found)) <--
            fails(claim), if let Some((sub, sup)) = claim.as_subtyping(), if let Some(class) = sup.class(),
            for found in env.supertypes_at(sub, class), if program.is_raw(found);
        miss(claim, Miss::OtherArguments(offer)) <--
            fails(claim), for &offer in solution.offers(*claim), if program.is_raw(offer.supplied.bound) && !program.is_raw(claim.bound);

        // The side conditions of ENT-Q-ALG-UP. An interface offered for a class below it adds nothing to the clause.
        miss(claim, Miss::NotNegative(offer, position)) <--
            wants(claim, interface), if claim.is_implements(), let offers = solution.offers(*claim), for &offer in offers,
            if offer.source != Source::Interface || offers.iter().all(|other| other.source == Source::Interface),
            if let Some(position) = offer.lifted_positions(*claim).find(|&at| !tables.traits(*interface).is_negative(at));
        miss(claim, Miss::NotPositive(offer, position)) <--
            wants(claim, interface), if claim.is_implements(), for &offer in solution.offers(*claim),
            if let Some(position) = offer.opened_positions(*claim).find(|&at| !tables.traits(*interface).is_positive(at));

        // The premises of ENT-Q-ALG-IFACE.
        miss(claim, Miss::NotItself(bound)) <--
            wants(claim, interface), if claim.is_implements(),
            for bound in env.upper_bounds(claim.subject()), if program.is_interface(bound),
            if bound.class().is_some_and(|own| tables.inherits(own, *interface)),
            if solution.offers(*claim).iter().all(|offer| offer.source != Source::Interface);

        miss(claim, Miss::OtherHeadArguments(id)) <--
            wants(claim, interface), if tables.family(*interface).is_some_and(|family| !family.are_all_general()),
            for id in env.implementations_above(*interface, claim.subjects),
            if !solution.offers(*claim).iter().any(|offer| matches!(offer.source, Source::Implementation(offered, _) if offered == id));

        miss(claim, Miss::Abstract(id)) <--
            wants(claim, interface), for &id in tables.abstract_implementations(*interface), if env.match_heads(id, *claim).is_some();

        miss(claim, Miss::InDoubt) <-- fails(claim), if env.is_uncertain(*claim);
    }
    .miss;
    misses.sort_by_key(|(_, miss)| miss.distance());
    misses
}

/// For a goal without near misses: a few implementations that fit but for one head. No root cause rests on them.
pub fn far_misses(env: Env<'_>, claim: Constraint) -> Vec<Miss> {
    const MOST_FOR_A_HEAD: usize = 2;
    let derived = datalog! {
        relation miss(Miss);
        miss(Miss::OtherHead(id, position)) <--
            if let Some(interface) = claim.wanted_interface(), for position in 0..claim.subjects.len(),
            for id in env.implementations_missing_at(interface, claim.subjects, position).take(MOST_FOR_A_HEAD);
    };
    derived.miss.into_iter().map(|(miss,)| miss).collect()
}

impl Miss {
    /// Within one sort of miss the rules find the nearest supertype first, and a stable sort keeps that.
    fn distance(self) -> (u8, usize) {
        match self {
            Miss::Premises(_, unmet) => (0, unmet.len()),
            Miss::NotNegative(..) => (1, 0),
            Miss::NotPositive(..) => (2, 0),
            Miss::OtherArguments(_) => (3, 0),
            Miss::OtherInstance(_) => (4, 0),
            Miss::NotItself(_) => (5, 0),
            Miss::OtherHeadArguments(_) => (6, 0),
            Miss::Abstract(_) => (7, 0),
            Miss::InDoubt => (8, 0),
            Miss::OtherHead(..) => (9, 0),
        }
    }
}
