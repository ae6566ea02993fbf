//! Objects as they lie in the heap: a header, then a word for each field, or a length and the elements.
//!
//! Nothing here checks a class. The compiler has every reference tested before code relies on its class
//! (`compile::shapes`), and Rust code reads only what a method's signature or a class's layout promises.

use std::ptr::NonNull;

use super::classes::ClassIndex;
use super::op::{address_of, pointer_to};

pub const WORD_BYTES: usize = 8;
pub const ARRAY_HEADER_WORDS: usize = 2;

#[repr(C)]
#[derive(Clone, Copy)]
pub struct Header {
    pub class: ClassIndex,
    /// The last collection that it survived, or the one that it was made after.
    pub epoch: u32,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Object(NonNull<u64>);

impl Object {
    /// `None` for null.
    #[inline(always)]
    pub fn at(bits: u64) -> Option<Object> {
        NonNull::new(pointer_to(bits)).map(Object)
    }

    #[inline(always)]
    pub fn bits(self) -> u64 {
        address_of(self.0.as_ptr())
    }

    #[inline(always)]
    pub fn header(self) -> Header {
        // SAFETY: every cell begins with a header.
        unsafe { self.0.cast().read() }
    }

    #[inline(always)]
    pub fn set_header(self, header: Header) {
        // SAFETY: as above.
        unsafe { self.0.cast().write(header) }
    }

    #[inline(always)]
    pub fn class(self) -> ClassIndex {
        self.header().class
    }

    #[inline(always)]
    pub fn get(self, word: usize) -> u64 {
        // SAFETY: the word comes from the layout of the object's class.
        unsafe { self.0.add(word).read() }
    }

    #[inline(always)]
    pub fn set(self, word: usize, value: u64) {
        // SAFETY: as above.
        unsafe { self.0.add(word).write(value) }
    }

    #[inline(always)]
    pub fn length(self) -> usize {
        self.get(1) as usize
    }

    /// Where an array's elements begin.
    #[inline(always)]
    pub fn start<T>(self) -> *mut T {
        self.0.as_ptr().wrapping_add(ARRAY_HEADER_WORDS).cast()
    }

    /// `T` has the size of an element. The slice must not be kept while the program runs on.
    #[inline(always)]
    pub fn elements<'o, T>(self) -> &'o mut [T] {
        // SAFETY: the array was made with room for its length, and objects never move.
        unsafe { std::slice::from_raw_parts_mut(self.start(), self.length()) }
    }
}
