//! Method references (JLS 15.13). In the typed tree each is a lambda that makes the call.

use super::calls::{Access, Candidates, Request};
use super::checker::{Checker, Context};
use super::creation::Creation;
use super::inference::Inference;
use super::names::Qualifier;
use super::operand::{Mode, Operand};
use super::overloads::{Candidate, Form, Resolution};
use super::retroactive::Retroactive;
use super::tree::{Expr, ExprKind, Lambda, Stmt, StmtKind};
use crate::facts::Signature;
use crate::finding::Code;
use crate::name::name;
use crate::sources::Span;
use crate::syntax::ast::{self, Ident, Modifiers};
use crate::types::{Kind, Primitive, Type, Types};

#[derive(Clone, Copy)]
pub struct Reference<'a> {
    cx: Context<'a>,
    pub span: Span,
    /// Of the value before `::`, or the type that stands there.
    ty: Type,
    access: Access,
    /// `<init>` for `::new`.
    ident: Ident,
    explicit: Types,
    /// The one method that it can mean, whatever its target.
    pub exact: Option<Candidate<'a>>,
}

pub struct PendingReference<'a> {
    pub reference: Reference<'a>,
    receiver: Option<Expr<'a>>,
}

/// The method that a reference means for some parameter types.
struct Meaning<'a> {
    resolution: Resolution<'a>,
    /// The first parameter is the receiver.
    is_unbound: bool,
}

impl Reference<'_> {
    fn is_creation(self) -> bool {
        self.ident.name == name!("<init>")
    }

    fn creates_array(self) -> bool {
        self.is_creation() && matches!(self.ty.kind(), Kind::Array(_))
    }
}

impl<'a> Checker<'a> {
    pub fn reference(&mut self, cx: Context<'a>, written: &'a ast::MethodRef<'a>, span: Span) -> Operand<'a> {
        let (ty, access, receiver) = match self.qualifier(cx, &written.target) {
            Qualifier::Type(ty) => (ty, Access::Type, None),
            Qualifier::Value(value) if written.ident.is_some() || value.ty.is_error() => {
                (value.ty, Access::Value, Some(value))
            }
            Qualifier::Super(this) if written.ident.is_some() => (this.ty, Access::Super, Some(this)),
            Qualifier::Package(name, span) => return Operand::Done(self.unknown_variable(cx, Ident { name, span })),
            _ => {
                return Operand::Done(self.error(
                    cx,
                    span,
                    Code::Misplaced,
                    "this cannot stand before `::`; write a lambda".into(),
                ));
            }
        };
        let ident = written.ident.unwrap_or(Ident { name: name!("<init>"), span });
        let mut reference = Reference {
            cx,
            span,
            ty,
            access,
            ident,
            explicit: self.type_arguments(cx, written.type_arguments),
            exact: None,
        };
        if ty.is_error()
            || (reference.is_creation()
                && !reference.creates_array()
                && self.instantiable(cx, ty, false, span).is_none())
        {
            return Operand::Done(Expr::error(span));
        }
        if reference.creates_array() {
            self.require_reifiable(cx, ty, span);
        }
        let is_raw = access == Access::Type && self.program.is_raw(ty);
        if let [only] = self.referable(reference, ty)[..] {
            let is_open =
                self.open_parameters(only).len() > reference.explicit.len() || only.method.is(Modifiers::VARARGS);
            reference.exact = (!is_open && !is_raw).then_some(only);
        }
        Operand::Reference(Box::new(PendingReference { reference, receiver }))
    }

    /// Java's accessible methods or constructors of that name in `ty`.
    fn referable(&mut self, reference: Reference<'a>, ty: Type) -> Candidates<'a> {
        let cx = reference.cx;
        if reference.is_creation() {
            let diamond =
                ty.class().filter(|_| self.program.is_raw(ty)).and_then(|class| self.diamond_prefix(cx, class, None));
            return self.accessible_constructors(cx, &self.constructors(ty, diamond), false);
        }
        let all = self.java_methods(cx, ty, reference.ident.name);
        if matches!(ty.kind(), Kind::Array(_)) { all } else { self.accessible(cx, &all, ty, reference.access) }
    }

    pub fn reference_has_arity(&mut self, reference: Reference<'a>, arity: usize) -> bool {
        let all = self.referable(reference, reference.ty);
        let takes = |found: &Candidate<'a>, count: usize| found.takes(count, false) || found.takes(count, true);
        let fits = |found: &Candidate<'a>| match reference.access == Access::Type
            && !reference.is_creation()
            && !found.method.is_static()
        {
            true => arity > 0 && takes(found, arity - 1),
            false => takes(found, arity),
        };
        // Without any such method, finishing finds a retroactive one, or says what is wrong.
        if reference.creates_array() { arity == 1 } else { all.is_empty() || all.iter().any(fits) }
    }

    fn request(&self, reference: Reference<'a>, arguments: Vec<Expr<'a>>) -> Request<'a> {
        let Reference { cx, span, ident, explicit, .. } = reference;
        Request { cx, span, ident, explicit, arguments: arguments.into_iter().map(Operand::Done).collect() }
    }

    fn search(
        &mut self,
        reference: Reference<'a>,
        ty: Type,
        parameters: &[Type],
        is_for_value: bool,
    ) -> Resolution<'a> {
        let placeholders = parameters.iter().map(|&ty| Expr { ty, ..Expr::error(reference.span) }).collect();
        let (cx, mut request) = (reference.cx, self.request(reference, placeholders));
        let candidates = self.referable(reference, ty);
        match self.resolve(cx, &candidates, reference.explicit, &request.arguments) {
            Resolution::Inapplicable if is_for_value => {
                let found = self.retroactive_candidates(&mut request, ty, None);
                self.resolve(cx, &found.candidates, reference.explicit, &request.arguments)
            }
            resolution => resolution,
        }
    }

    fn meaning(&mut self, reference: Reference<'a>, parameters: Types) -> Meaning<'a> {
        let (env, ty) = (reference.cx.env, reference.ty);
        let direct = self.search(reference, ty, &parameters, reference.access == Access::Value);
        let receiver = parameters.first().filter(|&&first| {
            reference.access == Access::Type
                && !reference.is_creation()
                && first.is_reference()
                && env.is_subtype_unchecked(first, ty)
        });
        let Some(&receiver) = receiver else { return Meaning { resolution: direct, is_unbound: false } };
        // A raw type takes its arguments from the receiver.
        let captured = self.capture(receiver);
        let searched = ty
            .class()
            .filter(|_| self.program.is_raw(ty))
            .and_then(|class| env.supertypes_at(captured, class).next())
            .unwrap_or(ty);
        let unbound = self.search(reference, searched, &parameters[1..], true);
        let static_one = |resolution: &Resolution<'a>, wanted: bool| match resolution {
            Resolution::Found(found) => Some(found.candidate).filter(|found| found.method.is_static() == wanted),
            _ => None,
        };
        match (static_one(&direct, true), static_one(&unbound, false)) {
            (Some(first), Some(second)) => {
                Meaning { resolution: Resolution::Ambiguous(first, second), is_unbound: false }
            }
            (None, Some(_)) => Meaning { resolution: unbound, is_unbound: true },
            _ if matches!(direct, Resolution::Inapplicable) && matches!(unbound, Resolution::Ambiguous(..)) => {
                Meaning { resolution: unbound, is_unbound: true }
            }
            _ => Meaning { resolution: direct, is_unbound: false },
        }
    }

    /// The result of the method, where Java gives it a type of its own.
    fn special_result(&self, reference: Reference<'a>, candidate: Candidate<'a>, receiver: Type) -> Option<Type> {
        match reference.ident.name {
            _ if reference.is_creation() => (!matches!(candidate.form, Form::Diamond(_))).then_some(reference.ty),
            name if name == name!("clone") && matches!(reference.ty.kind(), Kind::Array(_)) => Some(reference.ty),
            _ => self.class_object_type(reference.cx, candidate.method, receiver),
        }
    }

    pub fn constrain_reference(
        &mut self,
        inference: &mut Inference<'a>,
        reference: Reference<'a>,
        wanted: Signature<'a>,
    ) -> bool {
        let is_void = wanted.result == self.lookups.void;
        if reference.creates_array() {
            return is_void || self.type_fits(inference, reference.ty, wanted.result, Mode::Loose);
        }
        let (result, throws) = match reference.exact {
            Some(exact) => {
                let own = self.instance(
                    exact,
                    if self.open_parameters(exact).is_empty() { Types::EMPTY } else { reference.explicit },
                );
                let (receiver, rest) =
                    wanted.parameters.split_at(wanted.parameters.len().saturating_sub(own.parameters.len()));
                let mut pairs = rest.iter().zip(own.parameters);
                if !receiver.iter().all(|&first| inference.below(first, reference.ty))
                    || !pairs.all(|(&given, taken)| self.parameter_fits(inference, given, taken))
                {
                    return false;
                }
                (self.special_result(reference, exact, reference.ty).unwrap_or(own.result), own.throws)
            }
            None => {
                let Meaning { resolution: Resolution::Found(found), is_unbound } =
                    self.meaning(reference, wanted.parameters)
                else {
                    return wanted.parameters.any(Type::has_errors);
                };
                inference.absorb(&found.inference);
                let receiver = if is_unbound { wanted.parameters[0] } else { reference.ty };
                let result = if found.is_unchecked {
                    self.program.descriptor(found.candidate.method).result
                } else {
                    found.result
                };
                let special = self
                    .special_result(reference, found.candidate, receiver)
                    .or((found.is_unchecked && reference.is_creation()).then_some(reference.ty));
                (special.unwrap_or(result), found.signature.throws)
            }
        };
        let thrown: Vec<Type> = throws.into_iter().filter(|ty| !ty.has_unknowns()).collect();
        (is_void || (result != self.lookups.void && self.result_fits(inference, result, wanted.result)))
            && (!wanted.throws.any(Type::has_unknowns) || self.constrain_thrown(inference, &thrown, wanted.throws))
    }

    /// A variable that is already bounded by a box is unboxed and widened, rather than made the parameter's own box.
    fn parameter_fits(&mut self, inference: &mut Inference<'a>, given: Type, taken: Type) -> bool {
        if taken.is_reference() {
            self.type_fits(inference, given, taken, Mode::Loose)
        } else {
            self.result_fits(inference, given, taken)
        }
    }

    pub fn finish_reference(
        &mut self,
        pending: PendingReference<'a>,
        target: Type,
        solved: Option<&Inference<'a>>,
    ) -> Expr<'a> {
        let PendingReference { mut reference, receiver } = pending;
        let span = reference.span;
        let Some((ground, signature)) =
            self.function_type(reference.cx.env, target, None).filter(|_| !target.has_errors())
        else {
            if target.has_errors() || self.tables.has_uncertain_class(target) {
                return Expr::error(span);
            }
            let message =
                format!("a method reference cannot be a {}: it is not a functional interface", self.quote(target));
            return self.error(reference.cx, span, Code::TypeMismatch, message);
        };
        reference.cx.env = reference.cx.env.with(signature.conditions);
        let cx = reference.cx;
        let parameters: Vec<_> = signature.parameters.into_iter().map(|ty| self.hidden_local(ty, span)).collect();
        let arguments = parameters.iter().map(|&id| self.read_local(id, span)).collect();
        let (bound, receiver) = match receiver {
            Some(value) if reference.access == Access::Value => {
                let id = self.hidden_local(value.ty, span);
                (Some((id, value)), Some(self.read_local(id, span)))
            }
            receiver => (None, receiver),
        };
        let is_approximate = solved.is_some_and(|solved| solved.is_approximate);
        let reported = self.findings.len();
        let call = self.referenced_call(reference, signature.parameters, receiver, arguments);
        let kind = match signature.result == self.lookups.void {
            true => StmtKind::Expr(self.finish_alone(cx, call)),
            false => StmtKind::Return(Some(self.finish(cx, call, signature.result, solved))),
        };
        if is_approximate && self.findings.len() > reported {
            self.findings.truncate(reported);
            return self.give_up(cx, span, "a method reference has a target with recursive bounds");
        }
        let Signature { method, result, throws, .. } = signature;
        let lambda = Lambda { method, bound, parameters, body: Stmt { span, kind }, result, throws };
        Expr { ty: ground, span, kind: ExprKind::Lambda(Box::new(lambda)) }
    }

    fn referenced_call(
        &mut self,
        reference: Reference<'a>,
        parameters: Types,
        receiver: Option<Expr<'a>>,
        mut arguments: Vec<Expr<'a>>,
    ) -> Operand<'a> {
        let Reference { cx, span, ty, .. } = reference;
        if reference.creates_array() && arguments.len() == 1 {
            let lengths = arguments
                .into_iter()
                .map(|length| self.assign(cx, length, self.lookups.primitive(Primitive::Int)))
                .collect();
            return Operand::Done(Expr { ty, span, kind: ExprKind::NewArray(lengths) });
        } else if let Some(class) = ty.class().filter(|_| reference.is_creation()) {
            let outer = self.outer_instance(cx, class, span);
            let diamond = self.program.is_raw(ty).then(|| self.diamond_prefix(cx, class, outer.as_ref())).flatten();
            let request = Request {
                ident: Ident { name: self.program.class(class).name, span },
                ..self.request(reference, arguments)
            };
            return self.construct(request, Creation { diamond, outer, ..Creation::of(ty) });
        }
        let Meaning { resolution, is_unbound } = self.meaning(reference, parameters);
        let receiver = if is_unbound { Some(arguments.remove(0)) } else { receiver };
        let request = self.request(reference, arguments);
        let is_static = matches!(&resolution, Resolution::Found(found) if found.candidate.method.is_static());
        match (resolution, receiver) {
            (_, Some(array)) if matches!(ty.kind(), Kind::Array(_)) => self.call_on(request, array),
            (Resolution::Inapplicable, _) => {
                let named = self.java_methods(cx, ty, reference.ident.name);
                let accessible = self.accessible(cx, &named, ty, reference.access);
                let given = parameters.into_iter().skip(usize::from(reference.access == Access::Type));
                let mut on_value = self.request(reference, given.map(|ty| Expr { ty, ..Expr::error(span) }).collect());
                let unmet = self.retroactive_candidates(&mut on_value, ty, None).unmet;
                self.report_uncallable(&request, ty, &named, &accessible, &Retroactive { unmet, ..Default::default() });
                self.abandon(request)
            }
            (_, Some(_)) if is_static => Operand::Done(self.error(
                cx,
                span,
                Code::Misplaced,
                format!("`{}` is static, so a type must stand before `::`", reference.ident.name),
            )),
            (resolution, receiver) => {
                self.conclude(request, resolution, if is_unbound { Access::Value } else { reference.access }, receiver)
            }
        }
    }
}
