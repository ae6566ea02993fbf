//! Flow analysis of typed trees: reachability (JLS 14.22), definite assignment (16), checked exceptions (11.2)
//! and the coverage of switches (14.11.1).
//!
//! An `Error` node may do anything, so it never leads to a finding here. No analysis visits a loop twice.

mod assignment;
mod exceptions;
mod exhaustiveness;
mod node;
mod reachability;

pub use exceptions::{thrown_by_expression, thrown_by_statement};
pub use node::Node;

use super::tree::{self, ExprKind, StmtKind, Unit};
use crate::finding::{Code, Finding};
use crate::program::{Owner, Program};
use crate::solve::{Env, Tables};
use crate::sources::{FileId, Place, Span};
use crate::types::Constraints;

/// The findings for a unit, with its lambdas and its local and anonymous classes. A library's unit has none.
pub fn check<'a>(tables: &'a Tables<'a>, unit: &Unit<'a>) -> Vec<Finding> {
    let Some(file) = unit.file else { return Vec::new() };
    let mut report = Report { program: tables.program, file, findings: Vec::new() };
    check_completion_and_coverage(&mut report, tables.env(Constraints::EMPTY), Node::Class(&unit.code));
    assignment::check(&mut report, unit);
    exceptions::check(&mut report, tables, unit);
    report.findings
}

/// Whether control is known to reach the statement's end.
pub fn can_complete(statement: &tree::Stmt<'_>) -> bool {
    reachability::completes(statement) == reachability::Reach::Yes
}

struct Report<'a> {
    program: &'a Program<'a>,
    file: FileId,
    findings: Vec<Finding>,
}

impl Report<'_> {
    fn place(&self, span: Span) -> Place {
        Place { file: self.file, span }
    }

    fn add(&mut self, code: Code, span: Span, message: impl Into<String>, help: impl Into<String>) {
        self.add_related(code, span, message, help, None);
    }

    fn add_related(
        &mut self,
        code: Code,
        span: Span,
        message: impl Into<String>,
        help: impl Into<String>,
        related: Option<(Span, &str)>,
    ) {
        let mut finding = Finding::new(code, self.place(span), message).help(help);
        if let Some((other, label)) = related {
            finding = finding.related(self.place(other), label);
        }
        self.findings.push(finding);
    }
}

/// No jump leaves a body, a lambda or a switch expression, so each is judged by itself wherever it is found.
fn check_completion_and_coverage<'a>(report: &mut Report<'a>, env: Env<'a>, node: Node<'_, 'a>) {
    match node {
        Node::Class(code) => {
            for initializer in &code.initializers {
                reachability::check_initializer(report, &initializer.statement);
                check_completion_and_coverage(report, class_env(env.tables, code), Node::Stmt(&initializer.statement));
            }
            for body in &code.methods {
                reachability::check_method(report, body);
                check_completion_and_coverage(report, env.tables.env(body.method.env), Node::Stmt(&body.block));
            }
            for member in &code.members {
                check_completion_and_coverage(report, env, Node::Class(member));
            }
            return;
        }
        Node::Stmt(statement) => {
            if let StmtKind::Switch(switch) = &statement.kind {
                exhaustiveness::check(report, env, switch);
            }
        }
        Node::Expr(expression) => match &expression.kind {
            ExprKind::Lambda(lambda) => reachability::check_lambda(report, lambda, expression.span),
            ExprKind::Switch(switch) => {
                reachability::check_switch_expression(report, switch);
                exhaustiveness::check(report, env, switch);
            }
            _ => {}
        },
    }
    node.for_each_refined_child(&mut |child, refined| {
        check_completion_and_coverage(report, refined.map_or(env, |own| env.tables.env(own)), child);
    });
}

/// What the initializers may assume.
fn class_env<'a>(tables: &'a Tables<'a>, code: &tree::Code<'a>) -> Env<'a> {
    tables.env(match code.owner {
        Owner::Class(class) => tables.program.header(class).env,
        Owner::Implementation(_) => Constraints::EMPTY,
    })
}
