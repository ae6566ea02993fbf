//! The implementation table of one interface, ordered by specificity. The order is that of the heads' erasures;
//! in CoreGI, of those implementations whose heads also have an instance in common.

use crate::datalog::datalog;
use crate::program::ImplId;
use crate::solve::{Family, Tables};
use crate::types::{Type, Types};

pub struct Order {
    /// `(lower, upper)`, with no implementation between the two.
    pub refines: Vec<(ImplId, ImplId)>,
    /// The length of the longest chain of implementations above each. A more specific one has a greater rank.
    pub ranks: Vec<(ImplId, u32)>,
}

pub fn order<'a>(tables: &'a Tables<'a>, family: &Family) -> Order {
    let program = tables.program;
    let erased = |id: ImplId| program.implementation(id).heads.map(Type::raw);
    let admits_interfaces = family.arity == 1 || program.handler_set(family.interface).is_some();
    let one_step_up = |heads: Types| {
        (0..heads.len()).flat_map(move |at| {
            let raise = move |parent: Type| {
                (0..heads.len()).map(|i| if i == at { parent.raw() } else { heads[i] }).collect::<Types>()
            };
            let parents =
                if tables.has_uncertain_class(heads[at]) { Types::EMPTY } else { program.direct_supertypes(heads[at]) };
            parents.into_iter().filter(move |&parent| admits_interfaces || !program.is_interface(parent)).map(raise)
        })
    };
    let is_above = |lower: ImplId, upper: ImplId| {
        let mut pairs = program.implementation(lower).head_classes().zip(program.implementation(upper).head_classes());
        pairs.all(|(below, above)| tables.inherits(below, above))
            && (!program.is_calculus() || tables.meet(lower, upper, 0..family.arity).is_some())
    };
    let derived = datalog! {
        // From each implementation, climb the hierarchy a head at a time, as far as the next implementation.
        relation climbs(ImplId, Types);
        climbs(id, above) <-- if !program.is_calculus(), for &id in &family.members, for above in one_step_up(erased(id));
        climbs(id, above) <-- climbs(id, heads), if family.at(*heads).next().is_none(), for above in one_step_up(*heads);

        relation finds(ImplId, ImplId);
        finds(lower, upper) <-- climbs(lower, heads), if let Some(upper) = family.at(*heads).next();
        finds(lower, upper) <--
            if program.is_calculus(), for &lower in &family.members, for upper in family.above(tables, program.implementation(lower).heads),
            if erased(upper) != erased(lower) && is_above(lower, upper);

        relation skips(ImplId, ImplId);
        skips(lower, upper) <-- finds(lower, middle), finds(lower, upper), if middle != upper && is_above(*middle, *upper);

        relation refines(ImplId, ImplId);
        refines(lower, upper) <-- finds(lower, upper), !skips(lower, upper);

        lattice rank(ImplId, u32);
        rank(id, 0) <-- for &id in &family.members, !refines(id, _);
        rank(lower, above + 1) <-- rank(upper, above), refines(lower, upper), if (*above as usize) < family.members.len();
    };
    Order { refines: derived.refines, ranks: derived.rank }
}
