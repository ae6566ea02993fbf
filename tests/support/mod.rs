//! Runs the gilog binary as a user would, always on the embedded library.

// Each test binary uses its own part of this module.
#![allow(dead_code)]

pub mod transcripts;

use std::fmt;
use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};

use serde::Deserialize;
use tempfile::TempDir;

pub fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

#[derive(Debug, PartialEq, Eq)]
pub struct Run {
    /// `None` after a signal, as from a stack overflow.
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

/// Runs `gilog COMMAND --jdk none ARGUMENTS` in `folder`.
pub fn gilog(folder: &Path, command: &str, arguments: &[&str]) -> Run {
    gilog_in(folder, &[&[command, "--jdk", "none"], arguments].concat())
}

pub fn gilog_in(folder: &Path, arguments: &[&str]) -> Run {
    let output = Command::new(env!("CARGO_BIN_EXE_gilog"))
        .current_dir(folder)
        .args(arguments)
        .env_remove("CLASSPATH")
        .env_remove("CLICOLOR_FORCE")
        .stdin(Stdio::null())
        .output()
        .expect("the binary starts");
    let text = |bytes| String::from_utf8(bytes).expect("the output is UTF-8");
    Run { status: output.status.code(), stdout: text(output.stdout), stderr: text(output.stderr) }
}

impl fmt::Display for Run {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let said: String = self.stderr.chars().chain(self.stdout.chars()).take(400).collect();
        write!(f, "exit status {:?}: {}", self.status, said.trim())
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
pub struct Finding {
    pub code: String,
    pub severity: String,
    pub message: String,
    pub file: String,
    pub line: usize,
    pub column: usize,
}

/// Runs `check`. Fails unless it prints a report and its exit status agrees with that.
pub fn check(folder: &Path, arguments: &[&str]) -> Result<Vec<Finding>, String> {
    #[derive(Deserialize)]
    struct Report {
        findings: Vec<Finding>,
    }

    let run = gilog(folder, "check", &[&["--format", "json"], arguments].concat());
    let Report { findings } = serde_json::from_str(&run.stdout).map_err(|_| format!("no report; {run}"))?;
    let has_errors = findings.iter().any(|finding| finding.severity == "error");
    if run.status == Some(i32::from(has_errors)) { Ok(findings) } else { Err(format!("wrong {run}")) }
}

pub fn codes(findings: &[Finding]) -> Vec<&str> {
    findings.iter().map(|finding| finding.code.as_str()).collect()
}

/// Fails with all of `faults` at once.
#[track_caller]
pub fn assert_no_faults(faults: &[String]) {
    assert!(faults.is_empty(), "{} faults:\n{}", faults.len(), faults.join("\n"));
}

/// A temporary folder of files.
pub struct Project(TempDir);

impl Project {
    pub fn new() -> Project {
        Project(TempDir::new().unwrap())
    }

    pub fn with(self, name: &str, contents: impl AsRef<[u8]>) -> Project {
        let path = self.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
        self
    }

    pub fn path(&self) -> &Path {
        self.0.path()
    }

    #[track_caller]
    pub fn findings(&self, arguments: &[&str]) -> Vec<Finding> {
        check(self.path(), arguments).unwrap()
    }
}

/// A `## code` section of `docs/findings.md`.
pub struct DocumentedCode {
    pub code: String,
    pub examples: Vec<String>,
}

/// No example can show these; `tests/input.rs` and `tests/bodies.rs` provoke them.
pub const CODES_WITHOUT_EXAMPLES: [&str; 3] = ["encoding", "not-checked", "too-many-findings"];

pub fn documented_codes() -> Vec<DocumentedCode> {
    let section =
        |text: &str| DocumentedCode { code: text.lines().next().unwrap().to_owned(), examples: java_blocks(text) };
    read("docs/findings.md").split("\n## ").skip(1).map(section).collect()
}

/// The first line of an example that is no plain JavaGI.
pub const EXTENDED: &str = "// In a .gi file.\n";

pub fn example_name(example: &str) -> &'static str {
    if example.starts_with(EXTENDED) { "Example.gi" } else { "Example.java" }
}

pub fn java_blocks(markdown: &str) -> Vec<String> {
    transcripts::blocks(markdown, "java").into_iter().map(str::to_owned).collect()
}

/// The text of a file of the repository.
pub fn read(path: impl AsRef<Path>) -> String {
    fs::read_to_string(repository().join(path)).unwrap().replace("\r\n", "\n")
}
