//! CoreGI (Figure 3 of the JavaGI paper), read into JavaGI's trees.
//!
//! A body becomes a block that returns its expression, and the main expression the static method of a class that no
//! name can refer to. The methods of an implementation have no names yet: `program` finds those by position.

mod definition;
mod expression;

use bumpalo::Bump;

use super::{Kind, Nesting, Parse, Parser};
use crate::name::name;
use crate::syntax::Parsed;
use crate::syntax::ast::{
    Block, BoundKind, ClassKind, Condition, Expr, ExprKind, Ident, Member, MethodDecl, MethodKind, Modifiers, Segment,
    Stmt, StmtKind, TypeDecl, TypeRef, TypeRefKind, Unit,
};
use crate::syntax::lexer::lex_with_signs;

impl<'t, 'a> Parser<'t, 'a> {
    pub(in crate::syntax) fn for_calculus(text: &'t str, arena: &'a Bump) -> Self {
        use Kind::*;
        let mut lexed = lex_with_signs(text);
        for token in &mut lexed.tokens {
            let rest = text.as_bytes().get(token.span.start as usize..).unwrap_or_default();
            match token.kind {
                Ellipsis if rest.starts_with("•".as_bytes()) => token.kind = Bullet,
                Arrow if !text.is_char_boundary(token.span.start as usize) => token.span.start -= 1,
                Class | Extends | Implements | Interface | New | Static | This => {}
                word if word.is_keyword() => token.kind = Identifier,
                _ => {}
            }
        }
        Parser::of_tokens(text, lexed, arena)
    }

    pub(in crate::syntax) fn calculus_program(mut self) -> Parsed<'a> {
        let (mut types, mut implementations, mut main) = (Vec::new(), Vec::new(), None);
        while !self.at(Kind::End) {
            let first = self.position;
            let outcome = match self.kind {
                Kind::Semicolon | Kind::Bullet => self.expect(self.kind),
                Kind::Class | Kind::Interface => self.type_definition().map(|decl| types.push(decl)),
                Kind::Implementation => self.implementation_definition().map(|decl| implementations.push(decl)),
                _ if self.at_term() && main.is_none() => self.main_class().map(|decl| main = Some(decl)),
                _ => Err(self.expected("a class, an interface, an implementation or the main expression")),
            };
            if outcome.is_err() {
                self.move_to(self.position.max(first + 1));
                while !self.at_definition() {
                    self.advance();
                }
            }
        }
        let (types, implementations) = (self.slice(&types), self.slice(&implementations));
        let unit = Unit { types, implementations, main, is_calculus: true, ..Unit::default() };
        Parsed { unit, errors: self.take_errors(), exceeded_limit: self.exceeded_limit, bodies: self.bodies }
    }

    /// Or at the end: where recovery goes on from.
    fn at_definition(&self) -> bool {
        matches!(self.kind, Kind::Class | Kind::Interface | Kind::End)
            || (self.at(Kind::Implementation) && (self.peek(1).is_name() || self.peek(1) == Kind::Less))
    }

    fn main_class(&mut self) -> Parse<&'a TypeDecl<'a>> {
        let value = self.term()?;
        let header = value.span;
        self.eat(Kind::Semicolon);
        if self.at_definition() && !self.at(Kind::End) {
            self.report_at(header, "the main expression must come after all definitions");
        } else if !self.at(Kind::End) {
            return Err(self.expected("the end of the file after the main expression"));
        }
        let ident = Ident { name: name!("<main>"), span: header };
        let method = MethodDecl {
            header,
            modifiers: Modifiers::PUBLIC | Modifiers::STATIC,
            kind: MethodKind::Method,
            ident,
            generics: None,
            result: self.simple_type(Ident { name: name!("Object"), span: header }),
            parameters: &[],
            throws: &[],
            body: Some(self.returning(value)),
        };
        let members = self.slice(&[Member::Method(self.alloc(method))]);
        Ok(self.alloc(TypeDecl { members, ..definition::empty_type(ClassKind::Class, ident) }))
    }

    fn returning(&mut self, value: Expr<'a>) -> &'a Block<'a> {
        self.bodies += 1;
        let statement = Stmt { span: value.span, kind: StmtKind::Return(Some(self.alloc(value))) };
        let is_damaged = matches!(value.kind, ExprKind::Error);
        self.alloc(Block { span: value.span, statements: self.slice(&[statement]), is_damaged })
    }

    /// Items with commas between them, or nothing, or `•`; then `closer`.
    fn sequence<T: Copy>(&mut self, closer: Kind, item: impl FnMut(&mut Self) -> Parse<T>) -> Parse<&'a [T]> {
        if self.eat(Kind::Bullet) || self.at(closer) {
            return self.expect(closer).map(|()| &[][..]);
        }
        let items = self.separated(Kind::Comma, item)?;
        self.close_list(closer)?;
        Ok(items)
    }

    /// `<item, ...>`, which may be left out.
    fn angled<T: Copy>(&mut self, item: impl FnMut(&mut Self) -> Parse<T>) -> Parse<&'a [T]> {
        Ok(self.after(Kind::Less, |parser| parser.sequence(Kind::Greater, item))?.unwrap_or_default())
    }

    fn type_variables(&mut self) -> Parse<&'a [Ident]> {
        let variables = self.angled(Self::ident)?;
        self.limit_variables(variables)
    }

    fn limit_variables(&mut self, variables: &'a [Ident]) -> Parse<&'a [Ident]> {
        match variables.len() > super::MAX_TYPE_PARAMETERS {
            true => Err(self.refuse(format!("this list has more than {} type parameters", super::MAX_TYPE_PARAMETERS))),
            false => Ok(variables),
        }
    }

    /// `X`, `C<T, ...>` or `I<T, ...>`
    fn plain_type(&mut self) -> Parse<TypeRef<'a>> {
        if !self.kind.is_name() {
            return Err(self.missing("a type"));
        }
        let ident = self.ident()?;
        let arguments = self.nested(Nesting::Type, |parser| parser.angled(Self::plain_type))?;
        let segment = Segment { ident, arguments: Some(arguments).filter(|list| !list.is_empty()) };
        Ok(TypeRef { span: self.since(ident.span), kind: TypeRefKind::Named(self.slice(&[segment])) })
    }

    /// `[T, ...]`, which is never empty.
    fn implementing_types(&mut self) -> Parse<&'a [TypeRef<'a>]> {
        self.expect(Kind::OpenBracket)?;
        let heads = self.separated(Kind::Comma, Self::plain_type)?;
        self.close_list(Kind::CloseBracket)?;
        Ok(heads)
    }

    /// `where P, ...`, which may be left out.
    fn constraints(&mut self) -> Parse<&'a [Condition<'a>]> {
        if !self.eat(Kind::Where) || self.eat(Kind::Bullet) || self.at_end_of_signature() {
            return Ok(&[]);
        }
        self.separated(Kind::Comma, |parser| {
            let subjects = parser.separated(Kind::Star, Self::plain_type)?;
            let kind = match parser.kind {
                Kind::Implements => BoundKind::Implements,
                Kind::Extends if subjects.len() == 1 => BoundKind::Extends,
                _ if subjects.len() == 1 => return Err(parser.missing("`extends` or `implements`")),
                _ => return Err(parser.missing("`implements` after types joined by `*`")),
            };
            parser.advance();
            Ok(Condition { subjects, kind, bound: parser.plain_type()? })
        })
    }

    fn at_end_of_signature(&self) -> bool {
        use Kind::*;
        matches!(self.kind, OpenBrace | CloseBrace | CloseBracket | Semicolon)
            || self.peek(1) == Colon
            || (self.at(Receiver) && self.peek(1) == OpenBrace)
    }
}
