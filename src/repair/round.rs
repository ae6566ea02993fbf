//! From the findings on a draft to the next draft.

use itertools::Itertools;

use super::draft::{Body, Draft, Extents, Skeleton};
use super::{MOST_ROUNDS, skeleton};
use crate::finding::{Code, Finding, Repair, Severity, Wanted};
use crate::memo::{Map, Set};
use crate::policy::Policy;
use crate::report::position;
use crate::sources::{FileId, Place, Sources};
use crate::types::{Constraint, Type};
use crate::workspace::Workspace;

pub struct Round<'r, 'a> {
    /// The program with the draft applied.
    pub workspace: &'r Workspace<'a>,
    pub original: &'r Sources,
    pub draft: &'r mut Draft,
    /// The headers that were tried and taken back, each with the reason.
    pub faulted: &'r mut Map<String, String>,
    pub extents: &'r Extents,
    pub number: usize,
}

/// What the findings of one round ask for.
#[derive(Default)]
struct Proposals {
    /// With the erasure of the target, for which there can be only one, and the headers left to try.
    skeletons: Vec<(Constraint, FileId, Vec<String>)>,
    bodies: Vec<Body>,
}

impl Round<'_, '_> {
    /// If the draft stays as it is, gives a line for each finding that is left without its repair.
    pub fn play(mut self, findings: Vec<Finding>, policy: &Policy) -> Option<Vec<String>> {
        let sources = self.workspace.sources;
        let unparsed = findings.iter().filter(|it| it.code == Code::Syntax).map(|it| it.place.file).collect();
        // No policy excuses an error that a repair brings.
        let (caused, others): (Vec<_>, Vec<_>) = findings.into_iter().partition(|it| self.culprit(it).is_some());
        let (mut proposals, mut faults, mut declined) = (Proposals::default(), Vec::new(), Vec::new());
        let repairable = others.into_iter().filter(|finding| finding.is_repairable(sources)).collect();
        for finding in caused.iter().chain(&policy.judge(repairable, sources, false).findings) {
            let culprit = self.culprit(finding);
            let is_unfilled = culprit.is_some_and(|index| self.draft.skeletons[index].members.is_none());
            let refusal = match &finding.repairs[..] {
                [] if is_unfilled && finding.code == Code::MissingMethod => continue,
                [] => Some(format!("it would get `{}`: {}", finding.code.as_str(), finding.message)),
                _ if self.number > MOST_ROUNDS => {
                    declined.push(self.declined(finding, "there is more to add than one run does; run it again"));
                    continue;
                }
                // Every repair is proposed, whatever became of the one before.
                repairs => {
                    repairs.iter().filter_map(|&it| self.propose(finding, it, &unparsed, &mut proposals).err()).last()
                }
            };
            match (refusal, culprit) {
                (Some(reason), Some(index)) => faults.push((index, reason)),
                (Some(reason), None) if !finding.repairs.is_empty() => declined.push(self.declined(finding, &reason)),
                _ => {}
            }
        }
        let is_filling = self.fill(&mut faults);
        let is_settled =
            !is_filling && faults.is_empty() && proposals.skeletons.is_empty() && proposals.bodies.is_empty();
        if faults.is_empty() {
            self.adopt(proposals)
        } else {
            self.withdraw(faults)
        }
        is_settled.then_some(declined)
    }

    /// The newest skeleton that an error stands in, or is paired with.
    fn culprit(&self, finding: &Finding) -> Option<usize> {
        let places = finding.places().take(2).filter(|_| finding.severity == Severity::Error);
        places.filter_map(|place| self.extents.skeleton_at(place)).max()
    }

    fn declined(&self, finding: &Finding, reason: &str) -> String {
        format!(
            "{}: `{}` is not repaired: {reason}",
            position(finding.place, self.workspace.sources),
            finding.code.as_str()
        )
    }

    fn propose(
        &self,
        finding: &Finding,
        repair: Repair,
        unparsed: &Set<FileId>,
        proposals: &mut Proposals,
    ) -> Result<(), String> {
        let places = match repair {
            Repair::Implement(_) => finding.places().collect_vec(),
            Repair::GiveBody(method) => vec![method],
        };
        let editable = places.iter().map(|place| place.file).unique().filter(|&file| self.original[file].is_editable());
        let (damaged, files): (Vec<_>, Vec<_>) = editable.partition(|file| unparsed.contains(file));
        if files.is_empty() {
            return Err(
                if damaged.is_empty() { "it lies in a dependency" } else { "its file has syntax errors" }.into()
            );
        }
        match repair {
            Repair::Implement(wanted) => proposals.skeletons.push(self.skeleton(wanted, &files)?),
            Repair::GiveBody(method) => proposals.bodies.push(self.body(method)?),
        }
        Ok(())
    }

    /// In the first of `files` that can name its types.
    fn skeleton(&self, wanted: Wanted, files: &[FileId]) -> Result<(Constraint, FileId, Vec<String>), String> {
        let Workspace { program, tables, .. } = self.workspace;
        let mut written = files.iter().map(|&file| (file, skeleton::headers(tables, file, wanted)));
        let (file, headers) = written.find(|(_, headers)| !headers.is_empty()).ok_or_else(|| {
            format!("the types of `{}` cannot be named there", program.show_definition_for(wanted.target))
        })?;
        let (faulted, untried): (Vec<_>, Vec<_>) = headers.into_iter().partition(|it| self.faulted.contains_key(it));
        match untried.is_empty() {
            true => Err(format!("`{}` cannot be added: {}", faulted[0], self.faulted[&faulted[0]])),
            false => Ok((wanted.target.map(Type::raw), file, untried)),
        }
    }

    fn body(&self, method: Place) -> Result<Body, String> {
        let method = self.draft.original_place(method);
        let is_new = self.draft.bodies.iter().all(|body| body.method != method);
        let edits = skeleton::body_edits(self.workspace.program, self.original, method).filter(|_| is_new);
        Ok(Body { method, edits: edits.ok_or("the method is written in an unusual way")?, round: self.number })
    }

    /// Gives the new skeletons their methods, and says whether there were any.
    fn fill(&mut self, faults: &mut Vec<(usize, String)>) -> bool {
        let Workspace { program, tables, .. } = self.workspace;
        let index_of = |id| Some((id, self.extents.skeleton_at(program.implementation(id).place)?));
        let added = program.implementation_ids().filter_map(index_of);
        let unfilled = added.filter(|&(_, index)| self.draft.skeletons[index].members.is_none()).collect_vec();
        let methods = skeleton::methods_to_define(tables, &unfilled.iter().map(|&(id, _)| id).collect_vec());
        let mut indents = Map::default();
        for &(id, index) in &unfilled {
            let own = &mut self.draft.skeletons[index];
            let indent =
                indents.entry(own.file).or_insert_with(|| skeleton::indentation(&self.original[own.file].text));
            own.members = skeleton::members(program, id, &methods[&id], indent);
            if own.members.is_none() {
                faults.push((index, "the types of its methods cannot be named there".to_owned()));
            }
        }
        !unfilled.is_empty()
    }

    fn adopt(&mut self, Proposals { skeletons, bodies }: Proposals) {
        let mut seen = Map::default();
        for (target, file, mut headers) in skeletons {
            let first = *seen.entry(target).or_insert(self.draft.skeletons.len());
            match self.draft.skeletons.get_mut(first) {
                // Two findings ask for it under different conditions, and the last header has the fewest.
                Some(own) if own.file == file && own.header != headers[0] => {
                    own.header = headers.remove(headers.len() - 1)
                }
                Some(_) => {}
                None => self.draft.skeletons.push(Skeleton {
                    file,
                    header: headers.remove(0),
                    members: None,
                    round: self.number,
                }),
            }
        }
        self.draft.bodies.extend(bodies.into_iter().unique_by(|body| body.method));
    }

    fn withdraw(&mut self, faults: Vec<(usize, String)>) {
        let indices = faults.iter().map(|&(index, _)| index).collect();
        for (index, reason) in faults {
            self.faulted.entry(self.draft.skeletons[index].header.clone()).or_insert(reason);
        }
        self.draft.withdraw(&indices);
    }
}
