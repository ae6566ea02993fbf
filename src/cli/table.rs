//! `gilog table`.

use itertools::Itertools;
use rayon::prelude::*;

use super::arguments::{Table, TableFormat};
use super::check::{is_clean, warn_of_hidden_handlers};
use super::settings::configured_policy;
use super::{Console, Error, console};
use crate::audit;
use crate::finding::{Finding, Severity};
use crate::name::Name;
use crate::report::{self, Gaps, InterfaceTable};
use crate::syntax::ast;
use crate::types::ClassId;
use crate::wording::count;
use crate::workspace::{Teardown, Workspace, with_workspace};

pub fn run(table: &Table, console: &Console) -> Result<bool, Error> {
    let config = table.program.config()?;
    let policy = configured_policy(&config)?;
    with_workspace(&table.program.inputs_over(&config)?, &console.progress, Teardown::Skip, |workspace| {
        let interfaces = interfaces(workspace, table.interface.as_deref())?;
        let findings = audit::audit(workspace, audit::Options::default(), &console.progress).findings;
        let findings = policy.judge(findings, workspace.sources, false).findings;
        print(workspace, &interfaces, table.format, console)?;
        warn_of_errors(&findings);
        warn_of_hidden_handlers(workspace);
        workspace.require_all_decided()?;
        Ok(is_clean(&findings))
    })?
}

pub fn print(
    workspace: &Workspace<'_>,
    interfaces: &[ClassId],
    format: TableFormat,
    console: &Console,
) -> Result<(), Error> {
    let tables: Vec<_> = interfaces.par_iter().map(|&interface| InterfaceTable::new(workspace, interface)).collect();
    let gaps = matches!(format, TableFormat::Dot).then(|| Gaps::new(workspace, interfaces));
    workspace.require_readable_classes()?;
    Ok(console.print(|out| match (&gaps, format) {
        (Some(gaps), _) => report::write_tables_dot(out, &tables, gaps),
        (None, TableFormat::Json) => report::write_tables_json(out, &tables),
        (None, _) => report::write_tables_text(out, &tables),
    })?)
}

/// The one that is named, else all that are of interest.
pub fn interfaces(workspace: &Workspace<'_>, name: Option<&str>) -> Result<Vec<ClassId>, Error> {
    match name {
        Some(name) => Ok(vec![interface_named(workspace, name)?]),
        None => Ok(interfaces_of_interest(workspace)),
    }
}

pub fn warn_of_errors(findings: &[Finding]) {
    let errors = findings.iter().filter(|finding| finding.severity == Severity::Error).count();
    if errors > 0 {
        console::warn(format_args!("warning: the program has {}; `gilog check` shows them", count(errors, "error")));
    }
}

/// Those that the sources declare, then those of libraries that they implement.
fn interfaces_of_interest(workspace: &Workspace<'_>) -> Vec<ClassId> {
    let program = workspace.program;
    let declared = program.source_classes().filter(|&class| program.class(class).kind == ast::ClassKind::Interface);
    // In a handler audit they are plain Java's, and would bury the handlers.
    let declared = declared.filter(|_| program.handlers.sets.is_empty());
    declared.chain(workspace.tables.families().iter().map(|family| family.interface)).unique().collect()
}

fn interface_named(workspace: &Workspace<'_>, text: &str) -> Result<ClassId, Error> {
    class_named(workspace, text)?
        .map(|class| workspace.program.handler_interface(class).unwrap_or(class))
        .filter(|&class| workspace.program.class(class).is_interface())
        .ok_or_else(|| Error::Other(format!("`{text}` is not an interface")))
}

pub fn class_named(workspace: &Workspace<'_>, text: &str) -> Result<Option<ClassId>, Error> {
    let program = workspace.program;
    let segment =
        |name| ast::Segment { ident: ast::Ident { name: Name::new(name), span: Default::default() }, arguments: None };
    let segments: Vec<_> = text.split('.').map(segment).collect();
    let named = program.resolve_query(|scope| program.resolve_name(scope, &segments));
    Ok(named.map_err(|finding| crate::explain::QuestionError::unresolved(text, &finding))?.class())
}
