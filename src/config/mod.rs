//! `gilog.toml`: finding it, and what it says. `docs/configuration.md` is the reference.
//!
//! A new key is a field of [`Config`] and a row of `keys::KEYS`. A key never changes its meaning within a version.

mod keys;

use std::fs::File;
use std::path::{Path, PathBuf};

use crate::files;
use crate::policy::Levels;
use crate::sources::Excludes;

pub const FILE_NAME: &str = "gilog.toml";

/// Paths lead from the current folder. The default is what an empty file says.
#[derive(Default)]
pub struct Config {
    /// The folder of the file, resolved.
    pub folder: Option<PathBuf>,
    pub sources: Vec<PathBuf>,
    pub dependencies: Vec<PathBuf>,
    pub excludes: Excludes,
    pub class_path: Vec<PathBuf>,
    pub jdk: Option<PathBuf>,
    pub encoding: Option<String>,
    pub all_jdk_types: bool,
    pub handlers: Vec<String>,
    pub annotated: Vec<String>,
    pub baseline: Option<PathBuf>,
    pub deny_dependencies: bool,
    pub levels: Levels,
}

#[derive(Debug, thiserror::Error)]
pub enum ConfigError {
    #[error("{}: cannot be read: {cause}", path.display())]
    Unreadable { path: PathBuf, cause: std::io::Error },
    #[error("{}:{line}: {message}", path.display())]
    Invalid { path: PathBuf, line: usize, message: String },
}

impl Config {
    /// The nearest file above all of `paths`, else the nearest above the current folder.
    pub fn find(paths: &[PathBuf]) -> Result<Config, ConfigError> {
        let here = files::resolved(Path::new("."));
        let common = paths.iter().map(|path| files::resolved(path)).reduce(|common, path| {
            common.ancestors().find(|above| path.starts_with(above)).unwrap_or(&common).to_owned()
        });
        let mut folders = common.iter().chain([&here]).flat_map(|start| start.ancestors());
        match folders.find(|folder| folder.join(FILE_NAME).is_file()) {
            Some(folder) => Config::read(&files::relative_to(&here, folder).join(FILE_NAME)),
            None => Ok(Config::default()),
        }
    }

    pub fn read(path: &Path) -> Result<Config, ConfigError> {
        let text = File::open(path).and_then(|file| files::read_text(file, 16));
        let text = text.map_err(|cause| ConfigError::Unreadable { path: path.to_owned(), cause })?;
        keys::parse(&text, path.parent().unwrap_or(Path::new(""))).map_err(|keys::Fault { offset, message }| {
            let line = text.bytes().take(offset).filter(|&byte| byte == b'\n').count() + 1;
            ConfigError::Invalid { path: path.to_owned(), line, message }
        })
    }
}
