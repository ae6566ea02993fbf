//! What gilog does with files other than sources: reading small ones, replacing one whole, and relating paths.

use std::fs::{self, File, OpenOptions};
use std::io::{self, BufWriter, Read, Write};
use std::path::{Component, Path, PathBuf};

use itertools::Itertools;

/// Reads text that may be saved in any of the ways that sources are.
pub fn read_text(reader: impl Read, most_mebibytes: u64) -> io::Result<String> {
    let mut bytes = Vec::new();
    if reader.take((most_mebibytes << 20) + 1).read_to_end(&mut bytes)? as u64 > most_mebibytes << 20 {
        return Err(io::Error::other(format!("it is larger than {most_mebibytes} MiB")));
    }
    crate::sources::decode_text(bytes).map_err(io::Error::other)
}

/// Readers see the old contents or the new, never a part. A link stays a link, and permissions are kept.
pub fn replace(path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let fill = |file: &File| {
        let mut out = BufWriter::with_capacity(1 << 16, file);
        write(&mut out).and_then(|()| out.flush())
    };
    let old = fs::metadata(path).ok();
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        return fill(&OpenOptions::new().write(true).open(path)?);
    }
    require_writable(path)?;
    let path = resolved(path);
    let folder = path.parent().unwrap_or(Path::new("."));
    fs::create_dir_all(folder)?;
    let create = |path: &Path| OpenOptions::new().write(true).create_new(true).open(path);
    let draft = tempfile::Builder::new().prefix(".gilog-").make_in(folder, create)?;
    if let Some(old) = old {
        #[cfg(unix)]
        {
            use std::os::unix::fs::{MetadataExt, fchown};
            // Only root may give a file away, and it is root's rewriting that would lock the owner out.
            let _ = fchown(draft.as_file(), Some(old.uid()), Some(old.gid()));
        }
        draft.as_file().set_permissions(old.permissions())?;
    }
    fill(draft.as_file())?;
    draft.as_file().sync_all()?;
    draft.persist(path).map(drop).map_err(|failure| failure.error)
}

/// Renaming over a file ignores its permissions, so they are heeded here.
pub fn require_writable(path: &Path) -> io::Result<()> {
    match fs::metadata(path) {
        Ok(old) if old.permissions().readonly() => Err(io::Error::other("the file is read-only")),
        _ => Ok(()),
    }
}

/// Absolute, with links followed as far as the path exists.
pub fn resolved(path: &Path) -> PathBuf {
    let absolute = Path::new(".").join(path);
    let through = |known: &Path| Some(fs::canonicalize(known).ok()?.join(absolute.strip_prefix(known).ok()?));
    absolute.ancestors().find_map(through).map_or_else(|| path.to_owned(), |path| normalized(&path))
}

/// The way to `path` from `base`, which is [`resolved`]. Links below `base` keep their names.
pub fn relative_to(base: &Path, path: &Path) -> PathBuf {
    let written = normalized(&std::path::absolute(path).unwrap_or_else(|_| path.to_owned()));
    match written.strip_prefix(base) {
        Ok(below) => below.to_owned(),
        Err(_) => pathdiff::diff_paths(resolved(path), base).unwrap_or(written),
    }
}

/// A relative path with `/` between its parts, on every system.
pub fn with_slashes(path: &Path) -> String {
    path.iter().map(|part| part.to_string_lossy()).join("/")
}

/// The top of the Git work tree that holds `path`, which is [`resolved`].
pub fn repository_of(path: &Path) -> Option<&Path> {
    path.ancestors().find(|folder| folder.join(".git").exists())
}

fn normalized(absolute: &Path) -> PathBuf {
    let mut path = PathBuf::new();
    for part in absolute.components() {
        match part {
            Component::ParentDir => drop(path.pop()),
            part => path.push(part),
        }
    }
    path
}
