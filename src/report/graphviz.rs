//! What all Graphviz output shares: its look, and labels in which names stay text.

use itertools::Itertools;

use super::printable;

pub const DEFAULTS: &str = r##"  graph [fontname="Helvetica", labelloc=t];
  node [shape=box, fontname="Helvetica", fontsize=11, margin="0.15,0.08", color="#57606a"];
  edge [color="#57606a", arrowsize=0.7];"##;
pub const GOOD: &str = r##"style="rounded,filled", color="#1a7f37", fillcolor="#dafbe1""##;
pub const BAD: &str = r##"style="rounded,filled", color="#cf222e", fillcolor="#ffebe9""##;
pub const MISSING: &str = r##"style="dashed", color="#cf222e", fontcolor="#cf222e""##;

/// A quoted string that shows each of `lines` that is not empty. Long ones are cut, as Graphviz limits a node's width.
pub fn label(lines: &[&str]) -> String {
    let escape = |line: &&str| {
        // Graphviz expands entities even in plain labels.
        printable(&crate::wording::shortened(line)).replace('\\', r"\\").replace('"', "\\\"").replace('&', "&amp;")
    };
    format!("\"{}\"", lines.iter().filter(|line| !line.is_empty()).map(escape).join(r"\n"))
}
