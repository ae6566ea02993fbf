//! What the interpreter's loop leaves out: allocation, natives, empty caches, and all that throws.

use super::classes::ClassIndex;
use super::dispatch::{Selector, Test};
use super::interpreter::{class_in, entry_for};
use super::machine::{Machine, Outcome, Position, Stop};
use super::natives::{Arguments, MOST_NATIVE_ARGUMENTS, Native};
use super::object::Object;
use super::op::{Op, Opcode, pointer_to};

enum Then {
    /// The operation is complete, with this result.
    Give(u64),
    /// What it lacked is there now.
    Retry,
}

impl<'a> Machine<'a> {
    /// Gives where to go on, which is a handler if the operation throws.
    #[inline(never)]
    pub unsafe fn complete_slowly(&mut self, position: Position) -> Outcome<Position> {
        // SAFETY: as the caller's.
        let op = unsafe { position.op.read() };
        let live = match op.code {
            Opcode::New | Opcode::NewArray => op.c.into(),
            Opcode::Concatenate => usize::from(op.b) + usize::from(op.c),
            Opcode::CallNative => usize::from(op.b) + MOST_NATIVE_ARGUMENTS,
            Opcode::Unlinked => self.functions.live_at_link(&op).into(),
            _ => self.functions.around(position.op).0.registers,
        };
        (self.here, self.top) = (Some(position), position.registers.wrapping_add(live));
        let kept = self.temporaries.len();
        // SAFETY: as the caller's.
        let outcome = unsafe { self.complete(op, position) };
        self.temporaries.truncate(kept);
        match outcome {
            Ok(Then::Retry) => Ok(position),
            Ok(Then::Give(result)) => {
                // SAFETY: as the caller's.
                unsafe { position.registers.add(op.a.into()).write(result) };
                Ok(Position { op: position.op.wrapping_add(1), ..position })
            }
            Err(Stop::Thrown(thrown)) => self.unwind(position, thrown),
            Err(exit) => Err(exit),
        }
    }

    #[inline(always)]
    unsafe fn complete(&mut self, op: Op, position: Position) -> Outcome<Then> {
        use Opcode::*;
        // SAFETY: the registers belong to the frame, and `x` is what `Opcode` says.
        unsafe {
            let second = position.registers.add(op.b.into());
            let read = |register: u16| position.registers.add(register.into()).read();
            let class = ClassIndex(op.x as u32);
            match op.code {
                New => Ok(Then::Give(self.new_object(class)?.bits())),
                NewArray => Ok(Then::Give(self.new_array(class, *second as i64)?.bits())),
                Concatenate => {
                    let types = std::slice::from_raw_parts(pointer_to(op.x), op.c.into());
                    self.concatenate(std::slice::from_raw_parts(second, types.len()), types).map(Then::Give)
                }
                CallNative => {
                    *second = read(op.c);
                    let native = std::mem::transmute::<*mut (), Native>(pointer_to(op.x));
                    native(self, second.cast::<Arguments>().read()).map(Then::Give)
                }
                Unlinked => self.link(position.op.cast_mut()).map(|()| Then::Retry),
                Throw => Err(Object::at(read(op.a)).map_or_else(|| self.null_pointer(), Stop::Thrown)),
                DivideInt | RemainderInt | DivideLong | RemainderLong => {
                    Err(self.raise("ArithmeticException", "/ by zero".to_owned()))
                }
                Cast | IsInstance => {
                    let (class, test) = (class_in(*second), &*pointer_to::<Test>(op.x));
                    let is_done = self.passes_test(class, test) || op.code == IsInstance;
                    if is_done { Ok(Then::Retry) } else { Err(self.bad_cast(class, test.target)) }
                }
                LoadByte | LoadChar | LoadShort | LoadInt | LoadWord | StoreByte | StoreShort | StoreInt
                | StoreWord | StoreReference => {
                    let (array, index) = (self.require_object(*second)?, read(op.c) as i64);
                    if !(0..array.length() as i64).contains(&index) {
                        let message = format!("Index {index} out of bounds for length {}", array.length());
                        return Err(self.raise("ArrayIndexOutOfBoundsException", message));
                    }
                    self.require_storable(array, read(op.a)).map(|()| Then::Retry)
                }
                Call | CallOnObject | CallByReceiver | CallByArguments if second > self.stack_limit => {
                    Err(self.stack_overflow())
                }
                CallByReceiver | CallByArguments => {
                    *second = read(op.c);
                    let selector = &*pointer_to::<Selector<'a>>(op.x);
                    if op.code == CallByReceiver {
                        self.require_object(*second)?;
                    }
                    debug_assert_eq!(entry_for(selector, second), 0);
                    let classes: Vec<_> = selector.keys.iter().map(|&key| class_in(*second.add(key.into()))).collect();
                    self.learn(selector, &classes).map(|()| Then::Retry)
                }
                _ => Err(self.null_pointer()),
            }
        }
    }

    pub fn require_object(&mut self, bits: u64) -> Outcome<Object> {
        Object::at(bits).ok_or_else(|| self.null_pointer())
    }

    /// `array` holds references.
    pub fn require_storable(&mut self, array: Object, value: u64) -> Outcome<()> {
        match Object::at(value).zip(self.classes[array.class()].element_test) {
            Some((value, test)) if !self.passes_test(value.class(), test) => {
                Err(self.raise("ArrayStoreException", self.class_name(value.class())))
            }
            _ => Ok(()),
        }
    }
}
