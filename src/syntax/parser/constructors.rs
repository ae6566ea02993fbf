//! The type constructors of `.gi` files: parameters with parameters, anonymous constructors, and aliases.

use bumpalo::Bump;

use super::declaration::Prefix;
use super::types::PartialGenerics;
use super::{Kind, List, Nesting, Parse, Parser};
use crate::sources::Span;
use crate::syntax::ast::{
    Alias, BoundKind, ClassKind, Condition, Constructor, Generics, Ident, Modifiers, TypeDecl, TypeRef, TypeRefKind,
};
use crate::syntax::lexer::lex;
use crate::syntax::token::Token;

impl<'t, 'a> Parser<'t, 'a> {
    /// `<<` becomes two tokens, as `>>` always is.
    pub(in crate::syntax) fn extended(text: &'t str, arena: &'a Bump) -> Self {
        let mut lexed = lex(text);
        let split = |token: Token| {
            let Span { start, end } = token.span;
            let halves = [Span { start, end: start + 1 }, Span { start: start + 1, end }];
            let is_double = token.kind == Kind::LessLess;
            let halves = halves.into_iter().filter(move |_| is_double).map(|span| Token { kind: Kind::Less, span });
            halves.chain((!is_double).then_some(token))
        };
        if lexed.tokens.iter().any(|token| token.kind == Kind::LessLess) {
            lexed.tokens = lexed.tokens.into_iter().flat_map(split).collect();
        }
        Parser { is_extended: true, ..Parser::of_tokens(text, lexed, arena) }
    }

    pub(super) fn is_fat_arrow(&self, position: usize) -> bool {
        (self.kind_at(position), self.kind_at(position + 1)) == (Kind::Assign, Kind::Greater)
            && self.tokens[position].span.end == self.tokens[position + 1].span.start
    }

    /// A type, or `<X> => T`.
    pub(super) fn type_or_constructor(&mut self) -> Parse<TypeRef<'a>> {
        if !self.at(Kind::Less) || !self.is_extended {
            return self.ty();
        }
        let (start, generics) = (self.span(), self.binders()?);
        if !self.is_fat_arrow(self.position) {
            return Err(self.missing("`=>` and the type that the constructor gives"));
        }
        self.move_to(self.position + 2);
        let body = self.nested(Nesting::Type, Self::range)?;
        Ok(self.constructor(start, generics, Some(body)))
    }

    /// The kind in a goal may have `? implements I` as its body.
    fn range(&mut self) -> Parse<TypeRef<'a>> {
        if self.is_query && self.peek(1) == Kind::Implements && self.at(Kind::Question) {
            self.type_argument()
        } else {
            self.ty()
        }
    }

    fn binders(&mut self) -> Parse<Generics<'a>> {
        let mut generics = PartialGenerics::default();
        self.nested(Nesting::Type, |parser| parser.type_parameters(&mut generics))?;
        Ok(self.finish_generics(&generics))
    }

    fn constructor(&self, start: Span, generics: Generics<'a>, body: Option<TypeRef<'a>>) -> TypeRef<'a> {
        TypeRef { span: self.since(start), kind: TypeRefKind::Constructor(self.alloc(Constructor { generics, body })) }
    }

    /// `<X> extends B<X>` after the name of a parameter. It gives a condition for each bound, and at least one.
    pub(super) fn parameter_kind(&mut self, ident: Ident, conditions: &mut List<Condition<'a>>) -> Parse<()> {
        if !self.is_extended {
            return Err(self.report_at(self.span(), "a type parameter takes parameters only in a `.gi` file"));
        }
        let (start, generics, mut bodies) = (self.span(), self.binders()?, List::new());
        while let Some(kind) = self.bound_keyword() {
            for &bound in self.separated(Kind::And, Self::ty)? {
                let implemented = TypeRef { kind: TypeRefKind::Wildcard(Some((kind, self.alloc(bound)))), ..bound };
                bodies.push(Some(if kind == BoundKind::Implements { implemented } else { bound }));
            }
        }
        bodies.extend(bodies.is_empty().then_some(None));
        let subjects = self.slice(&[self.simple_type(ident)]);
        let condition =
            |body| Condition { subjects, kind: BoundKind::Extends, bound: self.constructor(start, generics, body) };
        conditions.extend(bodies.into_iter().map(condition));
        Ok(())
    }

    pub(super) fn at_alias(&self) -> bool {
        self.at_word("type") && self.peek(1).is_name() && matches!(self.peek(2), Kind::Less | Kind::Assign)
    }

    /// `type Name<X> = T;`
    pub(super) fn alias(&mut self, prefix: Prefix) -> Parse<Alias<'a>> {
        if !self.is_extended {
            return Err(self.report_at(self.span(), "an alias can be declared only in a `.gi` file"));
        } else if !Modifiers::PUBLIC.contains(prefix.modifiers) {
            self.report_at(self.since(prefix.start), "an alias takes no modifier but `public`");
        }
        self.advance();
        let (ident, start) = (self.ident()?, self.span());
        let generics = self.binders()?;
        self.expect(Kind::Assign)?;
        let meaning = match generics.parameters {
            [] => self.type_or_constructor()?,
            _ => self.ty().map(|body| self.constructor(start, generics, Some(body)))?,
        };
        let decl =
            TypeDecl::empty(self.since(prefix.start), prefix.modifiers | Modifiers::ABSTRACT, ClassKind::Class, ident);
        self.semicolon()?;
        Ok(Alias { decl: self.alloc(decl), meaning })
    }
}
