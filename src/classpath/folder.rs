//! A folder of class files. Each package is listed once, so a miss costs no system call.

use std::fs;
use std::io::{self, ErrorKind};
use std::path::Path;
use std::sync::Arc;

use ignore::WalkBuilder;
use itertools::Itertools;
use parking_lot::RwLock;
use rustc_hash::{FxHashMap, FxHashSet};

use super::binary_name;
use super::bytes::Bytes;
use super::compiled::ClassFile;
use super::error::ClassPathError;

/// Names in one package. They are compared exactly, even where the file system ignores case.
#[derive(Default)]
struct Listing {
    classes: FxHashSet<Box<str>>,
    packages: FxHashSet<Box<str>>,
}

pub struct Folder {
    path: Arc<Path>,
    listings: RwLock<FxHashMap<Box<str>, Arc<Listing>>>,
}

impl Folder {
    pub fn new(path: &Path) -> Folder {
        Folder { path: path.into(), listings: RwLock::default() }
    }

    pub fn find(&self, binary_name: &str) -> Result<Option<ClassFile>, ClassPathError> {
        let (package, class) = binary_name::split(binary_name);
        if !self.listing(package)?.classes.contains(class) {
            return Ok(None);
        }
        let bytes = Bytes::read_file(&self.path.join(format!("{binary_name}.class")))
            .map_err(|cause| ClassPathError::class(&self.path, binary_name, cause))?;
        ClassFile::parse(bytes, binary_name, &self.path)
    }

    pub fn has_package(&self, package: &str) -> bool {
        let (parent, last) = binary_name::split(package);
        self.listing(parent).is_ok_and(|listing| listing.packages.contains(last))
    }

    pub fn class_names(&self) -> Result<Vec<String>, ClassPathError> {
        let mut names = Vec::new();
        for entry in WalkBuilder::new(&self.path).standard_filters(false).follow_links(true).build() {
            match entry {
                Ok(entry) if entry.file_type().is_some_and(|it| it.is_file()) => {
                    let relative = entry.path().strip_prefix(&self.path).unwrap_or(entry.path());
                    let path = relative.iter().map(|part| part.to_string_lossy()).join("/");
                    names.extend(binary_name::of_path(&path).map(str::to_owned));
                }
                Err(error) if error.io_error().is_some_and(|it| !is_absent(it)) => {
                    return Err(ClassPathError::file(&self.path, error));
                }
                // Folders, and links that dangle or loop.
                _ => {}
            }
        }
        Ok(names)
    }

    fn listing(&self, package: &str) -> Result<Arc<Listing>, ClassPathError> {
        if let Some(listing) = self.listings.read().get(package) {
            return Ok(listing.clone());
        }
        let path = self.path.join(package);
        let listing = Arc::new(match list(&path) {
            Ok(listing) => listing,
            Err(error) if is_absent(&error) => Listing::default(),
            Err(error) => return Err(ClassPathError::file(&path, error)),
        });
        self.listings.write().insert(package.into(), listing.clone());
        Ok(listing)
    }
}

fn list(path: &Path) -> io::Result<Listing> {
    let mut listing = Listing::default();
    for entry in fs::read_dir(path)? {
        let entry = entry?;
        let Ok(name) = entry.file_name().into_string() else { continue };
        if let Some(class) = name.strip_suffix(".class") {
            listing.classes.insert(class.into());
        } else if !name.contains('.') && entry.path().is_dir() {
            listing.packages.insert(name.into());
        }
    }
    Ok(listing)
}

fn is_absent(error: &io::Error) -> bool {
    matches!(error.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory | ErrorKind::InvalidFilename)
}
