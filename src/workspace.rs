//! Takes paths all the way to a resolved program with its tables, and owns the memory of both.

use std::ffi::OsString;
use std::mem::ManuallyDrop;
use std::path::PathBuf;
use std::time::Instant;

use itertools::Itertools;
use rayon::prelude::*;

use crate::classpath::{ClassPath, ClassPathError, JdkChoice};
use crate::fact_files::{self, FactsError};
use crate::files;
use crate::finding::{Code, Finding};
use crate::handlers::{HandlerError, HandlerSearch};
use crate::memo::Set;
use crate::program::{Arenas, HandlerSet, Program};
use crate::report::Progress;
use crate::solve::Tables;
use crate::sources::{FileId, Place, Reading, SourceError, SourceFile, Sources};
use crate::syntax::{self, SyntaxError};

pub struct Inputs {
    pub paths: Vec<PathBuf>,
    pub class_path: Vec<OsString>,
    pub jdk: JdkChoice,
    pub reading: Reading,
    pub handlers: HandlerSearch,
    /// A folder of facts, which declare more of the program.
    pub facts: Option<PathBuf>,
}

impl Inputs {
    pub fn read(&self) -> Result<(Sources, ClassPath), LoadError> {
        let (sources, class_path) = rayon::join(
            || Sources::gather(&self.paths, &self.reading),
            || ClassPath::open(&self.class_path, &self.jdk),
        );
        let sources = sources?;
        let of_facts = self.files_of_facts(&sources)?;
        if sources.archives().is_empty() && !sources.is_calculus() {
            return Ok((sources.completed(of_facts, &self.paths)?, class_path?));
        }
        let class_path = self.class_path_for(&sources)?;
        let mut classes = Vec::new();
        for archive in sources.archives() {
            let headers = class_path.headers_in(&archive.path)?.into_iter();
            classes.extend(headers.map(|(name, header)| archive.class_file(name, header)));
        }
        // As on a class path, the first class of a name hides the others.
        let classes = classes.into_iter().unique_by(|file| file.class.clone()).chain(of_facts).collect();
        Ok((sources.completed(classes, &self.paths)?, class_path))
    }

    /// Without those that were read as sources.
    fn files_of_facts(&self, sources: &Sources) -> Result<Vec<SourceFile>, FactsError> {
        let Some(folder) = &self.facts else { return Ok(Vec::new()) };
        let taken: Set<PathBuf> = sources.files().iter().map(|file| files::resolved(&file.path)).collect();
        let mut made = fact_files::read(folder)?;
        made.retain(|file| taken.is_empty() || !taken.contains(&files::resolved(&file.path)));
        Ok(made)
    }

    pub fn class_path_for(&self, sources: &Sources) -> Result<ClassPath, ClassPathError> {
        // CoreGI takes nothing from a library but `Object`.
        if sources.is_calculus() {
            return ClassPath::open(&[], &JdkChoice::Embedded);
        }
        let archives = sources.archives().iter().map(|archive| archive.path.clone()).collect();
        ClassPath::open_after(archives, &self.class_path, &self.jdk)
    }
}

#[derive(Debug, thiserror::Error)]
pub enum LoadError {
    #[error(transparent)]
    Sources(#[from] SourceError),
    #[error(transparent)]
    ClassPath(#[from] ClassPathError),
    #[error(transparent)]
    Handlers(#[from] HandlerError),
    #[error(transparent)]
    Facts(#[from] FactsError),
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

impl Workspace<'_> {
    /// Class files are read late. If one was damaged, or a hierarchy was cut short, what was derived must not be shown.
    pub fn require_readable_classes(&self) -> Result<(), LoadError> {
        self.program.failure().map_or(Ok(()), Err)?;
        self.tables.exceeded_limit().map_or(Ok(()), |message| Err(LoadError::TooDeep(message)))
    }

    pub fn require_all_decided(&self) -> Result<(), LoadError> {
        let goals = self.tables.undecided().into_iter().map(|goal| self.program.show_constraint(goal));
        goals.min().map_or(Ok(()), |goal| {
            let goal = crate::wording::shortened(&goal);
            Err(LoadError::TooDeep(format!("gave up on `{goal}`: it leads to ever larger or ever more goals")))
        })
    }
}

/// Runs one phase of the work, and logs its time.
pub fn timed<T>(phase: &'static str, work: impl FnOnce() -> T) -> T {
    let start = Instant::now();
    let result = work();
    tracing::info!("{phase}: {:.1?}", start.elapsed());
    crate::timings::note_phase(phase, start.elapsed());
    result
}

/// All work on a program runs in one of these. With 0, it has a thread for each core.
pub fn thread_pool(threads: usize) -> Result<rayon::ThreadPool, rayon::ThreadPoolBuildError> {
    /// Trees may be 20,000 deep. A stack is only address space until it is used.
    const STACK_BYTES: usize = 512 << 20;
    rayon::ThreadPoolBuilder::new().num_threads(threads).stack_size(STACK_BYTES).build()
}

pub fn with_workspace<R>(
    inputs: &Inputs,
    progress: &Progress,
    teardown: Teardown,
    work: impl for<'a> FnOnce(&Workspace<'a>) -> R,
) -> Result<R, LoadError> {
    let (sources, class_path) = timed("read", || inputs.read())?;
    with_handlers(sources, class_path, &inputs.handlers, progress, teardown, work)
}

pub fn with_sources<R>(
    sources: Sources,
    class_path: ClassPath,
    progress: &Progress,
    teardown: Teardown,
    work: impl for<'a> FnOnce(&Workspace<'a>) -> R,
) -> Result<R, LoadError> {
    with_handlers(sources, class_path, &HandlerSearch::default(), progress, teardown, work)
}

fn with_handlers<R>(
    sources: Sources,
    class_path: ClassPath,
    handlers: &HandlerSearch,
    progress: &Progress,
    teardown: Teardown,
    work: impl for<'a> FnOnce(&Workspace<'a>) -> R,
) -> Result<R, LoadError> {
    let arenas = Arenas::default();
    progress.phase("parsing", sources.files().len());
    let parsed: Vec<_> = timed("parse", || {
        let files = sources.files().par_iter().with_max_len(8);
        let parse = |file: &SourceFile| match file {
            _ if file.class.is_some() => syntax::parse("", arenas.local()),
            _ if file.is_calculus() => syntax::parse_calculus(&file.text, arenas.local()),
            _ if file.is_extended() => syntax::parse_extended(&file.text, arenas.local()),
            _ => syntax::parse_with_threads(&file.text, || arenas.local()),
        };
        files.map(parse).inspect(|_| progress.advance(1)).collect()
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
    program.adopt_compiled(&sources);
    let program_pointer = &raw mut program;
    if !handlers.types.is_empty() {
        progress.phase("finding handlers", 0);
        // SAFETY: the pointer was just taken from a live value, and what is found holds no reference.
        for set in timed("find handlers", || find_handlers(unsafe { &*program_pointer }, handlers))? {
            // SAFETY: the tables that borrowed the program are gone.
            unsafe { &mut *program_pointer }.add_handlers(set);
        }
    }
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

/// With tables of its own: those of the workspace must know the handlers from the start.
fn find_handlers<'a>(program: &'a Program<'a>, search: &HandlerSearch) -> Result<Vec<HandlerSet>, LoadError> {
    let mut tables = ManuallyDrop::new(Tables::new(program));
    let tables_pointer = &raw mut tables;
    // SAFETY: the pointer was just taken from a live value.
    let tables: &Tables<'a> = unsafe { &*tables_pointer };
    let (found, too_deep) = (search.run(tables), tables.exceeded_limit());
    // SAFETY: no reference to them is left, and dropping a table follows none.
    unsafe { ManuallyDrop::drop(&mut *tables_pointer) };
    let failure = program.failure().map(LoadError::from).or(too_deep.map(LoadError::TooDeep));
    failure.map_or_else(|| Ok(found?), Err)
}

fn syntax_finding(file: FileId, error: &SyntaxError) -> Finding {
    Finding { help: error.help.clone(), ..Finding::new(Code::Syntax, Place { file, span: error.span }, &error.message) }
}
