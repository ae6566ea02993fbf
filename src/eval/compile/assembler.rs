//! The operations of one function as they are written: registers, labels and handlers.

use bumpalo::Bump;

use crate::eval::functions::{Function, Handler, Title};
use crate::eval::op::{Op, Opcode, Register};

#[derive(Clone, Copy)]
pub struct Label(usize);

#[derive(Default)]
pub struct Assembler {
    ops: Vec<Op>,
    offsets: Vec<u32>,
    /// The position in the source that the next operations stand for.
    pub offset: u32,
    labels: Vec<usize>,
    jumps: Vec<(usize, Label)>,
    handlers: Vec<Handler>,
    /// How many registers are in use. Lowering it gives back those above.
    pub used: usize,
    most_used: usize,
}

impl Assembler {
    pub fn register(&mut self) -> Register {
        self.used += 1;
        self.most_used = self.most_used.max(self.used);
        self.live() - 1
    }

    pub fn live(&self) -> Register {
        self.used.try_into().unwrap_or(Register::MAX)
    }

    pub fn has_too_many_registers(&self) -> bool {
        self.most_used >= Register::MAX.into()
    }

    pub fn position(&self) -> usize {
        self.ops.len()
    }

    pub fn push(&mut self, op: Op) {
        self.ops.push(op);
        self.offsets.push(self.offset);
    }

    pub fn emit(&mut self, code: Opcode, a: Register, b: Register, c: Register) {
        self.emit_with(code, a, b, c, 0);
    }

    pub fn emit_with(&mut self, code: Opcode, a: Register, b: Register, c: Register, x: u64) {
        self.push(Op::new(code, a, b, c, x));
    }

    pub fn copy(&mut self, to: Register, from: Register) {
        if to != from {
            self.emit(Opcode::Move, to, from, 0);
        }
    }

    pub fn constant(&mut self, to: Register, bits: u64) {
        self.emit_with(Opcode::Constant, to, 0, 0, bits);
    }

    pub fn load_field(&mut self, to: Register, object: Register, word: usize) {
        self.emit_with(Opcode::LoadField, to, object, 0, word as u64);
    }

    pub fn store_field(&mut self, from: Register, object: Register, word: usize) {
        self.emit_with(Opcode::StoreField, from, object, 0, word as u64);
    }

    pub fn label(&mut self) -> Label {
        self.labels.push(0);
        Label(self.labels.len() - 1)
    }

    pub fn place(&mut self, label: Label) {
        self.labels[label.0] = self.ops.len();
    }

    pub fn jump(&mut self, to: Label) {
        self.jump_with(Opcode::Jump, 0, 0, 0, to);
    }

    pub fn jump_with(&mut self, code: Opcode, a: Register, b: Register, operand: i32, to: Label) {
        self.jumps.push((self.ops.len(), to));
        self.emit_with(code, a, b, 0, Op::jump_word(operand, 0));
    }

    /// Zero is false, and null.
    pub fn jump_if(&mut self, value: Register, is_set: bool, to: Label) {
        self.jump_with(if is_set { Opcode::IfNotEqualConstant } else { Opcode::IfEqualConstant }, value, 0, 0, to);
    }

    /// What the operations since `first` throw comes to the next one, in `register`.
    pub fn catch_since(&mut self, first: usize, register: Register) {
        self.handlers.push(Handler { covers: first..self.ops.len(), start: self.ops.len(), register });
    }

    pub fn finish(mut self, arena: &Bump, title: Option<Title>) -> Function {
        for &(index, label) in &self.jumps {
            self.ops[index].x |= Op::jump_word(0, self.labels[label.0] as i32 - index as i32);
        }
        // A jump to a return is that return.
        for &(index, label) in &self.jumps {
            let target = self.ops[self.labels[label.0]];
            let is_in_table = index > 0 && matches!(self.ops[index - 1].code, Opcode::Jump | Opcode::JumpTable);
            if self.ops[index].code == Opcode::Jump && target.code == Opcode::Return && !is_in_table {
                self.ops[index] = target;
            }
        }
        let entry = arena.alloc_slice_copy(&self.ops).as_mut_ptr().cast_const();
        Function { entry, offsets: self.offsets, handlers: self.handlers, registers: self.most_used.max(1), title }
    }
}
