//! What the form of untyped statements tells: enough for a lambda's shape and the scope of pattern variables.
//!
//! Only a literal `true` counts as a constant here. Flow analysis, on the typed tree, has the last word.

use crate::name::Name;
use crate::syntax::ast::{CaseBody, CaseLabel, Expr, ExprKind, LambdaBody, Literal, Stmt, StmtKind, UnaryOperator};

/// Whether the lambda could define a `void` method, and whether one with a result.
pub fn lambda_shape(body: LambdaBody<'_>) -> (bool, bool) {
    match body {
        LambdaBody::Expr(value) => (is_statement(value), true),
        LambdaBody::Block(block) => {
            let returns = |with_value: bool| {
                block.statements.iter().any(|inner| {
                    contains(
                        inner,
                        &|found| matches!(found.kind, StmtKind::Return(value) if value.is_some() == with_value),
                    )
                })
            };
            let (with_value, without) = (returns(true), returns(false));
            (!with_value, with_value || (!without && !all_complete(block.statements)))
        }
    }
}

pub fn is_statement(value: &Expr<'_>) -> bool {
    use UnaryOperator::{PostDecrement, PostIncrement, PreDecrement, PreIncrement};
    matches!(
        value.kind,
        ExprKind::Call(_)
            | ExprKind::New(_)
            | ExprKind::Assign { .. }
            | ExprKind::Error
            | ExprKind::Unary { operator: PreIncrement | PreDecrement | PostIncrement | PostDecrement, .. }
    )
}

fn any_child<'a>(statement: &Stmt<'a>, mut test: impl FnMut(&Stmt<'a>) -> bool) -> bool {
    match statement.kind {
        StmtKind::Block(block) | StmtKind::Synchronized { body: block, .. } => block.statements.iter().any(test),
        StmtKind::If { arms, otherwise } => arms.iter().map(|arm| &arm.1).chain(otherwise).any(test),
        StmtKind::While { body, .. }
        | StmtKind::DoWhile { body, .. }
        | StmtKind::ForEach { body, .. }
        | StmtKind::Labelled { body, .. } => test(body),
        StmtKind::For(each) => test(&each.body),
        StmtKind::Switch(switch) => switch.cases.iter().any(|case| match case.body {
            CaseBody::Statements(statements) => statements.iter().any(&mut test),
            CaseBody::Stmt(body) => test(body),
            CaseBody::Expr(_) => false,
        }),
        StmtKind::Try(attempt) => {
            let blocks =
                [attempt.body].into_iter().chain(attempt.catches.iter().map(|catch| catch.body)).chain(attempt.finally);
            blocks.flat_map(|block| block.statements).any(test)
        }
        _ => false,
    }
}

fn contains<'a>(statement: &Stmt<'a>, test: &impl Fn(&Stmt<'a>) -> bool) -> bool {
    test(statement) || any_child(statement, |child| contains(child, test))
}

/// Whether a plain `break` inside the loop or switch leaves it.
pub fn is_left_by_break(statement: &Stmt<'_>) -> bool {
    any_child(statement, |child| match child.kind {
        StmtKind::Break(None) => true,
        StmtKind::While { .. }
        | StmtKind::DoWhile { .. }
        | StmtKind::For(_)
        | StmtKind::ForEach { .. }
        | StmtKind::Switch(_) => false,
        _ => is_left_by_break(child),
    })
}

pub fn breaks_to(statement: &Stmt<'_>, label: Name) -> bool {
    contains(statement, &|found| matches!(found.kind, StmtKind::Break(Some(ident)) if ident.name == label))
}

fn all_complete(statements: &[Stmt<'_>]) -> bool {
    statements.last().is_none_or(can_complete)
}

fn can_complete(statement: &Stmt<'_>) -> bool {
    let is_endless = |condition: Option<&Expr<'_>>| {
        condition.is_none_or(|condition| matches!(condition.kind, ExprKind::Literal(Literal::Boolean(true))))
            && !is_left_by_break(statement)
    };
    match statement.kind {
        StmtKind::Break(_) | StmtKind::Continue(_) | StmtKind::Return(_) | StmtKind::Yield(_) | StmtKind::Throw(_) => {
            false
        }
        StmtKind::Block(block) | StmtKind::Synchronized { body: block, .. } => all_complete(block.statements),
        StmtKind::If { arms, otherwise } => {
            otherwise.is_none_or(can_complete) || arms.iter().any(|arm| can_complete(&arm.1))
        }
        StmtKind::While { condition, .. } | StmtKind::DoWhile { condition, .. } => !is_endless(Some(condition)),
        StmtKind::For(each) => !is_endless(each.condition),
        StmtKind::Labelled { label, body } => can_complete(body) || breaks_to(body, label.name),
        StmtKind::Switch(switch) => {
            let has_default =
                switch.cases.iter().flat_map(|case| case.labels).any(|label| !matches!(label, CaseLabel::Value(_)));
            let leaves = |(index, case): (usize, &crate::syntax::ast::Case<'_>)| match case.body {
                CaseBody::Statements(statements) => index + 1 == switch.cases.len() && all_complete(statements),
                CaseBody::Stmt(body) => can_complete(body),
                CaseBody::Expr(_) => true,
            };
            !has_default || is_left_by_break(statement) || switch.cases.iter().enumerate().any(leaves)
        }
        StmtKind::Try(attempt) => {
            let mut blocks = [attempt.body].into_iter().chain(attempt.catches.iter().map(|catch| catch.body));
            blocks.any(|block| all_complete(block.statements))
                && attempt.finally.is_none_or(|block| all_complete(block.statements))
        }
        _ => true,
    }
}
