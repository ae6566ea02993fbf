//! The sections of `docs/findings.md`, which `gilog explain` and SARIF quote.

use std::sync::LazyLock;

use itertools::Itertools;

use crate::finding::Code;

/// Git may have checked the page out with other line ends.
static PAGE: LazyLock<String> = LazyLock::new(|| include_str!("../docs/findings.md").replace('\r', ""));

/// Markdown, without its heading. Every code has one, which `tests/docs.rs` checks.
pub fn section(code: Code) -> &'static str {
    let body = |section: &'static str| section.strip_prefix(code.as_str())?.strip_prefix('\n');
    PAGE.split("\n## ").find_map(body).unwrap_or_default().trim()
}

/// The first paragraph as one line, without the default severity that it may open with.
pub fn description(code: Code) -> String {
    let paragraph = section(code).lines().take_while(|line| !line.is_empty()).join(" ");
    paragraph.trim_start_matches("A warning. ").trim_start_matches("A note. ").to_owned()
}

/// The first sentence of the description.
pub fn summary(code: Code) -> String {
    let mut text = description(code);
    text.truncate(text.find(". ").map_or(text.len(), |stop| stop + 1));
    text
}
