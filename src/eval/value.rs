//! The result of a method as a term, which is how CoreGI sees values.

use std::io;

use super::machine::{Machine, Stop};
use super::object::Object;
use super::strings::text;
use crate::memo::Map;
use crate::program::MethodRef;
use crate::types::Type;
use crate::workspace::Workspace;

pub enum Failure {
    /// An exception's class and message.
    Thrown(Type, String),
    NoMemory(io::Error),
}

/// `method` returns a main expression. Its result is an object whose fields all hold objects, without a cycle.
/// `build` is called once for each object, with its type and its fields, the inherited ones first.
pub fn evaluate<'a, V: Clone>(
    workspace: &Workspace<'a>,
    method: MethodRef<'a>,
    most_heap_bytes: usize,
    build: fn(Type, Vec<V>) -> V,
) -> Result<V, Failure> {
    let mut machine = Machine::new(workspace, workspace.tables, most_heap_bytes).map_err(Failure::NoMemory)?;
    machine.trees.add_main(method);
    match machine.call_exactly(method, &[]).and_then(|result| machine.require_object(result)) {
        Ok(result) => Ok(machine.value_of(result, build)),
        Err(Stop::Thrown(thrown)) => {
            let word = machine.library_word(machine.library_class("Throwable"), "message");
            Err(Failure::Thrown(machine.classes[thrown.class()].ty, text(thrown.get(word))))
        }
        Err(Stop::Exit(_)) => Err(Failure::NoMemory(io::ErrorKind::OutOfMemory.into())),
    }
}

impl Machine<'_> {
    fn value_of<V: Clone>(&self, root: Object, build: fn(Type, Vec<V>) -> V) -> V {
        let (mut values, mut pending) = (Map::<Object, V>::default(), vec![root]);
        while let Some(&object) = pending.last() {
            let (class, mut fields) = (&self.classes[object.class()], Vec::new());
            class.add_references(object, &mut fields);
            match fields.iter().map(|field| values.get(field).cloned()).collect() {
                Some(fields) => {
                    values.entry(object).or_insert_with(|| build(class.ty, fields));
                    pending.pop();
                }
                None => pending.extend(fields.into_iter().filter(|field| !values.contains_key(field))),
            }
        }
        values[&root].clone()
    }
}
