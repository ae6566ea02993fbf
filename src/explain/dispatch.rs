//! The answer to `gilog dispatch`: which implementation a call runs, and why the others lose.

use itertools::Itertools;
use serde::Serialize;

use super::{Location, QuestionError};
use crate::facts::is_implementable;
use crate::program::{MethodRef, Program};
use crate::rules::definitions;
use crate::rules::dispatch::{self, Choice, Target};
use crate::syntax::{self, ast};
use crate::types::{ClassId, Constraint, Constraints, Type, Types};
use crate::wording::{count, nearest};
use crate::workspace::Workspace;

#[derive(Clone, Debug, Serialize)]
pub struct Dispatch {
    pub call: String,
    pub chosen: Option<Candidate>,
    /// Why there is no choice.
    pub problem: Option<String>,
    /// The others that apply, the most specific first.
    pub others: Vec<Candidate>,
    pub help: Option<String>,
}

#[derive(Clone, Debug, Serialize)]
pub struct Candidate {
    /// As declared: `EQ [List<X>]`.
    pub implementation: String,
    /// The class, in a handler audit.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub handler: Option<String>,
    pub location: Option<Location>,
    pub reason: String,
}

/// A method, and the head and type of each of its dispatch arguments.
struct Call<'a> {
    interface: ClassId,
    method: MethodRef<'a>,
    arguments: Vec<(usize, Type)>,
}

pub fn dispatch(workspace: &Workspace<'_>, text: &str) -> Result<Dispatch, QuestionError> {
    let (program, tables, text) = (workspace.program, workspace.tables, text.trim());
    if let Some(answer) = super::handlers::dispatch(workspace, text) {
        return answer;
    }
    let call = resolve_call(workspace, text)?;
    let choice = dispatch::choose(tables.env(Constraints::EMPTY), call.interface, Some(call.method), &call.arguments);
    let describe = |target: Target, reason: String| {
        let (implementation, place) = match target {
            Target::Implementation(id, _) => {
                (program.implementation(id).conclusion(), Some(program.implementation(id).place))
            }
            Target::Class(ty) => {
                let own = ty.class().map_or(ty, |class| program.own_type(class));
                let interface = tables.supertype_at(own, call.interface).unwrap_or(Type::plain(call.interface));
                (
                    Constraint::implements(Types::one(own), interface),
                    ty.class().and_then(|class| program.class(class).place()),
                )
            }
        };
        let location = place.map(|place| Location::of(workspace.sources, place));
        Candidate { implementation: program.show_target(implementation), handler: None, location, reason }
    };
    let others = others_by_specificity(workspace, &choice);
    let given: Types = call.arguments.iter().map(|argument| argument.1).collect();
    let (problem, help) = match choice.chosen {
        Some(_) => (None, None),
        None if others.is_empty() => (
            Some(format!(
                "no implementation of `{}` applies to {}",
                program.show_class(call.interface),
                program.show_tuple(given)
            )),
            missing(workspace, &call),
        ),
        None => (
            Some(format!("`{}` is ambiguous for {}", call.method.name, program.show_tuple(given))),
            Some(
                "add an implementation below all of these; `gilog check` asks for one at each type that needs it"
                    .to_owned(),
            ),
        ),
    };
    Ok(Dispatch {
        call: text.to_owned(),
        chosen: choice.chosen.map(|target| describe(target, why_chosen(workspace, &call, &choice, target))),
        problem,
        others: others.into_iter().map(|target| describe(target, why_not(program, &choice, target))).collect(),
        help,
    })
}

/// Those that apply and are not chosen.
pub(super) fn others_by_specificity(workspace: &Workspace<'_>, choice: &Choice) -> Vec<Target> {
    let depth = |target: Target| {
        heads(workspace.program, target)
            .into_iter()
            .map(|head| workspace.tables.supertypes(head).count())
            .sum::<usize>()
    };
    let others = choice.applicable.iter().copied().filter(|&target| Some(target) != choice.chosen);
    others.sorted_by_key(|&target| std::cmp::Reverse(depth(target))).collect()
}

fn heads(program: &Program<'_>, target: Target) -> Types {
    match target {
        Target::Implementation(id, _) => program.implementation(id).heads,
        Target::Class(ty) => Types::one(ty),
    }
}

fn why_chosen<'a>(workspace: &Workspace<'a>, call: &Call<'a>, choice: &Choice, target: Target) -> String {
    let program = workspace.program;
    let Target::Implementation(id, arguments) = target else {
        return "the class implements the interface itself".to_owned();
    };
    let own = program.implementation(id);
    let mut reason =
        if choice.applicable.len() > 1 { "the most specific that applies" } else { "the only one that applies" }
            .to_owned();
    let known = own.parameters.into_iter().zip(arguments).filter(|(_, ty)| !ty.has_errors());
    let with = known.map(|(variable, ty)| format!("{} = {}", program.show(variable), program.show(ty))).join(", ");
    if !with.is_empty() {
        reason += &format!(", with {with}");
    }
    if !own.conditions.is_empty() {
        reason += "; dispatch does not test its conditions";
    }
    let defines = definitions::derive(workspace.tables, &[id]).defines;
    if defines.iter().any(|&(definer, method, code)| (definer, method) == (id, call.method) && code.is_abstract()) {
        reason += &format!("; `{}` is abstract there", call.method.name);
    }
    reason
}

pub(super) fn why_not(program: &Program<'_>, choice: &Choice, target: Target) -> String {
    let Some(chosen) = choice.chosen else { return "applies, and is not below all the others".to_owned() };
    let pairs = heads(program, chosen)
        .into_iter()
        .zip(heads(program, target))
        .filter(|(lower, upper)| lower.class() != upper.class());
    let steps = pairs
        .map(|(lower, upper)| format!("{} extends {}", program.show(lower.raw()), program.show(upper.raw())))
        .join(", and ");
    match target {
        Target::Implementation(..) if choice.is_own_code || steps.is_empty() => {
            "the class's own code comes first".to_owned()
        }
        Target::Class(_) if heads(program, chosen).any(|head| program.is_interface(head)) => {
            "the class does not lie below the chosen implementing type".to_owned()
        }
        _ => format!("less specific: {steps}"),
    }
}

/// What would make an implementation apply.
fn missing<'a>(workspace: &Workspace<'a>, call: &Call<'a>) -> Option<String> {
    let program = workspace.program;
    let env = workspace.tables.env(Constraints::EMPTY);
    if let [(first, a), (second, b)] = call.arguments[..] {
        let swapped = dispatch::choose(env, call.interface, Some(call.method), &[(first, b), (second, a)]);
        if swapped.chosen.is_some() {
            return Some("with the two types swapped, one would".to_owned());
        } else if first == second && a != b {
            let common = workspace.tables.supertypes(a).find(|&above| env.is_or_inherits(b, above))?;
            return Some(format!(
                "one implementation must cover both, and they first meet at `{}`",
                program.show(common)
            ));
        }
    }
    let at = |position| {
        call.arguments
            .iter()
            .filter(|argument| argument.0 == position)
            .map(|argument| argument.1)
            .all_equal_value()
            .ok()
    };
    let heads: Option<Types> = (0..program.class(call.interface).heads.len()).map(at).collect();
    let heads = heads.filter(|heads| {
        heads.iter().all(|head| head.class().is_some()) && program.class(call.interface).parameters.is_empty()
    })?;
    let overlaps = workspace.tables.would_overlap(call.interface, heads);
    (!overlaps).then(|| {
        format!("add `{}`", program.show_definition_for(Constraint::implements(heads, Type::plain(call.interface))))
    })
}

fn resolve_call<'a>(workspace: &Workspace<'a>, text: &str) -> Result<Call<'a>, QuestionError> {
    let (program, tables) = (workspace.program, workspace.tables);
    let parse = if program.is_calculus() { syntax::parse_calculus_call_query } else { syntax::parse_call_query };
    let query = parse(text, program.arena()).map_err(|error| QuestionError::unparsed(text, &error))?;
    let resolved = program.resolve_query(|scope| {
        let interface = match query.target.interface.kind {
            ast::TypeRefKind::Named(segments) => program.resolve_name(scope, segments),
            _ => Type::error(),
        };
        let given = query.target.heads.iter().chain(query.arguments);
        (interface, given.map(|ty| program.resolve_type(scope, ty)).collect::<Types>())
    });
    let (named, given) = resolved.map_err(|finding| QuestionError::unresolved(text, &finding))?;
    let Some(named) = named.class().filter(|_| program.is_interface(named)) else {
        return Err(QuestionError::new(text, format!("`{}` is not an interface", program.show(named))));
    };
    let declared = || {
        tables
            .lineage(named)
            .classes()
            .filter(|&class| program.class(class).is_interface())
            .flat_map(|class| program.members(class).all_methods())
    };
    let namesakes: Vec<_> =
        declared().filter(|method| method.name == query.method.name && is_implementable(*method)).collect();
    let Some(&first) = namesakes.first() else {
        let near = nearest(query.method.name.as_str(), declared().map(|method| method.name.as_str()));
        let help = near.map_or(String::new(), |near| format!("; did you mean `{near}`?"));
        return Err(QuestionError::new(
            text,
            format!("`{}` has no method `{}`{help}", program.show_class(named), query.method.name),
        ));
    };
    let calls = namesakes.iter().filter_map(|&method| fit(workspace, method, given));
    calls.min_by_key(|(misfits, _)| *misfits).map(|(_, call)| call).ok_or_else(|| {
        let (leading, what) = if first.is_static() {
            (program.dispatch_arguments(first).len(), "implementing types")
        } else {
            (1, "receiver")
        };
        let wanted = count(leading + first.parameters.len(), "type");
        QuestionError::new(
            text,
            format!("`{}` needs {wanted}: the {what}, then the arguments", program.show_member(&first)),
        )
    })
}

/// Reads `given` as all the types of a call, or as the dispatch types alone. Also counts the other arguments
/// that do not fit, to tell overloads apart.
fn fit<'a>(workspace: &Workspace<'a>, method: MethodRef<'a>, given: Types) -> Option<(usize, Call<'a>)> {
    let (program, interface) = (workspace.program, method.class()?);
    let (positions, heads) = (program.dispatch_arguments(method), program.class(interface).heads);
    let leading = if method.is_static() { heads.len() } else { 1 };
    if given.len() != leading + method.parameters.len() {
        let arguments = positions.iter().copied().zip(given).collect();
        return (given.len() == positions.len()).then_some((usize::MAX, Call { interface, method, arguments }));
    }
    let parameters = || method.parameters.into_iter().zip(given.into_iter().skip(leading));
    let dispatched = parameters().filter(|(declared, _)| heads.contains(declared)).map(|(_, ty)| ty);
    let arguments = positions.into_iter().zip(given.into_iter().take(leading).chain(dispatched)).collect();
    let env = workspace.tables.env(Constraints::EMPTY);
    let misfits =
        parameters().filter(|&(declared, ty)| !env.is_subtype(ty, program.erasure(declared, &method.env))).count();
    Some((misfits, Call { interface, method, arguments }))
}
