//! Memory for objects, and its collector: mark and lazy sweep, without moving.
//!
//! A block holds cells of one size, or part of one large object. A cell is an object only if it carries the current
//! epoch. So the dead need no visit, and a register, which has no tag, can be told from a reference.

use std::io;

use memmap2::{MmapMut, MmapOptions};

use super::classes::ClassIndex;
use super::object::{Header, Object, WORD_BYTES};
use super::op::{address_of, pointer_to};

const BLOCK_BYTES: usize = 32 << 10;
const LARGEST_EXACT_WORDS: usize = 32;
const LARGEST_CELL_WORDS: usize = 1024;
/// The size class of all that is larger than a cell. Its run is always empty.
const LARGE: usize = 53;
/// Allocated between two collections, unless more than this is live. It stays within a processor's cache.
const LEAST_BUDGET_BYTES: usize = 2 << 20;
/// Past the limit, for the `OutOfMemoryError` itself.
const RESERVE_BLOCKS: usize = 64;

#[derive(Clone, Copy, PartialEq)]
enum Use {
    Free,
    Cells { size_class: u8, bytes: u16 },
    Large { blocks: u32 },
    RestOfLarge,
}

#[derive(Clone, Copy)]
struct Block {
    usage: Use,
    live_objects: u32,
}

/// Zeroed cells of one size, in a block that has been swept as far as `end`.
#[derive(Clone, Copy)]
struct Run {
    next: u64,
    end: u64,
    block_end: u64,
    cell_bytes: u64,
}

const EMPTY_RUN: Run = Run { next: 0, end: 0, block_end: 0, cell_bytes: 1 };

pub struct Heap {
    runs: [Run; LARGE + 1],
    epoch: u32,
    memory: MmapMut,
    base: u64,
    /// As many as have ever been used.
    blocks: Vec<Block>,
    /// By size class, the blocks with room that are yet to be swept.
    unswept: Vec<Vec<usize>>,
    /// Where the searches for one free block, and for several, go on.
    cursors: [usize; 2],
    used_blocks: usize,
    most_blocks: usize,
    pub may_use_reserve: bool,
    /// The bytes that may be handed out before the next collection.
    budget: isize,
}

/// The size class, and the words of its cells. Above the exact sizes there are four for each doubling.
pub fn size_class(words: usize) -> (usize, usize) {
    if words <= LARGEST_EXACT_WORDS {
        return (words, words);
    } else if words > LARGEST_CELL_WORDS {
        return (LARGE, words);
    }
    let shift = (words - 1).ilog2() as usize - 2;
    let steps = ((words - 1) >> shift) + 1;
    (LARGEST_EXACT_WORDS + (shift - 3) * 4 + steps - 4, steps << shift)
}

impl Heap {
    pub fn new(most_bytes: usize) -> io::Result<Heap> {
        let most_blocks = most_bytes.div_ceil(BLOCK_BYTES);
        // Twice the address space, since large objects leave gaps.
        let reserved = (most_blocks + RESERVE_BLOCKS).saturating_mul(2 * BLOCK_BYTES);
        let mut memory = MmapOptions::new().len(reserved).no_reserve_swap().map_anon()?;
        Ok(Heap {
            runs: [EMPTY_RUN; LARGE + 1],
            epoch: 1,
            base: address_of(memory.as_mut_ptr()),
            memory,
            blocks: Vec::new(),
            unswept: vec![Vec::new(); LARGE],
            cursors: [0; 2],
            used_blocks: 0,
            most_blocks,
            may_use_reserve: false,
            budget: LEAST_BUDGET_BYTES as isize,
        })
    }

    /// The same for every run of a program, wherever the heap lies.
    pub fn offset_of(&self, object: Object) -> u64 {
        object.bits() - self.base
    }

    #[inline(always)]
    pub fn take_cell(&mut self, size_class: usize, class: ClassIndex) -> Option<Object> {
        let run = self.runs.get_mut(size_class)?;
        let (cell, next) = (run.next, run.next + run.cell_bytes);
        if next > run.end {
            return None;
        }
        run.next = next;
        self.make_object(cell, class)
    }

    #[inline(always)]
    fn make_object(&self, address: u64, class: ClassIndex) -> Option<Object> {
        Object::at(address).inspect(|object| object.set_header(Header { class, epoch: self.epoch }))
    }

    /// A zeroed object. `None` if a collection is due, or, right after one, if there is no room.
    pub fn allocate(&mut self, words: usize, class: ClassIndex) -> Option<Object> {
        let (size_class, cell_words) = size_class(words);
        if let Some(object) = self.take_cell(size_class, class) {
            return Some(object);
        } else if self.budget <= 0 {
            return None;
        } else if size_class == LARGE {
            let count = (words * WORD_BYTES).div_ceil(BLOCK_BYTES);
            let address = self.take_blocks(count, Use::Large { blocks: count as u32 })?;
            return self.make_object(address, class);
        }
        self.refill(size_class, (cell_words * WORD_BYTES) as u64)?;
        self.take_cell(size_class, class)
    }

    fn refill(&mut self, size_class: usize, cell_bytes: u64) -> Option<()> {
        let block_bytes = BLOCK_BYTES as u64 / cell_bytes * cell_bytes;
        let Run { mut end, mut block_end, .. } = self.runs[size_class];
        let next = loop {
            let next = self.skip(end, block_end, cell_bytes, true);
            if next < block_end {
                end = self.skip(next, block_end, cell_bytes, false);
                self.hand_out(next, (end - next) as usize);
                break next;
            } else if let Some(block) = self.unswept[size_class].pop() {
                end = self.address(block);
                block_end = end + block_bytes;
            } else {
                let next =
                    self.take_blocks(1, Use::Cells { size_class: size_class as u8, bytes: cell_bytes as u16 })?;
                (end, block_end) = (next + block_bytes, next + block_bytes);
                break next;
            }
        };
        self.runs[size_class] = Run { next, end, block_end, cell_bytes };
        Some(())
    }

    /// Passes over cells for as long as they are live, or dead.
    fn skip(&self, mut cell: u64, end: u64, cell_bytes: u64, is_live: bool) -> u64 {
        while cell < end && Object::at(cell).is_some_and(|object| (object.header().epoch == self.epoch) == is_live) {
            cell += cell_bytes;
        }
        cell
    }

    fn hand_out(&mut self, address: u64, bytes: usize) {
        self.budget -= bytes as isize;
        // SAFETY: the range lies in blocks of the mapping, and holds no live object.
        unsafe { pointer_to::<u8>(address).write_bytes(0, bytes) }
    }

    fn address(&self, block: usize) -> u64 {
        self.base + (block * BLOCK_BYTES) as u64
    }

    fn take_blocks(&mut self, count: usize, usage: Use) -> Option<u64> {
        if self.used_blocks + count > self.most_blocks + if self.may_use_reserve { RESERVE_BLOCKS } else { 0 } {
            return None;
        }
        let cursor = &mut self.cursors[usize::from(count > 1)];
        let mut first = *cursor;
        while let Some(taken) = self.blocks[first..].iter().take(count).rposition(|block| block.usage != Use::Free) {
            first += taken + 1;
        }
        if (first + count) * BLOCK_BYTES > self.memory.len() {
            return None;
        }
        *cursor = first + count;
        // The system gives new pages zeroed, and only when they are touched.
        let reused = count.min(self.blocks.len() - first);
        self.hand_out(self.address(first), reused * BLOCK_BYTES);
        self.budget -= ((count - reused) * BLOCK_BYTES) as isize;
        let rest = Block { usage: Use::RestOfLarge, live_objects: 0 };
        self.blocks.resize(self.blocks.len().max(first + count), rest);
        self.blocks[first..first + count].fill(rest);
        self.blocks[first].usage = usage;
        self.used_blocks += count;
        Some(self.address(first))
    }

    fn object_at(&self, bits: u64) -> Option<Object> {
        let offset = bits.wrapping_sub(self.base) as usize;
        let within = offset % BLOCK_BYTES;
        let is_start = match self.blocks.get(offset / BLOCK_BYTES)?.usage {
            Use::Cells { bytes, .. } => within.is_multiple_of(bytes.into()),
            Use::Large { .. } => within == 0,
            Use::Free | Use::RestOfLarge => false,
        };
        Object::at(bits).filter(|object| is_start && object.header().epoch == self.epoch)
    }

    /// Keeps what the `roots`, which may be any bits, lead to. `children` adds an object's references to a list.
    pub fn collect(&mut self, roots: impl Iterator<Item = u64>, children: impl Fn(Object, &mut Vec<Object>)) {
        let mut pending: Vec<Object> = roots.filter_map(|bits| self.object_at(bits)).collect();
        self.epoch = self.epoch.wrapping_add(1).max(1);
        self.blocks.iter_mut().for_each(|block| block.live_objects = 0);
        while let Some(object) = pending.pop() {
            let header = object.header();
            if header.epoch != self.epoch {
                object.set_header(Header { epoch: self.epoch, ..header });
                let block = self.offset_of(object) as usize / BLOCK_BYTES;
                self.blocks[block].live_objects += 1;
                children(object, &mut pending);
            }
        }
        self.release_blocks();
    }

    fn release_blocks(&mut self) {
        (self.runs, self.cursors) = ([EMPTY_RUN; LARGE + 1], [0; 2]);
        self.unswept.iter_mut().for_each(Vec::clear);
        let mut live_bytes = 0;
        for index in 0..self.blocks.len() {
            let Block { usage, live_objects } = self.blocks[index];
            let (count, object_bytes) = match usage {
                Use::Cells { bytes, .. } => (1, usize::from(bytes)),
                Use::Large { blocks } => (blocks as usize, blocks as usize * BLOCK_BYTES),
                Use::Free | Use::RestOfLarge => continue,
            };
            let bytes = live_objects as usize * object_bytes;
            live_bytes += bytes;
            if live_objects == 0 {
                self.blocks[index..index + count].iter_mut().for_each(|block| block.usage = Use::Free);
                self.used_blocks -= count;
            } else if let Use::Cells { size_class, .. } = usage
                && bytes < BLOCK_BYTES / 8 * 7
            {
                self.unswept[usize::from(size_class)].push(index);
            }
        }
        self.budget = (2 * live_bytes).max(LEAST_BUDGET_BYTES) as isize;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const CLASS: ClassIndex = ClassIndex(1);

    fn follow_first_word(object: Object, pending: &mut Vec<Object>) {
        pending.extend(Object::at(object.get(1)));
    }

    #[test]
    fn each_size_has_a_class_of_its_own_that_holds_it() {
        let mut cell_words = [None; LARGE];
        for words in 1..=LARGEST_CELL_WORDS {
            let (class, cell) = size_class(words);
            assert!(cell >= words && cell <= words + words / 4);
            assert_eq!(*cell_words[class].get_or_insert(cell), cell);
        }
    }

    #[test]
    fn a_stale_address_does_not_bring_an_object_back() {
        let mut heap = Heap::new(1 << 20).unwrap();
        let [kept, dropped] = [(); 2].map(|()| heap.allocate(2, CLASS).unwrap());
        heap.collect([kept.bits()].into_iter(), follow_first_word);
        assert!(heap.object_at(kept.bits()).is_some());
        assert!(heap.object_at(dropped.bits()).is_none());
        assert!(heap.object_at(kept.bits() + 8).is_none());
    }

    #[test]
    fn the_limit_counts_live_objects_only() {
        let mut heap = Heap::new(1 << 20).unwrap();
        let mut chain = 0;
        while let Some(object) = heap.allocate(4, CLASS) {
            object.set(1, chain);
            chain = object.bits();
        }
        heap.collect([chain].into_iter(), follow_first_word);
        assert!(heap.allocate(4, CLASS).is_none());
        heap.collect([].into_iter(), follow_first_word);
        let large = heap.allocate(100_000, CLASS).unwrap();
        assert!((1..100_000).all(|word| large.get(word) == 0));
    }
}
