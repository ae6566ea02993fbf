//! Findings and proofs as text, JSON and other formats. Decides nothing.

mod answer;
mod diff;
mod dispatch;
mod excerpt;
mod gitlab;
mod graphviz;
mod json;
mod lines;
mod printable;
mod progress;
mod repository;
mod sarif;
mod specificity;
mod table;
#[cfg(test)]
mod tests;
mod text;

use crate::finding::{Finding, Severity};
pub use answer::{write_answer_dot, write_answer_html, write_answer_json, write_answer_text};
pub use diff::write_diff;
pub use dispatch::{write_dispatch_json, write_dispatch_text};
pub use gitlab::write_gitlab;
pub use json::{write_json, write_pretty_json};
pub use lines::{position, write_github, write_short};
pub use printable::printable;
pub use progress::Progress;
pub use repository::Repository;
pub use sarif::{MOST_SARIF_RESULTS, write_sarif};
pub use specificity::{Gaps, write_tables_dot};
pub use table::{InterfaceTable, write_tables_json, write_tables_text};
pub use text::{write_findings_text, write_summary_text, write_text};

/// How much was checked, and against what.
#[derive(Clone, Debug, Default, serde::Serialize)]
pub struct Summary {
    pub files: usize,
    pub types: usize,
    pub implementations: usize,
    /// In a handler audit, the implementations that are handlers.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub handlers: Option<usize>,
    /// And the handlers that do not say what they are for.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub handlers_skipped: Option<usize>,
    pub bodies: usize,
    pub bodies_not_checked: usize,
    /// Where the JDK's types came from.
    pub library: String,
    /// Findings that a level or a comment hid.
    pub allowed: usize,
    /// Findings that the baseline hid.
    pub baselined: usize,
    /// Findings of the baseline that no longer occur.
    pub stale: usize,
    /// The minimal type of CoreGI's main expression.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub main_type: Option<String>,
    /// Findings that `--fix` would try to repair.
    pub repairable: usize,
}

fn count(findings: &[Finding], severity: Severity) -> usize {
    findings.iter().filter(|finding| finding.severity == severity).count()
}
