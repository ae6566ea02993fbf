//! Which checked exceptions can escape from code, and whether they may (JLS 11.2).

use itertools::Itertools;

use super::node::Node;
use super::reachability::{Reach, completes};
use super::{Report, class_env};
use crate::finding::Code;
use crate::name::name;
use crate::solve::{Env, Tables};
use crate::sources::Span;
use crate::types::{Constraint, Kind, Type, Types};
use crate::typing::tree::{self, Body, CallKind, Catch, Expr, ExprKind, Local, LocalId, Stmt, StmtKind, Try, Unit};

/// The checked exceptions that can escape, each once. Those of erroneous code are left out.
pub fn thrown_by_statement<'a>(env: Env<'a>, locals: &[Local], statement: &Stmt<'a>) -> Vec<Type> {
    thrown_by(env, locals, Node::Stmt(statement))
}

pub fn thrown_by_expression<'a>(env: Env<'a>, locals: &[Local], expression: &Expr<'a>) -> Vec<Type> {
    thrown_by(env, locals, Node::Expr(expression))
}

fn thrown_by<'a>(env: Env<'a>, locals: &[Local], node: Node<'_, 'a>) -> Vec<Type> {
    let mut walk = Walk { env, locals, report: None, thrown: Vec::new(), rethrown: Vec::new() };
    walk.visit(node);
    walk.thrown.iter().map(|thrown| thrown.ty).filter(|ty| !ty.is_error()).unique().collect()
}

pub(super) fn check<'a>(report: &mut Report<'a>, tables: &'a Tables<'a>, unit: &Unit<'a>) {
    let env = class_env(tables, &unit.code);
    let mut walk = Walk { env, locals: &unit.locals, report: Some(report), thrown: Vec::new(), rethrown: Vec::new() };
    walk.class(&unit.code, false);
}

/// A checked exception, or the error type for one that could be any.
#[derive(Clone, Copy)]
struct Thrown {
    ty: Type,
    span: Span,
}

struct Walk<'w, 'a> {
    env: Env<'a>,
    locals: &'w [Local],
    /// Without one, code that runs at another time is passed over.
    report: Option<&'w mut Report<'a>>,
    /// Neither caught nor declared so far; the innermost code's come last.
    thrown: Vec<Thrown>,
    /// What `throw e` throws, for each enclosing catch whose parameter is never assigned.
    rethrown: Vec<(LocalId, Vec<Type>)>,
}

impl<'a> Walk<'_, 'a> {
    fn visit(&mut self, node: Node<'_, 'a>) {
        match node {
            Node::Class(code) if self.report.is_some() => self.class(code, false),
            Node::Class(_) => {}
            Node::Stmt(statement) => match &statement.kind {
                StmtKind::Throw(value) => self.throw_value(value, statement.span),
                StmtKind::Try(attempt) => self.attempt(attempt),
                StmtKind::Error => self.throw(Type::error(), statement.span),
                _ => node.for_each_refined_child(&mut |child, refined| match refined {
                    Some(assumptions) => self.branch(child, self.env.tables.env(assumptions)),
                    None => self.visit(child),
                }),
            },
            Node::Expr(expression) => match &expression.kind {
                ExprKind::Call(call) => {
                    call.target.iter().chain(&call.arguments).for_each(|operand| self.visit(Node::Expr(operand)));
                    call.throws.into_iter().for_each(|ty| self.throw(ty, expression.span));
                    if let CallKind::New(Some(code)) = &call.kind {
                        self.class(code, true);
                    }
                }
                ExprKind::Lambda(lambda) => {
                    lambda.bound.iter().for_each(|bound| self.visit(Node::Expr(&bound.1)));
                    if self.report.is_some() {
                        self.confine(&lambda.body, &[lambda.throws], "catch it inside the lambda");
                    }
                }
                ExprKind::Error => self.throw(Type::error(), expression.span),
                _ => node.for_each_child(&mut |child| self.visit(child)),
            },
        }
    }

    /// Outside the branch, a variable that was no exception before is known only by the class that it matched.
    fn branch(&mut self, statement: Node<'_, 'a>, refined: Env<'a>) {
        let (outer, first) = (std::mem::replace(&mut self.env, refined), self.thrown.len());
        self.visit(statement);
        self.env = outer;
        let throwable = outer.program().java_lang(name!("Throwable"));
        for thrown in self.thrown[first..].iter_mut().filter(|thrown| !outer.is_subtype(thrown.ty, throwable)) {
            let classes =
                refined.upper_bounds(thrown.ty).into_iter().filter(|&bound| outer.is_subtype(bound, throwable));
            thrown.ty = classes.reduce(|a, b| if refined.is_subtype(b, a) { b } else { a }).unwrap_or(thrown.ty);
        }
    }

    fn class(&mut self, code: &tree::Code<'a>, is_anonymous: bool) {
        let outer_env = self.env;
        let mut declared_by_constructors = None;
        for initializer in &code.initializers {
            if is_anonymous && !initializer.is_static {
                self.visit(Node::Stmt(&initializer.statement));
            } else if self.report.is_some() {
                self.env = class_env(self.env.tables, code);
                let (allowed, help): (&[Types], _) = match initializer.is_static {
                    true => (&[Types::EMPTY], "catch it: a static initializer cannot throw checked exceptions"),
                    false => (
                        declared_by_constructors.get_or_insert_with(|| constructor_clauses(code)),
                        "catch it, or add it to the `throws` clause of every constructor",
                    ),
                };
                self.confine(&initializer.statement, allowed, help);
                self.env = outer_env;
            }
        }
        if self.report.is_none() {
            return;
        }
        // What an anonymous class's constructor throws is counted at the `new`.
        for body in code.methods.iter().filter(|body| !(is_anonymous && body.method.is_constructor())) {
            self.env = self.env.tables.env(body.method.env);
            let help = match body.method.decl {
                Some(_) => "catch it, or add it to the `throws` clause",
                None => "write a constructor that has it in its `throws` clause",
            };
            self.confine(&body.block, &[body.method.throws], help);
        }
        code.members.iter().for_each(|member| self.class(member, false));
        self.env = outer_env;
    }

    /// Reports what escapes from the statement and is not allowed by each of the clauses.
    fn confine(&mut self, statement: &Stmt<'a>, clauses: &[Types], help: &str) {
        let first = self.thrown.len();
        self.visit(Node::Stmt(statement));
        let env = self.env;
        for Thrown { ty, span } in self.thrown.drain(first..) {
            if let Some(report) = &mut self.report
                && !ty.is_error()
                && !clauses.iter().all(|clause| handles(env, clause, ty))
            {
                let message = format!("`{}` is neither caught nor declared", report.program.show(ty));
                report.add(Code::UnhandledException, span, message, help);
            }
        }
    }

    fn throw(&mut self, ty: Type, span: Span) {
        if is_unknown(self.env, ty) {
            self.thrown.push(Thrown { ty: Type::error(), span });
        } else if is_checked(self.env, ty) {
            self.thrown.push(Thrown { ty, span });
        }
    }

    fn throw_value(&mut self, value: &Expr<'a>, span: Span) {
        self.visit(Node::Expr(value));
        let is_parameter = |variable: LocalId| matches!(value.kind, ExprKind::Local(local) if local == variable);
        match self.rethrown.iter().rfind(|entry| is_parameter(entry.0)) {
            Some((_, types)) => self.thrown.extend(types.iter().map(|&ty| Thrown { ty, span })),
            None => self.throw(value.ty, span),
        }
    }

    fn attempt(&mut self, attempt: &Try<'a>) {
        let first = self.thrown.len();
        for resource in &attempt.resources {
            self.visit(Node::Expr(&resource.value));
            self.visit(Node::Expr(&resource.close));
        }
        self.visit(Node::Stmt(&attempt.body));
        if !attempt.catches.is_empty() {
            let mut uncaught = self.thrown.split_off(first);
            let in_body: Vec<Type> = uncaught.iter().map(|thrown| thrown.ty).unique().collect();
            for (index, catch) in attempt.catches.iter().enumerate() {
                self.check_reachable(catch, &attempt.catches[..index], &in_body);
                self.catch(catch, &uncaught);
                uncaught.retain(|thrown| thrown.ty.is_error() || !handles(self.env, &catch.types, thrown.ty));
            }
            self.thrown.splice(first..first, uncaught);
        }
        if let Some(finally) = &attempt.finally {
            if self.thrown.len() > first {
                match completes(finally) {
                    Reach::No => self.thrown.truncate(first),
                    Reach::Unknown => self.thrown[first..].iter_mut().for_each(|thrown| thrown.ty = Type::error()),
                    Reach::Yes => {}
                }
            }
            self.visit(Node::Stmt(finally));
        }
    }

    fn catch(&mut self, catch: &Catch<'a>, arriving: &[Thrown]) {
        let depth = self.rethrown.len();
        if self.locals[catch.variable.0 as usize].is_final || !Node::Stmt(&catch.body).assigns(catch.variable) {
            let env = self.env;
            let narrower = |(thrown, caught): (Type, Type)| match thrown.is_error() || is_unknown(env, caught) {
                true => Some(Type::error()),
                false if env.is_subtype(thrown, caught) => Some(thrown),
                false => (env.is_subtype(caught, thrown) && is_checked(env, caught)).then_some(caught),
            };
            let pairs = arriving.iter().map(|thrown| thrown.ty).cartesian_product(catch.types);
            self.rethrown.push((catch.variable, pairs.filter_map(narrower).unique().collect()));
        }
        self.visit(Node::Stmt(&catch.body));
        self.rethrown.truncate(depth);
    }

    fn check_reachable(&mut self, catch: &Catch<'a>, earlier: &[Catch<'a>], in_body: &[Type]) {
        let (env, Some(report)) = (self.env, &mut self.report) else { return };
        for caught in catch.types.into_iter().filter(|&caught| !is_unknown(env, caught)) {
            let covers = |above: Type| !is_unknown(env, above) && env.is_subtype(caught, above);
            let may_arrive = |&thrown: &Type| {
                thrown.is_error() || env.is_subtype(thrown, caught) || env.upper_bounds(thrown).any(covers)
            };
            if let Some(first) = earlier.iter().find(|other| other.types.any(covers)) {
                let message = format!("`{}` has already been caught", report.program.show(caught));
                let help = "remove this catch, or put it before the more general one";
                report.add_related(Code::Unreachable, catch.span, message, help, Some((first.span, "caught here")));
            } else if is_checked(env, caught)
                && !env.is_subtype(env.program().java_lang(name!("Exception")), caught)
                && !in_body.iter().any(may_arrive)
            {
                let message = format!("the `try` block never throws `{}`", report.program.show(caught));
                report.add(Code::Unreachable, catch.span, message, "remove the catch of this exception");
            }
        }
    }
}

fn is_unknown(env: Env<'_>, ty: Type) -> bool {
    env.is_uncertain(Constraint::extends(ty, env.program().object()))
}

/// A type that is no `Throwable` is not: it has been reported as a mismatch.
fn is_checked(env: Env<'_>, ty: Type) -> bool {
    let program = env.program();
    ty.kind() != Kind::Null
        && !program.unchecked_exceptions().any(|unchecked| env.is_subtype(ty, unchecked))
        && env.is_subtype(ty, program.java_lang(name!("Throwable")))
}

fn handles(env: Env<'_>, handlers: &[Type], thrown: Type) -> bool {
    handlers.iter().any(|&handler| handler.has_errors() || env.is_subtype(thrown, handler))
}

/// The `throws` clauses of the constructors that run the initializers.
fn constructor_clauses(code: &tree::Code<'_>) -> Vec<Types> {
    let constructors = code.methods.iter().filter(|body| body.method.is_constructor() && !delegates(body));
    constructors.map(|body| body.method.throws).collect()
}

/// Whether the constructor calls `this(...)`.
fn delegates(constructor: &Body<'_>) -> bool {
    constructor.constructor_call().is_some_and(|call| call.method.owner == constructor.method.owner)
}
