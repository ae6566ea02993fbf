//! Downward closure (section 3.4.3) for handlers, which may have an interface at each of several heads.
//!
//! Their heads are erased, so two handlers meet at each head apart, and at every combination of those meetings.

use itertools::Itertools;

use crate::datalog::datalog;
use crate::memo::Set;
use crate::program::ImplId;
use crate::solve::{Family, LowerBounds, MOST_VIOLATIONS, Tables};
use crate::types::{ClassId, Type, Types};

/// `(a, b, lower)`: `lower` is a maximal type below the heads `a` and `b`.
pub fn lower_bounds(
    tables: &Tables<'_>,
    heads: &Set<ClassId>,
    witnesses: &[ClassId],
) -> Vec<(ClassId, ClassId, ClassId)> {
    let parents = |class: ClassId| tables.program.header(class).supertypes;
    let is_below = |ty: Type, head: ClassId| ty.class().is_some_and(|class| tables.inherits(class, head));
    let heads_above = |class| tables.lineage(class).classes().filter(|above| heads.contains(above));
    datalog! {
        // Where one head lies below the other, it is their greatest lower bound.
        relation meets(ClassId, ClassId, ClassId);
        meets(below, above, below), meets(above, below, below) <-- for &below in heads, for above in heads_above(below);

        // Otherwise a witness lies below both, and none of its supertypes does.
        relation reaches(ClassId, ClassId);
        reaches(witness, head) <--
            for &witness in witnesses, if parents(witness).len() > 1, for head in heads_above(witness),
            if head != witness && parents(witness).any(|parent| !is_below(parent, head));
        meets(a, b, witness) <--
            reaches(witness, a), reaches(witness, b),
            if !parents(*witness).any(|parent| is_below(parent, *a) && is_below(parent, *b));
    }
    .meets
}

/// `(later, earlier, lower)`, where `later` is one of `ids`.
pub fn gaps(
    tables: &Tables<'_>,
    family: &Family,
    bounds: &LowerBounds,
    ids: &[ImplId],
) -> Vec<(ImplId, ImplId, Types)> {
    let heads = |id: ImplId| tables.program.implementation(id).head_classes();
    let meetings = |a: ImplId, b: ImplId| {
        let at_each_head = heads(a).zip(heads(b)).enumerate().map(|(at, (a, b))| bounds.below(at, a, b));
        at_each_head
            .multi_cartesian_product()
            .map(|lower| lower.into_iter().map(|&class| Type::plain(class)).collect::<Types>())
    };
    datalog! {
        // Two handlers meet at every head, and no handler is for the types at which they do.
        relation gap(ImplId, ImplId, Types);
        gap(later, earlier, lower) <--
            for &later in ids, if family.first_like(later) == later, let own = tables.program.implementation(later).heads,
            for earlier in family.among(tables, |at| bounds.partners(at, own[at])), if earlier < later,
            for lower in meetings(later, earlier).filter(|&lower| family.at(lower).next().is_none()).take(MOST_VIOLATIONS + 1);
    }
    .gap
}
