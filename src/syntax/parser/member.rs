//! The bodies of types and implementations: fields, methods, receiver blocks and enum constants.

use super::declaration::Prefix;
use super::types::PartialGenerics;
use super::{Kind, List, Nesting, Parse, Parser};
use crate::name::Name;
use crate::syntax::SyntaxError;
use crate::syntax::ast::{
    Block, ClassKind, EnumConstant, Expr, ExprKind, Ident, Member, MethodDecl, MethodKind, Modifiers, Parameter,
    Receiver, TypeRef, TypeRefKind, Variable,
};

/// What a list of members belongs to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Owner {
    Type(ClassKind, Name),
    Anonymous,
    Implementation,
    InterfaceReceiver,
    ImplementationReceiver,
}

impl Owner {
    fn holds_only_methods(self) -> bool {
        !matches!(self, Owner::Type(..) | Owner::Anonymous)
    }

    fn constructor_name(self) -> Option<Name> {
        match self {
            Owner::Type(ClassKind::Class | ClassKind::Enum | ClassKind::Record, name) => Some(name),
            _ => None,
        }
    }
}

impl<'a> Parser<'_, 'a> {
    /// The members after a `{`, and the `}`.
    pub(super) fn members(&mut self, owner: Owner, is_damaged: &mut bool) -> &'a [Member<'a>] {
        let mut members = List::new();
        loop {
            if self.runs_into_declaration(owner) {
                *is_damaged = true;
                break;
            }
            *is_damaged |= self.at(Kind::End);
            if self.closes_braces() {
                break;
            }
            let (first, faults) = (self.position, self.faults);
            if self.member(owner, &mut members, is_damaged).is_err() {
                *is_damaged = true;
                self.is_adrift |= self.lacks_open_brace();
                self.skip_rest(first);
            }
            // With a brace missing, a broken body may have swallowed members or shed them.
            if self.faults != faults && (self.lacks_close_brace() || self.lacks_open_brace()) {
                *is_damaged = true;
            }
        }
        self.slice(&members)
    }

    /// Whether a `}` was forgotten, and something that belongs further out begins here.
    fn runs_into_declaration(&mut self, owner: Owner) -> bool {
        let keyword = self.position + usize::from(self.kind.modifier().is_some());
        let is_in_receiver = matches!(owner, Owner::InterfaceReceiver | Owner::ImplementationReceiver);
        let belongs_outside = self.is_implementation(keyword)
            || owner.holds_only_methods() && self.is_type_declaration(keyword)
            || is_in_receiver && self.at_receiver_block();
        belongs_outside && self.assume_close_brace()
    }

    /// The body of an anonymous class or enum constant, if there is one.
    pub(super) fn anonymous_body(&mut self) -> Parse<Option<&'a [Member<'a>]>> {
        self.after(Kind::OpenBrace, |parser| {
            parser.nested(Nesting::Declaration, |parser| Ok(parser.members(Owner::Anonymous, &mut false)))
        })
    }

    fn member(&mut self, owner: Owner, members: &mut List<Member<'a>>, is_damaged: &mut bool) -> Parse<()> {
        if self.eat(Kind::Semicolon) {
            return Ok(());
        }
        if self.at_receiver_block() {
            members.push(self.receiver_block(owner, is_damaged)?);
            return Ok(());
        }
        let prefix = self.prefix()?;
        if self.is_implementation(self.position) {
            let error = SyntaxError::new(self.span(), "expected a member, found an implementation");
            return Err(self.report(error.with_help("move it to the top level of the file")));
        }
        let is_type = self.is_type_declaration(self.position);
        if owner.holds_only_methods() && (is_type || self.at(Kind::OpenBrace)) {
            return Err(self.expected("a method"));
        }
        if is_type {
            members.push(Member::Type(self.type_declaration(prefix)?));
        } else if self.at(Kind::OpenBrace) {
            let is_in_interface = matches!(owner, Owner::Type(ClassKind::Interface | ClassKind::Annotation, _));
            if is_in_interface || !Modifiers::STATIC.contains(prefix.modifiers) {
                return Err(self.expected("a field, method or type"));
            }
            members.push(Member::Initializer { is_static: !prefix.modifiers.is_empty(), body: self.body()? });
        } else {
            self.method_or_fields(owner, prefix, members)?;
        }
        Ok(())
    }

    fn receiver_block(&mut self, owner: Owner, is_damaged: &mut bool) -> Parse<Member<'a>> {
        let inner = match owner {
            Owner::Type(ClassKind::Interface, _) => Owner::InterfaceReceiver,
            Owner::Implementation => Owner::ImplementationReceiver,
            _ => {
                let message = "a `receiver` block must stand directly in an interface or implementation";
                return Err(self.report_at(self.span(), message));
            }
        };
        self.advance();
        let head = if inner == Owner::InterfaceReceiver {
            self.ident().map(|ident| self.simple_type(ident))?
        } else {
            self.ty()?
        };
        self.expect(Kind::OpenBrace)?;
        let methods = self.members(inner, is_damaged).iter().filter_map(|member| match *member {
            Member::Method(method) => Some(method),
            _ => None,
        });
        let methods = self.slice(&methods.collect::<List<_>>());
        Ok(Member::Receiver(self.alloc(Receiver { head, methods })))
    }

    fn method_or_fields(&mut self, owner: Owner, prefix: Prefix, members: &mut List<Member<'a>>) -> Parse<()> {
        let mut generics = PartialGenerics::default();
        self.type_parameters(&mut generics)?;
        self.annotations()?;
        if !self.kind.is_name() && self.kind.primitive().is_none() && !self.at(Kind::Void) {
            return Err(self.expected(if owner.holds_only_methods() { "a method" } else { "a field, method or type" }));
        }
        let kind = match self.peek(1) {
            Kind::OpenParen if self.kind.is_name() => MethodKind::Constructor,
            Kind::OpenBrace if matches!(owner, Owner::Type(ClassKind::Record, _)) => MethodKind::CompactConstructor,
            _ => MethodKind::Method,
        };
        let result = match kind {
            MethodKind::Method => self.type_or_void()?,
            _ => TypeRef { span: self.span(), kind: TypeRefKind::Void },
        };
        let ident = self.ident()?;
        if kind != MethodKind::Method && owner.constructor_name() != Some(ident.name) {
            let mut error = SyntaxError::new(ident.span, format!("expected a result type before `{}`", ident.name));
            error.help = owner.constructor_name().map(|class| format!("a constructor would be named `{class}`"));
            return Err(self.report(error));
        }
        let may_be_field = generics.parameters.is_empty() && !matches!(result.kind, TypeRefKind::Void);
        if may_be_field && !self.at(Kind::OpenParen) {
            if owner.holds_only_methods() {
                return Err(self.missing("`(`, since only methods can stand here"));
            }
            return self.fields(prefix.modifiers, result, ident, members);
        }
        let mut method = MethodDecl {
            header: prefix.start,
            modifiers: prefix.modifiers,
            kind,
            ident,
            generics: None,
            result,
            parameters: &[],
            throws: &[],
            body: None,
        };
        if kind != MethodKind::CompactConstructor {
            self.signature(&mut method, &mut generics)?;
        }
        if !generics.parameters.is_empty() || !generics.conditions.is_empty() {
            method.generics = Some(self.alloc(self.finish_generics(&generics)));
        }
        method.header = self.since(prefix.start);
        let body = self.method_body(owner, &method);
        method.body = body.as_ref().ok().copied().flatten();
        members.push(Member::Method(self.alloc(method)));
        body.map(drop)
    }

    fn signature(&mut self, method: &mut MethodDecl<'a>, generics: &mut PartialGenerics<'a>) -> Parse<()> {
        method.parameters = self.parameters(Self::ty)?;
        if let [fixed @ .., last] = method.parameters
            && last.modifiers.contains(Modifiers::VARARGS)
        {
            method.modifiers |= Modifiers::VARARGS;
            let mut parameters = List::from_slice(fixed);
            parameters.push(Parameter { modifiers: last.modifiers - Modifiers::VARARGS, ..*last });
            method.parameters = self.slice(&parameters);
        }
        if !matches!(method.result.kind, TypeRefKind::Void) {
            method.result = self.trailing_dimensions(method.result)?;
        }
        method.throws = self.after(Kind::Throws, Self::types)?.unwrap_or_default();
        self.where_clause(&mut generics.conditions)
    }

    fn method_body(&mut self, owner: Owner, method: &MethodDecl<'a>) -> Parse<Option<&'a Block<'a>>> {
        if matches!(owner, Owner::Type(ClassKind::Annotation, _)) && self.eat(Kind::Default) {
            self.element_value()?;
            return self.semicolon().map(|()| None);
        }
        if self.at(Kind::OpenBrace) || !self.at(Kind::Semicolon) && self.lacks_open_brace() {
            return self.body().map(Some);
        }
        let is_in_implementation = matches!(owner, Owner::Implementation | Owner::ImplementationReceiver);
        if is_in_implementation && !method.modifiers.intersects(Modifiers::ABSTRACT | Modifiers::NATIVE) {
            return Err(self.missing("the body of a method that is not `abstract`"));
        }
        if !self.at(Kind::Semicolon) {
            self.missing("`{` or `;`");
        }
        self.semicolon().map(|()| None)
    }

    fn body(&mut self) -> Parse<&'a Block<'a>> {
        let was_in_body = std::mem::replace(&mut self.is_in_body, true);
        self.bodies += u32::from(!was_in_body);
        let body = self.block();
        self.is_in_body = was_in_body;
        body
    }

    /// A list of typed parameters. One written with `...` has `VARARGS` among its modifiers.
    pub(super) fn parameters(&mut self, ty: fn(&mut Self) -> Parse<TypeRef<'a>>) -> Parse<&'a [Parameter<'a>]> {
        let mut parameters = List::new();
        self.parenthesized_list(|parser| {
            let mut modifiers = parser.variable_modifiers()?;
            let mut ty = ty(parser)?;
            parser.annotations()?;
            if parser.eat(Kind::Ellipsis) {
                modifiers |= Modifiers::VARARGS;
                ty = parser.measured(|parser| parser.array_of(ty))?;
            }
            if parameters.is_empty() && parser.eat_receiver_name() {
                return Ok(());
            }
            let ident = parser.ident()?;
            parameters.push(Parameter { modifiers, ty: parser.trailing_dimensions(ty)?, ident });
            if modifiers.contains(Modifiers::VARARGS) && parser.at(Kind::Comma) {
                parser.report_at(ty.span, "only the last parameter can be written with `...`");
            }
            Ok(())
        })?;
        Ok(self.slice(&parameters))
    }

    /// `this` or `Outer.this`, in the place of a parameter's name.
    fn eat_receiver_name(&mut self) -> bool {
        if self.kind.is_name() && self.peek(1) == Kind::Dot && self.peek(2) == Kind::This {
            self.move_to(self.position + 2);
        }
        self.eat(Kind::This)
    }

    fn fields(
        &mut self,
        modifiers: Modifiers,
        element: TypeRef<'a>,
        mut ident: Ident,
        members: &mut List<Member<'a>>,
    ) -> Parse<()> {
        loop {
            let ty = self.trailing_dimensions(element)?;
            let parsed = self.after(Kind::Assign, Self::initializer);
            let value = parsed.as_ref().map_or(Some(Expr { span: ident.span, kind: ExprKind::Error }), |value| *value);
            let initializer = value.map(|value| self.alloc(value));
            members.push(Member::Field(self.alloc(Variable { modifiers, ty, ident, initializer })));
            parsed?;
            if !self.eat(Kind::Comma) {
                return self.semicolon();
            }
            ident = self.ident()?;
        }
    }

    /// The constants that open an enum's body. The `;` or `}` after them is left.
    pub(super) fn enum_constants(&mut self, is_damaged: &mut bool) -> &'a [EnumConstant<'a>] {
        let first = self.position;
        let mut constants = List::new();
        if self.push_enum_constants(&mut constants).is_err() {
            *is_damaged = true;
            if !self.at_member() {
                self.skip_rest(first);
            }
        }
        self.slice(&constants)
    }

    fn push_enum_constants(&mut self, constants: &mut List<EnumConstant<'a>>) -> Parse<()> {
        let at_end = |parser: &Self| matches!(parser.kind, Kind::Semicolon | Kind::CloseBrace);
        let mut expects_constant = !self.eat(Kind::Comma);
        while !at_end(self) {
            if !expects_constant {
                return Err(self.missing("`,`, `;` or `}`"));
            }
            self.annotations()?;
            let ident = self.ident()?;
            let arguments = if self.at(Kind::OpenParen) { self.arguments()? } else { &[] };
            constants.push(EnumConstant { ident, arguments, body: self.anonymous_body()? });
            expects_constant = self.eat(Kind::Comma);
        }
        Ok(())
    }
}
