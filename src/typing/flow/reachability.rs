//! Which statements can be reached, and which can complete normally (JLS 14.22).

use smallvec::SmallVec;

use super::Report;
use super::node::{always_matches, is_in_doubt, truth};
use crate::finding::Code;
use crate::sources::Span;
use crate::syntax::ast::MethodKind;
use crate::types::{Kind, Type};
use crate::typing::tree::{Body, ExprKind, Label, Lambda, Loop, Stmt, StmtKind, Switch, Try};

/// Whether control gets to a point. Where paths meet, the greatest wins.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Reach {
    No,
    /// After an error: neither answer is held against the program.
    Unknown,
    Yes,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Jump {
    Break(Label),
    Continue(Label),
}

#[derive(Default)]
struct Walk<'t, 'a> {
    /// Those that have not yet met their target.
    jumps: SmallVec<[(Jump, Reach); 8]>,
    /// The first statement of each unreachable stretch.
    unreachable: Vec<&'t Stmt<'a>>,
    error_count: usize,
}

pub fn completes(statement: &Stmt<'_>) -> Reach {
    Walk::default().statement(statement, Reach::Yes)
}

pub fn check_method(report: &mut Report<'_>, body: &Body<'_>) {
    let Some(decl) = body.method.decl else { return };
    let mut walk = Walk::default();
    let end = walk.statement(&body.block, Reach::Yes);
    if decl.kind == MethodKind::CompactConstructor {
        walk.unreachable.retain(|statement| !assigns_field(statement));
    }
    walk.report_unreachable(report);
    if end == Reach::Yes && decl.kind == MethodKind::Method && needs_value(body.method.result) {
        let subject = format!("`{}`", report.program.show_method(&body.method));
        report_missing_return(report, decl.header, &subject, body.method.result);
    }
}

pub fn check_lambda(report: &mut Report<'_>, lambda: &Lambda<'_>, span: Span) {
    if check_statement(report, &lambda.body) == Reach::Yes && needs_value(lambda.result) {
        report_missing_return(report, span, "the lambda", lambda.result);
    }
}

pub fn check_initializer(report: &mut Report<'_>, statement: &Stmt<'_>) {
    if check_statement(report, statement) == Reach::No {
        let help = "let at least one path reach the end of the block";
        report.add(Code::Unreachable, statement.span, "the initializer cannot complete normally", help);
    }
}

pub fn check_switch_expression(report: &mut Report<'_>, switch: &Switch<'_>) {
    let mut walk = Walk::default();
    for (index, case) in switch.cases.iter().enumerate() {
        let leaves_switch = !case.falls_through || index + 1 == switch.cases.len();
        if walk.sequence(&case.body, Reach::Yes) == Reach::Yes && leaves_switch {
            let message = "this case of the switch expression can end without a value";
            report.add(Code::MissingReturn, case.span, message, "end every path with `yield` or `throw`");
        }
    }
    walk.report_unreachable(report);
}

fn check_statement(report: &mut Report<'_>, statement: &Stmt<'_>) -> Reach {
    let mut walk = Walk::default();
    let end = walk.statement(statement, Reach::Yes);
    walk.report_unreachable(report);
    end
}

fn needs_value(result: Type) -> bool {
    !matches!(result.kind(), Kind::Void | Kind::Error)
}

fn report_missing_return(report: &mut Report<'_>, span: Span, subject: &str, result: Type) {
    let message = format!("{subject} can end without returning its `{}`", report.program.show(result));
    report.add(Code::MissingReturn, span, message, "end every path with `return` or `throw`");
}

/// In a compact constructor such a statement is implicit, and may follow a `throw`.
fn assigns_field(statement: &Stmt<'_>) -> bool {
    match &statement.kind {
        StmtKind::Expr(expression) => {
            matches!(&expression.kind, ExprKind::Assign { target, .. } if matches!(target.kind, ExprKind::Field { .. }))
        }
        _ => false,
    }
}

impl<'t, 'a> Walk<'t, 'a> {
    fn report_unreachable(&self, report: &mut Report<'_>) {
        for statement in &self.unreachable {
            let help = "remove it, or change the jump or the constant condition before it";
            report.add(Code::Unreachable, statement.span, "this statement is never reached", help);
        }
    }

    fn sequence(&mut self, statements: &'t [Stmt<'a>], start: Reach) -> Reach {
        statements.iter().fold(start, |reach, statement| self.statement(statement, reach))
    }

    fn statement(&mut self, statement: &'t Stmt<'a>, mut start: Reach) -> Reach {
        if start == Reach::No {
            self.unreachable.push(statement);
            start = Reach::Unknown;
        }
        let (first_jump, errors_before) = (self.jumps.len(), self.error_count);
        let (label, end) = match &statement.kind {
            StmtKind::Block(statements) => return self.sequence(statements, start),
            StmtKind::Declare(..) | StmtKind::Class(_) | StmtKind::Expr(_) | StmtKind::Assert { .. } => return start,
            StmtKind::If { arms, otherwise } => {
                let end = arms.iter().fold(Reach::No, |end, arm| end.max(self.statement(&arm.1, start)));
                return end.max(otherwise.as_ref().map_or(start, |otherwise| self.statement(otherwise, start)));
            }
            StmtKind::Break(label) => return self.jump(Jump::Break(*label), start),
            StmtKind::Continue(label) => return self.jump(Jump::Continue(*label), start),
            StmtKind::Return(_) | StmtKind::Yield(_) | StmtKind::Throw(_) => return Reach::No,
            StmtKind::Try(attempt) => return self.attempt(attempt, start),
            StmtKind::Synchronized(_, body) => return self.statement(body, start),
            StmtKind::Error => {
                self.error_count += 1;
                return Reach::Unknown;
            }
            StmtKind::Loop(each) => (each.label, self.repetition(each, start)),
            StmtKind::ForEach(each) => {
                self.statement(&each.body, start);
                self.land(first_jump, Jump::Continue(each.label));
                (each.label, start)
            }
            StmtKind::Labelled(label, body) => (*label, self.statement(body, start)),
            StmtKind::Switch(switch) => (switch.label, self.switch(switch, start)),
        };
        // An erroneous statement may have been a `break`.
        let by_error = if self.error_count > errors_before { Reach::Unknown } else { Reach::No };
        end.max(self.land(first_jump, Jump::Break(label))).max(by_error)
    }

    fn jump(&mut self, jump: Jump, reach: Reach) -> Reach {
        self.jumps.push((jump, reach));
        Reach::No
    }

    /// Takes out the jumps of this kind from `first` on, and tells whether one arrives.
    fn land(&mut self, first: usize, jump: Jump) -> Reach {
        let mut reach = Reach::No;
        for index in (first..self.jumps.len()).rev() {
            if self.jumps[index].0 == jump {
                reach = reach.max(self.jumps.swap_remove(index).1);
            }
        }
        reach
    }

    fn repetition(&mut self, each: &'t Loop<'a>, start: Reach) -> Reach {
        let first_jump = self.jumps.len();
        let constant = each.condition.as_ref().map_or(Some(true), truth);
        let is_skipped = each.tests_first && constant == Some(false);
        let body_end = self.statement(&each.body, if is_skipped { Reach::No } else { start });
        let continued = self.land(first_jump, Jump::Continue(each.label));
        let test = if each.tests_first { start } else { body_end.max(continued) };
        match &each.condition {
            _ if constant == Some(true) => Reach::No,
            Some(condition) if condition.ty.is_error() => test.min(Reach::Unknown),
            _ => test,
        }
    }

    fn switch(&mut self, switch: &'t Switch<'a>, start: Reach) -> Reach {
        let mut end = match always_matches(switch) && !switch.cases.is_empty() {
            true => Reach::No,
            false if is_in_doubt(switch) => Reach::Unknown,
            false => start,
        };
        for (index, case) in switch.cases.iter().enumerate() {
            let case_end = self.sequence(&case.body, start);
            if !case.falls_through || index + 1 == switch.cases.len() {
                end = end.max(case_end);
            }
        }
        end
    }

    fn attempt(&mut self, attempt: &'t Try<'a>, start: Reach) -> Reach {
        let first_jump = self.jumps.len();
        let body_end = self.statement(&attempt.body, start);
        let end = attempt.catches.iter().fold(body_end, |end, catch| end.max(self.statement(&catch.body, start)));
        let Some(finally) = &attempt.finally else { return end };
        let through_finally = first_jump..self.jumps.len();
        let finally_end = self.statement(finally, start);
        for jump in &mut self.jumps[through_finally] {
            jump.1 = jump.1.min(finally_end);
        }
        end.min(finally_end)
    }
}
