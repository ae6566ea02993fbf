//! Statements and patterns.

use super::{Expr, Ident, Modifiers, Parameter, TypeDecl, TypeRef, Variable};
use crate::sources::Span;

#[derive(Clone, Copy, Debug)]
pub struct Block<'a> {
    /// With the braces.
    pub span: Span,
    pub statements: &'a [Stmt<'a>],
    /// There is a syntax error somewhere inside.
    pub is_damaged: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct Stmt<'a> {
    pub span: Span,
    pub kind: StmtKind<'a>,
}

#[derive(Clone, Copy, Debug)]
pub enum StmtKind<'a> {
    Empty,
    Block(&'a Block<'a>),
    Variables(&'a [Variable<'a>]),
    Type(&'a TypeDecl<'a>),
    Expr(&'a Expr<'a>),
    /// A whole `else if` chain, so that a long one is not a deep one.
    If {
        arms: &'a [(Expr<'a>, Stmt<'a>)],
        otherwise: Option<&'a Stmt<'a>>,
    },
    While {
        condition: &'a Expr<'a>,
        body: &'a Stmt<'a>,
    },
    DoWhile {
        body: &'a Stmt<'a>,
        condition: &'a Expr<'a>,
    },
    For(&'a For<'a>),
    ForEach {
        variable: &'a Parameter<'a>,
        iterable: &'a Expr<'a>,
        body: &'a Stmt<'a>,
    },
    Labelled {
        label: Ident,
        body: &'a Stmt<'a>,
    },
    Break(Option<Ident>),
    Continue(Option<Ident>),
    Return(Option<&'a Expr<'a>>),
    Yield(&'a Expr<'a>),
    Throw(&'a Expr<'a>),
    Switch(&'a Switch<'a>),
    Try(&'a Try<'a>),
    Synchronized {
        lock: &'a Expr<'a>,
        body: &'a Block<'a>,
    },
    Assert {
        condition: &'a Expr<'a>,
        detail: Option<&'a Expr<'a>>,
    },
    /// `this(...);`, `super(...);` or `outer.super(...);`
    ConstructorCall(&'a ConstructorCall<'a>),
    /// A syntax error that has been reported.
    Error,
}

#[derive(Clone, Copy, Debug)]
pub struct For<'a> {
    pub start: &'a [Stmt<'a>],
    pub condition: Option<&'a Expr<'a>>,
    pub steps: &'a [Expr<'a>],
    pub body: Stmt<'a>,
}

#[derive(Clone, Copy, Debug)]
pub struct ConstructorCall<'a> {
    pub is_super: bool,
    pub outer: Option<&'a Expr<'a>>,
    pub type_arguments: &'a [TypeRef<'a>],
    pub arguments: &'a [Expr<'a>],
}

#[derive(Clone, Copy, Debug)]
pub struct Switch<'a> {
    pub selector: Expr<'a>,
    /// One for each `case` or `default`.
    pub cases: &'a [Case<'a>],
}

#[derive(Clone, Copy, Debug)]
pub struct Case<'a> {
    /// From `case` or `default` to the colon or arrow.
    pub span: Span,
    pub labels: &'a [CaseLabel<'a>],
    pub guard: Option<&'a Expr<'a>>,
    pub body: CaseBody<'a>,
}

#[derive(Clone, Copy, Debug)]
pub enum CaseLabel<'a> {
    /// A constant, an enum constant's name, or `null`.
    Value(Expr<'a>),
    Pattern(Pattern<'a>),
    Default,
}

#[derive(Clone, Copy, Debug)]
pub enum CaseBody<'a> {
    /// After a colon; falls through.
    Statements(&'a [Stmt<'a>]),
    /// `-> expression;`
    Expr(&'a Expr<'a>),
    /// `-> { ... }` or `-> throw ...;`
    Stmt(&'a Stmt<'a>),
}

#[derive(Clone, Copy, Debug)]
pub enum Pattern<'a> {
    /// `String s`. A bare `_` is one whose type is `Inferred`.
    Binding(&'a Parameter<'a>),
    Record {
        ty: &'a TypeRef<'a>,
        components: &'a [Pattern<'a>],
    },
}

#[derive(Clone, Copy, Debug)]
pub struct Try<'a> {
    pub resources: &'a [Resource<'a>],
    pub body: &'a Block<'a>,
    pub catches: &'a [Catch<'a>],
    pub finally: Option<&'a Block<'a>>,
}

#[derive(Clone, Copy, Debug)]
pub enum Resource<'a> {
    Declared(Variable<'a>),
    Existing(Expr<'a>),
}

#[derive(Clone, Copy, Debug)]
pub struct Catch<'a> {
    pub modifiers: Modifiers,
    pub types: &'a [TypeRef<'a>],
    pub ident: Ident,
    pub body: &'a Block<'a>,
}
