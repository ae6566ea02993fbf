//! One mapped jar. Opening reads its directory and manifest; classes are inflated when asked for, without a lock.

use std::io::{self, Cursor, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use itertools::Itertools;
use rustc_hash::FxHashMap;
use zip::{CompressionMethod, ZipArchive};

use super::binary_name;
use super::bytes::{self, Bytes, MappedFile};
use super::compiled::ClassFile;
use super::error::ClassPathError;
use super::manifest::{self, Manifest};

const FIRST_VERSIONED_RELEASE: u16 = 9;

/// Deeper entries are ignored: indexing every prefix of a name takes memory quadratic in its depth.
const MAX_PACKAGE_DEPTH: usize = 64;

pub struct Jar {
    path: Arc<Path>,
    file: MappedFile,
    /// Clones share the parsed directory.
    archive: ZipArchive<Cursor<MappedFile>>,
    /// In a multi-release jar, the entries that take the place of those at the root.
    versioned: FxHashMap<Box<str>, usize>,
    packages: Vec<Box<str>>,
    class_path: Vec<PathBuf>,
}

impl Jar {
    pub fn open(path: &Path, release: u16) -> Result<Jar, ClassPathError> {
        let file = MappedFile::open(path).map_err(|cause| ClassPathError::file(path, cause))?;
        let archive = ZipArchive::new(Cursor::new(file.clone()))
            .map_err(|cause| ClassPathError::file(path, format_args!("not a jar, or a damaged one ({cause})")))?;
        let mut jar = Jar {
            path: path.into(),
            file,
            archive,
            versioned: FxHashMap::default(),
            packages: Vec::new(),
            class_path: Vec::new(),
        };
        let manifest = jar.manifest()?;
        if manifest.is_multi_release {
            jar.versioned = jar.versioned_entries(release);
        }
        jar.class_path = manifest.class_path(path);
        let packages = jar.class_names().map(|name| binary_name::split(name).0).dedup().unique();
        jar.packages = packages.filter(|it| it.split('/').count() <= MAX_PACKAGE_DEPTH).map(Box::from).collect();
        Ok(jar)
    }

    /// The packages that have a class of their own.
    pub fn packages(&self) -> &[Box<str>] {
        &self.packages
    }

    /// What the manifest adds to the class path.
    pub fn class_path(&self) -> &[PathBuf] {
        &self.class_path
    }

    pub fn class_names(&self) -> impl Iterator<Item = &str> {
        let at_root = self.entry_paths().filter_map(|(_, path)| binary_name::of_path(path));
        at_root.chain(self.versioned.keys().map(|name| &**name))
    }

    pub fn find(&self, binary_name: &str) -> Result<Option<ClassFile>, ClassPathError> {
        let at_root = || self.archive.index_for_name_raw([binary_name, ".class"].concat().as_bytes());
        let Some(index) = self.versioned.get(binary_name).copied().or_else(at_root) else { return Ok(None) };
        let bytes = self.read(index).map_err(|cause| ClassPathError::class(&self.path, binary_name, cause))?;
        ClassFile::parse(bytes, binary_name, &self.path)
    }

    /// Java takes names for UTF-8, whatever the entry's flags say.
    fn entry_paths(&self) -> impl Iterator<Item = (usize, &str)> {
        self.archive.file_names_raw().enumerate().filter_map(|(index, path)| Some((index, str::from_utf8(path).ok()?)))
    }

    fn manifest(&self) -> Result<Manifest, ClassPathError> {
        let is_manifest = |path: &[u8]| path.eq_ignore_ascii_case(manifest::PATH.as_bytes());
        let Some(index) = self.archive.file_names_raw().position(is_manifest) else { return Ok(Manifest::default()) };
        let bytes = self.read(index).map_err(|cause| ClassPathError::entry(&self.path, manifest::PATH, cause))?;
        Ok(Manifest::parse(&bytes))
    }

    fn versioned_entries(&self, release: u16) -> FxHashMap<Box<str>, usize> {
        let versioned = self.entry_paths().filter_map(|(index, path)| {
            let (version, path) = path.strip_prefix("META-INF/versions/")?.split_once('/')?;
            let version = version.parse().ok().filter(|it| (FIRST_VERSIONED_RELEASE..=release).contains(it))?;
            Some((version, binary_name::of_path(path)?, index))
        });
        // A later version overwrites an earlier one.
        versioned.sorted_unstable().map(|(_, name, index)| (name.into(), index)).collect()
    }

    fn read(&self, index: usize) -> io::Result<Bytes> {
        let mut archive = self.archive.clone();
        let entry = archive.by_index(index)?;
        let size = entry.size();
        bytes::check_size(size)?;
        if entry.compression() == CompressionMethod::Stored
            && entry.compressed_size() == size
            && let Some(bytes) = entry.data_start().and_then(|start| self.file.part(start, size))
        {
            // Reading to the end verifies the checksum.
            io::copy(&mut entry.take(size + 1), &mut io::sink())?;
            return Ok(bytes);
        }
        Bytes::read(entry, size)
    }
}
