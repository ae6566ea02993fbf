//! From the paths that the user names to the paths of source files. Opens no source.

use std::fs::{self, Metadata};
use std::io;
use std::path::{Path, PathBuf};

use ignore::WalkBuilder;
use parking_lot::Mutex;
use rayon::slice::ParallelSliceMut;
use rustc_hash::FxHashSet;

use super::SourceError;
use super::archives::{archives_in, is_jar};
use super::excludes::{Excludes, is_ignored_from_above};
use crate::files;

/// Equal for all routes to one file or folder.
#[derive(PartialEq, Eq, Hash)]
pub struct Identity(#[cfg(unix)] (u64, u64), #[cfg(not(unix))] PathBuf);

impl Identity {
    #[cfg(unix)]
    pub fn of(_: &Path, metadata: &Metadata) -> Identity {
        use std::os::unix::fs::MetadataExt;
        Identity((metadata.dev(), metadata.ino()))
    }

    #[cfg(not(unix))]
    pub fn of(path: &Path, _: &Metadata) -> Identity {
        Identity(fs::canonicalize(path).unwrap_or_else(|_| path.to_owned()))
    }
}

/// The paths of regular files, sorted, of which two may still lead to one file; then the jars and class folders.
pub fn source_paths(named: &[PathBuf], excludes: &Excludes) -> Result<(Vec<PathBuf>, Vec<PathBuf>), SourceError> {
    let (mut found, mut archives) = (Vec::new(), Vec::new());
    for path in named {
        let metadata = fs::metadata(path).map_err(|cause| SourceError::unreadable(path, cause))?;
        if metadata.is_dir() {
            let before = found.len();
            search(path, Identity::of(path, &metadata), excludes, &mut found)?;
            if found.len() == before {
                archives.extend(archives_in(path));
            }
        } else if is_jar(path) && metadata.is_file() {
            archives.push(path.clone());
        } else if has_extension(path, &["class", "jmod", "war"]) {
            return Err(SourceError::Compiled(path.clone()));
        } else if !is_source(path) && !is_jar(path) {
            return Err(SourceError::NotASource(path.clone()));
        } else if !metadata.is_file() {
            return Err(SourceError::NotRegular(path.clone()));
        } else {
            found.push(without_leading_dot(path));
        }
    }
    // A CoreGI file that merely lies among JavaGI's sources is no part of their program.
    if !found.iter().all(|path| is_calculus(path)) {
        found.retain(|path| !is_calculus(path) || named.iter().any(|own| without_leading_dot(own) == *path));
    }
    found.par_sort_unstable_by(|a, b| a.as_os_str().cmp(b.as_os_str()));
    found.dedup_by(|a, b| a.as_os_str() == b.as_os_str());
    Ok((found, archives))
}

fn search(folder: &Path, identity: Identity, excludes: &Excludes, found: &mut Vec<PathBuf>) -> Result<(), SourceError> {
    // Folders that link to each other have exponentially many routes, so each is entered once.
    // The walk is sorted, so that the route taken is always the same.
    let entered = Mutex::new(FxHashSet::from_iter([identity]));
    // The walker takes a bare `-` for standard input.
    let root = if folder == Path::new("-") { Path::new("./-") } else { folder };
    let resolved = files::resolved(folder);
    let repository = files::repository_of(&resolved);
    let is_excluded = {
        let (excludes, root, resolved) = (excludes.within(&resolved), root.to_owned(), resolved.clone());
        move |path: &Path, is_folder| {
            !excludes.is_empty()
                && path.strip_prefix(&root).is_ok_and(|below| excludes.hides(&resolved.join(below), is_folder))
        }
    };
    let walk = WalkBuilder::new(root)
        .standard_filters(false)
        .hidden(true)
        .git_ignore(true)
        .parents(!is_ignored_from_above(&resolved, repository))
        // This is what keeps the rules from above a repository out of it.
        .require_git(repository.is_some())
        .follow_links(true)
        .sort_by_file_path(|a, b| a.as_os_str().cmp(b.as_os_str()))
        .filter_entry(move |entry| {
            let is_folder = entry.file_type().is_some_and(|kind| kind.is_dir());
            let is_new = |metadata| entered.lock().insert(Identity::of(entry.path(), &metadata));
            !is_excluded(entry.path(), is_folder) && (!is_folder || entry.metadata().map_or(true, is_new))
        })
        .build();
    for entry in walk {
        match entry {
            Ok(entry) if entry.file_type().is_some_and(|kind| kind.is_file()) && is_source(entry.path()) => {
                found.push(without_leading_dot(entry.path()));
            }
            Ok(_) => {}
            Err(error) => fail_if_sources_are_missed(error, folder)?,
        }
    }
    Ok(())
}

/// Loops, links to nothing and faulty ignore rules hide no source; a folder that cannot be listed may.
fn fail_if_sources_are_missed(error: ignore::Error, path: &Path) -> Result<(), SourceError> {
    match error {
        ignore::Error::WithPath { path, err } => fail_if_sources_are_missed(*err, &path),
        ignore::Error::WithDepth { err, .. } => fail_if_sources_are_missed(*err, path),
        ignore::Error::Io(cause) if path.is_dir() => {
            // The walker's own error repeats the path.
            let cause = io::Error::from(cause.kind());
            Err(SourceError::unreadable(&without_leading_dot(path), cause))
        }
        ignore::Error::Io(cause) if cause.kind() == io::ErrorKind::PermissionDenied && is_source(path) => {
            Err(SourceError::unreadable(&without_leading_dot(path), cause.kind().into()))
        }
        _ => Ok(()),
    }
}

fn is_source(path: &Path) -> bool {
    has_extension(path, &["java", "gi"]) || is_calculus(path)
}

pub fn is_calculus(path: &Path) -> bool {
    has_extension(path, &["coregi"])
}

pub fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension().is_some_and(|actual| extensions.iter().any(|extension| actual == *extension))
}

pub fn without_leading_dot(path: &Path) -> PathBuf {
    path.strip_prefix(".").ok().filter(|rest| !rest.as_os_str().is_empty()).unwrap_or(path).to_owned()
}
