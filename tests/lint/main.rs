//! gilog as a step of a pipeline: formats, configuration, baselines, repairs and what ships with it.

mod baseline;
mod configuration;
mod formats;
mod repairs;
mod shipping;
#[path = "../support/mod.rs"]
mod support;

use std::fs;

use support::{Project, Run, gilog};

const DECLARATIONS: &str = "interface Fragile {}\nclass Vase {}\nclass Urn {}\n";
const FOR_VASE: &str = "implementation Fragile [Vase] {}\n";
const FOR_URN: &str = "implementation Fragile [Urn] {}\n";

/// Its one finding is an overlap on line 5.
fn overlapping() -> String {
    [DECLARATIONS, FOR_VASE, FOR_VASE].concat()
}

impl Project {
    /// Runs `check`, which must end with `status`.
    #[track_caller]
    fn check(&self, status: i32, arguments: &[&str]) -> Run {
        self.check_in("", status, arguments)
    }

    #[track_caller]
    fn check_in(&self, folder: &str, status: i32, arguments: &[&str]) -> Run {
        let run = gilog(&self.path().join(folder), "check", arguments);
        assert_eq!(run.status, Some(status), "{arguments:?}\n{}{}", run.stderr, run.stdout);
        run
    }

    #[track_caller]
    fn assert_refuses(&self, arguments: &[&str], cause: &str) {
        let run = self.check(2, arguments);
        assert!(run.stdout.is_empty() && run.stderr.contains(cause), "expected `{cause}`; {run}");
    }

    fn text(&self, name: &str) -> String {
        fs::read_to_string(self.path().join(name)).unwrap()
    }
}
