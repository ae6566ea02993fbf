//! The criteria on one implementation: its heads, WF-IMPL-1 to -3, and section 3.4.5.

use crate::datalog::datalog;
use crate::program::{ImplId, MethodRef, Program};
use crate::solve::Tables;
use crate::types::{ClassId, Constraint, Constraints, Type};

pub struct Heads {
    pub bad: Vec<(ImplId, Type)>,
    /// The implementations that take no part in any other rule.
    pub unusable: Vec<(ImplId,)>,
    /// Those of them that lack a head or their interface, with the interface.
    pub unresolved: Vec<(Option<ClassId>, ImplId)>,
}

pub fn heads(program: &Program<'_>, ids: &[ImplId]) -> Heads {
    let derived = datalog! {
        // Section 5.1.6: an implementing type is a class, or an interface where it is the only one and
        // the language is not CoreGI. Handlers may have several interfaces.
        relation bad_head(ImplId, Type);
        bad_head(id, head) <--
            for &id in ids, let heads = program.implementation(id).heads,
            if program.implementation(id).handler.is_none(), for head in heads, if !head.is_error(),
            if head.class().is_none() || ((heads.len() > 1 || program.is_calculus()) && program.is_interface(head));

        // Matching cannot tell what `F<X>` was applied to.
        bad_head(id, head) <--
            if program.is_extended(), for &id in ids, for head in program.implementation(id).heads,
            if head.subterms().any(|part| part.application().is_some_and(|(constructor, _)| constructor.is_variable()));

        relation unusable(ImplId);
        unusable(id) <-- bad_head(id, _);
        unusable(id) <-- for &id in ids, if program.implementation(id).conclusion().types().any(Type::is_error);

        relation unresolved(Option<ClassId>, ImplId);
        unresolved(own.interface.class(), id) <--
            unusable(id), let own = program.implementation(*id), if !own.is_abstract() && own.conclusion().types().any(Type::is_error);
    };
    Heads { bad: derived.bad_head, unusable: derived.unusable, unresolved: derived.unresolved }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Fault<'a> {
    MissingSuper(Constraint),
    Undetermined(Type),
    BadCondition(Constraint),
    /// Its implementing type is the interface of this implementation.
    Chain(ImplId),
    /// The implementing class has its own code for this method.
    Shadowed(MethodRef<'a>),
}

pub fn faults<'a>(tables: &'a Tables<'a>, ids: &[ImplId]) -> Vec<(ImplId, Fault<'a>)> {
    let program = tables.program;
    let subjects = || ids.iter().filter_map(|&id| Some((id, program.implementation(id), tables.interface_of(id)?)));
    datalog! {
        struct Rules<'a>;

        relation fault(ImplId, Fault<'a>);

        // WF-IMPL-1: under its conditions, every superinterface is implemented as well.
        fault(id, Fault::MissingSuper(needed)) <--
            for (id, own, interface) in subjects(),
            if !own.is_abstract() && !own.has_errors() && !program.header(interface).superinterfaces.is_empty(),
            for &(needed, _) in tables.sup(Constraints::one(own.conclusion())), if needed != own.conclusion(),
            if !tables.is_uncertain(interface) && !tables.env(own.conditions).entails(needed) && !tables.may_be_meant_for(needed);

        // WF-IMPL-2: the dispatch types determine every type parameter.
        fault(id, Fault::Undetermined(parameter)) <--
            for (id, own, interface) in subjects(), if !own.conclusion().has_errors(),
            for parameter in own.parameters,
            if !tables.traits(interface).dispatch_positions().any(|position| own.heads[position].mentions(parameter));

        // WF-IMPL-3: conditions constrain its own variables only.
        fault(id, Fault::BadCondition(condition)) <--
            for (id, own, _) in subjects(), for condition in own.conditions,
            if condition.subjects.any(|subject| !subject.is_variable() && !subject.has_errors());

        // Section 3.4.5: an interface that is implemented retroactively is no implementing type.
        fault(id, Fault::Chain(link)) <--
            for (id, own, _) in subjects(), if !own.is_abstract(), for head in own.head_classes(),
            if let Some(family) = tables.family(head), let link = family.members[0];

        // Section 5.2.1: where the class implements the interface itself, a method without `This` arguments is its own.
        fault(id, Fault::Shadowed(method)) <--
            for (id, own, interface) in subjects(), if !own.is_abstract() && tables.is_inherited(interface),
            if let [head] = *own.heads, if !program.is_interface(head),
            if let Some(class) = head.class(), if tables.inherits(class, interface),
            let this = program.class(interface).heads[0],
            for method in program.interface_methods(interface), if !method.is_static() && !method.parameters.contains(&this),
            if method.result != this || tables.names_interface(class, interface);
    }
    .fault
}
