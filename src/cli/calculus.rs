//! `gilog run` on CoreGI: by the evaluator, or a step at a time.

use std::io::{self, Write};

use clap::Args;
use itertools::Itertools;

use super::run::require_runnable;
use super::{Console, Error, console};
use crate::eval::{self, Failure};
use crate::finding::{Code, Finding};
use crate::name::name;
use crate::program::{MethodRef, Owner, Program};
use crate::report::printable;
use crate::stepper::{End, Reduction, Stepper, Term};
use crate::wording::count;
use crate::workspace::{Workspace, timed};

const USUAL_MAX_STEPS: usize = 10_000;
const LONGEST_LINE: usize = 10_000;
const LONGEST_VALUE: usize = 64 << 20;

// Each of these has the stepper run the program, in place of the evaluator.
#[derive(Args)]
pub struct Stepping {
    /// Print each reduction step with the name of its rule
    #[arg(long, help_heading = "CoreGI")]
    trace: bool,
    /// Take at most this many steps [default with --trace or --unchecked: 10000]
    #[arg(long, value_name = "N", help_heading = "CoreGI")]
    max_steps: Option<usize>,
    /// Run a program that breaks a criterion or is ill-typed, to see what goes wrong
    #[arg(long, help_heading = "CoreGI")]
    unchecked: bool,
}

impl Stepping {
    pub fn is_asked_for(&self) -> bool {
        self.trace || self.max_steps.is_some() || self.unchecked
    }
}

/// Whether the run ends in a value.
pub fn run(
    workspace: &Workspace<'_>,
    options: &Stepping,
    most_heap_bytes: usize,
    console: &Console,
) -> Result<bool, Error> {
    require_runnable(workspace, console, |finding| !options.unchecked || leaves_no_meaning(finding))?;
    let program = workspace.program;
    let main = program.main_expression().ok_or_else(|| Error::Other("the program has no main expression".into()))?;
    if options.is_asked_for() {
        return step_through(workspace, main, options, console);
    }
    let outcome = timed("run", || eval::evaluate(workspace, main, most_heap_bytes, Term::object));
    workspace.require_all_decided()?;
    match outcome {
        Ok(value) => print_value(program, &value, console),
        Err(Failure::Thrown(ty, message)) if ty == program.java_lang(name!("ClassCastException")) => fail(&message),
        Err(Failure::Thrown(ty, _)) if ty == program.java_lang(name!("StackOverflowError")) => {
            fail("the calls nest too deeply for the stack; `--trace` shows how they start")
        }
        Err(Failure::Thrown(ty, message)) => fail(&format!("{}: {message}", program.show(ty))),
        Err(Failure::NoMemory(cause)) => Err(super::run::no_memory(cause)),
    }
}

/// Figures 6 and 7 need every name to have one meaning, each object a class, and each class an end to its superclasses.
fn leaves_no_meaning(finding: &Finding) -> bool {
    use Code::*;
    matches!(
        finding.code,
        Syntax
            | UnresolvedName
            | DuplicateDefinition
            | WrongArity
            | WrongKind
            | NotAType
            | NotInstantiable
            | BadSupertype
            | CyclicInheritance
            | ExpansiveInheritance
    )
}

fn fail(problem: &str) -> Result<bool, Error> {
    console::warn(format_args!("error: {}", printable(problem)));
    Ok(false)
}

fn step_through<'a>(
    workspace: &Workspace<'a>,
    main: MethodRef<'a>,
    options: &Stepping,
    console: &Console,
) -> Result<bool, Error> {
    let program = workspace.program;
    let (mut stepper, limit) = (Stepper::new(workspace.tables, main), options.max_steps.unwrap_or(USUAL_MAX_STEPS));
    // It stays `None` if the reader of the trace leaves.
    let mut outcome = None;
    console.print(|out| {
        outcome = Some(take_steps(program, &mut stepper, limit, options.trace.then_some(out))?);
        Ok(())
    })?;
    workspace.require_readable_classes()?;
    workspace.require_all_decided()?;
    match outcome {
        None => Ok(true),
        Some(None) => Err(Error::Other(format!("no value after {}; `--max-steps` allows more", count(limit, "step")))),
        Some(Some(End::Value(value))) => print_value(program, &value, console),
        Some(Some(End::Stuck(reason))) => fail(&reason.describe(program)),
        Some(Some(End::Ambiguous(reductions))) => {
            let describe =
                |own: &Reduction| format!("`{}`{}", line(program, &own.result), source(program, own, " by "));
            fail(&format!(
                "the next step is not determined: it gives {}",
                reductions.iter().map(describe).join(", or ")
            ))
        }
    }
}

/// Gives `None` if there is a step beyond the limit.
fn take_steps(
    program: &Program<'_>,
    stepper: &mut Stepper<'_>,
    limit: usize,
    mut trace: Option<&mut dyn Write>,
) -> io::Result<Option<End>> {
    if let Some(out) = &mut trace {
        writeln!(out, "{:20}{}", "", line(program, &stepper.term()))?;
    }
    for _ in 0..limit {
        match (stepper.step(), &mut trace) {
            (Err(end), _) => return Ok(Some(end)),
            (Ok(reduction), Some(out)) => {
                let (term, source) = (line(program, &stepper.term()), source(program, &reduction, "  // "));
                writeln!(out, "→ {:18}{term}{source}", reduction.rule.name())?;
            }
            (Ok(_), None) => {}
        }
    }
    Ok(stepper.step().err())
}

fn print_value(program: &Program<'_>, value: &Term, console: &Console) -> Result<bool, Error> {
    let too_long = |_| Error::Other(format!("the value is longer than the limit of {} MiB", LONGEST_VALUE >> 20));
    let text = value.text(program, LONGEST_VALUE).map_err(too_long)?;
    console.print(|out| writeln!(out, "{text}"))?;
    Ok(true)
}

fn line(program: &Program<'_>, term: &Term) -> String {
    term.text(program, LONGEST_LINE).unwrap_or_else(|start| start)
}

/// The class or implementation whose code a call ran, after `lead`.
fn source(program: &Program<'_>, reduction: &Reduction, lead: &str) -> String {
    match reduction.source {
        Some(Owner::Class(class)) => format!("{lead}class {}", program.show_class(class)),
        Some(Owner::Implementation(id)) => format!("{lead}{}", program.show_implementation(id)),
        None => String::new(),
    }
}
