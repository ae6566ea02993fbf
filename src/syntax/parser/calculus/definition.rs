//! CoreGI's classes, interfaces and implementations.

use crate::name::name;
use crate::syntax::SyntaxError;
use crate::syntax::ast::{
    Block, ClassKind, Expr, ExprKind, Generics, Ident, ImplementationDecl, InterfaceWithHeads, Member, MethodDecl,
    MethodKind, Modifiers, Parameter, Receiver, TypeDecl, TypeRef, Variable,
};
use crate::syntax::parser::{Kind, List, Parse, Parser};
use crate::wording::count;

/// What a method is written with, besides its signature.
#[derive(Clone, Copy, PartialEq)]
enum Form {
    /// `m : msig { e }`, in a class.
    NameAndBody,
    /// `m : msig`, in an interface.
    Name,
    /// `msig { e }`, in an implementation.
    Body,
}

pub(super) fn empty_type<'a>(kind: ClassKind, ident: Ident) -> TypeDecl<'a> {
    TypeDecl::empty(ident.span, Modifiers::PUBLIC, kind, ident)
}

impl<'a> Parser<'_, 'a> {
    /// One with a broken header is kept without members, so that its name resolves.
    pub(super) fn type_definition(&mut self) -> Parse<&'a TypeDecl<'a>> {
        let (start, kind) = (self.span(), if self.at(Kind::Class) { ClassKind::Class } else { ClassKind::Interface });
        self.advance();
        let mut decl = empty_type(kind, self.ident()?);
        let header = self.plain_header(&mut decl);
        decl.header = self.since(start);
        if header.and_then(|()| self.expect(Kind::OpenBrace)).is_err() {
            self.skip_through_braces(0);
            return Ok(self.alloc(TypeDecl { is_damaged: true, ..decl }));
        }
        let (members, is_damaged) = match kind {
            ClassKind::Class => self.braced_members(Self::class_member),
            _ => {
                let heads: List<_> = decl.heads.iter().map(|&head| self.simple_type(head)).collect();
                self.members_by_receiver(&heads, Form::Name)
            }
        };
        Ok(self.alloc(TypeDecl { members, is_damaged, ..decl }))
    }

    fn plain_header(&mut self, decl: &mut TypeDecl<'a>) -> Parse<()> {
        decl.generics.parameters = self.type_variables()?;
        if decl.kind == ClassKind::Class {
            decl.superclass = self.after(Kind::Extends, Self::plain_type)?.map(|parent| self.alloc(parent));
            if self.at(Kind::Implements) {
                let error = SyntaxError::new(self.span(), "a class of CoreGI has no `implements` clause");
                return Err(self.report(error.with_help(format!("write `implementation ... [{}]`", decl.ident.name))));
            }
        } else {
            if !self.eat(Kind::OpenBracket) {
                return Err(self.missing("the implementing types, as in `[X]`"));
            }
            let heads = self.separated(Kind::Comma, Self::ident)?;
            decl.heads = self.limit_variables(heads)?;
            decl.head_conditions = self.constraints()?;
            self.close_list(Kind::CloseBracket)?;
        }
        decl.generics.conditions = self.constraints()?;
        Ok(())
    }

    pub(super) fn implementation_definition(&mut self) -> Parse<&'a ImplementationDecl<'a>> {
        let start = self.span();
        self.advance();
        let parameters = self.type_variables()?;
        let target = InterfaceWithHeads { interface: self.plain_type()?, heads: self.implementing_types()? };
        let conditions = self.constraints();
        let (header, generics) =
            (self.since(start), Generics { parameters, conditions: conditions.as_ref().map_or(&[], |list| list) });
        let (members, is_damaged) = match conditions.and_then(|_| self.expect(Kind::OpenBrace)) {
            Ok(()) => self.members_by_receiver(target.heads, Form::Body),
            Err(_) => {
                self.skip_through_braces(0);
                (&[][..], true)
            }
        };
        let modifiers = Modifiers::empty();
        let decl =
            ImplementationDecl { header, modifiers, generics, target, ident: None, parent: None, members, is_damaged };
        Ok(self.alloc(decl))
    }

    /// Reads up to and with the `}`. After an error the rest is lost, since members need no separator to find them by.
    fn braced_members<T: Copy>(&mut self, mut member: impl FnMut(&mut Self) -> Parse<T>) -> (&'a [T], bool) {
        let mut members = List::new();
        while !self.eat(Kind::CloseBrace) {
            if self.eat(Kind::Semicolon) || self.eat(Kind::Bullet) && !self.at(Kind::Arrow) {
                continue;
            }
            match if self.at_definition() { Err(self.missing("`}`")) } else { member(self) } {
                Ok(parsed) => members.push(parsed),
                Err(_) => {
                    self.skip_through_braces(1);
                    return (self.slice(&members), true);
                }
            }
        }
        (self.slice(&members), false)
    }

    /// Skips until the `open` braces, or else the next pair, are closed. It never passes a definition.
    fn skip_through_braces(&mut self, mut open: usize) {
        while !self.at_definition() {
            let kind = self.kind;
            self.advance();
            match kind {
                Kind::OpenBrace => open += 1,
                Kind::CloseBrace if open <= 1 => return,
                Kind::CloseBrace => open -= 1,
                _ => {}
            }
        }
    }

    fn class_member(&mut self) -> Parse<Member<'a>> {
        if self.peek(1) == Kind::Colon {
            return self.method_in(Form::NameAndBody, false).map(Member::Method);
        }
        let (ty, ident) = (self.plain_type()?, self.ident()?);
        if self.at(Kind::OpenParen) {
            let error = SyntaxError::new(ident.span, "a method of CoreGI starts with its name");
            return Err(self.report(error.with_help(format!("write `{} : T x -> U {{ ... }}`", ident.name))));
        }
        Ok(Member::Field(self.alloc(Variable { modifiers: Modifiers::PUBLIC, ty, ident, initializer: None })))
    }

    /// Static methods, and a receiver block for each head in turn. Empty blocks at the end may be left out.
    fn members_by_receiver(&mut self, heads: &[TypeRef<'a>], form: Form) -> (&'a [Member<'a>], bool) {
        let (mut remaining, mut has_damaged_block) = (heads.iter(), false);
        let (members, is_damaged) = self.braced_members(|parser| {
            if !parser.at(Kind::Receiver) || parser.peek(1) == Kind::Colon {
                return parser.method_in(form, true).map(Member::Method);
            }
            let Some(&head) = remaining.next() else {
                let message = format!("one receiver too many for {}", count(heads.len(), "implementing type"));
                return Err(parser.report_at(parser.span(), message));
            };
            parser.advance();
            parser.expect(Kind::OpenBrace)?;
            let (methods, is_damaged) = parser.braced_members(|parser| parser.method_in(form, false));
            has_damaged_block |= is_damaged;
            Ok(Member::Receiver(parser.alloc(Receiver { head, methods })))
        });
        (members, is_damaged || has_damaged_block)
    }

    fn method_in(&mut self, form: Form, is_static: bool) -> Parse<&'a MethodDecl<'a>> {
        let start = self.span();
        let mut ident = Ident { name: name!(""), span: start };
        if form != Form::Body {
            ident = self.ident()?;
            self.expect(Kind::Colon)?;
        } else if self.peek(1) == Kind::Colon {
            let error = SyntaxError::new(start, "a method of an implementation has no name");
            return Err(self.report(error.with_help("remove the name and the colon: methods match by position")));
        }
        if is_static && !self.eat(Kind::Static) {
            return Err(self.expected("`static`, or a `receiver` block around this method"));
        }
        let variables = self.type_variables()?;
        let parameters = self.sequence(Kind::Arrow, |parser| {
            Ok(Parameter { modifiers: Modifiers::empty(), ty: parser.plain_type()?, ident: parser.ident()? })
        })?;
        let (result, conditions) = (self.plain_type()?, self.constraints()?);
        let is_generic = !variables.is_empty() || !conditions.is_empty();
        let decl = MethodDecl {
            header: self.since(start),
            modifiers: if is_static { Modifiers::PUBLIC | Modifiers::STATIC } else { Modifiers::PUBLIC },
            kind: MethodKind::Method,
            ident,
            generics: is_generic.then(|| self.alloc(Generics { parameters: variables, conditions })),
            result,
            parameters,
            throws: &[],
            body: if form == Form::Name { None } else { Some(self.braced_term()?) },
        };
        Ok(self.alloc(decl))
    }

    fn braced_term(&mut self) -> Parse<&'a Block<'a>> {
        let start = self.span();
        self.expect(Kind::OpenBrace)?;
        let value = self.term().and_then(|value| self.expect(Kind::CloseBrace).map(|()| value));
        let value = value.unwrap_or_else(|_| {
            self.skip_through_braces(1);
            Expr { span: self.since(start), kind: ExprKind::Error }
        });
        Ok(self.returning(value))
    }
}
