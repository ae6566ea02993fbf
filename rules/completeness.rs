//! Section 3.4.6: no call reaches an abstract method.
//!
//! Combinations of classes are never listed. Classes below the same heads count as one, and the arguments are
//! followed one at a time through a trie of the definitions.

use ascent::Dual;
use ascent::aggregators::count;
use ascent::lattice::ord_lattice::OrdLattice;
use itertools::Itertools;
use rayon::prelude::*;

use crate::datalog::datalog;
use crate::program::{ImplId, MethodRef};
use crate::solve::{Family, Tables, Trie, Witnesses};
use crate::types::{ClassId, Constraints, Type, Types};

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
    let (program, env) = (tables.program, tables.env(Constraints::EMPTY));
    let heads = program.implementation(duty.id).heads;
    let positions = || (0..heads.len()).filter(|position| duty.arguments.contains(position));
    let derived = datalog! {
        // The definitions that count are for subtypes of the abstract one's heads.
        relation has_code(ImplId);
        has_code(other) <-- for other in duty.family.below(tables, heads, &duty.arguments), if !is_abstract(other);

        // Figure 6 matches all arguments under one substitution. So a variable that two of them share, and need not
        // share for the abstract method, makes a definition partial where their classes have several instances.
        relation ties(usize, ClassId, ImplId);
        ties(position, class, id) <--
            has_code(id), if duty.arguments.len() > 1 && tables.ties_more(*id, duty.id, &duty.arguments),
            for position in positions(), if let Some(class) = program.implementation(*id).heads[position].class();

        relation tied(ImplId, usize, Type);
        tied(id, position, above) <--
            run_time(position, _, instance), if duty.arguments.len() > 1, for above in tables.supertypes(*instance),
            if let Some(class) = above.class(), if !above.arguments().is_empty(), ties(position, class, id);

        relation partial(ImplId);
        partial(id) <-- tied(id, _, above), if above.has_variables();
        partial(id) <-- ties(position, _, id), agg instances = count() in tied(id, position, _), if instances > 1;

        relation defines(ImplId);
        defines(id) <-- has_code(id), !partial(id);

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
        // A static call may name an abstract class.
        relation run_time(usize, usize, Type);
        run_time(position, rank, instance) <--
            below(position, class), if (program.class(*class).is_concrete() || duty.method.is_static()) && !tables.is_uncertain(*class),
            if let Some(rank) = witnesses.rank(*class),
            if duty.arguments.len() > 1 || !tables.inherits(*class, duty.family.interface),
            if let Some(instance) = tables.instance_below(*class, duty.id, *position),
            if instance.arguments().is_empty() && !heads[*position].has_wildcards()
                || env.may_all_hold(tables.demands_below(Types::one(heads[*position]), Types::one(instance)));

        relation covered_by(usize, usize, Type);
        covered_by(position, rank, ty) <--
            run_time(position, rank, instance), for above in tables.supertypes(*instance), if let Some(class) = above.class(),
            head(position, class, ty),
            if ty.arguments().is_empty() || {
                let known = tables.demands_below(Types::one(heads[*position]), Types::one(*instance));
                env.with(known.collect()).covers(Types::one(*ty), Types::one(above))
            };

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
