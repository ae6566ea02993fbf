//! What can go wrong on the class path. Every message names the file and the cause.

use std::fmt::Display;
use std::path::{Path, PathBuf};

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ClassPathError {
    #[error("cannot read `{}`: {cause}", path.display())]
    File { path: PathBuf, cause: String },
    #[error("cannot read `{entry}` in `{}`: {cause}", container.display())]
    Entry { container: PathBuf, entry: String, cause: String },
    #[error("{chosen_by} names `{}`, which holds no JDK: it has neither `lib/modules` nor `rt.jar`", home.display())]
    NoJdk { home: PathBuf, chosen_by: &'static str },
}

impl ClassPathError {
    pub(super) fn file(path: &Path, cause: impl Display) -> ClassPathError {
        ClassPathError::File { path: path.to_owned(), cause: cause.to_string() }
    }

    pub(super) fn entry(container: &Path, entry: &str, cause: impl Display) -> ClassPathError {
        ClassPathError::Entry { container: container.to_owned(), entry: entry.to_owned(), cause: cause.to_string() }
    }

    pub(super) fn class(container: &Path, binary_name: &str, cause: impl Display) -> ClassPathError {
        ClassPathError::entry(container, &format!("{binary_name}.class"), cause)
    }
}
