//! The classes of jars and class folders that are audited. They are witnesses as the sources' classes are.

use std::sync::atomic::Ordering;

use rayon::prelude::*;

use super::{Origin, Program};
use crate::sources::{FileId, Place, Sources, Span};
use crate::types::ClassId;

impl Program<'_> {
    /// A class of the sources hides a compiled one of its name.
    pub fn adopt_compiled(&mut self, sources: &Sources) {
        if sources.archives().is_empty() {
            return;
        }
        let files = sources.files().par_iter().enumerate();
        let found = files.filter_map(|(index, file)| {
            let class = self.find_binary(file.class.as_deref()?)?;
            let place = Place { file: FileId(index as u32), span: Span { start: 0, end: file.text.len() as u32 } };
            matches!(self.class(class).origin, Origin::Compiled(_)).then_some((class, place))
        });
        let found: Vec<_> = found.collect();
        found.iter().for_each(|&(class, _)| self.class(class).is_named.store(true, Ordering::Relaxed));
        self.compiled_places = found.into_iter().collect();
    }

    /// In no particular order.
    pub fn audited_compiled_classes(&self) -> impl ExactSizeIterator<Item = ClassId> {
        self.compiled_places.keys().copied()
    }

    /// Its header in the sources, or the line that stands for it in an audited jar.
    pub fn place_of(&self, class: ClassId) -> Option<Place> {
        self.class(class).place().or_else(|| self.compiled_places.get(&class).copied())
    }
}
