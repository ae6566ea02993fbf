//! Findings as a GitLab Code Quality report.

use std::io;

use serde_json::json;

use super::json::write_pretty_json;
use super::repository::Repository;
use crate::finding::{Finding, Severity};
use crate::memo::Map;

pub fn write_gitlab(out: &mut dyn io::Write, findings: &[Finding], repository: &Repository<'_>) -> io::Result<()> {
    // GitLab shows one finding for each fingerprint.
    let mut occurrences = Map::<String, usize>::default();
    let issue = |finding: &Finding| {
        let path = repository.path(finding.place.file);
        let mark = format!("{path}:{}:{}", finding.code.as_str(), repository.line_hash(finding.place));
        let occurrence = *occurrences.entry(mark.clone()).and_modify(|count| *count += 1).or_insert(1);
        json!({
            "check_name": finding.code.as_str(),
            "description": finding.message,
            "fingerprint": format!("{mark}:{occurrence}"),
            "severity": match finding.severity {
                Severity::Error => "major",
                Severity::Warning => "minor",
                Severity::Note => "info",
            },
            "location": { "path": path, "lines": { "begin": repository.region(finding.place).start_line } },
        })
    };
    write_pretty_json(out, &findings.iter().map(issue).collect::<Vec<_>>())
}
