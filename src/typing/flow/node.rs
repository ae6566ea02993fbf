//! A uniform walk over typed trees, and the small questions about them that several analyses ask.

use crate::types::Constraints;
use crate::typing::constant::Constant;
use crate::typing::tree::{CallKind, CaseLabel, Code, DirectedForm, Expr, ExprKind, LocalId, Stmt, StmtKind, Switch};

#[derive(Clone, Copy)]
pub enum Node<'t, 'a> {
    Stmt(&'t Stmt<'a>),
    Expr(&'t Expr<'a>),
    Class(&'t Code<'a>),
}

impl<'t, 'a> Node<'t, 'a> {
    /// Visits what lies directly inside. The operands of an expression come in the order of evaluation.
    pub fn for_each_child(self, visit: &mut impl FnMut(Node<'t, 'a>)) {
        match self {
            Node::Stmt(statement) => statement_children(statement, visit),
            Node::Expr(expression) => expression_children(expression, visit),
            Node::Class(code) => {
                code.initializers.iter().for_each(|initializer| visit(Node::Stmt(&initializer.statement)));
                code.methods.iter().for_each(|body| visit(Node::Stmt(&body.block)));
                code.members.iter().map(Node::Class).for_each(visit);
            }
        }
    }

    /// The same, with the assumptions of each statement that a type pattern refines.
    pub fn for_each_refined_child(self, visit: &mut impl FnMut(Node<'t, 'a>, Option<Constraints>)) {
        let mut refined = None;
        self.for_each_child(&mut |child| {
            visit(child, refined.take());
            if let Node::Expr(condition) = child {
                refined = condition.refinement().map(|refinement| refinement.env);
            }
        });
    }

    pub fn assigns(self, local: LocalId) -> bool {
        if let Node::Expr(value) = self
            && let ExprKind::Assign { target, .. } | ExprKind::Update(target, _) | ExprKind::Step(_, target) =
                &value.kind
            && matches!(target.kind, ExprKind::Local(id) if id == local)
        {
            return true;
        }
        let mut is_found = false;
        self.for_each_child(&mut |child| is_found = is_found || child.assigns(local));
        is_found
    }
}

fn statement_children<'t, 'a>(statement: &'t Stmt<'a>, visit: &mut impl FnMut(Node<'t, 'a>)) {
    match &statement.kind {
        StmtKind::Block(statements) => statements.iter().map(Node::Stmt).for_each(visit),
        StmtKind::Declare(_, value) | StmtKind::Return(value) => value.iter().map(Node::Expr).for_each(visit),
        StmtKind::Class(code) => visit(Node::Class(code)),
        StmtKind::Expr(value) | StmtKind::Yield(value) | StmtKind::Throw(value) => visit(Node::Expr(value)),
        StmtKind::If { arms, otherwise } => {
            for (condition, then) in arms {
                visit(Node::Expr(condition));
                visit(Node::Stmt(then));
            }
            otherwise.as_deref().map(Node::Stmt).into_iter().for_each(visit);
        }
        StmtKind::Loop(each) => {
            each.start.iter().map(Node::Stmt).for_each(&mut *visit);
            each.condition.iter().chain(&each.steps).map(Node::Expr).for_each(&mut *visit);
            visit(Node::Stmt(&each.body));
        }
        StmtKind::ForEach(each) => {
            [Node::Expr(&each.source), Node::Expr(&each.value), Node::Stmt(&each.body)].into_iter().for_each(visit);
        }
        StmtKind::Labelled(_, body) => visit(Node::Stmt(body)),
        StmtKind::Switch(switch) => switch_children(switch, visit),
        StmtKind::Try(attempt) => {
            let resources = attempt.resources.iter().flat_map(|resource| [&resource.value, &resource.close]);
            resources.map(Node::Expr).for_each(&mut *visit);
            let catches = attempt.catches.iter().map(|catch| &catch.body);
            [&attempt.body].into_iter().chain(catches).chain(&attempt.finally).map(Node::Stmt).for_each(visit);
        }
        StmtKind::Synchronized(lock, body) => [Node::Expr(lock), Node::Stmt(body)].into_iter().for_each(visit),
        StmtKind::Assert { condition, detail } => {
            [condition].into_iter().chain(detail.as_deref()).map(Node::Expr).for_each(visit);
        }
        StmtKind::Break(_) | StmtKind::Continue(_) | StmtKind::Error => {}
    }
}

fn expression_children<'t, 'a>(expression: &'t Expr<'a>, visit: &mut impl FnMut(Node<'t, 'a>)) {
    let mut operand = |operand: &'t Expr<'a>| visit(Node::Expr(operand));
    match &expression.kind {
        ExprKind::Field { target, .. } => target.as_deref().into_iter().for_each(operand),
        ExprKind::Length(only)
        | ExprKind::Convert(_, only)
        | ExprKind::Unary(_, only)
        | ExprKind::Step(_, only)
        | ExprKind::Matches(only, _) => operand(only),
        ExprKind::Index { array: first, index: second } | ExprKind::Assign { target: first, value: second } => {
            operand(first);
            operand(second);
        }
        ExprKind::Call(call) => {
            call.target.iter().chain(&call.arguments).for_each(operand);
            if let CallKind::New(Some(code)) = &call.kind {
                visit(Node::Class(code));
            }
        }
        ExprKind::NewArray(operands) | ExprKind::ArrayLiteral(operands) => operands.iter().for_each(operand),
        ExprKind::Binary(first, operations) => {
            operand(first);
            operations.iter().map(|operation| &operation.right).for_each(operand);
        }
        ExprKind::Update(target, operation) => [&**target, &operation.right].into_iter().for_each(operand),
        ExprKind::Conditional { condition, then, otherwise } => {
            [&**condition, then, otherwise].into_iter().for_each(operand);
        }
        ExprKind::Lambda(lambda) => {
            lambda.bound.iter().map(|bound| &bound.1).for_each(operand);
            visit(Node::Stmt(&lambda.body));
        }
        ExprKind::Switch(switch) => switch_children(switch, visit),
        ExprKind::Directed(directed) => {
            if let DirectedForm::Field { target, .. } = &directed.form {
                operand(target);
            }
        }
        ExprKind::Constant(_)
        | ExprKind::Null
        | ExprKind::Local(_)
        | ExprKind::This(_)
        | ExprKind::ClassLiteral(_)
        | ExprKind::Error => {}
    }
}

fn switch_children<'t, 'a>(switch: &'t Switch<'a>, visit: &mut impl FnMut(Node<'t, 'a>)) {
    visit(Node::Expr(&switch.selector));
    for case in &switch.cases {
        case.guard.iter().map(Node::Expr).chain(case.body.iter().map(Node::Stmt)).for_each(&mut *visit);
    }
}

/// The value of a constant condition.
pub fn truth(condition: &Expr<'_>) -> Option<bool> {
    match condition.constant() {
        Some(&Constant::Boolean(value)) => Some(value),
        _ => None,
    }
}

pub fn labels<'t>(switch: &'t Switch<'_>) -> impl Iterator<Item = &'t CaseLabel> {
    switch.cases.iter().flat_map(|case| &case.labels)
}

/// Whether some case always runs. That a switch is as exhaustive as it must be is checked apart.
pub fn always_matches(switch: &Switch<'_>) -> bool {
    switch.must_be_exhaustive || labels(switch).any(|label| matches!(label, CaseLabel::Default))
}

/// Whether an error hides which values the switch handles.
pub fn is_in_doubt(switch: &Switch<'_>) -> bool {
    switch.selector.ty.has_errors() || labels(switch).any(|label| matches!(label, CaseLabel::Error))
}
