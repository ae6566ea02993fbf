//! Modifiers, and the headers of types and implementations.

use super::member::Owner;
use super::types::PartialGenerics;
use super::{Kind, List, Nesting, Parse, Parser};
use crate::sources::Span;
use crate::syntax::ast::{ClassKind, Generics, Ident, ImplementationDecl, Modifiers, TypeDecl};

/// The annotations and modifiers before a declaration.
#[derive(Clone, Copy)]
pub(super) struct Prefix<'a> {
    /// The first token after the leading annotations.
    pub start: Span,
    pub annotations: &'a [&'a [Ident]],
    pub modifiers: Modifiers,
}

impl<'a> Parser<'_, 'a> {
    pub(super) fn prefix(&mut self) -> Parse<Prefix<'a>> {
        let mut annotations = List::new();
        let mut modifiers = Modifiers::empty();
        let mut start = self.span();
        loop {
            if self.at_annotation() {
                annotations.push(self.annotation()?);
                if modifiers.is_empty() {
                    start = self.span();
                }
            } else if let Some((modifier, length)) = self.modifier() {
                self.add_modifier(&mut modifiers, modifier, length);
            } else {
                return Ok(Prefix { start, annotations: self.slice(&annotations), modifiers });
            }
        }
    }

    /// The modifier here, and the number of its tokens.
    fn modifier(&self) -> Option<(Modifiers, usize)> {
        match self.kind {
            Kind::Sealed if self.peek(1).is_keyword() || matches!(self.peek(1), Kind::At | Kind::Sealed) => {
                Some((Modifiers::SEALED, 1))
            }
            Kind::Identifier if self.is_joined(1, Kind::Minus) && self.is_joined(2, Kind::Sealed) => {
                self.at_word("non").then_some((Modifiers::NON_SEALED, 3))
            }
            kind => kind.modifier().map(|modifier| (modifier, 1)),
        }
    }

    fn add_modifier(&mut self, modifiers: &mut Modifiers, modifier: Modifiers, length: usize) {
        let start = self.span();
        self.move_to(self.position + length);
        if modifiers.contains(modifier) {
            let span = self.since(start);
            self.report_at(span, format!("repeated modifier `{}`", self.source(span)));
        }
        *modifiers |= modifier;
    }

    /// Annotations and `final`.
    pub(super) fn variable_modifiers(&mut self) -> Parse<Modifiers> {
        let mut modifiers = Modifiers::empty();
        self.annotations()?;
        while self.at(Kind::Final) {
            self.add_modifier(&mut modifiers, Modifiers::FINAL, 1);
            self.annotations()?;
        }
        Ok(modifiers)
    }

    /// Fails only if there is no name: a declaration with any other error stays in the tree.
    pub(super) fn type_declaration(&mut self, prefix: Prefix<'a>) -> Parse<&'a TypeDecl<'a>> {
        let kind = match self.kind {
            Kind::Class => ClassKind::Class,
            Kind::Interface => ClassKind::Interface,
            Kind::Enum => ClassKind::Enum,
            Kind::Record => ClassKind::Record,
            _ => ClassKind::Annotation,
        };
        self.eat(Kind::At);
        self.advance();
        let mut declaration = TypeDecl::empty(prefix.start, prefix.modifiers, kind, self.ident()?);
        declaration.annotations = prefix.annotations;
        let mut generics = PartialGenerics::default();
        let header = self.type_header(&mut declaration, &mut generics);
        declaration.header = self.since(prefix.start);
        declaration.generics = self.finish_generics(&generics);
        if self.enter_body(header, &mut declaration.is_damaged) {
            let is_damaged = &mut declaration.is_damaged;
            let body = self.nested(Nesting::Declaration, |parser| {
                let constants = if kind == ClassKind::Enum { parser.enum_constants(is_damaged) } else { &[] };
                Ok((constants, parser.members(Owner::Type(kind, declaration.ident.name), is_damaged)))
            });
            (declaration.constants, declaration.members) = body?;
        }
        Ok(self.alloc(declaration))
    }

    /// Moves past the `{` that follows a header, broken or not. False if there is none.
    fn enter_body(&mut self, header: Parse<()>, is_damaged: &mut bool) -> bool {
        let is_sound = header.and_then(|()| self.open_brace()).is_ok();
        *is_damaged |= !is_sound;
        is_sound || self.skip_to_body()
    }

    fn type_header(&mut self, declaration: &mut TypeDecl<'a>, generics: &mut PartialGenerics<'a>) -> Parse<()> {
        let kind = declaration.kind;
        if matches!(kind, ClassKind::Class | ClassKind::Interface | ClassKind::Record) {
            self.type_parameters(generics)?;
        }
        match kind {
            ClassKind::Class => declaration.superclass = self.after(Kind::Extends, Self::ty)?.map(|ty| self.alloc(ty)),
            ClassKind::Interface => self.interface_heads(declaration, generics)?,
            ClassKind::Record => declaration.components = self.parameters(Self::ty)?,
            ClassKind::Enum => {}
            ClassKind::Annotation => return Ok(()),
        }
        let introducer = if kind == ClassKind::Interface { Kind::Extends } else { Kind::Implements };
        declaration.interfaces = self.after(introducer, Self::types)?.unwrap_or_default();
        // The paper predates `permits`, so `where` may come on either side of it.
        self.where_clause(&mut generics.conditions)?;
        if matches!(kind, ClassKind::Class | ClassKind::Interface) && self.eat(Kind::Permits) {
            declaration.permits = self.types()?;
            self.where_clause(&mut generics.conditions)?;
        }
        Ok(())
    }

    /// `[A, B where A implements I]`, or nothing.
    fn interface_heads(&mut self, declaration: &mut TypeDecl<'a>, generics: &mut PartialGenerics<'a>) -> Parse<()> {
        if !self.eat(Kind::OpenBracket) {
            return Ok(());
        }
        declaration.heads = self.separated(Kind::Comma, |parser| {
            let ident = parser.ident()?;
            if parser.at(Kind::Less) {
                parser.parameter_kind(ident, &mut generics.conditions)?;
            }
            Ok(ident)
        })?;
        let mut conditions = List::new();
        self.where_clause(&mut conditions)?;
        declaration.head_conditions = self.slice(&conditions);
        self.close_list(Kind::CloseBracket)
    }

    /// Fails only if it is not clear what is implemented for what.
    pub(super) fn implementation(&mut self, prefix: Prefix) -> Parse<&'a ImplementationDecl<'a>> {
        if !(Modifiers::PUBLIC | Modifiers::ABSTRACT | Modifiers::FINAL).contains(prefix.modifiers) {
            let message = "an implementation takes no modifiers but `public`, `abstract` and `final`";
            self.report_at(self.since(prefix.start), message);
        }
        self.advance();
        let mut generics = PartialGenerics::default();
        self.type_parameters(&mut generics)?;
        let target = self.interface_with_heads()?;
        if target.heads.is_empty() {
            return Err(self.missing("`[` and the implementing types"));
        }
        let mut declaration = ImplementationDecl {
            header: prefix.start,
            modifiers: prefix.modifiers,
            generics: Generics::default(),
            target,
            ident: None,
            parent: None,
            members: &[],
            is_damaged: false,
        };
        let header = self.implementation_clauses(&mut declaration, &mut generics);
        declaration.header = self.since(prefix.start);
        declaration.generics = self.finish_generics(&generics);
        if self.enter_body(header, &mut declaration.is_damaged) {
            declaration.members = self.members(Owner::Implementation, &mut declaration.is_damaged);
        }
        Ok(self.alloc(declaration))
    }

    fn implementation_clauses(
        &mut self,
        declaration: &mut ImplementationDecl<'a>,
        generics: &mut PartialGenerics<'a>,
    ) -> Parse<()> {
        declaration.ident = self.after(Kind::As, Self::ident)?;
        declaration.parent = self.after(Kind::Extends, Self::interface_with_heads)?.map(|parent| self.alloc(parent));
        self.where_clause(&mut generics.conditions)
    }
}
