//! What a search of a folder leaves out: the user's patterns, and the `.gitignore` files above the folder.

use std::path::Path;

use ignore::gitignore::{Gitignore, GitignoreBuilder};

use super::SourceError;
use crate::files;

/// Groups of patterns in the syntax of `.gitignore`, each with the folder that it is anchored at.
#[derive(Clone, Default)]
pub struct Excludes(Vec<Gitignore>);

impl Excludes {
    pub fn and<'p>(
        mut self,
        folder: &Path,
        patterns: impl IntoIterator<Item = &'p str>,
    ) -> Result<Excludes, SourceError> {
        let mut builder = GitignoreBuilder::new(files::resolved(folder));
        builder.allow_unclosed_class(false);
        for pattern in patterns {
            // As a path `./gen` is `gen` at the top, but as a pattern it would match nothing.
            let pattern = pattern.strip_prefix('.').filter(|rest| rest.starts_with('/')).unwrap_or(pattern);
            builder.add_line(None, pattern).map_err(SourceError::BadPattern)?;
        }
        self.0.extend(Some(builder.build().map_err(SourceError::BadPattern)?).filter(|group| !group.is_empty()));
        Ok(self)
    }

    /// Those that apply to a search of `folder`, which is resolved. Naming a folder overrules what excludes it.
    pub(super) fn within(&self, folder: &Path) -> Excludes {
        Excludes(self.0.iter().filter(|group| !hides_all_of(group, folder)).cloned().collect())
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(super) fn hides(&self, path: &Path, is_folder: bool) -> bool {
        self.0.iter().any(|group| path.starts_with(group.path()) && group.matched(path, is_folder).is_ignore())
    }
}

/// Whether the `.gitignore` files above `folder` ignore the folder itself, so that naming it must overrule them.
pub(super) fn is_ignored_from_above(folder: &Path, repository: Option<&Path>) -> bool {
    let mut above = folder.ancestors().skip(1).take_while(|above| repository.is_none_or(|top| above.starts_with(top)));
    above.any(|above| hides_all_of(&Gitignore::new(above.join(".gitignore")).0, folder))
}

fn hides_all_of(patterns: &Gitignore, folder: &Path) -> bool {
    // No pattern is for this name in particular, so it stands for any file: `build/*` hides as much as `build/`.
    let any_file = folder.join("\u{1}");
    folder.starts_with(patterns.path()) && patterns.matched_path_or_any_parents(any_file, false).is_ignore()
}
