//! Loops, labels, and the jumps that leave them.

use super::checker::{Checker, Context, Link};
use super::lattice::without_captures;
use super::patterns::Condition;
use super::shape;
use super::tree::{ForEach, Label, Loop, Stmt, StmtKind};
use crate::finding::Code;
use crate::name::name;
use crate::sources::Span;
use crate::syntax::ast::{self, Ident, TypeRefKind};
use crate::types::Type;

impl<'a> Checker<'a> {
    pub fn loop_statement(
        &mut self,
        scope: &mut Context<'a>,
        written: &'a ast::Stmt<'a>,
        label: Label,
    ) -> StmtKind<'a> {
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

    pub fn labelled(&mut self, scope: &mut Context<'a>, ident: Ident, body: &'a ast::Stmt<'a>) -> StmtKind<'a> {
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

    pub fn jump(&mut self, cx: Context<'a>, ident: Option<Ident>, is_break: bool, span: Span) -> Option<Label> {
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
}
