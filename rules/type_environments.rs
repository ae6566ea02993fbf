//! The criteria on type environments: WF-TENV-1 and -3 to -6.

use ascent::Dual;
use itertools::Itertools;

use crate::datalog::datalog;
use crate::facts::Site;
use crate::program::ImplId;
use crate::solve::Tables;
use crate::types::{ClassId, Constraint, Constraints, Relation, Type};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Fault {
    Cyclic(Type),
    /// A variable and two of its bounds or supertypes.
    Unrelated(Type, Type, Type),
    ConflictingBounds(Type, Type, Type),
    Covariant(Constraint),
    ConflictingConstraints(Constraint, Constraint),
    ConflictsWithImplementation(Constraint, ImplId),
}

fn is_variable_bound(condition: Constraint) -> bool {
    condition.relation == Relation::Extends && condition.subject().is_variable() && !condition.has_errors()
}

/// A fault stands at the site whose own conditions bring it about.
pub fn faults<'a>(tables: &'a Tables<'a>, sites: &[Site]) -> Vec<(usize, Fault)> {
    let program = tables.program;
    let related =
        |env: Constraints, a: Type, b: Type| tables.env(env).is_subtype(a, b) || tables.env(env).is_subtype(b, a);
    // What WF-TENV-6 wants equal: the interface's arguments, and the results among the other heads.
    let differ = |interface: ClassId, a: Constraint, b: Constraint| {
        let traits = tables.traits(interface);
        let mut results =
            (0..a.subjects.len()).filter(|&position| !traits.dispatches(position) && !traits.is_negative(position));
        let are_exact = [a, b].iter().all(|c| !c.has_errors() && !c.bound.has_wildcards() && !program.is_raw(c.bound));
        are_exact && (a.bound != b.bound || results.any(|position| a.subjects[position] != b.subjects[position]))
    };
    let class_bounds = |env: Constraints| {
        let bounds = env.into_iter().filter(|c| is_variable_bound(*c) && !program.is_interface(c.bound));
        bounds.map(|c| (c.subject(), c.bound)).into_group_map()
    };
    datalog! {
        relation environment(Constraints);
        environment(env) <-- for site in sites, if site.env != site.outer_env, for env in [site.env, site.outer_env];

        relation bound(Constraints, Type, usize, Type);
        bound(env, c.subject(), index, c.bound) <--
            environment(env), for (index, c) in env.into_iter().enumerate(), if is_variable_bound(c);

        relation below(Constraints, Type, usize, Type);
        below(env, variable, index, upper) <-- bound(env, variable, index, upper);
        below(env, variable, index, upper) <-- below(env, variable, _, middle), bound(env, middle, index, upper);

        relation fault(Constraints, Fault);

        // WF-TENV-1: the environment is contractive.
        fault(env, Fault::Cyclic(*variable)) <-- below(env, variable, _, upper), if variable == upper;

        // WF-TENV-3: the bounds of a variable that are not interfaces are related.
        // Such types form a tree, so it is enough to compare each with the lowest before it.
        relation follows(Constraints, Type, usize, Type);
        follows(env, variable, position, upper) <--
            environment(env), if env.len() > 1, for (variable, bounds) in class_bounds(*env), if bounds.len() > 1,
            for (position, upper) in bounds.into_iter().enumerate();

        relation lowest_before(Constraints, Type, usize, Type);
        lowest_before(env, variable, 1, first) <-- follows(env, variable, 0, first);
        lowest_before(env, variable, position + 1, lower) <--
            lowest_before(env, variable, position, lowest), follows(env, variable, position, next),
            for (lower, upper) in [(*lowest, *next), (*next, *lowest)], if tables.env(*env).is_subtype(lower, upper);

        fault(env, Fault::Unrelated(*variable, *lowest, *next)) <--
            lowest_before(env, variable, position, lowest), follows(env, variable, position, next), if !related(*env, *lowest, *next);

        // WF-TENV-4: a variable lies below at most one instantiation of an interface.
        relation instantiates(Constraints, Type, ClassId, usize, Type);
        instantiates(env, variable, interface, index, above) <--
            below(env, variable, index, upper), for above in tables.supertypes(*upper),
            if program.is_interface(above) && !above.arguments().is_empty() && !above.has_wildcards(),
            if let Some(interface) = above.class();

        lattice first_instantiation(Constraints, Type, ClassId, Dual<usize>);
        first_instantiation(env, variable, interface, Dual(*index)) <-- instantiates(env, variable, interface, index, _);

        relation leading(Constraints, Type, ClassId, Type);
        leading(env, variable, interface, above) <--
            first_instantiation(env, variable, interface, ?Dual(first)), instantiates(env, variable, interface, first, above);
        fault(env, Fault::ConflictingBounds(*variable, *one, *other)) <--
            leading(env, variable, interface, one), instantiates(env, variable, interface, _, other), if one != other;

        // WF-TENV-5: an interface that is a bound is negative.
        fault(env, Fault::Covariant(Constraint::extends(*variable, *upper))) <--
            bound(env, variable, _, upper), if program.is_interface(*upper),
            if upper.class().is_some_and(|interface| !tables.traits(interface).is_negative(0));

        relation assumed(Constraints, ClassId, usize, Constraint);
        assumed(env, interface, index, constraint) <--
            environment(env), for (index, &(constraint, _)) in tables.sup(*env).iter().enumerate(),
            if constraint.is_implements(), if let Some(interface) = constraint.bound.class(),
            if !tables.traits(interface).is_determined_by_dispatch(program.class(interface));

        // WF-TENV-6(1): constraints on related dispatch types agree.
        fault(env, Fault::ConflictingConstraints(*first, *second)) <--
            assumed(env, interface, i, first), assumed(env, interface, j, second), if i < j && differ(*interface, *first, *second),
            if tables.traits(*interface).dispatch_positions().all(|at| related(*env, first.subjects[at], second.subjects[at]));

        // WF-TENV-6(2): so do a constraint and an implementation.
        fault(env, Fault::ConflictsWithImplementation(*constraint, id)) <--
            assumed(env, interface, _, constraint),
            for id in tables.env(*env).implementations_related(*interface, constraint.subjects),
            if let Some((assumed_here, supplied)) = tables.env(*env).meet_implementation(*constraint, id),
            if differ(*interface, assumed_here, supplied);

        relation faulty(Constraints);
        faulty(env) <-- fault(env, _);

        relation site_fault(usize, Fault);
        site_fault(index, found) <--
            for (index, site) in sites.iter().enumerate(), if site.env != site.outer_env,
            faulty(site.env), fault(site.env, found), !fault(site.outer_env, found);
    }
    .site_fault
}
