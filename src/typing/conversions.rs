//! Assignment, boxing and casts (JLS chapter 5).

use super::checker::{Checker, Context};
use super::constant::Constant;
use super::tree::{Conversion, Expr, ExprKind};
use crate::explain;
use crate::finding::{Code, Finding};
use crate::solve::Env;
use crate::sources::Span;
use crate::syntax::ast::Modifiers;
use crate::types::{BoundKind, ClassId, Constraint, Kind, Primitive, Relation, Type, Types};

impl<'a> Checker<'a> {
    /// The primitive that a value of this type is, or unboxes to.
    pub fn primitive_of(&self, env: Env<'a>, ty: Type) -> Option<Primitive> {
        ty.primitive().or_else(|| env.upper_bounds(ty).into_iter().find_map(|bound| self.lookups.primitive_in(bound)))
    }

    /// Loose invocation: subtyping after boxing or unboxing.
    pub fn converts(&self, env: Env<'a>, from: Type, to: Type) -> bool {
        match (from.is_reference(), to.is_reference()) {
            _ if from == self.lookups.void => to.is_error(),
            _ if from == to || from.is_error() || to.is_error() => true,
            (true, true) => env.is_subtype_unchecked(from, to),
            (false, true) => env.is_subtype(self.lookups.boxed(from), to),
            (_, false) => self
                .primitive_of(env, from)
                .is_some_and(|primitive| env.is_subtype(self.lookups.primitive(primitive), to)),
        }
    }

    /// The primitive that a small constant is narrowed to, to be assigned to this type.
    fn narrowing(&self, value: &Expr<'a>, to: Type) -> Option<Primitive> {
        let number = value.constant()?.as_int()?;
        let narrow = to.primitive().or_else(|| self.lookups.primitive_in(to))?;
        let fits = Constant::Int(number).convert(narrow)?.as_int() == Some(number);
        (fits && matches!(narrow, Primitive::Byte | Primitive::Short | Primitive::Char)).then_some(narrow)
    }

    pub fn is_assignable(&self, env: Env<'a>, value: &Expr<'a>, to: Type) -> bool {
        self.converts(env, value.ty, to) || self.narrowing(value, to).is_some()
    }

    pub fn assign(&mut self, cx: Context<'a>, value: Expr<'a>, to: Type) -> Expr<'a> {
        if self.converts(cx.env, value.ty, to) {
            self.coerce(cx.env, value, to)
        } else if let Some(narrow) = self.narrowing(&value, to) {
            let narrowed = self.coerce(cx.env, value, self.lookups.primitive(narrow));
            self.coerce(cx.env, narrowed, to)
        } else {
            self.mismatch(cx, value.span, value.ty, to);
            Expr { ty: Type::error(), ..value }
        }
    }

    pub fn mismatch(&mut self, cx: Context<'a>, span: Span, found: Type, expected: Type) {
        let [found_name, expected_name] = self.program.show_apart([found, expected]);
        let hint = self.mismatch_hint(cx, found, expected);
        let message = format!("expected `{expected_name}`, found `{found_name}`");
        self.report(cx, span, Code::TypeMismatch, message, |finding| {
            hint(finding.label(format!("this is `{found_name}`")))
        });
    }

    /// Adds why the one type is not the other, or what would make it so.
    pub fn mismatch_hint(&self, cx: Context<'a>, found: Type, expected: Type) -> Box<dyn FnOnce(Finding) -> Finding> {
        let is_generalized = |class| self.tables.family(class).is_some() || self.program.class(class).place().is_some();
        let is_retroactive = self.program.is_interface(expected) && expected.class().is_some_and(is_generalized);
        if found.has_unknowns() || expected.has_unknowns() || found == self.lookups.void {
            Box::new(|finding| finding)
        } else if is_retroactive && found.is_reference() && !cx.env.is_subtype(expected, found) {
            Box::new(self.diagnosis(cx, Constraint::extends(found, expected)))
        } else if self.is_castable(cx.env, found, expected) && !expected.has_captures() {
            let help = format!("if the value always fits, cast it: `({}) ...`", self.program.show(expected));
            Box::new(|finding| finding.help(help))
        } else {
            Box::new(|finding| finding)
        }
    }

    /// Adds the root cause of a failed constraint, its repair, and the command that shows more.
    pub fn diagnosis(&self, cx: Context<'a>, claim: Constraint) -> impl FnOnce(Finding) -> Finding + use<> {
        let program = self.program;
        let (cause, help) = explain::diagnose(cx.env, claim);
        let is_open = claim.types().any(Type::has_variables);
        let variables = if is_open { program.show_parameters(cx.scope.variables) + " " } else { String::new() };
        let assumptions = if is_open { program.show_conditions(cx.env.constraints) } else { String::new() };
        let can_be_written = !claim.types().flat_map(Type::subterms).any(|part| match part.kind() {
            Kind::Class(class, _) => program.class(class).local_env.is_some(),
            kind => matches!(kind, Kind::Capture { .. } | Kind::Intersection(_) | Kind::Null | Kind::Arbitrary { .. }),
        });
        let command = can_be_written
            .then(|| format!("for more, run `gilog why '{variables}{}{assumptions}'`", program.show_constraint(claim)));
        move |mut finding| {
            finding.notes.extend([format!("root cause: {cause}")].into_iter().chain(command));
            Finding { help, ..finding }
        }
    }

    /// Writes out the conversions that are known to lead to `to`.
    pub fn coerce(&self, env: Env<'a>, value: Expr<'a>, to: Type) -> Expr<'a> {
        if value.ty == to || value.ty.is_error() || to.is_error() {
            return value;
        }
        match (value.ty.primitive(), to.primitive()) {
            (None, None) => value,
            (Some(_), None) => convert(Conversion::Box, self.lookups.boxed(value.ty), value),
            (Some(_), Some(primitive)) => match value.constant().and_then(|constant| constant.convert(primitive)) {
                Some(constant) => Expr { ty: to, span: value.span, kind: ExprKind::Constant(constant) },
                None => convert(Conversion::Numeric, to, value),
            },
            (None, Some(_)) => match self.primitive_of(env, value.ty) {
                Some(own) => self.coerce(env, convert(Conversion::Unbox, self.lookups.primitive(own), value), to),
                None => convert(Conversion::Unbox, to, convert(Conversion::Down, self.lookups.boxed(to), value)),
            },
        }
    }

    pub fn cast(&mut self, cx: Context<'a>, value: Expr<'a>, to: Type, span: Span) -> Expr<'a> {
        if !cx.is_calculus() && !self.is_castable(cx.env, value.ty, to) {
            let [from, to_name] = self.program.show_apart([value.ty, to]);
            self.error(cx, span, Code::TypeMismatch, format!("`{from}` cannot be cast to `{to_name}`"));
            return Expr { ty: to, ..convert(Conversion::Up, to, value) };
        }
        let value = self.coerce(cx.env, value, to);
        let converted = match value.constant() {
            Some(_) if value.ty == to => value,
            _ if cx.env.is_subtype_unchecked(value.ty, to) => convert(Conversion::Up, to, value),
            _ => convert(Conversion::Down, to, value),
        };
        Expr { span, ..converted }
    }

    pub fn is_castable(&self, env: Env<'a>, from: Type, to: Type) -> bool {
        match (from.primitive(), to.primitive()) {
            _ if from == self.lookups.void || to == self.lookups.void => false,
            _ if self.converts(env, from, to) => true,
            (Some(a), Some(b)) => a != Primitive::Boolean && b != Primitive::Boolean,
            (Some(_), None) => false,
            (None, Some(_)) => from.kind() != Kind::Null && self.could_share_values(env, from, self.lookups.boxed(to)),
            (None, None) => self.could_share_values(env, from, to),
        }
    }

    /// Whether some object could have both reference types.
    pub fn could_share_values(&self, env: Env<'a>, a: Type, b: Type) -> bool {
        if env.is_subtype(a, b) || env.is_subtype(b, a) {
            return true;
        }
        // Of an array's supertypes only the array itself counts.
        let concrete = |ty: Type| -> Types {
            let bounds = env.upper_bounds(ty);
            let array = bounds.into_iter().find(|bound| matches!(bound.kind(), Kind::Array(_)));
            array.map_or_else(|| bounds.into_iter().filter(|bound| bound.class().is_some()).collect(), Types::one)
        };
        let meet = |a: Type, b: Type| match (a.kind(), b.kind()) {
            (Kind::Array(a), Kind::Array(b)) => {
                // Section 3.2: an implementation gives a final class's arrays no new supertype.
                let is_closed_to = |own: Type, other: Type| {
                    own.class().zip(other.class()).is_some_and(|(own, other)| {
                        self.program.class(own).modifiers.contains(Modifiers::FINAL)
                            && !self.tables.inherits(own, other)
                    })
                };
                let are_open = a.is_reference() && b.is_reference() && !is_closed_to(a, b) && !is_closed_to(b, a);
                a == b || (are_open && self.could_share_values(env, a, b))
            }
            (Kind::Class(first, _), Kind::Class(second, _)) => {
                self.could_share_subclass(env, first, second, 0) && !self.have_distinct_arguments(env, a, b)
            }
            _ => env.is_subtype(a, b) || env.is_subtype(b, a),
        };
        concrete(a).into_iter().all(|a| concrete(b).into_iter().all(|b| meet(a, b)))
    }

    fn could_share_subclass(&self, env: Env<'a>, a: ClassId, b: ClassId, depth: usize) -> bool {
        const DEEPEST_SEALED: usize = 16;
        let (program, tables) = (self.program, self.tables);
        let allows = |class: ClassId, other: ClassId| {
            let own = program.class(class);
            let is_implemented = || !env.implementations_above(other, Types::one(program.own_type(class))).is_empty();
            if own.modifiers.contains(Modifiers::FINAL) {
                is_implemented()
            } else if own.modifiers.contains(Modifiers::SEALED) && depth < DEEPEST_SEALED {
                is_implemented()
                    || program
                        .permitted_subtypes(class)
                        .into_iter()
                        .any(|below| self.could_share_subclass(env, below, other, depth + 1))
            } else {
                true
            }
        };
        tables.inherits(a, b)
            || tables.inherits(b, a)
            || ((program.class(a).is_interface() || program.class(b).is_interface()) && allows(a, b) && allows(b, a))
    }

    /// JLS 4.5: whether the two have provably distinct instantiations of a common supertype.
    fn have_distinct_arguments(&self, env: Env<'a>, a: Type, b: Type) -> bool {
        let tables = self.tables;
        let generic = tables.supertypes(a).filter(|above| !above.arguments().is_empty());
        let mut pairs = generic.filter_map(|above| Some((above, tables.supertype_at(b, above.class()?)?)));
        pairs.any(|(a, b)| a.arguments().into_iter().zip(b.arguments()).any(|(a, b)| self.are_distinct(env, a, b)))
    }

    fn are_distinct(&self, env: Env<'a>, a: Type, b: Type) -> bool {
        let is_fixed = |ty: Type| matches!(ty.kind(), Kind::Class(..) | Kind::Array(_));
        let erased = |ty: Type| match ty.kind() {
            Kind::Wildcard(Some((BoundKind::Extends, bound))) => self.erasure(env, bound),
            Kind::Wildcard(_) => self.program.object(),
            _ => self.erasure(env, ty),
        };
        let excludes = |open: Type, fixed: Type| match open.kind() {
            Kind::Wildcard(Some((BoundKind::Super, lower))) => {
                is_fixed(lower) && !env.is_subtype(erased(lower), erased(fixed))
            }
            _ => !env.is_subtype(erased(fixed), erased(open)),
        };
        match (is_fixed(a), is_fixed(b)) {
            _ if a == b || a.has_errors() || b.has_errors() => false,
            (true, true) if [a, b].iter().any(|ty| ty.has_variables() || ty.has_captures()) => erased(a) != erased(b),
            (true, true) => !env.entails(Constraint::new(a, Relation::Within, b)),
            (true, false) => excludes(b, a),
            (false, true) => excludes(a, b),
            (false, false) => !self.could_share_values(env, erased(a), erased(b)),
        }
    }

    /// Also of captures, and under the conditions in force.
    pub fn erasure(&self, env: Env<'a>, ty: Type) -> Type {
        match ty.kind() {
            Kind::Array(element) => Type::new(Kind::Array(self.erasure(env, element))),
            Kind::Constructor { .. } => self.program.object(),
            Kind::Capture { .. } | Kind::Applied(_) => {
                let first = env
                    .upper_bounds(ty)
                    .into_iter()
                    .find(|bound| matches!(bound.kind(), Kind::Class(..) | Kind::Array(_)));
                first.map_or(self.program.object(), |bound| self.erasure(env, bound))
            }
            Kind::Intersection(parts) => self.erasure(env, parts[0]),
            Kind::Variable { .. } => self.program.erasure(ty, &env.constraints),
            _ => ty.raw(),
        }
    }
}

fn convert<'a>(conversion: Conversion, ty: Type, value: Expr<'a>) -> Expr<'a> {
    Expr { ty, span: value.span, kind: ExprKind::Convert(conversion, Box::new(value)) }
}
