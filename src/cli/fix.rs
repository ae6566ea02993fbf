//! `gilog check --fix` and `--diff`.

use std::io::{self, IsTerminal};
use std::path::Path;

use itertools::Itertools;

use super::output::{remark, write_file};
use super::{Console, Error};
use crate::audit;
use crate::policy::Policy;
use crate::repair::{Repaired, repair};
use crate::report;
use crate::sources::{Edit, Rewrite, SourceFile};
use crate::workspace::{Inputs, LoadError};

type Change<'r> = (&'r SourceFile, &'r [Edit], Rewrite);

pub struct Fix<'f> {
    pub inputs: &'f Inputs,
    pub policy: &'f Policy,
    pub options: audit::Options,
    pub console: &'f Console,
}

impl Fix<'_> {
    pub fn write_sources(&self) -> Result<(), Error> {
        let repaired = self.repaired()?;
        // All are made ready before any is written, since one repair may need another.
        let changes = self.changes(&repaired)?;
        for (file, ..) in &changes {
            let writable = crate::files::require_writable(&file.path);
            writable.map_err(|cause| Error::Unwritable { path: file.path.clone(), cause })?;
        }
        changes.iter().try_for_each(|(file, _, rewrite)| write_file(&file.path, |out| out.write_all(&rewrite.new)))?;
        repaired.done.iter().for_each(|line| remark(line));
        Ok(())
    }

    pub fn print_diff(&self, output: Option<&Path>) -> Result<(), Error> {
        let repaired = self.repaired()?;
        let changes = self.changes(&repaired)?;
        let is_exact = output.is_some() || !io::stdout().is_terminal();
        self.console.print_to(output, |out| {
            changes
                .iter()
                .try_for_each(|(file, edits, rewrite)| report::write_diff(out, file, edits, rewrite, is_exact))
        })
    }

    fn repaired(&self) -> Result<Repaired, Error> {
        let progress = &self.console.progress;
        let repaired = repair(self.inputs, self.policy, progress, |workspace| {
            let findings = audit::audit(workspace, self.options, progress).findings;
            workspace.require_all_decided().map(|()| findings)
        })?;
        progress.finish();
        repaired.declined.iter().for_each(|line| remark(&format!("warning: {line}")));
        Ok(repaired)
    }

    fn changes<'r>(&self, repaired: &'r Repaired) -> Result<Vec<Change<'r>>, LoadError> {
        let files = repaired.edits.iter().map(|(&file, edits)| (&repaired.sources[file], &edits[..]));
        files.map(|(file, edits)| Ok((file, edits, file.rewrite(edits, &self.inputs.reading)?))).try_collect()
    }
}
