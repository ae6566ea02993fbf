//! Static fields, and the initialization of classes (JLS 12.4).

use std::cell::Cell;

use super::functions::Source;
use super::machine::{Machine, Outcome, Stop};
use crate::memo::Map;
use crate::syntax::ast::Modifiers;
use crate::types::{ClassId, Type, Types};
use crate::typing::tree::FieldId;

#[derive(Clone, Copy)]
enum State {
    /// With one thread, a class that is being initialized is as usable as one that has been.
    Started,
    Failed,
}

#[derive(Default)]
pub struct Statics<'a> {
    slots: Map<FieldId, &'a Cell<u64>>,
    references: Vec<&'a Cell<u64>>,
    states: Map<ClassId, State>,
}

impl Statics<'_> {
    pub fn references(&self) -> impl Iterator<Item = u64> {
        self.references.iter().map(|slot| slot.get())
    }
}

impl<'a> Machine<'a> {
    /// Initializes its class first.
    pub fn static_slot(&mut self, field: FieldId) -> Outcome<&'a Cell<u64>> {
        self.initialize(field.class)?;
        Ok(self.statics.slots.entry(field).or_insert_with(|| {
            let slot = &*self.program.arena().alloc(Cell::new(0));
            let is_reference = self.program.members(field.class).fields[field.index as usize].ty.is_reference();
            self.statics.references.extend(is_reference.then_some(slot));
            slot
        }))
    }

    pub fn initialize(&mut self, class: ClassId) -> Outcome<()> {
        match self.statics.states.try_insert(class, State::Started).map_err(|taken| *taken.entry.get()) {
            Err(State::Started) => Ok(()),
            Err(State::Failed) => {
                let message = format!("Could not initialize class {}", self.binary_name(Type::plain(class)));
                Err(self.raise("NoClassDefFoundError", message))
            }
            Ok(_) if self.program.class(class).place().is_none() => {
                self.with_reserves(|own| own.run_initializers(class))
            }
            Ok(_) => self.run_initializers(class).map_err(|stop| self.fail_initialization(class, stop)),
        }
    }

    fn run_initializers(&mut self, class: ClassId) -> Outcome<()> {
        if !self.program.class(class).is_interface() {
            self.initialize_supertypes(class)?;
        }
        if self.trees.initializers(class).is_some_and(|(_, all)| all.iter().any(|own| own.is_static)) {
            let entry = self.entry(Source::Initializers { class, is_static: true }, Types::EMPTY)?;
            self.invoke(entry, &[])?;
        }
        Ok(())
    }

    /// The superclass, then the interfaces that have default methods, the farthest first.
    fn initialize_supertypes(&mut self, class: ClassId) -> Outcome<()> {
        let program = self.program;
        if let Some(parent) = self.superclass(class) {
            self.initialize(parent)?;
        }
        let mut pending: Vec<_> = program.inherits_from(class).map(|parent| (parent, false)).collect();
        let mut seen = crate::memo::Set::default();
        pending.reverse();
        while let Some((parent, has_parents_done)) = pending.pop() {
            if has_parents_done && program.members(parent).all_methods().any(|own| own.is(Modifiers::DEFAULT)) {
                self.initialize(parent)?;
            } else if program.class(parent).is_interface() && seen.insert(parent) {
                pending.push((parent, true));
                let first = pending.len();
                pending.extend(program.inherits_from(parent).map(|above| (above, false)));
                pending[first..].reverse();
            }
        }
        Ok(())
    }

    fn fail_initialization(&mut self, class: ClassId, stop: Stop) -> Stop {
        self.statics.states.insert(class, State::Failed);
        // Code that was linked meanwhile takes the class for initialized.
        self.forget_links();
        match stop {
            Stop::Thrown(thrown) if !self.passes(thrown.class(), self.library_type("Error")) => {
                self.raise_around("ExceptionInInitializerError", thrown)
            }
            stop => stop,
        }
    }
}
