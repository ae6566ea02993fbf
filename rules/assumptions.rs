//! What a type environment gives: sup (Figure 13), and the bounds above a variable (Figure 14).

use crate::datalog::datalog;
use crate::solve::{Env, Tables};
use crate::types::{Constraint, Constraints, Kind, Relation, Type, Types};

/// `(constraint, assumption)`: the constraint is in sup of the assumption.
pub fn sup<'a>(tables: &'a Tables<'a>, assumptions: Constraints) -> Vec<(Constraint, Constraint)> {
    let program = tables.program;
    datalog! {
        relation sup(Constraint, Constraint);

        // SUP-REFL
        sup(assumption, assumption) <-- for assumption in assumptions;

        // SUP-STEP, for one implementing type: all steps at once, along the hierarchy.
        sup(Constraint { bound: tables.instantiate(below.bound, ancestor), ..*below }, assumption) <--
            sup(below, assumption), if below.is_implements() && below.subjects.len() == 1,
            if below == assumption || assumption.subjects.len() > 1,
            if let Some(interface) = below.bound.class(),
            for ancestor in tables.lineage(interface).strict_ancestors(), if program.is_interface(ancestor);

        // SUP-STEP
        sup(parent, assumption) <--
            sup(below, assumption), if below.is_implements() && below.subjects.len() > 1,
            if let Some(interface) = below.bound.class(), if !tables.is_endless(interface),
            for parent in program.direct_superconstraints(*below);
    }
    .sup
}

/// A type that is no class, and what bounds it, nearest first.
pub fn upper_bounds(env: Env<'_>, ty: Type) -> Types {
    let program = env.program();
    let derived = datalog! {
        relation upper(Type);

        // SUB-Q-ALG-VAR-REFL
        upper(ty);

        // SUB-Q-ALG-VAR; and by SUB-IMPL and ENT-ENV a variable also lies below what it is assumed to implement.
        upper(constraint.bound) <--
            upper(below), if below.is_abstract(),
            for (constraint, assumption) in env.assumed_about(*below),
            if constraint.relation != Relation::Models,
            if *constraint.subjects == [*below] && (constraint == assumption || assumption.subjects.len() > 1);

        upper(part) <-- upper(below), if let Kind::Intersection(parts) = below.kind(), for part in parts;

        upper(supertype) <-- upper(below), if let Kind::Array(_) = below.kind(), for supertype in program.array_supertypes();
    };
    let bounds: Types = derived.upper.into_iter().map(|(bound,)| bound).collect();
    // SUB-Q-ALG-OBJ; a class among the bounds leads there by itself.
    let needs_object = ty.is_reference() && !bounds.any(|bound| bound.class().is_some());
    if needs_object { bounds.join(Types::one(program.object())) } else { bounds }
}

/// B-VAR: what is known of `F<T>`. Besides the bounds of `F` at `T`, a condition may speak of it.
pub fn of_application(env: Env<'_>, ty: Type) -> Constraints {
    let derived = datalog! {
        relation known(Constraint);
        known(kind.range(arguments, ty)) <-- if let Some((head, arguments)) = ty.application(), for kind in env.kinds_of(head);
        known(condition) <-- for condition in env.constraints, if condition.subjects.contains(&ty);
    };
    derived.known.into_iter().map(|(constraint,)| constraint).collect()
}
