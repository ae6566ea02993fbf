//! Where the heads of handlers meet, frozen, and the gaps that follow from it.

use itertools::Itertools;

use super::{Family, MOST_VIOLATIONS, Meeting, Tables, Witnesses};
use crate::memo::{Map, Set};
use crate::program::ImplId;
use crate::rules::handler_gaps;
use crate::types::{ClassId, Constraints, Type, Types};

/// By position and two heads there, the maximal types below both.
#[derive(Default)]
pub struct LowerBounds(Map<(usize, ClassId), Map<ClassId, Vec<ClassId>>>);

impl LowerBounds {
    fn new(tables: &Tables<'_>, family: &Family, witnesses: &Witnesses) -> LowerBounds {
        let mut bounds = LowerBounds::default();
        for at in 0..family.arity {
            let heads = family.members.iter().filter_map(|&id| tables.program.implementation(id).heads[at].class());
            let derived = handler_gaps::lower_bounds(tables, &heads.collect(), &witnesses.classes);
            for (a, b, lower) in derived.into_iter().sorted_by_key(|meeting| witnesses.rank(meeting.2)) {
                bounds.0.entry((at, a)).or_default().entry(b).or_default().push(lower);
            }
        }
        bounds
    }

    /// The heads that have a lower bound with this one.
    pub fn partners(&self, at: usize, head: Type) -> Vec<ClassId> {
        let met = head.class().and_then(|head| self.0.get(&(at, head)));
        met.into_iter().flat_map(Map::keys).copied().collect()
    }

    pub fn below(&self, at: usize, a: ClassId, b: ClassId) -> &[ClassId] {
        self.0.get(&(at, a)).and_then(|met| met.get(&b)).map_or(&[], Vec::as_slice)
    }
}

impl Tables<'_> {
    /// `(later, earlier, meeting)` for each witness that needs a handler, with the first pair that meets there.
    /// The search stops a little past the limit.
    pub fn handler_gaps(&self, family: &Family, witnesses: &Witnesses) -> Vec<(ImplId, ImplId, Meeting)> {
        const HANDLERS_AT_A_TIME: usize = 32;
        let bounds = LowerBounds::new(self, family, witnesses);
        let ranks = |types: Types| types.into_iter().map(|ty| witnesses.rank(ty.class()?)).collect_vec();
        let gaps = family.members.chunks(HANDLERS_AT_A_TIME).flat_map(|ids| {
            let derived = handler_gaps::gaps(self, family, &bounds, ids).into_iter();
            derived.sorted_by_cached_key(|&(later, earlier, lower)| (later, earlier, ranks(lower)))
        });
        let with_meeting = |(later, earlier, lower): (ImplId, ImplId, Types)| {
            let [first, second] = [earlier, later].map(|id| self.program.implementation(id).conclusion());
            let none = Constraints::EMPTY;
            (later, earlier, Meeting { first, second, first_conditions: none, second_conditions: none, lower })
        };
        let mut seen = Set::default();
        gaps.filter(|gap| seen.insert(gap.2)).take(MOST_VIOLATIONS + 1).map(with_meeting).collect()
    }
}
