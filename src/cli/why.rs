//! `gilog why` and `gilog dispatch`.

use super::arguments::{DispatchArguments, TextOrJson, Why, WhyFormat};
use super::check::warn_of_hidden_handlers;
use super::{Console, Error, console, goals};
use crate::explain::{self, Answer, Goal};
use crate::finding::Severity;
use crate::report;
use crate::solve::Solution;
use crate::verify::{Verification, verify};
use crate::wording::count;
use crate::workspace::{Teardown, Workspace, timed, with_workspace};

pub fn run(why: &Why, console: &Console) -> Result<bool, Error> {
    if let Some(file) = &why.goals {
        // With `--goals` there is no GOAL, so the first word is a path too.
        let mut program = why.program.clone();
        program.paths.splice(..0, why.goal.iter().map(Into::into));
        return goals::run(why, file, &program.inputs()?, console);
    }
    let text = why.goal.as_deref().unwrap_or_default().to_string_lossy();
    with_workspace(&why.program.inputs()?, &console.progress, Teardown::Skip, |workspace| {
        console.progress.finish();
        warn_of_unread_declarations(workspace);
        let goal = Goal::resolve(workspace, &text)?;
        let (answer, verification) = timed("solve", || answer_of(workspace, &goal, why.verify))?;
        workspace.require_readable_classes()?;
        console.print(|out| match why.format {
            WhyFormat::Text => report::write_answer_text(out, &answer, why.depth, console.colour),
            WhyFormat::Json => report::write_answer_json(out, &answer, true),
            WhyFormat::Dot => report::write_answer_dot(out, &answer, why.depth),
            WhyFormat::Html => report::write_answer_html(out, &answer, why.depth),
        })?;
        verification.iter().for_each(|note| console::warn(format_args!("{}", report::printable(note))));
        Ok(answer.holds)
    })?
}

/// With what the specification had to say, if it was asked.
pub fn answer_of(workspace: &Workspace<'_>, goal: &Goal<'_>, verify: bool) -> Result<(Answer, Option<String>), Error> {
    if let Some(open) = goal.open {
        let note = verify.then(|| "not verified: the specification takes no unknowns".to_owned());
        return Ok((explain::complete(workspace, goal, open), note));
    }
    let solution = Solution::new(goal.env, &[goal.claim]);
    let answer = explain::full_answer(workspace, goal, &solution)?;
    Ok((answer, verify.then(|| verification(&solution, goal)).transpose()?))
}

fn verification(solution: &Solution<'_>, goal: &Goal<'_>) -> Result<String, Error> {
    match verify(solution, goal.claim) {
        Verification::Agrees { replayed_steps: 0 } => {
            Ok("verified: the specification finds no proof either".to_owned())
        }
        Verification::Agrees { replayed_steps } => Ok(format!(
            "verified: the specification agrees, and the proof replays in {}",
            count(replayed_steps, "step")
        )),
        Verification::OutOfScope(reason) => Ok(format!("not verified: {reason}")),
        Verification::Differs(reason) => {
            let advice = "the two agree only on programs that pass `gilog check`; if this one does, gilog has a bug";
            Err(explain::QuestionError::new(&goal.text, format!("{reason} ({advice})")).into())
        }
    }
}

pub fn dispatch(arguments: &DispatchArguments, console: &Console) -> Result<bool, Error> {
    with_workspace(&arguments.program.inputs()?, &console.progress, Teardown::Skip, |workspace| {
        console.progress.finish();
        warn_of_unread_declarations(workspace);
        let dispatch = explain::dispatch(workspace, &arguments.call)?;
        workspace.require_readable_classes()?;
        console.print(|out| match arguments.format {
            TextOrJson::Text => report::write_dispatch_text(out, &dispatch),
            TextOrJson::Json => report::write_dispatch_json(out, &dispatch),
        })?;
        Ok(dispatch.chosen.is_some())
    })?
}

/// Questions skip the audit, but an answer may be off if declarations could not even be read.
pub fn warn_of_unread_declarations(workspace: &Workspace<'_>) {
    warn_of_hidden_handlers(workspace);
    let resolution = workspace.program.findings();
    let errors =
        workspace.reading_findings.iter().chain(&resolution).filter(|finding| finding.severity == Severity::Error);
    match errors.count() {
        0 => {}
        errors => console::warn(format_args!(
            "warning: {} of syntax or names may affect the answer; see `gilog check`",
            count(errors, "error")
        )),
    }
}
