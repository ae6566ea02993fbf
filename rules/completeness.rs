//! Section 3.4.6: no call reaches an abstract method.
//!
//! Combinations of classes are never listed. Classes below the same heads count as one, and the arguments are
//! followed one at a time through a trie of the definitions.

use ascent::Dual;
use ascent::lattice::ord_lattice::OrdLattice;
use itertools::Itertools;
use rayon::prelude::*;

use crate::datalog::datalog;
use crate::program::{ImplId, MethodRef};
use crate::solve::{Family, Tables, Trie, Witnesses};
use crate::types::{ClassId, Type, Types};

/// An abstract definition of `method`.
pub struct Duty<'a, 'f> {
    pub id: ImplId,
    pub method: MethodRef<'a>,
    pub family: &'f Family,
    /// The head of each dispatch argument: the receiver's first.
    pub arguments: Vec<usize>,
}

/// The concrete classes that lie below the same heads, by the rank of the first of them.
type Kinds = Vec<(Types, usize)>;

pub struct Uncovered {
    /// The first run-time types of the dispatch arguments for which no definition exists.
    pub first: Vec<ClassId>,
    /// If there is one dispatch argument, all such types that have no such supertype, by rank.
    pub topmost: Vec<ClassId>,
}

pub fn uncovered<'a>(
    tables: &'a Tables<'a>,
    duty: &Duty<'a, '_>,
    witnesses: &Witnesses,
    is_abstract: impl Fn(ImplId) -> bool,
) -> Option<Uncovered> {
    let program = tables.program;
    let heads = program.implementation(duty.id).heads;
    let positions = || (0..heads.len()).filter(|position| duty.arguments.contains(position));
    let derived = datalog! {
        // The definitions that count are for subtypes of the abstract one's heads.
        relation defines(ImplId);
        defines(other) <-- for other in duty.family.below(tables, heads, &duty.arguments), if !is_abstract(other);

        relation outdone(ImplId);
        outdone(lower) <--
            defines(lower), for upper in duty.family.above(tables, program.implementation(*lower).heads),
            if upper != *lower && tables.is_general(upper), defines(upper);

        relation widest(ImplId);
        widest(id) <-- defines(id), !outdone(id);

        relation head(usize, ClassId, Type);
        head(position, class, ty) <--
            widest(id), for position in positions(), let ty = program.implementation(*id).heads[position], if let Some(class) = ty.class();

        relation below(usize, ClassId);
        below(position, class) <-- for position in positions(), if let Some(class) = heads[position].class();
        below(position, subtype) <-- below(position, class), for &subtype in witnesses.direct_subtypes(*class);

        // A class that implements the interface itself has its own code for a method without `This` arguments.
        relation run_time(usize, usize, Type);
        run_time(position, rank, instance) <--
            below(position, class), if program.class(*class).is_concrete() && !tables.is_uncertain(*class),
            if let Some(rank) = witnesses.rank(*class),
            if duty.arguments.len() > 1 || !tables.inherits(*class, duty.family.interface),
            if let Some(instance) = tables.instance_below(*class, duty.id, *position);

        relation covered_by(usize, usize, Type);
        covered_by(position, rank, ty) <--
            run_time(position, rank, instance), for above in tables.supertypes(*instance), if let Some(class) = above.class(),
            head(position, class, ty), if tables.matches_head(*ty, above);

        relation bare(ClassId, usize);
        bare(witnesses.classes[*rank], rank) <--
            if duty.arguments.len() == 1, run_time(position, rank, _), !covered_by(position, rank, _);

        relation below_bare(ClassId);
        below_bare(class) <--
            bare(class, _), for above in tables.lineage(*class).strict_ancestors().filter_map(Type::class), bare(above, _);

        relation topmost(usize);
        topmost(rank) <-- bare(class, rank), !below_bare(class);

        lattice kind(usize, Types, Dual<usize>);
        kind(position, covering, Dual(*rank)) <--
            run_time(position, rank, _), agg covering = as_list(ty) in covered_by(position, rank, ty);
    };
    let kinds_at = |position: usize| {
        let found = derived.kind.iter().filter(|kind| kind.0 == position);
        let mut kinds: Kinds = found.map(|&(_, covering, Dual(rank))| (covering, rank)).collect();
        kinds.sort_by_key(|kind| kind.1);
        kinds
    };
    let kinds: Vec<Kinds> = duty.arguments.iter().map(|&position| kinds_at(position)).collect();
    if kinds.iter().any(Vec::is_empty) {
        return None;
    }
    let path = |id: ImplId| duty.arguments.iter().map(move |&position| program.implementation(id).heads[position]);
    let trie = Trie::new(derived.widest.iter().map(|&(id,)| path(id)));
    // A first argument at a time, so that the first gap ends the search.
    let mut ranks = kinds[0].par_iter().find_map_first(|first| first_gap(&trie, first, &kinds))?;
    ranks.extend(kinds[ranks.len()..].iter().map(|kinds| kinds[0].1));
    Some(Uncovered {
        first: ranks.into_iter().map(|rank| witnesses.classes[rank]).collect(),
        topmost: derived.topmost.into_iter().sorted().map(|(rank,)| witnesses.classes[rank]).collect(),
    })
}

fn first_gap(trie: &Trie, (covering, rank): &(Types, usize), kinds: &[Kinds]) -> Option<Vec<usize>> {
    let derived = datalog! {
        // After that many arguments, these definitions still apply; with the first classes that lead there.
        lattice applicable(usize, Vec<u32>, Dual<OrdLattice<Vec<usize>>>);
        applicable(1, trie.follow(&[Trie::ROOT], *covering), Dual(OrdLattice(vec![*rank])));
        applicable(done + 1, trie.follow(nodes, *covering), Dual(OrdLattice([&ranks.0.0[..], &[*rank]].concat()))) <--
            applicable(done, nodes, ranks), if *done < kinds.len() && !nodes.is_empty(), for (covering, rank) in &kinds[*done];

        // Section 3.4.6: some definition applies to every sequence of concrete classes.
        relation gap(Vec<usize>);
        gap(ranks.0.0.clone()) <-- applicable(_, nodes, ranks), if nodes.is_empty();
    };
    derived.gap.into_iter().map(|(ranks,)| ranks).min()
}

/// An aggregator that also yields for no tuples.
fn as_list<'t>(types: impl Iterator<Item = (&'t Type,)>) -> impl Iterator<Item = Types> {
    std::iter::once(types.map(|(ty,)| *ty).collect())
}
