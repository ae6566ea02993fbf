//! Handler audits: from the types and annotations that the user names to the classes that the rules take for handlers.

use itertools::Itertools;
use rayon::prelude::*;

use crate::program::{HandlerSet, Owner, Program};
use crate::rules::handlers;
use crate::solve::Tables;
use crate::syntax::{self, ast};
use crate::types::ClassId;
use crate::typing::{Report, Typist};
use crate::wording::{count, quoted_list, shortened};

#[derive(Clone, Default)]
pub struct HandlerSearch {
    /// Like `pkg.Handler<T, _>`. With none, there is no search.
    pub types: Vec<String>,
    /// If there are any, a handler has one of these.
    pub annotations: Vec<String>,
    /// Leaves out local and anonymous classes of the sources.
    pub skips_bodies: bool,
}

#[derive(Debug, thiserror::Error)]
#[error("in the handler type `{}`: {problem}", shortened(text))]
pub struct HandlerError {
    text: String,
    problem: String,
}

impl HandlerSearch {
    pub fn run<'a>(&self, tables: &'a Tables<'a>) -> Result<Vec<HandlerSet>, HandlerError> {
        let program = tables.program;
        let mut wanted = Vec::<(ClassId, Vec<usize>)>::new();
        for text in &self.types {
            let error = |problem| HandlerError { text: text.clone(), problem };
            let (class, positions) = resolve(program, text).map_err(error)?;
            match wanted.iter().find(|earlier| earlier.0 == class) {
                None => wanted.push((class, positions)),
                Some(earlier) if earlier.1 == positions => {}
                Some(_) => return Err(error("it is named twice, with `_` in different places".into())),
            }
        }
        if !self.skips_bodies {
            declare_local_classes(tables);
        }
        let is_candidate = |&class: &ClassId| program.place_of(class).is_some() && self.is_annotated(program, class);
        let classes: Vec<ClassId> = program.known_classes().into_par_iter().filter(is_candidate).collect();
        Ok(wanted.into_iter().map(|(class, positions)| handlers::among(tables, &classes, class, positions)).collect())
    }

    /// A name may lack its package.
    fn is_annotated(&self, program: &Program<'_>, class: ClassId) -> bool {
        let is_wanted = |own: &String| {
            let mut wanted = self.annotations.iter().map(|name| name.trim().trim_start_matches('@').replace('$', "."));
            wanted.any(|name| own.strip_suffix(&name).is_some_and(|before| before.is_empty() || before.ends_with('.')))
        };
        self.annotations.is_empty() || program.annotation_names(class).iter().any(is_wanted)
    }
}

/// The classes of a body come into being when it is typed. What is wrong with it is for the audit to say.
fn declare_local_classes<'a>(tables: &'a Tables<'a>) {
    let typist = Typist::new(tables);
    let owners = tables.classes().map(Owner::Class).chain(tables.implementations().map(Owner::Implementation));
    owners.collect_vec().into_par_iter().for_each(|owner| drop(typist.check(owner, &mut Report::default())));
}

/// The class, and the positions of its parameters that select a handler.
fn resolve(program: &Program<'_>, text: &str) -> Result<(ClassId, Vec<usize>), String> {
    let written = syntax::parse_type(text, program.arena()).map_err(|error| error.message)?;
    let ast::TypeRefKind::Named(segments) = written.kind else { return Err("expected a class or interface".into()) };
    let bare = segments.iter().map(|segment| ast::Segment { arguments: None, ..*segment }).collect_vec();
    let named = program.resolve_query(|scope| program.resolve_name(scope, &bare)).map_err(|finding| {
        let advice = finding.help.unwrap_or_else(|| "write it with its package, and pass its jar with `-cp`".into());
        format!("{}; {advice}", finding.message)
    })?;
    let class = named.class().ok_or("it has errors; see `gilog check`")?;
    let (own, name) = (program.class(class), program.show_class(class));
    let arity = own.own_parameters().len();
    let is_selector = |argument: &ast::TypeRef<'_>| match argument.kind {
        ast::TypeRefKind::Inferred => Ok(false),
        ast::TypeRefKind::Named([ast::Segment { arguments: None, .. }]) => Ok(true),
        _ => Err("write a name like `T` for an argument that selects a handler, and `_` for any other".to_owned()),
    };
    let selects: Vec<bool> = match segments.last().and_then(|segment| segment.arguments) {
        _ if arity == 0 => return Err(format!("`{name}` has no type parameter that could say what is handled")),
        None => vec![true; arity],
        Some(arguments) if arguments.len() == arity => arguments.iter().map(is_selector).try_collect()?,
        Some(arguments) => {
            return Err(format!("`{name}` takes {}, not {}", count(arity, "type argument"), arguments.len()));
        }
    };
    let positions =
        selects.into_iter().positions(|selects| selects).map(|at| own.inherited_parameters + at).collect_vec();
    if positions.is_empty() { Err("at least one argument must not be `_`".into()) } else { Ok((class, positions)) }
}

/// What may have hidden handlers from the search, a line each.
pub fn caveats(tables: &Tables<'_>) -> Vec<String> {
    let program = tables.program;
    let mut lines = Vec::new();
    for (_, set) in &program.handlers.sets {
        for name in set.skipped.iter().map(|&class| program.show_in_full(class)).sorted() {
            tracing::info!("skipped the handler {}", crate::report::printable(&name));
        }
        if set.handlers.is_empty() && set.skipped.is_empty() {
            lines.push(format!("no class of the PATHs is a handler of type `{}`", program.qualified_name(set.class)));
        }
    }
    let classes = program.audited_compiled_classes().filter(|_| !program.handlers.sets.is_empty());
    let missing = classes.flat_map(|class| tables.missing_above(class)).unique();
    let missing = quoted_list(missing.map(|class| program.qualified_name(class)).sorted());
    if !missing.is_empty() {
        lines.push(format!(
            "handlers and conflicts may be missed, since the class path lacks these supertypes: {missing}"
        ));
    }
    lines
}
