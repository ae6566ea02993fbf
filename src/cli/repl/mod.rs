//! `gilog repl`: many questions on one load. Once the program has loaded, no mistake ends the conversation.

mod command;
mod prompt;

use std::cell::OnceCell;

use super::arguments::{ProgramArguments, TableFormat};
use super::settings::configured_policy;
use super::why::warn_of_unread_declarations;
use super::{Console, Error, console, table};
use crate::finding::{Finding, Severity};
use crate::policy::Policy;
use crate::report::{self, printable};
use crate::wording::count;
use crate::workspace::{Teardown, Workspace, with_workspace};
use crate::{audit, explain};
use command::Command;
use prompt::Prompt;

pub fn run(program: &ProgramArguments, console: &Console) -> Result<bool, Error> {
    let config = program.config()?;
    let (inputs, policy) = (program.inputs_over(&config)?, configured_policy(&config)?);
    let mut repl = Repl { console, prompt: Prompt::new()?, depth: None, has_loaded: false };
    loop {
        let mut ending = None;
        let loading = with_workspace(&inputs, &console.progress, Teardown::Free, |workspace| {
            let loaded = Loaded { workspace, policy: &policy, findings: OnceCell::new() };
            repl.greet(workspace);
            ending = Some(repl.converse(Some(&loaded)));
        });
        // A failure after the conversation is a damaged class file, which the question that met it has reported.
        let ending = match (ending, loading) {
            (Some(ending), _) => ending?,
            (None, Err(error)) if repl.has_loaded => {
                complain(&error.into());
                repl.converse(None)?
            }
            (None, loading) => return Ok(loading.map(|()| true)?),
        };
        if ending == Ending::Quit {
            return Ok(true);
        }
    }
}

#[derive(PartialEq)]
enum Ending {
    Quit,
    Reload,
}

/// What outlives a `:reload`.
struct Repl<'c> {
    console: &'c Console,
    prompt: Prompt,
    depth: Option<usize>,
    has_loaded: bool,
}

struct Loaded<'w, 'a> {
    workspace: &'w Workspace<'a>,
    policy: &'w Policy,
    /// Kept, since an audit takes the findings on names out of the program.
    findings: OnceCell<Vec<Finding>>,
}

impl Repl<'_> {
    fn greet(&mut self, workspace: &Workspace<'_>) {
        self.console.progress.finish();
        self.prompt.learn_names(workspace.program);
        if self.prompt.is_terminal() {
            console::warn(format_args!(
                "loaded {} ({}, {}){}",
                count(workspace.sources.files().len(), "file"),
                count(workspace.program.source_classes().len(), "type"),
                count(workspace.program.implementations.len(), "implementation"),
                if self.has_loaded { "" } else { "; type a goal, or `:help`" },
            ));
        }
        warn_of_unread_declarations(workspace);
        self.has_loaded = true;
    }

    fn converse(&mut self, loaded: Option<&Loaded<'_, '_>>) -> Result<Ending, Error> {
        while !self.console.is_closed()
            && let Some(line) = self.prompt.read_line()?
        {
            match Command::parse(&line).and_then(|command| self.obey(command, loaded)) {
                Ok(None) => {}
                Ok(Some(ending)) => return Ok(ending),
                Err(error @ Error::Output(_)) => return Err(error),
                Err(error) => complain(&error),
            }
        }
        Ok(Ending::Quit)
    }

    fn obey(&mut self, command: Command<'_>, loaded: Option<&Loaded<'_, '_>>) -> Result<Option<Ending>, Error> {
        let console = self.console;
        let loaded = || loaded.ok_or_else(|| Error::Other("no program is loaded; mend it, then `:reload`".to_owned()));
        match command {
            Command::Nothing => {}
            Command::Quit => return Ok(Some(Ending::Quit)),
            Command::Reload => return Ok(Some(Ending::Reload)),
            Command::Help => console.print(|out| out.write_all(command::help().as_bytes()))?,
            Command::Depth(depth) => self.depth = depth,
            Command::Goal(goal) => {
                let workspace = loaded()?.workspace;
                let answer = explain::answer(workspace, goal)?;
                workspace.require_readable_classes()?;
                console.print(|out| report::write_answer_text(out, &answer, self.depth, console.colour))?;
            }
            Command::Dispatch(call) => {
                let workspace = loaded()?.workspace;
                let dispatch = explain::dispatch(workspace, call)?;
                workspace.require_readable_classes()?;
                console.print(|out| report::write_dispatch_text(out, &dispatch))?;
            }
            Command::Table(name) => {
                let workspace = loaded()?.workspace;
                table::print(workspace, &table::interfaces(workspace, name)?, TableFormat::Text, console)?;
            }
            Command::Check => loaded()?.check(console)?,
        }
        Ok(None)
    }
}

impl Loaded<'_, '_> {
    fn check(&self, console: &Console) -> Result<(), Error> {
        let workspace = self.workspace;
        let findings = self.findings.get_or_init(|| {
            let with_bodies = !workspace.sources.files().iter().any(|file| file.is_of_facts());
            let options = audit::Options { with_bodies, ..Default::default() };
            let found = audit::audit(workspace, options, &console.progress).findings;
            self.policy.judge(found, workspace.sources, with_bodies).findings
        });
        workspace.require_readable_classes()?;
        console.print(|out| {
            report::write_findings_text(out, findings, workspace.sources, console.colour)?;
            let (errors, warnings) = (count_of(findings, Severity::Error), count_of(findings, Severity::Warning));
            writeln!(out, "{}, {}", count(errors, "error"), count(warnings, "warning"))
        })?;
        Ok(workspace.require_all_decided()?)
    }
}

fn count_of(findings: &[Finding], severity: Severity) -> usize {
    findings.iter().filter(|finding| finding.severity == severity).count()
}

fn complain(error: &Error) {
    console::warn(format_args!("error: {}", printable(&error.to_string())));
}
