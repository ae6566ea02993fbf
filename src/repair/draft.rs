//! The repairs made so far, and the program that they give.

use std::collections::BTreeMap;

use itertools::Itertools;

use crate::memo::Set;
use crate::sources::{Edit, FileId, Place, Sources, Span, edited};

/// An implementation at the end of a file.
pub struct Skeleton {
    pub file: FileId,
    pub header: String,
    /// `None` until the rules have said which methods it needs.
    pub members: Option<String>,
    pub round: usize,
}

/// Edits of the original text that give an abstract method a body.
pub struct Body {
    pub method: Place,
    pub edits: [Edit; 2],
    pub round: usize,
}

#[derive(Default)]
pub struct Draft {
    /// In the order they were made in.
    pub skeletons: Vec<Skeleton>,
    pub bodies: Vec<Body>,
}

/// Where the skeletons lie in the edited files.
pub struct Extents(BTreeMap<(FileId, u32), (u32, usize)>);

impl Extents {
    /// The index of the skeleton that holds `place`.
    pub fn skeleton_at(&self, place: Place) -> Option<usize> {
        let (_, &(end, index)) = self.0.range((place.file, 0)..=(place.file, place.span.start)).next_back()?;
        (place.span.start <= end).then_some(index)
    }
}

impl Draft {
    pub fn edits(&self, original: &Sources) -> (BTreeMap<FileId, Vec<Edit>>, Extents) {
        let mut edits = BTreeMap::<FileId, Vec<Edit>>::new();
        for body in self.bodies.iter().sorted_by_key(|body| body.method) {
            edits.entry(body.method.file).or_default().extend(body.edits.clone());
        }
        let mut extents = BTreeMap::new();
        for (file, skeletons) in self.skeletons.iter().enumerate().into_group_map_by(|(_, skeleton)| skeleton.file) {
            let edits = edits.entry(file).or_default();
            // A control-Z is allowed only as the last character.
            let text = original[file].text.trim_end_matches('\x1A');
            let base = edited(text, edits).len();
            let mut added = String::from(if text.ends_with('\n') { "" } else { "\n" });
            for (index, Skeleton { header, members, .. }) in skeletons {
                let start = base + added.len();
                added += &match members.as_deref().unwrap_or_default() {
                    "" => format!("\n{header} {{}}\n"),
                    members => format!("\n{header} {{\n{members}}}\n"),
                };
                extents.insert((file, start as u32), ((base + added.len()) as u32, index));
            }
            edits.push(Edit { range: text.len()..text.len(), text: added });
        }
        (edits, Extents(extents))
    }

    /// Where a place of the edited program, outside all edits, was.
    pub fn original_place(&self, Place { file, span }: Place) -> Place {
        let bodies = self.bodies.iter().filter(|body| body.method.file == file).sorted_by_key(|body| body.method);
        let mut start = span.start as usize;
        for Edit { range, text } in bodies.flat_map(|body| &body.edits) {
            if range.start + text.len() <= start {
                start = start + range.len() - text.len();
            }
        }
        Place { file, span: Span { start: start as u32, end: start as u32 + (span.end - span.start) } }
    }

    /// Takes back these skeletons, and everything later, which may have been made for their sake.
    pub fn withdraw(&mut self, indices: &Set<usize>) {
        let Some(round) = indices.iter().map(|&index| self.skeletons[index].round).min() else { return };
        let mut numbers = 0..;
        self.skeletons.retain(|it| numbers.next().is_some_and(|at| !indices.contains(&at)) && it.round <= round);
        self.bodies.retain(|body| body.round <= round);
    }
}
