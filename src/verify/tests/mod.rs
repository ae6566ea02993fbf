//! Seeded property tests of the product's rules, and what they share. `docs/specification.md` describes them.

mod agreement;
mod criteria;
mod examples;
mod generate;
mod ground;
mod sketch;

use std::collections::BTreeSet;
use std::ops::Range;

use self::sketch::Sketch;
use crate::audit;
use crate::classpath::{ClassPath, JdkChoice};
use crate::finding::{Code, Finding, Severity};
use crate::program::Program;
use crate::report::Progress;
use crate::sources::Sources;
use crate::syntax;
use crate::types::{Constraint, Constraints};
use crate::workspace::{Teardown, Workspace, with_sources};

/// `GILOG_SEEDS` raises the number of seeds.
pub fn seeds(usual: u64) -> Range<u64> {
    let asked = std::env::var("GILOG_SEEDS").map(|count| count.parse().expect("GILOG_SEEDS is a number"));
    0..usual.max(asked.unwrap_or(0))
}

fn with_program<R>(text: &str, work: impl for<'a> FnOnce(&Workspace<'a>) -> R) -> R {
    with_file("Test.java", text, work)
}

pub fn with_file<R>(name: &str, text: &str, work: impl for<'a> FnOnce(&Workspace<'a>) -> R) -> R {
    let class_path = ClassPath::open(&[], &JdkChoice::Embedded).unwrap();
    let sources = Sources::from_texts(&[(name, text)]);
    with_sources(sources, class_path, &Progress::new(false), Teardown::Free, work).unwrap()
}

/// The assumptions and the claim.
fn resolve_goal(program: &Program<'_>, text: &str) -> (Constraints, Constraint) {
    let goal = syntax::parse_goal(text, program.arena()).unwrap_or_else(|error| panic!("{text}: {}", error.message));
    let resolved = program.resolve_query(|scope| {
        let (scope, _, assumptions) = program.resolve_generics(scope, &goal.generics);
        (assumptions, program.resolve_condition(scope, &goal.claims[0]))
    });
    resolved.unwrap_or_else(|finding| panic!("{text}: {}", finding.message))
}

/// A generated program that a property is tested on.
struct Case<'c, 'a> {
    seed: u64,
    sketch: &'c Sketch,
    workspace: &'c Workspace<'a>,
    /// Those of its audit.
    errors: Vec<Finding>,
}

impl Case<'_, '_> {
    #[track_caller]
    fn fail(&self, message: String) -> ! {
        panic!("{message}\nseed {}:\n{}", self.seed, self.sketch.text())
    }
}

/// Generates a program, repairs it until its audit has only `tolerated` errors, and tests it.
fn with_case(seed: u64, tolerated: &[Code], mut test: impl FnMut(&Case<'_, '_>)) {
    let mut sketch = generate::program(seed);
    loop {
        let faulty_lines = with_program(&sketch.text(), |workspace| {
            let mut errors = audit::audit(workspace, audit::Options::default(), &Progress::new(false)).findings;
            errors.retain(|finding| finding.severity == Severity::Error);
            let case = Case { seed, sketch: &sketch, workspace, errors };
            let mut lines = BTreeSet::new();
            for error in case.errors.iter().filter(|error| !tolerated.contains(&error.code)) {
                let line = workspace.sources[error.place.file].line_and_column(error.place.span.start).0 as usize - 1;
                let is_slip = matches!(error.code, Code::Syntax | Code::UnresolvedName | Code::MissingMethod);
                if is_slip || !sketch.clone().simplify(line) {
                    case.fail(format!("the generator cannot repair line {}: {}", line + 1, error.message));
                }
                lines.insert(line);
            }
            if lines.is_empty() {
                test(&case);
            }
            lines
        });
        if faulty_lines.is_empty() {
            return;
        }
        for line in faulty_lines.into_iter().rev() {
            sketch.simplify(line);
        }
    }
}

/// The situations that a run of tests has met.
#[derive(Default)]
pub struct Coverage(BTreeSet<String>);

impl Coverage {
    pub fn note(&mut self, situation: impl Into<String>) {
        self.0.insert(situation.into());
    }

    pub fn join(mut self, other: Coverage) -> Coverage {
        self.0.extend(other.0);
        self
    }

    #[track_caller]
    pub fn require(&self, situations: &[&str]) {
        let missed: Vec<_> = situations.iter().filter(|&&situation| !self.0.contains(situation)).collect();
        assert!(missed.is_empty(), "the generator never reached {missed:?}");
    }
}
