//! Unification of implementations' heads, modulo inheritance (Definitions 4.19 and 4.35).

use super::{Env, Tables};
use crate::program::ImplId;
use crate::types::{Bindings, ClassId, Constraint, Constraints, Type, Types};

/// Two implementations under the most general unifier that relates their heads.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Meeting {
    pub first: Constraint,
    pub second: Constraint,
    pub first_conditions: Constraints,
    pub second_conditions: Constraints,
    /// The lower of the two heads at each position.
    pub lower: Types,
}

/// An implementation's header with its variables moved to other levels.
struct Renamed {
    conclusion: Constraint,
    conditions: Constraints,
}

impl<'a> Tables<'a> {
    fn renamed(&self, id: ImplId, first_level: usize) -> Renamed {
        let own = self.program.implementation(id);
        let variables = if first_level == 0 { Types::EMPTY } else { own.parameters.renumbered(first_level) };
        Renamed {
            conclusion: own.conclusion().substitute(&variables),
            conditions: own.conditions.substitute(&variables),
        }
    }

    fn variable_count(&self, id: ImplId) -> usize {
        self.program.implementation(id).parameters.len()
    }

    /// Lifts whichever type has the lower class to the other's, unifies the two there, and gives the lower.
    fn unify_related(&self, unifier: &mut Bindings, a: Type, b: Type) -> Option<Type> {
        let (lower, lifted, upper) = match self.supertype_at(a, b.class()?) {
            Some(lifted) => (a, lifted, b),
            None => (b, self.supertype_at(b, a.class()?)?, a),
        };
        unifier.unify_heads(lifted, upper).then_some(lower)
    }

    fn meeting(unifier: &Bindings, first: &Renamed, second: &Renamed, lower: &[Type]) -> Meeting {
        let apply = |constraint: Constraint| constraint.map(|ty| unifier.apply(ty));
        Meeting {
            first: apply(first.conclusion),
            second: apply(second.conclusion),
            first_conditions: first.conditions.into_iter().map(apply).collect(),
            second_conditions: second.conditions.into_iter().map(apply).collect(),
            lower: lower.iter().map(|&ty| unifier.apply(ty)).collect(),
        }
    }

    /// Relates the heads at `positions`.
    pub fn meet(&self, first: ImplId, second: ImplId, positions: impl Iterator<Item = usize>) -> Option<Meeting> {
        let mut unifier = Bindings::new(self.variable_count(first) + self.variable_count(second));
        let (second, first) = (self.renamed(second, self.variable_count(first)), self.renamed(first, 0));
        let mut lower = smallvec::SmallVec::<[Type; 4]>::from_slice(&first.conclusion.subjects);
        for at in positions {
            lower[at] = self.unify_related(&mut unifier, lower[at], second.conclusion.subjects[at])?;
        }
        Some(Tables::meeting(&unifier, &first, &second, &lower))
    }

    /// Whether the heads of `lower` inherit those of `upper` as they are written, so that the unifier of the two
    /// would only pair variables of one level.
    pub fn lifts_verbatim(&self, lower: ImplId, upper: ImplId) -> bool {
        let [lower, upper] = [lower, upper].map(|id| self.program.implementation(id));
        let lifts =
            |(own, above): (Type, Type)| above.class().and_then(|class| self.supertype_at(own, class)) == Some(above);
        !upper.heads.any(Type::has_wildcards)
            && upper.parameters.iter().all(|&variable| upper.heads.any(|head| head.mentions(variable)))
            && lower.heads.into_iter().zip(upper.heads).all(lifts)
    }

    /// Puts an instance of `witness` below the one head of each.
    pub fn meet_at(&self, witness: ClassId, first: ImplId, second: ImplId) -> Option<Meeting> {
        let own = self.program.own_type(witness);
        let levels = [own.arguments().len(), self.variable_count(first), self.variable_count(second)];
        let mut unifier = Bindings::new(levels.iter().sum());
        let (first, second) = (self.renamed(first, levels[0]), self.renamed(second, levels[0] + levels[1]));
        self.unify_related(&mut unifier, own, first.conclusion.subject())?;
        self.unify_related(&mut unifier, own, second.conclusion.subject())?;
        Some(Tables::meeting(&unifier, &first, &second, &[own]))
    }

    /// The most general instance of the class that lies below a head of the implementation.
    pub fn instance_below(&self, class: ClassId, id: ImplId, position: usize) -> Option<Type> {
        let own = self.program.own_type(class);
        let mut unifier = Bindings::new(own.arguments().len() + self.variable_count(id));
        let head = self.renamed(id, own.arguments().len()).conclusion.subjects[position];
        self.unify_related(&mut unifier, own, head)?;
        Some(unifier.apply(own))
    }

    /// What an instance of the class must look like to lie above or below `ty`. Variables and errors are left open.
    pub(super) fn pattern_at(&self, ty: Type, class: ClassId) -> Type {
        self.supertype_at(ty, class).unwrap_or_else(|| {
            let own = self.program.own_type(class);
            let mut bindings = Bindings::new(own.arguments().len());
            if let Some(lifted) = ty.class().and_then(|above| self.supertype_at(own, above)) {
                bindings
                    .match_type(lifted, ty.rewrite(Type::has_variables, |part| part.is_variable().then(Type::error)));
            }
            own.substitute(&bindings.matched())
        })
    }

    /// Whether a new implementation for these types would overlap one that there is.
    pub fn would_overlap(&'a self, interface: ClassId, heads: Types) -> bool {
        let unifies = |id: ImplId| {
            let rigid =
                heads.into_iter().flat_map(Type::subterms).filter_map(Type::level).max().map_or(0, |level| level + 1);
            let mut unifier = Bindings::new(rigid + self.variable_count(id));
            heads.into_iter().zip(self.renamed(id, rigid).conclusion.subjects).all(|(a, b)| unifier.unify(a, b))
        };
        self.family(interface)
            .is_some_and(|family| family.at(heads).any(|id| !self.program.is_calculus() || unifies(id)))
    }

    /// Puts an instance of each class below the head at its position. Both sides of the result are the implementation.
    pub fn meet_below(&self, id: ImplId, classes: &[ClassId]) -> Option<Meeting> {
        let own = self.renamed(id, 0);
        let mut levels = self.variable_count(id);
        let mut instance = |class| {
            let ty = self.program.own_type(class).shifted(levels);
            levels += ty.arguments().len();
            ty
        };
        let heads = own.conclusion.subjects;
        let below = |(head, &class): (Type, &ClassId)| if head.class() == Some(class) { head } else { instance(class) };
        let lower: Vec<Type> = heads.into_iter().zip(classes).map(below).collect();
        let mut unifier = Bindings::new(levels);
        lower.iter().zip(heads).try_for_each(|(&ty, head)| self.unify_related(&mut unifier, ty, head).map(drop))?;
        Some(Tables::meeting(&unifier, &own, &own, &lower))
    }

    /// Whether `lower` needs the same type argument in two dispatch arguments where `upper`, which is above it, does
    /// not. `positions` has the head of each argument.
    pub fn ties_more(&self, lower: ImplId, upper: ImplId, positions: &[usize]) -> bool {
        let [own, above] = [lower, upper].map(|id| self.program.implementation(id));
        if own.parameters.is_empty() {
            return false;
        }
        let first_level = |index: usize| above.parameters.len() + index * own.parameters.len();
        let mut unifier = Bindings::new(first_level(positions.len()));
        let apart = positions.iter().enumerate().map(|(index, &at)| own.heads[at].shifted(first_level(index)));
        let apart: Types = apart.collect();
        let mut pairs = apart.into_iter().zip(positions);
        pairs.all(|(ty, &at)| self.unify_related(&mut unifier, ty, above.heads[at]).is_some())
            && self
                .match_all(positions.iter().map(|&at| own.heads[at]).collect(), apart.map(|ty| unifier.apply(ty)))
                .is_none()
    }
}

impl Env<'_> {
    /// Relates the dispatch types of an assumed constraint, whose variables are rigid, and of an implementation.
    /// Gives the two under that unifier.
    pub fn meet_implementation(self, assumed: Constraint, id: ImplId) -> Option<(Constraint, Constraint)> {
        let (tables, own) = (self.tables, self.program().implementation(id));
        let apart = |ty: Type| ty.shifted(own.parameters.len());
        let mut unifier = Bindings::new(own.parameters.len());
        for at in tables.traits(tables.interface_of(id)?).dispatch_positions() {
            let (subject, head) = (assumed.subjects[at], own.heads[at]);
            let subject =
                if subject.class().is_some() { subject } else { self.supertypes_at(subject, head.class()?).next()? };
            tables.unify_related(&mut unifier, apart(subject), head)?;
        }
        Some((assumed.map(apart), own.conclusion().map(|ty| unifier.apply(ty))))
    }
}
