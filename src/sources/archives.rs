//! Jars and class folders among the paths. Each of their classes stands among the sources as a file of one line.

use std::path::{Path, PathBuf};

use ignore::WalkBuilder;
use itertools::Itertools;

use super::discover::has_extension;
use super::{SourceFile, Sources};

/// Stands between a jar and an entry, as in the JDK's `jar:` addresses.
const JAR_SEPARATOR: &str = "!/";

#[derive(Clone, Debug)]
pub struct Archive {
    pub path: PathBuf,
    pub is_dependency: bool,
}

pub(super) fn is_jar(path: &Path) -> bool {
    has_extension(path, &["jar", "JAR"])
}

/// What a folder without sources stands for: itself if there are class files in it, else the jars directly in it.
pub(super) fn archives_in(folder: &Path) -> Vec<PathBuf> {
    let walk = |depth| WalkBuilder::new(folder).standard_filters(false).follow_links(true).max_depth(depth).build();
    let files = |depth| walk(depth).flatten().map(|entry| entry.into_path()).filter(|path| path.is_file());
    if files(None).any(|path| has_extension(&path, &["class"])) {
        return vec![folder.to_owned()];
    }
    files(Some(1)).filter(|path| is_jar(path)).sorted().collect()
}

/// The jar, if `file` names a class in one.
pub fn jar_of(file: &str) -> Option<&str> {
    file.split_once(JAR_SEPARATOR).map(|(jar, _)| jar).filter(|jar| is_jar(Path::new(jar)))
}

impl Archive {
    pub fn class_file(&self, binary_name: String, header: String) -> SourceFile {
        let path = if is_jar(&self.path) {
            let mut path = self.path.clone().into_os_string();
            path.push(format!("{JAR_SEPARATOR}{binary_name}.class"));
            path.into()
        } else {
            self.path.join(format!("{binary_name}.class"))
        };
        let mut file = SourceFile::new(super::discover::without_leading_dot(&path), header);
        (file.class, file.is_dependency) = (Some(binary_name), self.is_dependency);
        file
    }
}

impl Sources {
    /// In the order they were named in.
    pub fn archives(&self) -> &[Archive] {
        &self.archives
    }
}
