//! What other crates may use. It hands out plain text and numbers only, so that all behind it is free to change.

use std::cell::OnceCell;
use std::path::PathBuf;
use std::{fmt, io};

use crate::classpath::JdkChoice;
use crate::handlers::HandlerSearch;
use crate::policy::Policy;
use crate::report::{self, Progress};
use crate::sources::{Place, Reading};
use crate::workspace::{Inputs, Teardown, Workspace, thread_pool, with_workspace};
use crate::{audit, explain, finding};

/// Says what to load. It reads no `gilog.toml`.
#[must_use]
pub struct Loader(Inputs);

/// A loaded program, which lives as long as the closure of [`Loader::load`] runs.
pub struct Program<'w, 'a> {
    workspace: &'w Workspace<'a>,
    /// Kept, since each audit declares the classes of bodies anew.
    findings: OnceCell<Vec<Finding>>,
}

/// What makes the command line exit with status 2: unreadable input, a bad question, or an exceeded limit.
/// Its text names the cause.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct Error(String);

/// Something that an audit has to say.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Finding {
    /// Like `overlap`. Codes are added, and never renamed.
    pub code: &'static str,
    /// Whether it would fail `gilog check`.
    pub is_error: bool,
    /// One line, whose wording may change.
    pub message: String,
    /// What to write instead.
    pub help: Option<String>,
    /// Where it stands.
    pub location: Location,
    /// The other places that take part, such as the first of two implementations.
    pub related: Vec<Location>,
}

/// A position in a source, or a class in a jar.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Location {
    /// It starts with a path that was given to the [`Loader`].
    pub file: PathBuf,
    /// From 1.
    pub line: u32,
    /// From 1, in Unicode code points.
    pub column: u32,
}

/// The answer to a goal. It displays as `gilog why` prints it: the proof, or why there is none.
#[derive(Clone, Debug)]
pub struct Answer(explain::Answer);

/// The answer to a call. It displays as `gilog dispatch` prints it.
#[derive(Clone, Debug)]
pub struct Dispatch(explain::Dispatch);

fn error(cause: impl fmt::Display) -> Error {
    Error(cause.to_string())
}

impl Loader {
    /// Each path is a source file, a folder to search, a jar or a class folder.
    pub fn new(paths: impl IntoIterator<Item = impl Into<PathBuf>>) -> Loader {
        Loader(Inputs {
            paths: paths.into_iter().map(Into::into).collect(),
            class_path: Vec::new(),
            jdk: JdkChoice::Embedded,
            reading: Reading::default(),
            handlers: HandlerSearch::default(),
            facts: None,
        })
    }

    /// Adds to the class path, as one `-cp` does.
    pub fn class_path(mut self, entries: impl Into<PathBuf>) -> Loader {
        self.0.class_path.push(entries.into().into());
        self
    }

    /// Takes the JDK's types from this home, and not from the embedded library.
    pub fn jdk(mut self, home: impl Into<PathBuf>) -> Loader {
        self.0.jdk = JdkChoice::Home(home.into());
        self
    }

    /// Adds a handler type like `pkg.Handler<T, _>`, as `--handlers` does.
    pub fn handlers(mut self, handler_type: &str) -> Loader {
        self.0.handlers.types.push(handler_type.to_owned());
        self
    }

    /// Reads the program and hands it to `work`, on a thread whose stack is deep enough for any program.
    /// A program with faults loads too: [`Program::audit`] gives them.
    ///
    /// ```
    /// let missing = gilog::Loader::new(["Gone.java"]).load(|program| program.audit());
    /// assert_eq!(missing.unwrap_err().to_string(), "Gone.java: no such file or folder");
    /// ```
    pub fn load<T: Send>(&self, work: impl FnOnce(&Program<'_, '_>) -> Result<T, Error> + Send) -> Result<T, Error> {
        let loaded = thread_pool(0).map_err(error)?.install(|| {
            with_workspace(&self.0, &Progress::new(false), Teardown::Free, |workspace| {
                work(&Program { workspace, findings: OnceCell::new() })
            })
        });
        loaded.map_err(error)?
    }
}

impl Program<'_, '_> {
    /// The findings of `gilog check`, in its order, without those that comments allow.
    ///
    /// ```
    /// let findings = gilog::Loader::new(["corpus/examples/collisions.java"]).load(|program| program.audit())?;
    /// assert_eq!((findings[0].code, findings[0].location.line), ("not-downward-closed", 13));
    /// assert_eq!(findings[0].help.as_deref(), Some("add `implementation Collide [Ship, Ship]`"));
    /// # Ok::<(), gilog::Error>(())
    /// ```
    pub fn audit(&self) -> Result<Vec<Finding>, Error> {
        let workspace = self.workspace;
        let findings = self.findings.get_or_init(|| {
            let options = audit::Options { with_bodies: true, ..audit::Options::default() };
            let found = audit::audit(workspace, options, &Progress::new(false)).findings;
            let shown = Policy::default().judge(found, workspace.sources, true).findings;
            shown.into_iter().map(|finding| self.public(finding)).collect()
        });
        workspace.require_readable_classes().and_then(|()| workspace.require_all_decided()).map_err(error)?;
        Ok(findings.clone())
    }

    /// Answers a goal like `<X> List<X> implements Same where X implements Same`.
    ///
    /// ```
    /// gilog::Loader::new(["corpus/examples/collisions.java"]).load(|program| {
    ///     let answer = program.prove("Body * Ship implements Collide")?;
    ///     assert!(answer.holds() && answer.to_string().contains("ENT-IMPL"));
    ///     assert!(!program.prove("Body * Body implements Collide")?.holds());
    ///     assert!(program.prove("Boat extends Body").is_err());
    ///     Ok(())
    /// })?;
    /// # Ok::<(), gilog::Error>(())
    /// ```
    pub fn prove(&self, goal: &str) -> Result<Answer, Error> {
        let answer = explain::answer(self.workspace, goal);
        self.workspace.require_readable_classes().map_err(error)?;
        answer.map(Answer).map_err(error)
    }

    /// Finds the implementation that a call runs, from the run-time types of its receiver and arguments.
    ///
    /// ```
    /// gilog::Loader::new(["corpus/examples/collisions.java"]).load(|program| {
    ///     assert_eq!(program.dispatch("Collide.collide(Body, Ship)")?.chosen(), Some("Collide [Body, Ship]"));
    ///     let tie = program.dispatch("Collide.collide(Ship, Ship)")?;
    ///     assert!(tie.chosen().is_none() && tie.to_string().contains("ambiguous"));
    ///     Ok(())
    /// })?;
    /// # Ok::<(), gilog::Error>(())
    /// ```
    pub fn dispatch(&self, call: &str) -> Result<Dispatch, Error> {
        let dispatch = explain::dispatch(self.workspace, call);
        self.workspace.require_readable_classes().map_err(error)?;
        dispatch.map(Dispatch).map_err(error)
    }

    fn public(&self, finding: finding::Finding) -> Finding {
        let location = |place: Place| {
            let file = &self.workspace.sources[place.file];
            let (line, column) = file.line_and_column(place.span.start);
            Location { file: file.path.clone(), line, column }
        };
        Finding {
            code: finding.code.as_str(),
            is_error: finding.severity == finding::Severity::Error,
            location: location(finding.place),
            related: finding.related.iter().map(|related| location(related.place)).collect(),
            message: finding.message,
            help: finding.help,
        }
    }
}

impl Answer {
    /// For a goal with `_`: whether there is a way to fill it in.
    pub fn holds(&self) -> bool {
        self.0.holds
    }
}

impl Dispatch {
    /// Like `Same [List<X>]`. `None` if no implementation applies, or none is the most specific.
    pub fn chosen(&self) -> Option<&str> {
        self.0.chosen.as_ref().map(|chosen| chosen.implementation.as_str())
    }
}

fn display(f: &mut fmt::Formatter<'_>, write: impl FnOnce(&mut Vec<u8>) -> io::Result<()>) -> fmt::Result {
    let mut text = Vec::new();
    write(&mut text).map_err(|_| fmt::Error)?;
    f.write_str(&String::from_utf8_lossy(&text))
}

impl fmt::Display for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        display(f, |out| report::write_answer_text(out, &self.0, None, false))
    }
}

impl fmt::Display for Dispatch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        display(f, |out| report::write_dispatch_text(out, &self.0))
    }
}
