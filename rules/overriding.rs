//! DYN-MDEF-CLASS, with Java's overloading and default methods: the method that an object's class has for a call.

use ascent::aggregators::max;

use super::conformance::{access_rank, subsignature};
use crate::datalog::datalog;
use crate::program::MethodRef;
use crate::solve::Tables;
use crate::syntax::ast::Modifiers;
use crate::types::ClassId;

/// `class` inherits from the class or interface of `called`. The result may be abstract.
pub fn method_for<'a>(tables: &'a Tables<'a>, class: ClassId, called: MethodRef<'a>) -> MethodRef<'a> {
    let program = tables.program;
    let is_interface = |class: ClassId| program.class(class).is_interface();
    let erased = |method: MethodRef<'a>| program.descriptor(method).parameters;
    let is_package_private = |method: MethodRef<'a>| access_rank(method.modifiers) == access_rank(Modifiers::empty());
    let derived = datalog! {
        struct Rules<'a>;

        relation namesake(MethodRef<'a>, ClassId);
        namesake(method, owner) <--
            if !called.is(Modifiers::PRIVATE), for owner in tables.lineage(class).classes(),
            for method in program.members(owner).methods_named(called.name),
            if method.parameters.len() == called.parameters.len() && !method.is(Modifiers::PRIVATE),
            if method.is_static() == called.is_static();

        relation stands_for(MethodRef<'a>, ClassId);
        stands_for(called, owner) <-- if let Some(owner) = called.class();

        // Overriding is transitive, which matters where a step changes the erasure or widens the access.
        relation overridable(MethodRef<'a>, ClassId);
        overridable(method, owner) <--
            stands_for(method, owner), if *method == called || is_package_private(called) || erased(*method) != erased(called);

        // A method overrides those above its class. It may come to stand for an interface's in a subclass only.
        stands_for(lower, below) <--
            overridable(upper, above), namesake(lower, below), if below != above,
            if !is_package_private(*upper) || program.class(*below).package == program.class(*above).package,
            if !is_interface(*above) || lower.is(Modifiers::PUBLIC),
            if let Some(view) = tables.inherits(*below, *above).then_some(*below).or(is_interface(*above).then_some(class)),
            if (erased(*lower) == erased(*upper) && !tables.takes_implementing_type(*upper))
                || tables.as_members_of(view, [*lower, *upper]).is_some_and(|[own, wanted]| {
                    subsignature(tables.env(program.header(view).env), own, wanted).is_some()
                });

        // A class's method wins over an interface's, and then the lowest, which has the most supertypes.
        relation ranked(MethodRef<'a>, (bool, usize, bool));
        ranked(method, (!is_interface(*owner), tables.lineage(*owner).ancestors.len(), !method.is_abstract())) <--
            stands_for(method, owner);

        relation chosen(MethodRef<'a>);
        chosen(method) <-- agg best = max(rank) in ranked(_, rank), ranked(method, best);
    };
    derived.chosen.first().map_or(called, |&(method,)| method)
}
