//! Operators, casts and lambdas. Chains are parsed by loops, so that only brackets cost stack.

use super::{Kind, List, Nesting, Parse, Parser};
use crate::sources::Span;
use crate::syntax::ast::{
    BinaryOperator, Expr, ExprKind, Lambda, LambdaBody, Modifiers, Parameter, TypeRef, TypeRefKind, UnaryOperator,
};

/// The precedence of `<` and of `instanceof`.
const RELATIONAL: u8 = 7;

/// An operator that groups to the right, waiting for its last operand.
enum Pending<'a> {
    Assign(Option<BinaryOperator>, &'a Expr<'a>),
    Conditional(&'a Expr<'a>, &'a Expr<'a>),
    Unary(UnaryOperator),
    Cast(&'a [TypeRef<'a>]),
}

impl<'a> Parser<'_, 'a> {
    pub(super) fn expression(&mut self) -> Parse<Expr<'a>> {
        self.expression_until_arrow(false)
    }

    pub(super) fn boxed_expression(&mut self) -> Parse<&'a Expr<'a>> {
        self.expression().map(|expression| self.alloc(expression))
    }

    pub(super) fn expression_until_arrow(&mut self, arrow_ends_it: bool) -> Parse<Expr<'a>> {
        let outer = std::mem::replace(&mut self.arrow_ends_expression, arrow_ends_it);
        let result = self.nested(Nesting::Expression, Self::assignment);
        self.arrow_ends_expression = outer;
        result
    }

    /// An expression or `{ ... }`.
    pub(super) fn initializer(&mut self) -> Parse<Expr<'a>> {
        if !self.at(Kind::OpenBrace) {
            return self.expression();
        }
        let start = self.span();
        let elements = self.braced_list(Self::initializer)?;
        Ok(Expr { span: self.since(start), kind: ExprKind::ArrayLiteral(elements) })
    }

    /// `{ item, ... }`, where a comma may come last, or even alone.
    pub(super) fn braced_list<T: Copy>(&mut self, item: fn(&mut Self) -> Parse<T>) -> Parse<&'a [T]> {
        self.expect(Kind::OpenBrace)?;
        let mut items = List::new();
        if !self.eat(Kind::Comma) {
            while !self.at(Kind::CloseBrace) {
                items.push(self.nested(Nesting::Expression, item)?);
                if !self.eat(Kind::Comma) {
                    break;
                }
            }
        }
        self.close_list(Kind::CloseBrace)?;
        Ok(self.slice(&items))
    }

    /// Assignments and conditionals.
    fn assignment(&mut self) -> Parse<Expr<'a>> {
        self.measured(|parser| {
            let mut pending = List::new();
            loop {
                let operand = parser.binary(0)?;
                if parser.eat(Kind::Question) {
                    let then = parser.boxed_expression()?;
                    parser.expect(Kind::Colon)?;
                    pending.push((operand.span, Pending::Conditional(parser.alloc(operand), then)));
                } else if let Some((operator, length)) = parser.assignment_operator() {
                    if matches!(pending.last(), Some((_, Pending::Conditional(..)))) {
                        parser
                            .report_at(operand.span, "an assignment after the `:` of a conditional needs parentheses");
                    }
                    parser.move_to(parser.position + length);
                    pending.push((operand.span, Pending::Assign(operator, parser.alloc(operand))));
                } else {
                    return parser.apply(&mut pending, operand);
                }
                parser.check_height(pending.len())?;
            }
        })
    }

    #[inline]
    fn apply(&mut self, pending: &mut List<(Span, Pending<'a>)>, mut result: Expr<'a>) -> Parse<Expr<'a>> {
        while let Some((start, operator)) = pending.pop() {
            self.grow()?;
            let operand = self.alloc(result);
            let kind = match operator {
                Pending::Assign(operator, target) => ExprKind::Assign { operator, target, value: operand },
                Pending::Conditional(condition, then) => ExprKind::Conditional { condition, then, otherwise: operand },
                Pending::Unary(operator) => ExprKind::Unary { operator, operand },
                Pending::Cast(types) => ExprKind::Cast { types, operand },
            };
            result = Expr { span: start.to(operand.span), kind };
        }
        Ok(result)
    }

    /// The operator that is applied before assigning, if any, and the number of tokens.
    pub(super) fn assignment_operator(&self) -> Option<(Option<BinaryOperator>, usize)> {
        use BinaryOperator::*;
        let operator = match self.kind {
            Kind::Assign => return Some((None, 1)),
            Kind::PlusAssign => Add,
            Kind::MinusAssign => Subtract,
            Kind::StarAssign => Multiply,
            Kind::SlashAssign => Divide,
            Kind::PercentAssign => Remainder,
            Kind::AndAssign => BitAnd,
            Kind::OrAssign => BitOr,
            Kind::CaretAssign => BitXor,
            Kind::LessLessAssign => ShiftLeft,
            Kind::Greater => {
                return match self.joined_greater_signs() {
                    (2, true) => Some((Some(ShiftRight), 3)),
                    (3, true) => Some((Some(UnsignedShiftRight), 4)),
                    _ => None,
                };
            }
            _ => return None,
        };
        Some((Some(operator), 1))
    }

    /// How many `>` make up the operator here, and whether a `=` ends it.
    fn joined_greater_signs(&self) -> (usize, bool) {
        let signs = 1 + (1..3).take_while(|&distance| self.is_joined(distance, Kind::Greater)).count();
        (signs, self.is_joined(signs, Kind::Assign))
    }

    /// The operator, its precedence and the number of tokens.
    fn binary_operator(&self) -> Option<(BinaryOperator, u8, usize)> {
        use BinaryOperator::*;
        Some(match self.kind {
            Kind::OrOr => (Or, 1, 1),
            Kind::AndAnd => (And, 2, 1),
            Kind::Or => (BitOr, 3, 1),
            Kind::Caret => (BitXor, 4, 1),
            Kind::And => (BitAnd, 5, 1),
            Kind::EqualEqual => (Equal, 6, 1),
            Kind::BangEqual => (NotEqual, 6, 1),
            Kind::Less if self.is_joined(1, Kind::Less) => (ShiftLeft, 8, 2),
            Kind::Less => (Less, RELATIONAL, 1),
            Kind::LessEqual => (LessOrEqual, RELATIONAL, 1),
            Kind::Greater => match self.joined_greater_signs() {
                (1, false) => (Greater, RELATIONAL, 1),
                (1, true) => (GreaterOrEqual, RELATIONAL, 2),
                (2, false) => (ShiftRight, 8, 2),
                (3, false) => (UnsignedShiftRight, 8, 3),
                _ => return None,
            },
            Kind::LessLess => (ShiftLeft, 8, 1),
            Kind::Plus => (Add, 9, 1),
            Kind::Minus => (Subtract, 9, 1),
            Kind::Star => (Multiply, 10, 1),
            Kind::Slash => (Divide, 10, 1),
            Kind::Percent => (Remainder, 10, 1),
            _ => return None,
        })
    }

    /// Operators that bind tighter than `floor`. A run of one precedence makes one node.
    fn binary(&mut self, floor: u8) -> Parse<Expr<'a>> {
        self.measured(|parser| {
            let mut left = parser.unary()?;
            loop {
                let kind = match parser.binary_operator() {
                    Some((_, precedence, _)) if precedence > floor => {
                        ExprKind::Binary { first: parser.alloc(left), rest: parser.operands(precedence)? }
                    }
                    None if RELATIONAL > floor && parser.eat(Kind::Instanceof) => parser.instance_test(left)?,
                    _ => return Ok(left),
                };
                parser.grow()?;
                left = Expr { span: parser.since(left.span), kind };
            }
        })
    }

    fn operands(&mut self, level: u8) -> Parse<&'a [(BinaryOperator, Expr<'a>)]> {
        let mut rest = List::new();
        while let Some((operator, precedence, length)) = self.binary_operator()
            && precedence == level
        {
            self.move_to(self.position + length);
            rest.push((operator, self.binary(level)?));
        }
        Ok(self.slice(&rest))
    }

    fn instance_test(&mut self, operand: Expr<'a>) -> Parse<ExprKind<'a>> {
        let operand = self.alloc(operand);
        if self.at_pattern() {
            let pattern = self.pattern()?;
            return Ok(ExprKind::Matches { operand, pattern: self.alloc(pattern) });
        }
        let ty = self.ty()?;
        Ok(ExprKind::InstanceOf { operand, ty: self.alloc(ty) })
    }

    fn unary(&mut self) -> Parse<Expr<'a>> {
        let mut pending = List::new();
        let operand = loop {
            let start = self.span();
            let operator = match self.kind {
                Kind::Plus => UnaryOperator::Plus,
                Kind::Minus => UnaryOperator::Minus,
                Kind::Bang => UnaryOperator::Not,
                Kind::Tilde => UnaryOperator::Complement,
                Kind::PlusPlus => UnaryOperator::PreIncrement,
                Kind::MinusMinus => UnaryOperator::PreDecrement,
                Kind::OpenParen => {
                    if self.at_lambda_parameters() {
                        break self.lambda()?;
                    }
                    if !self.at_cast() {
                        break self.postfix(false)?;
                    }
                    self.advance();
                    pending.push((start, Pending::Cast(self.separated(Kind::And, Self::ty)?)));
                    self.expect(Kind::CloseParen)?;
                    self.check_height(pending.len())?;
                    continue;
                }
                kind if kind.is_name() && self.peek(1) == Kind::Arrow && !self.arrow_ends_expression => {
                    break self.lambda()?;
                }
                _ => break self.postfix(matches!(pending.last(), Some((_, Pending::Unary(UnaryOperator::Minus)))))?,
            };
            self.advance();
            pending.push((start, Pending::Unary(operator)));
            self.check_height(pending.len())?;
        };
        self.apply(&mut pending, operand)
    }

    fn lambda(&mut self) -> Parse<Expr<'a>> {
        let start = self.span();
        let parameters = if !self.at(Kind::OpenParen) {
            self.untyped_parameter().map(|parameter| self.slice(&[parameter]))?
        } else if matches!(self.peek(2), Kind::Comma | Kind::CloseParen) {
            self.parenthesized_list(Self::untyped_parameter)?
        } else {
            self.parameters(Self::local_type)?
        };
        self.expect(Kind::Arrow)?;
        let body = self.nested(Nesting::Lambda, |parser| {
            if parser.at(Kind::OpenBrace) {
                return parser.block().map(LambdaBody::Block);
            }
            parser.assignment().map(|body| LambdaBody::Expr(parser.alloc(body)))
        })?;
        Ok(Expr { span: self.since(start), kind: ExprKind::Lambda(self.alloc(Lambda { parameters, body })) })
    }

    pub(super) fn untyped_parameter(&mut self) -> Parse<Parameter<'a>> {
        let ident = self.ident()?;
        let ty = TypeRef { span: ident.span, kind: TypeRefKind::Inferred };
        Ok(Parameter { modifiers: Modifiers::empty(), ty, ident })
    }
}
