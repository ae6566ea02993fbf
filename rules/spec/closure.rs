//! Figure 17: the finite set of types that the rules of Figure 4 range over, and the implementations at those types.
//!
//! Whatever CoreGI lacks is turned away here, so the rules meet only variables, classes and interfaces.

use itertools::Itertools;

use super::{Declarations, OutOfScope};
use crate::memo::{Map, Set};
use crate::program::{ImplId, Program};
use crate::types::{Bindings, ClassId, Constraint, Constraints, Kind, Relation, Type, Types};

/// SUB-TRANS takes time cubic in the number of types.
const MOST_TYPES: usize = 500;
const MOST_INSTANCES: usize = 20_000;

pub struct Closure {
    pub assumptions: Constraints,
    pub types: Vec<Type>,
    /// Each substitution that takes an implementation's heads to types of the closure.
    pub instances: Vec<(ImplId, Types)>,
}

impl Closure {
    pub fn new(
        declarations: Declarations<'_>,
        assumptions: Constraints,
        goals: &[Constraint],
    ) -> Result<Closure, OutOfScope> {
        let program = declarations.0;
        let is_in_paper =
            |c: &Constraint| c.is_implements() || (c.relation == Relation::Extends && c.subject().is_variable());
        let odd_goal = goals.iter().find(|goal| !matches!(goal.relation, Relation::Implements | Relation::Extends));
        if let Some(&odd) = odd_goal.or(assumptions.iter().find(|assumption| !is_in_paper(assumption))) {
            return Err(OutOfScope(format!("CoreGI has no constraint like `{}`", program.show_constraint(odd))));
        }
        let seeds = goals.iter().chain(&*assumptions).flat_map(|constraint| constraint.types());
        let types = close(declarations, seeds.chain([program.object()]).collect())?;
        let instances = instances(program, &types)?;
        Ok(Closure { assumptions, types, instances })
    }
}

fn close(declarations: Declarations<'_>, mut pending: Vec<Type>) -> Result<Vec<Type>, OutOfScope> {
    let program = declarations.0;
    let (mut types, mut seen) = (Vec::new(), Set::default());
    while let Some(ty) = pending.pop() {
        if !seen.insert(ty) {
            continue;
        }
        require_core_type(program, ty)?;
        // CLOSURE-ELEM
        types.push(ty);
        if types.len() > MOST_TYPES {
            return Err(OutOfScope(format!("the closure of the goal's types has more than {MOST_TYPES} members")));
        }
        // CLOSURE-DECOMP-CLASS, CLOSURE-DECOMP-IFACE
        pending.extend(ty.arguments());
        // CLOSURE-UP. The bounds of variables are among the seeds. An interface with several heads has no supertypes,
        // but its superinterfaces bound the variables that are assumed to implement it.
        if let Some(header) = ty.class().map(|class| program.header(class)) {
            let parents = header.supertypes.into_iter().chain(header.superinterfaces.iter().map(|parent| parent.bound));
            pending.extend(parents.map(|parent| parent.substitute(&ty.arguments())));
        }
    }
    Ok(types)
}

/// Looks at the outermost constructor only.
fn require_core_type(program: &Program<'_>, ty: Type) -> Result<(), OutOfScope> {
    let lacking = match ty.kind() {
        Kind::Variable { .. } => return Ok(()),
        Kind::Class(..) if program.is_raw(ty) => "raw types",
        Kind::Class(class, _) => return require_sound_class(program, class),
        Kind::Error => return Err(OutOfScope("a type that the goal depends on is unresolved".into())),
        Kind::Array(_) => "arrays",
        Kind::Primitive(_) | Kind::Void => "primitive types",
        Kind::Wildcard(_) | Kind::Capture { .. } => "wildcards",
        _ => "such types",
    };
    Err(OutOfScope(format!("CoreGI has no {lacking}, and the goal depends on `{}`", program.show(ty))))
}

fn require_sound_class(program: &Program<'_>, class: ClassId) -> Result<(), OutOfScope> {
    let (header, heads) = (program.header(class), program.class(class).heads);
    // WF-IFACE-2
    let is_proper = |parent: &Constraint| {
        parent.is_implements()
            && parent.subjects.iter().all(|subject| heads.contains(subject))
            && parent.subjects.iter().all_unique()
            && !heads.any(|head| parent.bound.mentions(head))
    };
    match !header.is_damaged && header.superinterfaces.iter().all(is_proper) {
        true => Ok(()),
        false => Err(OutOfScope(format!("the declaration of `{}` is broken", program.show_class(class)))),
    }
}

/// Abstract implementations take no part.
fn instances(program: &Program<'_>, types: &[Type]) -> Result<Vec<(ImplId, Types)>, OutOfScope> {
    let mut by_class = Map::<ClassId, Vec<Type>>::default();
    for (class, ty) in types.iter().filter_map(|&ty| Some((ty.class()?, ty))) {
        by_class.entry(class).or_default().push(ty);
    }
    let like = |head: Type| head.class().and_then(|class| by_class.get(&class)).map_or(&[][..], Vec::as_slice);
    let (mut instances, mut tried) = (Vec::new(), 0);
    for id in program.implementation_ids() {
        let own = program.implementation(id);
        if own.is_abstract() || own.heads.any(|head| like(head).is_empty()) {
            continue;
        }
        require_core_implementation(program, id)?;
        for tuple in own.heads.into_iter().map(like).multi_cartesian_product() {
            tried += 1;
            if tried > MOST_INSTANCES {
                return Err(OutOfScope(format!("implementations have more than {MOST_INSTANCES} instances to try")));
            }
            let mut bindings = Bindings::new(own.parameters.len());
            if own.heads.into_iter().zip(tuple).all(|(head, &ty)| bindings.match_type(head, ty)) {
                instances.push((id, bindings.matched()));
            }
        }
    }
    Ok(instances)
}

fn require_core_implementation(program: &Program<'_>, id: ImplId) -> Result<(), OutOfScope> {
    let own = program.implementation(id);
    let constraints = own.conditions.into_iter().chain([own.conclusion()]);
    constraints
        .flat_map(Constraint::types)
        .flat_map(Type::subterms)
        .try_for_each(|ty| require_core_type(program, ty))?;
    // WF-IMPL-2 and -3 are what keeps the premises of ENT-IMPL inside the closure.
    let is_determined = own.parameters.into_iter().all(|parameter| own.heads.any(|head| head.mentions(parameter)));
    let are_on_variables = own.conditions.iter().all(|condition| condition.subjects.into_iter().all(Type::is_variable));
    match is_determined && are_on_variables {
        true => Ok(()),
        false => Err(OutOfScope(format!("`{}` is not well-formed", program.show_implementation(id)))),
    }
}
