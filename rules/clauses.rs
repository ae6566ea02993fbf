//! WF-PROG-2 between an implementation and Java's own supertypes, which the paper's criterion does not see.

use super::pairs::may_occur;
use crate::datalog::datalog;
use crate::program::ImplId;
use crate::solve::{Family, Tables};
use crate::types::{ClassId, Type, Types};

/// A class that inherits one instantiation of an interface, while an implementation gives it another.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Clash {
    pub witness: Type,
    pub inherited: Type,
    pub implemented: Type,
}

/// Whether the family's implementations could differ from a supertype in their arguments.
pub fn concerns(tables: &Tables<'_>, family: &Family) -> bool {
    family.arity == 1 && !tables.program.class(family.interface).parameters.is_empty()
}

/// Those at `classes`, which are of the sources, and at the heads of `ids`.
pub fn clashes<'a>(tables: &'a Tables<'a>, classes: &[ClassId], ids: &[ImplId]) -> Vec<(ImplId, Clash)> {
    let program = tables.program;
    let has_both = |class: ClassId, interface: ClassId, id: ImplId| {
        tables.inherits(class, interface)
            && program.implementation(id).head_classes().all(|head| tables.inherits(class, head))
    };
    datalog! {
        // The highest classes that have the interface both ways: the head itself,
        relation meets(ImplId, ClassId, ClassId);
        meets(id, head, interface) <--
            for &id in ids, if let Some(interface) = tables.interface_of(id),
            for head in program.implementation(id).head_classes(), if tables.inherits(head, interface);

        // or else a class below it.
        meets(id, class, interface) <--
            for &class in classes, for inherited in tables.lineage(class).strict_ancestors(),
            if !inherited.arguments().is_empty(), if let Some(interface) = inherited.class(),
            if let Some(family) = tables.family(interface), if family.arity == 1,
            for id in family.above(tables, Types::one(program.own_type(class))),
            if !program.inherits_from(class).any(|parent| has_both(parent, interface, id));

        relation clash(ImplId, Clash);
        clash(id, Clash { witness, inherited, implemented }) <--
            meets(id, class, interface), if tables.is_intact(*id) && !tables.is_uncertain(*class),
            if let Some(meeting) = tables.meet_below(*id, &[*class]),
            let (witness, implemented) = (meeting.lower[0], meeting.first.bound),
            if let Some(inherited) = tables.supertype_at(witness, *interface),
            if inherited != implemented && !program.is_raw(inherited) && !program.is_raw(implemented),
            if may_occur(tables, meeting);
    }
    .clash
}
