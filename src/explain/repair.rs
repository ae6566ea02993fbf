//! What would make a failing goal hold.

use itertools::Itertools;

use super::Narrator;
use crate::memo::Map;
use crate::rules::obstacles::Miss;
use crate::solve::Source;
use crate::types::{Constraint, Relation, Type};
use crate::wording::quoted_list;

#[derive(Default)]
struct Search {
    /// Whether each claim can be made to hold. One that is being looked at cannot: that would be a cycle.
    is_repairable: Map<Constraint, bool>,
    /// The claims to supply, by an implementation or an assumption.
    additions: Vec<Constraint>,
}

impl Narrator<'_, '_> {
    pub(super) fn repair(self, goal: Constraint) -> Option<String> {
        let program = self.program;
        if program.is_handled(goal.bound) {
            return Some(format!("add a `{}` for {}", program.show(goal.bound), program.show_tuple(goal.subjects)));
        }
        let mut search = Search::default();
        if !self.find_additions(goal, &mut search) {
            return self.advice(goal);
        }
        let (assumptions, implementations): (Vec<_>, Vec<_>) =
            search.additions.into_iter().unique().partition(|claim| claim.subjects.any(Type::is_variable));
        let has_abstract = |claim: &Constraint| matches!(self.nearest_miss(*claim), Some(Miss::Abstract(_)));
        let verb = if implementations.iter().any(has_abstract) { "add a non-abstract" } else { "add" };
        let implementations = implementations.into_iter().map(|claim| program.show_definition_for(claim));
        let assumptions = assumptions.into_iter().map(|claim| program.show_constraint(claim));
        let lists = [(verb, quoted_list(implementations)), ("add the condition", quoted_list(assumptions))];
        Some(
            lists
                .iter()
                .filter(|(_, list)| !list.is_empty())
                .map(|(verb, list)| format!("{verb} {list}"))
                .join(", and "),
        )
    }

    /// Prefers to mend the premises of the nearest miss, and else supplies the claim itself.
    fn find_additions(self, claim: Constraint, search: &mut Search) -> bool {
        if let Some(&known) = search.is_repairable.get(&claim) {
            return known;
        }
        search.is_repairable.insert(claim, false);
        let misses = self.solution.near_misses(claim);
        let before = search.additions.len();
        let mut is_repairable = match misses.first() {
            Some(Miss::Premises(_, unmet)) => unmet.iter().all(|&premise| self.find_additions(premise, search)),
            _ => false,
        };
        if !is_repairable {
            for dropped in search.additions.drain(before..) {
                search.is_repairable.remove(&dropped);
            }
            is_repairable = self.can_be_supplied(claim, misses);
            search.additions.extend(is_repairable.then_some(claim));
        }
        search.is_repairable.insert(claim, is_repairable);
        is_repairable
    }

    /// Whether stating the claim would leave the program well-formed, as far as its near misses show.
    fn can_be_supplied(self, claim: Constraint, misses: &[Miss]) -> bool {
        let (program, tables) = (self.program, self.solution.env.tables);
        let would_conflict = |miss: &Miss| match miss {
            Miss::OtherArguments(_) | Miss::OtherInstance(_) | Miss::InDoubt => true,
            Miss::NotItself(_) => !claim.subject().is_variable(),
            _ => false,
        };
        let can_be_written = !claim.types().any(Type::has_captures)
            && matches!(claim.relation, Relation::Extends | Relation::Implements);
        // A variable may hide the class of its name, and no condition could then name that.
        let is_hidden =
            claim.bound.class().is_some() && program.show(claim.subject()) == program.show(claim.bound.raw());
        if !can_be_written || is_hidden || misses.iter().any(would_conflict) {
            return false;
        } else if claim.subjects.any(Type::is_variable) {
            return claim.is_implements()
                || !claim.bound.is_variable()
                || !self.solution.env.is_subtype(claim.bound, claim.subject());
        }
        let Some(interface) = claim.bound.class().filter(|&class| program.class(class).is_interface()) else {
            return false;
        };
        let is_fit_head = |head: Type| match head.class() {
            Some(class) if program.is_interface(head) => {
                claim.subjects.len() == 1
                    && !program.is_calculus()
                    && class != interface
                    && tables.family(class).is_none()
            }
            class => class.is_some(),
        };
        let overlaps = tables.would_overlap(interface, claim.subjects);
        claim.subjects.into_iter().all(is_fit_head) && !overlaps && !claim.bound.has_wildcards()
    }

    /// Where no addition helps, what to change.
    fn advice(self, goal: Constraint) -> Option<String> {
        let program = self.program;
        let mut seen = crate::memo::Set::default();
        let deeper = |claim: &Constraint| match self.nearest_miss(*claim) {
            Some(Miss::Premises(_, unmet)) => unmet.first().copied().filter(|&next| seen.insert(next)),
            _ => None,
        };
        let is_interface_type = |claim: &Constraint| matches!(self.nearest_miss(*claim), Some(Miss::NotItself(_)));
        let goal = std::iter::successors(Some(goal), deeper).last().filter(is_interface_type).unwrap_or(goal);
        let subjects = program.show_list(goal.subjects, " * ");
        Some(match self.nearest_miss(goal)? {
            Miss::OtherArguments(offer) => {
                let kind = if matches!(offer.source, Source::Assumption(_)) { "assumption" } else { "implementation" };
                format!(
                    "ask for `{}`, or change that {kind}: a type implements one instantiation only",
                    program.show(offer.supplied.bound)
                )
            }
            Miss::NotItself(bound) => {
                format!("use a type variable `X` with `X implements {}` in place of `{subjects}`", program.show(bound))
            }
            Miss::NotPositive(..) => "use a type variable in place of the wildcard".to_owned(),
            Miss::OtherHeadArguments(id) if !program.is_calculus() => {
                format!(
                    "make `{}` more general: a second one for the same classes would overlap it",
                    program.show_implementation(id)
                )
            }
            Miss::Premises(crate::solve::Rule::Supplied(offer), _) => match offer.source {
                Source::Implementation(id, _) => {
                    format!("weaken the conditions of `{}`", program.show_implementation(id))
                }
                _ => return None,
            },
            _ => return None,
        })
    }
}
