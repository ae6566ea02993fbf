//! Goals and calls, as they are asked about on the command line.

use super::types::PartialGenerics;
use super::{Kind, List, Parse, Parser};
use crate::syntax::SyntaxError;
use crate::syntax::ast::{CallQuery, Generics, Goal, Ident, InterfaceWithHeads, Segment, TypeRef, TypeRefKind};

impl<'a> Parser<'_, 'a> {
    /// Applies a rule to the whole text, and gives the first error if there is any.
    pub(in crate::syntax) fn query<T>(mut self, rule: fn(&mut Self) -> Parse<T>) -> Result<T, SyntaxError> {
        self.is_query = true;
        let parsed = rule(&mut self);
        if parsed.is_ok() && !self.at(Kind::End) {
            self.expected("nothing more");
        }
        match (self.take_errors().into_iter().next().or(self.exceeded_limit.take()), parsed) {
            (Some(error), _) => Err(error),
            (None, parsed) => parsed.map_err(|_| SyntaxError::new(self.span(), "malformed query")),
        }
    }

    pub(in crate::syntax) fn goal(&mut self) -> Parse<Goal<'a>> {
        let mut generics = PartialGenerics::default();
        // `<X> => T` begins a claim about an anonymous constructor.
        let is_claim = self.at(Kind::Less) && self.skip_binders().is_some_and(|end| self.is_fat_arrow(end));
        if !is_claim {
            self.type_parameters(&mut generics)?;
        }
        let (first, mut claims) = (self.condition()?, List::new());
        self.further_bounds(first, &mut claims)?;
        self.where_clause(&mut generics.conditions)?;
        Ok(Goal { generics: self.finish_generics(&generics), claims: self.slice(&claims) })
    }

    fn skip_binders(&self) -> Option<usize> {
        let mut depth = 0;
        let closes = |&position: &usize| {
            let kind = self.kind_at(position);
            depth +=
                i32::from(kind == Kind::Less) - i32::from(kind == Kind::Greater && !self.is_fat_arrow(position - 1));
            depth == 0
        };
        (self.position..self.tokens.len()).find(closes).map(|last| last + 1)
    }

    pub(in crate::syntax) fn call_query(&mut self) -> Parse<CallQuery<'a>> {
        let mut target = self.interface_with_heads()?;
        let method = if target.heads.is_empty() {
            self.split_off_method(&mut target)?
        } else {
            self.expect(Kind::Dot)?;
            self.ident()?
        };
        Ok(CallQuery { target, method, arguments: self.parenthesized_list(Self::ty)? })
    }

    pub(in crate::syntax) fn lone_type(&mut self) -> Parse<TypeRef<'a>> {
        if self.at(Kind::Void) { self.type_or_void() } else { self.type_or_constructor() }
    }

    pub(in crate::syntax) fn lone_parameters(&mut self) -> Parse<Generics<'a>> {
        let mut generics = PartialGenerics::default();
        self.type_parameters(&mut generics)?;
        Ok(self.finish_generics(&generics))
    }

    pub(in crate::syntax) fn lone_target(&mut self) -> Parse<InterfaceWithHeads<'a>> {
        self.interface_with_heads()
    }

    pub(in crate::syntax) fn handler_call(&mut self) -> Parse<(TypeRef<'a>, &'a [TypeRef<'a>])> {
        Ok((self.type_name()?, self.parenthesized_list(Self::ty)?))
    }

    /// `pkg.I.m` has been read as one type.
    fn split_off_method(&mut self, target: &mut InterfaceWithHeads<'a>) -> Parse<Ident> {
        let TypeRefKind::Named([path @ .., Segment { ident, arguments: None }]) = target.interface.kind else {
            return Err(self.missing("`.` and the name of a method"));
        };
        if path.is_empty() {
            return Err(self.report_at(ident.span, "expected an interface and its method, as in `EQ.eq(A, B)`"));
        }
        // The last three tokens are the end of the interface, the dot and the method.
        let span = target.interface.span.to(self.tokens[self.position - 3].span);
        target.interface = TypeRef { span, kind: TypeRefKind::Named(path) };
        Ok(*ident)
    }
}
