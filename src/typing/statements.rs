//! Blocks, declarations, `if` and `return`, and the way to all other statements.

use super::checker::{Checker, Context, Sink};
use super::flow;
use super::inference::Inference;
use super::lattice::without_captures;
use super::operand::Operand;
use super::tree::{Expr, Label, LocalId, Stmt, StmtKind};
use crate::finding::Code;
use crate::sources::Span;
use crate::syntax::ast::{self, Modifiers, TypeRefKind};
use crate::types::{Kind, Type};

impl<'a> Checker<'a> {
    pub fn block(&mut self, mut cx: Context<'a>, block: &'a ast::Block<'a>) -> Stmt<'a> {
        let statements = block.statements.iter().map(|statement| self.statement(&mut cx, statement)).collect();
        Stmt { span: block.span, kind: StmtKind::Block(statements) }
    }

    /// A statement whose declarations end with it.
    pub fn nested(&mut self, mut cx: Context<'a>, written: &'a ast::Stmt<'a>) -> Stmt<'a> {
        self.statement(&mut cx, written)
    }

    /// Leaves in `scope` what the statement declares.
    pub fn statement(&mut self, scope: &mut Context<'a>, written: &'a ast::Stmt<'a>) -> Stmt<'a> {
        let (cx, span) = (*scope, written.span);
        let kind = match written.kind {
            ast::StmtKind::Empty => StmtKind::Block(Vec::new()),
            ast::StmtKind::Block(block) => return self.block(cx, block),
            ast::StmtKind::Variables([only]) => self.declaration(scope, only),
            ast::StmtKind::Variables(several) => StmtKind::Block(
                several
                    .iter()
                    .map(|variable| Stmt { span: variable.ident.span, kind: self.declaration(scope, variable) })
                    .collect(),
            ),
            ast::StmtKind::Type(decl) => StmtKind::Class(Box::new(self.local_class(scope, decl))),
            ast::StmtKind::Expr(value) => StmtKind::Expr(self.expression(cx, value)),
            ast::StmtKind::If { arms, otherwise } => self.if_statement(scope, arms, otherwise),
            ast::StmtKind::While { .. }
            | ast::StmtKind::DoWhile { .. }
            | ast::StmtKind::For(_)
            | ast::StmtKind::ForEach { .. } => {
                let label = Label(self.fresh());
                self.loop_statement(scope, written, label)
            }
            ast::StmtKind::Labelled { label, body } => self.labelled(scope, label, body),
            ast::StmtKind::Break(label) => self.jump(cx, label, true, span).map_or(StmtKind::Error, StmtKind::Break),
            ast::StmtKind::Continue(label) => {
                self.jump(cx, label, false, span).map_or(StmtKind::Error, StmtKind::Continue)
            }
            ast::StmtKind::Return(value) => self.return_statement(cx, value, span),
            ast::StmtKind::Yield(value) => self.yield_statement(cx, value),
            ast::StmtKind::Throw(value) => {
                let thrown = self.value(cx, value);
                StmtKind::Throw(self.assign(cx, thrown, self.throwable()))
            }
            ast::StmtKind::Switch(switch) => StmtKind::Switch(Box::new(self.switch(cx, switch, false))),
            ast::StmtKind::Try(attempt) => StmtKind::Try(Box::new(self.try_statement(cx, attempt))),
            ast::StmtKind::Synchronized { lock, body } => {
                let lock = self.value(cx, lock);
                if !lock.ty.is_reference() || lock.ty.kind() == Kind::Null {
                    self.mismatch(cx, lock.span, lock.ty, self.program.object());
                }
                StmtKind::Synchronized(lock, Box::new(self.block(cx, body)))
            }
            ast::StmtKind::Assert { condition, detail } => {
                let condition = self.condition(cx, condition);
                let failed = self.bring_into_scope(cx, &condition.when_false);
                StmtKind::Assert {
                    condition: condition.value,
                    detail: detail.map(|detail| Box::new(self.value(failed, detail))),
                }
            }
            ast::StmtKind::ConstructorCall(_) => {
                self.error(
                    cx,
                    span,
                    Code::Misplaced,
                    "a constructor can be called only once, directly in the body of another".into(),
                );
                StmtKind::Error
            }
            ast::StmtKind::Error => StmtKind::Error,
        };
        Stmt { span, kind }
    }

    fn declaration(&mut self, cx: &mut Context<'a>, variable: &'a ast::Variable<'a>) -> StmtKind<'a> {
        let (id, value) = self.declare_variable(cx, variable, variable.modifiers);
        StmtKind::Declare(id, value)
    }

    pub fn declare_variable(
        &mut self,
        cx: &mut Context<'a>,
        variable: &'a ast::Variable<'a>,
        modifiers: Modifiers,
    ) -> (LocalId, Option<Expr<'a>>) {
        let (id, value) = if let TypeRefKind::Inferred = variable.ty.kind {
            let value = variable.initializer.map(|value| self.value(*cx, value));
            let ty = match &value {
                Some(value) if value.ty.kind() != Kind::Null => without_captures(cx.env, value.ty),
                _ => {
                    self.error(
                        *cx,
                        variable.ident.span,
                        Code::TypeMismatch,
                        format!("`var {}` needs an initializer that has a type", variable.ident.name),
                    )
                    .ty
                }
            };
            (self.declare(cx, variable.ident, ty, modifiers), value)
        } else {
            let ty = self.written_type(*cx, &variable.ty);
            (
                self.declare(cx, variable.ident, ty, modifiers),
                variable.initializer.map(|value| self.value_as(*cx, value, ty)),
            )
        };
        if self.can_be_constant(self.local(id).ty, modifiers) {
            self.locals[id.0 as usize].constant = value.as_ref().and_then(|value| value.constant().cloned());
        }
        (id, value)
    }

    fn if_statement(
        &mut self,
        scope: &mut Context<'a>,
        arms: &'a [(ast::Expr<'a>, ast::Stmt<'a>)],
        otherwise: Option<&'a ast::Stmt<'a>>,
    ) -> StmtKind<'a> {
        let (mut cx, mut checked) = (*scope, Vec::with_capacity(arms.len()));
        let (mut first_bindings, mut earlier) = (None, Vec::new());
        for (written, body) in arms {
            if let ast::ExprKind::Directed(ast::Directed { subject, form }) = written.kind
                && let ast::DirectedForm::IsSubtype(pattern) | ast::DirectedForm::Matches(pattern) = form
            {
                let binds = matches!(form, ast::DirectedForm::Matches(_));
                let (test, then) = self.type_test(cx, subject, pattern, binds, &mut earlier);
                checked.push((test, self.nested(then, body)));
                first_bindings.get_or_insert_default();
                continue;
            }
            let condition = self.condition(cx, written);
            let then = self.bring_into_scope(cx, &condition.when_true);
            checked.push((condition.value, self.nested(then, body)));
            cx = self.bring_into_scope(cx, &condition.when_false);
            first_bindings.get_or_insert((condition.when_true, condition.when_false));
        }
        let otherwise = otherwise.map(|body| Box::new(self.nested(cx, body)));
        // Where only one branch can complete, what it may rely on holds afterwards too.
        if let Some((when_true, when_false)) =
            first_bindings.filter(|(yes, no): &(Vec<_>, Vec<_>)| !yes.is_empty() || !no.is_empty())
        {
            let rest_completes = otherwise.as_deref().is_none_or(flow::can_complete)
                || checked[1..].iter().any(|arm| flow::can_complete(&arm.1));
            match (flow::can_complete(&checked[0].1), rest_completes) {
                (false, true) => *scope = self.bring_into_scope(*scope, &when_false),
                (true, false) => *scope = self.bring_into_scope(*scope, &when_true),
                _ => {}
            }
        }
        StmtKind::If { arms: checked, otherwise }
    }

    fn return_statement(&mut self, cx: Context<'a>, value: Option<&'a ast::Expr<'a>>, span: Span) -> StmtKind<'a> {
        let value = value.map(|value| self.operand(cx, value));
        match self.sinks.last_mut() {
            Some(&mut Sink::Method(result)) => StmtKind::Return(self.returned(cx, span, value, result, None)),
            Some(Sink::Lambda(results)) => {
                let placeholder = value.as_ref().map(|_| Expr::error(span));
                results.push((span, value));
                StmtKind::Return(placeholder)
            }
            _ => {
                self.error(
                    cx,
                    span,
                    Code::Misplaced,
                    "`return` cannot leave an initializer or a switch expression".into(),
                );
                StmtKind::Error
            }
        }
    }

    pub fn returned(
        &mut self,
        cx: Context<'a>,
        span: Span,
        value: Option<Operand<'a>>,
        result: Type,
        solved: Option<&Inference<'a>>,
    ) -> Option<Expr<'a>> {
        match (value, result == self.lookups.void) {
            (Some(value), false) => Some(self.finish(cx, value, result, solved)),
            (None, true) => None,
            (None, false) if result.is_error() => Some(Expr::error(span)),
            (None, false) => Some(self.error(
                cx,
                span,
                Code::TypeMismatch,
                format!("expected {} to return, found nothing", self.quote(result)),
            )),
            (Some(value), true) => {
                self.discard(cx, vec![value]);
                Some(self.error(
                    cx,
                    span,
                    Code::TypeMismatch,
                    "expected no value to return, since the result is `void`".into(),
                ))
            }
        }
    }
}
