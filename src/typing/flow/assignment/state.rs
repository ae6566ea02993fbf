//! What is known of the variables at one point of a body.

use smallvec::SmallVec;

/// A set of slots, which needs no allocation for the first 128.
#[derive(Default)]
pub struct Slots(SmallVec<[u64; 2]>);

impl Clone for Slots {
    /// `SmallVec`'s own copies a word at a time.
    fn clone(&self) -> Slots {
        Slots(SmallVec::from_slice(&self.0))
    }
}

impl Slots {
    pub fn contains(&self, slot: usize) -> bool {
        self.0.get(slot / 64).is_some_and(|word| word >> (slot % 64) & 1 != 0)
    }

    pub fn set(&mut self, slot: usize, is_member: bool) {
        if self.contains(slot) != is_member {
            self.grow(slot / 64 + 1);
            self.0[slot / 64] ^= 1 << (slot % 64);
        }
    }

    pub fn add_all(&mut self, other: &Slots) {
        self.grow(other.0.len());
        self.0.iter_mut().zip(&other.0).for_each(|(word, other)| *word |= other);
    }

    fn keep_only(&mut self, other: &Slots) {
        self.0.truncate(other.0.len());
        self.0.iter_mut().zip(&other.0).for_each(|(word, other)| *word &= other);
    }

    fn grow(&mut self, words: usize) {
        self.0.resize(words.max(self.0.len()), 0);
    }
}

/// The complements of the JLS's two sets. So paths meet by union, and the default is the state that no path
/// reaches, where every variable is both definitely assigned and definitely unassigned.
#[derive(Clone, Default)]
pub struct State {
    pub maybe_unassigned: Slots,
    pub maybe_assigned: Slots,
    pub is_reached: bool,
}

impl State {
    pub fn join(&mut self, other: &State) {
        self.maybe_unassigned.add_all(&other.maybe_unassigned);
        self.maybe_assigned.add_all(&other.maybe_assigned);
        self.is_reached |= other.is_reached;
    }

    pub fn set_assigned(&mut self, slot: usize, is_assigned: bool) {
        self.maybe_unassigned.set(slot, !is_assigned);
        self.maybe_assigned.set(slot, is_assigned);
    }

    /// Continues through code that was analysed from a state at least as doubtful, and ended in `end`.
    pub fn pass_through(&mut self, end: &State) {
        if !end.is_reached {
            self.maybe_assigned = Slots::default();
            self.is_reached = false;
        }
        self.maybe_unassigned.keep_only(&end.maybe_unassigned);
        self.maybe_assigned.add_all(&end.maybe_assigned);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sets_of_different_lengths_combine() {
        let (mut short, mut long) = (Slots::default(), Slots::default());
        short.set(3, true);
        long.set(200, true);
        long.add_all(&short);
        assert!(long.contains(3) && long.contains(200) && !long.contains(8));
        long.keep_only(&short);
        assert!(long.contains(3) && !long.contains(200));
    }
}
