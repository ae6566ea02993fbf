//! An answer to `gilog why`, before it is put in any format. Its strings hold users' names as they wrote them.

use serde::Serialize;

#[derive(Clone, Debug, Default, Serialize)]
pub struct Answer {
    pub goal: String,
    pub holds: bool,
    /// A graph whose root is the first. A claim occurs once, however often it is a premise. A proof has no cycles;
    /// a failure may. Paths may be tens of thousands of claims long. Empty for a goal with `_`.
    pub claims: Vec<Claim>,
    /// For a goal with `_`: the ways to fill it in.
    pub completions: Vec<Completion>,
    /// For a failure: what is wrong at the end of the nearest miss.
    pub root_cause: Option<String>,
    /// For a failure: what would make the goal hold.
    pub help: Option<String>,
}

#[derive(Clone, Debug, Serialize)]
pub struct Claim {
    pub constraint: String,
    pub holds: bool,
    /// If it holds, the steps that prove it together. If not, the candidates, nearest miss first.
    pub lines: Vec<Line>,
}

#[derive(Clone, Debug, Default, Serialize)]
pub struct Line {
    /// The whole step in words, its substitution included.
    pub text: String,
    /// The paper's name for the rule.
    pub rule: Option<&'static str>,
    /// The declaration used, if the sources have it.
    pub location: Option<Location>,
    /// Each type parameter with its argument.
    pub substitution: Vec<(String, String)>,
    /// Indexes of claims. For a candidate that fails, the premises that fail.
    pub premises: Vec<usize>,
}

#[derive(Clone, Debug, Serialize)]
pub struct Completion {
    pub constraint: String,
    pub conditions: Vec<String>,
    /// Where it comes from, in words.
    pub source: String,
    pub location: Option<Location>,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
pub struct Location {
    pub file: String,
    pub line: u32,
}
