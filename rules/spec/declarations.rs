//! The premises of the paper's rules that quote a declaration, such as "class C<X> extends N".

use std::hash::{Hash, Hasher};

use crate::program::{Method, Program};
use crate::syntax::ast::Modifiers;
use crate::types::{ClassId, Constraint, Constraints, Type, Types};

/// The program as a column of a relation. A run has one program, so all values are equal.
#[derive(Clone, Copy)]
pub struct Declarations<'a>(pub &'a Program<'a>);

impl PartialEq for Declarations<'_> {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Declarations<'_> {}

impl Hash for Declarations<'_> {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}

impl<'a> Declarations<'a> {
    /// `[T/X]N` for the type `C<T>`, given `class C<X> extends N`.
    pub fn superclass(self, ty: Type) -> Option<Type> {
        self.class_supertypes(ty).into_iter().find(|&parent| !self.0.is_interface(parent))
    }

    /// `[T/X]K` for the type `C<T>`, given `class C<X> implements K`.
    pub fn clauses(self, ty: Type) -> impl Iterator<Item = Type> {
        self.class_supertypes(ty).into_iter().filter(move |&parent| self.0.is_interface(parent))
    }

    fn class_supertypes(self, ty: Type) -> Types {
        let class = ty.class().filter(|_| !self.0.is_interface(ty));
        class.map_or(Types::EMPTY, |class| self.0.header(class).supertypes.substitute(&ty.arguments()))
    }

    /// `[T/X, U/Y]R` for the constraint `U implements I<T>`, given `interface I<X> [Y where R]`.
    pub fn superconstraints(self, constraint: Constraint) -> Constraints {
        let Some(interface) = constraint.bound.class().filter(|_| constraint.is_implements()) else {
            return Constraints::EMPTY;
        };
        self.0.header(interface).superinterfaces.substitute(&constraint.bound.arguments().join(constraint.subjects))
    }

    /// `[T/X]K` for the type `I<T>`, given `interface I<X> [Y where Y implements K]`.
    pub fn superinterfaces(self, ty: Type) -> impl Iterator<Item = Type> {
        let declared = self.single_headed(ty).map(|interface| self.0.header(interface).superinterfaces);
        declared.into_iter().flatten().map(move |parent| parent.bound.substitute(&ty.arguments()))
    }

    /// The interface of the type, if it is one that may serve as a type.
    pub fn single_headed(self, ty: Type) -> Option<ClassId> {
        ty.class().filter(|&class| self.0.class(class).heads.len() == 1)
    }

    /// The interface's own method signatures. Private methods, and static ones with a body, are Java's and not among them.
    pub fn signatures(self, interface: ClassId) -> impl Iterator<Item = &'a Method<'a>> {
        self.0.members(interface).methods.iter().filter(|method| method.is(Modifiers::ABSTRACT | Modifiers::DEFAULT))
    }
}
