//! The declarations that are in the sources, but not in the program yet: those that wait to be loaded.

use crate::sources::Place;

/// Stretches of text, sorted and apart.
#[derive(Clone, Default, PartialEq)]
pub struct Absent(Vec<Place>);

impl Absent {
    pub fn new(mut extents: Vec<Place>) -> Absent {
        extents.sort_unstable();
        Absent(extents)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    fn index_around(&self, place: Place) -> Option<usize> {
        let after = self.0.partition_point(|own| (own.file, own.span.start) <= (place.file, place.span.start));
        after.checked_sub(1).filter(|&index| self.0[index].contains(place))
    }

    pub fn contains(&self, place: Place) -> bool {
        self.index_around(place).is_some()
    }

    /// Gives the stretch around `place`, if that was absent.
    pub fn remove(&mut self, place: Place) -> Option<Place> {
        self.index_around(place).map(|index| self.0.remove(index))
    }
}
