//! An append-only table that gives equal values one number. It lives as long as the process.

use std::hash::{BuildHasher, Hash};
use std::mem::MaybeUninit;
use std::num::NonZeroU32;
use std::ptr;
use std::sync::atomic::{AtomicPtr, AtomicU32, Ordering};

use hashbrown::HashTable;
use parking_lot::Mutex;
use rustc_hash::FxBuildHasher;

use crate::memo::Padded;

const SHARDS: usize = 64;
const RECENT: usize = 1 << 16;
/// Entries never move: they stand in chunks of this many. Numbers stay below 2^31.
const CHUNK: usize = 1 << 13;
const CHUNKS: usize = (1 << 31) / CHUNK;

/// Each number with half of its value's hash, so that growing a shard reads no entries.
type Shard = HashTable<(u32, NonZeroU32)>;

/// The bulk of a pool. It is all zeros at first, so as a static of its own it takes no room in the binary.
pub struct Store<T> {
    chunks: [AtomicPtr<MaybeUninit<T>>; CHUNKS],
    /// The last number seen for each hash: most look-ups end here, without a lock.
    recent: [AtomicU32; RECENT],
}

impl<T> Store<T> {
    pub const fn new() -> Store<T> {
        Store {
            chunks: [const { AtomicPtr::new(ptr::null_mut()) }; CHUNKS],
            recent: [const { AtomicU32::new(0) }; RECENT],
        }
    }
}

pub struct Pool<T: 'static> {
    store: &'static Store<T>,
    count: Padded<AtomicU32>,
    shards: [Padded<Mutex<Shard>>; SHARDS],
    growth: Mutex<()>,
}

/// Declares a static pool.
macro_rules! pool {
    ($name:ident: $entry:ty) => {
        static $name: $crate::types::pool::Pool<$entry> = {
            static STORE: $crate::types::pool::Store<$entry> = $crate::types::pool::Store::new();
            $crate::types::pool::Pool::new(&STORE)
        };
    };
}
pub(super) use pool;

impl<T: Send + Sync> Pool<T> {
    pub const fn new(store: &'static Store<T>) -> Pool<T> {
        Pool {
            store,
            count: Padded(AtomicU32::new(0)),
            shards: [const { Padded(Mutex::new(HashTable::new())) }; SHARDS],
            growth: Mutex::new(()),
        }
    }

    /// Every question about a term comes here, so nothing is checked.
    ///
    /// # Safety
    ///
    /// `id` came from `intern` of this pool.
    #[inline(always)]
    pub unsafe fn get(&self, id: NonZeroU32) -> &'static T {
        let index = id.get() as usize;
        let chunk = self.store.chunks[index / CHUNK % CHUNKS].load(Ordering::Relaxed);
        // SAFETY: `push` wrote the chunk and the entry before the number left it, and neither changes again.
        unsafe { (*chunk.add(index % CHUNK)).assume_init_ref() }
    }

    #[inline]
    pub fn intern(&self, key: impl Hash, is_it: impl Fn(&T) -> bool, make: impl FnOnce(NonZeroU32) -> T) -> NonZeroU32 {
        // SAFETY: `recent` and the shards hold only numbers that `push` gave.
        let is_it = |id| is_it(unsafe { self.get(id) });
        let hash = FxBuildHasher.hash_one(key);
        let recent = &self.store.recent[(hash >> 32) as usize % RECENT];
        NonZeroU32::new(recent.load(Ordering::Acquire)).filter(|&id| is_it(id)).unwrap_or_else(|| {
            let id = self.find_or_add(hash, is_it, make);
            recent.store(id.get(), Ordering::Release);
            id
        })
    }

    #[inline(never)]
    fn find_or_add(
        &self,
        hash: u64,
        is_it: impl Fn(NonZeroU32) -> bool,
        make: impl FnOnce(NonZeroU32) -> T,
    ) -> NonZeroU32 {
        let spread = |half: u32| u64::from(half).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        let half = hash as u32;
        let mut shard = self.shards[(hash >> 50) as usize % SHARDS].0.lock();
        let found = shard.find(spread(half), |&(other, id)| other == half && is_it(id)).map(|entry| entry.1);
        found.unwrap_or_else(|| {
            let id = self.push(make);
            shard.insert_unique(spread(half), (half, id), |entry| spread(entry.0));
            id
        })
    }

    fn push(&self, make: impl FnOnce(NonZeroU32) -> T) -> NonZeroU32 {
        let id = NonZeroU32::MIN.saturating_add(self.count.0.fetch_add(1, Ordering::Relaxed));
        let index = id.get() as usize;
        let chunk = &self.store.chunks[index / CHUNK];
        if chunk.load(Ordering::Acquire).is_null() {
            let _alone = self.growth.lock();
            if chunk.load(Ordering::Acquire).is_null() {
                chunk.store(Box::leak(Box::new_uninit_slice(CHUNK)).as_mut_ptr(), Ordering::Release);
            }
        }
        // SAFETY: the chunk has `CHUNK` places, and no other thread has this number yet.
        unsafe { chunk.load(Ordering::Acquire).add(index % CHUNK).write(MaybeUninit::new(make(id))) };
        id
    }
}
