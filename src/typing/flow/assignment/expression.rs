//! Definite assignment through expressions (JLS 16.1).

use std::mem;

use super::{Jump, State, Variable, Walk};
use crate::syntax::ast::{BinaryOperator, UnaryOperator};
use crate::typing::flow::node::{Node, truth};
use crate::typing::tree::{CallKind, Expr, ExprKind, Operation};

impl<'a> Walk<'_, 'a> {
    pub(super) fn expression(&mut self, expression: &Expr<'a>) {
        match &expression.kind {
            ExprKind::Local(local) => self.read(Variable::Local(*local), expression.span),
            ExprKind::Field { field, is_plain: true, .. } => self.read(Variable::Field(*field), expression.span),
            ExprKind::Assign { target, value } => {
                self.operands(target);
                self.expression(value);
                self.assign(target);
            }
            ExprKind::Step(_, target) | ExprKind::Update(target, _) => {
                self.operands(expression);
                self.assign(target);
            }
            ExprKind::Binary(..) | ExprKind::Conditional { .. } | ExprKind::Switch(_) => {
                let when_false = self.assume(expression);
                self.state.join(&when_false);
            }
            ExprKind::Matches(value, pattern) => {
                self.expression(value);
                self.bind_pattern(pattern);
            }
            ExprKind::Call(call) => {
                self.operands(expression);
                if let CallKind::Constructor = call.kind {
                    self.call_constructor(call.method.owner);
                }
            }
            ExprKind::Lambda(lambda) => {
                lambda.bound.iter().for_each(|bound| self.expression(&bound.1));
                self.aside(|walk| {
                    walk.in_closure("a lambda", |walk| {
                        lambda.parameters.iter().for_each(|&parameter| walk.bind(parameter));
                        walk.statement(&lambda.body);
                    });
                });
            }
            // It may have held any assignment.
            ExprKind::Error => self.state = State::default(),
            _ => self.operands(expression),
        }
    }

    fn operands(&mut self, expression: &Expr<'a>) {
        if let ExprKind::Error = expression.kind {
            return self.expression(expression);
        }
        Node::Expr(expression).for_each_child(&mut |child| match child {
            Node::Expr(operand) => self.expression(operand),
            Node::Stmt(statement) => self.statement(statement),
            Node::Class(code) => self.in_closure("an inner class", |walk| walk.class(code)),
        });
    }

    fn assign(&mut self, target: &Expr<'a>) {
        match target.kind {
            ExprKind::Local(local) => self.write(Variable::Local(local), target.span),
            ExprKind::Field { field, is_plain: true, .. } => self.write(Variable::Field(field), target.span),
            ExprKind::Field { field, .. } => {
                self.change(Variable::Field(field), target.span, "cannot be assigned through a qualified name");
            }
            _ => {}
        }
    }

    /// Goes on along the path where the condition is true, and returns the state where it is false. For a value
    /// that is no boolean the two are the same.
    pub(super) fn assume(&mut self, condition: &Expr<'a>) -> State {
        match &condition.kind {
            ExprKind::Constant(_) => match truth(condition) {
                Some(true) => State::default(),
                Some(false) => self.leave(),
                None => self.state.clone(),
            },
            ExprKind::Unary(UnaryOperator::Not, operand) => {
                let when_true = self.assume(operand);
                mem::replace(&mut self.state, when_true)
            }
            ExprKind::Binary(first, operations) => {
                let when_false = self.assume(first);
                operations.iter().fold(when_false, |when_false, operation| self.assume_operation(operation, when_false))
            }
            ExprKind::Conditional { condition, then, otherwise } => {
                let at_otherwise = self.assume(condition);
                let mut when_false = self.assume(then);
                let when_true = mem::replace(&mut self.state, at_otherwise);
                when_false.join(&self.assume(otherwise));
                self.state.join(&when_true);
                when_false
            }
            ExprKind::Switch(switch) => {
                let first_jump = self.jumps.len();
                self.switch(switch);
                // A path that ends without a value has its own finding.
                self.leave();
                self.land(first_jump, Jump::Yield(false));
                let when_false = self.leave();
                self.land(first_jump, Jump::Yield(true));
                when_false
            }
            _ => {
                self.expression(condition);
                self.state.clone()
            }
        }
    }

    /// Like `assume`, after a left operand that was false in `left_false`.
    fn assume_operation(&mut self, operation: &Operation<'a>, mut left_false: State) -> State {
        match operation.operator {
            BinaryOperator::And => {
                left_false.join(&self.assume(&operation.right));
                left_false
            }
            BinaryOperator::Or => {
                let left_true = mem::replace(&mut self.state, left_false);
                let when_false = self.assume(&operation.right);
                self.state.join(&left_true);
                when_false
            }
            _ => {
                self.state.join(&left_false);
                self.expression(&operation.right);
                self.state.clone()
            }
        }
    }
}
