//! Arithmetic, and the concatenation of strings.

use super::Compiler;
use crate::eval::dispatch::Callee;
use crate::eval::numbers::{bits_of, is_floating};
use crate::eval::op::{Opcode, Register, address_of};
use crate::syntax::ast::{BinaryOperator, UnaryOperator};
use crate::types::{Primitive, Type};
use crate::typing::tree::{Expr, ExprKind, Operation};

/// A longer concatenation goes in steps, to spare registers.
const MOST_PARTS: usize = 64;

#[derive(Clone, Copy)]
pub enum Right {
    Register(Register),
    Constant(u64),
}

/// Strings and primitives in consecutive registers.
pub struct Parts {
    first: Register,
    types: Vec<Option<Primitive>>,
}

pub fn is_test(operator: BinaryOperator) -> bool {
    use BinaryOperator::*;
    matches!(operator, Less | LessOrEqual | Greater | GreaterOrEqual | Equal | NotEqual | And | Or)
}

fn is_concatenation(operation: &Operation<'_>) -> bool {
    operation.operator == BinaryOperator::Add && operation.left.is_reference()
}

fn opcode(operator: BinaryOperator, ty: Primitive) -> Opcode {
    use Opcode::*;
    let [int, long, double] = match operator {
        BinaryOperator::Add => [AddInt, AddLong, AddDouble],
        BinaryOperator::Subtract => [SubtractInt, SubtractLong, SubtractDouble],
        BinaryOperator::Multiply => [MultiplyInt, MultiplyLong, MultiplyDouble],
        BinaryOperator::Divide => [DivideInt, DivideLong, DivideDouble],
        BinaryOperator::Remainder => [RemainderInt, RemainderLong, RemainderDouble],
        BinaryOperator::ShiftLeft => [ShiftLeftInt, ShiftLeftLong, ShiftLeftLong],
        BinaryOperator::ShiftRight => [ShiftRightInt, ShiftRightLong, ShiftRightLong],
        BinaryOperator::UnsignedShiftRight => [UnsignedShiftInt, UnsignedShiftLong, UnsignedShiftLong],
        BinaryOperator::BitAnd => [And; 3],
        BinaryOperator::BitOr => [Or; 3],
        _ => [Xor; 3],
    };
    match ty {
        Primitive::Long => long,
        Primitive::Float | Primitive::Double => double,
        _ => int,
    }
}

/// The form of an operation with a constant on the right, and what it takes for the constant.
fn with_constant(code: Opcode, bits: u64) -> Option<(Opcode, u64)> {
    use Opcode::*;
    Some(match code {
        AddInt => (AddIntConstant, bits),
        SubtractInt => (AddIntConstant, bits.wrapping_neg()),
        MultiplyInt => (MultiplyIntConstant, bits),
        DivideInt if bits as i32 > 0 => (DivideIntConstant, bits),
        RemainderInt if bits as i32 > 0 => (RemainderIntConstant, bits),
        ShiftLeftInt => (ShiftLeftIntConstant, bits),
        ShiftRightInt => (ShiftRightConstant, bits % 32),
        UnsignedShiftInt => (UnsignedShiftIntConstant, bits),
        AddLong => (AddLongConstant, bits),
        SubtractLong => (AddLongConstant, bits.wrapping_neg()),
        MultiplyLong => (MultiplyLongConstant, bits),
        ShiftLeftLong => (MultiplyLongConstant, 1 << (bits % 64)),
        ShiftRightLong => (ShiftRightConstant, bits),
        And => (AndConstant, bits),
        Xor => (XorConstant, bits),
        _ => return None,
    })
}

impl<'a> Compiler<'_, 'a> {
    pub fn unary(&mut self, operator: UnaryOperator, operand: &'a Expr<'a>, to: Register) {
        const SIGN: u64 = 1 << 63;
        let from = self.value(operand);
        let (code, bits) = match (operator, operand.ty.primitive()) {
            (UnaryOperator::Complement, _) => (Opcode::XorConstant, u64::MAX),
            (UnaryOperator::Minus, Some(Primitive::Int)) => (Opcode::MultiplyIntConstant, u64::MAX),
            (UnaryOperator::Minus, Some(Primitive::Long)) => (Opcode::MultiplyLongConstant, u64::MAX),
            (UnaryOperator::Minus, _) => (Opcode::XorConstant, SIGN),
            _ => (Opcode::Move, 0),
        };
        self.code.emit_with(code, to, from, 0, bits);
    }

    pub fn right(&mut self, operand: &'a Expr<'a>) -> Right {
        match &operand.kind {
            ExprKind::Constant(constant) if let Some(bits) = bits_of(constant) => Right::Constant(bits),
            ExprKind::Null => Right::Constant(0),
            _ => Right::Register(self.value(operand)),
        }
    }

    pub fn in_register(&mut self, right: Right) -> Register {
        match right {
            Right::Register(own) => own,
            Right::Constant(bits) => {
                let own = self.code.register();
                self.code.constant(own, bits);
                own
            }
        }
    }

    pub fn arithmetic(&mut self, operator: BinaryOperator, ty: Primitive, to: Register, left: Register, right: Right) {
        let code = opcode(operator, ty);
        match right {
            Right::Constant(bits) if let Some((code, x)) = with_constant(code, bits) => {
                self.code.emit_with(code, to, left, 0, x);
            }
            _ => {
                let right = self.in_register(right);
                self.code.emit(code, to, left, right);
            }
        }
        // A double has so many more digits that rounding twice is rounding once.
        if ty == Primitive::Float {
            self.code.emit(Opcode::RoundToFloat, to, to, 0);
        }
    }

    pub fn chain(&mut self, first: &'a Expr<'a>, operations: &'a [Operation<'a>], to: Register) {
        use BinaryOperator::{Add, BitAnd, BitXor, Multiply};
        match operations {
            [.., last] if is_test(last.operator) => {
                self.truth_value(to, |own, otherwise| own.branch_on_chain(first, operations, false, otherwise));
            }
            [next, rest @ ..]
                if let Some(ty) = first.ty.primitive().filter(|&ty| next.left == first.ty && !is_floating(ty))
                    && let Some(bits) = first.constant().and_then(bits_of)
                    && matches!(next.operator, Add | Multiply | BitAnd | BitXor) =>
            {
                let other = self.value(&next.right);
                let result = if rest.is_empty() { to } else { self.code.register() };
                self.arithmetic(next.operator, ty, result, other, Right::Constant(bits));
                self.operate(result, [next.result; 2], rest, to);
            }
            _ => {
                let (left, given) = self.left_operand(first, &[], &operations[0].right);
                self.operate(left, given, operations, to);
            }
        }
    }

    /// The value of a chain that goes on with `next`, with its declared and its static type.
    pub fn left_operand(
        &mut self,
        first: &'a Expr<'a>,
        operations: &'a [Operation<'a>],
        next: &'a Expr<'a>,
    ) -> (Register, [Type; 2]) {
        let Some(last) = operations.last() else {
            let declared = self.declared_type(first);
            return (self.lasting_value(first, declared, [next]), [declared, first.ty]);
        };
        let (left, used) = (self.code.register(), self.code.used);
        let (start, given) = self.left_operand(first, &[], &operations[0].right);
        self.operate(start, given, operations, left);
        self.code.used = used;
        (left, [last.result; 2])
    }

    /// Applies the operations to `left`, one after the other.
    pub fn operate(
        &mut self,
        mut left: Register,
        mut given: [Type; 2],
        mut operations: &'a [Operation<'a>],
        to: Register,
    ) {
        let so_far = self.code.register();
        while let [operation, ..] = operations {
            let joined = operations.iter().take(MOST_PARTS).take_while(|own| is_concatenation(own)).count();
            let (now, later) = operations.split_at(joined.max(1));
            let (used, result) = (self.code.used, if later.is_empty() { to } else { so_far });
            if joined > 0 {
                let mut parts = self.parts();
                self.add_part(&mut parts, given[0], |own, part| own.code.copy(part, left));
                for Operation { right, .. } in now {
                    self.add_part(&mut parts, self.declared_type(right), |own, part| own.compute(right, part));
                }
                self.join(parts, result);
            } else if is_test(operation.operator) {
                self.truth_value(result, |own, otherwise| own.compare(left, given, operation, false, otherwise));
            } else if let Some(ty) = operation.left.primitive() {
                let left = self.converted(left, given, operation.left);
                let right = self.right(&operation.right);
                self.arithmetic(operation.operator, ty, result, left, right);
            } else {
                self.reject_untyped();
            }
            (left, given, operations, self.code.used) = (result, [operation.result; 2], later, used);
        }
        self.code.copy(to, left);
    }

    pub fn parts(&self) -> Parts {
        Parts { first: self.code.live(), types: Vec::new() }
    }

    /// `compute` gives a value of the declared type `ty`.
    pub fn add_part(&mut self, parts: &mut Parts, ty: Type, compute: impl FnOnce(&mut Self, Register)) {
        let (part, used) = (self.code.register(), self.code.used);
        compute(self, part);
        if self.implied_cast(ty, self.machine.library_type("String")).is_some() {
            let method = self.machine.library_method("String", "valueOf", &[self.program.object()]);
            self.call_with(Callee::exact(method), &[part], part);
        }
        self.code.used = used;
        parts.types.push(ty.primitive());
    }

    pub fn join(&mut self, parts: Parts, to: Register) {
        let types = self.program.arena().alloc_slice_copy(&parts.types);
        self.code.emit_with(Opcode::Concatenate, to, parts.first, types.len() as Register, address_of(types.as_ptr()));
    }
}
