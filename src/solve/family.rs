//! The non-abstract implementations of one interface, indexed by the classes of their heads.

use std::sync::{Arc, OnceLock};

use rayon::prelude::*;
use smallvec::{SmallVec, smallvec};

use super::instances::Group;
use super::{BATCH, Tables};
use crate::memo::{Map, Set, fill};
use crate::program::ImplId;
use crate::rules::overlap;
use crate::types::{ClassId, Type, Types};

pub type Found = SmallVec<[ImplId; 8]>;

/// Which classes a search follows at one head.
pub enum Reach {
    /// At or above one of these.
    Above(SmallVec<[ClassId; 2]>),
    /// At or below it.
    Below(ClassId),
    Related(ClassId),
    /// Exactly these.
    Among(Vec<ClassId>),
    Any,
}

const NONE: u32 = u32::MAX;
const ROOT: u32 = 0;

/// A node of a trie with a level for each head. Children are linked newest first.
struct Node {
    class: ClassId,
    /// The newest child; in a leaf, the first implementation.
    first: u32,
    sibling: u32,
    children: u32,
}

pub struct Family {
    pub interface: ClassId,
    pub arity: usize,
    /// In order of declaration.
    pub members: Vec<ImplId>,
    /// All have the same interface arguments and non-dispatch types, without variables.
    pub is_uniform: bool,
    /// The position at each level of the trie: dispatch types first.
    levels: Vec<usize>,
    nodes: Vec<Node>,
    edges: Map<(u32, ClassId), u32>,
    /// For each that overlaps an earlier one, the first of those.
    firsts: Map<ImplId, ImplId>,
    /// By the first for some classes, the later ones for the same.
    repeats: Map<ImplId, Vec<ImplId>>,
    /// In CoreGI these need not overlap, and stand here instead, with the first.
    instances: Map<ImplId, Arc<Group>>,
    /// The leaves at which no implementation covers every instance of the classes.
    special: Set<u32>,
    /// For each class, the heads strictly below it.
    heads_below: OnceLock<Map<ClassId, Vec<ClassId>>>,
}

impl Family {
    pub(super) fn new(tables: &Tables<'_>, interface: ClassId, members: Vec<ImplId>) -> Family {
        let (program, traits) = (tables.program, tables.traits(interface));
        let arity = traits.positions.len();
        let others = (0..arity).filter(|&position| !traits.dispatches(position));
        let instantiation = |id: ImplId| {
            let own = program.implementation(id);
            others.clone().map(move |position| own.heads[position]).chain([own.interface])
        };
        let mut family = Family {
            interface,
            arity,
            is_uniform: !instantiation(members[0]).any(Type::has_variables)
                && members.par_iter().with_min_len(BATCH).all(|&id| instantiation(id).eq(instantiation(members[0]))),
            levels: traits.dispatch_positions().chain(others.clone()).collect(),
            nodes: vec![Node { class: interface, first: NONE, sibling: NONE, children: 0 }],
            edges: Map::with_capacity_and_hasher(members.len(), rustc_hash::FxBuildHasher),
            members,
            firsts: Map::default(),
            repeats: Map::default(),
            instances: Map::default(),
            special: Set::default(),
            heads_below: OnceLock::new(),
        };
        // Reading the heads is most of the work, and is done on all threads.
        let path = |&id: &ImplId| {
            let heads = program.implementation(id).heads;
            (family.levels.iter().filter_map(|&position| heads[position].class()).collect(), tables.is_general(id))
        };
        let paths: Vec<(SmallVec<[ClassId; 4]>, bool)> =
            family.members.par_iter().with_min_len(BATCH).map(path).collect();
        family.nodes.reserve(paths.len());
        for (index, (classes, is_general)) in paths.iter().enumerate() {
            family.insert(family.members[index], classes, *is_general);
        }
        if program.is_calculus() && !family.repeats.is_empty() {
            family.tell_instances_apart(tables);
        }
        family
    }

    fn tell_instances_apart(&mut self, tables: &Tables<'_>) {
        let with_heads = |id| (id, tables.program.implementation(id).heads);
        let group = |(first, later): (ImplId, Vec<ImplId>)| {
            (first, Group::new([first].into_iter().chain(later).map(with_heads)))
        };
        self.instances = self.repeats.drain().map(group).collect();
        let overlaps =
            self.members.par_chunks(BATCH).flat_map_iter(|batch| overlap::first_overlaps(tables, self, batch));
        self.firsts = overlaps.collect::<Vec<_>>().into_iter().collect();
    }

    fn insert(&mut self, id: ImplId, classes: &[ClassId], is_general: bool) {
        let mut node = ROOT;
        for &class in classes {
            node = *self.edges.entry((node, class)).or_insert_with(|| {
                let child = self.nodes.len() as u32;
                let parent = &mut self.nodes[node as usize];
                parent.children += 1;
                let sibling = std::mem::replace(&mut parent.first, child);
                self.nodes.push(Node { class, first: NONE, sibling, children: 0 });
                child
            });
        }
        let leaf = &mut self.nodes[node as usize];
        if leaf.first == NONE {
            leaf.first = id.0;
            self.special.extend((!is_general).then_some(node));
        } else {
            let first = ImplId(leaf.first);
            self.firsts.insert(id, first);
            self.repeats.entry(first).or_default().push(id);
        }
    }

    /// The first implementation that this one overlaps, or else itself.
    pub fn first_like(&self, id: ImplId) -> ImplId {
        self.firsts.get(&id).copied().unwrap_or(id)
    }

    /// Whether the first implementation at a leaf that `crossing` gave covers every instance of its classes.
    pub fn is_general(&self, leaf: u32) -> bool {
        !self.special.contains(&leaf)
    }

    /// Whether every member is known to.
    pub fn are_all_general(&self) -> bool {
        self.special.is_empty() && self.repeats.is_empty() && self.instances.is_empty()
    }

    fn child(&self, node: u32, class: ClassId) -> Option<u32> {
        self.edges.get(&(node, class)).copied()
    }

    fn children(&self, node: u32) -> impl Iterator<Item = u32> {
        let present = |link: u32| (link != NONE).then_some(link);
        std::iter::successors(present(self.nodes[node as usize].first), move |&child| {
            present(self.nodes[child as usize].sibling)
        })
    }

    fn first_at(&self, leaf: u32) -> ImplId {
        ImplId(self.nodes[leaf as usize].first)
    }

    /// Those for the same classes as `first`. Some whose arguments clash with the pattern's may be left out.
    fn with_repeats(&self, first: ImplId, pattern: impl FnOnce() -> Types) -> Found {
        let Some(group) = self.instances.get(&first) else {
            return [first].into_iter().chain(self.repeats.get(&first).into_iter().flatten().copied()).collect();
        };
        let groups = group.narrowed(&pattern());
        let mut found: Found = groups.iter().flat_map(|group| &group.members).map(|member| member.0).collect();
        found.sort_unstable();
        found
    }

    /// The same, for the pattern that a type at each position gives.
    fn related_repeats(&self, tables: &Tables<'_>, first: ImplId, given: &impl Fn(usize) -> Option<Type>) -> Found {
        self.with_repeats(first, || {
            let classes = tables.program.implementation(first).head_classes().enumerate();
            classes.map(|(at, class)| given(at).map_or(Type::plain(class), |ty| tables.pattern_at(ty, class))).collect()
        })
    }

    /// Of those, the ones that take part in the criteria on pairs.
    fn partners(&self, tables: &Tables<'_>, first: ImplId, given: &impl Fn(usize) -> Option<Type>) -> Found {
        if !self.instances.contains_key(&first) {
            return smallvec![first];
        }
        self.related_repeats(tables, first, given).into_iter().filter(|id| !self.firsts.contains_key(id)).collect()
    }

    fn first_for(&self, heads: Types) -> Option<ImplId> {
        let leaf = self.levels.iter().try_fold(ROOT, |node, &position| self.child(node, heads[position].class()?));
        leaf.map(|leaf| self.first_at(leaf))
    }

    /// The implementations for exactly the classes of these types; in CoreGI, those at least that unify with them.
    pub fn at(&self, heads: Types) -> impl Iterator<Item = ImplId> {
        self.first_for(heads).into_iter().flat_map(move |first| self.with_repeats(first, || heads))
    }

    /// Where CoreGI has several for these classes: groups that hold all which unify with these types.
    pub fn groups_like(&self, heads: Types) -> impl Iterator<Item = Arc<Group>> {
        let group = self.first_for(heads).and_then(|first| self.instances.get(&first));
        group.into_iter().flat_map(move |group| group.narrowed(&heads))
    }

    /// The first implementation at each combination of classes within reach.
    fn firsts_within(&self, tables: &Tables<'_>, reach: impl Fn(usize) -> Reach) -> Found {
        let mut nodes: SmallVec<[u32; 16]> = smallvec![ROOT];
        for &position in &self.levels {
            let (reach, mut next) = (reach(position), SmallVec::new());
            for node in nodes {
                let mut add = |child| next.push(child);
                match &reach {
                    Reach::Above(classes) => {
                        classes.iter().for_each(|&class| self.each_above(tables, node, class, 0, &mut add))
                    }
                    Reach::Below(class) => {
                        self.child(node, *class).into_iter().for_each(&mut add);
                        self.each_strictly_below(tables, node, *class, &mut add);
                    }
                    Reach::Related(class) => {
                        self.each_above(tables, node, *class, 0, &mut add);
                        self.each_strictly_below(tables, node, *class, &mut add);
                    }
                    Reach::Among(classes) => classes.iter().filter_map(|&class| self.child(node, class)).for_each(add),
                    Reach::Any => self.children(node).for_each(add),
                }
            }
            nodes = next;
        }
        nodes.into_iter().map(|leaf| self.first_at(leaf)).collect()
    }

    /// Every implementation within reach, overlapping ones too. `given` is the type at a position, if its arguments
    /// may narrow the search.
    pub(super) fn search(
        &self,
        tables: &Tables<'_>,
        reach: impl Fn(usize) -> Reach,
        given: impl Fn(usize) -> Option<Type>,
    ) -> Found {
        let firsts = self.firsts_within(tables, reach);
        if self.repeats.is_empty() && self.instances.is_empty() {
            firsts
        } else {
            firsts.into_iter().flat_map(|first| self.related_repeats(tables, first, &given)).collect()
        }
    }

    fn partners_within(
        &self,
        tables: &Tables<'_>,
        reach: impl Fn(usize) -> Reach,
        given: impl Fn(usize) -> Option<Type>,
    ) -> Found {
        let firsts = self.firsts_within(tables, reach);
        if self.instances.is_empty() {
            firsts
        } else {
            firsts.into_iter().flat_map(|first| self.partners(tables, first, &given)).collect()
        }
    }

    /// The first implementation for each combination of the classes that are given for each position.
    pub fn among(&self, tables: &Tables<'_>, classes: impl Fn(usize) -> Vec<ClassId>) -> Found {
        self.firsts_within(tables, |at| Reach::Among(classes(at)))
    }

    /// Those for superclasses of these heads, or for the same.
    pub fn above(&self, tables: &Tables<'_>, heads: Types) -> Found {
        self.partners_within(tables, |at| Reach::Above(heads[at].class().into_iter().collect()), |at| Some(heads[at]))
    }

    /// Those for subclasses of these heads at `positions`, or for the same.
    pub fn below(&self, tables: &Tables<'_>, heads: Types, positions: &[usize]) -> Found {
        let given = |at: usize| positions.contains(&at).then(|| heads[at]);
        self.search(tables, |at| given(at).and_then(Type::class).map_or(Reach::Any, Reach::Below), given)
    }

    /// Those whose dispatch types are related to this one's. A pair is found from the side that is lower at the first.
    pub fn related_at_dispatch(&self, tables: &Tables<'_>, id: ImplId) -> Found {
        let (heads, traits) = (tables.program.implementation(id).heads, tables.traits(self.interface));
        let given = |at: usize| traits.dispatches(at).then(|| heads[at]);
        let reach = |at: usize| match given(at).and_then(Type::class) {
            Some(class) if at == self.levels[0] => Reach::Above(smallvec![class]),
            Some(class) => Reach::Related(class),
            None => Reach::Any,
        };
        self.partners_within(tables, reach, given)
    }

    /// Those that are above this one at some head and below it at a later one, and related at all.
    /// With each, the leaf for the lower class at every head, if there is one.
    pub fn crossing(&self, tables: &Tables<'_>, id: ImplId) -> Vec<(ImplId, Option<u32>)> {
        #[derive(Clone, Copy)]
        struct Walk {
            node: u32,
            meet: Option<u32>,
            went_up: bool,
            went_down: bool,
        }
        let heads = tables.program.implementation(id).heads;
        let mut walks: SmallVec<[Walk; 32]> =
            smallvec![Walk { node: ROOT, meet: Some(ROOT), went_up: false, went_down: false }];
        for (level, class) in self.levels.iter().filter_map(|&position| heads[position].class()).enumerate() {
            let mut next = SmallVec::new();
            for walk in walks {
                let meet_at = |class| walk.meet.and_then(|meet| self.child(meet, class));
                if walk.went_down || level + 1 < self.arity {
                    let meet = meet_at(class);
                    next.extend(self.child(walk.node, class).map(|node| Walk { node, meet, ..walk }));
                    self.each_above(tables, walk.node, class, 1, &mut |node| {
                        next.push(Walk { node, meet, went_up: true, ..walk })
                    });
                }
                if walk.went_up {
                    self.each_strictly_below(tables, walk.node, class, &mut |node| {
                        next.push(Walk {
                            node,
                            meet: meet_at(self.nodes[node as usize].class),
                            went_down: true,
                            ..walk
                        });
                    });
                }
            }
            walks = next;
        }
        if self.instances.is_empty() {
            return walks.into_iter().map(|walk| (self.first_at(walk.node), walk.meet)).collect();
        }
        let partners = |walk: &Walk| self.partners(tables, self.first_at(walk.node), &|at| Some(heads[at]));
        walks.iter().flat_map(|walk| partners(walk).into_iter().map(|other| (other, walk.meet))).collect()
    }

    /// Visits the children for the class's ancestors, passing over the `skipped` nearest.
    fn each_above(&self, tables: &Tables<'_>, node: u32, class: ClassId, skipped: usize, visit: &mut impl FnMut(u32)) {
        tables.lineage(class).classes().skip(skipped).filter_map(|above| self.child(node, above)).for_each(visit);
    }

    /// Goes through the node's children or the class's descendants, whichever are fewer.
    fn each_strictly_below(&self, tables: &Tables<'_>, node: u32, class: ClassId, visit: &mut impl FnMut(u32)) {
        let descendants = self.heads_below(tables).get(&class).map_or(&[][..], Vec::as_slice);
        if descendants.len() <= self.nodes[node as usize].children as usize {
            return descendants.iter().filter_map(|&below| self.child(node, below)).for_each(visit);
        }
        let is_below = |own: ClassId| own != class && tables.inherits(own, class);
        self.children(node).filter(|&child| is_below(self.nodes[child as usize].class)).for_each(visit);
    }

    fn heads_below(&self, tables: &Tables<'_>) -> &Map<ClassId, Vec<ClassId>> {
        fill(&self.heads_below, || {
            let (mut below, mut seen) = (Map::<ClassId, Vec<ClassId>>::default(), Set::default());
            for head in self.nodes[1..].iter().map(|node| node.class).filter(|&head| seen.insert(head)) {
                tables.lineage(head).classes().skip(1).for_each(|above| below.entry(above).or_default().push(head));
            }
            below
        })
    }
}
