//! Switch statements and expressions.

use super::checker::{Checker, Context, Link, Sink};
use super::constant::Constant;
use super::flow;
use super::operand::{Choice, ChoiceForm, Operand};
use super::shape;
use super::tree::{Case, CaseLabel, Expr, ExprKind, FieldId, Label, LocalId, Stmt, StmtKind, Switch};
use crate::finding::Code;
use crate::memo::Set;
use crate::name::name;
use crate::sources::Span;
use crate::syntax::ast::{self, CaseBody, ClassKind};
use crate::types::{ClassId, Primitive, Type};

#[derive(Clone, Copy)]
enum Selector {
    /// A small integer or a string.
    Constant(Type),
    Enum(ClassId),
    Other,
    Error,
}

/// What makes two labels the same.
#[derive(PartialEq, Eq, Hash)]
enum Key {
    Number(i32),
    Text(std::sync::Arc<[u16]>),
    Field(FieldId),
    Null,
    Default,
}

impl<'a> Checker<'a> {
    pub fn switch_expression(&mut self, cx: Context<'a>, written: &'a ast::Switch<'a>, span: Span) -> Operand<'a> {
        let switch = self.switch(cx, written, true);
        let results = if let Some(Sink::Switch(results)) = self.sinks.pop() { results } else { Vec::new() };
        if results.is_empty() {
            return Operand::Done(self.error(cx, span, Code::BadSwitch, "this switch expression has no result".into()));
        }
        Operand::Choice(Box::new(Choice { span, form: ChoiceForm::Switch(switch), results }))
    }

    /// For an expression, leaves a sink with its results.
    pub fn switch(&mut self, cx: Context<'a>, written: &'a ast::Switch<'a>, is_expression: bool) -> Switch<'a> {
        let mut selector = self.value(cx, &written.selector);
        let sort = self.selector_sort(cx, &selector);
        let label = Label(self.fresh());
        let mut cx = self.link(cx, if is_expression { Link::Barrier } else { Link::Switch(label) });
        if is_expression {
            self.sinks.push(Sink::Switch(Vec::new()));
        }
        let (mut cases, mut seen) = (Vec::new(), Set::default());
        for (index, case) in written.cases.iter().enumerate() {
            let mut bound = Vec::new();
            let labels: Vec<_> =
                case.labels.iter().map(|own| self.case_label(cx, own, selector.ty, sort, &mut bound)).collect();
            if labels.iter().filter_map(key).any(|key| !seen.insert(key)) {
                self.error(cx, case.span, Code::BadSwitch, "this label repeats an earlier one".into());
            }
            let is_empty = matches!(case.body, CaseBody::Statements([]));
            let is_shared = labels.len() > 1 || (is_empty && index + 1 < written.cases.len());
            let runs_on = |before: &Case<'a>| before.falls_through && before.body.last().is_none_or(flow::can_complete);
            let has_variables = bound.iter().any(|&id| self.local(id).name != name!("_"));
            if has_variables && (is_shared || cases.last().is_some_and(runs_on)) {
                let message = "a pattern with variables cannot share its statements with another label";
                self.error(cx, case.span, Code::BadSwitch, message.into());
            }
            let mut inner = self.bring_into_scope(cx, &bound);
            let guard = case.guard.map(|guard| self.condition(inner, guard));
            if let Some(guard) =
                guard.as_ref().filter(|guard| guard.value.constant() == Some(&Constant::Boolean(false)))
            {
                self.error(cx, guard.value.span, Code::BadSwitch, "this guard is always false".into());
            }
            let bound_by_guard = guard.as_ref().map_or(&[][..], |guard| &guard.when_true);
            inner = self.bring_into_scope(inner, bound_by_guard);
            let has_bindings = !bound.is_empty() || !bound_by_guard.is_empty();
            let body = self.case_body(&mut inner, case.body, is_expression);
            // A variable declared after a colon stays in scope in the later cases. A pattern's does not.
            cx = if has_bindings { self.bring_into_scope(cx, &declared_in(&body, case.body)) } else { inner };
            let falls_through = matches!(case.body, CaseBody::Statements(_));
            cases.push(Case { span: case.span, labels, guard: guard.map(|guard| guard.value), body, falls_through });
        }
        let is_new_form = cases
            .iter()
            .flat_map(|case| &case.labels)
            .any(|label| matches!(label, CaseLabel::Pattern(_) | CaseLabel::Null));
        if let (Selector::Constant(ty), false) = (sort, is_new_form) {
            selector = self.coerce(cx.env, selector, ty);
        }
        Switch {
            label,
            selector,
            cases,
            must_be_exhaustive: is_expression || is_new_form || matches!(sort, Selector::Other),
        }
    }

    fn selector_sort(&mut self, cx: Context<'a>, selector: &Expr<'a>) -> Selector {
        let bounds = cx.env.upper_bounds(selector.ty);
        let enumeration =
            bounds.into_iter().filter_map(Type::class).find(|&class| self.program.class(class).kind == ClassKind::Enum);
        match self.primitive_of(cx.env, selector.ty) {
            _ if selector.ty.is_error() => Selector::Error,
            Some(small @ (Primitive::Byte | Primitive::Short | Primitive::Char | Primitive::Int)) => {
                Selector::Constant(self.lookups.primitive(small))
            }
            _ if bounds.contains(&self.lookups.string()) => Selector::Constant(self.lookups.string()),
            _ if selector.ty.is_reference() => enumeration.map_or(Selector::Other, Selector::Enum),
            _ => {
                self.error(
                    cx,
                    selector.span,
                    Code::TypeMismatch,
                    format!("a switch cannot select on {}", self.quote(selector.ty)),
                );
                Selector::Error
            }
        }
    }

    fn case_label(
        &mut self,
        cx: Context<'a>,
        written: &'a ast::CaseLabel<'a>,
        ty: Type,
        sort: Selector,
        bound: &mut Vec<LocalId>,
    ) -> CaseLabel {
        let written = match written {
            ast::CaseLabel::Default => return CaseLabel::Default,
            ast::CaseLabel::Pattern(pattern) => return CaseLabel::Pattern(self.pattern(cx, pattern, ty, bound)),
            ast::CaseLabel::Value(value) => value,
        };
        let value = match (sort, written.kind) {
            (Selector::Error, _) => return CaseLabel::Error,
            (Selector::Enum(class), ast::ExprKind::Name(ident)) => {
                self.select(cx, super::names::Qualifier::Type(Type::plain(class)), ident, written.span)
            }
            (Selector::Constant(small), kind) if !matches!(kind, ast::ExprKind::Literal(ast::Literal::Null)) => {
                self.value_as(cx, written, small)
            }
            _ => self.value_as(cx, written, ty),
        };
        match (value.kind, sort) {
            _ if value.ty.is_error() => CaseLabel::Error,
            (ExprKind::Null, _) => CaseLabel::Null,
            (ExprKind::Constant(constant), Selector::Constant(_)) => CaseLabel::Constant(constant),
            (ExprKind::Field { field, .. }, _) if self.lookups.field(field).is_enum_constant => {
                CaseLabel::EnumConstant(field)
            }
            _ => {
                self.error(
                    cx,
                    written.span,
                    Code::BadSwitch,
                    format!("this label is no constant of {}", self.quote(ty)),
                );
                CaseLabel::Error
            }
        }
    }

    fn case_body(&mut self, cx: &mut Context<'a>, body: CaseBody<'a>, is_expression: bool) -> Vec<Stmt<'a>> {
        match body {
            CaseBody::Statements(statements) => {
                statements.iter().map(|statement| self.statement(cx, statement)).collect()
            }
            CaseBody::Stmt(statement) => vec![self.nested(*cx, statement)],
            CaseBody::Expr(value) if is_expression => {
                vec![Stmt { span: value.span, kind: self.yield_statement(*cx, value) }]
            }
            CaseBody::Expr(value) => {
                if !shape::is_statement(value) {
                    let message = "expected a statement, since this switch has no value";
                    self.error(*cx, value.span, Code::Misplaced, message.into());
                }
                vec![Stmt { span: value.span, kind: StmtKind::Expr(self.expression(*cx, value)) }]
            }
        }
    }

    pub fn yield_statement(&mut self, cx: Context<'a>, value: &'a ast::Expr<'a>) -> StmtKind<'a> {
        let operand = self.operand(cx, value);
        if let Some(Sink::Switch(results)) = self.sinks.last_mut() {
            results.push(operand);
            return StmtKind::Yield(Expr::error(value.span));
        }
        self.error(cx, value.span, Code::Misplaced, "`yield` stands outside a switch expression".into());
        StmtKind::Error
    }
}

fn key(label: &CaseLabel) -> Option<Key> {
    match label {
        CaseLabel::Constant(Constant::String(text)) => Some(Key::Text(text.clone())),
        CaseLabel::Constant(number) => number.as_int().map(Key::Number),
        CaseLabel::EnumConstant(field) => Some(Key::Field(*field)),
        CaseLabel::Null => Some(Key::Null),
        CaseLabel::Default => Some(Key::Default),
        CaseLabel::Pattern(_) | CaseLabel::Error => None,
    }
}

/// The variables that a case's own statements declare.
fn declared_in(body: &[Stmt<'_>], written: CaseBody<'_>) -> Vec<LocalId> {
    let CaseBody::Statements(written) = written else { return Vec::new() };
    let declarations = body.iter().zip(written).filter(|(_, own)| matches!(own.kind, ast::StmtKind::Variables(_)));
    let single = declarations.flat_map(|(typed, _)| {
        if let StmtKind::Block(several) = &typed.kind { several.as_slice() } else { std::slice::from_ref(typed) }
    });
    single.filter_map(|typed| if let StmtKind::Declare(id, _) = typed.kind { Some(id) } else { None }).collect()
}
