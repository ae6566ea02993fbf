//! Method calls: finding the candidates, and the kind of call that the chosen one makes.

use smallvec::SmallVec;

use super::checker::{Checker, Context, Enclosing};
use super::names::Qualifier;
use super::operand::Operand;
use super::overloads::{Applicable, Candidate, Form, Resolution};
use super::tree::{Call, CallKind, Expr, ExprKind};
use crate::finding::Code;
use crate::name::{Name, name};
use crate::program::Owner;
use crate::sources::Span;
use crate::syntax::ast::{self, Ident, Modifiers};
use crate::types::{BoundKind, ClassId, Constraint, Kind, Type, Types};

pub type Candidates<'a> = SmallVec<[Candidate<'a>; 4]>;

/// A call as it is written, before a method is chosen.
pub struct Request<'a> {
    pub cx: Context<'a>,
    pub span: Span,
    pub ident: Ident,
    pub explicit: Types,
    pub arguments: Vec<Operand<'a>>,
}

pub struct PendingCall<'a> {
    pub cx: Context<'a>,
    pub span: Span,
    pub chosen: Applicable<'a>,
    pub kind: CallKind<'a>,
    pub target: Option<Expr<'a>>,
    pub arguments: Vec<Operand<'a>>,
    /// The members of an anonymous class, and the type that it is written with.
    pub anonymous: Option<(&'a [ast::Member<'a>], Span)>,
}

/// How the type that is searched for a member was reached.
#[derive(Clone, Copy, PartialEq)]
pub enum Access {
    Value,
    Super,
    Type,
}

impl<'a> Checker<'a> {
    pub fn call(&mut self, cx: Context<'a>, call: &'a ast::Call<'a>, span: Span) -> Operand<'a> {
        let qualifier = call.target.map(|target| self.qualifier(cx, target));
        let explicit = self.type_arguments(cx, call.type_arguments);
        let request = Request { cx, span, ident: call.ident, explicit, arguments: self.operands(cx, call.arguments) };
        match (qualifier, call.specifier) {
            (Some(Qualifier::Value(receiver)), _) if cx.is_calculus() => self.calculus_call(request, receiver),
            (Some(Qualifier::Heads(written)), _) if cx.is_calculus() => self.calculus_static_call(request, written),
            (Some(Qualifier::Value(receiver)), None) => self.call_on(request, receiver),
            (Some(Qualifier::Value(receiver)), Some(specifier)) => self.specified_call(request, receiver, specifier),
            (None, Some(specifier)) => {
                let this = self.this(cx, None, call.ident.span);
                self.specified_call(request, this, specifier)
            }
            (None, None) => self.unqualified_call(request),
            (Some(Qualifier::Type(ty)), None) => self.java_call(request, ty, Access::Type, None),
            (Some(Qualifier::Super(this)), None) => self.java_call(request, this.ty, Access::Super, Some(this)),
            (Some(Qualifier::ParentImplementation(id, this)), None) => self.parent_call(request, id, this),
            (Some(Qualifier::Heads(constraint)), None) => self.static_interface_call(request, constraint),
            (Some(Qualifier::Package(name, span)), _) => {
                self.unknown_variable(cx, Ident { name, span });
                self.abandon(request)
            }
            (Some(_), Some(specifier)) => {
                self.error(
                    cx,
                    specifier.span,
                    Code::Misplaced,
                    "only a call on a value can name its interface with `::`".into(),
                );
                self.abandon(request)
            }
        }
    }

    /// Gives up a call that has been reported.
    pub fn abandon(&mut self, request: Request<'a>) -> Operand<'a> {
        self.discard(request.cx, request.arguments);
        Operand::Done(Expr::error(request.span))
    }

    /// The class types whose members a value of this type has, captured.
    pub fn member_sources(&mut self, cx: Context<'a>, ty: Type) -> SmallVec<[Type; 2]> {
        let object = matches!(ty.kind(), Kind::Array(_)).then(|| self.program.object());
        let bounds = object.into_iter().chain(cx.env.upper_bounds(ty)).filter(|bound| bound.class().is_some());
        bounds.map(|bound| self.capture(bound)).collect()
    }

    /// The methods that Java's rules find, accessible or not.
    pub fn java_methods(&mut self, cx: Context<'a>, ty: Type, name: Name) -> Candidates<'a> {
        let mut found = Candidates::new();
        for source in self.member_sources(cx, ty) {
            let members = source.class().map_or(&[][..], |class| self.lookups.methods_named(class, name));
            for &(method, owner) in members.iter().filter(|member| !self.lookups.is_generalized(member.0)) {
                let owner = if method.is_static() { None } else { Some(self.tables.instantiate(source, owner)) };
                let form =
                    if owner.is_some_and(|owner| self.program.is_raw(owner)) { Form::Erased } else { Form::Java };
                found.push(Candidate { method, outer: owner.map_or(Types::EMPTY, Type::arguments), form });
            }
        }
        found
    }

    /// Java's access rules for a member of `owner`, reached through `receiver`.
    pub fn can_use(
        &self,
        cx: Context<'a>,
        owner: ClassId,
        modifiers: Modifiers,
        receiver: Type,
        access: Access,
    ) -> bool {
        if modifiers.contains(Modifiers::PUBLIC) {
            true
        } else if !self.program.can_access(cx.scope, owner, modifiers) {
            false
        } else if modifiers.contains(Modifiers::PRIVATE) {
            cx.env.upper_bounds(receiver).any(|bound| bound.class() == Some(owner))
        } else if self.program.class(owner).package == cx.scope.unit.package
            || modifiers.contains(Modifiers::STATIC)
            || access == Access::Super
        {
            true
        } else {
            let mut heirs = cx.scope.enclosing_classes().filter(|&class| self.tables.inherits(class, owner));
            heirs.any(|heir| cx.env.supertypes_at(receiver, heir).next().is_some())
        }
    }

    pub fn accessible(
        &self,
        cx: Context<'a>,
        candidates: &[Candidate<'a>],
        receiver: Type,
        access: Access,
    ) -> Candidates<'a> {
        let can_use = |found: &Candidate<'a>| {
            found.method.class().is_none_or(|owner| self.can_use(cx, owner, found.method.modifiers, receiver, access))
        };
        candidates.iter().copied().filter(can_use).collect()
    }

    pub fn call_on(&mut self, request: Request<'a>, receiver: Expr<'a>) -> Operand<'a> {
        let cx = request.cx;
        if let Some(accessor) = self.accessor_candidate(cx, request.ident.name, receiver.ty) {
            let resolution = self.resolve(cx, &[accessor], request.explicit, &request.arguments);
            return self.conclude_among(request, resolution, &[accessor], Some(receiver));
        }
        let is_array = |bound: &Type| matches!(bound.kind(), Kind::Array(_));
        if request.ident.name == name!("clone")
            && request.arguments.is_empty()
            && let Some(array) = cx.env.upper_bounds(receiver.ty).into_iter().find(is_array)
            && let Some(found) = self.java_methods(cx, array, request.ident.name).first()
        {
            let (type_arguments, throws) = (Types::EMPTY, Types::EMPTY);
            let call = Call {
                kind: CallKind::ArrayClone,
                method: found.method,
                target: Some(receiver),
                type_arguments,
                arguments: Vec::new(),
                throws,
            };
            return Operand::Done(Expr { ty: array, span: request.span, kind: ExprKind::Call(Box::new(call)) });
        }
        self.java_call(request, receiver.ty, Access::Value, Some(receiver))
    }

    /// Section 3.3: a call that Java can type is Java's. Only otherwise are interfaces searched.
    fn java_call(
        &mut self,
        mut request: Request<'a>,
        ty: Type,
        access: Access,
        target: Option<Expr<'a>>,
    ) -> Operand<'a> {
        let cx = request.cx;
        if ty.is_error() {
            return self.abandon(request);
        }
        let named = self.java_methods(cx, ty, request.ident.name);
        let accessible = self.accessible(cx, &named, ty, access);
        let resolution = self.resolve(cx, &accessible, request.explicit, &request.arguments);
        let mut retroactive = Default::default();
        if let (Resolution::Inapplicable, Access::Value) = (&resolution, access) {
            retroactive = self.retroactive_candidates(&mut request, ty, None);
            match self.resolve(cx, &retroactive.candidates, request.explicit, &request.arguments) {
                Resolution::Inapplicable => {}
                found => return self.conclude(request, found, access, target),
            }
        }
        if let Resolution::Inapplicable = resolution {
            self.report_uncallable(&request, ty, &named, &accessible, &retroactive);
            return self.abandon(request);
        }
        self.conclude(request, resolution, access, target)
    }

    fn unqualified_call(&mut self, request: Request<'a>) -> Operand<'a> {
        let (cx, Ident { name, span }) = (request.cx, request.ident);
        let enclosing = self.enclosing(cx);
        for &Enclosing { owner, this } in &enclosing {
            let this_value = this.map(|ty| Expr { ty, span, kind: ExprKind::This(owner) });
            if let Owner::Implementation(id) = owner {
                let own = self.implementation_methods(id, name);
                if !own.is_empty() {
                    let resolution = self.resolve(cx, &own, request.explicit, &request.arguments);
                    if !matches!(resolution, Resolution::Inapplicable) || this.is_none() {
                        return self.conclude_among(request, resolution, &own, this_value);
                    }
                }
            }
            let Some(ty) = this.or_else(|| self.static_view(owner)) else { continue };
            let found = self.java_methods(cx, ty, name);
            if found.iter().any(|found| {
                found.method.class().is_some_and(|class| self.is_inherited(ty, class, found.method.modifiers))
            }) {
                let access = if this.is_some() { Access::Value } else { Access::Type };
                return self.java_call(request, ty, access, this_value);
            }
        }
        let imported: Candidates<'a> = self
            .static_imports(cx, name)
            .into_iter()
            .flat_map(|class| {
                let found = self.java_methods(cx, Type::plain(class), name);
                self.accessible(cx, &found, Type::plain(class), Access::Type)
                    .into_iter()
                    .filter(|found| found.method.is_static())
            })
            .collect();
        if !imported.is_empty() {
            let resolution = self.resolve(cx, &imported, request.explicit, &request.arguments);
            return self.conclude_among(request, resolution, &imported, None);
        }
        let mut instances = enclosing
            .iter()
            .filter_map(|around| Some(Expr { ty: around.this?, span, kind: ExprKind::This(around.owner) }));
        let innermost = instances.clone().next();
        match instances.find(|this| self.has_retroactive_method(cx, this.ty, name)).or(innermost) {
            Some(this) => self.call_on(request, this),
            None => {
                let ty = enclosing
                    .first()
                    .and_then(|around| self.static_view(around.owner))
                    .unwrap_or_else(|| self.program.object());
                self.java_call(request, ty, Access::Type, None)
            }
        }
    }

    /// The type whose members are in scope in static code.
    pub fn static_view(&self, owner: Owner) -> Option<Type> {
        match owner {
            Owner::Class(class) => Some(self.program.own_type(class)),
            Owner::Implementation(id) => {
                Some(self.program.implementation(id).heads).filter(|heads| heads.len() == 1).map(|heads| heads[0])
            }
        }
    }

    /// Whether a member of `owner` is one of the subtype `ty` too.
    pub fn is_inherited(&self, ty: Type, owner: ClassId, modifiers: Modifiers) -> bool {
        let is_near = |class: ClassId| {
            !modifiers.contains(Modifiers::PRIVATE)
                && self.program.class(class).package == self.program.class(owner).package
        };
        modifiers.intersects(Modifiers::PUBLIC | Modifiers::PROTECTED)
            || ty.class().is_none_or(|class| class == owner || is_near(class))
    }

    /// `conclude`, with the report if none of the candidates applies.
    pub fn conclude_among(
        &mut self,
        request: Request<'a>,
        resolution: Resolution<'a>,
        candidates: &[Candidate<'a>],
        target: Option<Expr<'a>>,
    ) -> Operand<'a> {
        if let Resolution::Inapplicable = resolution {
            self.report_inapplicable(&request, candidates);
        }
        let access = if target.is_some() { Access::Value } else { Access::Type };
        self.conclude(request, resolution, access, target)
    }

    pub fn conclude(
        &mut self,
        request: Request<'a>,
        resolution: Resolution<'a>,
        access: Access,
        target: Option<Expr<'a>>,
    ) -> Operand<'a> {
        let Some(mut chosen) = self.chosen(&request, resolution) else { return self.abandon(request) };
        let (cx, method) = (request.cx, chosen.candidate.method);
        let receiver = target.as_ref().map(|target| target.ty);
        let is_interfaces = method.class().is_some_and(|owner| self.program.class(owner).is_interface());
        let problem = match access {
            Access::Type if !method.is_static() => Some("needs an instance, and there is none here"),
            Access::Super if method.is_abstract() => Some("is abstract, so `super` cannot call it"),
            Access::Value
                if method.is_static()
                    && is_interfaces
                    && !method.is_abstract()
                    && target.as_ref().is_some_and(|value| value.span != request.ident.span) =>
            {
                Some("is static, so the call must name the interface")
            }
            _ => None,
        };
        if let Some(problem) = problem {
            self.error(
                cx,
                request.ident.span,
                Code::Misplaced,
                format!("`{}` {problem}", self.program.show_member(&method)),
            );
        }
        let kind = match chosen.candidate.form {
            Form::Interface(constraint) => CallKind::Interface(constraint),
            Form::Implementation(id, arguments) => CallKind::Implementation(id, arguments),
            Form::Accessor(accessor) => CallKind::Accessor(accessor),
            _ if method.is_static() => CallKind::Static,
            _ if access == Access::Super => CallKind::Super,
            _ => receiver
                .filter(|_| is_interfaces)
                .and_then(|ty| assumption_for(cx, ty, method.class()?))
                .map_or(CallKind::Virtual, CallKind::Interface),
        };
        chosen.result = receiver.and_then(|ty| self.class_object_type(cx, method, ty)).unwrap_or(chosen.result);
        let target = target.filter(|value| !method.is_static() || !matches!(value.kind, ExprKind::This(_)));
        self.pend(PendingCall {
            cx,
            span: request.span,
            chosen,
            kind,
            target,
            arguments: request.arguments,
            anonymous: None,
        })
    }

    /// The type of `getClass()` follows that of its receiver.
    pub fn class_object_type(
        &self,
        cx: Context<'a>,
        method: crate::program::MethodRef<'a>,
        receiver: Type,
    ) -> Option<Type> {
        let class =
            method.result.class().filter(|_| method.name == name!("getClass") && method.parameters.is_empty())?;
        let bound = Some(self.erasure(cx.env, receiver)).filter(|&bound| bound != self.program.object());
        Some(Type::class_type(
            class,
            Types::one(Type::new(Kind::Wildcard(bound.map(|bound| (BoundKind::Extends, bound))))),
        ))
    }
}

/// The assumption by which a variable or capture has a method of the interface, if it has it by one.
fn assumption_for(cx: Context<'_>, receiver: Type, interface: ClassId) -> Option<Constraint> {
    if receiver.class().is_some() {
        return None;
    }
    let mut assumed = cx.env.assumed_above(Types::one(receiver)).map(|(constraint, _)| constraint);
    assumed.find(|c| {
        c.is_implements() && c.bound.class() == Some(interface) && cx.env.upper_bounds(receiver).contains(&c.subject())
    })
}
