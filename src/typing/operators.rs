//! Unary, binary and compound operators (JLS 15.14 to 15.26).

use super::checker::{Checker, Context};
use super::constant::Constant;
use super::tree::{Expr, ExprKind, Operation};
use crate::finding::Code;
use crate::solve::Env;
use crate::sources::Span;
use crate::syntax::ast::{self, BinaryOperator, UnaryOperator};
use crate::types::{Primitive, Type};

fn is_numeric(primitive: &Primitive) -> bool {
    *primitive != Primitive::Boolean
}

fn is_integral(primitive: &Primitive) -> bool {
    is_numeric(primitive) && *primitive <= Primitive::Long
}

fn symbol(operator: BinaryOperator) -> &'static str {
    ["*", "/", "%", "+", "-", "<<", ">>", ">>>", "<", "<=", ">", ">=", "==", "!=", "&", "^", "|", "&&", "||"]
        [operator as usize]
}

impl<'a> Checker<'a> {
    pub fn unary(
        &mut self,
        cx: Context<'a>,
        operator: UnaryOperator,
        written: &'a ast::Expr<'a>,
        span: Span,
    ) -> Expr<'a> {
        let is_step = !matches!(operator, UnaryOperator::Plus | UnaryOperator::Minus | UnaryOperator::Complement);
        let operand = if is_step { self.assignable(cx, written, true) } else { self.value(cx, written) };
        let (fits, wanted): (fn(&Primitive) -> bool, _) = match operator {
            UnaryOperator::Complement => (is_integral, "an integer"),
            _ => (is_numeric, "a number"),
        };
        let Some(primitive) = self.primitive_of(cx.env, operand.ty).filter(fits) else {
            if !operand.ty.is_error() {
                self.error(
                    cx,
                    operand.span,
                    Code::TypeMismatch,
                    format!("expected {wanted}, found {}", self.quote(operand.ty)),
                );
            }
            return Expr::error(span);
        };
        if is_step {
            return Expr { ty: operand.ty, span, kind: ExprKind::Step(operator, Box::new(operand)) };
        }
        let promoted = self.coerce(cx.env, operand, self.lookups.primitive(primitive.max(Primitive::Int)));
        apply_unary(operator, promoted, span)
    }

    pub fn binary(
        &mut self,
        cx: Context<'a>,
        first: &'a ast::Expr<'a>,
        rest: &'a [(BinaryOperator, ast::Expr<'a>)],
        span: Span,
    ) -> Expr<'a> {
        let mut chain = Chain::new(self.value(cx, first));
        for (operator, right) in rest {
            let right = self.value(cx, right);
            let operation = self.operation(cx, chain.ty(), *operator, right, span);
            chain.push(operation);
        }
        chain.finish(span)
    }

    pub fn update(
        &mut self,
        cx: Context<'a>,
        operator: BinaryOperator,
        target: &'a ast::Expr<'a>,
        value: &'a ast::Expr<'a>,
        span: Span,
    ) -> Expr<'a> {
        let (target, value) = (self.assignable(cx, target, true), self.value(cx, value));
        let operation = self.operation(cx, target.ty, operator, value, span);
        // Java's unchecked cast to a type variable would put a wrong value where `.gi` code relies on the type.
        let is_unchecked = cx.scope.unit.ast.is_extended
            && target.ty.is_variable()
            && operation.result.is_reference()
            && !cx.env.upper_bounds(target.ty).contains(&operation.result);
        if is_unchecked || !self.is_castable(cx.env, operation.result, target.ty) {
            self.mismatch(cx, span, operation.result, target.ty);
        }
        Expr { ty: target.ty, span, kind: ExprKind::Update(Box::new(target), Box::new(operation)) }
    }

    pub fn operation(
        &mut self,
        cx: Context<'a>,
        left: Type,
        operator: BinaryOperator,
        right: Expr<'a>,
        span: Span,
    ) -> Operation<'a> {
        let Some((left_as, right_as, result)) = self.operand_types(cx.env, left, operator, right.ty) else {
            if !left.has_errors() && !right.ty.has_errors() {
                let [left, right_name] = self.program.show_apart([left, right.ty]);
                let message = format!("`{}` does not apply to `{left}` and `{right_name}`", symbol(operator));
                self.error(
                    cx,
                    Span { start: span.start.max(right.span.start), end: right.span.end },
                    Code::TypeMismatch,
                    message,
                );
            }
            return Operation { operator, left: Type::error(), right, result: Type::error() };
        };
        Operation { operator, left: left_as, right: self.coerce(cx.env, right, right_as), result }
    }

    /// What the left and the right operand are converted to, and the result.
    fn operand_types(
        &self,
        env: Env<'a>,
        left: Type,
        operator: BinaryOperator,
        right: Type,
    ) -> Option<(Type, Type, Type)> {
        use BinaryOperator::*;
        let primitive = |primitive: Primitive| self.lookups.primitive(primitive);
        let boolean = primitive(Primitive::Boolean);
        let both = self.primitive_of(env, left).zip(self.primitive_of(env, right));
        let promoted = |fits: fn(&Primitive) -> bool| {
            both.filter(|(a, b)| fits(a) && fits(b)).map(|(a, b)| primitive(a.max(b).max(Primitive::Int)))
        };
        let logical = both.filter(|&pair| pair == (Primitive::Boolean, Primitive::Boolean)).map(|_| boolean);
        let is_string = |ty: Type| ty.is_reference() && env.upper_bounds(ty).contains(&self.lookups.string());
        match operator {
            Add if both.is_none() && (is_string(left) || is_string(right)) => {
                Some((self.lookups.string(), right, self.lookups.string()))
            }
            Add | Subtract | Multiply | Divide | Remainder => promoted(is_numeric).map(|ty| (ty, ty, ty)),
            ShiftLeft | ShiftRight | UnsignedShiftRight => {
                let (value, distance) = both.filter(|(a, b)| is_integral(a) && is_integral(b))?;
                let [value, distance] = [value, distance].map(|own| primitive(own.max(Primitive::Int)));
                Some((value, distance, value))
            }
            Less | LessOrEqual | Greater | GreaterOrEqual => promoted(is_numeric).map(|ty| (ty, ty, boolean)),
            BitAnd | BitOr | BitXor => promoted(is_integral).or(logical).map(|ty| (ty, ty, ty)),
            And | Or => logical.map(|ty| (ty, ty, ty)),
            Equal | NotEqual if both.is_some() && !(left.is_reference() && right.is_reference()) => {
                promoted(is_numeric).or(logical).map(|ty| (ty, ty, boolean))
            }
            Equal | NotEqual => {
                let can_be_same =
                    left.is_reference() && right.is_reference() && self.could_share_values(env, left, right);
                can_be_same.then(|| (self.program.object(), self.program.object(), boolean))
            }
        }
    }

    /// The primitive type of a conditional or switch whose results all are or box one (JLS 5.6, 15.25).
    pub fn common_primitive(&self, env: Env<'a>, results: &[Expr<'a>]) -> Option<Type> {
        let primitives: Vec<Primitive> =
            results.iter().map(|result| self.primitive_of(env, result.ty)).collect::<Option<_>>()?;
        let fits = |narrow: Primitive| {
            let is_within = |(result, own): (&Expr<'a>, &Primitive)| match result.constant() {
                Some(constant) if *own == Primitive::Int => {
                    constant.convert(narrow).and_then(|value| value.as_int()) == constant.as_int()
                }
                _ => *own == narrow || (*own, narrow) == (Primitive::Byte, Primitive::Short),
            };
            primitives.contains(&narrow) && results.iter().zip(&primitives).all(is_within)
        };
        let narrow = [Primitive::Boolean, Primitive::Byte, Primitive::Short, Primitive::Char]
            .into_iter()
            .find(|&narrow| fits(narrow));
        let widest =
            primitives.iter().all(is_numeric).then(|| primitives.iter().fold(Primitive::Int, |a, b| a.max(*b)));
        Some(self.lookups.primitive(narrow.or(widest)?))
    }
}

pub fn apply_unary<'a>(operator: UnaryOperator, operand: Expr<'a>, span: Span) -> Expr<'a> {
    let ty = operand.ty;
    let folded = operand.constant().and_then(|constant| constant.unary(operator));
    Expr { ty, span, kind: folded.map_or_else(|| ExprKind::Unary(operator, Box::new(operand)), ExprKind::Constant) }
}

/// A binary expression being built from the left, folded for as long as it is constant.
pub struct Chain<'a> {
    first: Expr<'a>,
    /// Constant text that is still growing; it then stands in for `first`.
    text: Option<Vec<u16>>,
    operations: Vec<Operation<'a>>,
}

impl<'a> Chain<'a> {
    pub fn new(first: Expr<'a>) -> Chain<'a> {
        Chain { first, text: None, operations: Vec::new() }
    }

    pub fn ty(&self) -> Type {
        self.operations.last().map_or(self.first.ty, |last| last.result)
    }

    pub fn push(&mut self, operation: Operation<'a>) {
        // A constant string can double with each declaration, and no class file holds one this long.
        const LONGEST_CONSTANT: usize = 1 << 20;
        let operands = self
            .first
            .constant()
            .zip(operation.right.constant())
            .filter(|_| self.operations.is_empty() && !operation.result.is_error());
        let folded = match (operands, operation.left.primitive()) {
            (Some((left, right)), None) if operation.operator == BinaryOperator::Add => {
                let text = self.text.get_or_insert_with(|| {
                    let mut text = Vec::new();
                    left.append_to(&mut text);
                    text
                });
                if text.len() < LONGEST_CONSTANT {
                    right.append_to(text);
                    self.first.ty = operation.result;
                    return;
                }
                None
            }
            (Some((left, right)), Some(primitive)) => {
                left.convert(primitive).and_then(|left| left.binary(operation.operator, right))
            }
            (Some((left, right)), None) => left.binary(operation.operator, right),
            (None, _) => None,
        };
        match folded {
            Some(constant) => {
                self.first = Expr { ty: operation.result, span: self.first.span, kind: ExprKind::Constant(constant) }
            }
            None => self.operations.push(operation),
        }
    }

    pub fn finish(mut self, span: Span) -> Expr<'a> {
        if let Some(text) = self.text.take() {
            self.first = Expr {
                ty: self.operations.first().map_or(self.first.ty, |next| next.left),
                span: self.first.span,
                kind: ExprKind::Constant(Constant::String(text.into())),
            };
        }
        match self.operations.is_empty() {
            true => Expr { span, ..self.first },
            false => Expr { ty: self.ty(), span, kind: ExprKind::Binary(Box::new(self.first), self.operations) },
        }
    }
}
