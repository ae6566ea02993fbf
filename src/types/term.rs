//! Types and lists of types.

use std::fmt;
use std::num::NonZeroU32;
use std::ops::Deref;

use smallvec::SmallVec;

use super::pool::pool;
use super::{BoundKind, Primitive, Relation};
use crate::name::Name;

/// A class or interface of a program. Those of the sources come first, in order of declaration.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ClassId(pub u32);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Type(NonZeroU32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    /// A class or interface. An inner class takes the arguments of its surroundings first; a raw type takes none.
    Class(ClassId, Types),
    /// `level` counts the variables in scope from the outside in, so that alike declarations share their terms
    /// and a list of arguments is a substitution.
    Variable {
        level: u32,
        name: Name,
        /// What it takes, if it is a constructor: a nameless variable for each parameter.
        binders: Types,
    },
    Array(Type),
    Primitive(Primitive),
    Void,
    Null,
    Wildcard(Option<(BoundKind, Type)>),
    /// The unknown type behind argument `index` of the type `of`. Captures made at different sites differ.
    Capture {
        site: u32,
        of: Type,
        index: u32,
    },
    Intersection(Types),
    /// A variable of inference. Rules never see one bound: to them it is as opaque as a class.
    Unknown(u32),
    /// A variable that is a constructor, then its arguments.
    Applied(Types),
    /// What an alias means, then its arguments. Only the well-formedness of written types sees one.
    Redex(Types),
    /// `<X, Y> => T`. The parts are the body, then a `Requirement` for each bound of a binder.
    Constructor {
        binders: Types,
        parts: Types,
    },
    Requirement {
        index: u32,
        relation: Relation,
        bound: Type,
    },
    /// Binder `index` of the constructor that stands `depth` others further out.
    Bound {
        depth: u32,
        index: u32,
    },
    /// Any argument that binder `index` of the constructor `of` admits. Those of different sites differ.
    Arbitrary {
        site: u32,
        of: Type,
        index: u32,
    },
    /// Stands for a reduct past the limits. It counts as an error, which is yet to be reported.
    Unsettled,
    /// Stands for what could not be resolved. It fits everywhere, so that one cause gives one finding.
    Error,
}

const VARIABLE: u8 = 1;
const WILDCARD: u8 = 2;
const CAPTURE: u8 = 4;
const ERROR: u8 = 8;
const UNKNOWN: u8 = 16;
const REDEX: u8 = 32;
const UNSETTLED: u8 = 64;
const APPLIED: u8 = 128;

struct Entry {
    kind: Kind,
    /// Backs the list that holds only this type.
    itself: [Type; 1],
    contents: u8,
    depth: u32,
    /// As a tree; saturates.
    size: u16,
    /// How many constructors must stand around it to bind all its `Bound`s.
    loose_depth: u16,
}

pool!(TYPES: Entry);
pool!(LISTS: SmallVec<[Type; 4]>);

impl Type {
    pub fn new(kind: Kind) -> Type {
        Type(TYPES.intern(kind, |entry| entry.kind == kind, |id| Entry::new(kind, Type(id))))
    }

    pub fn class_type(class: ClassId, arguments: Types) -> Type {
        Type::new(Kind::Class(class, arguments))
    }

    /// The raw type, if the class is generic.
    pub fn plain(class: ClassId) -> Type {
        Type::class_type(class, Types::EMPTY)
    }

    pub fn variable(level: usize, name: Name) -> Type {
        Type::new(Kind::Variable { level: level as u32, name, binders: Types::EMPTY })
    }

    pub fn error() -> Type {
        Type::new(Kind::Error)
    }

    #[inline]
    fn entry(self) -> &'static Entry {
        // SAFETY: a `Type` is only made of a number from this pool.
        unsafe { TYPES.get(self.0) }
    }

    #[inline]
    pub fn kind(self) -> Kind {
        self.entry().kind
    }

    #[inline]
    pub fn class(self) -> Option<ClassId> {
        match self.kind() {
            Kind::Class(class, _) => Some(class),
            _ => None,
        }
    }

    #[inline]
    pub fn arguments(self) -> Types {
        match self.kind() {
            Kind::Class(_, arguments) => arguments,
            _ => Types::EMPTY,
        }
    }

    #[inline]
    pub fn level(self) -> Option<usize> {
        match self.kind() {
            Kind::Variable { level, .. } => Some(level as usize),
            _ => None,
        }
    }

    /// The parts of an intersection; of any other type, itself.
    pub fn conjuncts(self) -> Types {
        if let Kind::Intersection(parts) = self.kind() { parts } else { Types::one(self) }
    }

    /// The terms directly inside. A capture has none: it is as opaque as a class.
    pub fn parts(self) -> Types {
        self.kind().parts()
    }

    pub fn is_variable(self) -> bool {
        self.level().is_some()
    }

    /// Whether all that is known of it are assumptions.
    pub fn is_abstract(self) -> bool {
        matches!(self.kind(), Kind::Variable { .. } | Kind::Capture { .. } | Kind::Applied(_) | Kind::Arbitrary { .. })
    }

    pub fn is_wildcard(self) -> bool {
        matches!(self.kind(), Kind::Wildcard(_))
    }

    #[inline]
    pub fn is_error(self) -> bool {
        matches!(self.entry().kind, Kind::Error)
    }

    pub fn is_reference(self) -> bool {
        !matches!(self.kind(), Kind::Primitive(_) | Kind::Void)
    }

    #[inline]
    pub fn has_variables(self) -> bool {
        self.entry().contents & VARIABLE != 0
    }

    #[inline]
    pub fn has_wildcards(self) -> bool {
        self.entry().contents & WILDCARD != 0
    }

    pub fn has_captures(self) -> bool {
        self.entry().contents & CAPTURE != 0
    }

    pub fn has_unknowns(self) -> bool {
        self.entry().contents & UNKNOWN != 0
    }

    pub fn primitive(self) -> Option<Primitive> {
        if let Kind::Primitive(primitive) = self.kind() { Some(primitive) } else { None }
    }

    #[inline]
    pub fn has_errors(self) -> bool {
        self.entry().contents & ERROR != 0
    }

    pub fn has_redexes(self) -> bool {
        self.entry().contents & REDEX != 0
    }

    pub fn is_unsettled(self) -> bool {
        self.entry().contents & UNSETTLED != 0
    }

    pub fn has_applications(self) -> bool {
        self.entry().contents & (APPLIED | REDEX) != 0
    }

    pub fn loose_depth(self) -> u32 {
        self.entry().loose_depth.into()
    }

    pub fn depth(self) -> u32 {
        self.entry().depth
    }

    /// Shared parts can make a term exponentially larger as a tree, so walks of large terms remember where they were.
    pub(super) fn is_large(self) -> bool {
        self.entry().size > 64
    }
}

impl Kind {
    fn parts(self) -> Types {
        match self {
            Kind::Class(_, parts) | Kind::Intersection(parts) => parts,
            Kind::Applied(parts) | Kind::Redex(parts) | Kind::Constructor { parts, .. } => parts,
            Kind::Requirement { bound, .. } => Types::one(bound),
            Kind::Array(part) | Kind::Wildcard(Some((_, part))) => Types::one(part),
            _ => Types::EMPTY,
        }
    }
}

impl Entry {
    fn new(kind: Kind, itself: Type) -> Entry {
        let (contents, depth) = match kind {
            Kind::Variable { .. } => (VARIABLE, 1),
            Kind::Wildcard(_) => (WILDCARD, 1),
            Kind::Capture { of, .. } => (CAPTURE | (of.entry().contents & (UNKNOWN | ERROR)), of.depth() + 1),
            Kind::Unknown(_) => (UNKNOWN, 1),
            Kind::Error => (ERROR, 1),
            Kind::Arbitrary { of, .. } => (CAPTURE, of.depth() + 1),
            Kind::Applied(_) => (APPLIED, 1),
            Kind::Redex(_) => (REDEX, 1),
            Kind::Unsettled => (ERROR | UNSETTLED, 1),
            _ => (0, 1),
        };
        let mut entry = Entry { kind, itself: [itself], contents, depth, size: 1, loose_depth: 0 };
        for part in kind.parts().into_iter().map(Type::entry) {
            entry.contents |= part.contents;
            entry.depth = entry.depth.max(part.depth + 1);
            entry.size = entry.size.saturating_add(part.size);
            entry.loose_depth = entry.loose_depth.max(part.loose_depth);
        }
        match kind {
            Kind::Bound { depth, .. } => entry.loose_depth = depth as u16 + 1,
            Kind::Constructor { .. } => entry.loose_depth = entry.loose_depth.saturating_sub(1),
            _ => {}
        }
        entry
    }
}

impl fmt::Debug for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.kind().fmt(f)
    }
}

/// A list of types. One of a single type, by far the most common, is that type's number with a mark.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Types(u32);

const SINGLE: u32 = 1 << 31;

impl Types {
    pub const EMPTY: Types = Types(0);

    pub fn one(ty: Type) -> Types {
        Types(ty.0.get() | SINGLE)
    }

    pub fn new(types: &[Type]) -> Types {
        match *types {
            [] => Types::EMPTY,
            [only] => Types::one(only),
            _ => Types(LISTS.intern(types, |list| **list == *types, |_| SmallVec::from_slice(types)).get()),
        }
    }

    #[inline]
    pub fn as_slice(self) -> &'static [Type] {
        match NonZeroU32::new(self.0 & !SINGLE) {
            None => &[],
            Some(id) if self.0 & SINGLE != 0 => &Type(id).entry().itself,
            // SAFETY: a number without the mark is only ever one from this pool.
            Some(id) => unsafe { LISTS.get(id) },
        }
    }

    pub fn is_empty(self) -> bool {
        self == Types::EMPTY
    }

    pub fn join(self, rest: Types) -> Types {
        match (self.is_empty(), rest.is_empty()) {
            (true, _) => rest,
            (_, true) => self,
            _ => self.into_iter().chain(rest).collect(),
        }
    }

    #[inline]
    pub fn map(self, mut f: impl FnMut(Type) -> Type) -> Types {
        match NonZeroU32::new(self.0 & !SINGLE) {
            None => self,
            Some(id) if self.0 & SINGLE != 0 => Types::one(f(Type(id))),
            Some(_) => {
                let mapped: SmallVec<[Type; 8]> = self.into_iter().map(f).collect();
                if *mapped == *self { self } else { Types::new(&mapped) }
            }
        }
    }

    pub fn any(self, test: impl FnMut(Type) -> bool) -> bool {
        self.into_iter().any(test)
    }
}

impl Deref for Types {
    type Target = [Type];

    #[inline]
    fn deref(&self) -> &[Type] {
        self.as_slice()
    }
}

impl IntoIterator for Types {
    type Item = Type;
    type IntoIter = std::iter::Copied<std::slice::Iter<'static, Type>>;

    #[inline]
    fn into_iter(self) -> Self::IntoIter {
        self.as_slice().iter().copied()
    }
}

impl FromIterator<Type> for Types {
    fn from_iter<I: IntoIterator<Item = Type>>(types: I) -> Types {
        let mut types = types.into_iter();
        let Some(first) = types.next() else { return Types::EMPTY };
        let Some(second) = types.next() else { return Types::one(first) };
        let mut all = SmallVec::<[Type; 8]>::from_slice(&[first, second]);
        all.extend(types);
        Types::new(&all)
    }
}

impl fmt::Debug for Types {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.as_slice().fmt(f)
    }
}
