//! Least upper bounds, greatest lower bounds (JLS 4.10.4, 5.1.10) and upward projection (4.10.5).

use itertools::Itertools;

use crate::solve::Env;
use crate::types::{BoundKind, ClassId, Kind, Type, Types};

fn wildcard(env: Env<'_>, kind: BoundKind, bound: Type) -> Type {
    let says_nothing = kind == BoundKind::Extends && bound == env.program().object();
    Type::new(Kind::Wildcard((!says_nothing).then_some((kind, bound))))
}

fn intersection(env: Env<'_>, mut parts: Vec<Type>) -> Type {
    parts.sort_by_key(|&part| env.program().is_interface(part));
    match parts[..] {
        [] => env.program().object(),
        [only] => only,
        _ => Type::new(Kind::Intersection(Types::new(&parts))),
    }
}

pub fn least_upper_bound(env: Env<'_>, types: &[Type]) -> Type {
    // The exact bound can be infinite. Below this depth it is cut off with `?`.
    const DEEPEST: usize = 2;
    upper_bound_within(env, types, DEEPEST)
}

fn upper_bound_within(env: Env<'_>, types: &[Type], depth: usize) -> Type {
    if let [only] = types {
        return *only;
    }
    let types: Vec<Type> = types.iter().copied().filter(|ty| ty.kind() != Kind::Null).unique().collect();
    let Some(&first) = types.first() else { return Type::new(Kind::Null) };
    if types.iter().any(|ty| ty.has_errors()) {
        return Type::error();
    }
    let is_above_all = |&above: &Type| types.iter().all(|&ty| env.is_subtype(ty, above));
    let variables = env.upper_bounds(first).into_iter().filter(|bound| bound.class().is_none());
    if let Some(greatest) = types.iter().copied().chain(variables).find(is_above_all) {
        return greatest;
    }
    let element =
        |ty: &Type| if let Kind::Array(element) = ty.kind() { element.is_reference().then_some(element) } else { None };
    if let Some(elements) = types.iter().map(element).collect::<Option<Vec<_>>>() {
        // Elements that are related only by an implementation do not relate their arrays (section 3.2).
        let joined = Type::new(Kind::Array(upper_bound_within(env, &elements, depth)));
        return if is_above_all(&joined) { joined } else { Type::new(Kind::Array(env.program().object())) };
    }
    let tables = env.tables;
    let classes_above = |ty: Type| {
        env.upper_bounds(ty).into_iter().filter_map(Type::class).flat_map(|class| tables.lineage(class).classes())
    };
    let is_common = |&class: &ClassId| types[1..].iter().all(|&ty| env.supertypes_at(ty, class).next().is_some());
    let common: Vec<ClassId> = classes_above(first).unique().filter(is_common).collect();
    let minimal = common
        .iter()
        .copied()
        .filter(|&class| common.iter().all(|&other| other == class || !tables.inherits(other, class)));
    let instance = |class: ClassId| {
        let uncaptured =
            |ty: Type| env.upper_bounds(ty).into_iter().find_map(|bound| tables.supertype_at(bound, class));
        let instances: Vec<Type> = types.iter().filter_map(|&ty| uncaptured(ty)).collect();
        if instances.iter().any(|ty| ty.arguments().is_empty()) {
            return Type::plain(class);
        }
        let at = |position: usize| {
            containing_argument(env, instances.iter().map(|ty| ty.arguments()[position]).unique().collect(), depth)
        };
        Type::class_type(class, (0..instances[0].arguments().len()).map(at).collect())
    };
    intersection(env, minimal.map(instance).collect())
}

/// The least type argument that contains all of these.
fn containing_argument(env: Env<'_>, arguments: Vec<Type>, depth: usize) -> Type {
    let bounds = |wanted: BoundKind| {
        let bound = |argument: &Type| match argument.kind() {
            Kind::Wildcard(bound) => bound.filter(|bound| bound.0 == wanted).map(|bound| bound.1),
            _ => Some(*argument),
        };
        arguments.iter().map(bound).collect::<Option<Vec<_>>>()
    };
    let unbounded = Type::new(Kind::Wildcard(None));
    match (&arguments[..], bounds(BoundKind::Extends)) {
        (&[only], _) => only,
        _ if depth == 0 => unbounded,
        (_, Some(uppers)) => wildcard(env, BoundKind::Extends, upper_bound_within(env, &uppers, depth - 1)),
        _ => bounds(BoundKind::Super)
            .and_then(|lowers| greatest_lower_bound(env, &lowers))
            .map_or(unbounded, |lower| wildcard(env, BoundKind::Super, lower)),
    }
}

/// `None` if no type can lie below them all.
pub fn greatest_lower_bound(env: Env<'_>, types: &[Type]) -> Option<Type> {
    let mut least = Vec::<Type>::new();
    for ty in types.iter().flat_map(|ty| ty.conjuncts()) {
        if ty.has_errors() {
            return Some(Type::error());
        } else if !least.iter().any(|&kept| env.is_subtype(kept, ty)) {
            least.retain(|&kept| !env.is_subtype(ty, kept));
            least.push(ty);
        }
    }
    let classes: Vec<Type> = least.iter().copied().filter(|&ty| !env.program().is_interface(ty)).collect();
    if classes.len() < 2 {
        return Some(intersection(env, least));
    }
    // A capture of `? super T` is met from below by `T`.
    if classes.iter().any(|ty| ty.lower_bound().is_some()) {
        return greatest_lower_bound(env, &least.iter().map(|ty| ty.lower_bound().unwrap_or(*ty)).collect::<Vec<_>>());
    }
    // Classes that differ only in their wildcards do have common subtypes.
    let is_below_all = |&lower: &Type| classes.iter().all(|&upper| env.is_subtype(lower, upper.raw()));
    let lowest = classes
        .iter()
        .copied()
        .find(is_below_all)
        .filter(|_| classes.iter().any(|ty| ty.has_wildcards() || env.program().is_raw(*ty)))?;
    least.retain(|&ty| ty == lowest || env.program().is_interface(ty));
    Some(intersection(env, least))
}

/// A supertype that mentions no capture: the type that `var` gives.
pub fn without_captures(env: Env<'_>, ty: Type) -> Type {
    project(env, ty, &mut Vec::new())
}

fn project(env: Env<'_>, ty: Type, open: &mut Vec<Type>) -> Type {
    const DEEPEST: usize = 8;
    match ty.kind() {
        _ if !ty.has_captures() => ty,
        _ if open.contains(&ty) || open.len() > DEEPEST => env.program().object(),
        Kind::Capture { .. } => {
            open.push(ty);
            let direct = env
                .assumed_about(ty)
                .filter(|(constraint, assumption)| constraint == assumption && *constraint.subjects == [ty]);
            let bounds: Vec<Type> = direct.map(|(constraint, _)| project(env, constraint.bound, open)).collect();
            open.pop();
            greatest_lower_bound(env, &bounds).unwrap_or(env.program().object())
        }
        Kind::Class(class, arguments) => {
            let projected = arguments.map(|argument| match argument.kind() {
                _ if !argument.has_captures() => argument,
                Kind::Wildcard(Some((BoundKind::Extends, bound))) => {
                    wildcard(env, BoundKind::Extends, project(env, bound, open))
                }
                Kind::Wildcard(_) => Type::new(Kind::Wildcard(None)),
                _ => match argument.lower_bound().filter(|lower| !lower.has_captures()) {
                    Some(lower) => wildcard(env, BoundKind::Super, lower),
                    None => wildcard(env, BoundKind::Extends, project(env, argument, open)),
                },
            });
            Type::class_type(class, projected)
        }
        _ => ty.with_parts(ty.parts().map(|part| project(env, part, open))),
    }
}
