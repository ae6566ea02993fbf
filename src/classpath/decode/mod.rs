//! From a class file's bytes to its declarations, on top of noak. Code is never looked at.

mod header;
mod members;

use std::borrow::Cow;
use std::cell::Cell;

use noak::AccessFlags;
use noak::error::{DecodeError, DecodeErrorKind};
use noak::reader::cpool::{self, Index};
use noak::reader::{Attribute, AttributeContent, Class, DecodeMany, attributes};

use super::bytes::SIZE_LIMIT;
use super::class_file::Signature;
use crate::syntax::ast::Modifiers;

/// Roughly the bytes of memory that a declaration's entry takes beside its text, and a signature for each character.
const ENTRY_COST: usize = 64;
const SIGNATURE_COST: usize = 8;

type Attributes<'a> = DecodeMany<'a, Attribute<'a>, u16>;
type TextIndex<'a> = Index<cpool::Utf8<'a>>;
type ClassIndex<'a> = Index<cpool::Class<'a>>;
type Result<T> = std::result::Result<T, Malformed>;

#[derive(Debug, thiserror::Error)]
pub enum Malformed {
    #[error("not a class file")]
    Magic,
    #[error("damaged class file: {0}")]
    Structure(#[from] DecodeError),
    #[error("damaged class file: `{}` has a malformed descriptor", member.escape_debug())]
    Descriptor { member: String },
    #[error("its declarations expand to more than {} MiB", SIZE_LIMIT >> 20)]
    TooLarge,
    #[error("its annotations take more than {} KiB", header::MOST_ANNOTATION_BYTES >> 10)]
    LongAnnotations,
}

pub struct Decoder<'a> {
    class: Class<'a>,
    /// Members share constants, so a small file can stand for gigabytes of declarations. Each use is paid for.
    budget: Cell<usize>,
}

impl<'a> Decoder<'a> {
    pub fn new(bytes: &'a [u8]) -> Result<Decoder<'a>> {
        match Class::new(bytes) {
            Ok(class) => Ok(Decoder { class, budget: Cell::new(SIZE_LIMIT as usize) }),
            Err(error) if error.kind() == DecodeErrorKind::InvalidPrefix => Err(Malformed::Magic),
            Err(error) => Err(error.into()),
        }
    }

    pub fn own_name(&self) -> Result<Cow<'a, str>> {
        self.class_name(self.class.this_class())
    }

    fn class_name(&self, index: ClassIndex<'a>) -> Result<Cow<'a, str>> {
        self.text(self.class.pool().get(index)?.name)
    }

    fn raw_types(&self, classes: DecodeMany<'a, ClassIndex<'a>, u16>) -> Result<Vec<Signature>> {
        classes.iter().map(|index| Ok(raw_type(&self.class_name(index?)?))).collect()
    }

    fn text(&self, index: TextIndex<'a>) -> Result<Cow<'a, str>> {
        let text = self.class.pool().retrieve(index)?;
        self.spend(ENTRY_COST + text.len())?;
        Ok(text.to_str().map_or_else(|| text.chars_lossy().collect(), Cow::Borrowed))
    }

    fn parse<T>(&self, index: TextIndex<'a>, parse: fn(&str) -> Option<T>) -> Result<Option<T>> {
        let text = self.text(index)?;
        self.spend(SIGNATURE_COST * text.len())?;
        Ok(parse(&text))
    }

    /// `None` also for a malformed one: the JVM runs such classes, and obfuscators write them.
    fn generic_signature<T>(&self, attributes: &Attributes<'a>, parse: fn(&str) -> Option<T>) -> Result<Option<T>> {
        let pool = self.class.pool();
        match attributes.find_attribute::<attributes::Signature>(pool) {
            Ok(Some(attribute)) if pool.get(attribute.signature()).is_ok() => self.parse(attribute.signature(), parse),
            _ => Ok(None),
        }
    }

    fn attribute<A>(&self, attributes: &Attributes<'a>, name: &str) -> Result<Option<A>>
    where
        A: TryFrom<AttributeContent<'a>, Error = DecodeError>,
    {
        let pool = self.class.pool();
        for attribute in attributes {
            let attribute = attribute?;
            if pool.retrieve(attribute.name())?.as_bytes() == name.as_bytes() {
                return Ok(Some(attribute.read_content(pool)?.try_into()?));
            }
        }
        Ok(None)
    }

    fn spend(&self, cost: usize) -> Result<()> {
        self.budget.set(self.budget.get().checked_sub(cost).ok_or(Malformed::TooLarge)?);
        Ok(())
    }
}

fn raw_type(name: &str) -> Signature {
    Signature::Class { name: name.to_owned(), arguments: Vec::new() }
}

/// A flag's meaning depends on what carries it, so each kind of declaration says which it has beside the common ones.
fn modifiers(flags: AccessFlags, specific: Modifiers) -> Modifiers {
    let common = Modifiers::PUBLIC | Modifiers::PRIVATE | Modifiers::PROTECTED | Modifiers::STATIC | Modifiers::FINAL;
    Modifiers::from_bits_truncate(flags.bits()) & (common | specific)
}
