//! Expressions whose type does not depend on a target.

use super::checker::{Checker, Context};
use super::constant::Constant;
use super::operand::{Choice, ChoiceForm, Operand};
use super::tree::{DirectedForm, Expr, ExprKind};
use crate::finding::Code;
use crate::name::name;
use crate::sources::Span;
use crate::syntax::ast::{self, BinaryOperator, Literal, UnaryOperator};
use crate::types::{Kind, Primitive, Type, Types};

impl<'a> Checker<'a> {
    pub fn standalone(&mut self, cx: Context<'a>, written: &'a ast::Expr<'a>) -> Expr<'a> {
        let span = written.span;
        match written.kind {
            ast::ExprKind::Literal(literal) => self.literal(literal, span),
            ast::ExprKind::Name(_) | ast::ExprKind::Select { .. } | ast::ExprKind::Index { .. } => {
                let variable = self.variable_expression(cx, written, true);
                self.folded(variable)
            }
            ast::ExprKind::This(None) => self.this(cx, None, span),
            ast::ExprKind::This(Some(outer)) => match self.written_type(cx, outer).class() {
                Some(class) => self.this(cx, Some(class), span),
                None => Expr::error(span),
            },
            ast::ExprKind::ClassLiteral(ty) => self.class_literal(cx, ty, span),
            ast::ExprKind::NewArray(new) => self.new_array(cx, new, span),
            ast::ExprKind::ArrayLiteral(elements) => {
                self.error(cx, span, Code::TypeMismatch, "an array initializer needs a declared array type".into());
                self.array_literal(cx, elements, Type::error(), span)
            }
            ast::ExprKind::Unary { operator: UnaryOperator::Not, .. }
            | ast::ExprKind::Binary { rest: [(BinaryOperator::And | BinaryOperator::Or, _), ..], .. }
            | ast::ExprKind::InstanceOf { .. }
            | ast::ExprKind::Matches { .. } => self.condition(cx, written).value,
            ast::ExprKind::Unary { operator, operand } => self.unary(cx, operator, operand, span),
            ast::ExprKind::Binary { first, rest } => self.binary(cx, first, rest, span),
            ast::ExprKind::Assign { operator: Some(operator), target, value } => {
                self.update(cx, operator, target, value, span)
            }
            ast::ExprKind::Assign { operator: None, target, value } => {
                let target = self.assignable(cx, target, false);
                let value = Box::new(self.value_as(cx, value, target.ty));
                Expr { ty: target.ty, span, kind: ExprKind::Assign { target: Box::new(target), value } }
            }
            ast::ExprKind::Cast { types, operand } => self.cast_expression(cx, types, operand, span),
            ast::ExprKind::Super(_) | ast::ExprKind::Type(_) | ast::ExprKind::Heads(_) => {
                let qualifier = self.qualifier(cx, written);
                self.qualified_value(cx, qualifier, span)
            }
            ast::ExprKind::Directed(directed) => self.type_operator(cx, directed, span),
            ast::ExprKind::Error => Expr::error(span),
            ast::ExprKind::Parenthesized(_)
            | ast::ExprKind::Call(_)
            | ast::ExprKind::New(_)
            | ast::ExprKind::Conditional { .. }
            | ast::ExprKind::Lambda(_)
            | ast::ExprKind::MethodRef(_)
            | ast::ExprKind::Switch(_) => self.expression(cx, written),
        }
    }

    fn literal(&self, literal: Literal<'_>, span: Span) -> Expr<'a> {
        let primitive = |primitive| self.lookups.primitive(primitive);
        let (ty, constant) = match literal {
            Literal::Null => return Expr { ty: Type::new(Kind::Null), span, kind: ExprKind::Null },
            Literal::Boolean(value) => (primitive(Primitive::Boolean), Constant::Boolean(value)),
            Literal::Char(value) => (primitive(Primitive::Char), Constant::Char(value)),
            Literal::Int(value) => (primitive(Primitive::Int), Constant::Int(value)),
            Literal::Long(value) => (primitive(Primitive::Long), Constant::Long(value)),
            Literal::Float(value) => (primitive(Primitive::Float), Constant::Float(value)),
            Literal::Double(value) => (primitive(Primitive::Double), Constant::Double(value)),
            Literal::String(text) => (self.lookups.string(), Constant::String(text.into())),
        };
        Expr { ty, span, kind: ExprKind::Constant(constant) }
    }

    /// Like `value`, but a constant variable stays a variable.
    fn variable_expression(&mut self, cx: Context<'a>, written: &'a ast::Expr<'a>, is_read: bool) -> Expr<'a> {
        match written.kind {
            ast::ExprKind::Parenthesized(inner) => self.variable_expression(cx, inner, is_read),
            ast::ExprKind::Name(ident) => {
                let Some(variable) = self.variable(cx, ident) else {
                    let qualifier = self.qualifier(cx, written);
                    return self.qualified_value(cx, qualifier, written.span);
                };
                if is_read {
                    self.reject_early_read(cx, &variable);
                }
                variable
            }
            ast::ExprKind::Select { target, ident } => {
                let owner = self.qualifier(cx, target);
                self.select(cx, owner, ident, written.span)
            }
            ast::ExprKind::Index { array, index } => {
                let array = self.value(cx, array);
                self.element(cx, array, index, written.span)
            }
            _ => self.value(cx, written),
        }
    }

    pub fn assignable(&mut self, cx: Context<'a>, written: &'a ast::Expr<'a>, is_read: bool) -> Expr<'a> {
        let target = self.variable_expression(cx, written, is_read);
        match target.kind {
            ExprKind::Local(_) | ExprKind::Field { .. } | ExprKind::Index { .. } | ExprKind::Error => target,
            ExprKind::Directed(ref directed) if let DirectedForm::Field { is_exact, .. } = directed.form => {
                if is_exact || target.ty.is_error() { target } else { self.reject_inexact_field(cx, &target) }
            }
            ExprKind::Length(_) => {
                self.error(cx, target.span, Code::ReassignedVariable, "the length of an array is final".into())
            }
            _ => self.error(
                cx,
                target.span,
                Code::TypeMismatch,
                "expected a variable to assign to, found a value".into(),
            ),
        }
    }

    pub fn element_type(&self, cx: Context<'a>, array: Type) -> Option<Type> {
        cx.env.upper_bounds(array).into_iter().find_map(|bound| match bound.kind() {
            Kind::Array(element) => Some(element),
            kind => (kind == Kind::Error).then_some(bound),
        })
    }

    pub fn element(&mut self, cx: Context<'a>, array: Expr<'a>, index: &'a ast::Expr<'a>, span: Span) -> Expr<'a> {
        let index = Box::new(self.value_as(cx, index, self.lookups.primitive(Primitive::Int)));
        match self.element_type(cx, array.ty) {
            Some(ty) => Expr { ty, span, kind: ExprKind::Index { array: Box::new(array), index } },
            None => self.error(
                cx,
                array.span,
                Code::TypeMismatch,
                format!("expected an array, found {}", self.quote(array.ty)),
            ),
        }
    }

    fn class_literal(&mut self, cx: Context<'a>, written: &ast::TypeRef<'_>, span: Span) -> Expr<'a> {
        let ty = match written.kind {
            // An interface with several heads is no type, but it has a class object.
            ast::TypeRefKind::Named(segments) => self.program.resolve_name(cx.scope, segments),
            _ => self.written_type(cx, written),
        };
        if ty.subterms().find(|part| !matches!(part.kind(), Kind::Array(_))).is_some_and(Type::is_abstract) {
            return self.error(cx, span, Code::WrongKind, format!("{} has no class object", self.quote(ty)));
        }
        let argument = if ty == self.lookups.void {
            self.program.java_lang(name!("Void"))
        } else {
            self.lookups.boxed(self.erasure(cx.env, ty))
        };
        let class = self.program.java_lang(name!("Class")).class();
        Expr {
            ty: class.map_or(argument, |class| Type::class_type(class, Types::one(argument))),
            span,
            kind: ExprKind::ClassLiteral(ty),
        }
    }

    /// Whether the type's class alone tells its instances (JLS 4.7).
    pub fn is_reifiable(&self, ty: Type) -> bool {
        match ty.kind() {
            Kind::Array(element) => self.is_reifiable(element),
            Kind::Class(class, arguments) => {
                let class = self.program.class(class);
                let written =
                    arguments.into_iter().skip(if class.local_env.is_some() { class.inherited_parameters } else { 0 });
                written.into_iter().all(|argument| argument.kind() == Kind::Wildcard(None))
            }
            kind => !ty.is_abstract() && !matches!(kind, Kind::Intersection(_)),
        }
    }

    fn new_array(&mut self, cx: Context<'a>, new: &'a ast::NewArray<'a>, span: Span) -> Expr<'a> {
        let ty = self.written_type(cx, &new.ty);
        if let Some(elements) = new.elements {
            return Expr { span, ..self.value_as(cx, elements, ty) };
        }
        self.require_reifiable(cx, ty, span);
        let lengths = new
            .lengths
            .iter()
            .map(|length| self.value_as(cx, length, self.lookups.primitive(Primitive::Int)))
            .collect();
        Expr { ty, span, kind: ExprKind::NewArray(lengths) }
    }

    pub fn require_reifiable(&mut self, cx: Context<'a>, array: Type, span: Span) {
        if !self.is_reifiable(array) && !array.has_errors() {
            self.error(
                cx,
                span,
                Code::NotInstantiable,
                format!("cannot create the generic array {}", self.quote(array)),
            );
        }
    }

    pub fn array_literal(&mut self, cx: Context<'a>, elements: &'a [ast::Expr<'a>], ty: Type, span: Span) -> Expr<'a> {
        let element = match ty.kind() {
            Kind::Array(element) => element,
            Kind::Error => ty,
            _ => {
                self.error(
                    cx,
                    span,
                    Code::TypeMismatch,
                    format!("expected {}, found an array initializer", self.quote(ty)),
                )
                .ty
            }
        };
        if !element.is_error() {
            self.require_reifiable(cx, ty, span);
        }
        Expr {
            ty,
            span,
            kind: ExprKind::ArrayLiteral(elements.iter().map(|own| self.value_as(cx, own, element)).collect()),
        }
    }

    fn cast_expression(
        &mut self,
        cx: Context<'a>,
        written: &[ast::TypeRef<'_>],
        operand: &'a ast::Expr<'a>,
        span: Span,
    ) -> Expr<'a> {
        let parts: Types = written.iter().map(|ty| self.written_type(cx, ty)).collect();
        let ty = if let [only] = *parts { only } else { Type::new(Kind::Intersection(parts)) };
        for (index, part) in parts.into_iter().enumerate().skip(1).filter(|(_, part)| !part.is_error()) {
            if !self.program.is_interface(part) || parts[..index].iter().any(|other| other.class() == part.class()) {
                let message = format!("expected another interface after `&`, found {}", self.quote(part));
                self.error(cx, written[index].span, Code::WrongKind, message);
            }
        }
        fn is_function(operand: &Operand<'_>) -> bool {
            match operand {
                Operand::Choice(choice) => choice.results.iter().any(is_function),
                operand => matches!(operand, Operand::Lambda(_) | Operand::Reference(_)),
            }
        }
        let value = match self.operand(cx, operand) {
            function if is_function(&function) => self.finish(cx, function, ty, None),
            operand => self.finish_alone(cx, operand),
        };
        self.cast(cx, value, ty, span)
    }

    pub fn conditional(
        &mut self,
        cx: Context<'a>,
        condition: &'a ast::Expr<'a>,
        branches: [&'a ast::Expr<'a>; 2],
        span: Span,
    ) -> Operand<'a> {
        let condition = self.condition(cx, condition);
        let scopes =
            [self.bring_into_scope(cx, &condition.when_true), self.bring_into_scope(cx, &condition.when_false)];
        let results: Vec<_> = scopes.into_iter().zip(branches).map(|(cx, branch)| self.operand(cx, branch)).collect();
        // As in javac, `null` beside a primitive boxes it, whatever the target.
        let is_primitive = |result: &Operand<'a>| {
            result.known_type().is_some_and(|ty| ty.kind() == Kind::Null || self.primitive_of(cx.env, ty).is_some())
        };
        let is_constant = |result: &Operand<'a>| matches!(result, Operand::Done(done) if done.constant().is_some() && done.ty == self.lookups.string());
        let is_standalone = results.iter().all(is_primitive) || results.iter().all(is_constant);
        let choice =
            Operand::Choice(Box::new(Choice { span, form: ChoiceForm::Conditional(condition.value), results }));
        if is_standalone { Operand::Done(self.finish_alone(cx, choice)) } else { choice }
    }
}
