//! `check --fix`: adds the implementations that findings ask for. It writes no file.
//!
//! Nothing here knows whether a repair is right. The edited program is audited in memory, round after round: a header
//! goes in first, the rules name the methods and further implementations that it needs, and one that they fault is
//! taken back.

mod draft;
mod round;
mod skeleton;
mod spelling;

use std::collections::BTreeMap;

use crate::finding::Finding;
use crate::memo::Map;
use crate::policy::Policy;
use crate::report::Progress;
use crate::sources::{Edit, FileId, Sources};
use crate::workspace::{Inputs, LoadError, Teardown, Workspace, with_sources};
use draft::Draft;
use round::Round;
pub use spelling::Spelling;

/// Each is an audit. Some findings show one gap at a time, and then a round adds one implementation.
const MOST_ROUNDS: usize = 200;

pub struct Repaired {
    /// As they are on disk.
    pub sources: Sources,
    pub edits: BTreeMap<FileId, Vec<Edit>>,
    /// What the edits do, a line for each repair.
    pub done: Vec<String>,
    /// A line for each finding that has a repair and did not get it.
    pub declined: Vec<String>,
}

/// Repairs the findings that `policy` lets through. `audit` gives all findings.
pub fn repair<E: From<LoadError>>(
    inputs: &Inputs,
    policy: &Policy,
    progress: &Progress,
    audit: impl Fn(&Workspace<'_>) -> Result<Vec<Finding>, E>,
) -> Result<Repaired, E> {
    let (original, _) = inputs.read()?;
    let (mut draft, mut faulted) = (Draft::default(), Map::default());
    let mut number = 0;
    loop {
        number += 1;
        let (edits, extents) = draft.edits(&original);
        let class_path = inputs.class_path_for(&original).map_err(LoadError::from)?;
        let settled = with_sources(original.edited(&edits), class_path, progress, Teardown::Free, |workspace| {
            let (draft, faulted, extents) = (&mut draft, &mut faulted, &extents);
            let round = Round { workspace, original: &original, draft, faulted, extents, number };
            audit(workspace).map(|findings| round.play(findings, policy))
        })??;
        if let Some(declined) = settled {
            return Ok(Repaired { done: describe(&draft, &original), sources: original, edits, declined });
        }
    }
}

fn describe(draft: &Draft, original: &Sources) -> Vec<String> {
    let added = draft.skeletons.iter().map(|it| format!("{}: added `{}`", original[it.file].display_path(), it.header));
    let position = |body: &draft::Body| crate::report::position(body.method, original);
    added.chain(draft.bodies.iter().map(|body| format!("{}: gave the method a body", position(body)))).collect()
}
