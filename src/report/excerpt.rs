//! Cuts out the source text that a finding points at. The size of an excerpt is bounded, whatever the file's.

use std::ops::Range;

use annotate_snippets::{Annotation, AnnotationKind, Snippet};

use super::printable::{printable, printable_lines};
use crate::finding::Finding;
use crate::sources::{FileId, Place, SourceFile, Sources};

/// Places within this many bytes of each other share an excerpt.
const MAX_EXCERPT_BYTES: usize = 8192;
/// Of a longer line, only a window is shown.
const MAX_LINE_BYTES: usize = 1024;
const WINDOW_BEFORE: usize = 30;
const WINDOW_AFTER: usize = 70;
const ELLIPSIS: &str = "...";

struct Mark<'a> {
    kind: AnnotationKind,
    range: Range<usize>,
    label: &'a str,
}

pub struct Excerpt<'a> {
    id: FileId,
    pub file: &'a SourceFile,
    range: Range<usize>,
    /// Whether `range` is part of one long line, or a line made from facts, rather than whole lines of the file.
    pub is_window: bool,
    marks: Vec<Mark<'a>>,
}

/// The first excerpt holds the finding's own place.
pub fn excerpts<'a>(finding: &'a Finding, sources: &'a Sources) -> Vec<Excerpt<'a>> {
    let mut excerpts = vec![Excerpt::at(finding.place, AnnotationKind::Primary, &finding.label, sources)];
    for related in &finding.related {
        let next = Excerpt::at(related.place, AnnotationKind::Context, &related.message, sources);
        match excerpts.iter_mut().find(|excerpt| excerpt.can_hold(&next)) {
            Some(excerpt) => {
                excerpt.range = hull(&excerpt.range, &next.range);
                excerpt.marks.extend(next.marks);
            }
            None => excerpts.push(next),
        }
    }
    excerpts
}

impl<'a> Excerpt<'a> {
    /// A place that covers several lines is marked on its first.
    fn at(place: Place, kind: AnnotationKind, label: &'a str, sources: &'a Sources) -> Excerpt<'a> {
        let file = &sources[place.file];
        let start = file.boundary_at(place.span.start as usize);
        let mut range = file.line_around(start);
        let is_window = range.len() > MAX_LINE_BYTES || file.is_of_facts();
        if range.len() > MAX_LINE_BYTES {
            range.start = range.start.max(file.boundary_at(start.saturating_sub(WINDOW_BEFORE)));
            range.end = range.end.min(file.boundary_at(start + WINDOW_AFTER));
        }
        let end = file.boundary_at(place.span.end as usize).clamp(start, range.end);
        Excerpt { id: place.file, file, range, is_window, marks: vec![Mark { kind, range: start..end, label }] }
    }

    fn can_hold(&self, other: &Excerpt) -> bool {
        let whole_lines = !self.is_window && !other.is_window;
        self.id == other.id && whole_lines && hull(&self.range, &other.range).len() <= MAX_EXCERPT_BYTES
    }

    /// Of the first place marked.
    pub fn line_and_column(&self) -> (u32, u32) {
        self.file.line_and_column(self.marks[0].range.start as u32)
    }

    pub fn snippet(&self) -> Snippet<'a, Annotation<'a>> {
        let Range { start, end } = self.range;
        let before = if start > self.file.line_around(start).start { ELLIPSIS } else { "" };
        let after = if end < self.file.line_around(end).end { ELLIPSIS } else { "" };
        let shown_up_to = |offset| printable_lines(&self.file.text[start..offset]);
        let shown_offset = |offset| before.len() + shown_up_to(offset).len();
        let annotations = self.marks.iter().map(|mark| {
            let label = (!mark.label.is_empty()).then(|| printable(mark.label));
            mark.kind.span(shown_offset(mark.range.start)..shown_offset(mark.range.end)).label(label)
        });
        Snippet::source(format!("{before}{}{after}\n", shown_up_to(end)))
            .line_start(self.file.line_and_column(start as u32).0 as usize)
            .annotations(annotations)
    }
}

fn hull(a: &Range<usize>, b: &Range<usize>) -> Range<usize> {
    a.start.min(b.start)..a.end.max(b.end)
}
