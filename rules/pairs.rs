//! The criteria on two implementations of one interface: WF-PROG-1, -2 and -4'.
//!
//! No rule pairs all implementations: partners come from the family's index, through the hierarchy, a head at a time.

use crate::datalog::datalog;
use crate::program::ImplId;
use crate::solve::{Budget, Family, Meeting, Tables};
use crate::types::{Constraint, Constraints};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Fault {
    Overlap,
    Instantiation(Meeting),
    /// A condition of the more specific implementation, which is `lower`, does not follow from the other's.
    Condition {
        lower: ImplId,
        meeting: Meeting,
        unimplied: Constraint,
    },
    /// No implementation is for the greatest lower bound of the two.
    Gap(Meeting),
}

/// `(later, earlier, fault)`
pub type Violation = (ImplId, ImplId, Fault);

/// Whether some well-formed type may lie where two implementations meet. Elsewhere no criterion is broken.
pub fn may_occur<'a>(tables: &'a Tables<'a>, meeting: Meeting) -> bool {
    tables.env(Constraints::EMPTY).may_all_hold(tables.demands_at(meeting))
}

/// `ids` are some of the family's members.
pub fn violations<'a>(tables: &'a Tables<'a>, family: &Family, ids: &[ImplId]) -> Vec<Violation> {
    let program = tables.program;
    let traits = tables.traits(family.interface);
    let budget = Budget::default();
    // One that overlaps an earlier one is left out of the other criteria.
    let subjects = || ids.iter().copied().filter(|&id| family.first_like(id) == id && tables.is_intact(id));
    datalog! {
        relation violation(ImplId, ImplId, Fault);

        // WF-PROG-1, on erasures (section 3.4.1): no two implementations are for the same classes.
        // For CoreGI, the family holds what `overlap` has derived by unification.
        violation(id, first, Fault::Overlap) <-- for &id in ids, let first = family.first_like(id), if first != id;

        // WF-PROG-2': where the dispatch types meet, the interface's arguments and the other heads are equal.
        violation(later, earlier, Fault::Instantiation(meeting)) <--
            if !family.is_uniform, for id in subjects().take_while(|_| budget.is_left()),
            for other in family.related_at_dispatch(tables, id), if budget.is_left() && other != id && tables.is_intact(other),
            let (earlier, later) = (id.min(other), id.max(other)),
            if let Some(meeting) = tables.meet(earlier, later, traits.dispatch_positions()),
            let (first, second) = (meeting.first, meeting.second),
            if first.bound != second.bound
                || (0..first.subjects.len()).any(|at| !traits.dispatches(at) && first.subjects[at] != second.subjects[at]),
            if may_occur(tables, meeting),
            let () = budget.spend();

        // WF-PROG-4': the conditions of an implementation for supertypes imply those of one for subtypes.
        violation(lower.max(upper), lower.min(upper), Fault::Condition { lower, meeting, unimplied }) <--
            for lower in subjects().take_while(|_| budget.is_left()), let own = program.implementation(lower),
            if !own.conditions.is_empty(),
            for upper in family.above(tables, own.heads), if upper != lower && tables.is_intact(upper),
            // Most often the two are written alike, which needs no unifier.
            if program.implementation(upper).conditions != own.conditions || !tables.lifts_verbatim(lower, upper),
            if let Some(meeting) = tables.meet(lower, upper, 0..own.heads.len()),
            for unimplied in meeting.first_conditions,
            if !meeting.second_conditions.contains(&unimplied),
            let within = meeting.second.subjects.into_iter().zip(meeting.lower).flat_map(|(head, ty)| tables.wildcard_demands(head, ty)),
            if !tables.env(meeting.second_conditions).with(within.collect()).entails(unimplied),
            if may_occur(tables, meeting),
            let () = budget.spend();
    }
    .violation
}
