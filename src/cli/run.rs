//! `gilog run`.

use std::io::{self, Write};
use std::path::PathBuf;

use clap::Args;
use itertools::Itertools;

use super::arguments::ProgramArguments;
use super::calculus::{self, Stepping};
use super::{Console, Error};
use crate::classpath::{ClassPath, JdkChoice};
use crate::eval::{self, Launch};
use crate::finding::{Code, Finding, Severity};
use crate::name::name;
use crate::program::{MethodRef, Program};
use crate::sources::{FileId, Reading, SourceError, Sources};
use crate::types::{ClassId, Kind, Type};
use crate::wording::{count, nearest};
use crate::workspace::{LoadError, Teardown, Workspace, timed, with_sources};
use crate::{audit, report};

#[derive(Args)]
pub struct Run {
    #[command(flatten)]
    pub program: ProgramArguments,
    /// The class whose `main` runs [default: the only one that has one]
    #[arg(long, value_name = "CLASS")]
    main: Option<String>,
    /// Sources that `RT.classForName` may load; may be repeated
    #[arg(long, value_name = "DIR")]
    load_path: Vec<PathBuf>,
    /// The most memory that objects may take, like 512m or 4g
    #[arg(long, value_name = "SIZE", default_value = "2g", value_parser = parse_size)]
    max_heap: usize,
    /// The program's own arguments
    #[arg(last = true, value_name = "ARGS")]
    arguments: Vec<String>,
    #[command(flatten)]
    stepping: Stepping,
}

fn parse_size(text: &str) -> Result<usize, String> {
    const LEAST_BYTES: usize = 1 << 20;
    let lower = text.to_ascii_lowercase();
    let (digits, unit) = lower.split_at(lower.find(|c: char| !c.is_ascii_digit()).unwrap_or(lower.len()));
    let shift = ["", "k", "m", "g"].iter().position(|&own| own == unit.trim_end_matches("ib").trim_end_matches('b'));
    match digits.parse::<usize>().ok().zip(shift).and_then(|(number, shift)| number.checked_mul(1 << (10 * shift))) {
        Some(bytes) if bytes < LEAST_BYTES => Err("the least is 1m".to_owned()),
        bytes => bytes.ok_or_else(|| "expected a whole number of bytes, or one that ends in k, m or g".to_owned()),
    }
}

/// Gives the program's exit status.
pub fn run(run: &Run, console: &Console) -> Result<u8, Error> {
    let inputs = run.program.inputs()?;
    if !run.program.class_path.is_empty() {
        return Err(Error::Other("`run` evaluates sources only, so it takes no class path".to_owned()));
    }
    if !run.program.handlers.is_empty() || inputs.facts.is_some() {
        return Err(Error::Other("`--handlers` and `--facts` are for audits and questions, not for `run`".to_owned()));
    }
    let plain = Reading { encoding: inputs.reading.encoding.clone(), ..Reading::default() };
    let read_loadable = || Sources::load(&run.load_path, &plain);
    let library = || ClassPath::open(&[], &JdkChoice::Embedded).map_err(LoadError::from);
    let loadable = match read_loadable() {
        Err(SourceError::NoSources(_)) => None,
        found => Some(found.map_err(LoadError::from)?),
    };
    // A load path may well lie inside the program's folder.
    let own = || {
        Sources::load(&inputs.paths, &inputs.reading)?
            .without(loadable.as_ref(), &inputs.paths)
            .map_err(LoadError::from)
    };
    let (sources, progress) = (own()?, &console.progress);
    if sources.is_calculus() {
        if run.main.is_some() || !run.load_path.is_empty() || !run.arguments.is_empty() {
            return Err(Error::Other("a program of CoreGI takes no `--main`, `--load-path` or arguments".to_owned()));
        }
        let work = |workspace: &Workspace<'_>| calculus::run(workspace, &run.stepping, run.max_heap, console);
        return Ok(u8::from(!with_sources(sources, library()?, progress, Teardown::Skip, work)??));
    } else if run.stepping.is_asked_for() {
        return Err(Error::Other("`--trace`, `--max-steps` and `--unchecked` are for CoreGI only".to_owned()));
    } else if loadable.as_ref().is_some_and(Sources::is_calculus) {
        return Err(Error::Other("a CoreGI file is a whole program, so it cannot be on the load path".to_owned()));
    }
    let first_loadable = FileId(sources.files().len() as u32);
    if loadable.is_none() {
        return with_sources(sources, library()?, progress, Teardown::Skip, |workspace| {
            require_runnable(workspace, console, |_| true)?;
            launch(workspace, run, first_loadable, console)
        })?;
    }
    // The program must check without what it may load.
    with_sources(sources, library()?, progress, Teardown::Free, |workspace| {
        require_runnable(workspace, console, |_| true)
    })??;
    let all = own()?.followed_by(read_loadable().map_err(LoadError::from)?);
    with_sources(all, library()?, progress, Teardown::Skip, |workspace| {
        launch(workspace, run, first_loadable, console)
    })?
}

/// Standard output is the program's, so findings go to standard error. An error that `is_fatal` stops the run.
pub fn require_runnable(
    workspace: &Workspace<'_>,
    console: &Console,
    is_fatal: impl Fn(&Finding) -> bool,
) -> Result<(), Error> {
    let options = audit::Options { with_bodies: true, ..audit::Options::default() };
    let mut findings = audit::audit(workspace, options, &console.progress).findings;
    console.progress.finish();
    workspace.require_readable_classes()?;
    findings.retain(|finding| (finding.severity == Severity::Error && is_fatal(finding)) || eval::is_untyped(finding));
    if findings.is_empty() {
        return Ok(workspace.require_all_decided()?);
    }
    let mut text = Vec::new();
    report::write_findings_text(&mut text, &findings, workspace.sources, console.colour)?;
    let _ = anstream::stderr().write_all(&text);
    let has_missing_name = findings.iter().any(|finding| finding.code == Code::UnresolvedName);
    let hint = if has_missing_name && !workspace.program.is_calculus() {
        "; `run` has the embedded library only, not a JDK"
    } else {
        ""
    };
    Err(Error::Other(format!("the program was not started: it has {}{hint}", count(findings.len(), "error"))))
}

fn launch(workspace: &Workspace<'_>, run: &Run, first_loadable: FileId, console: &Console) -> Result<u8, Error> {
    console.progress.finish();
    let program = workspace.program;
    let is_reserved = |name: &&str| *name == "java" || name.starts_with("java.") || *name == "javagi.runtime";
    if let Some(package) = program.units.iter().map(|unit| unit.package.as_str()).find(is_reserved) {
        return Err(Error::Other(format!("the package `{package}` is the embedded library's, so it cannot be run")));
    }
    let main = main_method(workspace, run.main.as_deref(), first_loadable).map_err(Error::Other)?;
    let launch = Launch { main, arguments: &run.arguments, most_heap_bytes: run.max_heap, first_loadable };
    timed("run", || eval::run(workspace, &launch)).map_err(no_memory)
}

pub fn no_memory(cause: io::Error) -> Error {
    Error::Other(format!("cannot reserve memory for the program: {cause}; try a smaller `--max-heap`"))
}

fn declared_main<'a>(program: &Program<'a>, class: ClassId) -> Option<MethodRef<'a>> {
    let strings = Type::new(Kind::Array(program.java_lang(name!("String"))));
    program.members(class).methods_named(name!("main")).find(|method| {
        method.is_static()
            && !method.is_abstract()
            && *method.parameters == [strings]
            && method.result.kind() == Kind::Void
    })
}

fn main_method<'a>(
    workspace: &Workspace<'a>,
    wanted: Option<&str>,
    first_loadable: FileId,
) -> Result<MethodRef<'a>, String> {
    let program = workspace.program;
    let is_own = |class: &ClassId| program.class(*class).place().is_some_and(|place| place.file < first_loadable);
    let classes = || program.source_classes().filter(is_own).map(|class| (class, program.qualified_name(class)));
    let mut found: Vec<_> =
        classes().filter_map(|(class, name)| Some((declared_main(program, class)?, name))).collect();
    if let Some(wanted) = wanted.map(|wanted| wanted.replace('$', ".")) {
        let inherited = |class| workspace.tables.lineage(class).classes().find_map(|own| declared_main(program, own));
        let exact = classes().any(|(_, name)| name == wanted);
        let named = classes().filter(|(_, name)| *name == wanted || (!exact && name.ends_with(&format!(".{wanted}"))));
        let named: Vec<_> = named.collect();
        if named.is_empty() {
            let near = nearest(&wanted, found.iter().map(|entry| entry.1.as_str()));
            let help = near.map_or(String::new(), |near| format!("; did you mean `{near}`?"));
            return Err(format!("the sources have no class `{wanted}`{help}"));
        }
        found = named.into_iter().filter_map(|(class, name)| Some((inherited(class)?, name))).collect();
    }
    match (&found[..], wanted) {
        ([(main, _)], _) => Ok(*main),
        ([], Some(wanted)) => Err(format!("`{wanted}` has no method `static void main(String[])`")),
        ([], None) => Err("no class has a method `static void main(String[])`".to_owned()),
        _ => Err(format!("choose a main class with `--main`: {}", found.iter().map(|entry| &entry.1).join(", "))),
    }
}
