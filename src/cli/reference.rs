//! `gilog explain` and `gilog completions`: the commands that need no program.

use clap::CommandFactory;
use clap_complete::Shell;
use itertools::Itertools;

use super::arguments::Arguments;
use super::{Console, Error};
use crate::finding::Code;
use crate::manual;

pub fn explain(code: Option<Code>, console: &Console) -> Result<bool, Error> {
    console.print(|out| match code {
        Some(code) => writeln!(out, "## {}\n\n{}", code.as_str(), manual::section(code)),
        None => {
            let width = Code::names().map(str::len).max().unwrap_or(0);
            Code::ALL.iter().sorted_by_key(|code| code.as_str()).try_for_each(|&code| {
                writeln!(out, "{:width$}  {:7}  {}", code.as_str(), code.severity().as_str(), manual::summary(code))
            })
        }
    })?;
    Ok(true)
}

pub fn completions(shell: Shell, console: &Console) -> Result<bool, Error> {
    // The generator panics if it cannot write, as on a closed pipe.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "gilog", &mut script);
    console.print(|out| out.write_all(&script))?;
    Ok(true)
}
