//! Finishes a call whose method is chosen: infers its type arguments against the target (JLS 18.5.2), converts the
//! arguments, and checks the method's conditions.

use super::calls::PendingCall;
use super::checker::Checker;
use super::inference::Inference;
use super::operand::Operand;
use super::overloads::{Applicable, Form, formal};
use super::tree::{Call, CallKind, Expr, ExprKind};
use crate::finding::Code;
use crate::types::{Kind, Type};

impl<'a> Checker<'a> {
    /// Finishes the call at once, unless its target could change its type.
    pub fn pend(&mut self, call: PendingCall<'a>) -> Operand<'a> {
        match call.chosen.result.has_unknowns() && !call.chosen.is_unchecked {
            true => Operand::Call(Box::new(call)),
            false => Operand::Done(self.finish_call(call, None, None)),
        }
    }

    /// The type that the call would have without a target, as far as that is known.
    pub fn tentative_result(&self, call: &PendingCall<'a>) -> Type {
        let mut inference = call.chosen.inference.clone();
        inference.resolve_all();
        inference.apply(call.chosen.signature.result)
    }

    pub fn finish_call(
        &mut self,
        mut call: PendingCall<'a>,
        target: Option<Type>,
        solved: Option<&Inference<'a>>,
    ) -> Expr<'a> {
        let (cx, span) = (call.cx, call.span);
        let mut own = std::mem::replace(&mut call.chosen.inference, Inference::new(cx.env));
        let is_part_of = |outer: &&Inference<'a>| {
            own.variables.first().is_some_and(|first| outer.index(Type::new(Kind::Unknown(first.id))).is_some())
        };
        if let Some(outer) = solved.filter(is_part_of) {
            return self.build_call(call, outer);
        } else if own.variables.is_empty() && own.deferred.is_empty() {
            return self.build_call(call, &own);
        }
        match target {
            Some(target) if target.is_error() => own.is_approximate = true,
            Some(target) => {
                // If the target does not fit, the call is typed without it, and the mismatch is reported as any other.
                let mut attempt = own.clone();
                if self.result_fits(&mut attempt, call.chosen.result, target) {
                    own = attempt;
                }
            }
            None => {}
        }
        let reported = self.findings.len();
        let functions_fit = self.settle_functions(&mut own);
        let is_solved = own.resolve_all();
        own.abandon();
        if own.is_exhausted() {
            self.give_up(cx, span, "inference of its type arguments does not settle");
            own.variables.iter_mut().for_each(|variable| variable.value = Some(Type::error()));
        }
        let (method, has_errors) = (call.chosen.candidate.method, call.arguments.iter().any(Operand::has_errors));
        let built = self.build_call(call, &own);
        let is_explained =
            self.findings.len() > reported || has_errors || own.is_exhausted() || target.is_some_and(Type::has_errors);
        let is_typed = functions_fit && is_solved;
        if !is_typed && !is_explained {
            let wanted = target.map_or(String::new(), |target| format!(" and the expected {}", self.quote(target)));
            let message =
                format!("no type arguments of `{}` fit its arguments{wanted}", self.program.show_member(&method));
            self.report(cx, span, Code::TypeMismatch, message, |finding| {
                let has_constructor = method.type_parameters.any(|own| !own.binders().is_empty());
                let help = has_constructor
                    .then(|| "write them: a constructor is inferred only from a type like `C<T>`".to_owned());
                crate::finding::Finding { help, ..finding.related(method.place, "declared here") }
            });
            return Expr { ty: Type::error(), ..built };
        }
        built
    }

    fn build_call(&mut self, call: PendingCall<'a>, solved: &Inference<'a>) -> Expr<'a> {
        let PendingCall { cx, span, chosen, mut kind, target, arguments, anonymous } = call;
        let Applicable { signature, is_variadic, is_unchecked, .. } = chosen;
        let apply = |ty: Type| solved.apply(ty);
        let parameters = signature.parameters.map(apply);
        let finish =
            |(index, argument)| self.finish(cx, argument, formal(parameters, index, is_variadic), Some(solved));
        let mut arguments: Vec<Expr<'a>> = arguments.into_iter().enumerate().map(finish).collect();
        if is_variadic {
            let rest = arguments.split_off(parameters.len() - 1);
            arguments.push(Expr { ty: parameters[parameters.len() - 1], span, kind: ExprKind::ArrayLiteral(rest) });
        }
        for condition in signature.conditions {
            // Inference has seen to the bounds that it was given, as far as Java's subtyping goes.
            let is_inferred = condition.as_subtyping().is_some() && condition.types().any(Type::has_unknowns);
            let is_retroactive = || condition.bound.class().is_some_and(|class| self.tables.family(class).is_some());
            if !is_inferred || (is_retroactive() && !solved.is_approximate) {
                self.require(cx, span, condition.map(apply), signature.method);
            }
        }
        let erase = |ty: Type| if is_unchecked { self.erasure(cx.env, apply(ty)) } else { apply(ty) };
        let is_creation = matches!(kind, CallKind::New(_)) && !matches!(chosen.candidate.form, Form::Diamond(_));
        let (mut ty, throws) =
            (if is_creation { chosen.result } else { erase(chosen.result) }, signature.throws.map(erase));
        ty = self.settled(cx, span, ty);
        parameters.into_iter().for_each(|parameter| _ = self.settled(cx, span, parameter));
        if let Some((members, written)) = anonymous.filter(|_| !ty.is_error()) {
            let (own, code) = self.anonymous_class(cx, ty, members, written);
            (ty, kind) = (own, CallKind::New(Some(code)));
        }
        let call = Call {
            kind,
            method: signature.method,
            target,
            type_arguments: signature.type_parameters.map(apply),
            arguments,
            throws,
        };
        Expr { ty, span, kind: ExprKind::Call(Box::new(call)) }
    }
}
