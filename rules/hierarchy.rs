//! Inheritance (Figure 14): the supertypes of one class, in terms of its own parameters.

use std::hash::{Hash, Hasher};

use crate::datalog::datalog;
use crate::program::Program;
use crate::types::{ClassId, Type};

/// Compared by its class alone, so a relation keeps the first that is derived, which is the nearest, and cycles end.
#[derive(Clone, Copy)]
pub struct Ancestor {
    pub class: ClassId,
    pub ty: Type,
    pub distance: u32,
}

impl PartialEq for Ancestor {
    #[inline]
    fn eq(&self, other: &Ancestor) -> bool {
        self.class == other.class
    }
}

impl Eq for Ancestor {}

impl Hash for Ancestor {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.class.hash(state);
    }
}

/// One instantiation of each supertype, nearest first, from the class itself to `Object`.
pub fn ancestors(program: &Program<'_>, class: ClassId) -> Vec<(Ancestor,)> {
    let mut derived = datalog! {
        relation inherits(Ancestor);

        // INH-CLASS-REFL, INH-IFACE-REFL
        inherits(Ancestor { class, ty: program.own_type(class), distance: 0 });

        // INH-CLASS-SUPER, INH-IFACE-SUPER
        inherits(Ancestor { class: parent, ty, distance: below.distance + 1 }) <--
            inherits(below), for ty in program.direct_supertypes(below.ty), if let Some(parent) = ty.class();
    }
    .inherits;
    if let Some(position) = derived.iter().position(|(ancestor,)| ancestor.ty == program.object()) {
        derived[position..].rotate_left(1);
    }
    derived
}
