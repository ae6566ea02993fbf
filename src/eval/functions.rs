//! Compiled functions, and the links that stand for an operation until it first runs.
//!
//! A method is compiled once for each list of the type arguments that it needs, so none are passed in a call.

use std::collections::BTreeMap;
use std::ops::Range;

use super::classes::ClassIndex;
use super::compile::{Checks, compile};
use super::dispatch::Callee;
use super::heap::size_class;
use super::machine::{Machine, Outcome};
use super::op::{Entry, Op, Opcode, Register, address_of};
use crate::memo::Map;
use crate::name::Name;
use crate::program::Owner;
use crate::sources::FileId;
use crate::types::{ClassId, Type, Types};
use crate::typing::tree::FieldId;

/// Polymorphic recursion can ask for ever deeper types, and ever more functions.
const DEEPEST_TYPE: u32 = 20_000;
const MOST_FUNCTIONS: usize = 500_000;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Source<'a> {
    Method(crate::program::MethodRef<'a>),
    Initializers { class: ClassId, is_static: bool },
    Lambda(ClassIndex),
}

/// What a stack trace says of a function.
#[derive(Clone, Copy)]
pub struct Title {
    pub owner: Owner,
    pub name: Name,
    pub file: Option<FileId>,
}

pub struct Handler {
    pub covers: Range<usize>,
    pub start: usize,
    /// Takes the exception.
    pub register: Register,
}

pub struct Function {
    pub entry: Entry,
    /// For each operation, a position in the source.
    pub offsets: Vec<u32>,
    /// Inner ones first.
    pub handlers: Vec<Handler>,
    pub registers: usize,
    /// `None` for a bridge.
    pub title: Option<Title>,
}

#[derive(Clone, Copy)]
pub enum Link<'a> {
    Call(Callee<'a>),
    /// The initializers of an anonymous class, as a method of it.
    Initializers(ClassId, Types),
    New(Type),
    LoadStatic(FieldId),
    StoreStatic(FieldId),
    String(&'a [u16]),
    Mirror(Type),
    /// An exception's class and message.
    Fail(&'static str, &'a str),
}

#[derive(Default)]
pub struct Functions<'a> {
    by_address: BTreeMap<Entry, Function>,
    entries: Map<(Source<'a>, Types), Entry>,
    pub bridges: Map<(Entry, Checks), Entry>,
    /// With the number of registers in use there.
    links: Vec<(Link<'a>, Register)>,
    /// Each linked operation, and what it was.
    linked: Vec<(*mut Op, Op)>,
}

impl<'a> Functions<'a> {
    pub fn add(&mut self, function: Function) -> Entry {
        self.by_address.entry(function.entry).or_insert(function).entry
    }

    /// The function that holds the operation, and its index there.
    pub fn around(&self, op: *const Op) -> (&Function, usize) {
        let function = self.by_address.range(..=op).next_back().expect("every operation has a function").1;
        (function, (op.addr() - function.entry.addr()) / size_of::<Op>())
    }

    pub fn add_link(&mut self, link: Link<'a>, live: Register) -> u64 {
        self.links.push((link, live));
        self.links.len() as u64 - 1
    }

    pub fn live_at_link(&self, op: &Op) -> Register {
        self.links[op.x as usize].1
    }
}

impl<'a> Machine<'a> {
    pub fn entry(&mut self, source: Source<'a>, arguments: Types) -> Outcome<Entry> {
        if let Some(&entry) = self.functions.entries.get(&(source, arguments)) {
            return Ok(entry);
        } else if arguments.any(|ty| ty.depth() > DEEPEST_TYPE) {
            let message = format!("a type argument is nested more than {DEEPEST_TYPE} deep");
            return Err(self.raise("StackOverflowError", message));
        } else if !arguments.is_empty() && self.functions.entries.len() > MOST_FUNCTIONS {
            let message = format!("generic code has more than {MOST_FUNCTIONS} instantiations");
            return Err(self.raise("OutOfMemoryError", message));
        }
        let function = compile(self, source, arguments);
        let entry = self.functions.add(function);
        self.functions.entries.insert((source, arguments), entry);
        Ok(entry)
    }

    /// Turns the operation into what it stands for.
    pub fn link(&mut self, at: *mut Op) -> Outcome<()> {
        // SAFETY: operations lie in the arena, and no reference to one is held while Rust code runs.
        let unlinked = unsafe { at.read() };
        let with = |code, x| Op { code, x, ..unlinked };
        let op = match self.functions.links[unlinked.x as usize].0 {
            Link::Call(callee) => {
                let (entry, method) = (self.resolve(callee, &[])?, callee.method);
                // SAFETY: as above.
                match unsafe { entry.read() } {
                    first if method.is(crate::syntax::ast::Modifiers::NATIVE) && first.code == Opcode::CallNative => {
                        with(Opcode::CallNative, first.x)
                    }
                    _ if method.is_static() || method.is_constructor() => with(Opcode::Call, address_of(entry)),
                    _ => with(Opcode::CallOnObject, address_of(entry)),
                }
            }
            Link::Initializers(class, arguments) => {
                with(Opcode::Call, address_of(self.entry(Source::Initializers { class, is_static: false }, arguments)?))
            }
            Link::New(ty) => {
                ty.class().map(|class| self.initialize(class)).transpose()?;
                let class = self.class_of(ty);
                self.creation(unlinked.a, class, unlinked.c)
            }
            Link::LoadStatic(field) => with(Opcode::LoadStatic, address_of(self.static_slot(field)?.as_ptr())),
            Link::StoreStatic(field) => with(Opcode::StoreStatic, address_of(self.static_slot(field)?.as_ptr())),
            Link::String(units) => with(Opcode::Constant, self.literal(units)?),
            Link::Mirror(ty) => with(Opcode::Constant, self.mirror_of_type(ty)?),
            Link::Fail(class, message) => return Err(self.raise(class, message.to_owned())),
        };
        self.functions.linked.push((at, unlinked));
        // SAFETY: as above.
        unsafe { at.write(op) };
        Ok(())
    }

    pub fn creation(&self, result: Register, class: ClassIndex, live: Register) -> Op {
        Op::new(Opcode::New, result, size_class(self.classes[class].words).0 as Register, live, class.0.into())
    }

    /// After this, every call and cast asks again.
    pub fn forget_links(&mut self) {
        self.caches.clear();
        for (at, unlinked) in self.functions.linked.drain(..) {
            // SAFETY: as in `link`. A call that is under way keeps its registers.
            unsafe { at.write(unlinked) };
        }
    }
}
