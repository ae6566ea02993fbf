//! Expressions whose type depends on their target (JLS 15.2), between being read and being finished.
//!
//! An operand is checked as far as it can be without a target, may then be tried against many, and is finished
//! once. No part of a body is checked twice, so nested overloads cost no more than their number.

use super::calls::PendingCall;
use super::checker::{Checker, Context};
use super::inference::Inference;
use super::lattice::least_upper_bound;
use super::references::{PendingReference, Reference};
use super::tree::{Expr, ExprKind, StmtKind, Switch};
use crate::finding::Code;
use crate::sources::Span;
use crate::syntax::ast;
use crate::types::{Kind, Type};

pub enum Operand<'a> {
    Done(Expr<'a>),
    /// A call or creation whose result mentions type arguments that are still to be inferred.
    Call(Box<PendingCall<'a>>),
    /// An index into the checker's lambdas.
    Lambda(usize),
    Reference(Box<PendingReference<'a>>),
    Choice(Box<Choice<'a>>),
}

/// A conditional or switch expression.
pub struct Choice<'a> {
    pub span: Span,
    pub form: ChoiceForm<'a>,
    pub results: Vec<Operand<'a>>,
}

pub enum ChoiceForm<'a> {
    Conditional(Expr<'a>),
    /// Each `Yield` in it stands for the next of the results.
    Switch(Switch<'a>),
}

#[derive(Clone, Copy)]
pub enum Function<'a> {
    Lambda(usize),
    Reference(Reference<'a>),
}

#[derive(Clone, Copy)]
pub struct Deferred<'a> {
    pub function: Function<'a>,
    pub target: Type,
}

/// Which conversions may be used.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Mode {
    Strict,
    Loose,
    Assignment,
}

impl<'a> Operand<'a> {
    pub fn known_type(&self) -> Option<Type> {
        if let Operand::Done(done) = self { Some(done.ty) } else { None }
    }

    pub fn function(&self) -> Option<Function<'a>> {
        match self {
            Operand::Lambda(lambda) => Some(Function::Lambda(*lambda)),
            Operand::Reference(pending) => Some(Function::Reference(pending.reference)),
            _ => None,
        }
    }

    pub fn has_errors(&self) -> bool {
        match self {
            Operand::Done(done) => done.ty.has_errors(),
            Operand::Choice(choice) => choice.results.iter().any(Operand::has_errors),
            Operand::Call(call) => call.arguments.iter().any(Operand::has_errors),
            _ => false,
        }
    }
}

impl<'a> Checker<'a> {
    pub fn operand(&mut self, cx: Context<'a>, written: &'a ast::Expr<'a>) -> Operand<'a> {
        let span = written.span;
        match written.kind {
            ast::ExprKind::Parenthesized(inner) => self.operand(cx, inner),
            ast::ExprKind::Call(call) => self.call(cx, call, span),
            ast::ExprKind::New(new) => self.creation(cx, new, span),
            ast::ExprKind::Lambda(lambda) => self.lambda(cx, lambda, span),
            ast::ExprKind::MethodRef(reference) => self.reference(cx, reference, span),
            ast::ExprKind::Conditional { condition, then, otherwise } => {
                self.conditional(cx, condition, [then, otherwise], span)
            }
            ast::ExprKind::Switch(switch) => self.switch_expression(cx, switch, span),
            _ => Operand::Done(self.standalone(cx, written)),
        }
    }

    pub fn operands(&mut self, cx: Context<'a>, written: &'a [ast::Expr<'a>]) -> Vec<Operand<'a>> {
        written.iter().map(|argument| self.operand(cx, argument)).collect()
    }

    /// An expression without a target; it may be `void`.
    pub fn expression(&mut self, cx: Context<'a>, written: &'a ast::Expr<'a>) -> Expr<'a> {
        let operand = self.operand(cx, written);
        self.finish_alone(cx, operand)
    }

    pub fn value(&mut self, cx: Context<'a>, written: &'a ast::Expr<'a>) -> Expr<'a> {
        let value = self.expression(cx, written);
        self.require_value(cx, value)
    }

    pub fn require_value(&mut self, cx: Context<'a>, value: Expr<'a>) -> Expr<'a> {
        if value.ty != self.lookups.void {
            return value;
        }
        self.error(cx, value.span, Code::TypeMismatch, "expected a value, found `void`".into());
        Expr { ty: Type::error(), ..value }
    }

    pub fn value_as(&mut self, cx: Context<'a>, written: &'a ast::Expr<'a>, target: Type) -> Expr<'a> {
        if let ast::ExprKind::ArrayLiteral(elements) = written.kind {
            return self.array_literal(cx, elements, target, written.span);
        }
        let operand = self.operand(cx, written);
        self.finish(cx, operand, target, None)
    }

    pub fn span_of(&self, operand: &Operand<'a>) -> Span {
        match operand {
            Operand::Done(done) => done.span,
            Operand::Call(call) => call.span,
            Operand::Lambda(lambda) => self.lambdas[*lambda].span,
            Operand::Reference(pending) => pending.reference.span,
            Operand::Choice(choice) => choice.span,
        }
    }

    /// For messages.
    pub fn describe(&self, operand: &Operand<'a>) -> String {
        match operand {
            Operand::Done(done) => self.program.show(done.ty),
            Operand::Call(call) => self.program.show(self.tentative_result(call)),
            Operand::Lambda(_) => "a lambda".to_owned(),
            Operand::Reference(_) => "a method reference".to_owned(),
            Operand::Choice(choice) => itertools::Itertools::join(
                &mut choice.results.iter().take(3).map(|result| self.describe(result)),
                " or ",
            ),
        }
    }

    /// Whether the operand can have the target type, adding the bounds that this takes.
    pub fn fits(&mut self, inference: &mut Inference<'a>, operand: &Operand<'a>, target: Type, mode: Mode) -> bool {
        let target = inference.apply(target);
        match operand {
            _ if target.is_error() => true,
            Operand::Done(done) if mode == Mode::Assignment && !target.has_unknowns() => {
                self.is_assignable(inference.env, done, target)
            }
            Operand::Done(done) => self.type_fits(inference, done.ty, target, mode),
            Operand::Call(_) if mode == Mode::Strict && !target.is_reference() => false,
            // Against a proper type the inner call is inferred by itself, later.
            Operand::Call(call) if !target.has_unknowns() => {
                self.result_fits(&mut call.chosen.inference.clone(), call.chosen.result, target)
            }
            Operand::Call(call) => {
                inference.absorb(&call.chosen.inference);
                self.result_fits(inference, call.chosen.result, target)
            }
            Operand::Lambda(lambda) => self.function_fits(inference, Function::Lambda(*lambda), target),
            Operand::Reference(pending) => {
                self.function_fits(inference, Function::Reference(pending.reference), target)
            }
            Operand::Choice(choice) => choice.results.iter().all(|result| self.fits(inference, result, target, mode)),
        }
    }

    pub fn type_fits(&mut self, inference: &mut Inference<'a>, ty: Type, target: Type, mode: Mode) -> bool {
        let (ty, target) = (inference.apply(ty), inference.apply(target));
        if mode == Mode::Strict && ty.is_reference() != target.is_reference() && !ty.is_error() && !target.is_error() {
            false
        } else if !ty.has_unknowns() && !target.has_unknowns() {
            self.converts(inference.env, ty, target)
        } else {
            let ty = if ty.has_unknowns() { ty } else { self.capture(self.lookups.boxed(ty)) };
            inference.below(ty, self.lookups.boxed(target))
        }
    }

    /// JLS 18.5.2.1: the result of a generic call against its target.
    pub fn result_fits(&mut self, inference: &mut Inference<'a>, result: Type, target: Type) -> bool {
        let result = inference.apply(result);
        if let Some(variable) = inference.index(result) {
            let own = &inference.variables[variable];
            let (lower, upper) = (inference.proper(&own.lower), inference.proper(&own.upper));
            let needs_own_type = match target.kind() {
                Kind::Primitive(_) => {
                    lower.iter().chain(&upper).any(|&bound| self.primitive_of(inference.env, bound).is_some())
                }
                Kind::Class(_, arguments) if !arguments.is_empty() => lower.iter().any(|&bound| {
                    inference.needs_unchecked(bound, target)
                        || (!arguments.any(Type::is_wildcard) && bound.arguments().any(Type::is_wildcard))
                }),
                _ => false,
            };
            if needs_own_type && !inference.resolve_in(result) {
                return false;
            }
        }
        self.type_fits(inference, result, target, Mode::Loose)
    }

    /// Finishes the operand and converts it. `solved` is the inference that it may have been part of.
    pub fn finish(
        &mut self,
        cx: Context<'a>,
        operand: Operand<'a>,
        target: Type,
        solved: Option<&Inference<'a>>,
    ) -> Expr<'a> {
        let value = match operand {
            Operand::Done(done) => done,
            Operand::Call(call) => self.finish_call(*call, Some(target), solved),
            Operand::Lambda(lambda) => return self.finish_lambda(lambda, target, solved),
            Operand::Reference(pending) => return self.finish_reference(*pending, target, solved),
            Operand::Choice(choice) => {
                let Choice { span, form, results } = *choice;
                let results = results.into_iter().map(|result| self.finish(cx, result, target, solved)).collect();
                return assemble(span, form, results, target);
            }
        };
        self.assign_inferred(cx, value, target, solved)
    }

    /// Inference has checked the value against captures of its own, which a second look could not repeat.
    pub fn assign_inferred(
        &mut self,
        cx: Context<'a>,
        value: Expr<'a>,
        target: Type,
        solved: Option<&Inference<'a>>,
    ) -> Expr<'a> {
        let is_inexact = |solved: &Inference<'a>| {
            solved.is_approximate
                || (!solved.variables.is_empty()
                    && target.has_captures()
                    && (value.ty.has_wildcards() || value.ty.has_captures()))
        };
        match solved.is_some_and(is_inexact) && value.ty.is_reference() && target.is_reference() {
            true => value,
            false => self.assign(cx, value, target),
        }
    }

    pub fn finish_alone(&mut self, cx: Context<'a>, operand: Operand<'a>) -> Expr<'a> {
        match operand {
            Operand::Done(done) => done,
            Operand::Call(call) => self.finish_call(*call, None, None),
            Operand::Choice(choice) => {
                let Choice { span, form, results } = *choice;
                let finish = |result| {
                    let value = self.finish_alone(cx, result);
                    self.require_value(cx, value)
                };
                let results: Vec<_> = results.into_iter().map(finish).collect();
                self.join(cx, span, form, results)
            }
            function => {
                let message = format!("{} needs a functional interface as its target type", self.describe(&function));
                self.error(cx, self.span_of(&function), Code::TypeMismatch, message);
                self.finish(cx, function, Type::error(), None)
            }
        }
    }

    /// Gives a choice the type that its results have in common.
    pub fn join(&mut self, cx: Context<'a>, span: Span, form: ChoiceForm<'a>, results: Vec<Expr<'a>>) -> Expr<'a> {
        let ty = match results.first() {
            None => Type::error(),
            Some(first) if results.iter().all(|result| result.ty == first.ty) => first.ty,
            Some(_) => self.common_primitive(cx.env, &results).unwrap_or_else(|| {
                least_upper_bound(
                    cx.env,
                    &results.iter().map(|result| self.lookups.boxed(result.ty)).collect::<Vec<_>>(),
                )
            }),
        };
        let results = results.into_iter().map(|result| self.coerce(cx.env, result, ty)).collect();
        assemble(span, form, results, ty)
    }

    /// Finishes operands that have no use, so that the errors in them are still found.
    pub fn discard(&mut self, cx: Context<'a>, operands: Vec<Operand<'a>>) {
        for operand in operands {
            self.finish(cx, operand, Type::error(), None);
        }
    }
}

fn assemble<'a>(span: Span, form: ChoiceForm<'a>, results: Vec<Expr<'a>>, ty: Type) -> Expr<'a> {
    let mut results = results.into_iter();
    let mut next = || results.next().unwrap_or_else(|| Expr::error(span));
    let kind = match form {
        ChoiceForm::Conditional(condition) => {
            let (then, otherwise) = (next(), next());
            match (condition.constant(), then.constant().zip(otherwise.constant())) {
                (Some(truth), Some((yes, no))) if then.ty == ty && otherwise.ty == ty => ExprKind::Constant(
                    if *truth == super::constant::Constant::Boolean(true) { yes } else { no }.clone(),
                ),
                _ => ExprKind::Conditional {
                    condition: Box::new(condition),
                    then: Box::new(then),
                    otherwise: Box::new(otherwise),
                },
            }
        }
        ChoiceForm::Switch(mut switch) => {
            for statement in switch.cases.iter_mut().flat_map(|case| &mut case.body) {
                statement.walk_mut(&mut |inner| {
                    if let StmtKind::Yield(value) = &mut inner.kind {
                        *value = next();
                    }
                });
            }
            ExprKind::Switch(Box::new(switch))
        }
    };
    Expr { ty, span, kind }
}
