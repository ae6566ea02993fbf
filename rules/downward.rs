//! WF-PROG-3 and section 3.4.3: implementations are downward closed.

use super::pairs::{Fault, Violation, may_occur};
use crate::datalog::datalog;
use crate::program::ImplId;
use crate::solve::{Budget, Family, Meeting, Tables};
use crate::types::{ClassId, Constraint, Constraints, Type, Types};

/// Whether the two meet at types that no one implementation is for, nor one with an unresolved name could be.
fn lacks_implementation<'a>(tables: &'a Tables<'a>, family: &Family, meeting: Meeting) -> bool {
    let mut heads = family.at(meeting.lower).map(|supplier| tables.program.implementation(supplier).heads);
    !heads.any(|heads| tables.env(tables.demands_at(meeting).collect()).covers(heads, meeting.lower))
        && may_occur(tables, meeting)
        && !tables.may_be_meant_for(Constraint::implements(meeting.lower, meeting.first.bound))
}

/// With several heads, all are classes, and two implementations meet where their heads cross.
pub fn crossing_gaps<'a>(tables: &'a Tables<'a>, family: &Family, ids: &[ImplId]) -> Vec<Violation> {
    let budget = Budget::default();
    let subjects = ids.iter().copied().filter(|&id| family.first_like(id) == id && tables.is_intact(id));
    datalog! {
        // WF-PROG-3': the greatest lower bound is an instance of some implementation's heads. One whose heads have
        // only distinct variables as arguments covers every instance, which spares most pairs the unification.
        relation gap(ImplId, ImplId, Fault);
        gap(later, earlier, Fault::Gap(meeting)) <--
            for id in subjects.clone().take_while(|_| budget.is_left()),
            for (other, bound) in family.crossing(tables, id), if !bound.is_some_and(|at| family.is_general(at)),
            if budget.is_left() && tables.is_intact(other), let (earlier, later) = (id.min(other), id.max(other)),
            if let Some(meeting) = tables.meet(earlier, later, 0..family.arity),
            if lacks_implementation(tables, family, meeting),
            let () = budget.spend();
    }
    .gap
}

/// Whether `witness_gaps` could find one at a type that is the head of `own`, when `families` are concerned. There is
/// none where each family covers every instance, which spares a dense graph the walk of all its supertypes.
pub fn may_have_gap(tables: &Tables<'_>, own: &[ImplId], families: usize) -> bool {
    own.iter().filter(|&&id| tables.is_general(id)).count() < families
}

/// With one head that may be an interface, two implementations meet at each maximal type below both.
/// `heads` gives the implementations for a class, in the families that have an interface as a head.
pub fn witness_gaps<'a, 'h>(
    tables: &'a Tables<'a>,
    witnesses: &[ClassId],
    heads: impl Fn(ClassId) -> &'h [ImplId],
) -> Vec<(ImplId, ImplId, Meeting)> {
    let program = tables.program;
    let (budget, env) = (Budget::default(), tables.env(Constraints::EMPTY));
    let head_of = |id: ImplId| program.implementation(id).head_classes().next();
    let is_below =
        |ty: Type, id: ImplId| ty.class().zip(head_of(id)).is_some_and(|(class, head)| tables.inherits(class, head));
    datalog! {
        // A type with one direct supertype is never a maximal lower bound, unless it is one of the two heads.
        relation reaches(ClassId, ClassId, ImplId);
        reaches(witness, family.interface, id) <--
            for &witness in witnesses, let parents = program.header(witness).supertypes,
            if parents.len() > 1 && !tables.is_uncertain(witness), let own = Types::one(program.own_type(witness)),
            for ancestor in tables.lineage(witness).strict_ancestors().filter_map(Type::class), for &id in heads(ancestor),
            if parents.any(|parent| !is_below(parent, id)),
            if let Some(family) = tables.interface_of(id).and_then(|interface| tables.family(interface)),
            if !family.at(own).any(|supplier| env.covers(program.implementation(supplier).heads, own));

        // Section 3.4.3: the witness lies below both heads, none of its supertypes does, and it has no implementation.
        relation gap(ImplId, ImplId, Meeting);
        gap(later, earlier, meeting) <--
            reaches(witness, interface, earlier), if budget.is_left_for(*interface), reaches(witness, interface, later),
            if earlier < later,
            if !program.header(*witness).supertypes.any(|parent| is_below(parent, *earlier) && is_below(parent, *later)),
            if let Some(meeting) = tables.meet_at(*witness, *earlier, *later), if let Some(family) = tables.family(*interface),
            if lacks_implementation(tables, family, meeting),
            let () = budget.spend_for(*interface);
    }
    .gap
}
