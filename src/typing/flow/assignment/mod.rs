//! Definite assignment (JLS 16), final variables, and the effective finality of captured ones (4.12.4).
//!
//! This file keeps track of variables; `class`, `statement` and `expression` follow the paths.

mod class;
mod expression;
mod state;
mod statement;

use std::mem;

use itertools::Itertools;

use self::state::State;
use super::Report;
use crate::finding::Code;
use crate::memo::Map;
use crate::name::Name;
use crate::program::{Field, Owner};
use crate::sources::Span;
use crate::syntax::ast::Modifiers;
use crate::typing::tree::{Expr, ExprKind, FieldId, Label, Local, LocalId, Pattern, Unit};

pub fn check<'a>(report: &mut Report<'a>, unit: &Unit<'a>) {
    let mut walk = Walk {
        report,
        locals: &unit.locals,
        state: State { is_reached: true, ..State::default() },
        slots: Map::default(),
        slot_count: 0,
        closure: None,
        closure_count: 0,
        construction: None,
        jumps: Vec::new(),
        first_assignments: Vec::new(),
        changed: Map::default(),
        captures: Vec::new(),
    };
    walk.class(&unit.code);
    walk.report_captures();
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Variable {
    Local(LocalId),
    Field(FieldId),
}

/// A variable's position in a `State`.
#[derive(Clone, Copy)]
struct Slot {
    index: usize,
    /// Declared without a value.
    is_blank: bool,
}

/// A lambda, a class inside a body, or a guard: code that may use outer locals only if they never change.
#[derive(Clone, Copy)]
struct Closure {
    number: usize,
    /// The slots before it belong to outer variables.
    first_slot: usize,
    description: &'static str,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Jump {
    Break(Label),
    Continue(Label),
    /// A `yield` counts as two jumps, one for each value that it may have as a condition.
    Yield(bool),
    Return(Span),
}

/// An assignment to a variable that was definitely unassigned, unless an enclosing loop turns out to repeat it.
#[derive(Clone, Copy)]
struct FirstAssignment {
    variable: Variable,
    slot: usize,
    span: Span,
    is_repeated: bool,
}

/// The initializers or constructor that the walk is in.
struct Construction {
    owner: Owner,
    /// In a constructor, the slots of the blank final fields and the state after the initializers.
    fields: Option<(std::ops::Range<usize>, State)>,
}

struct Walk<'w, 'a> {
    report: &'w mut Report<'a>,
    locals: &'w [Local],
    state: State,
    /// A local without a slot has had a value from the start. A field has one only while it may be assigned.
    slots: Map<Variable, Slot>,
    /// Falls back after each body, which keeps the states small.
    slot_count: usize,
    closure: Option<Closure>,
    closure_count: usize,
    construction: Option<Construction>,
    /// Those that have not yet met their target.
    jumps: Vec<(Jump, State)>,
    first_assignments: Vec<FirstAssignment>,
    /// The locals that are not effectively final, each with an assignment that shows it.
    changed: Map<LocalId, Span>,
    captures: Vec<(LocalId, Span, Closure)>,
}

impl<'a> Walk<'_, 'a> {
    fn field(&self, field: FieldId) -> &'a Field<'a> {
        &self.report.program.members(field.class).fields[field.index as usize]
    }

    fn name(&self, variable: Variable) -> Name {
        match variable {
            Variable::Local(local) => self.locals[local.0 as usize].name,
            Variable::Field(field) => self.field(field).name,
        }
    }

    fn is_final(&self, variable: Variable) -> bool {
        match variable {
            Variable::Local(local) => self.locals[local.0 as usize].is_final,
            Variable::Field(field) => self.field(field).modifiers.contains(Modifiers::FINAL),
        }
    }

    fn declare(&mut self, variable: Variable, is_blank: bool) -> usize {
        let index = self.slot_count;
        self.slot_count += 1;
        self.slots.insert(variable, Slot { index, is_blank });
        self.state.set_assigned(index, false);
        index
    }

    /// Declares a local that starts with a value. It needs a slot only to tell it from captured ones.
    fn bind(&mut self, local: LocalId) {
        if self.closure.is_some() {
            let slot = self.declare(Variable::Local(local), false);
            self.state.set_assigned(slot, true);
        }
    }

    fn bind_pattern(&mut self, pattern: &Pattern) {
        pattern.binding.into_iter().for_each(|local| self.bind(local));
        pattern.components.iter().flatten().for_each(|component| self.bind_pattern(component));
    }

    /// The variable's slot, and the innermost closure if the variable is declared outside it.
    fn locate(&self, variable: Variable) -> (Option<Slot>, Option<Closure>) {
        let slot = self.slots.get(&variable).copied();
        (slot, self.closure.filter(|closure| slot.is_none_or(|slot| slot.index < closure.first_slot)))
    }

    fn read(&mut self, variable: Variable, span: Span) {
        let (slot, closure) = self.locate(variable);
        match (variable, closure) {
            (Variable::Local(local), Some(closure)) => self.captures.push((local, span, closure)),
            (Variable::Field(field), _) if !self.is_constructing(field) => return,
            _ => {}
        }
        if let Some(slot) = slot.filter(|slot| self.state.maybe_unassigned.contains(slot.index)) {
            let name = self.name(variable);
            let message = format!("`{name}` may be read before it is assigned");
            self.report.add(Code::UnassignedVariable, span, message, format!("assign `{name}` on every path to here"));
            self.state.maybe_unassigned.set(slot.index, false);
        }
    }

    fn is_constructing(&self, field: FieldId) -> bool {
        self.construction.as_ref().is_some_and(|construction| construction.owner == Owner::Class(field.class))
    }

    fn write(&mut self, variable: Variable, span: Span) {
        let (slot, closure) = self.locate(variable);
        if let (Variable::Local(local), Some(closure)) = (variable, closure) {
            self.captures.push((local, span, closure));
        }
        match slot.filter(|slot| slot.is_blank && closure.is_none()) {
            None => self.change(variable, span, "cannot be assigned here"),
            Some(slot) if self.state.maybe_assigned.contains(slot.index) => {
                self.change(variable, span, "may already have been assigned");
            }
            Some(slot) if self.state.is_reached => {
                self.first_assignments.push(FirstAssignment { variable, slot: slot.index, span, is_repeated: false });
            }
            Some(_) => {}
        }
        if let Some(slot) = slot {
            self.state.set_assigned(slot.index, true);
        }
    }

    /// Notes an assignment that a final variable must not have.
    fn change(&mut self, variable: Variable, span: Span, problem: &str) {
        if self.is_final(variable) {
            let name = self.name(variable);
            let help =
                format!("assign `{name}` only once, where it is initialized, or use a variable that is not final");
            self.report.add(Code::ReassignedVariable, span, format!("`{name}` is final, and {problem}"), help);
        } else if let Variable::Local(local) = variable {
            self.changed.entry(local).or_insert(span);
        }
    }

    /// JLS 14.20.3: `try (name)` needs a variable that does not change.
    fn existing_resource(&mut self, value: &Expr<'a>) {
        match value.kind {
            ExprKind::Local(local) => {
                self.in_closure("`try (...)`", |walk| walk.read(Variable::Local(local), value.span))
            }
            ExprKind::Field { field, .. } if !self.is_final(Variable::Field(field)) => {
                let message = format!("`{}` is used in `try (...)`, but is not final", self.field(field).name);
                self.report.add(Code::ReassignedVariable, value.span, message, "declare a resource with its value");
            }
            _ => {}
        }
    }

    fn in_closure<T>(&mut self, description: &'static str, walk: impl FnOnce(&mut Self) -> T) -> T {
        self.closure_count += 1;
        let outer =
            self.closure.replace(Closure { number: self.closure_count, first_slot: self.slot_count, description });
        let result = walk(self);
        self.closure = outer;
        result
    }

    /// Walks code that runs at another time, from the present state, and leaves no trace of it.
    fn aside(&mut self, walk: impl FnOnce(&mut Self)) {
        let (state, slot_count) = (self.state.clone(), self.slot_count);
        let (jump_count, assignment_count) = (self.jumps.len(), self.first_assignments.len());
        walk(self);
        (self.state, self.slot_count) = (state, slot_count);
        self.jumps.truncate(jump_count);
        self.first_assignments.truncate(assignment_count);
    }

    /// Ends the present path.
    fn leave(&mut self) -> State {
        mem::take(&mut self.state)
    }

    fn report_captures(&mut self) {
        let of_changed = self.captures.iter().filter(|capture| self.changed.contains_key(&capture.0));
        for &(local, span, closure) in of_changed.unique_by(|capture| (capture.0, capture.2.number)) {
            let name = self.locals[local.0 as usize].name;
            let message = format!("`{name}` is used in {}, but is not effectively final", closure.description);
            let help = format!("copy `{name}` to a variable that is assigned only once, and use that");
            let related = Some((self.changed[&local], "assigned here")).filter(|related| related.0 != span);
            self.report.add_related(Code::ReassignedVariable, span, message, help, related);
        }
    }
}
