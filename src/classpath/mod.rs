//! Declarations from jars, class folders, the JDK and the embedded library.
//!
//! Everything is read lazily, and a damaged file gives an error that names it, never a panic.

mod archive;
mod binary_name;
mod bytes;
pub mod class_file;
mod compiled;
mod decode;
mod embedded;
mod entries;
mod error;
mod folder;
mod jar;
mod jdk;
mod jimage;
mod manifest;
mod signature;
#[cfg(test)]
mod tests;

use std::ffi::OsString;
use std::path::PathBuf;

pub use compiled::ClassFile;
use entries::Entries;
pub use error::ClassPathError;
use jdk::Jdk;
pub use jdk::JdkChoice;

#[allow(clippy::large_enum_variant, reason = "it is matched at once, never stored in bulk")]
pub enum Found {
    Compiled(ClassFile),
    /// The JavaGI source of a top-level class.
    Embedded(&'static str),
}

/// Searched in this order: the JDK or what the embedded library has in its place, the user's entries, `javagi/`.
pub struct ClassPath {
    jdk: Option<Jdk>,
    entries: Entries,
    release: u16,
}

impl ClassPath {
    /// Each of `entries` is one `-cp` value.
    pub fn open(entries: &[OsString], jdk: &JdkChoice) -> Result<ClassPath, ClassPathError> {
        ClassPath::open_after(Vec::new(), entries, jdk)
    }

    /// The jars and class folders of `first` come before the others.
    pub fn open_after(
        mut first: Vec<PathBuf>,
        entries: &[OsString],
        jdk: &JdkChoice,
    ) -> Result<ClassPath, ClassPathError> {
        let jdk = Jdk::choose(jdk)?;
        let release = jdk.as_ref().map_or(embedded::RELEASE, Jdk::release);
        first.extend(entries::expand(entries)?);
        Ok(ClassPath { jdk, entries: Entries::open(&first, release)?, release })
    }

    /// `JDK 17 (/path/to/home)` or `embedded library`.
    pub fn library_description(&self) -> String {
        self.jdk.as_ref().map_or_else(|| "embedded library".to_owned(), Jdk::description)
    }

    /// Looks for a class named like `java/util/Map$Entry`.
    pub fn find(&self, binary_name: &str) -> Result<Option<Found>, ClassPathError> {
        if !binary_name::is_valid(binary_name) {
            return Ok(None);
        }
        let in_library = match &self.jdk {
            Some(jdk) => jdk.find(binary_name)?.map(Found::Compiled),
            None => embedded::Part::Java.find(binary_name).map(Found::Embedded),
        };
        if in_library.is_some() {
            return Ok(in_library);
        }
        let in_entries = self.entries.find(binary_name)?.map(Found::Compiled);
        Ok(in_entries.or_else(|| embedded::Part::JavaGi.find(binary_name).map(Found::Embedded)))
    }

    /// Whether there is a package named like `java/util`, or one below it.
    pub fn has_package(&self, package: &str) -> bool {
        let in_library = || match &self.jdk {
            Some(jdk) => jdk.has_package(package),
            None => embedded::Part::Java.has_package(package),
        };
        binary_name::is_valid(package)
            && (in_library() || embedded::Part::JavaGi.has_package(package) || self.entries.has_package(package))
    }

    /// Sorted, without duplicates. Names come from paths, so `find` gives `None` for a file in the wrong place.
    pub fn class_names(&self, with_jdk: bool) -> Result<Vec<String>, ClassPathError> {
        let mut names = self.entries.class_names()?;
        if with_jdk {
            match &self.jdk {
                Some(jdk) => names.extend(jdk.class_names()?),
                None => names.extend(embedded::Part::Java.class_names()),
            }
            names.extend(embedded::Part::JavaGi.class_names());
        }
        names.sort_unstable();
        names.dedup();
        Ok(names)
    }
}
