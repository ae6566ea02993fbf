//! Lambdas. A body is checked once, as soon as the types of its parameters are known; what it returns waits
//! for the target.

use super::checker::{Checker, Context, Link, Sink};
use super::flow;
use super::inference::Inference;
use super::operand::{Mode, Operand};
use super::shape;
use super::tree::{Expr, ExprKind, Lambda, LocalId, Stmt, StmtKind};
use crate::facts::Signature;
use crate::finding::Code;
use crate::sources::Span;
use crate::syntax::ast::{self, LambdaBody, TypeRefKind};
use crate::types::{Constraint, Type, Types};
use crate::wording::count;

pub struct PendingLambda<'a> {
    cx: Context<'a>,
    pub span: Span,
    written: &'a ast::Lambda<'a>,
    /// The parameters' types, if it writes them.
    pub declared: Option<Types>,
    can_be_void: bool,
    can_give_value: bool,
    checked: Option<CheckedBody<'a>>,
}

struct CheckedBody<'a> {
    parameters: Vec<LocalId>,
    /// Each `Return` in it stands for the next of the results. An expression as the body is the one result.
    block: Option<Stmt<'a>>,
    results: Vec<(Span, Option<Operand<'a>>)>,
}

impl<'a> PendingLambda<'a> {
    pub fn has_shape(&self, signature: Signature<'_>, void: Type) -> bool {
        signature.parameters.len() == self.written.parameters.len()
            && signature.type_parameters.is_empty()
            && if signature.result == void { self.can_be_void } else { self.can_give_value }
    }

    pub fn result_operands(&self) -> impl Iterator<Item = &Operand<'a>> {
        self.checked.iter().flat_map(|checked| &checked.results).filter_map(|result| result.1.as_ref())
    }
}

impl<'a> Checker<'a> {
    pub fn lambda(&mut self, cx: Context<'a>, written: &'a ast::Lambda<'a>, span: Span) -> Operand<'a> {
        let is_explicit =
            written.parameters.iter().all(|parameter| !matches!(parameter.ty.kind, TypeRefKind::Inferred));
        let declared = is_explicit
            .then(|| written.parameters.iter().map(|parameter| self.written_type(cx, &parameter.ty)).collect());
        let (can_be_void, can_give_value) = shape::lambda_shape(written.body);
        self.lambdas.push(PendingLambda { cx, span, written, declared, can_be_void, can_give_value, checked: None });
        let lambda = self.lambdas.len() - 1;
        if let Some(declared) = declared {
            let checked = self.take_body(lambda, declared);
            // Only the typed body shows that a loop's condition is constant, or that a switch covers all values.
            let never_ends = |block| checked.results.is_empty() && !flow::can_complete(block);
            self.lambdas[lambda].can_give_value |= checked.block.as_ref().is_some_and(never_ends);
            self.lambdas[lambda].checked = Some(checked);
        }
        Operand::Lambda(lambda)
    }

    /// The body may rely on the conditions of the method that it defines.
    fn assume_conditions(&mut self, lambda: usize, signature: Signature<'a>) {
        let env = &mut self.lambdas[lambda].cx.env;
        let is_new = |own: &Constraint| !own.types().any(Type::has_unknowns) && !env.constraints.contains(own);
        *env = env.with(signature.conditions.into_iter().filter(is_new).collect());
    }

    /// The checked body, which the caller puts back if it is needed again.
    fn take_body(&mut self, lambda: usize, types: Types) -> CheckedBody<'a> {
        if let Some(checked) = self.lambdas[lambda].checked.take() {
            return checked;
        }
        let PendingLambda { cx, written, .. } = self.lambdas[lambda];
        let mut cx = self.link(cx, Link::Barrier);
        let types = types.into_iter().chain(std::iter::repeat_with(Type::error));
        let parameters = written
            .parameters
            .iter()
            .zip(types)
            .map(|(own, ty)| self.declare(&mut cx, own.ident, ty, own.modifiers))
            .collect();
        match written.body {
            LambdaBody::Expr(value) => {
                CheckedBody { parameters, block: None, results: vec![(value.span, Some(self.operand(cx, value)))] }
            }
            LambdaBody::Block(block) => {
                self.sinks.push(Sink::Lambda(Vec::new()));
                let block = Some(self.block(cx, block));
                let results = if let Some(Sink::Lambda(results)) = self.sinks.pop() { results } else { Vec::new() };
                CheckedBody { parameters, block, results }
            }
        }
    }

    pub fn constrain_lambda(&mut self, inference: &mut Inference<'a>, lambda: usize, signature: Signature<'a>) -> bool {
        let declared = self.lambdas[lambda].declared;
        if !declared
            .unwrap_or_default()
            .into_iter()
            .zip(signature.parameters)
            .all(|(own, wanted)| inference.equal(own, wanted))
        {
            return false;
        }
        self.assume_conditions(lambda, signature);
        let checked = self.take_body(lambda, signature.parameters);
        let results = || checked.results.iter().filter_map(|result| result.1.as_ref());
        // An implicit lambda's results need no look here unless they tell of a variable: finishing checks them.
        let is_idle = signature.result == self.lookups.void || (declared.is_none() && !signature.result.has_unknowns());
        let mut fits =
            is_idle || results().all(|result| self.fits(inference, result, signature.result, Mode::Assignment));
        if fits && signature.throws.any(Type::has_unknowns) {
            let env = inference.env;
            let mut thrown = checked
                .block
                .as_ref()
                .map_or_else(Vec::new, |block| flow::thrown_by_statement(env, &self.locals, block));
            results().for_each(|result| self.thrown_by_operand(env, result, &mut thrown));
            fits = self.constrain_thrown(inference, &thrown, signature.throws);
        }
        self.lambdas[lambda].checked = Some(checked);
        fits
    }

    fn thrown_by_operand(&self, env: crate::solve::Env<'a>, operand: &Operand<'a>, thrown: &mut Vec<Type>) {
        match operand {
            Operand::Done(done) => thrown.extend(flow::thrown_by_expression(env, &self.locals, done)),
            Operand::Call(call) => {
                thrown.extend(
                    call.chosen
                        .signature
                        .throws
                        .map(|ty| call.chosen.inference.apply(ty))
                        .into_iter()
                        .filter(|ty| !ty.has_unknowns()),
                );
                thrown.extend(
                    call.target.iter().flat_map(|target| flow::thrown_by_expression(env, &self.locals, target)),
                );
                call.arguments.iter().for_each(|argument| self.thrown_by_operand(env, argument, thrown));
            }
            Operand::Choice(choice) => {
                choice.results.iter().for_each(|result| self.thrown_by_operand(env, result, thrown))
            }
            Operand::Lambda(_) | Operand::Reference(_) => {}
        }
    }

    /// JLS 18.2.5: what no proper type among `allowed` covers lies below the variables among them.
    pub fn constrain_thrown(&self, inference: &mut Inference<'a>, thrown: &[Type], allowed: Types) -> bool {
        let allowed = allowed.map(|ty| inference.apply(ty)).join(self.program.unchecked_exceptions());
        let env = inference.env;
        let uncovered = thrown.iter().filter(|&&ty| {
            !ty.has_errors() && !allowed.any(|above| !above.has_unknowns() && env.is_subtype(ty, above))
        });
        uncovered.copied().all(|ty| {
            allowed.into_iter().filter(|above| above.has_unknowns()).all(|variable| inference.subtype(ty, variable))
        })
    }

    pub fn finish_lambda(&mut self, lambda: usize, target: Type, solved: Option<&Inference<'a>>) -> Expr<'a> {
        let PendingLambda { cx, span, written, declared, .. } = self.lambdas[lambda];
        let function = self.function_type(cx.env, target, declared);
        let problem = match function {
            _ if target.has_errors() || self.tables.has_uncertain_class(target) => None,
            None => Some("it is not a functional interface".to_owned()),
            Some((ground, signature)) => self.lambda_misfit(lambda, ground, signature, target, solved),
        };
        let function = function
            .filter(|(_, signature)| problem.is_none() && signature.parameters.len() == written.parameters.len());
        if let Some(problem) = problem {
            self.error(
                cx,
                span,
                Code::TypeMismatch,
                format!("this lambda cannot be a {}: {problem}", self.quote(target)),
            );
        }
        if let Some((_, signature)) = function {
            self.assume_conditions(lambda, signature);
        }
        let cx = self.lambdas[lambda].cx;
        let checked = self.take_body(lambda, function.map_or(Types::EMPTY, |(_, signature)| signature.parameters));
        let Some((ground, signature)) = function else {
            self.discard(cx, checked.results.into_iter().filter_map(|result| result.1).collect());
            return Expr::error(span);
        };
        let (is_void, is_expression) = (signature.result == self.lookups.void, checked.block.is_none());
        let finish = |(span, result): (Span, Option<Operand<'a>>)| match result {
            Some(value) if is_void && is_expression => Some(self.finish_alone(cx, value)),
            result => self.returned(cx, span, result, signature.result, solved),
        };
        let mut results = checked.results.into_iter().map(finish).collect::<Vec<_>>().into_iter();
        let body = match checked.block {
            Some(mut block) => {
                block.walk_mut(&mut |inner| {
                    if let StmtKind::Return(value) = &mut inner.kind {
                        *value = results.next().flatten();
                    }
                });
                block
            }
            None => {
                let value = results.next().flatten().unwrap_or_else(|| Expr::error(span));
                Stmt {
                    span: value.span,
                    kind: if is_void { StmtKind::Expr(value) } else { StmtKind::Return(Some(value)) },
                }
            }
        };
        let Signature { method, result, throws, .. } = signature;
        let lambda = Lambda { method, bound: None, parameters: checked.parameters, body, result, throws };
        Expr { ty: ground, span, kind: ExprKind::Lambda(Box::new(lambda)) }
    }

    fn lambda_misfit(
        &self,
        lambda: usize,
        ground: Type,
        signature: Signature<'a>,
        target: Type,
        solved: Option<&Inference<'a>>,
    ) -> Option<String> {
        let PendingLambda { cx, written, declared, can_be_void, .. } = self.lambdas[lambda];
        let name = signature.method.name;
        let is_exact = !solved.is_some_and(|solved| solved.is_approximate);
        let differs = |declared: &Types| {
            !Signature { parameters: *declared, ..signature }.has_same_parameters(signature)
                || !cx.env.is_subtype(ground, target)
        };
        if signature.parameters.len() != written.parameters.len() {
            Some(format!(
                "`{name}` takes {}, not {}",
                count(signature.parameters.len(), "parameter"),
                written.parameters.len()
            ))
        } else if !signature.type_parameters.is_empty() {
            Some(format!("`{name}` is generic"))
        } else if let Some(declared) = declared.filter(|declared| is_exact && differs(declared)) {
            Some(format!("its parameters ({}) are not those of `{name}`", self.program.show_list(declared, ", ")))
        } else if signature.result == self.lookups.void && !can_be_void && matches!(written.body, LambdaBody::Expr(_)) {
            Some(format!("`{name}` is void, and the body is no statement"))
        } else {
            None
        }
    }
}
