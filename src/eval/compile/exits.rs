//! Leaving statements early, and `try`.
//!
//! A `finally` block is compiled once, and each way out takes a detour through it.

use super::Compiler;
use super::assembler::Label;
use crate::eval::dispatch::Callee;
use crate::eval::op::{Opcode, Register};
use crate::types::Type;
use crate::typing::tree::{self, Expr, Resource, Try};

#[derive(Clone, Copy)]
pub enum Exit {
    Statement {
        label: tree::Label,
        end: Label,
        again: Label,
    },
    SwitchExpression {
        to: Register,
        ty: Type,
        end: Label,
    },
    /// `kept` holds the result or the exception while the block runs.
    Finally {
        block: Label,
        way_back: Register,
        kept: Register,
    },
}

impl<'a> Compiler<'_, 'a> {
    pub fn within(&mut self, exit: Exit, compile: impl FnOnce(&mut Self)) {
        self.exits.push(exit);
        compile(self);
        self.exits.pop();
    }

    /// Runs the `finally` blocks of the exits from `outermost` on. Gives where `value` is afterwards.
    fn run_finally_blocks(&mut self, outermost: usize, mut value: Option<Register>) -> Register {
        for index in (outermost..self.exits.len()).rev() {
            if let Exit::Finally { block, way_back, kept } = self.exits[index] {
                value = value.inspect(|&value| self.code.copy(kept, value)).and(Some(kept));
                self.code.jump_with(Opcode::Detour, way_back, 0, 0, block);
            }
        }
        value.unwrap_or(0)
    }

    fn has_finally_from(&self, outermost: usize) -> bool {
        self.exits[outermost..].iter().any(|exit| matches!(exit, Exit::Finally { .. }))
    }

    pub fn leave_statement(&mut self, label: tree::Label, is_break: bool) {
        let found = self.exits.iter().enumerate().rev().find_map(|(index, exit)| match *exit {
            Exit::Statement { label: own, end, again } if own == label => {
                Some((index, if is_break { end } else { again }))
            }
            _ => None,
        });
        let Some((index, target)) = found else { return self.reject_untyped() };
        self.run_finally_blocks(index, None);
        self.code.jump(target);
    }

    pub fn leave_function(&mut self, value: Option<&'a Expr<'a>>) {
        let value = value.map(|value| self.value_as(value, self.result));
        let result = self.run_finally_blocks(0, value);
        self.code.emit(Opcode::Return, result, 0, 0);
    }

    pub fn leave_switch(&mut self, value: &'a Expr<'a>) {
        let index = self.exits.iter().rposition(|exit| matches!(exit, Exit::SwitchExpression { .. }));
        let Some((index, Exit::SwitchExpression { to, ty, end })) = index.map(|index| (index, self.exits[index]))
        else {
            return self.reject_untyped();
        };
        if self.has_finally_from(index) {
            let value = self.value_as(value, ty);
            let result = self.run_finally_blocks(index, Some(value));
            self.code.copy(to, result);
        } else {
            self.compute_as(value, to, ty);
        }
        self.code.jump(end);
    }

    pub fn attempt(&mut self, attempt: &'a Try<'a>) {
        match &attempt.finally {
            Some(block) => self.protect(|own| own.catching(attempt), None, |own| own.nested(block)),
            None => self.catching(attempt),
        }
    }

    /// Has `finally` run however `body` ends. With a `resource`, an exception closes that instead.
    fn protect(
        &mut self,
        body: impl FnOnce(&mut Self),
        resource: Option<&'a Resource<'a>>,
        finally: impl FnOnce(&mut Self),
    ) {
        let (way_back, kept) = (self.code.register(), self.code.register());
        let (block, end, first, used) = (self.code.label(), self.code.label(), self.code.position(), self.code.used);
        self.within(Exit::Finally { block, way_back, kept }, body);
        self.code.used = used;
        self.code.jump_with(Opcode::Detour, way_back, 0, 0, block);
        self.code.jump(end);
        self.code.catch_since(first, kept);
        match resource {
            Some(resource) => self.close_after_failure(resource, kept),
            None => self.code.jump_with(Opcode::Detour, way_back, 0, 0, block),
        }
        self.code.emit(Opcode::Throw, kept, 0, 0);
        self.code.place(block);
        finally(self);
        self.code.emit(Opcode::Resume, way_back, 0, 0);
        self.code.place(end);
    }

    fn catching(&mut self, attempt: &'a Try<'a>) {
        let (first, used) = (self.code.position(), self.code.used);
        self.with_resources(&attempt.resources, attempt);
        self.code.used = used;
        if attempt.catches.is_empty() {
            return;
        }
        let (thrown, end) = (self.code.register(), self.code.label());
        self.code.jump(end);
        self.code.catch_since(first, thrown);
        for catch in &attempt.catches {
            let (body, next) = (self.code.label(), self.code.label());
            catch.types.into_iter().for_each(|ty| self.jump_on_instance(thrown, self.erasure(ty), true, body));
            self.code.jump(next);
            self.code.place(body);
            self.variables.insert(super::Variable::Local(catch.variable), thrown);
            self.nested(&catch.body);
            self.code.jump(end);
            self.code.place(next);
        }
        self.code.emit(Opcode::Throw, thrown, 0, 0);
        self.code.place(end);
    }

    /// JLS 14.20.3.1
    fn with_resources(&mut self, resources: &'a [Resource<'a>], attempt: &'a Try<'a>) {
        let Some((resource, rest)) = resources.split_first() else { return self.nested(&attempt.body) };
        let variable = self.declare(resource.variable);
        self.compute_as(&resource.value, variable, self.local_type(resource.variable));
        self.protect(|own| own.with_resources(rest, attempt), Some(resource), |own| own.close(resource));
    }

    fn close(&mut self, resource: &'a Resource<'a>) {
        let end = self.code.label();
        self.code.jump_if(self.variables[&super::Variable::Local(resource.variable)], false, end);
        self.perform(&resource.close);
        self.code.place(end);
    }

    fn close_after_failure(&mut self, resource: &'a Resource<'a>, failure: Register) {
        let (first, end, second) = (self.code.position(), self.code.label(), self.code.register());
        self.close(resource);
        self.code.jump(end);
        self.code.catch_since(first, second);
        let suppress =
            self.machine.library_method("Throwable", "addSuppressed", &[self.machine.library_type("Throwable")]);
        self.call_with(Callee::exact(suppress), &[failure, second], second);
        self.code.place(end);
    }
}
