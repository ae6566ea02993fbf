//! Conditions, patterns, and the variables that they bring into scope (JLS 6.3.1, 14.30).

use super::checker::{Checker, Context};
use super::lattice::without_captures;
use super::operators::{Chain, apply_unary};
use super::tree::{Expr, ExprKind, LocalId, Pattern};
use crate::finding::Code;
use crate::sources::Span;
use crate::syntax::ast::{self, BinaryOperator, ClassKind, Modifiers, TypeRefKind, UnaryOperator};
use crate::types::{Bindings, Constraint, Kind, Primitive, Relation, Type};
use crate::wording::count;

pub struct Condition<'a> {
    pub value: Expr<'a>,
    pub when_true: Vec<LocalId>,
    pub when_false: Vec<LocalId>,
}

impl<'a> Checker<'a> {
    pub fn condition(&mut self, cx: Context<'a>, written: &'a ast::Expr<'a>) -> Condition<'a> {
        let (span, boolean) = (written.span, self.lookups.primitive(Primitive::Boolean));
        let mut when_true = Vec::new();
        let value = match written.kind {
            ast::ExprKind::Parenthesized(inner) => return self.condition(cx, inner),
            ast::ExprKind::Unary { operator: UnaryOperator::Not, operand } => {
                let inner = self.condition(cx, operand);
                let value = Expr { ty: boolean, ..apply_unary(UnaryOperator::Not, inner.value, span) };
                return Condition { value, when_true: inner.when_false, when_false: inner.when_true };
            }
            ast::ExprKind::Binary {
                first,
                rest: rest @ [(operator @ (BinaryOperator::And | BinaryOperator::Or), _), ..],
            } => {
                return self.logical(cx, *operator, first, rest, span);
            }
            ast::ExprKind::InstanceOf { operand, ty } => {
                let (value, ty) = (self.tested(cx, operand), self.written_type(cx, ty));
                let pattern = self.type_pattern(cx, ty, value.ty, span);
                Expr { ty: boolean, span, kind: ExprKind::Matches(Box::new(value), pattern) }
            }
            ast::ExprKind::Matches { operand, pattern } => {
                let value = self.tested(cx, operand);
                let pattern = self.pattern(cx, pattern, value.ty, &mut when_true);
                Expr { ty: boolean, span, kind: ExprKind::Matches(Box::new(value), pattern) }
            }
            _ => self.value_as(cx, written, boolean),
        };
        Condition { value, when_true, when_false: Vec::new() }
    }

    /// Each operand of `&&` sees what those before it bind when true; of `||`, when false.
    fn logical(
        &mut self,
        mut cx: Context<'a>,
        operator: BinaryOperator,
        first: &'a ast::Expr<'a>,
        rest: &'a [(BinaryOperator, ast::Expr<'a>)],
        span: Span,
    ) -> Condition<'a> {
        let mut bound = Vec::new();
        let mut next = |checker: &mut Self, operand| {
            let own = checker.condition(cx, operand);
            let passed_on = if operator == BinaryOperator::And { own.when_true } else { own.when_false };
            cx = checker.bring_into_scope(cx, &passed_on);
            bound.extend(passed_on);
            (cx, own.value)
        };
        let mut chain = Chain::new(next(self, first).1);
        for (_, operand) in rest {
            let (cx, right) = next(self, operand);
            let operation = self.operation(cx, chain.ty(), operator, right, span);
            chain.push(operation);
        }
        let (when_true, when_false) =
            if operator == BinaryOperator::And { (bound, Vec::new()) } else { (Vec::new(), bound) };
        Condition { value: chain.finish(span), when_true, when_false }
    }

    fn tested(&mut self, cx: Context<'a>, operand: &'a ast::Expr<'a>) -> Expr<'a> {
        let value = self.value(cx, operand);
        if value.ty.is_reference() {
            value
        } else {
            self.error(
                cx,
                value.span,
                Code::TypeMismatch,
                format!("expected a reference to test, found {}", self.quote(value.ty)),
            )
        }
    }

    fn type_pattern(&mut self, cx: Context<'a>, ty: Type, matched: Type, span: Span) -> Pattern {
        let can_match = match ty.is_reference() && matched.is_reference() {
            true => self.could_share_values(cx.env, matched, ty),
            false => ty == matched || ty.is_error() || matched.is_error(),
        };
        if !can_match {
            let [matched, ty] = self.program.show_apart([matched, ty]);
            self.error(cx, span, Code::TypeMismatch, format!("a value of `{matched}` is never a `{ty}`"));
        }
        let is_exact = ty.is_variable() && cx.scope.unit.ast.is_extended;
        if can_match && !is_exact && !self.is_testable(cx, ty, matched) {
            let message = format!("a value of {} cannot be tested for {}", self.quote(matched), self.quote(ty));
            self.report(cx, span, Code::TypeMismatch, message, |finding| {
                finding.help("a test sees only the class; write `?` for each type argument")
            });
        }
        let [given, tested] = [matched, ty].map(|own| if is_exact { own } else { self.erasure(cx.env, own) });
        let is_total = cx.env.is_subtype(given, tested);
        Pattern { ty, is_total, binding: None, components: None }
    }

    /// Whether a test of the class alone shows that a value of `matched` is a `ty` (JLS 5.1.6.2).
    fn is_testable(&mut self, cx: Context<'a>, ty: Type, matched: Type) -> bool {
        if self.is_reifiable(ty) || ty.has_errors() || cx.env.is_subtype(matched, ty) {
            return true;
        }
        match (ty.kind(), self.element_type(cx, matched)) {
            (Kind::Array(element), Some(given)) => self.is_testable(cx, element, given),
            (Kind::Class(class, _), _) => {
                let implied = self.with_inferred_arguments(cx, ty.raw(), matched);
                let pairs = implied.arguments().into_iter().zip(ty.arguments());
                pairs.skip(self.program.class(class).inherited_parameters).all(|(given, wanted)| {
                    given == wanted || cx.env.entails(Constraint::new(given, Relation::Within, wanted))
                })
            }
            _ => false,
        }
    }

    pub fn pattern(
        &mut self,
        cx: Context<'a>,
        written: &ast::Pattern<'a>,
        matched: Type,
        bound: &mut Vec<LocalId>,
    ) -> Pattern {
        match *written {
            ast::Pattern::Binding(variable) => {
                let ty = match variable.ty.kind {
                    TypeRefKind::Inferred => without_captures(cx.env, matched),
                    _ => self.written_type(cx, &variable.ty),
                };
                let siblings = self.bring_into_scope(cx, bound);
                self.reject_shadowing(siblings, variable.ident);
                let binding = self.new_local(variable.ident, ty, variable.modifiers.contains(Modifiers::FINAL));
                bound.push(binding);
                Pattern { binding: Some(binding), ..self.type_pattern(cx, ty, matched, variable.ty.span) }
            }
            ast::Pattern::Record { ty: written, components } => {
                let ty = self.written_type(cx, written);
                let pattern = self.type_pattern(cx, ty, matched, written.span);
                let ty = self.with_inferred_arguments(cx, ty, matched);
                let types = self
                    .component_types(cx, ty, components.len(), written.span)
                    .into_iter()
                    .chain(std::iter::repeat_with(Type::error));
                let components =
                    components.iter().zip(types).map(|(inner, ty)| self.pattern(cx, inner, ty, bound)).collect();
                Pattern { ty, components: Some(components), ..pattern }
            }
        }
    }

    /// A raw record pattern takes the arguments that the matched type implies.
    fn with_inferred_arguments(&mut self, cx: Context<'a>, ty: Type, matched: Type) -> Type {
        let Some(class) = ty.class().filter(|_| self.program.is_raw(ty)) else { return ty };
        let own = self.program.own_type(class);
        let mut bindings = Bindings::new(own.arguments().len());
        for source in self.member_sources(cx, matched) {
            if let Some(above) = source.class().and_then(|above| self.tables.supertype_at(own, above)) {
                bindings.match_head(above, source);
            }
        }
        Type::class_type(
            class,
            bindings
                .matched()
                .map(|argument| if argument.is_error() { Type::new(Kind::Wildcard(None)) } else { argument }),
        )
    }

    fn component_types(&mut self, cx: Context<'a>, record: Type, given: usize, span: Span) -> Vec<Type> {
        let Some(class) = record.class().filter(|&class| self.program.class(class).kind == ClassKind::Record) else {
            if !record.is_error() {
                self.error(cx, span, Code::TypeMismatch, format!("{} is not a record", self.quote(record)));
            }
            return Vec::new();
        };
        let arguments = self.capture(record).arguments();
        let fields =
            self.program.members(class).fields.iter().filter(|field| !field.modifiers.contains(Modifiers::STATIC));
        let types: Vec<Type> = fields.map(|field| field.ty.substitute(&arguments)).collect();
        if types.len() != given {
            self.error(
                cx,
                span,
                Code::TypeMismatch,
                format!("{} has {}, not {given}", self.quote(record), count(types.len(), "component")),
            );
            return Vec::new();
        }
        types
    }
}
