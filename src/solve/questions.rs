//! Look-ups and unification for the rules that answer questions: open goals, near misses, dispatch.

use itertools::Itertools;

use super::Env;
use super::family::{Found, Reach};
use crate::program::ImplId;
use crate::types::{Bindings, ClassId, Constraint, Constraints, Kind, Type, Types};

/// A goal whose unknowns are the variables from level `rigid` on.
#[derive(Clone, Copy)]
pub struct OpenGoal {
    pub claim: Constraint,
    pub rigid: usize,
    pub unknowns: usize,
}

impl OpenGoal {
    pub fn is_unknown(self, ty: Type) -> bool {
        ty.level().is_some_and(|level| level >= self.rigid)
    }

    /// Unifies the goal with `supplied`, lifting the types that the goal gives. The result keeps those of
    /// `variables` that are left free.
    pub fn complete(
        self,
        env: Env<'_>,
        supplied: Constraint,
        variables: Types,
        conditions: Constraints,
    ) -> Option<(Constraint, Constraints)> {
        let variables = variables.renumbered(self.rigid);
        let supplied = supplied.substitute(&variables);
        // Unknowns come last, so that they take the declaration's names and not the reverse.
        let moved = |part: Type| self.is_unknown(part).then(|| part.shifted(variables.len()));
        let apart = |ty: Type| ty.rewrite(Type::has_variables, moved);
        let mut unifier = Bindings::from_level(self.rigid, variables.len() + self.unknowns);
        for (given, head) in self.claim.subjects.into_iter().zip(supplied.subjects) {
            let fits = match head.class() {
                _ if self.is_unknown(given) => unifier.unify(apart(given), head),
                Some(class) => unifier.unify_heads(apart(env.supertypes_at(given, class).next()?), head),
                None => env.upper_bounds(given).contains(&head),
            };
            if !fits {
                return None;
            }
        }
        let bound = apart(self.claim.bound);
        if !(if self.is_unknown(bound) {
            unifier.unify(bound, supplied.bound)
        } else {
            unifier.unify_heads(bound, supplied.bound)
        }) {
            return None;
        }
        let mut completed = self.claim.map(|ty| unifier.apply(apart(ty)));
        if env.program().is_raw(bound) {
            completed.bound = unifier.apply(supplied.bound);
        }
        let conditions = conditions.substitute(&variables).into_iter().map(|c| c.map(|ty| unifier.apply(ty)));
        Some((completed, conditions.collect()))
    }
}

impl Env<'_> {
    /// Those whose heads lie above these types, but for the one at `position`. With one head, those below the type.
    pub fn implementations_missing_at(
        self,
        interface: ClassId,
        subjects: Types,
        position: usize,
    ) -> impl Iterator<Item = ImplId> {
        let reach = |at: usize| match subjects[at].class() {
            _ if at != position => Reach::Above(self.bound_classes(subjects[at])),
            _ if subjects.len() > 1 => Reach::Any,
            Some(class) if subjects[at] != self.program().object() => Reach::Below(class),
            _ => Reach::Above(Default::default()),
        };
        let family = self.tables.family(interface).filter(|family| family.arity == subjects.len());
        let given = |at: usize| (at != position).then(|| subjects[at]);
        let found = family.map_or_else(Found::new, |family| family.search(self.tables, reach, given));
        let misses = move |id: &ImplId| {
            let head = self.program().implementation(*id).heads[position];
            head.class().is_some_and(|class| self.supertypes_at(subjects[position], class).next().is_none())
        };
        found.into_iter().sorted().filter(misses)
    }

    /// Those whose heads' classes lie above the first argument for each head that has one.
    pub fn implementations_for_call(self, interface: ClassId, arguments: &[(usize, Type)]) -> Found {
        let first_at = |position| arguments.iter().find(|argument| argument.0 == position);
        let reach = |position| first_at(position).map_or(Reach::Any, |&(_, ty)| Reach::Above(self.bound_classes(ty)));
        let given = |position| first_at(position).map(|argument| argument.1);
        self.tables.family(interface).map_or_else(Found::new, |family| family.search(self.tables, reach, given))
    }

    /// Matches each argument against its head. An argument that a raw type or a wildcard hides matches anything.
    /// Gives the implementation's type arguments, and what the wildcards in its heads demand.
    pub fn match_call(self, id: ImplId, arguments: &[(usize, Type)]) -> Option<(Types, Constraints)> {
        let own = self.program().implementation(id);
        let mut bindings = Bindings::new(own.parameters.len());
        for &(position, ty) in arguments {
            let found = self.supertypes_at(ty, own.heads[position].class()?).next()?;
            let hidden = |part: Type| matches!(part.kind(), Kind::Capture { .. }).then(Type::error);
            if !bindings.match_head(own.heads[position], found.rewrite(Type::has_captures, hidden)) {
                return None;
            }
        }
        let matched = bindings.matched();
        let demands = arguments
            .iter()
            .flat_map(|&(position, ty)| self.tables.wildcard_demands(own.heads[position].substitute(&matched), ty));
        Some((matched, demands.filter(|demand| !demand.types().any(Type::has_captures)).collect()))
    }
}
