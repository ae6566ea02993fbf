//! Types, type parameters and constraints as they are written.

use super::Ident;
use crate::sources::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Primitive {
    Boolean,
    Byte,
    Short,
    Char,
    Int,
    Long,
    Float,
    Double,
}

impl Primitive {
    pub const ALL: [Primitive; 8] = {
        use Primitive::*;
        [Boolean, Byte, Short, Char, Int, Long, Float, Double]
    };

    /// Of its box, in `java.lang`.
    pub fn box_name(self) -> &'static str {
        ["Boolean", "Byte", "Short", "Character", "Integer", "Long", "Float", "Double"][self as usize]
    }

    pub fn keyword(self) -> &'static str {
        ["boolean", "byte", "short", "char", "int", "long", "float", "double"][self as usize]
    }
}

#[derive(Clone, Copy, Debug)]
pub struct TypeRef<'a> {
    pub span: Span,
    pub kind: TypeRefKind<'a>,
}

#[derive(Clone, Copy, Debug)]
pub enum TypeRefKind<'a> {
    Primitive(Primitive),
    Void,
    /// `a.b.C<T>.D`; never empty.
    Named(&'a [Segment<'a>]),
    Array(&'a TypeRef<'a>),
    Wildcard(Option<(BoundKind, &'a TypeRef<'a>)>),
    /// `var`, or the omitted type of a lambda's parameter.
    Inferred,
    Constructor(&'a Constructor<'a>),
}

/// `<X> => T`, or the kind of a parameter, which has no body if the parameter has no bound.
#[derive(Clone, Copy, Debug)]
pub struct Constructor<'a> {
    pub generics: Generics<'a>,
    pub body: Option<TypeRef<'a>>,
}

#[derive(Clone, Copy, Debug)]
pub struct Segment<'a> {
    pub ident: Ident,
    /// The diamond `<>` is an empty list.
    pub arguments: Option<&'a [TypeRef<'a>]>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum BoundKind {
    Extends,
    /// On wildcards only.
    Super,
    Implements,
}

/// A declaration's type parameters and conditions.
#[derive(Clone, Copy, Debug, Default)]
pub struct Generics<'a> {
    pub parameters: &'a [Ident],
    /// Bounds in the parameter list, then the `where` clause. `X extends A & B` is two conditions.
    pub conditions: &'a [Condition<'a>],
}

impl<'a> Generics<'a> {
    /// Present for a parameter that is a constructor.
    pub fn kind_of(&self, parameter: &Ident) -> Option<&'a Constructor<'a>> {
        self.conditions.iter().find_map(|condition| match condition.bound.kind {
            TypeRefKind::Constructor(kind) if condition.subjects[0].span == parameter.span => Some(kind),
            _ => None,
        })
    }
}

/// `T extends U`, or `T * U implements I`. If the bound is a constructor, it is the kind that `T` models.
#[derive(Clone, Copy, Debug)]
pub struct Condition<'a> {
    pub subjects: &'a [TypeRef<'a>],
    pub kind: BoundKind,
    pub bound: TypeRef<'a>,
}

/// `I<T> [A, B]`
#[derive(Clone, Copy, Debug)]
pub struct InterfaceWithHeads<'a> {
    pub interface: TypeRef<'a>,
    pub heads: &'a [TypeRef<'a>],
}
