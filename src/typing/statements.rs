//! Statements.

use itertools::Itertools;

use super::checker::{Checker, Context, Link, Sink};
use super::flow;
use super::inference::Inference;
use super::lattice::{least_upper_bound, without_captures};
use super::operand::Operand;
use super::patterns::Condition;
use super::shape;
use super::tree::{Catch, Expr, ForEach, Label, LocalId, Loop, Resource, Stmt, StmtKind, Try};
use crate::finding::Code;
use crate::name::name;
use crate::sources::Span;
use crate::syntax::ast::{self, Ident, Modifiers, TypeRefKind};
use crate::types::{Kind, Type, Types};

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

    fn declare_variable(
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

    fn loop_statement(&mut self, scope: &mut Context<'a>, written: &'a ast::Stmt<'a>, label: Label) -> StmtKind<'a> {
        let (start, test, steps, body, tests_first): (&[_], _, &[_], _, _) = match written.kind {
            ast::StmtKind::While { condition, body } => (&[], Some(condition), &[], body, true),
            ast::StmtKind::DoWhile { body, condition } => (&[], Some(condition), &[], body, false),
            ast::StmtKind::For(each) => (each.start, each.condition, each.steps, &each.body, true),
            ast::StmtKind::ForEach { variable, iterable, body } => {
                return self.for_each(*scope, label, variable, iterable, body);
            }
            _ => return self.statement(scope, written).kind,
        };
        let mut cx = *scope;
        let start = start.iter().map(|statement| self.statement(&mut cx, statement)).collect();
        let mut inside = self.link(cx, Link::Loop(label));
        let early = (!tests_first).then(|| self.nested(inside, body));
        let condition = test.map(|test| match test.kind {
            ast::ExprKind::Directed(ast::Directed { subject, form: ast::DirectedForm::NextMember(pattern) }) => {
                let value;
                (value, inside) = self.next_member(inside, subject, pattern, test.span);
                Condition { value, when_true: Vec::new(), when_false: Vec::new() }
            }
            _ => self.condition(cx, test),
        });
        if let Some(condition) = &condition {
            inside = self.bring_into_scope(inside, &condition.when_true);
            if !condition.when_false.is_empty() && !shape::is_left_by_break(written) {
                *scope = self.bring_into_scope(*scope, &condition.when_false);
            }
        }
        let steps = steps.iter().map(|step| self.expression(inside, step)).collect();
        let body = early.unwrap_or_else(|| self.nested(inside, body));
        StmtKind::Loop(Box::new(Loop {
            label,
            start,
            condition: condition.map(|condition| condition.value),
            tests_first,
            steps,
            body,
        }))
    }

    fn for_each(
        &mut self,
        mut cx: Context<'a>,
        label: Label,
        variable: &ast::Parameter<'a>,
        iterable: &'a ast::Expr<'a>,
        body: &'a ast::Stmt<'a>,
    ) -> StmtKind<'a> {
        let source = self.value(cx, iterable);
        let given = self.element_type(cx, source.ty).or_else(|| self.iterated_type(cx, source.ty)).unwrap_or_else(
            || match self.is_in_doubt(cx, source.ty, source.span) {
                true => Type::error(),
                false => {
                    self.error(
                        cx,
                        source.span,
                        Code::TypeMismatch,
                        format!("expected an array or an `Iterable`, found {}", self.quote(source.ty)),
                    )
                    .ty
                }
            },
        );
        let ty = match variable.ty.kind {
            TypeRefKind::Inferred => without_captures(cx.env, given),
            _ => self.written_type(cx, &variable.ty),
        };
        let element = self.hidden_local(given, source.span);
        let value = self.assign(cx, self.read_local(element, source.span), ty);
        let variable = self.declare(&mut cx, variable.ident, ty, variable.modifiers);
        let inside = self.link(cx, Link::Loop(label));
        StmtKind::ForEach(Box::new(ForEach {
            label,
            source,
            element,
            variable,
            value,
            body: self.nested(inside, body),
        }))
    }

    /// The element type of what is an `Iterable`, by inheritance or by an implementation.
    fn iterated_type(&mut self, cx: Context<'a>, ty: Type) -> Option<Type> {
        let (iterable, ty) = (self.program.java_lang(name!("Iterable")).class()?, self.capture(ty));
        let inherited = cx.env.supertypes_at(ty, iterable).next();
        let found = inherited
            .or_else(|| Some(crate::rules::calls::constraint_for(cx.env, iterable, &[(0, ty)], None)?.bound))?;
        Some(found.arguments().first().copied().unwrap_or_else(|| self.program.object()))
    }

    fn labelled(&mut self, scope: &mut Context<'a>, ident: Ident, body: &'a ast::Stmt<'a>) -> StmtKind<'a> {
        let cx = *scope;
        if self.jump_targets(cx).any(|link| matches!(link, Link::Labelled(name, ..) if name == ident.name)) {
            self.error(
                cx,
                ident.span,
                Code::DuplicateDefinition,
                format!("the label `{}` is already in use", ident.name),
            );
        }
        let (label, inner) = (Label(self.fresh()), Label(self.fresh()));
        let is_loop = matches!(
            body.kind,
            ast::StmtKind::While { .. }
                | ast::StmtKind::DoWhile { .. }
                | ast::StmtKind::For(_)
                | ast::StmtKind::ForEach { .. }
        );
        let mut cx = self.link(cx, Link::Labelled(ident.name, label, is_loop.then_some(inner)));
        let kind = self.loop_statement(&mut cx, body, inner);
        // The pattern variables that the statement brings into scope outlast its label.
        let bound: Vec<_> =
            self.links(cx).map_while(|link| if let Link::Local(_, id) = link { Some(id) } else { None }).collect();
        if !bound.is_empty() && !shape::breaks_to(body, ident.name) {
            *scope = self.bring_into_scope(*scope, &bound);
        }
        StmtKind::Labelled(label, Box::new(Stmt { span: body.span, kind }))
    }

    fn jump_targets(&self, cx: Context<'a>) -> impl Iterator<Item = Link> {
        self.links_up_to(cx, None).take_while(|link| !matches!(link, Link::Barrier | Link::Member(..)))
    }

    fn jump(&mut self, cx: Context<'a>, ident: Option<Ident>, is_break: bool, span: Span) -> Option<Label> {
        let target = self.jump_targets(cx).find_map(|link| match (link, ident) {
            (Link::Loop(label), None) => Some(label),
            (Link::Switch(label), None) if is_break => Some(label),
            (Link::Labelled(name, label, inner), Some(ident)) if name == ident.name => {
                if is_break {
                    Some(label)
                } else {
                    inner
                }
            }
            _ => None,
        });
        if target.is_none() {
            let (word, what) = if is_break { ("break", "loop or switch") } else { ("continue", "loop") };
            let message = ident.map_or_else(
                || format!("`{word}` stands outside any {what}"),
                |ident| format!("`{word}` has no `{}` around it to go to", ident.name),
            );
            self.error(cx, span, Code::Misplaced, message);
        }
        target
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

    fn try_statement(&mut self, cx: Context<'a>, written: &'a ast::Try<'a>) -> Try<'a> {
        let mut inside = cx;
        let resources = written.resources.iter().map(|resource| self.resource(&mut inside, resource)).collect();
        let body = self.block(inside, written.body);
        let catches = written.catches.iter().map(|catch| self.catch(cx, catch)).collect();
        Try { resources, body, catches, finally: written.finally.map(|block| self.block(cx, block)) }
    }

    fn resource(&mut self, cx: &mut Context<'a>, written: &'a ast::Resource<'a>) -> Resource<'a> {
        let (variable, value) = match written {
            ast::Resource::Declared(variable) => {
                let (id, value) = self.declare_variable(cx, variable, variable.modifiers | Modifiers::FINAL);
                (id, value.unwrap_or_else(|| Expr::error(variable.ident.span)))
            }
            ast::Resource::Existing(written) => {
                let value = self.value(*cx, written);
                (self.hidden_local(value.ty, value.span), value)
            }
        };
        let span = self.local(variable).span;
        let receiver =
            self.assign(*cx, self.read_local(variable, span), self.program.java_lang(name!("AutoCloseable")));
        let request = super::calls::Request {
            cx: *cx,
            span,
            ident: Ident { name: name!("close"), span },
            explicit: Types::EMPTY,
            arguments: Vec::new(),
        };
        let close = self.call_on(request, receiver);
        Resource { variable, value, close: self.finish_alone(*cx, close) }
    }

    fn catch(&mut self, mut cx: Context<'a>, written: &'a ast::Catch<'a>) -> Catch<'a> {
        let caught = |own: &ast::TypeRef<'_>| match self.written_type(cx, own) {
            ty if ty.is_error() || (ty.class().is_some() && cx.env.is_subtype(ty, self.throwable())) => ty,
            ty => {
                self.error(
                    cx,
                    own.span,
                    Code::TypeMismatch,
                    format!("expected a subclass of `Throwable`, found {}", self.quote(ty)),
                )
                .ty
            }
        };
        let types: Types = written.types.iter().map(caught).collect();
        let covers = |a: Type, b: Type| {
            !a.is_error() && !b.is_error() && !self.tables.has_uncertain_class(b) && cx.env.is_subtype(b, a)
        };
        if let Some([a, b]) = types.into_iter().array_combinations().find(|&[a, b]| covers(a, b) || covers(b, a)) {
            let message = format!("one of the alternatives {} and {} includes the other", self.quote(a), self.quote(b));
            self.error(cx, written.types[0].span, Code::Unreachable, message);
        }
        let span = written.types.iter().map(|ty| ty.span).reduce(Span::to).unwrap_or(written.ident.span);
        let modifiers = if types.len() > 1 { Modifiers::FINAL } else { written.modifiers };
        let ty = least_upper_bound(cx.env, &types);
        let variable = self.declare(&mut cx, written.ident, ty, modifiers);
        Catch { span, types, variable, body: self.block(cx, written.body) }
    }
}
