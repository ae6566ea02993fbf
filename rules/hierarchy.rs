//! Inheritance (Figure 14): the supertypes of one class, in terms of its own parameters.

use std::cmp::{Ordering, Reverse};

use ascent::ascent_run;
use ascent::lattice::ord_lattice::OrdLattice;

use crate::program::Program;
use crate::types::{ClassId, Type};

/// A supertype with the way to it. The nearer one is the greater, so a lattice keeps it, and cycles end.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Reached {
    distance: u32,
    /// The positions taken in the lists of supertypes, as the digits of a number.
    route: u64,
    ty: Type,
}

impl Reached {
    fn then(self, position: usize, ty: Type) -> OrdLattice<Reached> {
        let route = self.route.wrapping_mul(31).wrapping_add(position as u64);
        OrdLattice(Reached { distance: self.distance + 1, route, ty })
    }
}

impl Ord for Reached {
    fn cmp(&self, other: &Reached) -> Ordering {
        (other.distance, other.route).cmp(&(self.distance, self.route))
    }
}

impl PartialOrd for Reached {
    fn partial_cmp(&self, other: &Reached) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// One instantiation of each supertype, nearest first, starting with the class itself.
pub fn ancestors(program: &Program<'_>, class: ClassId) -> Vec<Type> {
    let mut derived = ascent_run! {
        lattice inherits(ClassId, OrdLattice<Reached>);

        // INH-CLASS-REFL, INH-IFACE-REFL
        inherits(class, OrdLattice(Reached { distance: 0, route: 0, ty: program.own_type(class) }));

        // INH-CLASS-SUPER, INH-IFACE-SUPER
        inherits(parent, below.then(position, ty)) <--
            inherits(_, ?OrdLattice(below)),
            for (position, ty) in program.direct_supertypes(below.ty).into_iter().enumerate(),
            if let Some(parent) = ty.class();
    }
    .inherits;
    let object = program.object();
    derived.sort_by_key(|&(_, OrdLattice(reached))| (reached.ty == object, Reverse(reached)));
    derived.into_iter().map(|(_, reached)| reached.0.ty).collect()
}
