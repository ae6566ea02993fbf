//! The result of a method as a term, which is how CoreGI sees values.

use std::io;
use std::rc::Rc;

use super::machine::{Machine, Stop};
use super::object::Object;
use super::strings::text;
use crate::memo::Map;
use crate::program::MethodRef;
use crate::types::Type;
use crate::workspace::Workspace;

/// Parts are shared, so it may be exponentially larger as a tree.
pub struct Value {
    pub ty: Type,
    /// The inherited ones first.
    pub fields: Vec<Rc<Value>>,
}

pub enum Failure {
    /// An exception's class and message.
    Thrown(Type, String),
    NoMemory(io::Error),
}

/// `method` is static and has no parameters. Its result is an object whose fields all hold objects, without a cycle.
pub fn evaluate<'a>(
    workspace: &Workspace<'a>,
    method: MethodRef<'a>,
    most_heap_bytes: usize,
) -> Result<Rc<Value>, Failure> {
    let mut machine = Machine::new(workspace, workspace.tables, most_heap_bytes).map_err(Failure::NoMemory)?;
    match machine.call_exactly(method, &[]).and_then(|result| machine.require_object(result)) {
        Ok(result) => Ok(machine.value_of(result)),
        Err(Stop::Thrown(thrown)) => {
            let word = machine.library_word(machine.library_class("Throwable"), "message");
            Err(Failure::Thrown(machine.classes[thrown.class()].ty, text(thrown.get(word))))
        }
        Err(Stop::Exit(_)) => Err(Failure::NoMemory(io::ErrorKind::OutOfMemory.into())),
    }
}

impl Machine<'_> {
    fn value_of(&self, root: Object) -> Rc<Value> {
        let (mut values, mut pending) = (Map::<Object, Rc<Value>>::default(), vec![root]);
        while let Some(&object) = pending.last() {
            let (class, mut fields) = (&self.classes[object.class()], Vec::new());
            class.add_references(object, &mut fields);
            match fields.iter().map(|field| values.get(field).cloned()).collect() {
                Some(fields) => {
                    values.entry(object).or_insert_with(|| Rc::new(Value { ty: class.ty, fields }));
                    pending.pop();
                }
                None => pending.extend(fields.into_iter().filter(|field| !values.contains_key(field))),
            }
        }
        values[&root].clone()
    }
}
