//! Figures 22 and 23: the constraint that allows a call of an interface's method, given the static types of its
//! dispatch arguments. The other implementing types and the interface's arguments are inferred.

use ascent::ascent_run;

use crate::solve::Env;
use crate::types::{ClassId, Constraint, Type, Types};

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
    let derived = ascent_run! {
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
