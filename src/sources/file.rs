//! One file's text, and the lines and columns of offsets in it.

use std::ops::Range;
use std::path::PathBuf;
use std::sync::OnceLock;

use super::Span;

#[derive(Debug)]
pub struct SourceFile {
    pub path: PathBuf,
    pub text: String,
    /// It is part of the program, but someone else's: a finding wholly in such files is a warning, and is not repaired.
    pub is_dependency: bool,
    /// The binary name of the compiled class that it stands for. Its text is then that class's header.
    pub class: Option<String>,
    /// If it was made from facts, the line and column that each of its lines stands for.
    positions: Vec<(u32, u32)>,
    /// The first character that was not UTF-8 on disk.
    pub(super) first_guess: Option<Span>,
    /// Built on first use, since most files have no findings.
    index: OnceLock<LineIndex>,
}

impl SourceFile {
    pub(super) fn new(path: PathBuf, text: String) -> SourceFile {
        SourceFile {
            path,
            text,
            is_dependency: false,
            class: None,
            positions: Vec::new(),
            first_guess: None,
            index: OnceLock::new(),
        }
    }

    pub fn of_facts(path: PathBuf, text: String, positions: Vec<(u32, u32)>) -> SourceFile {
        SourceFile { positions, ..SourceFile::new(path, text) }
    }

    pub fn is_of_facts(&self) -> bool {
        !self.positions.is_empty()
    }

    pub fn is_calculus(&self) -> bool {
        !self.is_of_facts() && super::discover::is_calculus(&self.path)
    }

    /// Whether it may use type constructors.
    pub fn is_extended(&self) -> bool {
        let extension = self.path.extension().unwrap_or_default();
        extension == "gi" || (self.is_of_facts() && extension != "java")
    }

    pub(super) fn with_text(&self, text: String) -> SourceFile {
        SourceFile {
            is_dependency: self.is_dependency,
            class: self.class.clone(),
            positions: self.positions.clone(),
            ..SourceFile::new(self.path.clone(), text)
        }
    }

    /// Whether a repair may change it.
    pub fn is_editable(&self) -> bool {
        !self.is_dependency && !self.is_calculus() && self.class.is_none() && !self.is_of_facts()
    }

    /// The path as the user wrote it, without a leading `./`.
    pub fn display_path(&self) -> String {
        self.path.to_string_lossy().into_owned()
    }

    /// Both count from 1, and columns count characters.
    pub fn line_and_column(&self, offset: u32) -> (u32, u32) {
        let index = self.index();
        let offset = self.boundary_at(offset as usize);
        let line = index.line_at(offset);
        if let Some(&position) = self.positions.get(line) {
            return position;
        }
        let characters_before = |offset| index.characters_before(&self.text, offset);
        (line as u32 + 1, characters_before(offset) - characters_before(index.line_starts[line] as usize) + 1)
    }

    /// How many lines of `text` come before the one that holds `offset`.
    pub fn lines_before(&self, offset: u32) -> usize {
        self.index().line_at(offset as usize)
    }

    /// The bytes of the line that holds `offset`, without its line end.
    pub fn line_around(&self, offset: usize) -> Range<usize> {
        let index = self.index();
        let line = index.line_at(offset);
        let end = index.line_starts.get(line + 1).map_or(self.text.len(), |&next| next as usize - 1);
        index.line_starts[line] as usize..end
    }

    /// The last character boundary at or before `offset`.
    pub fn boundary_at(&self, offset: usize) -> usize {
        (0..=offset.min(self.text.len())).rfind(|&at| self.text.is_char_boundary(at)).unwrap_or(0)
    }

    fn index(&self) -> &LineIndex {
        self.index.get_or_init(|| LineIndex::new(self.text.as_bytes()))
    }
}

const BLOCK_BYTES: usize = 256;

#[derive(Debug)]
struct LineIndex {
    line_starts: Vec<u32>,
    /// With these, a column costs the same however long its line is.
    characters_before_block: Vec<u32>,
}

impl LineIndex {
    fn new(text: &[u8]) -> LineIndex {
        let later_starts = memchr::memchr_iter(b'\n', text).map(|at| at as u32 + 1);
        let running_totals = text.chunks(BLOCK_BYTES).scan(0, |total, block| {
            *total += count_characters(block);
            Some(*total)
        });
        LineIndex {
            line_starts: std::iter::once(0).chain(later_starts).collect(),
            characters_before_block: std::iter::once(0).chain(running_totals).collect(),
        }
    }

    fn line_at(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|&start| start as usize <= offset) - 1
    }

    fn characters_before(&self, text: &str, offset: usize) -> u32 {
        let block = offset / BLOCK_BYTES;
        self.characters_before_block[block] + count_characters(&text.as_bytes()[block * BLOCK_BYTES..offset])
    }
}

/// Counts the bytes that start a character, so `utf8` may be cut anywhere.
fn count_characters(utf8: &[u8]) -> u32 {
    utf8.iter().filter(|&&byte| byte & 0xC0 != 0x80).count() as u32
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_offset_agrees_with_counting_from_the_start() {
        let text = format!("a\n\n{}\n{}", "é→😀x".repeat(200), "y".repeat(44));
        let file = SourceFile::new("A.java".into(), text.clone());
        let mut expected = (1, 1);
        for (offset, character) in text.char_indices() {
            assert_eq!(file.line_and_column(offset as u32), expected);
            expected = if character == '\n' { (expected.0 + 1, 1) } else { (expected.0, expected.1 + 1) };
        }
        assert_eq!(file.line_and_column(text.len() as u32), expected);
        assert_eq!(file.line_and_column(u32::MAX), expected);
    }

    #[test]
    fn an_empty_file_has_one_line() {
        let file = SourceFile::new("A.java".into(), String::new());
        assert_eq!(file.line_and_column(0), (1, 1));
        assert_eq!(file.line_around(0), 0..0);
    }
}
