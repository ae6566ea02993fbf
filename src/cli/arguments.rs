//! The command line's grammar.

use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum};

use super::level_flags::{CodeParser, LevelFlags};
use crate::finding::Code;

/// Audits JavaGI programs: Java with retroactive, conditional and multi-headed interface implementations.
#[derive(Parser)]
#[command(name = "gilog", version)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    /// Log each phase and its time to standard error
    #[arg(short, long, global = true)]
    pub verbose: bool,
    /// Number of threads [default: one for each core]
    #[arg(short, long, global = true, value_name = "N")]
    pub jobs: Option<NonZeroUsize>,
    /// When to use colour
    #[arg(long, global = true, value_name = "WHEN", default_value = "auto")]
    pub color: Colour,
}

#[derive(Subcommand)]
pub enum Command {
    /// Audit a program. Exits 0 if there is no error, and 1 if there is one
    Check(Box<Check>),
    /// Print the proof of a constraint, or why there is none. Exits 0 if it holds, and 1 if not
    Why(Why),
    /// Name the implementation that a call runs. Exits 0 if there is one, and 1 if not
    Dispatch(DispatchArguments),
    /// Print the implementation table, with each interface's disp and pol
    Table(Table),
    /// Check a program, then run it on the embedded library. Exits as the program does, or with 2 if it has errors
    Run(super::run::Run),
    /// Write a program's declarations as tab-separated facts
    Facts(super::facts::Facts),
    /// Print the visitor of a class hierarchy, which adds `accept` to its classes without an edit
    Visitor(super::visitor::Visitor),
    /// Load a program once, and answer goals and commands as they are typed
    Repl(ProgramArguments),
    /// Say what a finding means, with a failing and a repaired example
    Explain {
        /// Like `overlap`; without one, the codes are listed
        #[arg(value_parser = CodeParser::codes(), hide_possible_values = true)]
        code: Option<Code>,
    },
    /// Print a script that completes gilog's arguments in a shell
    Completions { shell: clap_complete::Shell },
    /// Read and lex the sources, and print how many tokens they have: the floor of the benchmark
    #[command(hide = true)]
    Lex(ProgramArguments),
}

#[derive(Args)]
pub struct Check {
    #[command(flatten)]
    pub program: ProgramArguments,
    /// Leave method bodies out
    #[arg(long)]
    pub decls_only: bool,
    /// Print the time of each phase and group of rules, and the size of each relation, to standard error
    #[arg(long)]
    pub timings: bool,
    /// Take every type of the JDK as a witness, as those on the class path are
    #[arg(long)]
    pub all_jdk_types: bool,
    #[arg(long, default_value = "text")]
    pub format: CheckFormat,
    /// Write the report to this file, and only its summary to standard error
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    #[command(flatten)]
    pub levels: LevelFlags,
    /// Let findings that lie wholly inside dependencies be errors
    #[arg(long)]
    pub deny_dependencies: bool,
    /// Hide the findings that this file records
    #[arg(long, value_name = "FILE")]
    pub baseline: Option<PathBuf>,
    /// Ignore the baseline that gilog.toml names
    #[arg(long, conflicts_with = "baseline")]
    pub no_baseline: bool,
    /// Record all errors and warnings in this file, so that later only new ones are shown
    #[arg(long, value_name = "FILE")]
    pub write_baseline: Option<PathBuf>,
    /// Add skeletons of the implementations that are missing, then check the result
    #[arg(long)]
    pub fix: bool,
    /// Print what --fix would change in place of the report, and change nothing
    #[arg(long, conflicts_with_all = ["format", "write_baseline"])]
    pub diff: bool,
}

#[derive(Args)]
pub struct Why {
    /// Like 'List<Coin> implements Same', '<X> X extends A where X extends B' or 'Pool * _ implements Observer'
    #[arg(required_unless_present = "goals")]
    pub goal: Option<OsString>,
    #[command(flatten)]
    pub program: ProgramArguments,
    /// Answer a goal on each line of this file, or of standard input for `-`, in place of GOAL
    #[arg(long, value_name = "FILE")]
    pub goals: Option<PathBuf>,
    /// Fold what lies deeper than this
    #[arg(long, value_name = "N")]
    pub depth: Option<usize>,
    /// Check the answer against the specification, and replay the proof
    #[arg(long)]
    pub verify: bool,
    #[arg(long, default_value = "text")]
    pub format: WhyFormat,
}

#[derive(Args)]
pub struct DispatchArguments {
    /// The method with the run-time types of its receiver and arguments, like 'Same.same(Coin, Penny)'
    pub call: String,
    #[command(flatten)]
    pub program: ProgramArguments,
    #[arg(long, default_value = "text")]
    pub format: TextOrJson,
}

#[derive(Args)]
pub struct Table {
    #[command(flatten)]
    pub program: ProgramArguments,
    /// Show this interface only
    #[arg(long, value_name = "NAME")]
    pub interface: Option<String>,
    #[arg(long, default_value = "text")]
    pub format: TableFormat,
}

#[derive(Args, Clone)]
pub struct ProgramArguments {
    /// Source files, folders to search for them, jars or class folders [default: those of gilog.toml, else .]
    #[arg(value_name = "PATH")]
    pub paths: Vec<PathBuf>,
    /// Jars, class folders and `dir/*`, as for javac; also -cp and -classpath
    #[arg(long, value_name = "PATHS")]
    pub class_path: Vec<OsString>,
    /// The JDK whose types to use, or `none` for the embedded library [default: JAVA_HOME, else the java on PATH]
    #[arg(long, value_name = "HOME")]
    pub jdk: Option<PathBuf>,
    /// The encoding of the sources [default: UTF-8 or UTF-16, else Windows-1252]
    #[arg(long, value_name = "NAME")]
    pub encoding: Option<String>,
    /// Leave out of folders what matches this pattern, written as in .gitignore
    #[arg(long, value_name = "PATTERN")]
    pub exclude: Vec<String>,
    /// Sources or jars that are part of the program but not yours: findings wholly inside them are warnings
    #[arg(long, value_name = "PATH")]
    pub dependency: Vec<PathBuf>,
    /// Take the concrete subtypes of this type for implementations, as in 'pkg.Handler<T, _>'; may be repeated
    #[arg(long, value_name = "TYPE")]
    pub handlers: Vec<String>,
    /// Keep only the handlers that have this annotation; may be repeated
    #[arg(long, value_name = "NAME")]
    pub annotated: Vec<String>,
    /// Read declarations from the .facts files of this folder; PATH then has no default
    #[arg(long, value_name = "DIR")]
    pub facts: Option<PathBuf>,
    /// Use this configuration [default: the nearest gilog.toml above the PATHs or the current folder]
    #[arg(long, value_name = "FILE")]
    pub config: Option<PathBuf>,
    /// Use no gilog.toml
    #[arg(long, conflicts_with = "config")]
    pub no_config: bool,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Colour {
    Auto,
    Always,
    Never,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum CheckFormat {
    Text,
    Short,
    Json,
    Github,
    Gitlab,
    Sarif,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum WhyFormat {
    Text,
    Json,
    Dot,
    Html,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum TextOrJson {
    Text,
    Json,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum TableFormat {
    Text,
    Json,
    Dot,
}

/// javac's spellings have one dash and several letters, which clap would read as several flags.
pub fn with_long_class_path(arguments: impl IntoIterator<Item = OsString>) -> impl Iterator<Item = OsString> {
    let mut is_past_options = false;
    arguments.into_iter().map(move |argument| {
        is_past_options |= argument == "--";
        if !is_past_options && (argument == "-cp" || argument == "-classpath") {
            "--class-path".into()
        } else {
            argument
        }
    })
}
