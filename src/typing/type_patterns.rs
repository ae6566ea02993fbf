//! Type patterns: the variables that they bind, and the assumptions under which a branch is checked.

use super::checker::{Checker, Context};
use super::tree::{Directed, DirectedForm, Expr, ExprKind, Refinement};
use crate::finding::{Code, Finding};
use crate::name::Name;
use crate::program::{Frame, Meaning};
use crate::rules::directed::{self, Partial};
use crate::sources::Span;
use crate::syntax::ast::{self, Ident, TypeRef, TypeRefKind};
use crate::types::{Constraint, Constraints, FRESH_LEVEL, Kind, Primitive, Type, Types};

/// A branch that comes before others, which run only if it does not.
pub struct EarlierBranch {
    subject: Type,
    pattern: Type,
    /// Apart from those of later branches.
    variables: Types,
    span: Span,
}

impl<'a> Checker<'a> {
    /// A primitive stands for its box.
    pub fn analysed_type(&mut self, cx: Context<'a>, written: &TypeRef<'_>) -> Type {
        let ty = self.written_type(cx, written);
        self.lookups.boxed(ty)
    }

    /// The scope in which the unknown names of the patterns are variables. `declared` are not among them.
    pub fn bind_pattern_variables<'t>(
        &self,
        cx: Context<'a>,
        patterns: impl Iterator<Item = &'t TypeRef<'a>>,
        declared: &[Ident],
    ) -> (Context<'a>, Types)
    where
        'a: 't,
    {
        let mut found = Vec::new();
        patterns.for_each(|pattern| self.find_pattern_variables(cx, pattern, Types::EMPTY, &mut found));
        found.retain(|(name, _)| declared.iter().all(|own| own.name != *name));
        let declare = |(level, (name, binders))| Type::new(Kind::Variable { level: level as u32, name, binders });
        let variables: Types = (cx.scope.variables.len()..).zip(found).map(declare).collect();
        (cx.within(cx.scope.with(Frame::Variables(variables), self.program.arena()), cx.env.constraints), variables)
    }

    /// A variable that stands for a constructor takes the `binders` of the parameter that it is given for.
    fn find_pattern_variables(
        &self,
        cx: Context<'a>,
        pattern: &TypeRef<'_>,
        binders: Types,
        found: &mut Vec<(Name, Types)>,
    ) {
        match pattern.kind {
            TypeRefKind::Named([ast::Segment { ident, arguments: None }]) => {
                let is_new = found.iter().all(|own| own.0 != ident.name);
                if is_new && self.program.meaning(cx.scope, ident.name) == Meaning::Unknown {
                    found.push((ident.name, binders));
                }
            }
            TypeRefKind::Named(segments) => {
                for segment in segments {
                    let class = self.program.meaning(cx.scope, segment.ident.name).class();
                    let parameters = class.map_or(&[][..], |class| self.program.class(class).own_parameters());
                    for (index, argument) in segment.arguments.unwrap_or_default().iter().enumerate() {
                        let binders = parameters.get(index).map_or(Types::EMPTY, |parameter| parameter.binders());
                        self.find_pattern_variables(cx, argument, binders, found);
                    }
                }
            }
            TypeRefKind::Array(inner) | TypeRefKind::Wildcard(Some((_, inner))) => {
                self.find_pattern_variables(cx, inner, Types::EMPTY, found);
            }
            _ => {}
        }
    }

    /// What matches is well-formed, so the variables meet the conditions of the classes that they are given to.
    pub fn implied_conditions(&self, patterns: impl Iterator<Item = Type>, variables: Types) -> Constraints {
        let parts = patterns.flat_map(Type::subterms).filter(|part| !part.arguments().is_empty());
        let conditions = parts.flat_map(|part| {
            let declared = part.class().map_or(Constraints::EMPTY, |class| self.program.header(class).conditions);
            declared.substitute(&part.arguments())
        });
        let is_on_variables = |own: &Constraint| {
            !own.types().any(Type::is_wildcard) && own.types().any(|ty| variables.any(|variable| ty.mentions(variable)))
        };
        conditions.filter(is_on_variables).collect()
    }

    /// T-REFINE: the condition of a branch, and what its statement may assume.
    pub fn type_test(
        &mut self,
        cx: Context<'a>,
        subject: &TypeRef<'a>,
        written: &TypeRef<'a>,
        binds: bool,
        earlier: &mut Vec<EarlierBranch>,
    ) -> (Expr<'a>, Context<'a>) {
        let (subject, span) = (self.analysed_type(cx, subject), written.span);
        let (inside, variables) = self.bind_pattern_variables(cx, binds.then_some(written).into_iter(), &[]);
        let pattern = self.lookups.boxed(self.program.resolve_type(inside.scope, written));
        let unrefined = cx.env.with(self.implied_conditions([pattern].into_iter(), variables));
        self.require_well_formed(inside.within(inside.scope, unrefined.constraints), pattern, span);
        if !subject.has_errors() && !pattern.has_errors() {
            self.warn_if_dead(cx.within(cx.scope, unrefined.constraints), subject, (pattern, variables), earlier, span);
            let apart = variables.renumbered(FRESH_LEVEL);
            let pattern = pattern.substitute(&cx.scope.variables.join(apart));
            earlier.push(EarlierBranch { subject, pattern, variables: apart, span });
        }
        let env = unrefined.with(Constraints::one(Constraint::extends(subject, pattern))).constraints;
        let refinement = Refinement { first: cx.scope.variables.len(), variables, env };
        let test = self.directed(Primitive::Boolean, subject, DirectedForm::Matches(refinement, pattern), span);
        (test, inside.within(inside.scope, env))
    }

    pub fn directed(&self, ty: Primitive, subject: Type, form: DirectedForm<'a>, span: Span) -> Expr<'a> {
        Expr { ty: self.lookups.primitive(ty), span, kind: ExprKind::Directed(Box::new(Directed { subject, form })) }
    }

    fn warn_if_dead(
        &mut self,
        cx: Context<'a>,
        subject: Type,
        (pattern, variables): (Type, Types),
        earlier: &[EarlierBranch],
        span: Span,
    ) {
        let matches =
            |ty, pattern, variables| directed::matches(cx.env, ty, pattern, Partial::unbound(variables)).is_some();
        let takes_all = |branch: &&EarlierBranch| {
            matches(branch.subject, branch.pattern, branch.variables)
                || (branch.subject == subject && matches(pattern, branch.pattern, branch.variables))
        };
        let is_settled = !subject.has_variables() && !cx.scope.variables.any(|variable| pattern.mentions(variable));
        let is_impossible = match is_settled {
            true => !matches(subject, pattern, variables),
            false => !self.could_share_values(cx.env, subject, pattern),
        };
        if let Some(branch) = earlier.iter().find(takes_all) {
            let first = cx.scope.place(branch.span);
            self.report(cx, span, Code::DeadBranch, "this branch never runs".into(), |finding: Finding| {
                finding.related(first, "whatever would come here matches this first")
            });
        } else if is_impossible {
            let message =
                format!("this branch never runs: {} does not lie below {}", self.quote(subject), self.quote(pattern));
            self.report(cx, span, Code::DeadBranch, message, |finding| finding);
        }
    }
}
