//! `gilog why --goals`: many goals, one load, and a line of output for each.

use std::io;
use std::path::Path;

use itertools::Itertools;
use rayon::prelude::*;

use super::arguments::{Why, WhyFormat};
use super::why::{answer_of, warn_of_unread_declarations};
use super::{Console, Error, console};
use crate::explain::{self, Answer, Goal};
use crate::memo::Map;
use crate::report::{self, printable};
use crate::solve::Solution;
use crate::wording::count;
use crate::workspace::{Inputs, Teardown, Workspace, timed, with_workspace};

/// Goals with the same assumptions share one run of the solver, this many at a time.
const BATCH: usize = 256;

/// What one batch prints.
#[derive(Default)]
struct Output {
    bytes: Vec<u8>,
    /// For standard error, each with its line number.
    remarks: Vec<(usize, String)>,
    failures: usize,
    errors: usize,
}

pub fn run(why: &Why, file: &Path, inputs: &Inputs, console: &Console) -> Result<bool, Error> {
    if matches!(why.format, WhyFormat::Dot | WhyFormat::Html) {
        return Err(Error::Other("`--goals` prints a line for each goal, so its formats are text and json".into()));
    }
    let name = if file == Path::new("-") { "standard input".into() } else { file.display().to_string() };
    let text = read(file).map_err(|cause| Error::Other(format!("cannot read the goals in {name}: {cause}")))?;
    let numbered = (1..).zip(text.lines().map(str::trim));
    let lines: Vec<_> =
        numbered.filter(|(_, line)| !line.is_empty() && !line.starts_with('#') && !line.starts_with("//")).collect();
    with_workspace(inputs, &console.progress, Teardown::Skip, |workspace| {
        console.progress.phase("answering", lines.len());
        timed("index implementations", || workspace.tables.families());
        let batches = lines.par_chunks(BATCH).inspect(|batch| console.progress.advance(batch.len()));
        let outputs: Vec<Output> =
            timed("solve", || batches.map(|batch| answer_batch(workspace, why, batch)).collect::<io::Result<_>>())?;
        workspace.require_readable_classes()?;
        console.print(|out| outputs.iter().try_for_each(|output| out.write_all(&output.bytes)))?;
        warn_of_unread_declarations(workspace);
        for (line, remark) in outputs.iter().flat_map(|output| &output.remarks) {
            console::warn(format_args!("{}", printable(&format!("{name}:{line}: {remark}"))));
        }
        match outputs.iter().map(|output| output.errors).sum() {
            0 => Ok(outputs.iter().all(|output| output.failures == 0)),
            errors => Err(Error::Other(format!("{} could not be answered", count(errors, "goal")))),
        }
    })?
}

fn read(file: &Path) -> io::Result<String> {
    const MOST_MEBIBYTES: u64 = 1024;
    match file == Path::new("-") {
        true => crate::files::read_text(io::stdin(), MOST_MEBIBYTES),
        false => crate::files::read_text(std::fs::File::open(file)?, MOST_MEBIBYTES),
    }
}

fn answer_batch(workspace: &Workspace<'_>, why: &Why, lines: &[(usize, &str)]) -> io::Result<Output> {
    let goals: Vec<_> = lines.iter().map(|(_, text)| Goal::resolve(workspace, text)).collect();
    let closed = goals.iter().flatten().filter(|goal| goal.open.is_none() && !why.verify);
    let by_env = closed.map(|goal| (goal.env, goal.claim)).into_group_map().into_iter();
    // One goal that reaches a limit must not cost the others their answers.
    let solutions: Map<_, _> = by_env
        .map(|(env, claims)| (env, Solution::new(env, &claims)))
        .filter(|(_, found)| !found.is_cut_short)
        .collect();
    let mut output = Output::default();
    for (&(line, text), goal) in lines.iter().zip(&goals) {
        let answered = goal.as_ref().map_err(|error| error.clone().into()).and_then(|goal| {
            match (solutions.get(&goal.env).filter(|_| goal.open.is_none()), why.format) {
                (Some(solution), WhyFormat::Text) => Ok((explain::verdict(goal, solution)?, None)),
                (Some(solution), _) => Ok((explain::full_answer(workspace, goal, solution)?, None)),
                (None, _) => answer_of(workspace, goal, why.verify),
            }
        });
        match answered {
            Ok((answer, verification)) => {
                output.failures += usize::from(!answer.holds);
                output.remarks.extend(verification.map(|remark| (line, remark)));
                write_answer(&mut output.bytes, &answer, why.format)?;
            }
            Err(error) => {
                output.errors += 1;
                output.remarks.push((line, format!("error: {error}")));
                write_error(&mut output.bytes, text, &error, why.format)?;
            }
        }
    }
    Ok(output)
}

fn write_answer(out: &mut dyn io::Write, answer: &Answer, format: WhyFormat) -> io::Result<()> {
    if format == WhyFormat::Json {
        return report::write_answer_json(out, answer, false);
    }
    let completions = answer.completions.iter().map(|found| match found.conditions.as_slice() {
        [] => found.constraint.clone(),
        conditions => format!("{} where {}", found.constraint, conditions.join(", ")),
    });
    let detail = answer.root_cause.clone().unwrap_or_else(|| completions.into_iter().join("; "));
    let (mark, colon) = (if answer.holds { '✓' } else { '✗' }, if detail.is_empty() { "" } else { ": " });
    writeln!(out, "{mark} {}{colon}{}", printable(&answer.goal), printable(&detail))
}

fn write_error(out: &mut dyn io::Write, goal: &str, error: &Error, format: WhyFormat) -> io::Result<()> {
    let problem = if let Error::Question(question) = error { question.problem.clone() } else { error.to_string() };
    match format {
        WhyFormat::Json => writeln!(out, "{}", serde_json::json!({ "version": 1, "goal": goal, "error": problem })),
        _ => writeln!(out, "? {}: {}", printable(goal), printable(&problem)),
    }
}
