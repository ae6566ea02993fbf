//! Loops and folds over the members of a type, and the accessors that stand for the member at hand.

use super::checker::{Checker, Context};
use super::constant::Constant;
use super::overloads::{Candidate, Form};
use super::tree::{
    Accessor, Case, CaseLabel, Directed, DirectedForm, Expr, ExprKind, Label, Loop, Refinement, Stmt, StmtKind, Switch,
};
use crate::finding::Code;
use crate::name::Name;
use crate::program::{Frame, Method, MethodRef, Owner};
use crate::sources::Span;
use crate::syntax::ast::{self, Ident, MemberSort, Modifiers};
use crate::types::{Primitive, Type, Types};

/// An accessor is in scope where its slot is.
#[derive(Clone, Copy)]
pub struct DeclaredAccessor<'a> {
    accessor: Accessor,
    sort: MemberSort,
    /// The pattern. For a field, only its name and result count.
    shape: MethodRef<'a>,
    /// The field has the very type of the pattern, and no subtype.
    is_exact: bool,
}

impl<'a> Checker<'a> {
    /// T-FIELDFOLD, T-METHFOLD: the condition of a loop, and what its body may assume.
    pub fn next_member(
        &mut self,
        cx: Context<'a>,
        subject: &ast::TypeRef<'a>,
        written: &ast::MemberPattern<'a>,
        span: Span,
    ) -> (Expr<'a>, Context<'a>) {
        let (subject, arena, name) = (self.analysed_type(cx, subject), self.program.arena(), written.accessor.name);
        let bounds = written.generics.conditions.iter().map(|condition| &condition.bound);
        let parts = [&written.ty].into_iter().chain(written.parameters).chain(bounds);
        let (inside, variables) = self.bind_pattern_variables(cx, parts, written.generics.parameters);
        let slot = Type::variable(inside.scope.variables.len(), Name::new(&format!("{name}#{}", self.accessors.len())));
        let scope = inside.scope.with(Frame::Variables(Types::one(slot)), arena);
        let (own_scope, type_parameters, conditions) = self.program.resolve_generics(scope, &written.generics);
        let resolve = |ty| self.lookups.boxed(self.program.resolve_type(own_scope, ty));
        let (result, parameters) = (resolve(&written.ty), written.parameters.iter().map(resolve).collect::<Types>());
        let implied = self.implied_conditions(parameters.into_iter().chain([result]), variables);
        let is_closed =
            |own: &crate::types::Constraint| !own.types().any(|ty| type_parameters.any(|it| ty.mentions(it)));
        let env = cx.env.constraints.join(implied.into_iter().filter(is_closed).collect());
        for ty in parameters.into_iter().chain([result]) {
            self.require_well_formed(cx.within(own_scope, env.join(implied).join(conditions)), ty, span);
        }
        let shape = MethodRef(arena.alloc(Method {
            owner: Owner::Class(self.program.object().class().expect("`Object` is a class")),
            name,
            modifiers: Modifiers::PUBLIC | Modifiers::PATTERN,
            receiver: 0,
            outer_variables: scope.variables,
            type_parameters,
            conditions,
            env: env.join(conditions),
            parameters,
            result,
            throws: Types::EMPTY,
            place: scope.place(span),
            decl: None,
        }));
        let is_final =
            result.class().is_some_and(|class| self.program.class(class).modifiers.contains(Modifiers::FINAL));
        let is_exact =
            variables.contains(&result) || (is_final && !result.has_wildcards() && !self.program.is_raw(result));
        self.accessors.push(DeclaredAccessor {
            accessor: Accessor { subject, slot },
            sort: written.sort,
            shape,
            is_exact,
        });
        let refinement = Refinement { first: cx.scope.variables.len(), variables, env };
        let form = DirectedForm::NextMember(refinement, written.sort, shape);
        (self.directed(Primitive::Boolean, subject, form, span), cx.within(scope, env))
    }

    /// Innermost first.
    fn accessors_named(
        &self,
        cx: Context<'a>,
        sort: MemberSort,
        name: Name,
    ) -> impl Iterator<Item = DeclaredAccessor<'a>> {
        let named = self.accessors.iter().rev().filter(move |own| own.sort == sort && own.shape.name == name);
        named.filter(move |own| cx.scope.variables.contains(&own.accessor.slot)).copied()
    }

    /// RF-HYP, RF-TRANS: an accessor applies to its type and the subtypes.
    fn accessor_for(&self, cx: Context<'a>, sort: MemberSort, name: Name, ty: Type) -> Option<DeclaredAccessor<'a>> {
        self.accessors_named(cx, sort, name).find(|own| cx.env.is_subtype(ty, own.accessor.subject))
    }

    /// For a member that was not found.
    pub fn accessor_help(&self, cx: Context<'a>, is_method: bool, name: Name) -> Option<String> {
        let own =
            self.accessors_named(cx, if is_method { MemberSort::Method } else { MemberSort::Field }, name).next()?;
        Some(format!("the accessor `{name}` applies to {} and its subtypes", self.quote(own.accessor.subject)))
    }

    /// T-FIELDVAR. Gives the target back if the name is no accessor for it.
    pub fn accessed_field(
        &self,
        cx: Context<'a>,
        target: Expr<'a>,
        name: Name,
        span: Span,
    ) -> Result<Expr<'a>, Expr<'a>> {
        let Some(own) = self.accessor_for(cx, MemberSort::Field, name, target.ty) else { return Err(target) };
        let form = DirectedForm::Field { slot: own.accessor.slot, target, is_exact: own.is_exact };
        let kind = ExprKind::Directed(Box::new(Directed { subject: own.accessor.subject, form }));
        Ok(Expr { ty: own.shape.result, span, kind })
    }

    pub fn reject_inexact_field(&mut self, cx: Context<'a>, field: &Expr<'a>) -> Expr<'a> {
        let message = format!("this field cannot be assigned: its type may lie below {}", self.quote(field.ty));
        self.report(cx, field.span, Code::TypeMismatch, message, |finding| {
            finding.help("match it with a new variable, or with a final class")
        });
        Expr::error(field.span)
    }

    /// T-METHVAR
    pub fn accessor_candidate(&self, cx: Context<'a>, name: Name, receiver: Type) -> Option<Candidate<'a>> {
        let own = self.accessor_for(cx, MemberSort::Method, name, receiver)?;
        Some(Candidate { method: own.shape, outer: Types::EMPTY, form: Form::Accessor(own.accessor) })
    }

    /// A form that stands where any expression may.
    pub fn type_operator(&mut self, cx: Context<'a>, written: &'a ast::Directed<'a>, span: Span) -> Expr<'a> {
        if let ast::DirectedForm::Fold(fold) = written.form {
            return self.fold(cx, &written.subject, fold, span);
        }
        let subject = self.analysed_type(cx, &written.subject);
        let (subject, form) = match written.form {
            ast::DirectedForm::Count(sort) => {
                return self.directed(Primitive::Int, subject, DirectedForm::Count(sort), span);
            }
            ast::DirectedForm::MemberName(sort, ident) => match self.accessor_for(cx, sort, ident.name, subject) {
                Some(own) => (own.accessor.subject, DirectedForm::MemberName(sort, own.accessor.slot)),
                None => return self.reject_accessor(cx, sort, ident, subject),
            },
            _ => (subject, DirectedForm::ClassName),
        };
        Expr { ty: self.lookups.string(), span, kind: ExprKind::Directed(Box::new(Directed { subject, form })) }
    }

    fn reject_accessor(&mut self, cx: Context<'a>, sort: MemberSort, ident: Ident, subject: Type) -> Expr<'a> {
        let message = format!("`{}` stands for no {} of {} here", ident.name, sort.noun(), self.quote(subject));
        let help = self.accessor_help(cx, sort == MemberSort::Method, ident.name);
        let help = help.unwrap_or_else(|| format!("a `for{}` loop or a fold must declare it", sort.noun()));
        self.report(cx, ident.span, Code::UnresolvedName, message, |finding| finding.help(help));
        Expr::error(ident.span)
    }

    /// A fold is a loop inside a switch expression. Each round has its own accumulator, so a lambda may capture it.
    fn fold(
        &mut self,
        cx: Context<'a>,
        subject: &ast::TypeRef<'a>,
        written: &'a ast::Fold<'a>,
        span: Span,
    ) -> Expr<'a> {
        let ty = self.written_type(cx, &written.ty);
        let (start, carried) = (self.value_as(cx, &written.start, ty), self.hidden_local(ty, span));
        let (condition, mut inside) = self.next_member(cx, subject, &written.pattern, span);
        let accumulator = self.declare(&mut inside, written.accumulator, ty, Modifiers::empty());
        let value = Box::new(self.value_as(inside, &written.body, ty));
        let statement = |kind| Stmt { span, kind };
        let carry =
            Expr { ty, span, kind: ExprKind::Assign { target: Box::new(self.read_local(carried, span)), value } };
        let round = [StmtKind::Declare(accumulator, Some(self.read_local(carried, span))), StmtKind::Expr(carry)];
        let rounds = Loop {
            label: Label(self.fresh()),
            start: Vec::new(),
            condition: Some(condition),
            tests_first: true,
            steps: Vec::new(),
            body: statement(StmtKind::Block(round.map(statement).into())),
        };
        let body = [
            StmtKind::Declare(carried, Some(start)),
            StmtKind::Loop(Box::new(rounds)),
            StmtKind::Yield(self.read_local(carried, span)),
        ];
        let only = Case {
            span,
            labels: vec![CaseLabel::Default],
            guard: None,
            body: body.map(statement).into(),
            falls_through: false,
        };
        let selector =
            Expr { ty: self.lookups.primitive(Primitive::Int), span, kind: ExprKind::Constant(Constant::Int(0)) };
        let switch = Switch { label: Label(self.fresh()), selector, cases: vec![only], must_be_exhaustive: true };
        Expr { ty, span, kind: ExprKind::Switch(Box::new(switch)) }
    }
}
