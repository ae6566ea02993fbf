//! Rows on their way to a folder.

use std::fmt::Display;
use std::path::Path;
use std::{fs, io};

use itertools::Itertools;

use super::FactsError;
use super::schema::{Relation, VERSION};
use crate::memo::Map;
use crate::types::ClassId;

#[derive(Default)]
pub struct Facts {
    texts: Map<Relation, String>,
    pub(super) has_derived: bool,
    pub(super) class_ids: Map<ClassId, String>,
    /// By `ImplId`, without handlers.
    pub(super) implementation_ids: Vec<String>,
}

impl Facts {
    /// The format has no escapes, so a tab or line end in a value becomes a space.
    pub(super) fn add(&mut self, relation: Relation, values: &[&dyn Display]) {
        let text = self.texts.entry(relation).or_default();
        text.push_str(&values.iter().map(|value| value.to_string().replace(['\t', '\n', '\r'], " ")).join("\t"));
        text.push('\n');
    }

    /// Writes empty relations too, since Soufflé wants a file for each. Gives the number of rows.
    pub fn write_to(&self, folder: &Path) -> Result<usize, FactsError> {
        let unwritable = |path: &Path, cause| FactsError::file(path, format!("cannot be written: {cause}"));
        let version = Relation::Version.path_in(folder);
        let mut paths = Relation::ALL.iter().map(|relation| relation.path_in(folder));
        if let Some(taken) = paths.find(|path| path.exists()).filter(|_| !version.exists()) {
            return Err(FactsError::file(taken, "would be lost, and is not gilog's: there is no `version.facts`"));
        }
        fs::create_dir_all(folder).map_err(|cause| unwritable(folder, cause))?;
        // The version is empty until all else is there, so that a run that was cut short is never read.
        for &relation in Relation::ALL {
            let path = relation.path_in(folder);
            let written = match relation.is_derived() && !self.has_derived {
                true => fs::remove_file(&path),
                false => fs::write(&path, self.texts.get(&relation).map_or("", String::as_str)),
            };
            match written {
                Err(cause) if cause.kind() == io::ErrorKind::NotFound && relation.is_derived() => {}
                written => written.map_err(|cause| unwritable(&path, cause))?,
            }
        }
        fs::write(&version, format!("{VERSION}\n")).map_err(|cause| unwritable(&version, cause))?;
        Ok(self.texts.values().map(|text| text.lines().count()).sum())
    }
}
