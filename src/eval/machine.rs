//! The state of a running program, and the way into it from Rust.

use std::io;

use memmap2::{MmapMut, MmapOptions};

use super::classes::{ClassIndex, Classes};
use super::dispatch::Caches;
use super::functions::Functions;
use super::heap::Heap;
use super::object::{ARRAY_HEADER_WORDS, Object, WORD_BYTES};
use super::op::{Entry, Op, Opcode, Register, address_of};
use super::reification::Reification;
use super::statics::Statics;
use super::strings::Strings;
use super::trees::Trees;
use crate::program::Program;
use crate::solve::{Env, Tables};
use crate::types::Constraints;
use crate::workspace::Workspace;

/// Ten thousand calls fit even if each has 200 registers.
const STACK_WORDS: usize = 2 << 20;
/// Past the limit: room for the largest frame, twice, and for making a `StackOverflowError`.
const SPARE_STACK_WORDS: usize = 4 * Register::MAX as usize;
/// Calls from Rust use its stack too.
const MOST_ACTIVATIONS: usize = 12_000;
const SPARE_ACTIVATIONS: usize = 100;
/// Above the top, these may come to lie in a frame before they are written.
const NEARBY_WORDS: usize = 1024;

/// What a call from Rust returns to. The first stands for the call.
pub static HALT: [Op; 2] = [Op::new(Opcode::Halt, 0, 0, 0, 0); 2];

/// Why code did not complete.
#[derive(Clone, Copy)]
pub enum Stop {
    Thrown(Object),
    Exit(u8),
}

pub type Outcome<T> = Result<T, Stop>;

#[derive(Clone, Copy)]
pub struct Position {
    pub op: *const Op,
    pub registers: *mut u64,
}

pub struct Machine<'a> {
    /// Its tables are those of the implementations loaded so far.
    pub workspace: Workspace<'a>,
    /// With all that the load path holds.
    pub whole_tables: &'a Tables<'a>,
    pub program: &'a Program<'a>,
    pub heap: Heap,
    stack: MmapMut,
    pub stack_limit: *mut u64,
    /// Past the registers in use. Valid while Rust code runs, like `here`.
    pub top: *mut u64,
    pub here: Option<Position>,
    /// Where the program stood at each call from Rust that is under way.
    pub activations: Vec<Option<Position>>,
    /// What Rust code has made during the current operation, and may still need.
    pub temporaries: Vec<Object>,
    /// Thrown again if there is no room for a new one.
    pub out_of_memory: Option<Object>,
    pub has_spare_stack: bool,
    pub trees: Trees<'a>,
    pub reification: Reification,
    pub classes: Classes<'a>,
    pub statics: Statics<'a>,
    pub strings: Strings,
    pub functions: Functions<'a>,
    pub caches: Caches<'a>,
}

impl<'a> Machine<'a> {
    /// `tables` are those of the program as it starts.
    pub fn new(whole: &Workspace<'a>, tables: &'a Tables<'a>, most_heap_bytes: usize) -> io::Result<Machine<'a>> {
        let workspace = Workspace { tables, ..whole.clone() };
        let stack_bytes = (STACK_WORDS + SPARE_STACK_WORDS) * WORD_BYTES;
        let mut stack = MmapOptions::new().len(stack_bytes).map_anon()?;
        let bottom = stack.as_mut_ptr().cast::<u64>();
        let mut trees = Trees::new(workspace.tables);
        let units = trees.add(workspace.tables, |_| true);
        let mut machine = Machine {
            whole_tables: whole.tables,
            program: workspace.program,
            heap: Heap::new(most_heap_bytes)?,
            stack,
            stack_limit: bottom.wrapping_add(STACK_WORDS),
            top: bottom,
            here: None,
            activations: Vec::new(),
            temporaries: Vec::new(),
            out_of_memory: None,
            has_spare_stack: false,
            trees,
            reification: Reification::of(workspace.tables, &units),
            classes: Classes::default(),
            statics: Statics::default(),
            strings: Strings::default(),
            functions: Functions::default(),
            caches: Caches::default(),
            workspace,
        };
        machine.define_first_classes();
        Ok(machine)
    }

    pub fn tables(&self) -> &'a Tables<'a> {
        self.workspace.tables
    }

    /// Run-time types have no variables.
    pub fn env(&self) -> Env<'a> {
        self.tables().env(Constraints::EMPTY)
    }

    pub fn invoke(&mut self, entry: Entry, arguments: &[u64]) -> Outcome<u64> {
        let most_activations = MOST_ACTIVATIONS + if self.has_spare_stack { SPARE_ACTIVATIONS } else { 0 };
        if self.top > self.stack_limit || self.activations.len() >= most_activations {
            return Err(self.stack_overflow());
        }
        let (top, registers) = (self.top, self.top.wrapping_add(1));
        // SAFETY: the spare words lie past the limit.
        unsafe {
            top.write(address_of(&HALT[1]));
            registers.copy_from(arguments.as_ptr(), arguments.len());
        }
        self.activations.push(self.here);
        let outcome = self.execute(Position { op: entry, registers });
        (self.top, self.here) = (top, self.activations.pop().flatten());
        if let Err(Stop::Thrown(thrown)) = outcome {
            self.temporaries.push(thrown);
        }
        outcome
    }

    /// Runs the library's own code with the spare stack and heap, so that it works when the program has used up its share.
    pub fn with_reserves<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let before = (self.stack_limit, self.has_spare_stack, self.heap.may_use_reserve);
        if !self.has_spare_stack {
            self.stack_limit = self.stack_limit.wrapping_add(SPARE_STACK_WORDS / 2);
        }
        (self.has_spare_stack, self.heap.may_use_reserve) = (true, true);
        let result = work(self);
        (self.stack_limit, self.has_spare_stack, self.heap.may_use_reserve) = before;
        result
    }

    pub fn new_object(&mut self, class: ClassIndex) -> Outcome<Object> {
        self.allocate(self.classes[class].words, class)
    }

    pub fn new_array(&mut self, class: ClassIndex, length: i64) -> Outcome<Object> {
        if length < 0 {
            return Err(self.raise("NegativeArraySizeException", length.to_string()));
        } else if length > i32::MAX.into() {
            return Err(self.heap_exhausted());
        }
        let bytes = length as usize * self.classes[class].element_bytes;
        let array = self.allocate(ARRAY_HEADER_WORDS + bytes.div_ceil(WORD_BYTES), class)?;
        array.set(1, length as u64);
        Ok(array)
    }

    /// The object is safe from the collector until the current operation ends.
    fn allocate(&mut self, words: usize, class: ClassIndex) -> Outcome<Object> {
        let object = self.heap.allocate(words, class).or_else(|| {
            self.collect_garbage();
            self.heap.allocate(words, class)
        });
        object.inspect(|&object| self.temporaries.push(object)).ok_or_else(|| self.heap_exhausted())
    }

    fn collect_garbage(&mut self) {
        // SAFETY: the spare words lie past any frame, and nothing above the top is in use.
        unsafe { self.top.write_bytes(0, NEARBY_WORDS) };
        let bottom = self.stack.as_ptr().cast::<u64>();
        // SAFETY: `top` lies in the stack, all of which is initialized.
        let registers = unsafe { std::slice::from_raw_parts(bottom, self.top.offset_from_unsigned(bottom)) };
        let kept = self.temporaries.iter().copied().chain(self.out_of_memory);
        let kept = kept.chain(self.strings.interned()).chain(self.classes.mirrors()).map(Object::bits);
        let roots = registers.iter().copied().chain(self.statics.references()).chain(kept);
        self.heap.collect(roots, |object, pending| self.classes[object.class()].add_references(object, pending));
    }
}
