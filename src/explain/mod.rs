//! Answers to questions, in words: proofs, failures, and the choice of an implementation.
//!
//! All is read from the relations that the rules derived. Nothing here proves anything.

mod answer;
mod dispatch;
mod failure;
mod goal;
mod handlers;
mod proof;
mod repair;

use itertools::Itertools;

pub use answer::{Answer, Claim, Completion, Line, Location};
pub use dispatch::{Dispatch, dispatch};
pub use goal::{Goal, QuestionError};

use crate::memo::Map;
use crate::program::Program;
use crate::rules::open_goals;
use crate::solve::{Env, OpenGoal, Solution, Source};
use crate::sources::{Place, Sources};
use crate::types::Constraint;
use crate::workspace::Workspace;

/// Puts one solution into words.
#[derive(Clone, Copy)]
struct Narrator<'s, 'a> {
    solution: &'s Solution<'a>,
    program: &'a Program<'a>,
}

/// A line whose places and premises are not yet those of an `Answer`.
#[derive(Default)]
struct Draft {
    text: String,
    rule: Option<&'static str>,
    place: Option<Place>,
    substitution: Vec<(String, String)>,
    premises: Vec<Constraint>,
}

impl Draft {
    fn new(rule: &'static str, text: String) -> Draft {
        Draft { text, rule: Some(rule), ..Draft::default() }
    }
}

impl Location {
    pub fn of(sources: &Sources, place: Place) -> Location {
        let file = &sources[place.file];
        Location { file: file.display_path(), line: file.line_and_column(place.span.start).0 }
    }
}

pub fn answer(workspace: &Workspace<'_>, text: &str) -> Result<Answer, QuestionError> {
    let goal = Goal::resolve(workspace, text)?;
    match goal.open {
        Some(open) => Ok(complete(workspace, &goal, open)),
        None => full_answer(workspace, &goal, &Solution::new(goal.env, &[goal.claim])),
    }
}

/// The answer to a goal without unknowns, from a solution that covers it.
pub fn full_answer(
    workspace: &Workspace<'_>,
    goal: &Goal<'_>,
    solution: &Solution<'_>,
) -> Result<Answer, QuestionError> {
    let narrator = Narrator::new(solution);
    let mut answer = verdict(goal, solution)?;
    let (mut order, mut indexes) = (vec![goal.claim], Map::from_iter([(goal.claim, 0)]));
    while let Some(&claim) = order.get(answer.claims.len()) {
        let drafts =
            solution.proof_step(claim).map_or_else(|| narrator.failure(claim), |step| narrator.proof(claim, step));
        let mut index_of = |premise| {
            *indexes.entry(premise).or_insert_with(|| {
                order.push(premise);
                order.len() - 1
            })
        };
        let lines = drafts.into_iter().map(|draft| Line {
            text: draft.text,
            rule: draft.rule,
            location: draft.place.map(|place| Location::of(workspace.sources, place)),
            substitution: draft.substitution,
            premises: draft.premises.into_iter().map(&mut index_of).collect(),
        });
        let lines = lines.collect();
        answer.claims.push(Claim {
            constraint: workspace.program.show_constraint(claim),
            holds: solution.holds(claim),
            lines,
        });
    }
    answer.help = (!answer.holds).then(|| narrator.repair(goal.claim)).flatten();
    Ok(answer)
}

/// An answer with its root cause, but without claims or help.
pub fn verdict(goal: &Goal<'_>, solution: &Solution<'_>) -> Result<Answer, QuestionError> {
    let holds = solution.holds(goal.claim);
    if !holds && solution.is_cut_short {
        return Err(QuestionError::new(&goal.text, "gave up: it leads to ever larger or ever more goals"));
    }
    let root_cause = (!holds).then(|| Narrator::new(solution).root_cause(goal.claim));
    Ok(Answer { goal: goal.text.clone(), holds, root_cause, ..Answer::default() })
}

/// The root cause of a claim that fails, and its repair.
pub fn diagnose(env: Env<'_>, claim: Constraint) -> (String, Option<String>) {
    let solution = Solution::new(env, &[claim]);
    let narrator = Narrator::new(&solution);
    (narrator.root_cause(claim), narrator.repair(claim))
}

pub fn complete(workspace: &Workspace<'_>, goal: &Goal<'_>, open: OpenGoal) -> Answer {
    let program = workspace.program;
    let mut completions = open_goals::completions(goal.env, open);
    // The interface that is made for a handler type is no type that could be handled.
    completions
        .retain(|(completed, _, source)| !matches!(source, Source::Interface) || !program.is_handled(completed.bound));
    let completions = completions.into_iter().map(|(completed, conditions, source)| {
        let (source, place) = match source {
            Source::Implementation(id, _) => (program.show_implementation(id), Some(program.implementation(id).place)),
            Source::Assumption(assumption) => (format!("the assumption {}", program.show_constraint(assumption)), None),
            Source::Interface => ("an interface type implements its supertypes".to_owned(), None),
            Source::Clause(own) => (
                format!("the supertypes of {}", program.show(own)),
                own.class().and_then(|class| program.class(class).place()),
            ),
        };
        let conditions = conditions.into_iter().map(|condition| program.show_constraint(condition)).collect();
        let location = place.map(|place| Location::of(workspace.sources, place));
        Completion { constraint: program.show_constraint(completed), conditions, source, location }
    });
    let in_order = completions
        .sorted_by_cached_key(|found| (found.location.is_none(), found.location.clone(), found.constraint.clone()));
    let completions: Vec<_> =
        in_order.unique_by(|found| (found.constraint.clone(), found.conditions.clone())).collect();
    let root_cause = completions.is_empty().then(|| "no implementation, supertype or assumption fits".to_owned());
    Answer { goal: goal.text.clone(), holds: !completions.is_empty(), completions, root_cause, ..Answer::default() }
}

impl<'s, 'a> Narrator<'s, 'a> {
    fn new(solution: &'s Solution<'a>) -> Self {
        Narrator { solution, program: solution.env.program() }
    }
}
