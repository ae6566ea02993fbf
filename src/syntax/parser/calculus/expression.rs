//! CoreGI's expressions.

use crate::syntax::SyntaxError;
use crate::syntax::ast::{Call, Expr, ExprKind, InterfaceWithHeads, New};
use crate::syntax::parser::{Kind, Nesting, Parse, Parser};

fn starts_term(kind: Kind) -> bool {
    kind.is_name() || matches!(kind, Kind::New | Kind::This | Kind::OpenParen)
}

impl<'a> Parser<'_, 'a> {
    pub(super) fn at_term(&self) -> bool {
        starts_term(self.kind)
    }

    pub(super) fn term(&mut self) -> Parse<Expr<'a>> {
        self.nested(Nesting::Expression, |parser| parser.measured(Self::cast_or_chain))
    }

    fn cast_or_chain(&mut self) -> Parse<Expr<'a>> {
        let start = self.span();
        if self.at_plain_cast() {
            self.advance();
            let ty = self.plain_type()?;
            self.expect(Kind::CloseParen)?;
            let operand = self.term()?;
            let kind = ExprKind::Cast { types: self.slice(&[ty]), operand: self.alloc(operand) };
            return Ok(Expr { span: self.since(start), kind });
        }
        let mut term = Expr { kind: self.atom()?, span: self.since(start) };
        while self.eat(Kind::Dot) {
            self.grow()?;
            let (target, ident) = (self.alloc(term), self.ident()?);
            let is_call = matches!(self.kind, Kind::Less | Kind::OpenParen) || matches!(term.kind, ExprKind::Heads(_));
            let kind = if is_call {
                let (type_arguments, arguments) = (self.angled(Self::plain_type)?, self.term_list()?);
                let call = Call { target: Some(target), type_arguments, ident, specifier: None, arguments };
                ExprKind::Call(self.alloc(call))
            } else {
                ExprKind::Select { target, ident }
            };
            term = Expr { span: self.since(start), kind };
        }
        Ok(term)
    }

    /// `(`, what may be a type, `)` and the start of an operand.
    fn at_plain_cast(&self) -> bool {
        let is_of_type = |&distance: &usize| {
            let kind = self.peek(distance);
            kind.is_name() || matches!(kind, Kind::Less | Kind::Greater | Kind::Comma | Kind::Bullet)
        };
        self.at(Kind::OpenParen) && {
            let length = (1..).take_while(is_of_type).count();
            length > 0 && self.peek(length + 1) == Kind::CloseParen && starts_term(self.peek(length + 2))
        }
    }

    fn atom(&mut self) -> Parse<ExprKind<'a>> {
        if self.eat(Kind::This) {
            Ok(ExprKind::This(None))
        } else if self.eat(Kind::New) {
            let (ty, arguments) = (self.plain_type()?, self.term_list()?);
            Ok(ExprKind::New(self.alloc(New { outer: None, type_arguments: &[], ty, arguments, body: None })))
        } else if self.eat(Kind::OpenParen) {
            let inner = self.term()?;
            self.expect(Kind::CloseParen)?;
            Ok(inner.kind)
        } else if !self.kind.is_name() {
            Err(self.expected("an expression"))
        } else if matches!(self.peek(1), Kind::Less | Kind::OpenBracket) {
            let target = InterfaceWithHeads { interface: self.plain_type()?, heads: self.implementing_types()? };
            match self.at(Kind::Dot) {
                true => Ok(ExprKind::Heads(self.alloc(target))),
                false => Err(self.missing("`.` and a static method")),
            }
        } else if self.peek(1) == Kind::OpenParen {
            let error = SyntaxError::new(self.span(), "a call needs a receiver");
            Err(self.report(error.with_help(format!("write `this.{}(...)`", self.word()))))
        } else if self.at_word("return") && starts_term(self.peek(1)) {
            let error = SyntaxError::new(self.span(), "a body of CoreGI is one expression");
            Err(self.report(error.with_help("remove `return`")))
        } else {
            self.ident().map(ExprKind::Name)
        }
    }

    fn term_list(&mut self) -> Parse<&'a [Expr<'a>]> {
        self.expect(Kind::OpenParen)?;
        self.sequence(Kind::CloseParen, Self::term)
    }
}
