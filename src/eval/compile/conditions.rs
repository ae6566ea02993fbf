//! Conditions and patterns, as jumps.

use super::assembler::Label;
use super::operators::{Right, is_test};
use super::{Compiler, Variable};
use crate::eval::dispatch::Callee;
use crate::eval::numbers::is_floating;
use crate::eval::op::{Opcode, Register, address_of};
use crate::syntax::ast::{BinaryOperator, UnaryOperator};
use crate::types::Type;
use crate::typing::Node;
use crate::typing::constant::Constant;
use crate::typing::tree::{CaseLabel, Expr, ExprKind, Operation, Pattern, StmtKind, Switch};

fn negated(operator: BinaryOperator) -> BinaryOperator {
    use BinaryOperator::*;
    match operator {
        Less => GreaterOrEqual,
        LessOrEqual => Greater,
        Greater => LessOrEqual,
        GreaterOrEqual => Less,
        Equal => NotEqual,
        _ => Equal,
    }
}

impl<'a> Compiler<'_, 'a> {
    /// `test` jumps to its label when the value is false.
    pub fn truth_value(&mut self, to: Register, test: impl FnOnce(&mut Self, Label)) {
        let (otherwise, end) = (self.code.label(), self.code.label());
        test(self, otherwise);
        self.code.constant(to, 1);
        self.code.jump(end);
        self.code.place(otherwise);
        self.code.constant(to, 0);
        self.code.place(end);
    }

    /// Jumps if the condition has the value `when`.
    pub fn branch(&mut self, condition: &'a Expr<'a>, when: bool, to: Label) {
        let used = self.code.used;
        match &condition.kind {
            ExprKind::Constant(Constant::Boolean(value)) if *value == when => self.code.jump(to),
            ExprKind::Constant(_) => {}
            ExprKind::Unary(UnaryOperator::Not, operand) => self.branch(operand, !when, to),
            ExprKind::Binary(first, operations) if operations.last().is_some_and(|last| is_test(last.operator)) => {
                self.branch_on_chain(first, operations, when, to);
            }
            ExprKind::Matches(operand, pattern) => {
                let (value, failure) = (self.value(operand), if when { self.code.label() } else { to });
                self.match_object(pattern, value, failure);
                if when {
                    self.code.jump(to);
                    self.code.place(failure);
                }
            }
            _ => {
                let value = self.value(condition);
                self.code.jump_if(value, when, to);
            }
        }
        self.code.used = used;
    }

    pub fn branch_on_chain(&mut self, first: &'a Expr<'a>, operations: &'a [Operation<'a>], when: bool, to: Label) {
        let Some((last, earlier)) = operations.split_last() else { return self.branch(first, when, to) };
        let is_logical = matches!(last.operator, BinaryOperator::And | BinaryOperator::Or);
        if is_logical && earlier.iter().all(|own| own.operator == last.operator) {
            let (decisive, end) = (last.operator == BinaryOperator::Or, self.code.label());
            for operand in [first].into_iter().chain(earlier.iter().map(|own| &own.right)) {
                self.branch(operand, decisive, if decisive == when { to } else { end });
            }
            self.branch(&last.right, when, to);
            self.code.place(end);
        } else {
            let (left, given) = self.left_operand(first, earlier, &last.right);
            self.compare(left, given, last, when, to);
        }
    }

    /// Jumps if the test of `left`, which has the types `given`, has the value `when`.
    pub fn compare(&mut self, left: Register, given: [Type; 2], test: &'a Operation<'a>, when: bool, to: Label) {
        use BinaryOperator::*;
        let left = self.converted(left, given, test.left);
        if matches!(test.operator, And | Or) {
            let (decisive, end) = (test.operator == Or, self.code.label());
            self.code.jump_if(left, decisive, if decisive == when { to } else { end });
            self.branch(&test.right, when, to);
            return self.code.place(end);
        }
        let right = self.right(&test.right);
        if !test.left.primitive().is_some_and(is_floating) {
            return self.compare_integers(if when { test.operator } else { negated(test.operator) }, left, right, to);
        }
        // With NaN, a comparison is not the negation of its opposite.
        let (right, result) = (self.in_register(right), self.code.register());
        match test.operator {
            Less => self.code.emit(Opcode::LessDouble, result, left, right),
            LessOrEqual => self.code.emit(Opcode::LessOrEqualDouble, result, left, right),
            Greater => self.code.emit(Opcode::LessDouble, result, right, left),
            GreaterOrEqual => self.code.emit(Opcode::LessOrEqualDouble, result, right, left),
            _ => self.code.emit(Opcode::EqualDouble, result, left, right),
        }
        self.code.jump_if(result, when != (test.operator == NotEqual), to);
    }

    pub fn compare_integers(&mut self, operator: BinaryOperator, left: Register, right: Right, to: Label) {
        use {BinaryOperator::*, Opcode::*};
        let (with_constant, with_register, is_swapped) = match operator {
            Less => (IfLessConstant, IfLess, false),
            LessOrEqual => (IfLessOrEqualConstant, IfLessOrEqual, false),
            Greater => (IfGreaterConstant, IfLess, true),
            GreaterOrEqual => (IfGreaterOrEqualConstant, IfLessOrEqual, true),
            Equal => (IfEqualConstant, IfEqual, false),
            _ => (IfNotEqualConstant, IfNotEqual, false),
        };
        if let Right::Constant(bits) = right
            && let Ok(operand) = i32::try_from(bits as i64)
        {
            return self.code.jump_with(with_constant, left, 0, operand, to);
        }
        let right = self.in_register(right);
        let (a, b) = if is_swapped { (right, left) } else { (left, right) };
        self.code.jump_with(with_register, a, b, 0, to);
    }

    pub fn jump_on_instance(&mut self, value: Register, target: Type, when: bool, to: Label) {
        let (test, result) = (address_of(self.machine.test_for(target)), self.code.register());
        self.code.emit_with(Opcode::IsInstance, result, value, 0, test);
        self.code.jump_if(result, when, to);
        self.code.used -= 1;
    }

    /// Null fails.
    pub fn match_object(&mut self, pattern: &Pattern, value: Register, failure: Label) {
        for target in self.tested_types(pattern.ty) {
            self.jump_on_instance(value, target, false, failure);
        }
        self.bind(pattern, value, pattern.ty);
        let fields = pattern.ty.class().map_or(&[][..], |class| self.program.members(class).fields);
        for (component, field) in pattern.components.iter().flatten().zip(fields) {
            let mut namesakes =
                pattern.ty.class().into_iter().flat_map(|own| self.program.members(own).methods_named(field.name));
            let Some(accessor) = namesakes.find(|method| method.parameters.is_empty()) else { continue };
            let (used, part) = (self.code.used, self.code.register());
            self.call_with(Callee::dynamic(accessor), &[value], part);
            if component.components.is_none() && component.is_total {
                self.bind(component, part, accessor.result);
            } else {
                self.match_object(component, part, failure);
            }
            self.code.used = used;
        }
    }

    fn bind(&mut self, pattern: &Pattern, value: Register, given: Type) {
        if let Some(&to) = pattern.binding.and_then(|id| self.variables.get(&Variable::Local(id))) {
            self.pass(to, value, given, pattern.ty);
        }
    }

    /// Gives registers to the variables of the patterns in the node's own expressions. Their scope may outlast it.
    pub fn declare_bindings(&mut self, node: Node<'a, 'a>) {
        match node {
            Node::Stmt(statement) if let StmtKind::Switch(switch) = &statement.kind => self.declare_labels(switch),
            Node::Expr(value) if let ExprKind::Switch(switch) = &value.kind => self.declare_labels(switch),
            Node::Expr(value) if let ExprKind::Matches(_, pattern) = &value.kind => self.declare_pattern(pattern),
            _ => {}
        }
        node.for_each_child(&mut |child| {
            if let Node::Expr(_) = child {
                self.declare_bindings(child);
            }
        });
    }

    fn declare_labels(&mut self, switch: &Switch<'a>) {
        for label in switch.cases.iter().flat_map(|case| &case.labels) {
            if let CaseLabel::Pattern(pattern) = label {
                self.declare_pattern(pattern);
            }
        }
    }

    fn declare_pattern(&mut self, pattern: &Pattern) {
        if let Some(id) = pattern.binding {
            self.declare(id);
        }
        pattern.components.iter().flatten().for_each(|component| self.declare_pattern(component));
    }
}
