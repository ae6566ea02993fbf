//! The frozen hierarchy: each class's supertypes.

use super::Tables;
use crate::memo::{Set, fill};
use crate::rules::hierarchy;
use crate::types::{ClassId, Kind, Type, Types};

#[derive(Clone, Copy)]
pub struct Lineage<'a> {
    /// In terms of the class's own parameters; nearest first, from the class itself to `Object`.
    pub ancestors: &'a [(ClassId, Type)],
    /// The same by id, if there are many.
    sorted: &'a [(ClassId, Type)],
    /// An error in the class or above it leaves its supertypes in doubt.
    is_uncertain: bool,
}

impl<'a> Lineage<'a> {
    pub fn get(&self, class: ClassId) -> Option<Type> {
        if self.sorted.is_empty() {
            return self.ancestors.iter().find(|entry| entry.0 == class).map(|entry| entry.1);
        }
        self.sorted.binary_search_by_key(&class, |entry| entry.0).ok().map(|index| self.sorted[index].1)
    }

    pub fn classes(&self) -> impl Iterator<Item = ClassId> + use<'a> {
        self.ancestors.iter().map(|entry| entry.0)
    }

    pub fn strict_ancestors(&self) -> impl Iterator<Item = Type> + use<'a> {
        self.ancestors[1..].iter().map(|entry| entry.1)
    }
}

impl<'a> Tables<'a> {
    pub fn lineage(&self, class: ClassId) -> &Lineage<'a> {
        self.lineages.get_or(class.0, || {
            const MOST_SCANNED: usize = 16;
            let program = self.program;
            let derived = hierarchy::ancestors(program, class).into_iter().filter_map(|ty| Some((ty.class()?, ty)));
            let ancestors = &*program.arena().alloc_slice_copy(&derived.collect::<Vec<_>>());
            let sorted = program.arena().alloc_slice_copy(if ancestors.len() > MOST_SCANNED { ancestors } else { &[] });
            sorted.sort_unstable_by_key(|entry| entry.0);
            let is_in_doubt =
                |&(class, _): &(ClassId, Type)| program.header(class).is_damaged || self.is_endless(class);
            Lineage { ancestors, sorted, is_uncertain: ancestors.iter().any(is_in_doubt) }
        })
    }

    pub fn inherits(&self, class: ClassId, ancestor: ClassId) -> bool {
        class == ancestor || self.lineage(class).get(ancestor).is_some()
    }

    pub fn is_uncertain(&self, class: ClassId) -> bool {
        self.lineage(class).is_uncertain
    }

    pub fn has_uncertain_class(&self, ty: Type) -> bool {
        ty.class().is_some_and(|class| self.is_uncertain(class))
    }

    /// An entry of the lineage of `ty`'s class, for `ty`'s arguments.
    pub fn instantiate(&self, ty: Type, ancestor: Type) -> Type {
        match ty.arguments() {
            Types::EMPTY if self.program.is_raw(ty) => ancestor.raw(),
            arguments => ancestor.substitute(&arguments),
        }
    }

    /// A class type and its supertypes, nearest first.
    pub fn supertypes(&self, ty: Type) -> impl Iterator<Item = Type> {
        let ancestors = ty.class().map_or(&[][..], |class| self.lineage(class).ancestors);
        ancestors.iter().map(move |&(_, ancestor)| self.instantiate(ty, ancestor))
    }

    pub fn supertype_at(&self, ty: Type, ancestor: ClassId) -> Option<Type> {
        match ty.kind() {
            Kind::Class(class, _) if class == ancestor => Some(ty),
            Kind::Class(class, _) => Some(self.instantiate(ty, self.lineage(class).get(ancestor)?)),
            _ => None,
        }
    }

    /// The classes above a library class that the class path lacks.
    pub fn missing_above(&self, class: ClassId) -> impl Iterator<Item = ClassId> {
        let lineage = self.program.class(class).place().is_none().then(|| self.lineage(class));
        lineage.into_iter().flat_map(Lineage::classes).filter(|&above| self.program.class(above).is_missing())
    }

    /// Whether the interface may be a supertype of a class, as far as one can tell without asking each class.
    pub fn is_inherited(&self, interface: ClassId) -> bool {
        let program = self.program;
        let named = fill(&self.inherited, || {
            let parents = program.source_classes().flat_map(|class| program.inherits_from(class));
            parents.filter(|&parent| program.class(parent).is_interface()).collect::<Set<_>>()
        });
        named.contains(&interface) || program.class(interface).place().is_none()
    }
}
