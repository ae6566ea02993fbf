//! `// gilog: allow(code)`.

use std::collections::BTreeMap;

use rayon::prelude::*;

use crate::finding::{Code, Finding};
use crate::memo::Set;
use crate::sources::{FileId, Place, SourceFile, Sources, Span};
use crate::syntax::marked_comments;

/// One code of one comment.
struct Allowance {
    comment: Place,
    code: Code,
    subject: Span,
}

/// Removes the findings that comments allow and counts them, then adds those on the comments themselves.
pub(super) fn obey(findings: &mut Vec<Finding>, sources: &Sources, with_bodies: bool) -> usize {
    let files = sources.files().par_iter().enumerate();
    let read = files.flat_map_iter(|(index, file)| allowances_in(FileId(index as u32), file));
    let (allowances, mut complaints): (Vec<Allowance>, Vec<Finding>) =
        read.partition_map(|read| read.map_or_else(|it| rayon::iter::Either::Right(*it), rayon::iter::Either::Left));
    if allowances.is_empty() && complaints.is_empty() {
        return 0;
    }
    let mut places = BTreeMap::<(Code, FileId, u32), Vec<usize>>::new();
    for (index, finding) in findings.iter().enumerate() {
        // Which of a pair has the finding depends on paths, so either may carry the comment.
        for place in finding.places().take(if finding.code.is_on_a_pair() { 2 } else { 1 }) {
            places.entry((finding.code, place.file, place.span.start)).or_default().push(index);
        }
    }
    let mut is_allowed = vec![false; findings.len()];
    let is_all_known = with_bodies && findings.iter().all(|finding| finding.code != Code::TooManyFindings);
    // These errors silence what would follow from them.
    let unread = findings.iter().filter(|finding| matches!(finding.code, Code::Syntax | Code::UnresolvedName));
    let in_doubt: Set<FileId> = unread.map(|finding| finding.place.file).collect();
    for Allowance { comment, code, subject } in allowances {
        let covered = places.range((code, comment.file, subject.start)..=(code, comment.file, subject.end));
        let used = covered.flat_map(|(_, indices)| indices).map(|&index| is_allowed[index] = true).count();
        if used == 0 && is_all_known && !in_doubt.contains(&comment.file) && !sources[comment.file].is_dependency {
            let message = format!("there is no `{}` here to allow", code.as_str());
            complaints.push(Finding::new(Code::UnusedAllow, comment, message).help("remove the code from the comment"));
        }
    }
    let mut verdicts = is_allowed.iter();
    findings.retain(|_| verdicts.next() == Some(&false));
    findings.extend(complaints);
    findings.sort();
    is_allowed.into_iter().filter(|&is_allowed| is_allowed).count()
}

fn allowances_in(id: FileId, file: &SourceFile) -> Vec<Result<Allowance, Box<Finding>>> {
    let mut read = Vec::new();
    for marked in marked_comments(&file.text, "gilog:") {
        let comment = Place { file: id, span: marked.span };
        let complaint = |message: String| {
            let finding = Finding::new(Code::BadAllow, comment, message);
            Box::new(finding.help("write `// gilog: allow(CODE, CODE) any reason`"))
        };
        let Some(names) = listed_names(marked.text) else {
            read.push(Err(complaint("this comment does not say what to allow".into())));
            continue;
        };
        let allowance = |code| Allowance { comment, code, subject: marked.subject };
        read.extend(names.map(|name| name.parse().map(allowance).map_err(complaint)));
    }
    read
}

fn listed_names(text: &str) -> Option<impl Iterator<Item = &str>> {
    let (list, _reason) = text.strip_prefix("allow")?.trim_start().strip_prefix('(')?.split_once(')')?;
    let names = list.split(',').map(str::trim).filter(|name| !name.is_empty());
    names.clone().next().map(|_| names)
}
