//! Places as code hosts want them: by their path in the repository, and with a mark that survives moved lines.

use std::cell::RefCell;
use std::path::{Path, PathBuf};

use serde::Serialize;

use crate::files;
use crate::memo::Map;
use crate::sources::{FileId, Place, Sources};

pub struct Repository<'s> {
    pub(super) sources: &'s Sources,
    root: PathBuf,
    line_hashes: RefCell<Map<FileId, Vec<(u64, u32)>>>,
}

/// The end is just past the last character.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Region {
    pub start_line: u32,
    pub start_column: u32,
    pub end_line: u32,
    pub end_column: u32,
}

impl<'s> Repository<'s> {
    /// Its root is the top of the Git work tree that holds the sources, else `project`, else the current folder.
    pub fn new(sources: &'s Sources, project: Option<&Path>) -> Repository<'s> {
        let here = files::resolved(Path::new("."));
        let own = sources.files().iter().find(|file| !file.is_dependency);
        let source = own.map_or_else(|| here.clone(), |file| files::resolved(&file.path));
        // The current folder's comes first, or a submodule would pass for the whole.
        let ours = files::repository_of(&here).filter(|top| source.starts_with(top));
        let root = ours.or_else(|| files::repository_of(&source)).or(project).unwrap_or(&here).to_owned();
        Repository { sources, root, line_hashes: RefCell::default() }
    }

    /// Relative, or absolute if the file lies outside.
    pub(super) fn path(&self, file: FileId) -> String {
        let path = &self.sources[file].path;
        match files::relative_to(&self.root, path) {
            inside if inside.is_relative() && !inside.starts_with("..") => files::with_slashes(&inside),
            _ => files::resolved(path).to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/"),
        }
    }

    pub(super) fn region(&self, place: Place) -> Region {
        let [(start_line, start_column), (end_line, end_column)] =
            [place.span.start, place.span.end].map(|offset| self.sources[place.file].line_and_column(offset));
        Region { start_line, start_column, end_line, end_column }
    }

    /// What GitHub calls the `primaryLocationLineHash`.
    pub(super) fn line_hash(&self, place: Place) -> String {
        let mut known = self.line_hashes.borrow_mut();
        let hashes = known.entry(place.file).or_insert_with(|| line_hashes(&self.sources[place.file].text));
        let (hash, occurrence) = hashes[self.sources[place.file].lines_before(place.span.start)];
        format!("{hash:x}:{occurrence}")
    }
}

/// For each line, a hash of the text from there on, and how often it has occurred. GitHub's uploader computes the
/// same and complains of any other: 100 UTF-16 units without blanks in base 37, with U+FFFF and zeros past the end.
fn line_hashes(text: &str) -> Vec<(u64, u32)> {
    let kept = text.encode_utf16().filter(|&unit| unit != u16::from(b' ') && unit != u16::from(b'\t'));
    let units: Vec<u16> = kept.chain([u16::MAX]).collect();
    let starts = (0..units.len()).filter(|&at| at == 0 || units[at - 1] == u16::from(b'\n'));
    let mut occurrences = Map::<u64, u32>::default();
    let hash_from = |start: usize| {
        let window = units[start..].iter().chain(std::iter::repeat(&0)).take(100);
        let hash = window.fold(0_u64, |hash, &unit| hash.wrapping_mul(37).wrapping_add(unit.into()));
        (hash, *occurrences.entry(hash).and_modify(|count| *count += 1).or_insert(1))
    };
    starts.map(hash_from).collect()
}

#[cfg(test)]
mod tests {
    use super::line_hashes;

    /// The figures are those that the tests of `github/codeql-action` expect.
    #[test]
    fn line_hashes_are_those_of_the_uploader() {
        assert_eq!(line_hashes(""), [(0xc129715d7a2bc9a3, 1)]);
        let expected = [0x271789c17abda88f, 0x54703d4cd895b18, 0x180aee12dab6264, 0xa23a3dc5e078b07b];
        assert_eq!(line_hashes(" a\nb\n  \t\tc\n d"), expected.map(|hash| (hash, 1)));
        assert_eq!(line_hashes(&"Lorem ipsum dolor sit amet.\n".repeat(10))[1], (0xa7f2ff13bc495cf2, 2));
    }
}
