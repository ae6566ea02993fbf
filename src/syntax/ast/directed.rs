//! The type-directed forms of `.gi` files.
//!
//! `ifsubtypeof` and `typematch` are `if` chains, and `forfield` and `formethod` are `while` loops, whose
//! conditions are such forms.

use super::{Expr, Generics, Ident, TypeRef};

#[derive(Clone, Copy, Debug)]
pub struct Directed<'a> {
    /// The type that is analysed.
    pub subject: TypeRef<'a>,
    pub form: DirectedForm<'a>,
}

#[derive(Clone, Copy, Debug)]
pub enum DirectedForm<'a> {
    /// `ifsubtypeof`, which binds nothing.
    IsSubtype(TypeRef<'a>),
    /// A branch of `typematch`.
    Matches(TypeRef<'a>),
    NextMember(MemberPattern<'a>),
    Fold(&'a Fold<'a>),
    ClassName,
    MemberName(MemberSort, Ident),
    Count(MemberSort),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum MemberSort {
    Field,
    Method,
}

/// `X f`, or `<Y> R m(A, B)`.
#[derive(Clone, Copy, Debug)]
pub struct MemberPattern<'a> {
    pub sort: MemberSort,
    pub generics: Generics<'a>,
    /// A field's type, or a method's result.
    pub ty: TypeRef<'a>,
    pub accessor: Ident,
    pub parameters: &'a [TypeRef<'a>],
}

#[derive(Clone, Copy, Debug)]
pub struct Fold<'a> {
    pub ty: TypeRef<'a>,
    pub accumulator: Ident,
    pub start: Expr<'a>,
    pub pattern: MemberPattern<'a>,
    pub body: Expr<'a>,
}

impl MemberSort {
    pub fn noun(self) -> &'static str {
        match self {
            MemberSort::Field => "field",
            MemberSort::Method => "method",
        }
    }
}
