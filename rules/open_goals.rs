//! Figure 22, for unknowns in any position: the ways to complete a goal.
//!
//! Declarations propose completions by unification, and the goal solver has the last word on each.

use crate::datalog::datalog;
use crate::solve::{Env, OpenGoal, Source};
use crate::types::{Constraint, Constraints, Type, Types};

/// `(the completed constraint, the conditions that it still has, where it comes from)`
pub type Completion = (Constraint, Constraints, Source);

pub fn completions(env: Env<'_>, goal: OpenGoal) -> Vec<Completion> {
    let (program, tables) = (env.program(), env.tables);
    let claim = goal.claim;
    let is_wanted = |bound: Type| goal.is_unknown(claim.bound) || bound.class() == claim.bound.class();
    let is_subject_unknown = goal.is_unknown(claim.subject());
    datalog! {
        // `(a constraint that holds for all its variables, those variables, their conditions, its source)`
        relation scheme(Constraint, Types, Constraints, Source);

        // ENT-NIL-ALG-IMPL
        scheme(own.conclusion(), own.parameters, own.conditions, Source::Implementation(id, Types::EMPTY)) <--
            for family in tables.families(), if family.arity == claim.subjects.len() && is_wanted(Type::plain(family.interface)),
            for &id in &family.members, let own = program.implementation(id), if !own.has_errors();

        // ENT-NIL-ALG-ENV
        scheme(constraint, Types::EMPTY, Constraints::EMPTY, Source::Assumption(assumption)) <--
            for &(constraint, assumption) in tables.sup(env.constraints),
            if constraint.subjects.len() == claim.subjects.len() && is_wanted(constraint.bound);

        // ENT-NIL-ALG-IFACE, `implements` clauses and inheritance. An unknown subject ranges over the sources' types.
        relation heir(Type);
        heir(program.own_type(class)) <-- if is_subject_unknown && claim.subjects.len() == 1, for class in program.source_classes();
        heir(program.own_type(class)) <-- if is_subject_unknown && claim.subjects.len() == 1, if let Some(class) = claim.bound.class();
        heir(program.own_type(class)) <--
            if claim.subjects.len() == 1, for bound in env.upper_bounds(claim.subject()), if let Some(class) = bound.class();

        scheme(Constraint::extends(*own, above), own.arguments(), Constraints::EMPTY, source) <--
            heir(own), for above in tables.supertypes(*own), if is_wanted(above),
            if !claim.is_implements() || program.is_interface(above),
            if above.class().is_some_and(|class| program.class(class).heads.len() < 2),
            let source = if program.is_interface(*own) && claim.is_implements() { Source::Interface } else { Source::Clause(*own) };

        // A condition without variables must hold. One with variables is left for the user to meet.
        relation completion(Constraint, Constraints, Source);
        completion(completed, open, source) <--
            scheme(supplied, variables, conditions, source),
            if let Some((completed, needed)) = goal.complete(env, *supplied, *variables, *conditions),
            let open = needed.into_iter().filter(|&c| c.subjects.any(Type::has_variables) && !env.entails(c)).collect::<Constraints>(),
            if env.with(open).entails(completed) && !env.is_uncertain(completed);
    }
    .completion
}
