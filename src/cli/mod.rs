//! Arguments, output streams and exit status.

mod arguments;
mod calculus;
mod check;
mod console;
mod facts;
mod fix;
mod goals;
mod level_flags;
mod measure;
mod output;
mod reference;
mod repl;
mod run;
mod settings;
mod table;
mod visitor;
mod why;

use std::ffi::OsString;
use std::io;
use std::process::ExitCode;

use clap::Parser;

use crate::explain::QuestionError;
use crate::report::printable;
use crate::workspace::{LoadError, thread_pool};
use arguments::{Arguments, Command};
use console::Console;

/// Whatever makes a command exit with status 2.
#[derive(Debug, thiserror::Error)]
enum Error {
    #[error(transparent)]
    Load(#[from] LoadError),
    #[error(transparent)]
    Question(#[from] QuestionError),
    #[error(transparent)]
    Config(#[from] crate::config::ConfigError),
    #[error(transparent)]
    Baseline(#[from] crate::policy::BaselineError),
    #[error("{}: cannot be written: {cause}", path.display())]
    Unwritable { path: std::path::PathBuf, cause: io::Error },
    #[error("cannot write the output: {0}")]
    Output(#[from] io::Error),
    #[error("cannot start threads: {0}")]
    Threads(#[from] rayon::ThreadPoolBuildError),
    #[error("{0}")]
    Other(String),
}

/// Runs the command line `arguments`, whose first is the program's name.
pub fn run(arguments: impl IntoIterator<Item = OsString>) -> ExitCode {
    let arguments = match Arguments::try_parse_from(arguments::with_long_class_path(arguments)) {
        Ok(arguments) => arguments,
        Err(usage) => {
            let _ = usage.print();
            return ExitCode::from(if usage.use_stderr() { 2 } else { 0 });
        }
    };
    match execute(&arguments) {
        Ok(status) => ExitCode::from(status),
        Err(error) => {
            console::warn(format_args!("error: {}", printable(&error.to_string())));
            ExitCode::from(2)
        }
    }
}

/// Gives the exit status.
fn execute(arguments: &Arguments) -> Result<u8, Error> {
    const MOST_THREADS: usize = 256;
    if arguments.verbose {
        let log = tracing_subscriber::fmt().with_writer(io::stderr).with_target(false).with_level(false);
        let _ = log.with_timer(tracing_subscriber::fmt::time::uptime()).try_init();
    }
    let threads = arguments.jobs.map_or(0, |jobs| jobs.get().min(MOST_THREADS));
    let console = Console::new(arguments);
    thread_pool(threads)?.install(|| {
        let is_success = match &arguments.command {
            Command::Run(run) => return run::run(run, &console),
            Command::Check(check) => measure::with_timings(check.timings, || check::run(check, &console)),
            Command::Lex(program) => measure::lex(program, &console),
            Command::Why(why) => why::run(why, &console),
            Command::Dispatch(dispatch) => why::dispatch(dispatch, &console),
            Command::Table(table) => table::run(table, &console),
            Command::Facts(arguments) => facts::run(arguments, &console),
            Command::Visitor(visitor) => visitor::run(visitor, &console),
            Command::Repl(program) => repl::run(program, &console),
            Command::Explain { code } => reference::explain(*code, &console),
            Command::Completions { shell } => reference::completions(*shell, &console),
        }?;
        Ok(u8::from(!is_success))
    })
}
