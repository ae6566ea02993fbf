//! Types, type parameters, conditions and annotations.

use super::{Kind, List, Nesting, Parse, Parser};
use crate::name::name;
use crate::syntax::ast::{BoundKind, Condition, Generics, Ident, InterfaceWithHeads, Segment, TypeRef, TypeRefKind};

/// Type parameters and conditions, which come in two places of a header.
#[derive(Default)]
pub(super) struct PartialGenerics<'a> {
    pub parameters: &'a [Ident],
    pub conditions: List<Condition<'a>>,
}

impl<'a> Parser<'_, 'a> {
    pub(super) fn ty(&mut self) -> Parse<TypeRef<'a>> {
        self.measured(|parser| {
            let element = parser.element_type(false)?;
            parser.dimensions(element)
        })
    }

    pub(super) fn type_or_void(&mut self) -> Parse<TypeRef<'a>> {
        let span = self.span();
        if self.eat(Kind::Void) { Ok(TypeRef { span, kind: TypeRefKind::Void }) } else { self.ty() }
    }

    /// The type of a local variable, which may be `var`.
    pub(super) fn local_type(&mut self) -> Parse<TypeRef<'a>> {
        if self.at(Kind::Var) && self.peek(1).is_name() {
            self.advance();
            return Ok(TypeRef { span: self.previous_span(), kind: TypeRefKind::Inferred });
        }
        self.ty()
    }

    pub(super) fn types(&mut self) -> Parse<&'a [TypeRef<'a>]> {
        self.separated(Kind::Comma, Self::ty)
    }

    /// A type without dimensions.
    pub(super) fn element_type(&mut self, allows_diamond: bool) -> Parse<TypeRef<'a>> {
        self.annotations()?;
        let span = self.span();
        if let Some(primitive) = self.kind.primitive() {
            self.advance();
            return Ok(TypeRef { span, kind: TypeRefKind::Primitive(primitive) });
        }
        if !self.kind.is_name() {
            return Err(self.expected("a type"));
        }
        let mut segments = List::new();
        loop {
            let ident = self.ident()?;
            if self.is_query && segments.is_empty() && ident.name == name!("_") {
                return Ok(TypeRef { span, kind: TypeRefKind::Inferred });
            }
            let arguments = match self.kind {
                Kind::Less if allows_diamond && self.peek(1) == Kind::Greater => {
                    self.move_to(self.position + 2);
                    Some(&[][..])
                }
                Kind::Less => Some(self.type_arguments()?),
                _ => None,
            };
            segments.push(Segment { ident, arguments });
            if !self.at(Kind::Dot) || !(self.peek(1).is_name() || self.peek(1) == Kind::At) {
                return Ok(TypeRef { span: self.since(span), kind: TypeRefKind::Named(self.slice(&segments)) });
            }
            self.advance();
            self.annotations()?;
        }
    }

    /// A type that is a dotted name and no more.
    pub(super) fn type_name(&mut self) -> Parse<TypeRef<'a>> {
        let start = self.span();
        let mut segments = List::new();
        loop {
            segments.push(Segment { ident: self.ident()?, arguments: None });
            if !self.peek(1).is_name() || !self.eat(Kind::Dot) {
                return Ok(TypeRef { span: self.since(start), kind: TypeRefKind::Named(self.slice(&segments)) });
            }
        }
    }

    pub(super) fn simple_type(&self, ident: Ident) -> TypeRef<'a> {
        TypeRef { span: ident.span, kind: TypeRefKind::Named(self.slice(&[Segment { ident, arguments: None }])) }
    }

    /// Wraps `ty` in an array type for each `[]` that follows.
    fn dimensions(&mut self, mut ty: TypeRef<'a>) -> Parse<TypeRef<'a>> {
        while self.at_dimension() {
            self.annotations()?;
            self.move_to(self.position + 2);
            ty = self.array_of(ty)?;
        }
        Ok(ty)
    }

    /// The brackets that may follow a variable's name or a method's parameters.
    pub(super) fn trailing_dimensions(&mut self, ty: TypeRef<'a>) -> Parse<TypeRef<'a>> {
        if self.at_dimension() { self.measured(|parser| parser.dimensions(ty)) } else { Ok(ty) }
    }

    pub(super) fn at_dimension(&self) -> bool {
        matches!(self.kind, Kind::OpenBracket | Kind::At) && {
            let bracket = self.skip_annotations(self.position);
            self.kind_at(bracket) == Kind::OpenBracket && self.kind_at(bracket + 1) == Kind::CloseBracket
        }
    }

    pub(super) fn array_of(&mut self, element: TypeRef<'a>) -> Parse<TypeRef<'a>> {
        self.grow()?;
        Ok(TypeRef { span: self.since(element.span), kind: TypeRefKind::Array(self.alloc(element)) })
    }

    /// `<A, ? extends B>`, or nothing.
    pub(super) fn type_arguments(&mut self) -> Parse<&'a [TypeRef<'a>]> {
        if !self.eat(Kind::Less) {
            return Ok(&[]);
        }
        let arguments = self.nested(Nesting::Type, |parser| parser.separated(Kind::Comma, Self::type_argument))?;
        self.close_list(Kind::Greater)?;
        Ok(arguments)
    }

    pub(super) fn type_argument(&mut self) -> Parse<TypeRef<'a>> {
        self.annotations()?;
        let start = self.span();
        if !self.eat(Kind::Question) {
            return self.type_or_constructor();
        }
        let kind = if self.eat(Kind::Super) { Some(BoundKind::Super) } else { self.bound_keyword() };
        let bound = match kind {
            Some(kind) => Some((kind, self.ty().map(|bound| self.alloc(bound))?)),
            None => None,
        };
        Ok(TypeRef { span: self.since(start), kind: TypeRefKind::Wildcard(bound) })
    }

    pub(super) fn bound_keyword(&mut self) -> Option<BoundKind> {
        if self.eat(Kind::Extends) {
            Some(BoundKind::Extends)
        } else {
            self.eat(Kind::Implements).then_some(BoundKind::Implements)
        }
    }

    /// `<X extends A & B, Y implements I>`, or nothing.
    pub(super) fn type_parameters(&mut self, generics: &mut PartialGenerics<'a>) -> Parse<()> {
        if !self.eat(Kind::Less) {
            return Ok(());
        }
        let mut parameters = List::new();
        let outcome = self.separated(Kind::Comma, |parser| {
            if parameters.len() == super::MAX_TYPE_PARAMETERS {
                return Err(parser.refuse(format!("this list has more than {} type parameters", parameters.len())));
            }
            parser.annotations()?;
            let ident = parser.ident()?;
            parameters.push(ident);
            if parser.at(Kind::Less) {
                return parser.parameter_kind(ident, &mut generics.conditions);
            }
            while let Some(kind) = parser.bound_keyword() {
                let subjects = parser.slice(&[parser.simple_type(ident)]);
                let bound = parser.ty()?;
                parser.further_bounds(Condition { subjects, kind, bound }, &mut generics.conditions)?;
            }
            Ok(())
        });
        // Kept even after an error, so that their uses resolve.
        generics.parameters = self.slice(&parameters);
        outcome?;
        self.close_list(Kind::Greater)
    }

    /// `where A extends B & C, D * E implements I`, or nothing.
    pub(super) fn where_clause(&mut self, conditions: &mut List<Condition<'a>>) -> Parse<()> {
        if self.eat(Kind::Where) {
            self.separated(Kind::Comma, |parser| {
                let first = parser.condition()?;
                parser.further_bounds(first, conditions)
            })?;
        }
        Ok(())
    }

    pub(super) fn condition(&mut self) -> Parse<Condition<'a>> {
        let subjects = self.separated(Kind::Star, Self::type_or_constructor)?;
        if self.is_query && subjects.len() == 1 && self.at_word("models") {
            self.advance();
            return match self.at(Kind::Less) {
                true => Ok(Condition { subjects, kind: BoundKind::Extends, bound: self.type_or_constructor()? }),
                false => Err(self.expected("a kind, like `<X> => Object`")),
            };
        }
        if subjects.len() > 1 && !self.at(Kind::Implements) {
            return Err(self.missing("`implements` after types joined by `*`"));
        }
        let Some(kind) = self.bound_keyword() else { return Err(self.missing("`extends` or `implements`")) };
        Ok(Condition { subjects, kind, bound: self.ty()? })
    }

    /// Adds `first`, and a condition like it for each `& Bound`.
    pub(super) fn further_bounds(&mut self, first: Condition<'a>, conditions: &mut List<Condition<'a>>) -> Parse<()> {
        conditions.push(first);
        while self.eat(Kind::And) {
            conditions.push(Condition { bound: self.ty()?, ..first });
        }
        Ok(())
    }

    pub(super) fn finish_generics(&self, generics: &PartialGenerics<'a>) -> Generics<'a> {
        Generics { parameters: generics.parameters, conditions: self.slice(&generics.conditions) }
    }

    /// `I<T> [A, B]`. The heads are empty if there are no brackets.
    pub(super) fn interface_with_heads(&mut self) -> Parse<InterfaceWithHeads<'a>> {
        if self.kind.primitive().is_some() {
            return Err(self.expected("an interface"));
        }
        Ok(InterfaceWithHeads { interface: self.element_type(false)?, heads: self.heads()? })
    }

    pub(super) fn heads(&mut self) -> Parse<&'a [TypeRef<'a>]> {
        let Some(heads) =
            self.after(Kind::OpenBracket, |parser| parser.separated(Kind::Comma, Self::type_or_constructor))?
        else {
            return Ok(&[]);
        };
        self.close_list(Kind::CloseBracket)?;
        Ok(heads)
    }

    pub(super) fn at_annotation(&self) -> bool {
        self.at(Kind::At) && self.peek(1) != Kind::Interface
    }

    /// Parses annotations and drops them.
    pub(super) fn annotations(&mut self) -> Parse<()> {
        while self.at_annotation() {
            self.annotation()?;
        }
        Ok(())
    }

    /// Gives the annotation's name.
    pub(super) fn annotation(&mut self) -> Parse<&'a [Ident]> {
        self.advance();
        let path = self.separated(Kind::Dot, Self::ident)?;
        if self.at(Kind::OpenParen) {
            self.parenthesized_list(|parser| {
                if parser.kind.is_name() && parser.peek(1) == Kind::Assign {
                    parser.move_to(parser.position + 2);
                }
                parser.element_value()
            })?;
        }
        Ok(path)
    }

    pub(super) fn element_value(&mut self) -> Parse<()> {
        match self.kind {
            Kind::At => self.nested(Nesting::Expression, Self::annotation).map(drop),
            Kind::OpenBrace => self.braced_list(Self::element_value).map(drop),
            _ => self.expression().map(drop),
        }
    }
}
