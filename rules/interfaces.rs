//! The criteria on supertypes and interfaces: WF-PROG-6 and -7, WF-IFACE-2 and -3.

use itertools::Itertools;

use crate::datalog::datalog;
use crate::program::MethodRef;
use crate::solve::Tables;
use crate::types::{ClassId, Constraint, Type};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Shape {
    NotImplements,
    NotAHead(Type),
    Repeated(Type),
    InArguments(Type),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Fault<'a> {
    /// Two instantiations of one interface, each with the direct supertype that brings it.
    MultipleInstantiation([(Type, Type); 2]),
    UnrelatedParents(Type, Type),
    BadSuperinterface(Constraint, Shape),
    /// The implementing type is nested in this type; or, without one, occurs in the method's conditions.
    Nested(MethodRef<'a>, Type, Option<Type>),
    /// A supertype that the class path lacks.
    MissingAncestor(ClassId),
}

pub fn faults<'a>(tables: &'a Tables<'a>, classes: &[ClassId]) -> Vec<(ClassId, Fault<'a>)> {
    let program = tables.program;
    let interfaces = || classes.iter().copied().filter(|&class| program.class(class).is_interface());
    let is_invariant = |interface: ClassId| {
        let traits = tables.traits(interface);
        !traits.is_positive(0) && !traits.is_negative(0) && !program.is_constructor_class(interface)
    };
    // Polarity takes a walk of all superinterfaces, which this spares where none could be the cause of a lack.
    let may_lack_negativity = |class: ClassId| {
        !program.header(class).conditions.is_empty()
            || program
                .members(class)
                .all_methods()
                .any(|method| program.class(class).heads.any(|head| method.result.mentions(head)))
    };
    datalog! {
        struct Rules<'a>;

        relation fault(ClassId, Fault<'a>);

        relation brings(ClassId, ClassId, usize, Type);
        brings(class, generic, position, inherited) <--
            for &class in classes, let parents = program.header(class).supertypes, if parents.len() > 1,
            if !tables.is_uncertain(class) && tables.lineage(class).strict_ancestors().any(|ty| !ty.arguments().is_empty()),
            for (position, parent) in parents.into_iter().enumerate(),
            for inherited in tables.supertypes(parent), if !inherited.arguments().is_empty() && !inherited.has_errors(),
            if let Some(generic) = inherited.class();

        // WF-PROG-6: nothing inherits two instantiations of one interface.
        fault(class, Fault::MultipleInstantiation([(*first, parents[*i]), (*second, parents[*j])])) <--
            brings(class, generic, i, first), brings(class, generic, j, second), if i < j && first != second,
            let parents = program.header(*class).supertypes;

        // WF-PROG-7: the superinterfaces of an interface with neither polarity form a chain.
        // Where its only parent has neither polarity already, the fault is that parent's.
        relation forks(ClassId, Type);
        forks(interface, below) <--
            for interface in interfaces(), let header = program.header(interface), if program.class(interface).heads.len() == 1,
            if header.supertypes.len() > 1 || !header.conditions.is_empty() || !program.members(interface).methods.is_empty(),
            if !tables.is_uncertain(interface) && tables.lineage(interface).classes().any(may_lack_negativity),
            if is_invariant(interface), for below in tables.supertypes(program.own_type(interface)),
            if below.class().is_some_and(|class| program.header(class).supertypes.len() > 1);

        fault(interface, Fault::UnrelatedParents(first, second)) <--
            forks(interface, below),
            if !matches!(*program.header(*interface).supertypes, [only] if only.class().is_some_and(is_invariant)),
            for [first, second] in program.direct_supertypes(*below).into_iter().array_combinations(),
            if let (Some(a), Some(b)) = (first.class(), second.class()), if !tables.inherits(a, b) && !tables.inherits(b, a);

        // WF-IFACE-2: a superinterface constraint is on distinct implementing types, and has none in its arguments.
        relation superinterface(ClassId, Constraint);
        superinterface(interface, parent) <--
            for interface in interfaces(), for parent in program.header(interface).superinterfaces, if !parent.has_errors();

        fault(interface, Fault::BadSuperinterface(*parent, Shape::NotImplements)) <--
            superinterface(interface, parent), if !parent.is_implements();
        fault(interface, Fault::BadSuperinterface(*parent, Shape::NotAHead(subject))) <--
            superinterface(interface, parent), for subject in parent.subjects, if !program.class(*interface).heads.contains(&subject);
        fault(interface, Fault::BadSuperinterface(*parent, Shape::Repeated(subject))) <--
            superinterface(interface, parent), for subject in parent.subjects.into_iter().duplicates();
        fault(interface, Fault::BadSuperinterface(*parent, Shape::InArguments(head))) <--
            superinterface(interface, parent), for head in program.class(*interface).heads, if parent.bound.mentions(head);

        // WF-IFACE-3, with section 5.1.4: implementing types stand at the top of a signature's types, and in no condition.
        // A constructor can only stand inside a type.
        fault(interface, Fault::Nested(method, head, Some(ty))) <--
            for interface in interfaces(), for method in program.interface_methods(interface),
            for head in program.class(interface).heads, if head.binders().is_empty(), for ty in method.types(), if ty != head && ty.mentions(head);
        fault(interface, Fault::Nested(method, head, None)) <--
            for interface in interfaces(), for method in program.interface_methods(interface),
            for head in program.class(interface).heads, if head.binders().is_empty(),
            if method.conditions.iter().flat_map(|condition| condition.types()).any(|ty| ty.mentions(head));

        fault(class, Fault::MissingAncestor(missing)) <--
            for &class in classes, for parent in program.inherits_from(class), for missing in tables.missing_above(parent);
    }
    .fault
}
