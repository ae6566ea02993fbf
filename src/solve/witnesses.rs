//! The types that can show a set of implementations to be ambiguous or incomplete (section 3.4.7).

use super::Tables;
use crate::memo::{Map, Set};
use crate::program::Owner;
use crate::types::{ClassId, Type};

pub struct Witnesses {
    /// Those of the sources in order of declaration, then the others by name.
    pub classes: Vec<ClassId>,
    ranks: Map<ClassId, usize>,
    subtypes: Map<ClassId, Vec<ClassId>>,
}

impl Witnesses {
    /// The types that the sources declare or name, those in `more`, and their supertypes.
    pub fn new(tables: &Tables<'_>, more: &[ClassId]) -> Witnesses {
        let program = tables.program;
        let named = program
            .known_classes()
            .into_iter()
            .filter(|&class| program.class(class).is_declared_or_named() && tables.has(Owner::Class(class)));
        let mut seen = Set::default();
        let mut classes: Vec<ClassId> = named.chain(more.iter().copied()).filter(|&class| seen.insert(class)).collect();
        let mut subtypes = Map::<ClassId, Vec<ClassId>>::default();
        let mut done = 0;
        while let Some(&class) = classes.get(done) {
            for parent in program.header(class).supertypes.into_iter().filter_map(Type::class) {
                subtypes.entry(parent).or_default().push(class);
                classes.extend(seen.insert(parent).then_some(parent));
            }
            done += 1;
        }
        classes.sort_by_cached_key(|&class| program.class(class).place().ok_or_else(|| program.qualified_name(class)));
        Witnesses { ranks: classes.iter().enumerate().map(|(rank, &class)| (class, rank)).collect(), classes, subtypes }
    }

    pub fn rank(&self, class: ClassId) -> Option<usize> {
        self.ranks.get(&class).copied()
    }

    pub fn direct_subtypes(&self, class: ClassId) -> &[ClassId] {
        self.subtypes.get(&class).map_or(&[], Vec::as_slice)
    }
}
