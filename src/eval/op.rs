//! The register bytecode.
//!
//! A register is 64 bits without a tag. Integers are sign-extended, so `int` and `long` share their comparisons, and
//! a `float` is held as the `double` of the same value.

pub type Register = u16;

/// Unless said otherwise, `a` takes the result of an operation on `b` and `c`, or on `b` and the constant `x`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Opcode {
    Move,
    Constant,
    AddInt,
    SubtractInt,
    MultiplyInt,
    DivideInt,
    RemainderInt,
    ShiftLeftInt,
    ShiftRightInt,
    UnsignedShiftInt,
    AddIntConstant,
    MultiplyIntConstant,
    /// The divisor is positive, as in the next.
    DivideIntConstant,
    RemainderIntConstant,
    ShiftLeftIntConstant,
    UnsignedShiftIntConstant,
    AddLong,
    SubtractLong,
    MultiplyLong,
    DivideLong,
    RemainderLong,
    ShiftLeftLong,
    ShiftRightLong,
    UnsignedShiftLong,
    AddLongConstant,
    MultiplyLongConstant,
    ShiftRightConstant,
    And,
    Or,
    Xor,
    AndConstant,
    XorConstant,
    AddDouble,
    SubtractDouble,
    MultiplyDouble,
    DivideDouble,
    RemainderDouble,
    EqualDouble,
    LessDouble,
    LessOrEqualDouble,
    ToInt,
    ToDouble,
    RoundToFloat,
    /// `x` is a `Conversion`.
    Convert,

    /// Jumps go by `distance`. They compare `a` with `b`, or with `operand`.
    Jump,
    IfEqual,
    IfNotEqual,
    IfLess,
    IfLessOrEqual,
    IfEqualConstant,
    IfNotEqualConstant,
    IfLessConstant,
    IfLessOrEqualConstant,
    IfGreaterConstant,
    IfGreaterOrEqualConstant,
    /// `b` jumps follow, for the values of `a` from `operand` up, and then one for all others.
    JumpTable,
    /// Enters a `finally` block, and leaves in `a` where to resume.
    Detour,
    Resume,

    /// Of word `x` of the object `b`. Every store takes its value from `a`.
    LoadField,
    StoreField,
    /// `x` is the address.
    LoadStatic,
    StoreStatic,
    Length,
    /// Of index `c` of the array `b`.
    LoadByte,
    LoadChar,
    LoadShort,
    LoadInt,
    LoadWord,
    StoreByte,
    StoreShort,
    StoreInt,
    StoreWord,
    StoreReference,
    /// Of class `x`, whose size class is `b`. The first `c` registers are in use.
    New,
    /// The same, with the length in `b`.
    NewArray,
    /// Joins the `c` registers from `b` on. `x` points to the primitive type of each, if it has one.
    Concatenate,
    /// A move that throws unless the object passes the `Test` at `x`.
    Cast,
    IsInstance,
    RequireObject,

    /// Calls copy `c` to `b`, where the callee's registers begin. The register before keeps the way back.
    Call,
    /// Fails on a null receiver.
    CallOnObject,
    /// `x` is a `Selector` that looks at the receiver only.
    CallByReceiver,
    CallByArguments,
    CallNative,
    /// Goes on in the function at `x`, with the same registers.
    Enter,
    Return,
    Throw,
    /// Stands for another operation until that first runs. `x` is its index among the links.
    Unlinked,
    /// Gives register 0 to the Rust code that made the call.
    Halt,
}

#[derive(Clone, Copy)]
pub struct Op {
    pub code: Opcode,
    pub a: Register,
    pub b: Register,
    pub c: Register,
    pub x: u64,
}

/// The first operation of a function.
pub type Entry = *const Op;

pub type Conversion = fn(u64) -> u64;

impl Op {
    pub const fn new(code: Opcode, a: Register, b: Register, c: Register, x: u64) -> Op {
        Op { code, a, b, c, x }
    }

    /// In operations, from this one.
    #[inline(always)]
    pub fn distance(&self) -> isize {
        self.x as i32 as isize
    }

    #[inline(always)]
    pub fn operand(&self) -> i64 {
        self.x as i64 >> 32
    }

    pub fn jump_word(operand: i32, distance: i32) -> u64 {
        u64::from(operand as u32) << 32 | u64::from(distance as u32)
    }
}

/// How an address travels in a register or in `x`.
pub fn address_of<T>(pointer: *const T) -> u64 {
    pointer.expose_provenance() as u64
}

#[inline(always)]
pub fn pointer_to<T>(address: u64) -> *mut T {
    std::ptr::with_exposed_provenance_mut(address as usize)
}
