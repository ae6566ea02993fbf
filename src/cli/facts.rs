//! `gilog facts`.

use std::path::PathBuf;

use clap::Args;

use super::arguments::ProgramArguments;
use super::output::remark;
use super::why::warn_of_unread_declarations;
use super::{Console, Error};
use crate::wording::count;
use crate::workspace::{LoadError, Teardown, with_workspace};
use crate::{audit, fact_files, files};

#[derive(Args)]
pub struct Facts {
    #[command(flatten)]
    program: ProgramArguments,
    /// The folder to write to
    #[arg(short, long, value_name = "DIR")]
    output: PathBuf,
    /// Also write what the rules derive: supertypes, disp, pol, specificity, handlers and findings
    #[arg(long)]
    derived: bool,
}

pub fn run(arguments: &Facts, console: &Console) -> Result<bool, Error> {
    let mut inputs = arguments.program.inputs()?;
    inputs.handlers.skips_bodies = true;
    if inputs.facts.as_deref().is_some_and(|read| files::resolved(read) == files::resolved(&arguments.output)) {
        return Err(Error::Other("`--output` would replace the facts that are read; name another folder".to_owned()));
    }
    with_workspace(&inputs, &console.progress, Teardown::Skip, |workspace| {
        let mut facts = fact_files::declared(workspace).map_err(LoadError::from)?;
        if arguments.derived {
            facts.add_derived(
                workspace,
                &audit::audit(workspace, audit::Options::default(), &console.progress).findings,
            );
        }
        console.progress.finish();
        workspace.require_readable_classes()?;
        workspace.require_all_decided()?;
        let rows = facts.write_to(&arguments.output).map_err(LoadError::from)?;
        warn_of_unread_declarations(workspace);
        if !workspace.sources.archives().is_empty() {
            remark(
                "warning: base relations describe sources only; name the jars and class folders again with `--facts`",
            );
        }
        remark(&format!("wrote {} to {}", count(rows, "fact"), arguments.output.display()));
        Ok(true)
    })?
}
