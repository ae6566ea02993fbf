//! Why a program's sources could not be loaded.

use std::io;
use std::path::{Path, PathBuf};

use itertools::Itertools;

use super::MAX_FILE_BYTES;
use super::decode::DecodeError;

/// Each message is complete: it names the file and the cause.
#[derive(Debug, thiserror::Error)]
pub enum SourceError {
    #[error("{}: no such file or folder", .0.display())]
    Missing(PathBuf),
    #[error("{}: cannot be read: {cause}", path.display())]
    Unreadable { path: PathBuf, cause: io::Error },
    #[error("{}: not a source file: the name must end in .java, .gi or .coregi, or in .jar", .0.display())]
    NotASource(PathBuf),
    #[error("{}: not a source file; name a jar, or the folder at which the packages of its classes start", .0.display())]
    Compiled(PathBuf),
    #[error("{}: not a source file, and a jar cannot be run", .0.display())]
    Jar(PathBuf),
    #[error("{}: not a regular file", .0.display())]
    NotRegular(PathBuf),
    #[error("{}: larger than the limit of {} MiB for a source file", .0.display(), MAX_FILE_BYTES >> 20)]
    TooLarge(PathBuf),
    #[error("{}: {cause}", path.display())]
    Undecodable { path: PathBuf, cause: DecodeError },
    #[error("unknown encoding `{0}`; some known ones are UTF-8, UTF-16, ISO-8859-1, Cp1252, Shift_JIS and GBK")]
    UnknownEncoding(String),
    #[error("{}: cannot be repaired: {cause}", path.display())]
    NotRewritable { path: PathBuf, cause: &'static str },
    #[error("bad pattern to exclude: {0}")]
    BadPattern(ignore::Error),
    #[error("no sources found: no .java, .gi or .coregi file in {}", .0.iter().map(|path| path.display()).join(", "))]
    NoSources(Vec<PathBuf>),
    #[error("no sources found, and no classes in {}", .0.display())]
    NoClasses(PathBuf),
    #[error("{}: a CoreGI file is a whole program, and cannot be read with {}; name it alone", whole.display(), other.display())]
    NotAlone { whole: PathBuf, other: PathBuf },
}

impl SourceError {
    pub(super) fn unreadable(path: &Path, cause: io::Error) -> SourceError {
        match cause.kind() {
            io::ErrorKind::NotFound => SourceError::Missing(path.to_owned()),
            _ => SourceError::Unreadable { path: path.to_owned(), cause },
        }
    }
}
