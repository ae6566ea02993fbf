//! Implementations for the same classes, indexed by their type arguments. Only CoreGI has a use for several.
//!
//! A search follows the classes in its own pattern, and passes over its variables. Each step splits a group by what
//! its members have at that place; a split is made when first needed, and kept. So no search lists the branches of a
//! split, as one with a variable must in a tree whose order of places is fixed beforehand.

use std::sync::Arc;

use parking_lot::Mutex;
use smallvec::{SmallVec, smallvec};

use crate::memo::Map;
use crate::program::ImplId;
use crate::types::{ClassId, Type, Types};

/// A group this small is not worth splitting.
const FEW: usize = 4;
/// Shared parts can make a pattern exponentially large, so a search looks at this many places at most.
const MOST_PLACES: usize = 2_000;

/// The index of a head, then of an argument at each level.
type Path = SmallVec<[u16; 8]>;

#[derive(Default)]
pub struct Group {
    /// With their heads, in order of declaration.
    pub members: SmallVec<[(ImplId, Types); 1]>,
    /// Few paths are ever asked of one group.
    splits: Mutex<Vec<(Path, Arc<Split>)>>,
}

/// By the class at one place. `None` for the members with a variable there, or on the way there.
type Split = Map<Option<ClassId>, Arc<Group>>;

impl Group {
    pub fn new(members: impl Iterator<Item = (ImplId, Types)>) -> Arc<Group> {
        Arc::new(Group { members: members.collect(), splits: Mutex::default() })
    }

    /// Groups that hold every member whose heads unify with `pattern`, and few others.
    pub fn narrowed(self: &Arc<Group>, pattern: &[Type]) -> SmallVec<[Arc<Group>; 2]> {
        let mut groups: SmallVec<[Arc<Group>; 2]> = smallvec![self.clone()];
        let mut places: Vec<(Path, Type)> = Vec::new();
        let enter = |places: &mut Vec<(Path, Type)>, path: &Path, ty: Type| {
            let inner = ty.arguments().as_slice().iter().enumerate().rev().filter(|(_, ty)| ty.class().is_some());
            places.extend(inner.map(|(index, &ty)| (path.iter().copied().chain([index as u16]).collect(), ty)));
        };
        pattern.iter().enumerate().rev().for_each(|(index, &head)| enter(&mut places, &smallvec![index as u16], head));
        for _ in 0..MOST_PLACES {
            let Some((path, ty)) = places.pop().filter(|_| groups.iter().any(|group| group.members.len() > FEW)) else {
                break;
            };
            for group in std::mem::take(&mut groups) {
                if group.members.len() <= FEW {
                    groups.push(group);
                } else {
                    let split = group.split(&path);
                    groups.extend([ty.class(), None].iter().filter_map(|class| split.get(class).cloned()));
                }
            }
            enter(&mut places, &path, ty);
        }
        groups
    }

    fn split(&self, path: &Path) -> Arc<Split> {
        let mut splits = self.splits.lock();
        if let Some((_, known)) = splits.iter().find(|entry| entry.0 == *path) {
            return known.clone();
        }
        let mut parts = Map::<Option<ClassId>, Group>::default();
        for &(id, heads) in &self.members {
            let inside = |ty: Type, &index: &u16| ty.arguments().get(usize::from(index)).copied();
            let class = path[1..].iter().try_fold(heads[usize::from(path[0])], inside).and_then(Type::class);
            parts.entry(class).or_default().members.push((id, heads));
        }
        let split: Arc<Split> = Arc::new(parts.into_iter().map(|(class, part)| (class, Arc::new(part))).collect());
        splits.push((path.clone(), split.clone()));
        split
    }
}
