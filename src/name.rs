//! Interned identifiers.
//!
//! A key's number depends on which thread saw the text first, so `Name` has no order: sort by `as_str`.

use std::cell::RefCell;
use std::fmt;
use std::hash::BuildHasher;
use std::num::NonZeroU32;
use std::sync::LazyLock;

use lasso::{Capacity, Key, Rodeo, Spur};
use parking_lot::Mutex;
use rustc_hash::FxBuildHasher;

use crate::memo::Padded;

const SHARDS: u32 = 32;
const RECENT: usize = 1 << 13;

type Shard = Padded<Mutex<Rodeo<Spur, FxBuildHasher>>>;

static NAMES: LazyLock<[Shard; SHARDS as usize]> = LazyLock::new(|| {
    std::array::from_fn(|_| Padded(Mutex::new(Rodeo::with_capacity_and_hasher(Capacity::default(), FxBuildHasher))))
});

thread_local! {
    /// The last name seen for each hash, which keeps the lexer off the locks for most words.
    static SEEN: RefCell<Vec<Option<(&'static str, Name)>>> = RefCell::new(vec![None; RECENT]);
}

/// A key of one shard, times `SHARDS`, plus the number of that shard.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Name(NonZeroU32);

impl Name {
    pub fn new(text: &str) -> Name {
        let hash = FxBuildHasher.hash_one(text);
        SEEN.with_borrow_mut(|seen| match &mut seen[hash as usize % RECENT] {
            Some((known, name)) if *known == text => *name,
            slot => slot.insert(Name::intern(text, (hash >> 40) as u32 % SHARDS)).1,
        })
    }

    fn intern(text: &str, shard: u32) -> (&'static str, Name) {
        let mut names = NAMES[shard as usize].0.lock();
        let key = names.get_or_intern(text);
        let number = key.into_inner().get().checked_mul(SHARDS).and_then(|number| NonZeroU32::new(number + shard));
        (lasting(&names, key), Name(number.expect("there are fewer than 2^32 names")))
    }

    /// For indexes only: the order means nothing.
    pub fn key(self) -> u32 {
        self.0.get()
    }

    pub fn as_str(self) -> &'static str {
        let key = Spur::try_from_usize((self.key() / SHARDS - 1) as usize).unwrap_or_default();
        lasting(&NAMES[(self.key() % SHARDS) as usize].0.lock(), key)
    }
}

fn lasting(shard: &Rodeo<Spur, FxBuildHasher>, key: Spur) -> &'static str {
    // SAFETY: lasso never moves a text, and the shards are never cleared or dropped.
    unsafe { &*std::ptr::from_ref(shard.resolve(&key)) }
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
