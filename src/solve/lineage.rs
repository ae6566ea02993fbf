//! The frozen hierarchy: each class's supertypes.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use itertools::Itertools;

use super::Tables;
use crate::memo::{Map, Set, fill};
use crate::rules::hierarchy;
use crate::types::{ClassId, Kind, Type, Types};

/// Lineages can take time and space quadratic in the number of classes. Each has this many supertypes for free,
const FREE_SUPERTYPES: usize = 256;
/// all together this many more,
const MOST_FURTHER_SUPERTYPES: usize = 64_000_000;
/// and this many that are more than `FREE_SUPERTYPES` steps up, since each step is a round of the rules.
const MOST_DISTANT_SUPERTYPES: usize = 2_000_000;

pub struct Lineage<'a> {
    /// In terms of the class's own parameters; nearest first, from the class itself to `Object`.
    pub ancestors: &'a [(ClassId, Type)],
    /// The same by id, once there are many and one is looked for.
    sorted: OnceLock<Box<[(ClassId, Type)]>>,
    /// An error in the class or above it leaves its supertypes in doubt.
    is_uncertain: bool,
}

/// What counts towards the limits on lineages.
#[derive(Default)]
pub struct Spent {
    further: AtomicUsize,
    distant: AtomicUsize,
}

impl<'a> Lineage<'a> {
    pub fn get(&self, class: ClassId) -> Option<Type> {
        const MOST_SCANNED: usize = 24;
        if self.ancestors.len() <= MOST_SCANNED {
            return self.ancestors.iter().find(|entry| entry.0 == class).map(|entry| entry.1);
        }
        let sorted =
            fill(&self.sorted, || self.ancestors.iter().copied().sorted_unstable_by_key(|entry| entry.0).collect());
        sorted.binary_search_by_key(&class, |entry| entry.0).ok().map(|index| sorted[index].1)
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
        let mut derived_here = None;
        let lineage = self.lineages.get_or(class.0, || {
            let (lineage, distant) = self.derive_lineage(class);
            derived_here = Some((lineage.ancestors, distant));
            lineage
        });
        // Where two threads derive one lineage, it counts once.
        if let Some((own, distant)) = derived_here
            && own.len() > FREE_SUPERTYPES
            && std::ptr::eq(own, lineage.ancestors)
        {
            self.spent.further.fetch_add(own.len() - FREE_SUPERTYPES, Ordering::Relaxed);
            self.spent.distant.fetch_add(distant, Ordering::Relaxed);
        }
        lineage
    }

    /// With the number of its distant supertypes.
    #[cold]
    fn derive_lineage(&self, class: ClassId) -> (Lineage<'a>, usize) {
        let (program, sorted) = (self.program, OnceLock::new());
        if self.is_hierarchy_too_deep() {
            let ancestors = program.arena().alloc_slice_copy(&[(class, program.own_type(class))]);
            return (Lineage { ancestors, sorted, is_uncertain: true }, 0);
        }
        let derived = hierarchy::ancestors(program, class);
        let ancestors = &*program.arena().alloc_slice_fill_iter(derived.iter().map(|(above,)| (above.class, above.ty)));
        let is_in_doubt = |&(class, _): &(ClassId, Type)| program.header(class).is_damaged || self.is_endless(class);
        let distant = derived.iter().filter(|(above,)| above.distance as usize > FREE_SUPERTYPES).count();
        (Lineage { ancestors, sorted, is_uncertain: ancestors.iter().any(is_in_doubt) }, distant)
    }

    pub(super) fn is_hierarchy_too_deep(&self) -> bool {
        self.spent.further.load(Ordering::Relaxed) > MOST_FURTHER_SUPERTYPES
            || self.spent.distant.load(Ordering::Relaxed) > MOST_DISTANT_SUPERTYPES
    }

    /// Why results mean nothing, if lineages were cut short.
    pub fn exceeded_limit(&self) -> Option<String> {
        let Some(deepest) = self.is_hierarchy_too_deep().then(|| self.deepest_class()) else {
            return self.program.exceeded_limit();
        };
        Some(format!(
            "the hierarchy is too deep{}: past the first {FREE_SUPERTYPES} of each type, \
             the limit is {MOST_FURTHER_SUPERTYPES} supertypes in all, \
             and {MOST_DISTANT_SUPERTYPES} that are more than {FREE_SUPERTYPES} steps up",
            deepest.map_or(String::new(), |class| format!(" above `{}`", self.program.qualified_name(class)))
        ))
    }

    /// The class of the sources with the longest chain of supertypes.
    fn deepest_class(&self) -> Option<ClassId> {
        let mut depths = Map::<ClassId, usize>::default();
        let mut pending: Vec<_> = self.program.source_classes().map(|class| (class, false)).collect();
        while let Some((class, has_parents_done)) = pending.pop() {
            let parents = self.program.inherits_from(class);
            if has_parents_done {
                let above = parents.filter_map(|parent| depths.get(&parent).copied()).max();
                depths.insert(class, above.unwrap_or(0) + 1);
            } else if depths.try_insert(class, 0).is_ok() {
                pending.push((class, true));
                pending.extend(parents.map(|parent| (parent, false)));
            }
        }
        self.program.source_classes().max_by_key(|class| depths[class])
    }

    pub fn inherits(&self, class: ClassId, ancestor: ClassId) -> bool {
        class == ancestor || self.lineage(class).get(ancestor).is_some()
    }

    /// Whether the class's own `implements` clause leads to the interface.
    pub fn names_interface(&self, class: ClassId, interface: ClassId) -> bool {
        let mut parents = self.program.inherits_from(class);
        parents.any(|parent| self.program.class(parent).is_interface() && self.inherits(parent, interface))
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
            arguments => self.program.with_plain_wildcards(ancestor.substitute(&arguments)),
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
