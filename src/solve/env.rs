//! A type environment, with the look-ups that depend on it and the door to the goal solver.

use std::hash::{Hash, Hasher};

use smallvec::SmallVec;

use super::Tables;
use super::family::{Found, Reach};
use crate::memo::Set;
use crate::program::{ImplId, Program};
use crate::rules::assumptions;
use crate::rules::derivation::{self, Doubt};
use crate::types::{Bindings, BoundKind, ClassId, Constraint, Constraints, Kind, Relation, Type, Types};

/// The paper's Δ. As a column of a relation, it also carries the frozen tables to the rules.
#[derive(Clone, Copy)]
pub struct Env<'a> {
    pub tables: &'a Tables<'a>,
    pub constraints: Constraints,
}

impl PartialEq for Env<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.constraints == other.constraints
    }
}

impl Eq for Env<'_> {}

impl Hash for Env<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.constraints.hash(state);
    }
}

impl<'a> Env<'a> {
    pub fn program(self) -> &'a Program<'a> {
        self.tables.program
    }

    pub fn with(self, more: Constraints) -> Env<'a> {
        Env { constraints: self.constraints.join(more), ..self }
    }

    /// Without the assumptions that Java could not state.
    pub fn in_java(self) -> Env<'a> {
        Env { constraints: self.constraints.into_iter().filter(|own| !own.is_implements()).collect(), ..self }
    }

    /// Asks the rules, with a memo in front. A goal that they give up on passes, and is recorded.
    pub fn entails(self, claim: Constraint) -> bool {
        let verdicts = &self.tables.verdicts;
        let known = |env: Env<'a>, claim: Constraint| verdicts.get(&(env.constraints, claim));
        let env = self.needed_for(claim);
        known(env, claim).unwrap_or_else(|| {
            let derived = derivation::derive(&[(env, claim)], known, Doubt::Passes);
            let proved: Set<Constraint> = derived.holds.iter().map(|fact| fact.1).collect();
            if derived.is_cut_short {
                self.tables.undecided.lock().extend((!proved.contains(&claim)).then_some(claim));
                return verdicts.insert((env.constraints, claim), true);
            }
            for (_, asked) in derived.asked {
                verdicts.insert((env.constraints, asked), proved.contains(&asked));
            }
            proved.contains(&claim)
        })
    }

    /// Assumptions on variables say nothing of a claim without any, which can then share its answer.
    fn needed_for(self, claim: Constraint) -> Env<'a> {
        let is_closed = !claim.types().any(|ty| ty.has_variables() || ty.has_captures());
        let are_on_variables = || self.constraints.iter().all(|assumption| assumption.subjects.any(Type::is_variable));
        if is_closed && are_on_variables() { Env { constraints: Constraints::EMPTY, ..self } } else { self }
    }

    pub fn is_subtype(self, sub: Type, sup: Type) -> bool {
        sub == sup || self.entails(Constraint::extends(sub, sup))
    }

    /// Subtyping, or Java's unchecked conversion from a raw type.
    pub fn is_subtype_unchecked(self, sub: Type, sup: Type) -> bool {
        self.is_subtype(sub, sup) || self.converts_unchecked(sub, sup)
    }

    pub fn converts_unchecked(self, sub: Type, sup: Type) -> bool {
        match (sub.kind(), sup.kind()) {
            (Kind::Array(element), Kind::Array(wanted)) => self.converts_unchecked(element, wanted),
            (_, Kind::Class(class, _)) => self.supertypes_at(sub, class).any(|found| self.program().is_raw(found)),
            _ => false,
        }
    }

    /// Whether the condition fails whatever its variables stand for.
    pub fn can_never_hold(self, condition: Constraint) -> bool {
        if !condition.types().any(Type::has_variables) {
            return !self.entails(condition);
        }
        let are_classes = condition.types().all(|ty| ty.class().is_some() && !self.program().is_interface(ty));
        are_classes && !self.entails(condition.map(Type::raw))
    }

    /// Whether none of the conditions is of that sort.
    pub fn may_all_hold(self, mut conditions: impl Iterator<Item = Constraint>) -> bool {
        !conditions.any(|condition| self.can_never_hold(condition))
    }

    /// Whether the claim mentions an unresolved name, or is about a class whose supertypes are in doubt.
    pub fn is_uncertain(self, claim: Constraint) -> bool {
        let is_in_doubt = |bound: Type| bound.is_error() || self.tables.has_uncertain_class(bound);
        claim.has_errors()
            || (claim.relation != Relation::Within
                && claim.bound.is_reference()
                && claim.subjects.any(|subject| self.upper_bounds(subject).any(is_in_doubt)))
    }

    /// The type, and the bounds above it if it is no class.
    pub fn upper_bounds(self, ty: Type) -> Types {
        match ty.kind() {
            Kind::Variable { .. }
            | Kind::Capture { .. }
            | Kind::Intersection(_)
            | Kind::Array(_)
            | Kind::Applied(_)
            | Kind::Arbitrary { .. } => {
                self.tables.upper_bounds.get_or((self.constraints, ty), || assumptions::upper_bounds(self, ty))
            }
            _ => Types::one(ty),
        }
    }

    /// The instantiations of `class` above the type, after capture.
    pub fn supertypes_at(self, ty: Type, class: ClassId) -> impl Iterator<Item = Type> + use<'a> {
        let tables = self.tables;
        let below = self
            .upper_bounds(ty)
            .into_iter()
            .filter(move |bound| bound.class().is_some_and(|own| tables.inherits(own, class)));
        below.filter_map(move |bound| tables.supertype_at(bound.capture(0), class))
    }

    /// The classes at or above the type that inherit from the interface.
    pub fn superclasses_below(self, ty: Type, interface: ClassId) -> impl Iterator<Item = Type> + use<'a> {
        let tables = self.tables;
        let is_below = move |ty: &Type| {
            ty.class()
                .is_some_and(|class| !tables.program.class(class).is_interface() && tables.inherits(class, interface))
        };
        let bounds = self.upper_bounds(ty).into_iter().filter(is_below);
        bounds.flat_map(move |bound| tables.supertypes(bound.capture(0))).filter(is_below)
    }

    /// Kernel subtyping without wildcards, read from the frozen tables.
    pub fn is_or_inherits(self, ty: Type, above: Type) -> bool {
        self.upper_bounds(ty).contains(&above)
            || above.class().is_some_and(|class| self.supertypes_at(ty, class).any(|found| found == above))
    }

    /// `(constraint, assumption)` in sup of what is known of a variable or capture.
    pub fn assumed_about(self, ty: Type) -> impl Iterator<Item = (Constraint, Constraint)> + use<'a> {
        self.tables.sup(self.assumptions_on(ty)).iter().copied()
    }

    fn assumptions_on(self, ty: Type) -> Constraints {
        match ty.kind() {
            Kind::Variable { .. } => self.constraints,
            Kind::Applied(_) => assumptions::of_application(self, ty),
            Kind::Arbitrary { site, of, .. } => of.domain(of.arbitrary_arguments_at(site)),
            _ => self.capture_assumptions(ty),
        }
    }

    /// The kinds that a variable is declared with, one for each bound.
    pub fn kinds_of(self, variable: Type) -> impl Iterator<Item = Type> + use<> {
        let declared = self.assumptions_on(variable).into_iter();
        declared.filter(move |own| own.relation == Relation::Models && own.subject() == variable).map(|own| own.bound)
    }

    /// The same for the environment and for all captures at or above these types.
    pub fn assumed_above(self, types: Types) -> impl Iterator<Item = (Constraint, Constraint)> + use<'a> {
        let bounds = types.into_iter().flat_map(move |ty| self.upper_bounds(ty));
        let captures = bounds.filter(|bound| bound.is_abstract() && !bound.is_variable());
        self.tables
            .sup(self.constraints)
            .iter()
            .copied()
            .chain(captures.flat_map(move |capture| self.assumed_about(capture)))
    }

    /// A capture has its wildcard's bound, and meets the conditions of its class.
    fn capture_assumptions(self, capture: Type) -> Constraints {
        let Kind::Capture { site, of, index } = capture.kind() else { return Constraints::EMPTY };
        let own = match of.arguments()[index as usize].kind() {
            Kind::Wildcard(Some((kind, bound))) if kind != BoundKind::Super => {
                Some(Constraint::of_wildcard(capture, kind, bound))
            }
            _ => None,
        };
        let declared = of.class().map_or(Constraints::EMPTY, |class| self.program().header(class).env);
        let declared = declared.into_iter().filter(|c| c.subjects.any(|ty| ty.level() == Some(index as usize)));
        own.into_iter().chain(declared.map(|condition| condition.substitute(&of.capture(site).arguments()))).collect()
    }

    pub(super) fn bound_classes(self, ty: Type) -> SmallVec<[ClassId; 2]> {
        self.upper_bounds(ty).into_iter().filter_map(Type::class).collect()
    }

    /// The implementations whose heads' classes lie above these types.
    pub fn implementations_above(self, interface: ClassId, subjects: Types) -> Found {
        let family = self.tables.family(interface).filter(|family| family.arity == subjects.len());
        family.map_or_else(Found::new, |family| {
            family.search(self.tables, |at| Reach::Above(self.bound_classes(subjects[at])), |at| Some(subjects[at]))
        })
    }

    /// The implementations whose dispatch types' classes lie above or below these types.
    pub fn implementations_related(self, interface: ClassId, subjects: Types) -> Found {
        let reach = |at: usize| match subjects[at].class() {
            _ if !self.tables.traits(interface).dispatches(at) => Reach::Any,
            Some(class) => Reach::Related(class),
            None => Reach::Above(self.bound_classes(subjects[at])),
        };
        let given = |at: usize| self.tables.traits(interface).dispatches(at).then(|| subjects[at]);
        self.tables.family(interface).map_or_else(Found::new, |family| family.search(self.tables, reach, given))
    }

    /// Matches the heads against supertypes of the claim's types. Gives the implementation's type arguments, and
    /// what the wildcards in its heads demand.
    pub fn match_heads(self, id: ImplId, claim: Constraint) -> Option<(Types, Constraints)> {
        self.match_arguments(id, claim.subjects.into_iter().enumerate())
    }

    /// The same for types that each come with the position of their head.
    pub fn match_arguments(
        self,
        id: ImplId,
        types: impl Iterator<Item = (usize, Type)>,
    ) -> Option<(Types, Constraints)> {
        let own = self.program().implementation(id);
        let mut bindings = Bindings::new(own.parameters.len());
        let mut lifted = SmallVec::<[(Type, Type); 4]>::new();
        for (position, subject) in types {
            let head = *own.heads.get(position)?;
            let found = self.supertypes_at(subject, head.class()?).next()?;
            // What a raw type has lost is unknown, as if behind wildcards.
            let found = match self.program().is_raw(found) {
                true => Type::class_type(head.class()?, head.arguments().map(|_| Type::new(Kind::Wildcard(None))))
                    .capture(0),
                false => found,
            };
            if !bindings.match_head(head, found) {
                return None;
            }
            lifted.push((head, found));
        }
        let arguments = bindings.matched();
        let pairs = lifted.into_iter().flat_map(|(head, found)| found.arguments().into_iter().zip(head.arguments()));
        let demands = pairs.filter(|(_, pattern)| pattern.is_wildcard());
        Some((
            arguments,
            demands
                .map(|(ty, pattern)| Constraint::new(ty, Relation::Within, pattern.substitute(&arguments)))
                .collect(),
        ))
    }
}
