//! Type patterns, and the members that loops see. The figures are those of Weirich and Huang's paper on TDJ.
//!
//! The variables of a pattern have consecutive levels, above those of all types that it is matched against.

use crate::datalog::datalog;

use super::{calls, overriding};
use crate::facts::Signature;
use crate::name::Name;
use crate::program::MethodRef;
use crate::solve::{Env, Tables};
use crate::syntax::ast::Modifiers;
use crate::types::{Bindings, ClassId, Constraint, Constraints, Kind, Type, Types};

/// What the variables of a pattern stand for so far. Each is itself until it is bound.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Partial {
    pub variables: Types,
    pub values: Types,
}

impl Partial {
    pub fn unbound(variables: Types) -> Partial {
        Partial { variables, values: variables }
    }

    fn apply(self, ty: Type) -> Type {
        let value = |part: Type| self.variables.iter().position(|&own| own == part).map(|index| self.values[index]);
        ty.rewrite(Type::has_variables, value)
    }

    fn is_open(self, pattern: Type) -> bool {
        self.variables.any(|variable| pattern.mentions(variable))
    }

    /// Figure 5's `equals`. A variable never stands for a wildcard, or for what one hides.
    fn equals(self, ty: Type, pattern: Type) -> Option<Partial> {
        let first = self.variables.first().and_then(|variable| variable.level()).unwrap_or(0);
        let mut bindings = Bindings::from_level(first, self.variables.len());
        bindings.match_type(self.apply(pattern), ty).then_some(())?;
        let is_lost = |variable: Type| ty.has_errors() && self.apply(pattern).mentions(variable);
        let value = |(before, now): (Type, Type)| if now.is_error() && !is_lost(before) { before } else { now };
        let values: Types = self.values.into_iter().zip(bindings.matched()).map(value).collect();
        (!values.any(|value| value.is_wildcard() || value.has_captures() || !value.is_reference()))
            .then_some(Partial { values, ..self })
    }
}

/// Figure 5's `matches`, by full subtyping. `given` is what the rest of the pattern has bound.
pub fn matches(env: Env<'_>, ty: Type, pattern: Type, given: Partial) -> Option<Partial> {
    let program = env.program();
    let derived = datalog! {
        // The type must lie below the pattern, then the rest of the types below the rest of the patterns.
        relation below(Type, Type, Types, Partial);
        below(ty, given.apply(pattern), Types::EMPTY, given);

        // The list holds pairs of a type argument and its pattern.
        relation arguments(Types, Partial);

        arguments(rest, so_far) <-- below(_, pattern, rest, so_far), if !so_far.is_open(*pattern);

        arguments(rest, bound) <--
            below(ty, pattern, rest, so_far), if pattern.is_variable() || ty.is_error(),
            if let Some(bound) = so_far.equals(*ty, *pattern);

        below(element, wanted, rest, so_far) <--
            below(ty, pattern, rest, so_far), if let Kind::Array(wanted) = pattern.kind(),
            for bound in env.upper_bounds(*ty), if let Kind::Array(element) = bound.kind();

        // The pattern's class is inherited, or else implemented retroactively. What a raw type has lost fits all.
        arguments(pairs.join(*rest), so_far) <--
            below(ty, pattern, rest, so_far), if so_far.is_open(*pattern), if let Some(class) = pattern.class(),
            if let Some(view) = env.supertypes_at(*ty, class).next().or_else(|| {
                let implemented = program.class(class).is_interface().then(|| calls::constraint_for(env, class, &[(0, *ty)], None));
                implemented.flatten().map(|constraint| constraint.bound)
            }),
            let found = view.arguments().into_iter().chain(std::iter::repeat_with(Type::error)),
            let pairs = found.zip(pattern.arguments()).flat_map(<[Type; 2]>::from).collect::<Types>();

        // Type arguments are invariant,
        arguments(Types::new(rest), bound) <--
            arguments(pairs, so_far), if let [argument, pattern, rest @ ..] = &pairs[..], if !pattern.is_wildcard(),
            if let Some(bound) = if so_far.is_open(*pattern) { so_far.equals(*argument, *pattern) } else { Some(*so_far) };

        // but for a wildcard, whose bound is matched against the argument's.
        below(limit, bound, Types::new(rest), so_far) <--
            arguments(pairs, so_far), if let [argument, pattern, rest @ ..] = &pairs[..], if pattern.is_wildcard(),
            let bound = so_far.apply(pattern.parts().first().copied().unwrap_or(*argument)),
            for limit in argument.lower_bound().into_iter().chain(env.upper_bounds(*argument)), if !limit.has_captures() || !limit.is_abstract();

        // R-MATCH: the solver has the last word.
        relation matched(Partial);
        matched(bound) <-- arguments(pairs, bound), if pairs.is_empty(), if env.is_subtype_unchecked(ty, bound.apply(pattern));
    };
    derived.matched.first().map(|&(bound,)| bound)
}

/// Figure 11: parameters and bounds are equal, and the result matches. The type parameters of both have the same
/// levels, and no variable of the pattern may come to mention one.
pub fn matches_method<'a>(
    env: Env<'a>,
    method: Signature<'a>,
    pattern: Signature<'a>,
    variables: Types,
) -> Option<Partial> {
    let method = method.with_names_of(pattern.type_parameters);
    let demands: Constraints = method.conditions.into_iter().filter(|&own| is_on_parameters(method, own)).collect();
    let parts = |own: Signature<'a>, conditions: Constraints| {
        let bounds = own.type_parameters.into_iter().flat_map(|parameter| {
            let written: Types =
                conditions.iter().filter(|it| it.subjects.contains(&parameter)).map(|it| it.bound).collect();
            Types::one(parameter).join(if written.is_empty() { Types::one(env.program().object()) } else { written })
        });
        own.parameters.join(bounds.collect())
    };
    let (found, wanted) = (parts(method, demands), parts(pattern, pattern.conditions));
    let derived = datalog! {
        relation equal_before(usize, Partial);
        equal_before(0, Partial::unbound(variables)) <-- if method.parameters.len() == pattern.parameters.len() && found.len() == wanted.len();
        equal_before(index + 1, bound) <--
            equal_before(index, so_far), if *index < found.len(), if let Some(bound) = so_far.equals(found[*index], wanted[*index]);

        relation with_result(Partial);
        with_result(so_far) <-- equal_before(found.len(), so_far), if method.result.kind() == Kind::Void && pattern.result == method.result;
        with_result(bound) <--
            equal_before(found.len(), so_far), if method.result.is_reference() && pattern.result.is_reference(),
            if let Some(bound) = matches(env.with(demands), method.result, pattern.result, *so_far);

        relation matched(Partial);
        matched(bound) <--
            with_result(bound), if !method.type_parameters.any(|own| bound.values.any(|value| value.mentions(own))),
            let promised = env.with(pattern.conditions.into_iter().map(|own| own.map(|ty| bound.apply(ty))).collect()),
            if demands.into_iter().all(|demand| promised.entails(demand));
    };
    derived.matched.first().map(|&(bound,)| bound)
}

fn is_on_parameters(method: Signature<'_>, condition: Constraint) -> bool {
    condition.types().any(|ty| method.type_parameters.any(|own| ty.mentions(own)))
}

/// A class and those above it, each after all that it inherits from.
fn from_the_top(tables: &Tables<'_>, class: ClassId) -> Vec<ClassId> {
    let (mut ordered, mut seen, mut pending) = (Vec::new(), crate::memo::Set::default(), vec![(class, false)]);
    while let Some((next, is_ready)) = pending.pop() {
        if is_ready {
            ordered.push(next);
        } else if seen.insert(next) {
            let parents = tables.program.header(next).supertypes.into_iter().rev().filter_map(Type::class);
            pending.extend([(next, true)].into_iter().chain(parents.map(|parent| (parent, false))));
        }
    }
    ordered
}

/// What the library keeps to its own packages is as good as private.
fn is_exposed(tables: &Tables<'_>, owner: ClassId, modifiers: Modifiers) -> bool {
    !modifiers.intersects(Modifiers::PRIVATE | Modifiers::STATIC)
        && (tables.program.class(owner).place().is_some()
            || modifiers.intersects(Modifiers::PUBLIC | Modifiers::PROTECTED))
}

/// `fields(N)` of Figure 6, each as its class and its index there.
pub fn fields(tables: &Tables<'_>, class: ClassId) -> Vec<(ClassId, usize)> {
    datalog! {
        relation visible(ClassId, usize);
        visible(owner, index) <--
            for owner in from_the_top(tables, class), for (index, field) in tables.program.members(owner).fields.iter().enumerate(),
            if is_exposed(tables, owner, field.modifiers);
    }
    .visible
}

/// The methods of Figure 11, as members of a class type without wildcards. Their own type parameters have the
/// levels from `first_level` on.
pub fn methods<'a>(env: Env<'a>, ty: Type, first_level: usize) -> Vec<Signature<'a>> {
    let (program, tables) = (env.program(), env.tables);
    let (Some(class), Some(object)) = (ty.class(), program.object().class()) else { return Vec::new() };
    let as_member = |method: MethodRef<'a>| match tables.supertype_at(ty, method.class()?)? {
        owner if program.is_raw(owner) => Some(program.descriptor(method)),
        owner => Some(Signature::instance(
            method,
            owner.arguments().join(Types::one(ty)),
            method.type_parameters.renumbered(first_level),
        )),
    };
    let derived = datalog! {
        struct Rules<'a>;

        // An override stands where the method is first declared.
        relation member(MethodRef<'a>);
        member(overriding::method_for(tables, class, method)) <--
            for owner in from_the_top(tables, class), for method in program.members(owner).all_methods(),
            if is_exposed(tables, owner, method.modifiers) && !method.is_constructor(),
            if !program.members(object).methods_named(method.name).any(|own| own.parameters == method.parameters),
            if !program.is_interface(ty) || !(tables.takes_implementing_type(method) || tables.returns_implementing_type(method));

        // Abstract methods of unrelated interfaces may be one method of the type. The first stands for all.
        relation abstract_member(Name, Types, MethodRef<'a>, usize);
        abstract_member(method.name, program.erased_signature(seen, &[]).parameters, method, rank) <--
            for (rank, owner) in from_the_top(tables, class).into_iter().enumerate(), for method in program.members(owner).all_methods(),
            if method.is_abstract(), member(method), if let Some(seen) = as_member(method);

        relation repeated(MethodRef<'a>);
        repeated(later) <-- abstract_member(name, erased, _, first), abstract_member(name, erased, later, rank), if first < rank;

        relation callable(Signature<'a>);
        callable(seen) <--
            member(method), !repeated(method), if let Some(seen) = as_member(*method),
            if seen.throws.into_iter().all(|thrown| program.unchecked_exceptions().any(|unchecked| env.is_subtype(thrown, unchecked))),
            if seen.conditions.into_iter().all(|condition| is_on_parameters(seen, condition) || env.entails(condition));
    };
    derived.callable.into_iter().map(|(seen,)| seen).collect()
}
