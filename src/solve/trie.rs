//! Sequences of types, stored by their prefixes.

use crate::memo::Map;
use crate::types::{Type, Types};

pub struct Trie {
    edges: Map<(u32, Type), u32>,
}

impl Trie {
    pub const ROOT: u32 = 0;

    pub fn new(paths: impl Iterator<Item = impl Iterator<Item = Type>>) -> Trie {
        let mut edges = Map::default();
        for path in paths {
            path.fold(Trie::ROOT, |node, ty| {
                let fresh = edges.len() as u32 + 1;
                *edges.entry((node, ty)).or_insert(fresh)
            });
        }
        Trie { edges }
    }

    /// The nodes one step on from any of `nodes` by any of `types`, sorted.
    pub fn follow(&self, nodes: &[u32], types: Types) -> Vec<u32> {
        let steps = nodes.iter().flat_map(|&node| types.into_iter().map(move |ty| (node, ty)));
        let mut next: Vec<u32> = steps.filter_map(|step| self.edges.get(&step).copied()).collect();
        next.sort_unstable();
        next
    }
}
