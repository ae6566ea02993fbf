//! The table of a program's classes, which threads add to.

use std::sync::OnceLock;

use rayon::prelude::*;

use super::Class;
use crate::types::ClassId;

pub(super) struct Classes<'a> {
    /// Those that the sources declare outside bodies. Their ids are reserved, so they may come in any order.
    reserved: Vec<OnceLock<Class<'a>>>,
    later: boxcar::Vec<Class<'a>>,
}

impl<'a> Classes<'a> {
    pub fn reserving(count: u32) -> Classes<'a> {
        let reserved = (0..count).into_par_iter().with_min_len(1 << 10).map(|_| OnceLock::new()).collect();
        Classes { reserved, later: boxcar::Vec::new() }
    }

    pub fn reserved_count(&self) -> u32 {
        self.reserved.len() as u32
    }

    #[inline]
    pub fn get(&self, id: ClassId) -> &Class<'a> {
        match self.reserved.get(id.0 as usize) {
            Some(slot) => slot.get().expect("a class is declared before its id is used"),
            None => &self.later[id.0 as usize - self.reserved.len()],
        }
    }

    /// Gives the class its reserved id, or else a new one.
    pub fn add(&self, reserved: Option<ClassId>, make: impl FnOnce(ClassId) -> Class<'a>) -> ClassId {
        let later_id = |index: usize| ClassId((self.reserved.len() + index) as u32);
        let Some(id) = reserved else { return later_id(self.later.push_with(|index| make(later_id(index)))) };
        self.reserved[id.0 as usize].get_or_init(|| make(id));
        id
    }

    pub fn ids(&self) -> impl Iterator<Item = ClassId> {
        let later = self.later.iter().map(|(index, _)| self.reserved.len() + index);
        (0..self.reserved.len()).chain(later).map(|index| ClassId(index as u32))
    }
}
