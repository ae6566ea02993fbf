//! Section 2.5: which implementation another extends, and whether it may.

use ascent::aggregators::min;

use crate::datalog::datalog;
use crate::program::{ImplId, ParentRef};
use crate::solve::Tables;
use crate::syntax::ast::Modifiers;
use crate::types::{Constraint, Constraints, Type, Types};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Fault {
    Absent,
    Final(ImplId),
    /// The parent implements another interface, or another instantiation.
    OtherInterface(ImplId),
    /// A head is no subtype of the parent's, or a condition of the parent does not follow.
    Unmet(ImplId, Constraint),
    Cyclic,
}

pub struct Inheritance {
    /// `(child, parent, the parent's type arguments)`
    pub extends: Vec<(ImplId, ImplId, Types)>,
    pub faults: Vec<(ImplId, Fault)>,
    /// An `extends` clause on the way up is unresolved or faulty, so what these inherit is unknown.
    pub in_doubt: Vec<(ImplId,)>,
}

pub fn derive<'a>(tables: &'a Tables<'a>) -> Inheritance {
    let program = tables.program;
    let usable = || program.implementation_ids().filter(|&id| tables.interface_of(id).is_some());
    let erased = |target: Constraint| target.map(Type::raw);
    let derived = datalog! {
        relation refers(ImplId, ParentRef);
        refers(id, parent) <-- for id in usable(), if let Some(parent) = program.implementation(id).parent;

        relation wants(ImplId, Constraint, Constraint);
        wants(id, erased(*target), target) <-- refers(id, ?ParentRef::For(target)), if !target.has_errors();

        relation wanted_interface(Type);
        wanted_interface(target.bound) <-- wants(_, target, _);

        relation declared(Constraint, ImplId);
        declared(erased(own.conclusion()), id) <--
            if program.implementations.iter().any(|own| own.parent.is_some()),
            for id in usable(), let own = program.implementation(id), wanted_interface(own.interface.raw());

        // Of several for the same types, an abstract one is meant.
        relation candidate(ImplId, (bool, ImplId));
        candidate(child, (!program.implementation(*parent).is_abstract(), *parent)) <--
            wants(child, key, target), declared(key, parent), if parent != child && tables.is_instance(*target, *parent);

        relation extends(ImplId, ImplId, Types);
        extends(child, parent, tables.parent_arguments(*child, *parent)) <-- refers(child, ?ParentRef::Named(parent));
        extends(child, best.1, tables.parent_arguments(*child, best.1)) <--
            wants(child, _, _), agg best = min(ranked) in candidate(child, ranked);

        relation fault(ImplId, Fault);
        fault(child, Fault::Absent) <-- refers(child, ParentRef::UnknownName);
        fault(child, Fault::Absent) <-- wants(child, _, _), !extends(child, _, _);

        fault(child, Fault::Final(*parent)) <--
            extends(child, parent, _), if program.implementation(*parent).modifiers.contains(Modifiers::FINAL);

        fault(child, Fault::OtherInterface(*parent)) <--
            extends(child, parent, arguments), let theirs = program.implementation(*parent).interface.substitute(arguments),
            let own = program.implementation(*child).interface, if theirs != own && !theirs.has_errors() && !own.has_errors();

        // The parent's code must be safe for the child's types: they are subtypes, and meet its conditions.
        fault(child, Fault::Unmet(*parent, needed)) <--
            extends(child, parent, arguments),
            let (own, theirs) = (program.implementation(*child), program.implementation(*parent)),
            let heads = own.heads.into_iter().zip(theirs.heads.substitute(arguments)),
            let subtyping = heads.map(|(head, above)| Constraint::extends(head, if above.has_errors() { above.raw() } else { above })),
            for needed in subtyping.chain(theirs.conditions.substitute(arguments)),
            if !tables.env(own.conditions.join(Constraints::one(own.conclusion()))).entails(needed);

        // A cycle is reported at its first declaration.
        relation has_later_child(ImplId);
        has_later_child(parent) <-- extends(child, parent, _), if child >= parent;

        relation reaches(ImplId, ImplId);
        reaches(first, parent) <-- has_later_child(first), extends(first, parent, _), if parent >= first;
        reaches(first, parent) <-- reaches(first, child), extends(child, parent, _), if parent >= first;
        fault(first, Fault::Cyclic) <-- reaches(first, last), if first == last;

        relation in_doubt(ImplId);
        in_doubt(child) <-- fault(child, _);
        in_doubt(child) <-- refers(child, _), !extends(child, _, _);
        in_doubt(child) <--
            extends(child, parent, _), if program.implementation(*parent).is_damaged || tables.interface_of(*parent).is_none();
        in_doubt(child) <-- in_doubt(parent), extends(child, parent, _);
    };
    Inheritance { extends: derived.extends, faults: derived.fault, in_doubt: derived.in_doubt }
}
