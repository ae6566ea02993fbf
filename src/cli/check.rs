//! `gilog check`.

use super::arguments::{Check, TextOrJson};
use super::{Console, Error};
use crate::audit;
use crate::finding::{Finding, Severity};
use crate::report::{self, Summary};
use crate::workspace::{LoadError, Teardown, Workspace, timed, with_workspace};

pub fn run(check: &Check, console: &Console) -> Result<bool, Error> {
    with_workspace(&check.program.inputs(), &console.progress, Teardown::Skip, |workspace| {
        let options = audit::Options { all_jdk_types: check.all_jdk_types, with_bodies: !check.decls_only };
        let audit::Audit { findings, bodies_not_checked } = audit::audit(workspace, options, &console.progress);
        require_readable_classes(workspace)?;
        let summary = Summary {
            files: workspace.sources.files().len(),
            types: workspace.program.source_classes().len(),
            implementations: workspace.program.implementations.len(),
            bodies: workspace.bodies,
            bodies_not_checked,
            library: workspace.library.clone(),
        };
        timed("report", || {
            console.print(|out| match check.format {
                TextOrJson::Text => report::write_text(out, &findings, &summary, workspace.sources, console.colour),
                TextOrJson::Json => report::write_json(out, &findings, &summary, workspace.sources),
            })
        })?;
        require_all_decided(workspace)?;
        Ok(is_clean(&findings))
    })?
}

pub fn is_clean(findings: &[Finding]) -> bool {
    findings.iter().all(|finding| finding.severity != Severity::Error)
}

/// Class files are read late. If one was damaged, or a hierarchy was cut short, what was derived must not be shown.
pub fn require_readable_classes(workspace: &Workspace<'_>) -> Result<(), Error> {
    workspace.program.failure().map_or(Ok(()), |failure| Err(LoadError::from(failure)))?;
    workspace.tables.exceeded_limit().map_or(Ok(()), |message| Err(Error::Other(message)))
}

pub fn require_all_decided(workspace: &Workspace<'_>) -> Result<(), Error> {
    let goals = workspace.tables.undecided().into_iter().map(|goal| workspace.program.show_constraint(goal));
    goals.min().map_or(Ok(()), |goal| {
        let goal = crate::wording::shortened(&goal);
        Err(Error::Other(format!("gave up on `{goal}`: it leads to ever larger or ever more goals")))
    })
}
