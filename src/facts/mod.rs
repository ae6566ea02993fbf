//! The program as base facts: what declarations say, in the shapes that rules join on.
//!
//! Each relation is an iterator over the program and decides nothing.

mod modified;
mod signature;
mod site;

pub use modified::{Declaration, Modified};
pub use signature::Signature;
pub use site::{Site, SiteKind};

use crate::program::{MethodRef, Program};
use crate::syntax::ast::Modifiers;
use crate::types::{BoundKind, ClassId, Constraint, Kind, Type, Types};

/// A class's type parameter, by position.
pub type Parameter = (ClassId, usize);

impl<'a> Program<'a> {
    /// The direct supertypes of a class type. Those of a raw type are raw.
    pub fn direct_supertypes(&self, ty: Type) -> Types {
        let Kind::Class(class, arguments) = ty.kind() else { return Types::EMPTY };
        let declared = self.header(class).supertypes;
        if self.is_raw(ty) {
            declared.map(Type::raw)
        } else if arguments.is_empty() && !declared.any(Type::has_wildcards) {
            declared
        } else {
            declared.map(|parent| self.with_plain_wildcards(parent.substitute(&arguments)))
        }
    }

    /// `? extends T` with `Object` for `T` is `?`, which is how both are resolved when written.
    pub fn with_plain_wildcards(&self, ty: Type) -> Type {
        if !ty.has_wildcards() {
            return ty;
        }
        let needless = Kind::Wildcard(Some((BoundKind::Extends, self.object())));
        ty.rewrite(Type::has_wildcards, |part| (part.kind() == needless).then(|| Type::new(Kind::Wildcard(None))))
    }

    /// The edges of the class and interface graphs.
    pub fn inherits_from(&self, class: ClassId) -> impl Iterator<Item = ClassId> + use<> {
        let header = self.header(class);
        let constrained = header.superinterfaces.into_iter().map(|constraint| constraint.bound);
        header.supertypes.into_iter().chain(constrained).filter_map(Type::class)
    }

    /// Those edges, and Java's further ones to the classes that its supertypes are members of.
    pub fn depends_on(&self, class: ClassId) -> impl Iterator<Item = ClassId> {
        self.inherits_from(class)
            .flat_map(|parent| std::iter::successors(Some(parent), |&inner| self.class(inner).outer))
    }

    /// What `constraint` gives its interface's variables: the arguments, then the implementing types.
    /// A raw interface has the erasures of its parameters as arguments.
    pub fn instantiation(&self, constraint: Constraint) -> Types {
        let arguments = match constraint.bound.kind() {
            Kind::Class(class, Types::EMPTY) => {
                self.class(class).parameters.map(|own| self.erasure(own, &self.header(class).env))
            }
            _ => constraint.bound.arguments(),
        };
        arguments.join(constraint.subjects)
    }

    /// The superinterface constraints that follow from `constraint` in one step.
    pub fn direct_superconstraints(&self, constraint: Constraint) -> impl Iterator<Item = Constraint> {
        let declared = constraint.bound.class().map(|class| self.header(class).superinterfaces).unwrap_or_default();
        let parents = declared.into_iter().filter(|parent| parent.is_implements());
        parents.map(move |parent| {
            let parent = parent.substitute(&self.instantiation(constraint));
            if self.is_raw(constraint.bound) { Constraint { bound: parent.bound.raw(), ..parent } } else { parent }
        })
    }

    /// `(position, parent, parent's position)`: a superinterface constraint passes on an implementing type.
    pub fn passes_to_super(&self, interface: ClassId) -> impl Iterator<Item = (usize, ClassId, usize)> + use<> {
        let heads = self.class(interface).heads;
        self.header(interface).superinterfaces.into_iter().filter(|parent| parent.is_implements()).flat_map(
            move |parent| {
                parent.subjects.into_iter().enumerate().filter_map(move |(parent_position, subject)| {
                    Some((heads.iter().position(|&head| head == subject)?, parent.bound.class()?, parent_position))
                })
            },
        )
    }

    /// The methods of an interface that an implementation can define: not private ones, nor Java's static ones.
    pub fn interface_methods(&self, interface: ClassId) -> impl Iterator<Item = MethodRef<'a>> + use<'a> {
        self.members(interface).all_methods().filter(|method| is_implementable(*method))
    }

    /// The head that each dispatch argument of an interface's method stands for: the receiver's, then those of the
    /// parameters. A call of a static method names every head.
    pub fn dispatch_arguments(&self, method: MethodRef<'a>) -> Vec<usize> {
        let heads = method.class().map_or(Types::EMPTY, |interface| self.class(interface).heads);
        if method.is_static() {
            return (0..heads.len()).collect();
        }
        let parameters = method.parameters.into_iter().filter_map(|ty| heads.iter().position(|&head| head == ty));
        [usize::from(method.receiver)].into_iter().chain(parameters).collect()
    }

    /// `(from, to, grows)`: a supertype hands a parameter of the class on to a parameter of some class,
    /// wrapped in a larger type if it `grows`.
    pub fn parameter_flows(&self, class: ClassId) -> impl Iterator<Item = (Parameter, Parameter, bool)> + use<> {
        let count = self.class(class).parameters.len();
        let supertypes = self.header(class).supertypes.into_iter().filter(|ty| ty.has_variables());
        let arguments = supertypes
            .flat_map(Type::subterms)
            .filter_map(|ty| Some((ty.class()?, ty.arguments())))
            .flat_map(|(target, arguments)| {
                arguments.into_iter().enumerate().map(move |(index, argument)| ((target, index), argument))
            });
        arguments.flat_map(move |(to, argument)| {
            let plain = if argument.is_wildcard() { argument.parts().first().copied() } else { Some(argument) };
            let variables =
                argument.subterms().filter_map(move |part| Some((part, part.level().filter(|&level| level < count)?)));
            variables.map(move |(variable, level)| ((class, level), to, Some(variable) != plain))
        })
    }
}

pub fn is_implementable(method: MethodRef<'_>) -> bool {
    method.is(Modifiers::ABSTRACT | Modifiers::DEFAULT)
}

/// A quick look that spares overloads the substitution: no position holds two different classes as declared.
pub fn may_share_erasure(a: MethodRef<'_>, b: MethodRef<'_>) -> bool {
    a.parameters.into_iter().zip(b.parameters).all(|(a, b)| a.class().zip(b.class()).is_none_or(|(a, b)| a == b))
}
