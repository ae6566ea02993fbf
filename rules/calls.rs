//! Figures 22 and 23: the constraint that allows a call of an interface's method, given the static types of its
//! dispatch arguments. The other implementing types and the interface's arguments are inferred.

use crate::datalog::datalog;
use crate::solve::Env;
use crate::types::{ClassId, Constraint, Constraints, Type, Types};

/// `arguments` pairs each dispatch argument's head with its type; the receiver is first. `result` is the head that
/// the method returns, if it returns one.
pub fn constraint_for(
    env: Env<'_>,
    interface: ClassId,
    arguments: &[(usize, Type)],
    result: Option<usize>,
) -> Option<Constraint> {
    let (program, tables) = (env.program(), env.tables);
    let receiver = arguments[0].1;
    let covers = |supplied: Constraint| arguments.iter().all(|&(at, ty)| env.is_or_inherits(ty, supplied.subjects[at]));
    let derived = datalog! {
        relation allows(Constraint);

        // ENT-NIL-ALG-ENV
        allows(supplied) <--
            for (supplied, _) in env.assumed_above(arguments.iter().map(|argument| argument.1).collect()),
            if supplied.is_implements() && supplied.bound.class() == Some(interface) && covers(supplied);

        // ENT-NIL-ALG-IMPL: all arguments lie below the heads under one substitution, which meets the conditions.
        allows(own.conclusion().substitute(&matched)) <--
            for id in env.implementations_for_call(interface, arguments), let own = program.implementation(id),
            if let Some((matched, wildcards)) = env.match_arguments(id, arguments.iter().copied()),
            if own.conditions.substitute(&matched).join(wildcards).iter().all(|condition| env.entails(*condition));

        // An `implements` clause, or ENT-NIL-ALG-IFACE: the solver says whether the supertype implements the interface.
        allows(supplied) <--
            for bound in env.upper_bounds(receiver), if bound.class().is_some_and(|class| tables.inherits(class, interface)),
            for above in tables.supertypes(bound.capture(0)), if let Some(inherited) = tables.supertype_at(above, interface),
            let supplied = Constraint::implements(Types::one(above), inherited), if covers(supplied) && env.entails(supplied);

        // PICK-CONSTR-NON-NIL: the result type is the least that is allowed.
        relation outdone(Constraint);
        outdone(wide) <--
            if let Some(at) = result, allows(wide), allows(narrow),
            if wide.subjects[at] != narrow.subjects[at] && env.is_or_inherits(narrow.subjects[at], wide.subjects[at]);
    };
    derived.allows.iter().find(|allowed| !derived.outdone.contains(allowed)).map(|&(constraint,)| constraint)
}

/// ENT-SUPER on an implementation of a subinterface. Only in a program that breaks WF-IMPL-1 does this allow a call
/// that `constraint_for` does not, and there the fault is the implementation's (Figure 12).
pub fn promised_constraint(env: Env<'_>, interface: ClassId, arguments: &[(usize, Type)]) -> Option<Constraint> {
    let (program, tables) = (env.program(), env.tables);
    let derived = datalog! {
        relation allows(Constraint);
        allows(promised.substitute(&matched)) <--
            for family in tables.families(), let class = program.class(family.interface), if family.interface != interface,
            let declared = Constraint::implements(class.heads, program.own_type(family.interface)),
            for &(above, _) in tables.sup(Constraints::one(declared)), if above.bound.class() == Some(interface),
            let position_below = |at: usize| class.heads.iter().position(|&head| head == above.subjects[at]),
            if let Some(passed) = arguments.iter().map(|&(at, ty)| Some((position_below(at)?, ty))).collect::<Option<Vec<_>>>(),
            for id in env.implementations_for_call(family.interface, &passed), let own = program.implementation(id),
            if let Some((matched, _)) = env.match_arguments(id, passed.iter().copied()),
            if own.conditions.substitute(&matched).iter().all(|condition| env.entails(*condition)),
            let promised = above.substitute(&program.instantiation(own.conclusion()));
    };
    derived.allows.first().map(|&(constraint,)| constraint)
}
