//! Questions asked on the command line. In them, `_` is an `Inferred` type.

use super::{Condition, Generics, Ident, InterfaceWithHeads, TypeRef};

/// `<X> List<X> implements EQ where X implements EQ`
#[derive(Clone, Copy, Debug)]
pub struct Goal<'a> {
    /// The type variables, and what is assumed of them.
    pub generics: Generics<'a>,
    /// One for each bound that `&` joins.
    pub claims: &'a [Condition<'a>],
}

/// `EQ.eq(Expr, IntLit)`, or `Parseable[Integer].parse(String)`
#[derive(Clone, Copy, Debug)]
pub struct CallQuery<'a> {
    /// It has heads only in a call of a static method.
    pub target: InterfaceWithHeads<'a>,
    pub method: Ident,
    /// The receiver's type comes first, if there is a receiver.
    pub arguments: &'a [TypeRef<'a>],
}
