//! Definite assignment through statements (JLS 16.2).

use std::mem;

use super::{Jump, State, Variable, Walk};
use crate::typing::flow::node::{always_matches, is_in_doubt};
use crate::typing::tree::{CaseLabel, Expr, ForEach, Loop, Stmt, StmtKind, Switch, Try};

/// How far the walk's lists had grown at some point.
#[derive(Clone, Copy)]
struct Mark {
    slot: usize,
    jump: usize,
    assignment: usize,
}

impl<'a> Walk<'_, 'a> {
    fn mark(&self) -> Mark {
        Mark { slot: self.slot_count, jump: self.jumps.len(), assignment: self.first_assignments.len() }
    }

    pub(super) fn statement(&mut self, statement: &Stmt<'a>) {
        match &statement.kind {
            StmtKind::Block(statements) => statements.iter().for_each(|inner| self.statement(inner)),
            StmtKind::Declare(local, value) => {
                let slot = self.declare(Variable::Local(*local), value.is_none());
                if let Some(value) = value {
                    self.expression(value);
                    self.state.set_assigned(slot, true);
                }
            }
            StmtKind::Class(code) => self.in_closure("an inner class", |walk| walk.class(code)),
            StmtKind::Expr(expression) => self.expression(expression),
            StmtKind::If { arms, otherwise } => {
                let mut end = State::default();
                for (condition, then) in arms {
                    let when_false = self.assume(condition);
                    self.statement(then);
                    end.join(&mem::replace(&mut self.state, when_false));
                }
                otherwise.iter().for_each(|otherwise| self.statement(otherwise));
                self.state.join(&end);
            }
            StmtKind::Loop(each) => self.repetition(each),
            StmtKind::ForEach(each) => self.for_each(each),
            StmtKind::Labelled(label, body) => {
                let first_jump = self.jumps.len();
                self.statement(body);
                self.land(first_jump, Jump::Break(*label));
            }
            StmtKind::Break(label) => self.jump(Jump::Break(*label)),
            StmtKind::Continue(label) => self.jump(Jump::Continue(*label)),
            StmtKind::Return(value) => {
                value.iter().for_each(|value| self.expression(value));
                let state = self.leave();
                if self.construction.is_some() {
                    self.jumps.push((Jump::Return(statement.span), state));
                }
            }
            StmtKind::Yield(value) => {
                let when_false = self.assume(value);
                self.jump(Jump::Yield(true));
                self.jumps.push((Jump::Yield(false), when_false));
            }
            StmtKind::Throw(value) => {
                self.expression(value);
                self.leave();
            }
            StmtKind::Switch(switch) => self.switch(switch),
            StmtKind::Try(attempt) => self.attempt(attempt),
            StmtKind::Synchronized(lock, body) => {
                self.expression(lock);
                self.statement(body);
            }
            StmtKind::Assert { condition, detail } => self.assertion(condition, detail.as_deref()),
            StmtKind::Error => self.state = State::default(),
        }
    }

    fn jump(&mut self, jump: Jump) {
        let state = self.leave();
        self.jumps.push((jump, state));
    }

    /// Joins the jumps of this kind, from `first` on, to the present path.
    pub(super) fn land(&mut self, first: usize, jump: Jump) {
        for index in (first..self.jumps.len()).rev() {
            if self.jumps[index].0 == jump {
                self.state.join(&self.jumps.swap_remove(index).1);
            }
        }
    }

    fn repetition(&mut self, each: &Loop<'a>) {
        each.start.iter().for_each(|start| self.statement(start));
        let head = self.mark();
        let test = |walk: &mut Self| each.condition.as_ref().map_or_else(State::default, |it| walk.assume(it));
        let early_exit = each.tests_first.then(|| test(self));
        self.statement(&each.body);
        self.land(head.jump, Jump::Continue(each.label));
        each.steps.iter().for_each(|step| self.expression(step));
        let exit = early_exit.unwrap_or_else(|| test(self));
        self.close_loop(head, exit);
        self.land(head.jump, Jump::Break(each.label));
    }

    fn for_each(&mut self, each: &ForEach<'a>) {
        self.expression(&each.source);
        let (head, exit) = (self.mark(), self.state.clone());
        self.bind(each.variable);
        self.statement(&each.body);
        self.land(head.jump, Jump::Continue(each.label));
        self.close_loop(head, exit);
        self.land(head.jump, Jump::Break(each.label));
    }

    /// The present state flows back to the head. A second pass could only find that some first assignments are
    /// not the first, and those can be read off the list.
    fn close_loop(&mut self, head: Mark, exit: State) {
        let returning = mem::replace(&mut self.state, exit);
        for index in head.assignment..self.first_assignments.len() {
            let first = self.first_assignments[index];
            if !first.is_repeated && first.slot < head.slot && returning.maybe_assigned.contains(first.slot) {
                self.first_assignments[index].is_repeated = true;
                self.change(first.variable, first.span, "may be assigned again by the loop");
            }
        }
    }

    /// Leaves the jumps of `yield` for the caller.
    pub(super) fn switch(&mut self, switch: &Switch<'a>) {
        self.expression(&switch.selector);
        let first_jump = self.jumps.len();
        let mut selected = self.leave();
        for case in &switch.cases {
            let falling = mem::replace(&mut self.state, selected.clone());
            for label in &case.labels {
                if let CaseLabel::Pattern(pattern) = label {
                    self.bind_pattern(pattern);
                }
            }
            if let Some(guard) = &case.guard {
                self.in_closure("a guard", |walk| walk.assume(guard));
            }
            self.state.join(&falling);
            let first_slot = self.slot_count;
            case.body.iter().for_each(|statement| self.statement(statement));
            if !case.falls_through {
                self.jump(Jump::Break(switch.label));
            }
            // Later cases see the variables of this one, and skip their initializers.
            (first_slot..self.slot_count).for_each(|slot| selected.set_assigned(slot, false));
        }
        if !always_matches(switch) && !is_in_doubt(switch) {
            self.state.join(&selected);
        }
        self.land(first_jump, Jump::Break(switch.label));
    }

    fn attempt(&mut self, attempt: &Try<'a>) {
        let (start, before) = (self.mark(), self.state.clone());
        for resource in &attempt.resources {
            let slot = self.declare(Variable::Local(resource.variable), false);
            self.expression(&resource.value);
            if self.locals[resource.variable.0 as usize].span == resource.value.span {
                self.existing_resource(&resource.value);
            }
            self.state.set_assigned(slot, true);
        }
        self.statement(&attempt.body);
        let mut end = self.leave();
        let in_catch = self.interrupted(&before, start);
        for catch in &attempt.catches {
            self.state = in_catch.clone();
            self.bind(catch.variable);
            self.statement(&catch.body);
            end.join(&self.state);
        }
        if let Some(finally) = &attempt.finally {
            let through_finally = start.jump..self.jumps.len();
            self.state = self.interrupted(&before, start);
            self.statement(finally);
            for (_, state) in &mut self.jumps[through_finally] {
                state.pass_through(&self.state);
            }
            end.pass_through(&self.state);
        }
        self.state = end;
    }

    /// The state after an exception anywhere between `start` and here.
    fn interrupted(&self, before: &State, start: Mark) -> State {
        let mut state = before.clone();
        for assignment in &self.first_assignments[start.assignment..] {
            state.maybe_assigned.set(assignment.slot, true);
        }
        state
    }

    /// Assertions may be switched off, so what they assign is only possibly assigned.
    fn assertion(&mut self, condition: &Expr<'a>, detail: Option<&Expr<'a>>) {
        let mut after = self.state.clone();
        let when_false = self.assume(condition);
        after.maybe_assigned.add_all(&self.state.maybe_assigned);
        self.state = when_false;
        detail.into_iter().for_each(|detail| self.expression(detail));
        self.state = after;
    }
}
