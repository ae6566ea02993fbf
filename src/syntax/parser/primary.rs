//! Primary expressions, and the selections, calls and indexes that follow them.

use super::{Kind, List, Parse, Parser};
use crate::syntax::ast::{
    Call, Expr, ExprKind, Ident, InterfaceWithHeads, Literal, MethodRef, New, NewArray, TypeRef, TypeRefKind,
    UnaryOperator,
};
use crate::syntax::{literal, unicode};

impl<'a> Parser<'_, 'a> {
    /// `is_negated` says that a unary minus comes right before.
    pub(super) fn postfix(&mut self, is_negated: bool) -> Parse<Expr<'a>> {
        let first = self.position;
        let start = self.span();
        let mut kind = self.primary(is_negated)?;
        // While all so far is a dotted name, what follows may show it to be a type.
        let mut is_name = matches!(kind, ExprKind::Name(_));
        loop {
            let so_far = Expr { span: self.since(start), kind };
            let next = self.kind;
            kind = match next {
                Kind::Dot if self.at_qualified_constructor_call() => return Ok(so_far),
                _ if is_name && self.name_is_type() => {
                    self.move_to(first);
                    self.type_in_expression()?
                }
                Kind::Dot => self.selection(so_far)?,
                Kind::OpenBracket => {
                    self.advance();
                    let index = self.boxed_expression()?;
                    self.expect(Kind::CloseBracket)?;
                    ExprKind::Index { array: self.alloc(so_far), index }
                }
                Kind::ColonColon => self.method_reference(so_far)?,
                Kind::PlusPlus | Kind::MinusMinus => {
                    let is_increment = self.at(Kind::PlusPlus);
                    let operator =
                        if is_increment { UnaryOperator::PostIncrement } else { UnaryOperator::PostDecrement };
                    self.advance();
                    ExprKind::Unary { operator, operand: self.alloc(so_far) }
                }
                _ => return Ok(so_far),
            };
            is_name &= matches!(kind, ExprKind::Select { .. });
            self.grow()?;
        }
    }

    fn primary(&mut self, is_negated: bool) -> Parse<ExprKind<'a>> {
        match self.kind {
            kind if kind.is_name() => {
                let ident = self.ident()?;
                if self.at_call() { self.call(None, &[], ident) } else { Ok(ExprKind::Name(ident)) }
            }
            kind if kind.is_literal() => Ok(self.literal(is_negated)),
            Kind::OpenParen => self.parenthesized().map(|inner| ExprKind::Parenthesized(self.alloc(inner))),
            Kind::This => {
                self.advance();
                Ok(ExprKind::This(None))
            }
            Kind::Super => self.super_target(None),
            Kind::New => self.creation(None),
            Kind::TypeOperator => self.type_operator(),
            Kind::Switch => self.switch().map(ExprKind::Switch),
            kind if kind.primitive().is_some() || kind == Kind::Void || kind == Kind::At => {
                let next = if kind == Kind::Void { Some(self.peek(1)) } else { self.kind_after_type(self.position) };
                match next {
                    Some(Kind::Dot | Kind::ColonColon) => self.type_in_expression(),
                    _ => Err(self.expected("an expression")),
                }
            }
            _ => Err(self.expected("an expression")),
        }
    }

    pub(super) fn parenthesized(&mut self) -> Parse<Expr<'a>> {
        self.expect(Kind::OpenParen)?;
        let inner = self.expression()?;
        self.expect(Kind::CloseParen)?;
        Ok(inner)
    }

    fn literal(&mut self, is_negated: bool) -> ExprKind<'a> {
        let span = self.span();
        let value = match self.kind {
            Kind::Null => Ok(Literal::Null),
            Kind::True | Kind::False => Ok(Literal::Boolean(self.at(Kind::True))),
            Kind::Number => literal::number(&self.word(), is_negated),
            _ => self.quoted_literal(),
        };
        self.advance();
        value.map(ExprKind::Literal).unwrap_or_else(|message| {
            // The lexer has reported a malformed Unicode escape.
            if self.errors.iter().any(|error| (span.start..span.end).contains(&error.span.start)) {
                self.faults += 1;
            } else {
                self.report_at(span, message);
            }
            ExprKind::Error
        })
    }

    fn quoted_literal(&mut self) -> Result<Literal<'a>, String> {
        self.units.clear();
        unicode::to_utf16(self.source(self.span()), &mut self.units);
        match self.kind {
            Kind::TextBlock => literal::unquote_text_block(&mut self.units)?,
            _ => literal::unquote(&mut self.units)?,
        }
        match (self.kind, &self.units[..]) {
            (Kind::CharLiteral, &[unit]) => Ok(Literal::Char(unit)),
            (Kind::CharLiteral, []) => Err("expected a character between the single quotes".into()),
            (Kind::CharLiteral, _) => Err("a character literal holds one `char`; a string takes double quotes".into()),
            (_, units) => Ok(Literal::String(self.slice(units))),
        }
    }

    /// After a dotted name: whether what follows can only follow a type.
    fn name_is_type(&mut self) -> bool {
        match self.kind {
            Kind::Dot => matches!(self.peek(1), Kind::Class | Kind::This | Kind::Super),
            Kind::OpenBracket | Kind::At => self.at_dimension() || self.at(Kind::OpenBracket) && self.at_heads(),
            Kind::Less => self
                .skip_type_arguments(self.position)
                .is_some_and(|end| matches!(self.kind_at(end), Kind::ColonColon | Kind::OpenBracket | Kind::Dot)),
            _ => false,
        }
    }

    /// `T.class`, `T.this`, `T.super`, `I[A, B]`, or a type before `::`.
    fn type_in_expression(&mut self) -> Parse<ExprKind<'a>> {
        let ty = self.type_or_void()?;
        let is_named = matches!(ty.kind, TypeRefKind::Named(_));
        if self.at(Kind::ColonColon) {
            return Ok(ExprKind::Type(self.alloc(ty)));
        }
        if is_named && self.at(Kind::OpenBracket) {
            let heads = self.heads()?;
            if !self.at(Kind::Dot) {
                return Err(self.missing("`.` and a call of a static method"));
            }
            return Ok(ExprKind::Heads(self.alloc(InterfaceWithHeads { interface: ty, heads })));
        }
        if !self.eat(Kind::Dot) {
            return Err(self.missing("`.class` or `::` after a type"));
        }
        let ty = self.alloc(ty);
        if is_named && self.at(Kind::Super) {
            self.super_target(Some(ty))
        } else if is_named && self.eat(Kind::This) {
            Ok(ExprKind::This(Some(ty)))
        } else {
            self.expect(Kind::Class).map(|()| ExprKind::ClassLiteral(ty))
        }
    }

    fn super_target(&mut self, qualifier: Option<&'a TypeRef<'a>>) -> Parse<ExprKind<'a>> {
        self.advance();
        match self.kind {
            Kind::Dot | Kind::ColonColon => Ok(ExprKind::Super(qualifier)),
            _ => Err(self.missing("`.` after `super`")),
        }
    }

    /// At a `.`: whether `super(` follows, which is a statement's to parse.
    fn at_qualified_constructor_call(&mut self) -> bool {
        let next = self.position + 1;
        let keyword = if self.kind_at(next) == Kind::Less { self.skip_type_arguments(next) } else { Some(next) };
        keyword.is_some_and(|at| self.kind_at(at) == Kind::Super && self.kind_at(at + 1) == Kind::OpenParen)
    }

    fn selection(&mut self, target: Expr<'a>) -> Parse<ExprKind<'a>> {
        self.advance();
        let target = self.alloc(target);
        if self.at(Kind::New) {
            return self.creation(Some(target));
        }
        let type_arguments = self.type_arguments()?;
        let ident = self.ident()?;
        if self.at_call() || !type_arguments.is_empty() || matches!(target.kind, ExprKind::Heads(_)) {
            return self.call(Some(target), type_arguments, ident);
        }
        Ok(ExprKind::Select { target, ident })
    }

    fn at_call(&self) -> bool {
        self.at(Kind::OpenParen) || self.at_specifier()
    }

    fn call(
        &mut self,
        target: Option<&'a Expr<'a>>,
        type_arguments: &'a [TypeRef<'a>],
        ident: Ident,
    ) -> Parse<ExprKind<'a>> {
        let specifier = self.after(Kind::ColonColon, Self::type_name)?.map(|interface| self.alloc(interface));
        let arguments = self.arguments()?;
        Ok(ExprKind::Call(self.alloc(Call { target, type_arguments, ident, specifier, arguments })))
    }

    pub(super) fn arguments(&mut self) -> Parse<&'a [Expr<'a>]> {
        self.parenthesized_list(Self::expression)
    }

    fn method_reference(&mut self, target: Expr<'a>) -> Parse<ExprKind<'a>> {
        self.advance();
        let type_arguments = self.type_arguments()?;
        let ident = if self.eat(Kind::New) { None } else { Some(self.ident()?) };
        Ok(ExprKind::MethodRef(self.alloc(MethodRef { target, type_arguments, ident })))
    }

    fn creation(&mut self, outer: Option<&'a Expr<'a>>) -> Parse<ExprKind<'a>> {
        self.advance();
        let type_arguments = self.type_arguments()?;
        let ty = self.element_type(true)?;
        let may_be_array = outer.is_none() && type_arguments.is_empty();
        if may_be_array && matches!(self.kind, Kind::OpenBracket | Kind::At) {
            return self.array_creation(ty);
        }
        if matches!(ty.kind, TypeRefKind::Primitive(_)) {
            return Err(self.missing("`[` after `new` and a primitive type"));
        }
        let arguments = self.arguments()?;
        let body = self.anonymous_body()?;
        Ok(ExprKind::New(self.alloc(New { outer, type_arguments, ty, arguments, body })))
    }

    fn array_creation(&mut self, mut ty: TypeRef<'a>) -> Parse<ExprKind<'a>> {
        let mut lengths = List::new();
        while matches!(self.kind, Kind::OpenBracket | Kind::At) && !self.at_dimension() {
            self.annotations()?;
            self.expect(Kind::OpenBracket)?;
            lengths.push(self.expression()?);
            self.expect(Kind::CloseBracket)?;
            ty = self.array_of(ty)?;
        }
        let ty = self.trailing_dimensions(ty)?;
        let elements = match (lengths.is_empty(), self.at(Kind::OpenBrace)) {
            (true, true) => Some(self.initializer().map(|elements| self.alloc(elements))?),
            (true, false) => return Err(self.missing("`{` after an array type without a length")),
            (false, true) => {
                return Err(self.report_at(self.span(), "a new array takes a length or elements, not both"));
            }
            (false, false) => None,
        };
        Ok(ExprKind::NewArray(self.alloc(NewArray { ty, lengths: self.slice(&lengths), elements })))
    }
}
