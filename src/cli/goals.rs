//! `gilog why --goals`: many goals, one load, and a line of output for each.

use std::io;
use std::path::Path;

use itertools::Itertools;
use rayon::prelude::*;

use super::arguments::{Why, WhyFormat};
use super::why::{answer_of, warn_of_unread_declarations};
use super::{Console, Error, console};
use crate::explain::{self, Answer, Goal, QuestionError};
use crate::memo::Map;
use crate::report::{self, printable};
use crate::solve::{Env, Solution};
use crate::wording::count;
use crate::workspace::{Inputs, Teardown, Workspace, timed, with_workspace};

/// Goals are resolved, and put in the order that suits the solver, this many at a time.
const WINDOW: usize = 1 << 15;

/// Goals with the same assumptions share one run of the solver, this many at a time.
const BATCH: usize = 128;

struct Question<'t, 'a> {
    line: usize,
    text: &'t str,
    goal: Result<Goal<'a>, QuestionError>,
}

impl<'a> Question<'_, 'a> {
    fn env(&self) -> Option<Env<'a>> {
        self.goal.as_ref().ok().map(|goal| goal.env)
    }
}

struct Reply {
    line: usize,
    bytes: Vec<u8>,
    /// `None` if the goal could not be answered.
    holds: Option<bool>,
    /// For standard error.
    remark: Option<String>,
}

/// What one window prints.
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
        let windows = lines.par_chunks(WINDOW).map(|window| answer_window(workspace, why, console, window));
        let outputs: Vec<Output> = timed("solve", || windows.collect::<io::Result<_>>())?;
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

fn answer_window(
    workspace: &Workspace<'_>,
    why: &Why,
    console: &Console,
    lines: &[(usize, &str)],
) -> io::Result<Output> {
    let questions: Vec<_> =
        lines.par_iter().map(|&(line, text)| Question { line, text, goal: Goal::resolve(workspace, text) }).collect();
    let ordered = alike_together(&questions);
    let groups = ordered.par_chunk_by(|a, b| a.env() == b.env());
    let batches =
        groups.flat_map(|group| group.par_chunks(BATCH)).inspect(|batch| console.progress.advance(batch.len()));
    let batches: Vec<_> = batches.map(|batch| answer_batch(workspace, why, batch)).collect::<io::Result<_>>()?;
    let mut replies: Vec<&Reply> = batches.iter().flatten().collect();
    replies.par_sort_unstable_by_key(|reply| reply.line);
    let mut output = Output::default();
    output.bytes.reserve_exact(replies.iter().map(|reply| reply.bytes.len()).sum());
    for reply in replies {
        output.bytes.extend(&reply.bytes);
        output.remarks.extend(reply.remark.clone().map(|remark| (reply.line, remark)));
        output.failures += usize::from(reply.holds == Some(false));
        output.errors += usize::from(reply.holds.is_none());
    }
    Ok(output)
}

/// Goals with the same assumptions share a run of the solver, and those on one interface find its index in the cache.
fn alike_together<'q, 't, 'a>(questions: &'q [Question<'t, 'a>]) -> Vec<&'q Question<'t, 'a>> {
    // Ranked by first line, since the numbers of terms and classes depend on the threads.
    let (mut envs, mut interfaces) = (Map::default(), Map::default());
    let ranked = questions.iter().map(|question| {
        let rank = question.goal.as_ref().ok().map(|goal| {
            let env = *envs.entry(goal.env).or_insert(question.line);
            (env, *interfaces.entry(goal.claim.bound.class()).or_insert(question.line))
        });
        (rank, question)
    });
    let mut ranked = ranked.collect_vec();
    ranked.par_sort_by_key(|&(rank, _)| rank);
    ranked.into_iter().map(|(_, question)| question).collect()
}

/// The questions have the same assumptions.
fn answer_batch<'a>(workspace: &Workspace<'a>, why: &Why, questions: &[&Question<'_, 'a>]) -> io::Result<Vec<Reply>> {
    let goals = questions.iter().flat_map(|question| &question.goal);
    let closed = goals.filter(|goal| goal.open.is_none() && !why.verify);
    let claims = closed.map(|goal| goal.claim).collect_vec();
    let shared = questions[0].env().filter(|_| !claims.is_empty()).map(|env| Solution::new(env, &claims));
    // One goal that reaches a limit must not cost the others their answers.
    let shared = shared.filter(|solution| !solution.is_cut_short);
    let reply = |&&Question { line, text, ref goal }: &&Question<'_, 'a>| {
        let answered = goal.as_ref().map_err(|error| error.clone().into()).and_then(|goal| {
            match (shared.as_ref().filter(|_| goal.open.is_none()), why.format) {
                (Some(solution), WhyFormat::Text) => Ok((explain::verdict(goal, solution)?, None)),
                (Some(solution), _) => Ok((explain::full_answer(workspace, goal, solution)?, None)),
                (None, _) => answer_of(workspace, goal, why.verify),
            }
        });
        let mut bytes = Vec::with_capacity(2 * text.len());
        let (holds, remark) = match answered {
            Ok((answer, verification)) => {
                write_answer(&mut bytes, &answer, why.format)?;
                (Some(answer.holds), verification)
            }
            Err(error) => {
                write_error(&mut bytes, text, &error, why.format)?;
                (None, Some(format!("error: {error}")))
            }
        };
        Ok(Reply { line, bytes, holds, remark })
    };
    questions.iter().map(reply).collect()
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
