//! Takes paths all the way to a resolved program with its tables, and owns the memory of both.

use std::ffi::OsString;
use std::mem::ManuallyDrop;
use std::path::PathBuf;
use std::time::Instant;

use rayon::prelude::*;

use crate::classpath::{ClassPath, ClassPathError, JdkChoice};
use crate::finding::{Code, Finding};
use crate::program::{Arenas, Program};
use crate::report::Progress;
use crate::solve::Tables;
use crate::sources::{FileId, Place, Reading, SourceError, SourceFile, Sources};
use crate::syntax::{self, SyntaxError};

pub struct Inputs {
    pub paths: Vec<PathBuf>,
    pub class_path: Vec<OsString>,
    pub jdk: JdkChoice,
    pub reading: Reading,
}

#[derive(Debug, thiserror::Error)]
pub enum LoadError {
    #[error(transparent)]
    Sources(#[from] SourceError),
    #[error(transparent)]
    ClassPath(#[from] ClassPathError),
    #[error("{path}:{line}:{column}: {message}")]
    Limit { path: String, line: u32, column: u32, message: String },
    #[error("{0}")]
    TooDeep(String),
}

/// What to do with a program's memory once it has been used.
#[derive(Clone, Copy, PartialEq)]
pub enum Teardown {
    Free,
    /// The process is about to end, which is quicker.
    Skip,
}

#[derive(Clone)]
pub struct Workspace<'a> {
    pub sources: &'a Sources,
    pub program: &'a Program<'a>,
    pub tables: &'a Tables<'a>,
    /// On encodings and syntax.
    pub reading_findings: Vec<Finding>,
    pub bodies: usize,
    pub library: String,
}

/// Runs one phase of the work, and logs its time.
pub fn timed<T>(phase: &str, work: impl FnOnce() -> T) -> T {
    let start = Instant::now();
    let result = work();
    tracing::info!("{phase}: {:.1?}", start.elapsed());
    result
}

pub fn with_workspace<R>(
    inputs: &Inputs,
    progress: &Progress,
    teardown: Teardown,
    work: impl for<'a> FnOnce(&Workspace<'a>) -> R,
) -> Result<R, LoadError> {
    let (sources, class_path) = timed("read", || {
        rayon::join(
            || Sources::load(&inputs.paths, &inputs.reading),
            || ClassPath::open(&inputs.class_path, &inputs.jdk),
        )
    });
    let sources = sources?;
    // CoreGI takes nothing from a library but `Object`.
    let class_path = if sources.is_calculus() { ClassPath::open(&[], &JdkChoice::Embedded) } else { class_path };
    with_sources(sources, class_path?, progress, teardown, work)
}

pub fn with_sources<R>(
    sources: Sources,
    class_path: ClassPath,
    progress: &Progress,
    teardown: Teardown,
    work: impl for<'a> FnOnce(&Workspace<'a>) -> R,
) -> Result<R, LoadError> {
    let arenas = Arenas::default();
    progress.phase("parsing", sources.files().len());
    let parsed: Vec<_> = timed("parse", || {
        let files = sources.files().par_iter().with_max_len(8);
        let parser_for = |file: &SourceFile| match file {
            _ if file.is_calculus() => syntax::parse_calculus,
            _ if file.is_extended() => syntax::parse_extended,
            _ => syntax::parse,
        };
        files.map(|file| parser_for(file)(&file.text, arenas.local())).inspect(|_| progress.advance(1)).collect()
    });
    let mut reading_findings = sources.warnings();
    for (file, parsed) in (0..).map(FileId).zip(&parsed) {
        if let Some(limit) = &parsed.exceeded_limit {
            let (line, column) = sources[file].line_and_column(limit.span.start);
            return Err(LoadError::Limit {
                path: sources[file].display_path(),
                line,
                column,
                message: limit.message.clone(),
            });
        }
        reading_findings.extend(parsed.errors.iter().map(|error| syntax_finding(file, error)));
    }
    progress.phase("resolving names", 0);
    let units: Vec<_> = parsed.iter().map(|parsed| parsed.unit).collect();
    let mut program = ManuallyDrop::new(timed("resolve", || Program::new(&units, &class_path, &arenas)));
    let program_pointer = &raw mut program;
    // SAFETY: the pointer was just taken from a live value.
    let program = unsafe { &**program_pointer };
    let mut tables = ManuallyDrop::new(timed("find cycles", || Tables::new(program)));
    let tables_pointer = &raw mut tables;
    let result = work(&Workspace {
        sources: &sources,
        program,
        // SAFETY: as above.
        tables: unsafe { &*tables_pointer },
        reading_findings,
        bodies: parsed.iter().map(|parsed| parsed.bodies as usize).sum(),
        library: if program.is_calculus() { "none".into() } else { class_path.library_description() },
    });
    // SAFETY: as above.
    let too_deep = unsafe { &*tables_pointer }.exceeded_limit().map(LoadError::TooDeep);
    let failure = program.failure().map(LoadError::from).or(too_deep);
    match teardown {
        // SAFETY: both hand out references to themselves, which rules out a plain drop. `work` is generic in the
        // lifetime, so none of those has outlived it, and dropping a table follows no reference.
        Teardown::Free => unsafe {
            ManuallyDrop::drop(&mut *tables_pointer);
            ManuallyDrop::drop(&mut *program_pointer);
        },
        Teardown::Skip => std::mem::forget((sources, class_path, arenas)),
    }
    failure.map_or(Ok(result), Err)
}

fn syntax_finding(file: FileId, error: &SyntaxError) -> Finding {
    Finding { help: error.help.clone(), ..Finding::new(Code::Syntax, Place { file, span: error.span }, &error.message) }
}
