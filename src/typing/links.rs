//! The scopes of one unit, as a tree of links. A point in a body is the number of its innermost link.

use std::iter::successors;

use super::tree::{Label, LocalId};
use crate::memo::Map;
use crate::name::Name;
use crate::program::Owner;
use crate::types::{ClassId, Type};

#[derive(Clone, Copy)]
pub enum Link {
    Local(Name, LocalId),
    LocalClass(ClassId),
    /// A member of a class or implementation, with the type of `this` unless it is static.
    Member(Owner, Option<Type>),
    /// Directly inside a member: an initializer or constructor, with the index of the first field that comes after it.
    Initializing(u32),
    /// The arguments of `this(...)` or `super(...)`.
    Prologue,
    Loop(Label),
    Switch(Label),
    /// With the label of the loop that it stands before.
    Labelled(Name, Label, Option<Label>),
    /// A lambda or switch expression, which no `break` or `continue` leaves.
    Barrier,
}

/// `None` is outside all links. A link has a higher number than those around it.
pub type Point = Option<u32>;

struct Entry {
    link: Link,
    outer: Point,
    /// The innermost link, from this one outwards, that is no local.
    past_locals: Point,
    /// The local of the same name that this one hides.
    hidden: Point,
}

#[derive(Default)]
pub struct Links {
    entries: Vec<Entry>,
    /// The locals in scope at `indexed`. Successive look-ups are near each other, so it has little to move.
    by_name: Map<Name, Point>,
    indexed: Point,
}

impl Links {
    pub fn add(&mut self, outer: Point, link: Link) -> Point {
        let point = Some(self.entries.len() as u32);
        let past_locals = if matches!(link, Link::Local(..)) { self.past_locals(outer) } else { point };
        self.entries.push(Entry { link, outer, past_locals, hidden: None });
        point
    }

    fn entry(&self, number: u32) -> &Entry {
        &self.entries[number as usize]
    }

    fn past_locals(&self, point: Point) -> Point {
        self.entry(point?).past_locals
    }

    /// From the inside out.
    pub fn all(&self, point: Point) -> impl Iterator<Item = Link> {
        successors(point, |&number| self.entry(number).outer).map(|number| self.entry(number).link)
    }

    /// From the inside out and without locals, but that it ends with the link `last`, if one is given.
    pub fn up_to(&self, point: Point, last: Point) -> impl Iterator<Item = Link> {
        let others = successors(self.past_locals(point), |&number| self.past_locals(self.entry(number).outer));
        others.take_while(move |&number| Some(number) > last).chain(last).map(|number| self.entry(number).link)
    }

    /// The link of the innermost local of that name.
    pub fn local_named(&mut self, point: Point, name: Name) -> Point {
        let (mut left, mut wanted, mut entered) = (self.indexed, point, smallvec::SmallVec::<[u32; 8]>::new());
        while let Some(number) = left.max(wanted).filter(|_| left != wanted) {
            let &Entry { link, outer, hidden, .. } = self.entry(number);
            if left > wanted {
                if let Link::Local(name, _) = link {
                    self.by_name.insert(name, hidden);
                }
                left = outer;
            } else {
                entered.push(number);
                wanted = outer;
            }
        }
        for &number in entered.iter().rev() {
            if let Link::Local(name, _) = self.entry(number).link {
                self.entries[number as usize].hidden = self.by_name.insert(name, Some(number)).flatten();
            }
        }
        self.indexed = point;
        self.by_name.get(&name).copied().flatten()
    }
}
