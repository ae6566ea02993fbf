//! The answer to `gilog dispatch` for a handler type: which handler is the most specific for some run-time types.

use super::dispatch::{Candidate, Dispatch, others_by_specificity, why_not};
use super::{Location, QuestionError};
use crate::name::Name;
use crate::program::Program;
use crate::rules::dispatch::{self, Target};
use crate::syntax::{self, ast};
use crate::types::{ClassId, Constraints, Types};
use crate::wording::count;
use crate::workspace::Workspace;

/// `None` unless the call is `Handler(A, B)` or `Handler.method(A, B)` for a handler type.
pub(super) fn dispatch(workspace: &Workspace<'_>, text: &str) -> Option<Result<Dispatch, QuestionError>> {
    let program = workspace.program;
    if program.handlers.sets.is_empty() {
        return None;
    }
    let (path, arguments) = match syntax::parse_handler_call(text, program.arena()) {
        Ok(call) => call,
        Err(_) if syntax::parse_call_query(text, program.arena()).is_ok() => return None,
        Err(error) => return Some(Err(QuestionError::unparsed(text, &error))),
    };
    let interface_at = |path: &[ast::Segment<'_>]| {
        let named = program.resolve_query(|scope| program.resolve_name(scope, path)).ok()?;
        program.handler_interface(named.class()?)
    };
    let ast::TypeRefKind::Named(path) = path.kind else { return None };
    let (interface, method) = interface_at(path).map(|interface| (interface, None)).or_else(|| {
        let (method, path) = path.split_last().filter(|(_, path)| !path.is_empty())?;
        Some((interface_at(path)?, Some(method.ident.name)))
    })?;
    let given = program.resolve_query(|scope| arguments.iter().map(|ty| program.resolve_type(scope, ty)).collect());
    let given = given.map_err(|finding| QuestionError::unresolved(text, &finding));
    let selectors = |given| selectors(workspace, interface, method, given).map_err(|it| QuestionError::new(text, it));
    Some(given.and_then(selectors).map(|types| choose(workspace, text, interface, types)))
}

/// Reads `given` as the types that select a handler, or as all the arguments of the method.
fn selectors(
    workspace: &Workspace<'_>,
    interface: ClassId,
    method: Option<Name>,
    given: Types,
) -> Result<Types, String> {
    let program = workspace.program;
    let (name, arity) = (program.show_class(interface), program.class(interface).heads.len());
    let set = program.handler_set(interface).ok_or_else(|| format!("`{name}` is no handler type"))?;
    let named = |class| method.into_iter().flat_map(move |method| program.members(class).methods_named(method));
    if let Some(method) = method
        && workspace.tables.lineage(set.class).classes().flat_map(named).next().is_none()
    {
        return Err(format!("`{name}` has no method `{method}`"));
    }
    let variables = program.class(set.class).parameters;
    let in_full = named(set.class).filter(|method| method.parameters.len() == given.len()).find_map(|method| {
        let argument = |&at: &usize| Some(given[method.parameters.iter().position(|&ty| ty == variables[at])?]);
        set.positions.iter().map(argument).collect::<Option<Types>>()
    });
    let types = Some(given).filter(|given| given.len() == arity).or(in_full);
    let types = types.ok_or_else(|| format!("a `{name}` is chosen by {}", count(arity, "type")))?;
    match types.map(|ty| program.handled_type(ty)) {
        types if types.any(|ty| ty.class().is_none()) => Err("a run-time type is a class, interface or array".into()),
        types => Ok(types),
    }
}

fn choose(workspace: &Workspace<'_>, text: &str, interface: ClassId, types: Types) -> Dispatch {
    let program = workspace.program;
    let arguments: Vec<_> = types.into_iter().enumerate().collect();
    let choice = dispatch::choose(workspace.tables.env(Constraints::EMPTY), interface, None, &arguments);
    let describe = |target: Target, reason: String| {
        let Target::Implementation(id, _) = target else { return None };
        let (own, handler) = (program.implementation(id), program.handler_name(id));
        Some(Candidate {
            implementation: program.show_target(own.conclusion()),
            location: Some(Location::of(workspace.sources, own.place)),
            reason: format!("the handler {}: {reason}", handler.as_deref()?),
            handler,
        })
    };
    let others = others_by_specificity(workspace, &choice);
    let (problem, help) = choice.chosen.is_none().then(|| no_choice(program, interface, types, others.len())).unzip();
    let why_chosen = if others.is_empty() { "the only one that applies" } else { "the most specific that applies" };
    Dispatch {
        call: text.to_owned(),
        chosen: choice.chosen.and_then(|target| describe(target, why_chosen.to_owned())),
        problem,
        others: others.into_iter().filter_map(|target| describe(target, why_not(program, &choice, target))).collect(),
        help,
    }
}

/// The problem and the help.
fn no_choice(program: &Program<'_>, interface: ClassId, types: Types, applicable: usize) -> (String, String) {
    let (name, types) = (program.show_class(interface), program.show_tuple(types));
    match applicable {
        0 => (format!("no handler of type `{name}` applies to {types}"), format!("add a `{name}` for {types}")),
        _ => (
            format!("the choice of a `{name}` is ambiguous for {types}"),
            "`gilog check` names the handlers that conflict".to_owned(),
        ),
    }
}
