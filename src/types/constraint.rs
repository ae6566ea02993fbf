//! Constraints, and lists of them: a declaration's conditions, a rule's premises, a type environment.

use std::fmt;
use std::num::NonZeroU32;
use std::ops::Deref;

use smallvec::SmallVec;

use super::pool::pool;
use super::{BoundKind, ClassId, Type, Types};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Relation {
    Implements,
    /// Full subtyping.
    Extends,
    /// Kernel subtyping, which is Java's: it uses no retroactive implementation.
    Inherits,
    /// A type argument lies within a wildcard, or equals the other argument.
    Within,
    /// A type constructor has a kind, which is written as an anonymous constructor.
    Models,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Constraint {
    /// One type, unless the bound is an interface with several implementing types.
    pub subjects: Types,
    pub relation: Relation,
    pub bound: Type,
}

impl Constraint {
    pub fn new(subject: Type, relation: Relation, bound: Type) -> Constraint {
        Constraint { subjects: Types::one(subject), relation, bound }
    }

    pub fn extends(subject: Type, bound: Type) -> Constraint {
        Constraint::new(subject, Relation::Extends, bound)
    }

    pub fn implements(subjects: Types, bound: Type) -> Constraint {
        Constraint { subjects, relation: Relation::Implements, bound }
    }

    /// What it takes for `ty` to lie within a wildcard.
    pub fn of_wildcard(ty: Type, kind: BoundKind, bound: Type) -> Constraint {
        match kind {
            BoundKind::Extends => Constraint::extends(ty, bound),
            BoundKind::Super => Constraint::extends(bound, ty),
            BoundKind::Implements => Constraint::implements(Types::one(ty), bound),
        }
    }

    /// The subtype and the supertype, if it is a subtyping of either sort.
    pub fn as_subtyping(self) -> Option<(Type, Type)> {
        matches!(self.relation, Relation::Extends | Relation::Inherits).then(|| (self.subject(), self.bound))
    }

    /// The class of the bound, if an implementation of it could make the constraint true.
    pub fn wanted_interface(self) -> Option<ClassId> {
        self.bound.class().filter(|_| matches!(self.relation, Relation::Implements | Relation::Extends))
    }

    pub fn subject(self) -> Type {
        self.subjects[0]
    }

    pub fn is_implements(self) -> bool {
        self.relation == Relation::Implements
    }

    pub fn types(self) -> impl Iterator<Item = Type> {
        self.subjects.into_iter().chain([self.bound])
    }

    pub fn map(self, mut f: impl FnMut(Type) -> Type) -> Constraint {
        Constraint { subjects: self.subjects.map(&mut f), relation: self.relation, bound: f(self.bound) }
    }

    pub fn substitute(self, arguments: &[Type]) -> Constraint {
        self.map(|ty| ty.substitute(arguments))
    }

    pub fn has_errors(self) -> bool {
        self.bound.has_errors() || self.subjects.any(Type::has_errors)
    }
}

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Constraints(Option<NonZeroU32>);

pool!(LISTS: SmallVec<[Constraint; 1]>);

impl Constraints {
    pub const EMPTY: Constraints = Constraints(None);

    pub fn new(list: &[Constraint]) -> Constraints {
        Constraints(
            (!list.is_empty()).then(|| LISTS.intern(list, |other| **other == *list, |_| SmallVec::from_slice(list))),
        )
    }

    pub fn one(constraint: Constraint) -> Constraints {
        Constraints::new(&[constraint])
    }

    pub fn as_slice(self) -> &'static [Constraint] {
        // SAFETY: only `new` gives a list its number.
        self.0.map_or(&[], |id| unsafe { LISTS.get(id) }.as_slice())
    }

    pub fn is_empty(self) -> bool {
        self.0.is_none()
    }

    pub fn join(self, rest: Constraints) -> Constraints {
        match (self.is_empty(), rest.is_empty()) {
            (true, _) => rest,
            (_, true) => self,
            _ => self.into_iter().chain(rest).collect(),
        }
    }

    pub fn substitute(self, arguments: &[Type]) -> Constraints {
        if self.is_empty() || arguments.is_empty() {
            return self;
        }
        self.into_iter().map(|constraint| constraint.substitute(arguments)).collect()
    }
}

impl Deref for Constraints {
    type Target = [Constraint];

    fn deref(&self) -> &[Constraint] {
        self.as_slice()
    }
}

impl IntoIterator for Constraints {
    type Item = Constraint;
    type IntoIter = std::iter::Copied<std::slice::Iter<'static, Constraint>>;

    fn into_iter(self) -> Self::IntoIter {
        self.as_slice().iter().copied()
    }
}

impl FromIterator<Constraint> for Constraints {
    fn from_iter<I: IntoIterator<Item = Constraint>>(list: I) -> Constraints {
        Constraints::new(&list.into_iter().collect::<SmallVec<[Constraint; 4]>>())
    }
}

impl fmt::Debug for Constraints {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.as_slice().fmt(f)
    }
}
