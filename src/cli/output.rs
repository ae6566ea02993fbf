//! Files that a command writes, and what it says of them.

use std::io::{self, Write};
use std::path::Path;

use super::{Console, Error, console};
use crate::report::printable;
use crate::{config, files};

impl Console {
    /// To standard output if there is no file.
    pub(super) fn print_to(
        &self,
        file: Option<&Path>,
        write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<(), Error> {
        match file {
            Some(path) => write_file(path, write),
            None => Ok(self.print(write)?),
        }
    }
}

/// The file that `--output` names; `None` for standard output.
pub fn output_file(named: Option<&Path>) -> Option<&Path> {
    named.filter(|&path| path != Path::new("-") && path != Path::new("/dev/stdout"))
}

pub fn write_file(path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Error> {
    files::replace(path, write).map_err(|cause| Error::Unwritable { path: path.to_owned(), cause })
}

/// With its FILE forgotten, as in `--output *.java`, a flag would take a source for one.
pub fn require_no_input(path: &Path) -> Result<(), Error> {
    let is_code = |extension| ["java", "gi", "coregi", "jar", "class"].iter().any(|&it| extension == it);
    let cause = match path {
        _ if path.is_dir() => "it is a folder",
        _ if path.extension().is_some_and(is_code) || path.ends_with(config::FILE_NAME) => {
            "its name is that of an input"
        }
        _ => return Ok(()),
    };
    Err(Error::Unwritable { path: path.to_owned(), cause: io::Error::other(cause) })
}

/// A line on standard error that may hold the user's text.
pub fn remark(line: &str) {
    console::warn(format_args!("{}", printable(line)));
}
