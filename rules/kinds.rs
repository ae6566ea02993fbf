//! The rules on type constructors, from Altherr and Cremet's Figures 4 to 7.
//!
//! S-BETA needs no rule, since terms are kept beta-normal. B-VAR, which gives S-VAR, is in `assumptions`, and K-APPLY
//! is in `well_formed`.

use crate::datalog::datalog;
use crate::program::MethodRef;
use crate::solve::{Env, Tables};
use crate::types::{ClassId, Constraint, Constraints, Kind, Type, Types};

ascent::ascent_source! {
    #[doc(hidden)]
    conformance_of_constructors:

    // MODELS: for arbitrary arguments in the kind's domain, the constructor accepts them (SATISFACTION), and what it
    // gives lies in the kind's range.
    step(env, claim, Rule::Models(arguments), super::kinds::demands(*env, constructor, arguments).join(in_range)) <--
        goal(env, claim), if claim.relation == Relation::Models, let (constructor, kind) = (claim.subject(), claim.bound),
        if env.program().binders_of(constructor) == kind.binders(), let arguments = kind.arbitrary_arguments(constructor),
        let range = kind.range(arguments, constructor.apply(arguments)),
        let in_range = (range.bound != env.program().object()).then_some(range).into_iter().collect::<Constraints>();
}

/// SATISFACTION: what the parameters of a constructor demand of these arguments.
pub fn demands(env: Env<'_>, constructor: Type, arguments: Types) -> Constraints {
    let program = env.program();
    let derived = datalog! {
        relation demand(Constraint);

        // P-CLASS. An interface's conditions on its implementing types are not its parameters'.
        demand(condition.substitute(&arguments)) <--
            if let Some(class) = constructor.class(), for condition in program.header(class).conditions,
            if !program.class(class).heads.any(|head| condition.types().any(|ty| ty.mentions(head)));

        // P-VAR
        demand(condition) <-- for kind in env.kinds_of(constructor), for condition in kind.domain(arguments);

        // P-FUN
        demand(condition) <-- if let Kind::Constructor { .. } = constructor.kind(), for condition in constructor.domain(arguments);
    };
    derived.demand.into_iter().map(|(condition,)| condition).collect()
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Fault<'a> {
    InstanceMethod(MethodRef<'a>),
    /// What the class inherits from this one grows past the limit.
    Unsettled(ClassId),
}

pub fn faults<'a>(tables: &'a Tables<'a>, classes: &[ClassId]) -> Vec<(ClassId, Fault<'a>)> {
    let program = tables.program;
    datalog! {
        struct Rules<'a>;

        relation fault(ClassId, Fault<'a>);

        // A constructor has no values, so nothing could receive a call.
        fault(class, Fault::InstanceMethod(method)) <--
            for &class in classes, if program.is_constructor_class(class),
            for method in program.members(class).all_methods(), if !method.is_static();

        // The fault is the first class's on the way down.
        fault(class, Fault::Unsettled(above)) <--
            for &class in classes, if program.header(class).supertypes.any(|parent| !parent.arguments().is_empty()),
            for &(above, ty) in tables.lineage(class).ancestors, if ty.is_unsettled(),
            if !program.inherits_from(class).any(|parent| tables.lineage(parent).strict_ancestors().any(Type::is_unsettled));
    }
    .fault
}
