//! The findings that a program had when gilog was adopted. The file is a stored format: see `docs/adoption.md`.

use std::collections::BTreeMap;
use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};

use itertools::Itertools;
use serde::{Deserialize, Serialize};

use super::Judged;
use crate::files;
use crate::finding::{Code, Finding, Severity};
use crate::memo::{Map, Set};
use crate::sources::{Sources, jar_of};
use crate::wording::{count, shortened};

const VERSION: u64 = 1;
const RELEASE: &str = env!("CARGO_PKG_VERSION");

#[derive(Debug, thiserror::Error)]
#[error("{}: {problem}", path.display())]
pub struct BaselineError {
    path: PathBuf,
    problem: String,
}

#[derive(Serialize, Deserialize)]
pub struct Baseline {
    version: u64,
    /// The release of gilog that worded the messages.
    release: String,
    with_bodies: bool,
    findings: Vec<Entry>,
    /// The resolved folder of the file, from which the entries' paths lead.
    #[serde(skip)]
    folder: PathBuf,
}

/// Findings that differ in nothing but their position.
#[derive(Clone, Serialize, Deserialize)]
pub struct Entry {
    #[serde(flatten)]
    pub key: Key,
    pub count: usize,
}

#[derive(Clone, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Key {
    pub file: String,
    pub code: String,
    pub message: String,
    /// The text that the finding marks.
    source: String,
}

impl Key {
    /// What is compared: formatting never counts, and the file or the message may be left out.
    fn compared(&self, Leeway { moved, reworded }: Leeway) -> (&str, &str, &str, String) {
        let source = self.source.split_whitespace().collect();
        (if moved { "" } else { &self.file }, &self.code, if reworded { "" } else { &self.message }, source)
    }
}

#[derive(Clone, Copy)]
struct Leeway {
    moved: bool,
    reworded: bool,
}

impl Baseline {
    /// Of these findings, to be kept at `path`.
    pub fn new(path: &Path, findings: &[Finding], sources: &Sources, with_bodies: bool) -> Baseline {
        let folder = folder_of(path);
        let names = file_names(&folder, sources);
        let mut counts = BTreeMap::<Key, usize>::new();
        for finding in findings.iter().filter(|finding| can_be_kept(finding)) {
            *counts.entry(key_of(finding, sources, &names)).or_default() += 1;
        }
        let findings = counts.into_iter().map(|(key, count)| Entry { key, count }).collect();
        Baseline { version: VERSION, release: RELEASE.to_owned(), with_bodies, findings, folder }
    }

    pub fn read(path: &Path) -> Result<Baseline, BaselineError> {
        #[derive(Deserialize)]
        struct Versioned {
            version: u64,
        }

        let error = |problem| BaselineError { path: path.to_owned(), problem };
        let advice = "`gilog check --write-baseline` writes one";
        let text = File::open(path).and_then(|file| files::read_text(file, 1024));
        let text = text.map_err(|cause| error(format!("cannot read the baseline: {cause}; {advice}")))?;
        let malformed = |cause| error(format!("not a baseline: {cause}; {advice}"));
        match serde_json::from_str::<Versioned>(&text).map_err(malformed)?.version {
            VERSION => Ok(Baseline { folder: folder_of(path), ..serde_json::from_str(&text).map_err(malformed)? }),
            other => Err(error(format!("this gilog reads baselines of version {VERSION}, not {other}; upgrade it"))),
        }
    }

    pub fn write(&self, out: &mut dyn io::Write) -> io::Result<()> {
        crate::report::write_pretty_json(out, self)
    }

    pub fn subtract_from(&self, judged: Judged, sources: &Sources, with_bodies: bool) -> Judged {
        let names = file_names(&self.folder, sources);
        let keys = judged.findings.iter().map(|finding| can_be_kept(finding).then(|| key_of(finding, sources, &names)));
        let keys = keys.collect_vec();
        let checked: Set<&str> = names.iter().map(String::as_str).collect();
        let is_checked = |entry: &Entry| checked.contains(entry.key.file.as_str());
        let checked_jars: Set<&str> = names.iter().filter_map(|name| jar_of(name)).collect();
        let may_exist = |file: &str| match jar_of(file) {
            Some(jar) => !checked_jars.contains(jar) && self.folder.join(jar).exists(),
            None => self.folder.join(file).exists(),
        };
        let is_gone = |entry: &Entry| !is_checked(entry) && !may_exist(&entry.key.file);

        let mut left = self.findings.iter().map(|entry| entry.count).collect_vec();
        let mut is_old = vec![false; keys.len()];
        let mut matched = Map::<&Key, usize>::default();
        // Exact matches come first, so that leeway never takes an entry from the finding that it was made for.
        for (reworded, moved) in [false, true].into_iter().cartesian_product([false, true]) {
            if reworded && self.release == RELEASE {
                break;
            }
            let leeway = Leeway { moved, reworded };
            let open = (0..left.len()).rev().filter(|&at| left[at] > 0 && (!moved || is_gone(&self.findings[at])));
            let mut open = open.into_group_map_by(|&at| self.findings[at].key.compared(leeway));
            for (key, is_old) in keys.iter().zip(&mut is_old).filter(|(_, is_old)| !**is_old) {
                let Some(key) = key else { continue };
                let Some(entries) = open.get_mut(&key.compared(leeway)) else { continue };
                let Some(&entry) = entries.last() else { continue };
                left[entry] -= 1;
                entries.pop_if(|_| left[entry] == 0);
                *is_old = true;
                *matched.entry(key).or_default() += 1;
            }
        }

        let is_cut = judged.findings.iter().any(|finding| finding.code == Code::TooManyFindings);
        let is_all_known = (with_bodies || !self.with_bodies) && !is_cut;
        let unmatched = self.findings.iter().zip(left).filter(|&(_, left)| left > 0 && is_all_known);
        let stale = unmatched.filter(|(entry, _)| is_checked(entry) || is_gone(entry));
        let new = judged.findings.into_iter().zip(&keys).zip(is_old).filter(|(_, is_old)| !is_old);
        Judged {
            findings: new
                .map(|((it, key), _)| with_caveat(it, key.as_ref().and_then(|key| matched.get(key))))
                .collect(),
            allowed: judged.allowed,
            baselined: matched.values().sum(),
            stale: stale.map(|(entry, count)| Entry { key: entry.key.clone(), count }).collect(),
        }
    }
}

fn with_caveat(finding: Finding, old_twins: Option<&usize>) -> Finding {
    match old_twins {
        Some(&twins) => finding.note(format!(
            "the baseline has {} just like this in this file; the new one may be any of them",
            count(twins, "finding")
        )),
        None if finding.code == Code::TooManyFindings => {
            let severity = finding.severity.min(Severity::Warning);
            finding.severity(severity).note("the baseline cannot tell whether those left out are new")
        }
        None => finding,
    }
}

/// A note fails nothing, and one that stands for unknown findings must stay in sight.
fn can_be_kept(finding: &Finding) -> bool {
    finding.severity != Severity::Note && finding.code != Code::TooManyFindings
}

fn folder_of(path: &Path) -> PathBuf {
    files::resolved(path.parent().unwrap_or(path))
}

/// By `FileId`.
fn file_names(folder: &Path, sources: &Sources) -> Vec<String> {
    sources.files().iter().map(|file| files::with_slashes(&files::relative_to(folder, &file.path))).collect()
}

fn key_of(finding: &Finding, sources: &Sources, file_names: &[String]) -> Key {
    const LONGEST_SOURCE: usize = 200;
    let (file, span) = (&sources[finding.place.file], finding.place.span);
    let marked = file.text.get(span.start as usize..span.end as usize).unwrap_or_default();
    // A block after the marked start, such as a lambda's, may change without the finding being new.
    let marked = marked.split_inclusive('{').next().unwrap_or_default();
    // Cut by characters that are not space, so that formatting cannot move the cut.
    let cut = marked.char_indices().filter(|(_, character)| !character.is_whitespace()).nth(LONGEST_SOURCE);
    Key {
        file: file_names[finding.place.file.0 as usize].clone(),
        code: finding.code.as_str().to_owned(),
        message: finding.message.clone(),
        source: marked[..cut.map_or(marked.len(), |(at, _)| at)].split_whitespace().join(" "),
    }
}

impl std::fmt::Display for Entry {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let Key { file, code, message, .. } = &self.key;
        write!(f, "{file}: [{code}] {}", shortened(message))?;
        if self.count > 1 { write!(f, " ({} times)", self.count) } else { Ok(()) }
    }
}
