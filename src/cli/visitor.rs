//! `gilog visitor`.

use clap::Args;
use itertools::Itertools;

use super::arguments::ProgramArguments;
use super::output::remark;
use super::table::{class_named, warn_of_errors};
use super::{Console, Error};
use crate::finding::Code;
use crate::sources::Sources;
use crate::visitor::{self, Output, Refusal, Style};
use crate::wording::count;
use crate::workspace::{Teardown, timed, with_workspace};
use crate::{audit, report};

#[derive(Args)]
pub struct Visitor {
    /// The abstract class or interface whose concrete subtypes are the cases, like `Expr` or `ast.Expr`
    root: String,
    #[command(flatten)]
    program: ProgramArguments,
    #[arg(long, default_value = "internal")]
    style: Style,
    /// Print the hierarchy anew with `accept` in each class, in plain Java
    #[arg(long)]
    java: bool,
    /// Print the encoding in System Fω, and no source
    #[arg(long, conflicts_with = "java")]
    encoding_only: bool,
}

pub fn run(arguments: &Visitor, console: &Console) -> Result<bool, Error> {
    let output = match (arguments.encoding_only, arguments.java) {
        (true, _) => Output::Encoding,
        (_, true) => Output::Java,
        _ => Output::Retroactive,
    };
    with_workspace(&arguments.program.inputs()?, &console.progress, Teardown::Skip, |workspace| {
        if workspace.program.is_calculus() {
            return Err(Error::Other("`visitor` reads `.java` and `.gi` files, not CoreGI".to_owned()));
        }
        if let Some(broken) = workspace.reading_findings.iter().find(|finding| finding.code == Code::Syntax) {
            let (position, message) = (report::position(broken.place, workspace.sources), &broken.message);
            return Err(Error::Other(format!("{position}: {message}; a syntax error may hide a case or a field")));
        }
        let root = class_named(workspace, &arguments.root)?;
        let root = root.ok_or_else(|| Error::Other(format!("`{}` is no class or interface", arguments.root)))?;
        // Other errors do not stop it: code that uses a visitor has some until the visitor exists.
        let options = audit::Options { with_bodies: true, ..audit::Options::default() };
        let findings = audit::audit(workspace, options, &console.progress).findings;
        let derived = timed("derive the visitor", || visitor::derive(workspace.tables, root, arguments.style, output));
        console.progress.finish();
        workspace.require_readable_classes()?;
        workspace.require_all_decided()?;
        let derived = derived.map_err(|refusals| refuse(&arguments.root, &refusals, workspace.sources))?;
        console.print(|out| out.write_all(derived.text.as_bytes()))?;
        derived.notes.iter().for_each(|note| remark(&format!("note: {note}")));
        warn_of_errors(&findings);
        Ok(true)
    })?
}

fn refuse(root: &str, refusals: &[Refusal], sources: &Sources) -> Error {
    const MOST_SHOWN: usize = 20;
    let line = |Refusal { place, message }: &Refusal| match place {
        Some(place) => format!("{}: {message}", report::position(*place, sources)),
        None => message.clone(),
    };
    // A field that several cases inherit is refused for each.
    let lines = refusals.iter().map(line).unique().collect_vec();
    lines.iter().take(MOST_SHOWN).for_each(|line| remark(line));
    let shown = if lines.len() > MOST_SHOWN { format!(", of which {MOST_SHOWN} are shown") } else { String::new() };
    Error::Other(format!("no visitor for `{root}`, for {}{shown}", count(lines.len(), "reason")))
}
