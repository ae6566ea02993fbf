//! An ordered list of jars and class folders, indexed by package so that a miss asks few of them.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

use itertools::Itertools;
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::binary_name;
use super::compiled::ClassFile;
use super::error::ClassPathError;
use super::folder::Folder;
use super::jar::Jar;

/// The paths that `-cp` values name. As for javac, an empty one is the current folder.
pub fn expand(values: &[OsString]) -> Result<Vec<PathBuf>, ClassPathError> {
    let or_current = |path: &Path| if path.as_os_str().is_empty() { PathBuf::from(".") } else { path.to_owned() };
    let mut paths = Vec::new();
    for path in values.iter().flat_map(env::split_paths) {
        match path.parent() {
            Some(folder) if path.ends_with("*") => {
                let folder = or_current(folder);
                paths.extend(jars_in(&folder).map_err(|cause| ClassPathError::file(&folder, cause))?);
            }
            _ => paths.push(or_current(&path)),
        }
    }
    Ok(paths)
}

fn jars_in(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut paths: Vec<PathBuf> = fs::read_dir(folder)?.map_ok(|entry| entry.path()).try_collect()?;
    paths.retain(|path| path.extension().is_some_and(|it| it == "jar" || it == "JAR") && path.exists());
    paths.sort();
    Ok(paths)
}

pub enum Entry {
    Jar(Jar),
    Folder(Folder),
}

impl Entry {
    pub fn open(path: &Path, release: u16) -> Result<Entry, ClassPathError> {
        if path.is_dir() { Ok(Entry::Folder(Folder::new(path))) } else { Jar::open(path, release).map(Entry::Jar) }
    }

    pub fn find(&self, binary_name: &str) -> Result<Option<ClassFile>, ClassPathError> {
        match self {
            Entry::Jar(jar) => jar.find(binary_name),
            Entry::Folder(folder) => folder.find(binary_name),
        }
    }

    pub fn class_names(&self) -> Result<Vec<String>, ClassPathError> {
        match self {
            Entry::Jar(jar) => Ok(jar.class_names().map(str::to_owned).collect()),
            Entry::Folder(folder) => folder.class_names(),
        }
    }
}

#[derive(Default)]
pub struct Entries {
    entries: Vec<Entry>,
    /// Ascending indices into `entries`. A package that only has packages below it maps to none.
    jars_by_package: FxHashMap<Box<str>, Vec<usize>>,
    folders: Vec<usize>,
}

impl Entries {
    /// What a jar's manifest names comes right after that jar. A file that is named twice keeps its first place.
    pub fn open(paths: &[PathBuf], release: u16) -> Result<Entries, ClassPathError> {
        let opened: Vec<_> = paths.par_iter().map(|path| Entry::open(path, release)).collect();
        let mut pending: Vec<_> = paths.iter().cloned().zip(opened.into_iter().map(Some)).rev().collect();
        let mut seen = FxHashSet::default();
        let mut entries = Entries::default();
        while let Some((path, opened)) = pending.pop() {
            let real_path = fs::canonicalize(&path).map_err(|cause| ClassPathError::file(&path, cause))?;
            if !seen.insert(real_path) {
                continue;
            }
            let entry = opened.unwrap_or_else(|| Entry::open(&path, release))?;
            if let Entry::Jar(jar) = &entry {
                pending.extend(jar.class_path().iter().rev().filter(|it| it.exists()).map(|it| (it.clone(), None)));
            }
            entries.push(entry);
        }
        Ok(entries)
    }

    fn push(&mut self, entry: Entry) {
        let index = self.entries.len();
        match &entry {
            Entry::Folder(_) => self.folders.push(index),
            Entry::Jar(jar) => jar.packages().iter().for_each(|package| self.add_package(package, index)),
        }
        self.entries.push(entry);
    }

    fn add_package(&mut self, package: &str, jar: usize) {
        self.jars_by_package.entry(package.into()).or_default().push(jar);
        let mut parent = binary_name::split(package).0;
        while !self.jars_by_package.contains_key(parent) {
            self.jars_by_package.insert(parent.into(), Vec::new());
            parent = binary_name::split(parent).0;
        }
    }

    pub fn find(&self, binary_name: &str) -> Result<Option<ClassFile>, ClassPathError> {
        let jars = self.jars_by_package.get(binary_name::split(binary_name).0).into_iter().flatten();
        jars.merge(&self.folders).find_map(|&index| self.entries[index].find(binary_name).transpose()).transpose()
    }

    pub fn has_package(&self, package: &str) -> bool {
        let in_folder = |&index: &usize| matches!(&self.entries[index], Entry::Folder(it) if it.has_package(package));
        self.jars_by_package.contains_key(package) || self.folders.iter().any(in_folder)
    }

    pub fn class_names(&self) -> Result<Vec<String>, ClassPathError> {
        self.entries.iter().map(Entry::class_names).flatten_ok().collect()
    }
}
