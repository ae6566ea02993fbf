//! Declarations as tab-separated files of facts, and back. It is a stored format: see `docs/facts.md`.
//!
//! Facts say what was declared, faults included, with types in source syntax. They are read by making a source file
//! of them again, so that a program means the same whichever way it comes in.

mod declared;
mod derived;
mod rebuild;
mod rows;
mod schema;
mod written;

use std::path::PathBuf;

pub use declared::declared;
pub use rebuild::read;

#[derive(Debug, thiserror::Error)]
pub enum FactsError {
    #[error("{}: {problem}", path.display())]
    File { path: PathBuf, problem: String },
    #[error("{}:{line}: {problem}", path.display())]
    Row { path: PathBuf, line: u32, problem: String },
}

impl FactsError {
    fn file(path: impl Into<PathBuf>, problem: impl Into<String>) -> FactsError {
        FactsError::File { path: path.into(), problem: problem.into() }
    }
}
