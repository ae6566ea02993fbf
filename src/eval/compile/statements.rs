//! Statements, but for switches and those that are left early.

use super::assembler::Label;
use super::exits::Exit;
use super::places::Place;
use super::{Compiler, Variable};
use crate::eval::dispatch::Callee;
use crate::eval::op::{Opcode, Register};
use crate::types::{Kind, Type};
use crate::typing::Node;
use crate::typing::tree::{self, DirectedForm, Expr, ExprKind, ForEach, LocalId, Loop, Stmt, StmtKind};

impl<'a> Compiler<'_, 'a> {
    pub fn declare(&mut self, id: LocalId) -> Register {
        let register = self.code.register();
        self.variables.insert(Variable::Local(id), register);
        register
    }

    pub fn local_type(&self, id: LocalId) -> Type {
        self.context.locals[id.0 as usize].ty
    }

    /// A statement whose variables end with it.
    pub fn nested(&mut self, statement: &'a Stmt<'a>) {
        let used = self.code.used;
        self.statement(statement);
        self.code.used = used;
    }

    pub fn statement(&mut self, statement: &'a Stmt<'a>) {
        self.code.offset = statement.span.start;
        self.declare_bindings(Node::Stmt(statement));
        let used = self.code.used;
        match &statement.kind {
            StmtKind::Block(statements) => return statements.iter().for_each(|inner| self.statement(inner)),
            StmtKind::Declare(id, value) => {
                let register = self.declare(*id);
                return value.iter().for_each(|value| self.compute_as(value, register, self.local_type(*id)));
            }
            StmtKind::Class(code) => return self.declare_class(code),
            StmtKind::Expr(value) => self.perform(value),
            StmtKind::If { arms, otherwise } => self.choose(arms, otherwise.as_deref()),
            StmtKind::Loop(each) => self.repeat(each),
            StmtKind::ForEach(each) => self.for_each(each),
            StmtKind::Labelled(label, body) => {
                let end = self.code.label();
                self.within(Exit::Statement { label: *label, end, again: end }, |own| own.nested(body));
                self.code.place(end);
            }
            StmtKind::Break(label) => self.leave_statement(*label, true),
            StmtKind::Continue(label) => self.leave_statement(*label, false),
            StmtKind::Return(value) => self.leave_function(value.as_ref()),
            StmtKind::Yield(value) => self.leave_switch(value),
            StmtKind::Throw(value) => {
                let thrown = self.value_as(value, self.machine.library_type("Throwable"));
                self.code.emit(Opcode::Throw, thrown, 0, 0);
            }
            StmtKind::Switch(switch) => self.switch(switch, None),
            StmtKind::Try(attempt) => self.attempt(attempt),
            // There is one thread, so a lock is always free.
            StmtKind::Synchronized(lock, body) => {
                let lock = self.value(lock);
                self.code.emit(Opcode::RequireObject, 0, lock, 0);
                self.nested(body);
            }
            // As on a JVM without `-ea`.
            StmtKind::Assert { .. } => {}
            StmtKind::Error => self.reject_untyped(),
        }
        self.code.used = used;
    }

    fn choose(&mut self, arms: &'a [(Expr<'a>, Stmt<'a>)], otherwise: Option<&'a Stmt<'a>>) {
        let end = self.code.label();
        for (index, (condition, then)) in arms.iter().enumerate() {
            if let ExprKind::Directed(test) = &condition.kind
                && let DirectedForm::Matches(refinement, pattern) = &test.form
            {
                if self.take_branch(test.subject, refinement, *pattern, then) {
                    return self.code.place(end);
                }
                continue;
            }
            let next = self.code.label();
            self.code.offset = condition.span.start;
            self.branch(condition, false, next);
            self.nested(then);
            if otherwise.is_some() || index + 1 < arms.len() {
                self.code.jump(end);
            }
            self.code.place(next);
        }
        otherwise.iter().for_each(|last| self.nested(last));
        self.code.place(end);
    }

    pub fn loop_body(&mut self, label: tree::Label, body: &'a Stmt<'a>, end: Label) {
        let again = self.code.label();
        self.within(Exit::Statement { label, end, again }, |own| own.nested(body));
        self.code.place(again);
    }

    /// The test stands at the end, so that a round takes one jump.
    fn repeat(&mut self, each: &'a Loop<'a>) {
        if let Some(ExprKind::Directed(head)) = each.condition.as_ref().map(|condition| &condition.kind)
            && let DirectedForm::NextMember(refinement, sort, shape) = &head.form
        {
            return self.unroll(each, head.subject, refinement, *sort, *shape);
        }
        let [start, test, end] = [(); 3].map(|()| self.code.label());
        each.start.iter().for_each(|statement| self.statement(statement));
        if each.tests_first {
            self.code.jump(test);
        }
        self.code.place(start);
        self.loop_body(each.label, &each.body, end);
        for step in &each.steps {
            self.code.offset = step.span.start;
            self.perform(step);
        }
        self.code.place(test);
        match &each.condition {
            Some(condition) => {
                self.code.offset = condition.span.start;
                self.branch(condition, true, start);
            }
            None => self.code.jump(start),
        }
        self.code.place(end);
    }

    /// Has `body` run for each index below the value of `limit`.
    pub fn count_to(&mut self, limit: Register, body: impl FnOnce(&mut Self, Register)) {
        let (index, start, test) = (self.code.register(), self.code.label(), self.code.label());
        self.code.constant(index, 0);
        self.code.jump(test);
        self.code.place(start);
        body(self, index);
        self.code.emit_with(Opcode::AddIntConstant, index, index, 0, 1);
        self.code.place(test);
        self.code.jump_with(Opcode::IfLess, index, limit, 0, start);
    }

    fn for_each(&mut self, each: &'a ForEach<'a>) {
        let (source, end, offset) = (self.code.register(), self.code.label(), self.code.offset);
        let mut bounds = self.env().upper_bounds(each.source.ty).into_iter();
        if let Some(array) = bounds.find(|bound| matches!(bound.kind(), Kind::Array(_))) {
            let (length, ty) = (self.code.register(), array.parts()[0]);
            self.compute_as(&each.source, source, array);
            self.code.emit(Opcode::Length, length, source, 0);
            self.count_to(length, |own, index| {
                own.take_element(each, ty, |own, to| own.read(Place::Element { array: source, index, ty }, to));
                own.loop_body(each.label, &each.body, end);
            });
        } else {
            let callee = |own: &Self, class, name| Callee::dynamic(own.machine.library_method(class, name, &[]));
            let (start, test) = (self.code.label(), self.code.label());
            self.compute(&each.source, source);
            self.call_with(callee(self, "Iterable", "iterator"), &[source], source);
            self.code.jump(test);
            self.code.place(start);
            let next = callee(self, "java.util.Iterator", "next");
            self.take_element(each, self.program.object(), |own, to| own.call_with(next, &[source], to));
            self.loop_body(each.label, &each.body, end);
            self.code.place(test);
            self.code.offset = offset;
            let has_next = self.code.register();
            self.call_with(callee(self, "java.util.Iterator", "hasNext"), &[source], has_next);
            self.code.jump_if(has_next, true, start);
        }
        self.code.place(end);
    }

    /// `fetch` gives an element of the declared type `given`.
    fn take_element(&mut self, each: &'a ForEach<'a>, given: Type, fetch: impl FnOnce(&mut Self, Register)) {
        let is_converted = !matches!(each.value.kind, ExprKind::Local(_));
        let first = if is_converted { each.element } else { each.variable };
        let element = self.declare(first);
        fetch(self, element);
        self.pass(element, element, given, self.local_type(first));
        if is_converted {
            let variable = self.declare(each.variable);
            self.compute_as(&each.value, variable, self.local_type(each.variable));
        }
    }
}
