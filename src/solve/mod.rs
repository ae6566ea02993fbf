//! Runs the rules and freezes what they derive.
//!
//! Whole-program rules run once; the rest run on one class, environment or goal when it is first needed.
//! What is here looks things up and builds terms. It decides nothing itself.

mod absent;
mod env;
mod family;
mod handlers;
mod instances;
mod lineage;
mod matching;
mod meeting;
mod namesakes;
mod questions;
mod solution;
mod step;
mod traits;
mod trie;
mod witnesses;

use std::cell::{Cell, RefCell};
use std::sync::OnceLock;

use itertools::Itertools;
use parking_lot::Mutex;
use rayon::prelude::*;

pub use absent::Absent;
pub use env::Env;
pub use family::Family;
pub use handlers::LowerBounds;
pub use meeting::Meeting;
pub use questions::OpenGoal;
pub use solution::{Solution, Step};
pub use step::{Offer, Rule, Source, arguments_within};
pub use trie::Trie;
pub use witnesses::Witnesses;

use crate::memo::{Map, Memo, Set, Slots, fill};
use crate::program::{ImplId, Owner, Program};
use crate::rules::implementation_inheritance::{self, Inheritance};
use crate::rules::{assumptions, cycles, implementations};
use crate::types::{ClassId, Constraint, Constraints, Type, Types};

/// Violations can be quadratic in number, so the search stops after this many in one interface.
pub const MOST_VIOLATIONS: usize = 1_000;

/// Declarations are handed to the rules this many at a time: the unit for threads, and small enough for the cache.
pub const BATCH: usize = 512;

/// Implementation inheritance, indexed by the heir.
struct Parents {
    derived: Inheritance,
    parents: Map<ImplId, (ImplId, Types)>,
    in_doubt: Set<ImplId>,
}

pub struct Tables<'a> {
    pub program: &'a Program<'a>,
    pub absent: Absent,
    pub cycles: Vec<(ClassId, ClassId, ClassId)>,
    pub expansion: cycles::Expansion,
    pub bad_heads: Vec<(ImplId, Type)>,
    /// By interface, the implementations with a head that is not resolved; under `None`, those whose interface is not.
    unresolved: Map<Option<ClassId>, Vec<ImplId>>,
    /// Classes with cyclic or expansive inheritance.
    endless: Set<ClassId>,
    /// By implementation; `None` for one that takes no part in the rules.
    interfaces: Vec<Option<ClassId>>,
    /// The interfaces that a class of the sources names as a direct supertype, and those above them.
    inherited: OnceLock<Set<ClassId>>,
    families: OnceLock<Map<ClassId, Family>>,
    abstract_implementations: OnceLock<Map<ClassId, Vec<ImplId>>>,
    inheritance: OnceLock<Parents>,
    lineages: Slots<lineage::Lineage<'a>>,
    spent: lineage::Spent,
    traits: Slots<traits::Traits<'a>>,
    sups: Memo<Constraints, &'a [(Constraint, Constraint)]>,
    upper_bounds: Memo<(Constraints, Type), Types>,
    verdicts: Memo<(Constraints, Constraint), bool>,
    /// Goals on which the solver reached a limit.
    undecided: Mutex<Vec<Constraint>>,
}

impl<'a> Tables<'a> {
    pub fn new(program: &'a Program<'a>) -> Tables<'a> {
        Tables::without(program, Absent::default())
    }

    pub fn without(program: &'a Program<'a>, absent: Absent) -> Tables<'a> {
        let classes: Vec<ClassId> = program.source_classes().collect();
        let ids: Vec<ImplId> = program.implementation_ids().collect();
        let (cycles, (expansion, heads)) = rayon::join(
            || cycles::cyclic_inheritance(program, &classes),
            || {
                let heads = ids.par_chunks(BATCH).map(|batch| implementations::heads(program, batch));
                rayon::join(|| cycles::expansive_inheritance(program, &classes), || heads.collect::<Vec<_>>())
            },
        );
        let mut interfaces: Vec<_> = program
            .implementations
            .par_iter()
            .map(|own| own.interface.class().filter(|_| !absent.contains(own.place)))
            .collect();
        for (id,) in heads.iter().flat_map(|batch| &batch.unusable) {
            interfaces[id.0 as usize] = None;
        }
        let unresolved = heads.iter().flat_map(|batch| &batch.unresolved).copied();
        let unresolved = unresolved.filter(|entry| !absent.contains(program.implementation(entry.1).place));
        Tables {
            program,
            endless: cycles.iter().map(|edge| edge.0).chain(expansion.classes.iter().map(|class| class.0)).collect(),
            cycles,
            expansion,
            bad_heads: heads.iter().flat_map(|batch| &batch.bad).copied().collect(),
            unresolved: unresolved.into_group_map().into_iter().collect(),
            absent,
            interfaces,
            inherited: OnceLock::new(),
            families: OnceLock::new(),
            abstract_implementations: OnceLock::new(),
            inheritance: OnceLock::new(),
            lineages: Slots::default(),
            spent: lineage::Spent::default(),
            traits: Slots::default(),
            sups: Memo::default(),
            upper_bounds: Memo::default(),
            verdicts: Memo::default(),
            undecided: Mutex::default(),
        }
    }

    pub fn env(&'a self, constraints: Constraints) -> Env<'a> {
        Env { tables: self, constraints }
    }

    pub fn has(&self, owner: Owner) -> bool {
        let place = || match owner {
            Owner::Class(id) => self.program.class(id).place(),
            Owner::Implementation(id) => Some(self.program.implementation(id).place),
        };
        self.absent.is_empty() || place().is_none_or(|place| !self.absent.contains(place))
    }

    /// Those of the sources that are present, outside bodies.
    pub fn classes(&self) -> impl Iterator<Item = ClassId> {
        self.program.source_classes().filter(|&id| self.has(Owner::Class(id)))
    }

    pub fn implementations(&self) -> impl Iterator<Item = ImplId> {
        self.program.implementation_ids().filter(|&id| self.has(Owner::Implementation(id)))
    }

    pub fn is_endless(&self, class: ClassId) -> bool {
        self.endless.contains(&class)
    }

    /// The interface of an implementation that is resolved and has proper heads.
    pub fn interface_of(&self, id: ImplId) -> Option<ClassId> {
        self.interfaces[id.0 as usize]
    }

    /// Whether nothing in the implementation's header is unknown.
    pub fn is_intact(&self, id: ImplId) -> bool {
        let own = self.program.implementation(id);
        !own.is_damaged && !own.has_errors()
    }

    /// The implementations of the interface that are left out because a head is not resolved.
    pub fn unresolved_of(&self, interface: ClassId) -> &[ImplId] {
        self.unresolved.get(&Some(interface)).map_or(&[], Vec::as_slice)
    }

    /// Whether one of those, or one whose interface is not resolved, could be meant for the classes of this constraint.
    pub fn may_be_meant_for(&self, wanted: Constraint) -> bool {
        let Some(interface) = wanted.wanted_interface().filter(|_| self.program.is_interface(wanted.bound)) else {
            return false;
        };
        self.unresolved_of(interface).iter().chain(self.unresolved.get(&None).into_iter().flatten()).any(|&id| {
            let heads = self.program.implementation(id).heads;
            let is_meant = |(head, ty): (Type, Type)| head.is_error() || head.class() == ty.class();
            heads.len() == wanted.subjects.len() && heads.into_iter().zip(wanted.subjects).all(is_meant)
        })
    }

    fn family_map(&'a self) -> &'a Map<ClassId, Family> {
        fill(&self.families, || {
            let mut members = Map::<ClassId, Vec<ImplId>>::default();
            for id in self.program.implementation_ids().filter(|&id| !self.program.implementation(id).is_abstract()) {
                if let Some(interface) = self.interface_of(id) {
                    members.entry(interface).or_default().push(id);
                }
            }
            let build = |(interface, members)| (interface, Family::new(self, interface, members));
            Vec::from_iter(members).into_par_iter().map(build).collect::<Vec<_>>().into_iter().collect()
        })
    }

    /// The non-abstract implementations of an interface, if it has any.
    pub fn family(&'a self, interface: ClassId) -> Option<&'a Family> {
        self.family_map().get(&interface)
    }

    pub fn abstract_implementations(&self, interface: ClassId) -> &[ImplId] {
        let by_interface = fill(&self.abstract_implementations, || {
            let ids = self.program.implementation_ids().filter(|&id| self.program.implementation(id).is_abstract());
            ids.filter_map(|id| Some((self.interface_of(id)?, id))).into_group_map().into_iter().collect()
        });
        by_interface.get(&interface).map_or(&[], Vec::as_slice)
    }

    /// In the order of their first members.
    pub fn families(&'a self) -> Vec<&'a Family> {
        let mut families: Vec<_> = self.family_map().values().collect();
        families.sort_by_key(|family| family.members[0]);
        families
    }

    /// `(constraint, assumption)` for each constraint in sup of one of the assumptions.
    pub fn sup(&'a self, assumptions: Constraints) -> &'a [(Constraint, Constraint)] {
        if assumptions.is_empty() {
            return &[];
        }
        self.sups.get_or(assumptions, || self.program.arena().alloc_slice_copy(&assumptions::sup(self, assumptions)))
    }

    fn inheritance_tables(&'a self) -> &'a Parents {
        fill(&self.inheritance, || {
            let derived = implementation_inheritance::derive(self);
            let parents =
                derived.extends.iter().map(|&(child, parent, arguments)| (child, (parent, arguments))).collect();
            let in_doubt = derived.in_doubt.iter().map(|&(id,)| id).collect();
            Parents { derived, parents, in_doubt }
        })
    }

    pub fn inheritance(&'a self) -> &'a Inheritance {
        &self.inheritance_tables().derived
    }

    /// The implementation that this one extends, and its type arguments.
    pub fn parent_of(&'a self, id: ImplId) -> Option<(ImplId, Types)> {
        self.program.implementation(id).parent?;
        self.inheritance_tables().parents.get(&id).copied()
    }

    /// Whether an `extends` clause on the way up is unresolved or faulty, so that what it inherits is unknown.
    pub fn has_bad_parent(&'a self, id: ImplId) -> bool {
        self.program.implementation(id).parent.is_some() && self.inheritance_tables().in_doubt.contains(&id)
    }

    /// The goals that were given up on.
    pub fn undecided(&self) -> Vec<Constraint> {
        self.undecided.lock().clone()
    }
}

/// Counts the violations of one run, so that its rules can stop at the limit.
#[derive(Default)]
pub struct Budget {
    spent: Cell<usize>,
    spent_by_interface: RefCell<Map<ClassId, usize>>,
}

impl Budget {
    pub fn is_left(&self) -> bool {
        // A pair may be found from both sides.
        self.spent.get() <= 2 * MOST_VIOLATIONS
    }

    pub fn spend(&self) {
        self.spent.set(self.spent.get() + 1);
    }

    pub fn is_left_for(&self, interface: ClassId) -> bool {
        self.spent_by_interface.borrow().get(&interface).is_none_or(|&spent| spent <= MOST_VIOLATIONS)
    }

    pub fn spend_for(&self, interface: ClassId) {
        *self.spent_by_interface.borrow_mut().entry(interface).or_default() += 1;
    }
}
