//! Findings as SARIF 2.1.0, within what GitHub's code scanning accepts.

use std::io;
use std::path::Path;

use itertools::Itertools;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use serde_json::{Value, json};

use super::json::write_pretty_json;
use super::lines::remarks;
use super::repository::Repository;
use crate::finding::{Code, Finding, Related};
use crate::manual;
use crate::sources::Place;

const SCHEMA: &str = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";
/// GitHub rejects a run that has more.
pub const MOST_SARIF_RESULTS: usize = 25_000;
const ESCAPED_IN_PATHS: &AsciiSet = &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_').remove(b'~');

pub fn write_sarif(out: &mut dyn io::Write, findings: &[Finding], repository: &Repository<'_>) -> io::Result<()> {
    let kept = findings.iter().sorted_by_key(|finding| finding.severity).take(MOST_SARIF_RESULTS).sorted();
    let mut invocation = json!({ "executionSuccessful": true });
    if findings.len() > MOST_SARIF_RESULTS {
        let text = format!("only the {MOST_SARIF_RESULTS} most severe of {} findings are listed", findings.len());
        invocation["toolExecutionNotifications"] = json!([{ "level": "warning", "message": { "text": text } }]);
    }
    let mut log = json!({
        "$schema": SCHEMA,
        "version": "2.1.0",
        "runs": [{
            "tool": { "driver": {
                "name": "gilog",
                "version": env!("CARGO_PKG_VERSION"),
                "semanticVersion": env!("CARGO_PKG_VERSION"),
                "rules": Code::ALL.iter().map(|&code| rule(code)).collect::<Value>(),
            } },
            "invocations": [invocation],
            "columnKind": "unicodeCodePoints",
        }],
    });
    // Assigned, since `json!` would copy them.
    log["runs"][0]["results"] = kept.map(|finding| result(finding, repository)).collect();
    write_pretty_json(out, &log)
}

fn rule(code: Code) -> Value {
    let section = manual::section(code);
    json!({
        "id": code.as_str(),
        "shortDescription": { "text": manual::summary(code) },
        "fullDescription": { "text": manual::description(code) },
        "help": { "text": section.lines().filter(|line| !line.starts_with("```")).join("\n"), "markdown": section },
        "defaultConfiguration": { "level": code.severity().as_str() },
    })
}

fn result(finding: &Finding, repository: &Repository<'_>) -> Value {
    let related = || (1..).zip(&finding.related);
    let label = |related: &Related| literal(if related.message.is_empty() { "related" } else { &related.message });
    // GitHub shows a related location only where the message links to it.
    let links = related().map(|(id, related)| {
        format!("[{}]({id})", label(related).replace('\\', r"\\").replace('[', r"\[").replace(']', r"\]"))
    });
    let remarks = remarks(finding).map(|remark| literal(&remark));
    let related_location = |(id, related): (u32, &Related)| {
        let physical = physical_location(related.place, repository);
        json!({ "id": id, "message": { "text": label(related) }, "physicalLocation": physical })
    };
    json!({
        "ruleId": finding.code.as_str(),
        "ruleIndex": finding.code as usize,
        "level": finding.severity.as_str(),
        "message": { "text": ([literal(&finding.message)].into_iter().chain(links).chain(remarks).join("\n")) },
        "locations": [{ "physicalLocation": physical_location(finding.place, repository) }],
        "relatedLocations": related().map(related_location).collect::<Value>(),
        "partialFingerprints": { "primaryLocationLineHash": repository.line_hash(finding.place) },
    })
}

fn physical_location(place: Place, repository: &Repository<'_>) -> Value {
    let path = repository.path(place.file);
    let uri = utf8_percent_encode(&path, ESCAPED_IN_PATHS).to_string();
    let artifact = match Path::new(&path).is_absolute() {
        true => json!({ "uri": format!("file:///{}", uri.trim_start_matches('/')) }),
        false => json!({ "uri": uri, "uriBaseId": "%SRCROOT%" }),
    };
    json!({ "artifactLocation": artifact, "region": repository.region(place) })
}

/// In a message `{0}` is a placeholder and `[a](b)` a link. Braces are escaped by doubling; a link can only be broken.
fn literal(text: &str) -> String {
    text.replace('{', "{{").replace('}', "}}").replace("](", "] (")
}
