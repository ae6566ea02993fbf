//! Figure 6: the implementation that a call runs, given the run-time types of its dispatch arguments.
//!
//! Conditions are not looked at: WF-PROG-4 makes that safe.

use crate::datalog::datalog;
use crate::program::{ImplId, MethodRef};
use crate::solve::Env;
use crate::types::{ClassId, Type, Types};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Target {
    /// With its type arguments.
    Implementation(ImplId, Types),
    /// A class that names the interface in its `implements` clause.
    Class(Type),
}

pub struct Choice {
    pub applicable: Vec<Target>,
    pub chosen: Option<Target>,
    /// The chosen one won as the receiver's own code, not by being the least.
    pub is_own_code: bool,
}

/// `arguments` pairs each dispatch argument's head with its type; the receiver is first. A handler has no method.
pub fn choose<'a>(
    env: Env<'a>,
    interface: ClassId,
    method: Option<MethodRef<'a>>,
    arguments: &[(usize, Type)],
) -> Choice {
    let (program, tables) = (env.program(), env.tables);
    let heads = |target: Target| match target {
        Target::Implementation(id, _) => program.implementation(id).heads,
        Target::Class(ty) => Types::one(ty),
    };
    let is_below = |lower: Target, upper: Target| {
        let mut pairs = heads(lower).into_iter().zip(heads(upper));
        pairs.all(|(below, above)| {
            below.class().zip(above.class()).is_some_and(|(below, above)| tables.inherits(below, above))
        })
    };
    let applicable = datalog! {
        relation applies(Target);

        // DYN-MDEF-IFACE, DYN-MDEF-STATIC: every dispatch argument lies below its head, under one substitution.
        applies(Target::Implementation(id, matched)) <--
            for id in env.implementations_for_call(interface, arguments),
            if let Some((matched, within)) = env.match_call(id, arguments), if within.into_iter().all(|demand| env.entails(demand));

        applies(Target::Class(class_type)) <--
            for class_type in env.superclasses_below(arguments[0].1, interface), if let Some(class) = class_type.class(),
            if program.inherits_from(class).any(|parent| program.class(parent).is_interface() && tables.inherits(parent, interface)),
            if arguments.iter().all(|&(_, ty)| env.supertypes_at(ty, class).next().is_some());
    }
    .applies;
    let applicable: Vec<Target> = applicable.into_iter().map(|(target,)| target).collect();
    let derived = datalog! {
        // Section 5.2.1: a method without `This` arguments goes to the class's own code first. But if it
        // returns `This`, the code of a class cannot answer for a subclass that has an implementation.
        relation own_code(Target);
        own_code(target) <--
            if arguments.len() == 1 && !method.is_some_and(|method| method.is_static()),
            if let Some(&target) = applicable.iter().find(|target| matches!(target, Target::Class(_))),
            if !method.is_some_and(|method| tables.returns_implementing_type(method))
                || applicable.iter().all(|&rival| is_below(target, rival) || !is_below(rival, target));

        // LEAST-IMPL: the one whose heads lie below those of all others. Two for the same classes overlap, and
        // neither is least, unless one is the class itself. The audit knows no lower bound of a clause and an
        // implementation, so a clause rivals only those that it lies below.
        relation rivalled(Target);
        rivalled(target) <--
            for &target in &applicable,
            if applicable.iter().filter(|&&rival| !matches!(rival, Target::Class(_)) || is_below(rival, target)).any(|&rival| {
                rival != target && (!is_below(target, rival) || (is_below(rival, target) && !matches!(target, Target::Class(_))))
            });

        relation least(Target);
        least(target) <-- for &target in &applicable, !rivalled(target);
    };
    let chosen = derived.own_code.iter().chain(&derived.least).next().map(|&(target,)| target);
    Choice { applicable, chosen, is_own_code: !derived.own_code.is_empty() }
}

/// DYN-CAST: whether an object of the run-time type has the target type. A raw target is a test of the class alone.
pub fn is_instance(env: Env<'_>, ty: Type, target: Type) -> bool {
    let (program, tables) = (env.program(), env.tables);
    let class = target.class().filter(|_| target.arguments().is_empty());
    let derived = datalog! {
        relation instance(Type);
        instance(ty) <-- if class.is_none() && env.is_subtype_unchecked(ty, target);
        instance(ty) <--
            if let Some(class) = class, for bound in env.upper_bounds(ty),
            if bound.class().is_some_and(|own| tables.inherits(own, class));

        // SUB-IMPL. A type argument that is lost meets any condition.
        instance(ty) <--
            if let Some(interface) = class.filter(|&class| program.class(class).heads.len() == 1),
            for id in env.implementations_for_call(interface, &[(0, ty)]),
            if let Some((matched, within)) = env.match_call(id, &[(0, ty)]),
            if program.implementation(id).conditions.substitute(&matched).join(within).iter().all(|condition| env.entails(*condition));
    };
    !derived.instance.is_empty()
}
