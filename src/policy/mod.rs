//! Which findings a team wants to see, and which of them fail a check: comments, levels, dependencies, a baseline.
//!
//! It never adds to what is known of a program, and what runs a program must not ask it.

mod baseline;
mod comments;
mod levels;

pub use baseline::{Baseline, BaselineError, Entry};
pub use levels::{Level, Levels, Subject};

use crate::finding::{Finding, Severity};
use crate::sources::Sources;

#[derive(Default)]
pub struct Policy {
    pub levels: Levels,
    /// Findings wholly inside dependencies keep their severity.
    pub deny_dependencies: bool,
    pub baseline: Option<Baseline>,
}

#[derive(Default)]
pub struct Judged {
    /// In the order they are shown in.
    pub findings: Vec<Finding>,
    /// How many findings a comment or a level hid.
    pub allowed: usize,
    /// How many the baseline hid.
    pub baselined: usize,
    /// What the baseline has and the program no longer does.
    pub stale: Vec<Entry>,
}

impl Policy {
    /// Without bodies, a finding that is absent may only have been left out.
    pub fn judge(&self, mut findings: Vec<Finding>, sources: &Sources, with_bodies: bool) -> Judged {
        let mut allowed = comments::obey(&mut findings, sources, with_bodies);
        let before_levels = findings.len();
        findings.retain_mut(|finding| self.levels.apply(finding));
        allowed += before_levels - findings.len();
        if !self.deny_dependencies {
            findings.iter_mut().for_each(|finding| spare_dependencies(finding, sources));
        }
        let judged = Judged { findings, allowed, ..Judged::default() };
        match &self.baseline {
            Some(baseline) => baseline.subtract_from(judged, sources, with_bodies),
            None => judged,
        }
    }
}

/// What lies in a dependency is `SourceFile::is_dependency`'s to say, whether that file is a source or a jar's class.
fn spare_dependencies(finding: &mut Finding, sources: &Sources) {
    if finding.severity == Severity::Error && finding.places().all(|place| sources[place.file].is_dependency) {
        finding.severity = Severity::Warning;
        finding.notes.push("this lies wholly inside dependencies; `--deny-dependencies` makes it an error".into());
    }
}
