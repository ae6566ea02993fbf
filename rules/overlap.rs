//! WF-PROG-1 as CoreGI has it: two implementations overlap if their implementing types unify.
//!
//! The result is frozen in the family, where JavaGI has the first implementation for the same erasures.

use ascent::Dual;

use crate::datalog::datalog;
use crate::program::ImplId;
use crate::solve::{Family, Tables};

/// `(later, the first that it overlaps)`, for those of `ids` that overlap an earlier one.
pub fn first_overlaps(tables: &Tables<'_>, family: &Family, ids: &[ImplId]) -> Vec<(ImplId, ImplId)> {
    let heads_of =
        |id: ImplId| Some(tables.program.implementation(id).heads).filter(|heads| !heads.any(|ty| ty.has_errors()));
    let derived = datalog! {
        // The index gives earlier ones for the same classes whose arguments do not plainly clash. Of each of its
        // groups the first is enough, so that a thousand copies of one implementation are not half a million pairs.
        lattice overlaps(ImplId, Dual<u32>);
        overlaps(later, Dual(earlier.0)) <--
            for &later in ids, if let Some(heads) = heads_of(later), for group in family.groups_like(heads),
            let earlier_ones = group.members.iter().map(|member| member.0).take_while(|&other| other < later),
            for earlier in earlier_ones.filter(|&other| heads_of(other).is_some() && tables.meet(other, later, 0..family.arity).is_some()).take(1);
    };
    derived.overlaps.into_iter().map(|(later, Dual(first))| (later, ImplId(first))).collect()
}
