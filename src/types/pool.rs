//! An append-only table that gives equal values one number.

use std::hash::{BuildHasher, Hash};
use std::num::NonZeroU32;
use std::sync::atomic::{AtomicU32, Ordering};

use hashbrown::HashTable;
use parking_lot::Mutex;
use rustc_hash::FxBuildHasher;

use crate::memo::Padded;

const SHARDS: usize = 64;
const RECENT: usize = 1 << 16;

/// Each number with half of its value's hash, so that growing a shard reads no entries.
type Shard = HashTable<(u32, NonZeroU32)>;

pub struct Pool<T> {
    entries: boxcar::Vec<T>,
    shards: [Padded<Mutex<Shard>>; SHARDS],
    /// The last number seen for each hash: most look-ups end here, without a lock.
    recent: Box<[AtomicU32]>,
}

impl<T> Pool<T> {
    pub fn new() -> Pool<T> {
        Pool {
            entries: boxcar::Vec::new(),
            shards: std::array::from_fn(|_| Padded::default()),
            recent: (0..RECENT).map(|_| AtomicU32::new(0)).collect(),
        }
    }

    pub fn get(&self, id: NonZeroU32) -> &T {
        &self.entries[id.get() as usize - 1]
    }

    pub fn intern(&self, key: impl Hash, is_it: impl Fn(&T) -> bool, make: impl FnOnce(NonZeroU32) -> T) -> NonZeroU32 {
        let hash = FxBuildHasher.hash_one(key);
        let recent = &self.recent[(hash >> 32) as usize % RECENT];
        if let Some(id) = NonZeroU32::new(recent.load(Ordering::Acquire))
            && is_it(self.get(id))
        {
            return id;
        }
        let spread = |half: u32| u64::from(half).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        let half = hash as u32;
        let mut shard = self.shards[(hash >> 50) as usize % SHARDS].0.lock();
        let found = shard.find(spread(half), |&(other, id)| other == half && is_it(self.get(id))).map(|entry| entry.1);
        let id = found.unwrap_or_else(|| {
            let number = |index: usize| NonZeroU32::MIN.saturating_add(index as u32);
            let id = number(self.entries.push_with(|index| make(number(index))));
            shard.insert_unique(spread(half), (half, id), |entry| spread(entry.0));
            id
        });
        recent.store(id.get(), Ordering::Release);
        id
    }
}
