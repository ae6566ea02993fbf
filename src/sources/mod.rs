//! Source files: finding them, decoding them, and naming places in them.
//!
//! Everything after this module sees UTF-8 with `\n` line ends, however the file was saved.

mod archives;
mod decode;
mod discover;
mod error;
mod excludes;
mod file;
mod place;
mod rewrite;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;
use std::fs::File;
use std::io::Read;
use std::ops::Index;
use std::path::{Path, PathBuf};

use encoding_rs::Encoding;
use itertools::Itertools;
use rayon::prelude::*;
use rustc_hash::FxHashSet;

use crate::finding::{Code, Finding};
pub use archives::{Archive, jar_of};
use decode::Decoded;
use discover::Identity;
pub use error::SourceError;
pub use excludes::Excludes;
pub use file::SourceFile;
pub use place::{FileId, Place, Span};
pub use rewrite::{Edit, Rewrite, edited};

const MAX_FILE_BYTES: u64 = 64 << 20;

/// How to find and read the sources under some paths.
#[derive(Clone, Default)]
pub struct Reading {
    /// Without one, each file's is detected.
    pub encoding: Option<String>,
    /// More files and folders of sources, which may lie inside the others.
    pub dependencies: Vec<PathBuf>,
    pub excludes: Excludes,
}

impl Reading {
    fn chosen_encoding(&self) -> Result<Option<&'static Encoding>, SourceError> {
        let find = |label| decode::encoding_for(label).ok_or_else(|| SourceError::UnknownEncoding(label.to_owned()));
        self.encoding.as_deref().map(find).transpose()
    }
}

/// The files of one program.
#[derive(Debug)]
pub struct Sources {
    files: Vec<SourceFile>,
    archives: Vec<Archive>,
}

impl Sources {
    /// For a program that must be all sources.
    pub fn load(paths: &[PathBuf], reading: &Reading) -> Result<Sources, SourceError> {
        let files = Sources::gather(paths, reading)?.files;
        match paths.iter().find(|path| archives::is_jar(path) && path.is_file()) {
            Some(jar) => Err(SourceError::Jar(jar.clone())),
            None => Sources { files, archives: Vec::new() }.completed(Vec::new(), paths),
        }
    }

    /// Reads the named files and the sources under the named folders, and notes the jars and class folders.
    pub fn gather(paths: &[PathBuf], reading: &Reading) -> Result<Sources, SourceError> {
        let encoding = reading.chosen_encoding()?;
        let (dependencies, foreign_archives) = discover::source_paths(&reading.dependencies, &reading.excludes)?;
        let of_dependencies: FxHashSet<_> =
            dependencies.iter().filter_map(|path| Some(Identity::of(path, &path.metadata().ok()?))).collect();
        let (own, own_archives) = discover::source_paths(paths, &reading.excludes)?;
        let foreign: FxHashSet<_> = foreign_archives.iter().map(|path| crate::files::resolved(path)).collect();
        let archives = own_archives.into_iter().chain(foreign_archives).unique_by(|path| crate::files::resolved(path));
        let archive = |path: PathBuf| Archive { is_dependency: foreign.contains(&crate::files::resolved(&path)), path };
        let all: Vec<_> = own.into_iter().merge_by(dependencies, |a, b| a.as_os_str() <= b.as_os_str()).collect();
        // Every result is kept, so that the error reported is the first by path and not the first in time.
        let results: Vec<_> = all.into_par_iter().map(|path| read(path, encoding)).collect();
        let mut seen = FxHashSet::default();
        let mut files = Vec::with_capacity(results.len());
        for result in results {
            let (identity, mut file) = result?;
            file.is_dependency = of_dependencies.contains(&identity);
            if seen.insert(identity) {
                files.push(file);
            }
        }
        Ok(Sources { files, archives: archives.map(archive).collect() })
    }

    /// Adds the files that stand for something else than text on disk. The whole must be one program.
    pub fn completed(mut self, more: Vec<SourceFile>, paths: &[PathBuf]) -> Result<Sources, SourceError> {
        let files = &mut self.files;
        if !more.is_empty() {
            files.extend(more);
            files.par_sort_by(|a, b| a.path.as_os_str().cmp(b.path.as_os_str()));
        }
        if files.is_empty() {
            let no_classes = self.archives.first().map(|archive| SourceError::NoClasses(archive.path.clone()));
            return Err(no_classes.unwrap_or_else(|| SourceError::NoSources(paths.to_vec())));
        }
        if let Some(whole) = files.iter().find(|file| file.is_calculus())
            && let Some(other) = files.iter().find(|file| file.path != whole.path)
        {
            return Err(SourceError::NotAlone { whole: whole.path.clone(), other: other.path.clone() });
        }
        Ok(self)
    }

    /// A program held in memory, as pairs of path and text in order of path.
    #[cfg(test)]
    pub fn from_texts(texts: &[(&str, &str)]) -> Sources {
        let files = texts.iter().map(|&(path, text)| SourceFile::new(path.into(), text.into())).collect();
        Sources { files, archives: Vec::new() }
    }

    /// Leaves out the files of `others`. It is an error if none are left of those under `paths`.
    pub fn without(mut self, others: Option<&Sources>, paths: &[PathBuf]) -> Result<Sources, SourceError> {
        let Some(others) = others else { return Ok(self) };
        let real_path = |file: &SourceFile| file.path.canonicalize().unwrap_or_else(|_| file.path.clone());
        let taken: FxHashSet<PathBuf> = others.files.iter().map(real_path).collect();
        self.files.retain(|file| !taken.contains(&real_path(file)));
        if self.files.is_empty() { Err(SourceError::NoSources(paths.to_vec())) } else { Ok(self) }
    }

    pub fn followed_by(mut self, mut later: Sources) -> Sources {
        self.files.append(&mut later.files);
        self
    }

    /// A copy in memory.
    pub fn edited(&self, edits: &BTreeMap<FileId, Vec<Edit>>) -> Sources {
        let copy = |(index, file): (u32, &SourceFile)| {
            file.with_text(edited(&file.text, edits.get(&FileId(index)).map_or(&[], Vec::as_slice)))
        };
        Sources { files: (0..).zip(&self.files).map(copy).collect(), archives: self.archives.clone() }
    }

    /// Sorted by path; a file's index is its `FileId`.
    pub fn files(&self) -> &[SourceFile] {
        &self.files
    }

    /// Whether they are one file of CoreGI.
    pub fn is_calculus(&self) -> bool {
        self.files.first().is_some_and(SourceFile::is_calculus)
    }

    /// One warning for each file whose encoding had to be guessed.
    pub fn warnings(&self) -> Vec<Finding> {
        let warning = |(index, file): (u32, &SourceFile)| {
            let place = Place { file: FileId(index), span: file.first_guess? };
            let finding = Finding::new(Code::Encoding, place, "this file is not valid UTF-8")
                .label("read as Windows-1252")
                .help("save the file as UTF-8, or name its encoding with `--encoding`");
            Some(finding)
        };
        (0..).zip(&self.files).filter_map(warning).collect()
    }
}

impl Index<FileId> for Sources {
    type Output = SourceFile;

    fn index(&self, file: FileId) -> &SourceFile {
        &self.files[file.0 as usize]
    }
}

/// Decodes other input as sources are decoded.
pub fn decode_text(bytes: Vec<u8>) -> Result<String, decode::DecodeError> {
    Ok(decode::decode(bytes, None)?.text)
}

fn read(path: PathBuf, encoding: Option<&'static Encoding>) -> Result<(Identity, SourceFile), SourceError> {
    let (identity, bytes) = read_bytes(&path)?;
    match decode::decode(bytes, encoding) {
        Ok(Decoded { text, first_guess, .. }) => {
            let mut file = SourceFile::new(path, text);
            file.first_guess = first_guess;
            Ok((identity, file))
        }
        Err(cause) => Err(SourceError::Undecodable { path, cause }),
    }
}

fn read_bytes(path: &Path) -> Result<(Identity, Vec<u8>), SourceError> {
    let unreadable = |cause| SourceError::unreadable(path, cause);
    let file = File::open(path).map_err(unreadable)?;
    let metadata = file.metadata().map_err(unreadable)?;
    if metadata.len() > MAX_FILE_BYTES {
        return Err(SourceError::TooLarge(path.to_owned()));
    }
    let mut bytes = Vec::with_capacity(metadata.len() as usize + 1);
    // A file may grow after it was measured.
    file.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes).map_err(unreadable)?;
    if bytes.len() as u64 > MAX_FILE_BYTES {
        return Err(SourceError::TooLarge(path.to_owned()));
    }
    Ok((Identity::of(path, &metadata), bytes))
}
