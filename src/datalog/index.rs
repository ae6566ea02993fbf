//! An index of a relation: a list of rows, hashed only once a long one is searched.
//!
//! Most runs have a handful of tuples, and many indexes are only ever scanned. Rows come out in the order in which
//! they were derived, so no result depends on a hash, and thereby on the numbers that threads gave to terms.

use std::cell::OnceCell;
use std::hash::{BuildHasher, Hash};
use std::iter::{self, Map, Once};
use std::slice;

use ascent::internal::{
    RelFullIndexRead, RelFullIndexWrite, RelIndexMerge, RelIndexRead, RelIndexReadAll, RelIndexWrite, ToRelIndex,
};
use hashbrown::HashTable;
use hashbrown::hash_table::Entry;
use rustc_hash::FxBuildHasher;

const MOST_SCANNED: usize = 12;
const END: u32 = u32::MAX;

pub struct Index<K, V> {
    rows: Vec<(K, V)>,
    chains: OnceCell<Box<Chains>>,
}

/// Links the rows that have one key.
struct Chains {
    /// The first and the last row of each chain.
    ends: HashTable<(u32, u32)>,
    next: Vec<u32>,
}

impl Chains {
    fn of<K: Hash + Eq, V>(rows: &[(K, V)]) -> Box<Chains> {
        let capacity = rows.len().max(8 * MOST_SCANNED);
        let mut chains = Chains { ends: HashTable::with_capacity(capacity), next: Vec::with_capacity(capacity) };
        chains.catch_up(rows);
        Box::new(chains)
    }

    fn catch_up<K: Hash + Eq, V>(&mut self, rows: &[(K, V)]) {
        let key = |row: u32| &rows[row as usize].0;
        let hash = |row: u32| FxBuildHasher.hash_one(key(row));
        self.ends.reserve(rows.len() - self.next.len(), |ends| hash(ends.0));
        for row in self.next.len() as u32..rows.len() as u32 {
            self.next.push(END);
            match self.ends.entry(hash(row), |ends| key(ends.0) == key(row), |ends| hash(ends.0)) {
                Entry::Occupied(mut ends) => self.next[std::mem::replace(&mut ends.get_mut().1, row) as usize] = row,
                Entry::Vacant(vacant) => drop(vacant.insert((row, row))),
            }
        }
    }
}

impl<K, V> Default for Index<K, V> {
    fn default() -> Self {
        Index { rows: Vec::new(), chains: OnceCell::new() }
    }
}

impl<K: Hash + Eq, V> Index<K, V> {
    #[inline]
    fn first(&self, key: &K) -> Option<usize> {
        if self.rows.len() <= MOST_SCANNED || size_of::<K>() == 0 {
            return self.rows.iter().position(|row| row.0 == *key);
        }
        self.first_by_hash(key)
    }

    fn first_by_hash(&self, key: &K) -> Option<usize> {
        let chains = self.chains.get_or_init(|| Chains::of(&self.rows));
        let ends = chains.ends.find(FxBuildHasher.hash_one(key), |ends| self.rows[ends.0 as usize].0 == *key)?;
        Some(ends.0 as usize)
    }

    fn after(&self, row: usize) -> Option<usize> {
        match self.chains.get() {
            Some(chains) => (chains.next[row] != END).then_some(chains.next[row] as usize),
            None => (row + 1..self.rows.len()).find(|&later| self.rows[later].0 == self.rows[row].0),
        }
    }

    #[inline]
    fn link_new_rows(&mut self) {
        if let Some(chains) = self.chains.get_mut() {
            chains.catch_up(&self.rows);
        }
    }
}

/// The values of one key.
pub struct Matches<'i, K, V> {
    index: &'i Index<K, V>,
    row: Option<usize>,
}

impl<K, V> Clone for Matches<'_, K, V> {
    fn clone(&self) -> Self {
        Matches { ..*self }
    }
}

impl<'i, K: Hash + Eq, V> Iterator for Matches<'i, K, V> {
    type Item = &'i V;

    fn next(&mut self) -> Option<&'i V> {
        let row = self.row?;
        self.row = self.index.after(row);
        Some(&self.index.rows[row].1)
    }
}

impl<K, V, Common> ToRelIndex<Common> for Index<K, V> {
    type RelIndex<'i>
        = &'i Self
    where
        Self: 'i,
        Common: 'i;
    type RelIndexWrite<'i>
        = &'i mut Self
    where
        Self: 'i,
        Common: 'i;

    fn to_rel_index<'i>(&'i self, _: &'i Common) -> &'i Self {
        self
    }

    fn to_rel_index_write<'i>(&'i mut self, _: &'i mut Common) -> &'i mut Self {
        self
    }
}

impl<'i, K: Hash + Eq + 'i, V: 'i> RelIndexRead<'i> for Index<K, V> {
    type Key = K;
    type Value = &'i V;
    type IteratorType = Matches<'i, K, V>;

    fn index_get(&'i self, key: &K) -> Option<Matches<'i, K, V>> {
        self.first(key).map(|row| Matches { index: self, row: Some(row) })
    }

    fn len_estimate(&self) -> usize {
        self.rows.len()
    }

    fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }
}

/// A key comes once for each of its rows, which a join does not mind.
impl<'i, K: 'i, V: 'i> RelIndexReadAll<'i> for Index<K, V> {
    type Key = &'i K;
    type Value = &'i V;
    type ValueIteratorType = Once<&'i V>;
    type AllIteratorType = Map<slice::Iter<'i, (K, V)>, fn(&'i (K, V)) -> (&'i K, Once<&'i V>)>;

    fn iter_all(&'i self) -> Self::AllIteratorType {
        self.rows.iter().map(|(key, value)| (key, iter::once(value)))
    }
}

impl<K: Hash + Eq, V> RelFullIndexRead<'_> for Index<K, V> {
    type Key = K;

    fn contains_key(&self, key: &K) -> bool {
        self.first(key).is_some()
    }
}

impl<K: Hash + Eq, V> RelIndexWrite for Index<K, V> {
    type Key = K;
    type Value = V;

    fn index_insert(&mut self, key: K, value: V) {
        if self.rows.capacity() == 0 {
            self.rows.reserve_exact(MOST_SCANNED);
        }
        self.rows.push((key, value));
        self.link_new_rows();
    }
}

impl<K: Clone + Hash + Eq, V> RelFullIndexWrite for Index<K, V> {
    type Key = K;
    type Value = V;

    fn insert_if_not_present(&mut self, key: &K, value: V) -> bool {
        let is_new = self.first(key).is_none();
        if is_new {
            self.index_insert(key.clone(), value);
        }
        is_new
    }
}

impl<K: Hash + Eq, V> RelIndexMerge for Index<K, V> {
    fn move_index_contents(from: &mut Self, to: &mut Self) {
        if to.rows.is_empty() {
            std::mem::swap(from, to);
        } else if !from.rows.is_empty() {
            to.rows.append(&mut from.rows);
            to.link_new_rows();
            from.chains.take();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_key_gives_its_values_in_order_however_the_index_grew() {
        let mut random = fastrand::Rng::with_seed(1);
        let (mut total, mut delta, mut listed) = (Index::default(), Index::default(), Vec::new());
        for round in 0..40 {
            for _ in 0..random.usize(..2 + round) {
                let row = (random.u8(..20), listed.len());
                listed.push(row);
                delta.index_insert(row.0, row.1);
                assert!(delta.contains_key(&row.0));
            }
            Index::move_index_contents(&mut delta, &mut total);
            for key in 0..21 {
                let expected = listed.iter().filter(|row| row.0 == key).map(|row| &row.1);
                assert!(total.index_get(&key).into_iter().flatten().eq(expected));
                assert!(!delta.contains_key(&key));
            }
        }
    }
}
