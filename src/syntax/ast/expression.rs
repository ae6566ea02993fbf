//! Expressions.

use super::{Block, Directed, Ident, InterfaceWithHeads, Member, Parameter, Pattern, Switch, TypeRef};
use crate::sources::Span;

#[derive(Clone, Copy, Debug)]
pub struct Expr<'a> {
    pub span: Span,
    pub kind: ExprKind<'a>,
}

#[derive(Clone, Copy, Debug)]
pub enum ExprKind<'a> {
    Literal(Literal<'a>),
    /// A variable, type or package: only resolution can tell.
    Name(Ident),
    /// `target.name`: a field, member type or package.
    Select {
        target: &'a Expr<'a>,
        ident: Ident,
    },
    /// `this` or `Outer.this`
    This(Option<&'a TypeRef<'a>>),
    /// `super` or `Outer.super`, as the target of a selection, call or method reference.
    Super(Option<&'a TypeRef<'a>>),
    ClassLiteral(&'a TypeRef<'a>),
    /// The target of a method reference that cannot be read as an expression, like `int[]` or `List<T>`.
    Type(&'a TypeRef<'a>),
    /// The target of a static interface call that cannot be read as an expression, like `I[A, B]` or
    /// `I[List<T>]`. `I[A]` is an `Index`.
    Heads(&'a InterfaceWithHeads<'a>),
    Parenthesized(&'a Expr<'a>),
    Index {
        array: &'a Expr<'a>,
        index: &'a Expr<'a>,
    },
    Call(&'a Call<'a>),
    New(&'a New<'a>),
    NewArray(&'a NewArray<'a>),
    /// `{ a, b }` as an initializer.
    ArrayLiteral(&'a [Expr<'a>]),
    Unary {
        operator: UnaryOperator,
        operand: &'a Expr<'a>,
    },
    /// Applied from the left: `a + b - c` is one node, so that a long chain is not a deep one.
    Binary {
        first: &'a Expr<'a>,
        rest: &'a [(BinaryOperator, Expr<'a>)],
    },
    /// `operator` is that of a compound assignment.
    Assign {
        operator: Option<BinaryOperator>,
        target: &'a Expr<'a>,
        value: &'a Expr<'a>,
    },
    Conditional {
        condition: &'a Expr<'a>,
        then: &'a Expr<'a>,
        otherwise: &'a Expr<'a>,
    },
    /// Several types for `(A & B) e`.
    Cast {
        types: &'a [TypeRef<'a>],
        operand: &'a Expr<'a>,
    },
    InstanceOf {
        operand: &'a Expr<'a>,
        ty: &'a TypeRef<'a>,
    },
    Matches {
        operand: &'a Expr<'a>,
        pattern: &'a Pattern<'a>,
    },
    Lambda(&'a Lambda<'a>),
    MethodRef(&'a MethodRef<'a>),
    Switch(&'a Switch<'a>),
    Directed(&'a Directed<'a>),
    /// A syntax error that has been reported.
    Error,
}

#[derive(Clone, Copy, Debug)]
pub enum Literal<'a> {
    Null,
    Boolean(bool),
    Char(u16),
    /// `2147483648`, which is legal only after a minus, is `i32::MIN`; likewise for `Long`.
    Int(i32),
    Long(i64),
    Float(f32),
    Double(f64),
    /// UTF-16, with escapes and a text block's indentation resolved.
    String(&'a [u16]),
}

#[derive(Clone, Copy, Debug)]
pub struct Call<'a> {
    pub target: Option<&'a Expr<'a>>,
    pub type_arguments: &'a [TypeRef<'a>],
    pub ident: Ident,
    /// The `I` of `e.m::I()`.
    pub specifier: Option<&'a TypeRef<'a>>,
    pub arguments: &'a [Expr<'a>],
}

#[derive(Clone, Copy, Debug)]
pub struct New<'a> {
    pub outer: Option<&'a Expr<'a>>,
    pub type_arguments: &'a [TypeRef<'a>],
    pub ty: TypeRef<'a>,
    pub arguments: &'a [Expr<'a>],
    pub body: Option<&'a [Member<'a>]>,
}

#[derive(Clone, Copy, Debug)]
pub struct NewArray<'a> {
    /// The whole type, with every dimension.
    pub ty: TypeRef<'a>,
    pub lengths: &'a [Expr<'a>],
    /// An `ArrayLiteral`.
    pub elements: Option<&'a Expr<'a>>,
}

#[derive(Clone, Copy, Debug)]
pub struct Lambda<'a> {
    pub parameters: &'a [Parameter<'a>],
    pub body: LambdaBody<'a>,
}

#[derive(Clone, Copy, Debug)]
pub enum LambdaBody<'a> {
    Expr(&'a Expr<'a>),
    Block(&'a Block<'a>),
}

#[derive(Clone, Copy, Debug)]
pub struct MethodRef<'a> {
    pub target: Expr<'a>,
    pub type_arguments: &'a [TypeRef<'a>],
    /// `None` for `::new`.
    pub ident: Option<Ident>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnaryOperator {
    Plus,
    Minus,
    Not,
    Complement,
    PreIncrement,
    PreDecrement,
    PostIncrement,
    PostDecrement,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BinaryOperator {
    Multiply,
    Divide,
    Remainder,
    Add,
    Subtract,
    ShiftLeft,
    ShiftRight,
    UnsignedShiftRight,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Equal,
    NotEqual,
    BitAnd,
    BitXor,
    BitOr,
    And,
    Or,
}
