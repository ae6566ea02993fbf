//! Findings for people: source excerpts in the manner of rustc, and one line of summary.

use std::io;

use annotate_snippets::{Group, Level, Origin, Renderer};

use super::excerpt::excerpts;
use super::printable::{printable, printable_lines};
use super::{Summary, count};
use crate::finding::{Finding, Severity};
use crate::sources::Sources;

pub fn write_text(
    out: &mut dyn io::Write,
    findings: &[Finding],
    summary: &Summary,
    sources: &Sources,
    colour: bool,
) -> io::Result<()> {
    write_findings_text(out, findings, sources, colour)?;
    write_summary_text(out, findings, summary)
}

pub fn write_summary_text(out: &mut dyn io::Write, findings: &[Finding], summary: &Summary) -> io::Result<()> {
    write!(
        out,
        "{}, {} in {} ({}",
        counted(count(findings, Severity::Error), "error"),
        counted(count(findings, Severity::Warning), "warning"),
        counted(summary.files, "file"),
        counted(summary.types, "type"),
    )?;
    if summary.handlers != Some(summary.implementations) {
        write!(out, ", {}", counted(summary.implementations - summary.handlers.unwrap_or(0), "implementation"))?;
    }
    if let Some((handlers, skipped)) = summary.handlers.zip(summary.handlers_skipped) {
        write!(out, ", {}, {skipped} skipped", counted(handlers, "handler"))?;
    }
    write!(out, ")")?;
    let hidden = [(summary.allowed, "allowed"), (summary.baselined, "in the baseline"), (summary.stale, "stale")];
    hidden.iter().filter(|(number, _)| *number > 0).try_for_each(|(number, what)| write!(out, "; {number} {what}"))?;
    if summary.repairable > 0 {
        write!(out, "; `--fix` may repair {}", summary.repairable)?;
    }
    writeln!(out)?;
    if let Some(ty) = &summary.main_type {
        return writeln!(out, "type of the main expression: {}", printable(ty));
    }
    let unchecked = match summary.bodies_not_checked {
        0 => String::new(),
        some => format!("; {some} of {} bodies not checked", summary.bodies),
    };
    writeln!(out, "library: {}{unchecked}", printable(&summary.library))
}

/// Each finding is followed by an empty line.
pub fn write_findings_text(
    out: &mut dyn io::Write,
    findings: &[Finding],
    sources: &Sources,
    colour: bool,
) -> io::Result<()> {
    let renderer = if colour { Renderer::styled() } else { Renderer::plain() };
    findings.iter().try_for_each(|finding| writeln!(out, "{}\n", renderer.render(&groups(finding, sources))))
}

fn groups<'a>(finding: &'a Finding, sources: &'a Sources) -> Vec<Group<'a>> {
    let level = match finding.severity {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
        Severity::Note => Level::NOTE,
    };
    let mut groups = Vec::new();
    let mut group =
        Group::with_title(level.clone().primary_title(printable(&finding.message)).id(finding.code.as_str()));
    for excerpt in excerpts(finding, sources) {
        let path = printable(&excerpt.file.display_path()).into_owned();
        if excerpt.is_window {
            // The renderer would count the column from the window's edge, so the position stands apart.
            let (line, column) = excerpt.line_and_column();
            groups.push(group.element(Origin::path(path).line(line as usize).char_column(column as usize)));
            group = Group::with_level(level.clone()).element(excerpt.snippet());
        } else {
            group = group.element(excerpt.snippet().path(path));
        }
    }
    let notes = finding.criterion.into_iter().chain(finding.notes.iter().map(String::as_str));
    groups.push(
        group
            .elements(notes.map(|note| Level::NOTE.message(printable_lines(note))))
            .elements(finding.help.iter().map(|help| Level::HELP.message(printable_lines(help)))),
    );
    groups
}

fn counted(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}
