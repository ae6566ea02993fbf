//! Findings for programs: one JSON object. Fields may be added; none changes without a new `version`.

use std::io;

use serde::Serialize;

use super::printable::is_unprintable;
use super::{Summary, count};
use crate::finding::{Finding, Severity};
use crate::sources::{Place, Sources};

const VERSION: u32 = 1;

#[derive(Serialize)]
struct Report<'a> {
    version: u32,
    findings: Vec<JsonFinding<'a>>,
    summary: JsonSummary<'a>,
}

#[derive(Serialize)]
struct JsonFinding<'a> {
    code: &'static str,
    criterion: Option<&'static str>,
    severity: &'static str,
    message: &'a str,
    #[serde(flatten)]
    start: Position,
    /// With `end_column`, the position just past the last character.
    end_line: u32,
    end_column: u32,
    related: Vec<JsonRelated<'a>>,
    notes: &'a [String],
    help: Option<&'a str>,
}

#[derive(Serialize)]
struct JsonRelated<'a> {
    #[serde(flatten)]
    start: Position,
    message: &'a str,
}

#[derive(Serialize)]
struct Position {
    file: String,
    line: u32,
    column: u32,
}

#[derive(Serialize)]
struct JsonSummary<'a> {
    #[serde(flatten)]
    checked: &'a Summary,
    errors: usize,
    warnings: usize,
}

pub fn write_json(
    out: &mut dyn io::Write,
    findings: &[Finding],
    summary: &Summary,
    sources: &Sources,
) -> io::Result<()> {
    let report = Report {
        version: VERSION,
        findings: findings.iter().map(|finding| json_finding(finding, sources)).collect(),
        summary: JsonSummary {
            checked: summary,
            errors: count(findings, Severity::Error),
            warnings: count(findings, Severity::Warning),
        },
    };
    write_pretty_json(out, &report)
}

fn json_finding<'a>(finding: &'a Finding, sources: &Sources) -> JsonFinding<'a> {
    let (end_line, end_column) = sources[finding.place.file].line_and_column(finding.place.span.end);
    let related =
        finding.related.iter().map(|it| JsonRelated { start: start_of(it.place, sources), message: &it.message });
    JsonFinding {
        code: finding.code.as_str(),
        criterion: finding.criterion,
        severity: finding.severity.as_str(),
        message: &finding.message,
        start: start_of(finding.place, sources),
        end_line,
        end_column,
        related: related.collect(),
        notes: &finding.notes,
        help: finding.help.as_deref(),
    }
}

fn start_of(place: Place, sources: &Sources) -> Position {
    let file = &sources[place.file];
    let (line, column) = file.line_and_column(place.span.start);
    Position { file: file.display_path(), line, column }
}

/// serde_json escapes only the controls below U+0020. The rest occur only inside strings, where `\u` is valid.
pub fn write_pretty_json(out: &mut dyn io::Write, value: &impl Serialize) -> io::Result<()> {
    let json = serde_json::to_string_pretty(value)?;
    let mut written = 0;
    for (at, character) in json.char_indices().filter(|&(_, it)| it > ' ' && is_unprintable(it)) {
        write!(out, "{}\\u{:04x}", &json[written..at], character as u32)?;
        written = at + character.len_utf8();
    }
    writeln!(out, "{}", &json[written..])
}
