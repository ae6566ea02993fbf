//! `gilog visitor`.

mod examples;
mod normalise;
mod properties;
mod random;
mod refusals;
#[path = "../support/mod.rs"]
mod support;

use support::{Project, gilog};

const STYLES: [&str; 3] = ["internal", "external", "imperative"];

/// The standard output of a command that must succeed.
#[track_caller]
fn output(project: &Project, command: &str, arguments: &[&str]) -> String {
    let run = gilog(project.path(), command, arguments);
    assert_eq!(run.status, Some(0), "{command} {arguments:?}: {}{}", run.stderr, run.stdout);
    run.stdout
}
