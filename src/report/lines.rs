//! Findings a line each: for editors and `grep`, and as annotations of a GitHub workflow.

use std::io;

use itertools::Itertools;

use super::printable::printable;
use super::repository::Repository;
use crate::finding::{Finding, Severity};
use crate::sources::{Place, Sources};

pub fn write_short(out: &mut dyn io::Write, findings: &[Finding], sources: &Sources) -> io::Result<()> {
    findings.iter().try_for_each(|finding| {
        let Finding { severity, code, message, .. } = finding;
        let position = position(finding.place, sources);
        let line = format!("{position}: {}[{}]: {message}", severity.as_str(), code.as_str());
        writeln!(out, "{}", printable(&line))
    })
}

/// `src/A.java:7:1`
pub fn position(place: Place, sources: &Sources) -> String {
    position_in(&sources[place.file].display_path(), place, sources)
}

fn position_in(path: &str, place: Place, sources: &Sources) -> String {
    let (line, column) = sources[place.file].line_and_column(place.span.start);
    format!("{path}:{line}:{column}")
}

pub fn write_github(out: &mut dyn io::Write, findings: &[Finding], repository: &Repository<'_>) -> io::Result<()> {
    for finding in findings {
        let command = if finding.severity == Severity::Note { "notice" } else { finding.severity.as_str() };
        let region = repository.region(finding.place);
        let file = escaped(&repository.path(finding.place.file)).replace(':', "%3A").replace(',', "%2C");
        write!(out, "::{command} file={file},line={},endLine={}", region.start_line, region.end_line)?;
        // GitHub takes columns only on one line.
        if region.start_line == region.end_line {
            write!(out, ",col={},endColumn={}", region.start_column, region.end_column)?;
        }
        // The log shows the message alone, so that names the place again.
        let at = |place: Place, message: &str| {
            format!("{}: {message}", position_in(&repository.path(place.file), place, repository.sources))
        };
        let related = finding.related.iter().map(|related| at(related.place, &related.message));
        let message =
            [at(finding.place, &finding.message)].into_iter().chain(related).chain(remarks(finding)).join("\n");
        writeln!(out, ",title=gilog ({})::{}", finding.code.as_str(), escaped(&message))?;
    }
    Ok(())
}

/// The notes and the help, for formats that have only a message to put them in.
pub(super) fn remarks(finding: &Finding) -> impl Iterator<Item = String> {
    let notes = finding.notes.iter().map(|note| format!("note: {note}"));
    notes.chain(finding.help.iter().map(|help| format!("help: {help}")))
}

fn escaped(text: &str) -> String {
    printable(&text.replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A")).into_owned()
}
