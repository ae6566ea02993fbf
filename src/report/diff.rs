//! A repair as a unified diff.

use std::io;

use similar::TextDiff;

use super::printable::{printable, printable_lines};
use crate::sources::{Edit, Rewrite, SourceFile, edited};

/// With `is_exact` the lines are the file's own bytes, as `patch` needs them. Otherwise, and for a file whose lines
/// `patch` could not tell apart, they are text to be read.
pub fn write_diff(
    out: &mut dyn io::Write,
    file: &SourceFile,
    edits: &[Edit],
    rewrite: &Rewrite,
    is_exact: bool,
) -> io::Result<()> {
    let path = printable(&file.display_path().replace(std::path::MAIN_SEPARATOR, "/")).into_owned();
    // A tab tells `patch` where a name with spaces ends.
    let end = if path.contains(' ') { "\t" } else { "" };
    let path = path.trim_start_matches('/');
    writeln!(out, "--- a/{path}{end}\n+++ b/{path}{end}")?;
    let has_lone_return = |bytes: &[u8]| memchr::memchr_iter(b'\r', bytes).any(|at| bytes.get(at + 1) != Some(&b'\n'));
    if is_exact && !rewrite.new.contains(&0) && !has_lone_return(&rewrite.new) {
        write_hunks(out, &rewrite.old, &rewrite.new)
    } else {
        let [old, new] = [&file.text, &edited(&file.text, edits)].map(|text| printable_lines(text));
        write_hunks(out, old.as_bytes(), new.as_bytes())
    }
}

/// A hunk at a time, since the writer for a whole diff replaces bytes that are not UTF-8.
fn write_hunks(out: &mut dyn io::Write, old: &[u8], new: &[u8]) -> io::Result<()> {
    TextDiff::from_lines(old, new).unified_diff().iter_hunks().try_for_each(|hunk| hunk.to_writer(&mut *out))
}
