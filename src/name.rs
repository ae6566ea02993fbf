//! Interned identifiers.
//!
//! A key's number depends on which thread saw the text first, so `Name` has no order: sort by `as_str`.

use std::cell::RefCell;
use std::fmt;
use std::sync::LazyLock;

use hashbrown::HashMap;
use lasso::{Spur, ThreadedRodeo};
use rustc_hash::FxBuildHasher;

static NAMES: LazyLock<ThreadedRodeo<Spur, FxBuildHasher>> =
    LazyLock::new(|| ThreadedRodeo::with_hasher(FxBuildHasher));

thread_local! {
    /// Keeps the lexer off the shared table's locks.
    static SEEN: RefCell<HashMap<&'static str, Name, FxBuildHasher>> = RefCell::default();
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Name(Spur);

impl Name {
    pub fn new(text: &str) -> Name {
        SEEN.with_borrow_mut(|seen| {
            if let Some(&name) = seen.get(text) {
                return name;
            }
            let name = Name(NAMES.get_or_intern(text));
            seen.insert(name.as_str(), name);
            name
        })
    }

    /// For indexes only: the order means nothing.
    pub fn key(self) -> u32 {
        self.0.into_inner().get()
    }

    pub fn as_str(self) -> &'static str {
        NAMES.resolve(&self.0)
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.as_str())
    }
}

impl fmt::Debug for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.as_str())
    }
}

/// The `Name` of a literal, interned once.
macro_rules! name {
    ($text:literal) => {{
        static NAME: std::sync::OnceLock<$crate::name::Name> = std::sync::OnceLock::new();
        *NAME.get_or_init(|| $crate::name::Name::new($text))
    }};
}
pub(crate) use name;
