//! Tables that threads fill on demand.
//!
//! No lock is held while a value is computed, so computations may nest; two threads may compute the same value.

use std::hash::{BuildHasher, Hash};
use std::sync::OnceLock;

use parking_lot::RwLock;
use rustc_hash::FxBuildHasher;

pub type Map<K, V> = hashbrown::HashMap<K, V, FxBuildHasher>;
pub type Set<K> = hashbrown::HashSet<K, FxBuildHasher>;

const SHARDS: usize = 64;

/// Keeps neighbouring locks out of each other's cache line.
#[repr(align(64))]
#[derive(Default)]
pub struct Padded<T>(pub T);

type Shard<K, V> = Padded<RwLock<Map<K, V>>>;

pub struct Memo<K, V> {
    shards: Box<[Shard<K, V>]>,
}

impl<K, V> Default for Memo<K, V> {
    fn default() -> Self {
        Memo { shards: (0..SHARDS).map(|_| Padded::default()).collect() }
    }
}

impl<K: Hash + Eq, V: Copy> Memo<K, V> {
    fn shard(&self, key: &K) -> &RwLock<Map<K, V>> {
        &self.shards[(FxBuildHasher.hash_one(key) >> 40) as usize % SHARDS].0
    }

    pub fn get(&self, key: &K) -> Option<V> {
        self.shard(key).read().get(key).copied()
    }

    /// The first value stored for a key stays, and is returned.
    pub fn insert(&self, key: K, value: V) -> V {
        *self.shard(&key).write().entry(key).or_insert(value)
    }

    pub fn get_or(&self, key: K, compute: impl FnOnce() -> V) -> V {
        self.get(&key).unwrap_or_else(|| self.insert(key, compute()))
    }
}

/// A `Memo` for dense numbers, read without a lock.
pub struct Slots<V> {
    /// Segment `n` holds `2^n` pages. A page is made when one of its slots is first asked for.
    segments: [OnceLock<Segment<V>>; 33],
}

const PAGE: usize = 256;
type Segment<V> = Box<[OnceLock<Page<V>>]>;
type Page<V> = Box<[OnceLock<V>; PAGE]>;

impl<V> Default for Slots<V> {
    fn default() -> Self {
        Slots { segments: std::array::from_fn(|_| OnceLock::new()) }
    }
}

impl<V> Slots<V> {
    pub fn get_or(&self, index: u32, compute: impl FnOnce() -> V) -> &V {
        let position = u64::from(index) / PAGE as u64 + 1;
        let size = 1 << position.ilog2();
        let segment =
            self.segments[position.ilog2() as usize].get_or_init(|| (0..size).map(|_| OnceLock::new()).collect());
        let page = segment[(position - size) as usize].get_or_init(|| Box::new([const { OnceLock::new() }; PAGE]));
        fill(&page[index as usize % PAGE], compute)
    }
}

/// `OnceLock::get_or_init` without its lock.
pub fn fill<V>(slot: &OnceLock<V>, compute: impl FnOnce() -> V) -> &V {
    slot.get().unwrap_or_else(|| {
        let value = compute();
        slot.get_or_init(|| value)
    })
}
