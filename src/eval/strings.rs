//! Java's strings, read and made from Rust.

use std::sync::Arc;

use super::classes::ClassIndex;
use super::machine::{Machine, Outcome};
use super::numbers::constant_of;
use super::object::Object;
use crate::memo::Map;
use crate::name::Name;
use crate::program::Owner;
use crate::types::Primitive;

/// `String.value` is the first field.
const VALUE_WORD: usize = 1;
const NULL: [u16; 4] = [b'n' as u16, b'u' as u16, b'l' as u16, b'l' as u16];

#[derive(Default)]
pub struct Strings {
    interned: Map<Arc<[u16]>, Object>,
    /// The interned names of a function's class, itself and its file, for stack traces.
    pub titles: Map<(Owner, Name), [u64; 3]>,
    /// The text of the primitives in a concatenation; kept for its capacity.
    digits: Vec<u16>,
}

impl Strings {
    pub fn interned(&self) -> impl Iterator<Item = Object> {
        self.interned.values().copied()
    }

    pub fn intern(&mut self, string: Object) -> Object {
        *self.interned.entry(units(string.bits()).into()).or_insert(string)
    }
}

/// Those of "null" for null.
pub fn units<'o>(string: u64) -> &'o [u16] {
    Object::at(string).and_then(|string| Object::at(string.get(VALUE_WORD))).map_or(&NULL, |value| value.elements())
}

pub fn text(string: u64) -> String {
    String::from_utf16_lossy(units(string))
}

impl Machine<'_> {
    fn blank_string<'o>(&mut self, length: usize) -> Outcome<(Object, &'o mut [u16])> {
        let value = self.new_array(ClassIndex::CHARS, length as i64)?;
        let string = self.new_object(ClassIndex::STRING)?;
        string.set(VALUE_WORD, value.bits());
        Ok((string, value.elements()))
    }

    pub fn string_of_units(&mut self, units: &[u16]) -> Outcome<Object> {
        let (string, blank) = self.blank_string(units.len())?;
        blank.copy_from_slice(units);
        Ok(string)
    }

    pub fn string(&mut self, text: &str) -> Outcome<u64> {
        self.string_of_units(&text.encode_utf16().collect::<Vec<_>>()).map(Object::bits)
    }

    pub fn literal(&mut self, units: &[u16]) -> Outcome<u64> {
        if let Some(string) = self.strings.interned.get(units) {
            return Ok(string.bits());
        }
        let string = self.string_of_units(units)?;
        Ok(self.strings.intern(string).bits())
    }

    pub fn literal_of(&mut self, text: &str) -> Outcome<u64> {
        self.literal(&text.encode_utf16().collect::<Vec<_>>())
    }

    /// A part without a primitive type is a string or null.
    pub fn concatenate(&mut self, parts: &[u64], types: &[Option<Primitive>]) -> Outcome<u64> {
        let mut digits = std::mem::take(&mut self.strings.digits);
        let mut ends = smallvec::SmallVec::<[usize; 8]>::new();
        let mut length = 0;
        digits.clear();
        for (&part, ty) in parts.iter().zip(types) {
            match ty {
                Some(primitive) => constant_of(part, *primitive).append_to(&mut digits),
                None => length += units(part).len(),
            }
            ends.push(digits.len());
        }
        let (string, mut blank) = self.blank_string(length + digits.len())?;
        let mut start = 0;
        for ((&part, ty), end) in parts.iter().zip(types).zip(ends) {
            let piece = if ty.is_some() { &digits[start..end] } else { units(part) };
            let (filled, rest) = blank.split_at_mut(piece.len());
            filled.copy_from_slice(piece);
            (blank, start) = (rest, end);
        }
        self.strings.digits = digits;
        Ok(string.bits())
    }
}
