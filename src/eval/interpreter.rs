//! The loop that runs bytecode. It holds the common case of each operation, and leaves all else to `slow_paths`.

use super::classes::ClassIndex;
use super::dispatch::{Row, Selector, Test};
use super::machine::{Machine, Outcome, Position};
use super::object::Object;
use super::op::{Conversion, Op, Opcode, address_of, pointer_to};

impl Machine<'_> {
    /// Runs until the function at `position` returns or throws.
    pub fn execute(&mut self, mut position: Position) -> Outcome<u64> {
        loop {
            // SAFETY: the compiler gives each operation registers of its frame, of the types that it takes.
            unsafe {
                position = self.run_common_cases(position);
                if (*position.op).code == Opcode::Halt {
                    return Ok(position.registers.read());
                }
                position = self.complete_slowly(position)?;
            }
        }
    }

    /// Gives the first operation that it cannot complete.
    #[inline(always)]
    unsafe fn run_common_cases(&mut self, start: Position) -> Position {
        let Position { op: mut at, mut registers } = start;
        // SAFETY: as the caller's.
        unsafe {
            loop {
                let op: &Op = &*at;
                macro_rules! register {
                    ($name:ident) => {
                        *registers.add(op.$name as usize)
                    };
                }
                macro_rules! require {
                    ($condition:expr) => {
                        if !$condition {
                            break;
                        }
                    };
                }
                macro_rules! object {
                    ($bits:expr) => {{
                        let Some(object) = Object::at($bits) else { break };
                        object
                    }};
                }
                macro_rules! integer {
                    ($ty:ty, $method:ident, $right:expr) => {
                        register!(a) = (register!(b) as $ty).$method($right as _) as u64
                    };
                }
                macro_rules! divide {
                    ($ty:ty, $method:ident) => {{
                        require!(register!(c) != 0);
                        integer!($ty, $method, register!(c))
                    }};
                }
                macro_rules! divide_by_constant {
                    ($operator:tt) => {{
                        std::hint::assert_unchecked(op.x as i32 > 0);
                        register!(a) = (register!(b) as i32 $operator op.x as i32) as u64
                    }};
                }
                macro_rules! double {
                    ($operator:tt) => {
                        f64::from_bits(register!(b)) $operator f64::from_bits(register!(c))
                    };
                }
                macro_rules! jump_if {
                    ($operator:tt, $right:expr) => {
                        if (register!(a) as i64) $operator $right as i64 {
                            at = at.offset(op.distance());
                            continue;
                        }
                    };
                }
                macro_rules! element {
                    ($ty:ty) => {
                        *{
                            let (array, index) = (object!(register!(b)), register!(c));
                            require!(index < array.length() as u64);
                            array.start::<$ty>().add(index as usize)
                        }
                    };
                }
                macro_rules! call {
                    ($entry:expr) => {{
                        let (entry, callee) = ($entry, registers.add(op.b as usize));
                        require!(entry != 0 && callee <= self.stack_limit);
                        *callee = register!(c);
                        *callee.sub(1) = address_of(at.add(1));
                        (at, registers) = (pointer_to(entry), callee);
                        continue;
                    }};
                }
                match op.code {
                    Opcode::Move => register!(a) = register!(b),
                    Opcode::Constant => register!(a) = op.x,
                    Opcode::AddInt => integer!(i32, wrapping_add, register!(c)),
                    Opcode::SubtractInt => integer!(i32, wrapping_sub, register!(c)),
                    Opcode::MultiplyInt => integer!(i32, wrapping_mul, register!(c)),
                    Opcode::DivideInt => divide!(i32, wrapping_div),
                    Opcode::RemainderInt => divide!(i32, wrapping_rem),
                    Opcode::ShiftLeftInt => integer!(i32, wrapping_shl, register!(c)),
                    Opcode::ShiftRightInt => integer!(i32, wrapping_shr, register!(c)),
                    Opcode::UnsignedShiftInt => {
                        register!(a) = (register!(b) as u32).wrapping_shr(register!(c) as u32) as i32 as u64;
                    }
                    Opcode::AddIntConstant => integer!(i32, wrapping_add, op.x),
                    Opcode::MultiplyIntConstant => integer!(i32, wrapping_mul, op.x),
                    Opcode::DivideIntConstant => divide_by_constant!(/),
                    Opcode::RemainderIntConstant => divide_by_constant!(%),
                    Opcode::ShiftLeftIntConstant => integer!(i32, wrapping_shl, op.x),
                    Opcode::UnsignedShiftIntConstant => {
                        register!(a) = (register!(b) as u32).wrapping_shr(op.x as u32) as i32 as u64;
                    }
                    Opcode::AddLong => integer!(i64, wrapping_add, register!(c)),
                    Opcode::SubtractLong => integer!(i64, wrapping_sub, register!(c)),
                    Opcode::MultiplyLong => integer!(i64, wrapping_mul, register!(c)),
                    Opcode::DivideLong => divide!(i64, wrapping_div),
                    Opcode::RemainderLong => divide!(i64, wrapping_rem),
                    Opcode::ShiftLeftLong => integer!(i64, wrapping_shl, register!(c)),
                    Opcode::ShiftRightLong => integer!(i64, wrapping_shr, register!(c)),
                    Opcode::UnsignedShiftLong => register!(a) = register!(b).wrapping_shr(register!(c) as u32),
                    Opcode::AddLongConstant => register!(a) = register!(b).wrapping_add(op.x),
                    Opcode::MultiplyLongConstant => register!(a) = register!(b).wrapping_mul(op.x),
                    Opcode::ShiftRightConstant => integer!(i64, wrapping_shr, op.x),
                    Opcode::And => register!(a) = register!(b) & register!(c),
                    Opcode::Or => register!(a) = register!(b) | register!(c),
                    Opcode::Xor => register!(a) = register!(b) ^ register!(c),
                    Opcode::AndConstant => register!(a) = register!(b) & op.x,
                    Opcode::XorConstant => register!(a) = register!(b) ^ op.x,
                    Opcode::AddDouble => register!(a) = double!(+).to_bits(),
                    Opcode::SubtractDouble => register!(a) = double!(-).to_bits(),
                    Opcode::MultiplyDouble => register!(a) = double!(*).to_bits(),
                    Opcode::DivideDouble => register!(a) = double!(/).to_bits(),
                    Opcode::RemainderDouble => register!(a) = double!(%).to_bits(),
                    Opcode::EqualDouble => register!(a) = double!(==).into(),
                    Opcode::LessDouble => register!(a) = double!(<).into(),
                    Opcode::LessOrEqualDouble => register!(a) = double!(<=).into(),
                    Opcode::ToInt => register!(a) = register!(b) as i32 as u64,
                    Opcode::ToDouble => register!(a) = (register!(b) as i64 as f64).to_bits(),
                    Opcode::RoundToFloat => register!(a) = f64::from(f64::from_bits(register!(b)) as f32).to_bits(),
                    Opcode::Convert => {
                        register!(a) = std::mem::transmute::<*mut (), Conversion>(pointer_to(op.x))(register!(b));
                    }

                    Opcode::Jump => {
                        at = at.offset(op.distance());
                        continue;
                    }
                    Opcode::IfEqual => jump_if!(==, register!(b)),
                    Opcode::IfNotEqual => jump_if!(!=, register!(b)),
                    Opcode::IfLess => jump_if!(<, register!(b)),
                    Opcode::IfLessOrEqual => jump_if!(<=, register!(b)),
                    Opcode::IfEqualConstant => jump_if!(==, op.operand()),
                    Opcode::IfNotEqualConstant => jump_if!(!=, op.operand()),
                    Opcode::IfLessConstant => jump_if!(<, op.operand()),
                    Opcode::IfLessOrEqualConstant => jump_if!(<=, op.operand()),
                    Opcode::IfGreaterConstant => jump_if!(>, op.operand()),
                    Opcode::IfGreaterOrEqualConstant => jump_if!(>=, op.operand()),
                    Opcode::JumpTable => {
                        let index = register!(a).wrapping_sub(op.operand() as u64).min(op.b.into());
                        let jump = at.add(1 + index as usize);
                        at = jump.offset((*jump).distance());
                        continue;
                    }
                    Opcode::Detour => {
                        register!(a) = address_of(at.add(1));
                        at = at.offset(op.distance());
                        continue;
                    }
                    Opcode::Resume => {
                        at = pointer_to(register!(a));
                        continue;
                    }

                    Opcode::LoadField => register!(a) = object!(register!(b)).get(op.x as usize),
                    Opcode::StoreField => object!(register!(b)).set(op.x as usize, register!(a)),
                    Opcode::LoadStatic => register!(a) = *pointer_to(op.x),
                    Opcode::StoreStatic => *pointer_to(op.x) = register!(a),
                    Opcode::Length => register!(a) = object!(register!(b)).length() as u64,
                    Opcode::LoadByte => register!(a) = element!(i8) as u64,
                    Opcode::LoadChar => register!(a) = element!(u16).into(),
                    Opcode::LoadShort => register!(a) = element!(i16) as u64,
                    Opcode::LoadInt => register!(a) = element!(i32) as u64,
                    Opcode::LoadWord => register!(a) = element!(u64),
                    Opcode::StoreByte => element!(u8) = register!(a) as u8,
                    Opcode::StoreShort => element!(u16) = register!(a) as u16,
                    Opcode::StoreInt => element!(u32) = register!(a) as u32,
                    Opcode::StoreWord => element!(u64) = register!(a),
                    Opcode::StoreReference => {
                        let array = object!(register!(b)).class();
                        if let Some(value) = Object::at(register!(a)).filter(|_| array != ClassIndex::OBJECTS) {
                            let test = self.classes[array].element_test;
                            require!(test.is_some_and(|test| test.row.get(value.class()) == Test::PASSES));
                        }
                        element!(u64) = register!(a);
                    }
                    Opcode::New => {
                        let Some(object) = self.heap.take_cell(op.b.into(), ClassIndex(op.x as u32)) else { break };
                        register!(a) = object.bits();
                    }
                    Opcode::Cast => {
                        if let Some(object) = Object::at(register!(b)) {
                            require!((*pointer_to::<Test>(op.x)).row.get(object.class()) == Test::PASSES);
                        }
                        register!(a) = register!(b);
                    }
                    Opcode::IsInstance => {
                        let test = &*pointer_to::<Test>(op.x);
                        let answer = Object::at(register!(b)).map_or(Test::FAILS, |own| test.row.get(own.class()));
                        require!(answer != 0);
                        register!(a) = (answer == Test::PASSES).into();
                    }
                    Opcode::RequireObject => require!(register!(b) != 0),

                    Opcode::Call => call!(op.x),
                    Opcode::CallOnObject => {
                        require!(register!(c) != 0);
                        call!(op.x)
                    }
                    Opcode::CallByReceiver => {
                        call!((*pointer_to::<Selector<'_>>(op.x)).row.get(object!(register!(c)).class()))
                    }
                    Opcode::CallByArguments => {
                        register!(b) = register!(c);
                        call!(entry_for(&*pointer_to(op.x), registers.add(op.b as usize)))
                    }
                    Opcode::Enter => {
                        at = pointer_to(op.x);
                        continue;
                    }
                    Opcode::Return => {
                        let value = register!(a);
                        at = pointer_to(*registers.sub(1));
                        let call = &*at.sub(1);
                        registers = registers.sub(call.b as usize);
                        *registers.add(call.a as usize) = value;
                        continue;
                    }
                    Opcode::NewArray
                    | Opcode::Concatenate
                    | Opcode::CallNative
                    | Opcode::Throw
                    | Opcode::Unlinked
                    | Opcode::Halt => break,
                }
                at = at.add(1);
            }
        }
        Position { op: at, registers }
    }
}

pub fn class_in(bits: u64) -> ClassIndex {
    Object::at(bits).map_or(ClassIndex::NULL, Object::class)
}

/// Zero if the selector has not met these classes.
#[inline(always)]
pub unsafe fn entry_for(selector: &Selector<'_>, arguments: *const u64) -> u64 {
    let mut answer = address_of(&selector.row);
    for &key in selector.keys {
        // SAFETY: a key is the register of an argument, and each but the last leads to a row.
        answer = unsafe { (*pointer_to::<Row>(answer)).get(class_in(*arguments.add(key.into()))) };
        if answer == 0 {
            break;
        }
    }
    answer
}
