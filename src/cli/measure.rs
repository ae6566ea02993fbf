//! `check --timings`, and `gilog lex`.

use rayon::prelude::*;

use super::arguments::ProgramArguments;
use super::{Console, Error, console};
use crate::sources::Sources;
use crate::workspace::LoadError;
use crate::{syntax, timings};

pub fn with_timings<T>(are_wanted: bool, work: impl FnOnce() -> T) -> T {
    let record = are_wanted.then(timings::record);
    let result = work();
    record.into_iter().for_each(|record| console::warn(format_args!("{record}")));
    result
}

pub fn lex(program: &ProgramArguments, console: &Console) -> Result<bool, Error> {
    let inputs = program.inputs()?;
    let sources = Sources::load(&inputs.paths, &inputs.reading).map_err(LoadError::from)?;
    let tokens: usize = sources.files().par_iter().map(|file| syntax::token_count(&file.text)).sum();
    console.print(|out| writeln!(out, "{tokens}"))?;
    Ok(true)
}
