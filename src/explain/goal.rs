//! A goal's text to a constraint and its type environment.

use std::cell::Cell;

use crate::finding::Finding;
use crate::name::name;
use crate::program::UNKNOWN_LEVEL;
use crate::solve::{Env, OpenGoal};
use crate::syntax::{self, SyntaxError};
use crate::types::{Constraint, Kind, Relation, Type};
use crate::wording::shortened;
use crate::workspace::Workspace;

/// A question that does not parse or resolve, or that reaches a limit.
#[derive(Clone, Debug, thiserror::Error)]
#[error("in `{question}`: {problem}")]
pub struct QuestionError {
    question: String,
    pub problem: String,
}

impl QuestionError {
    pub fn new(question: &str, problem: impl Into<String>) -> QuestionError {
        QuestionError { question: shortened(question), problem: problem.into() }
    }

    fn with_help(question: &str, message: &str, help: Option<&String>) -> QuestionError {
        QuestionError::new(question, help.map_or_else(|| message.to_owned(), |help| format!("{message}; {help}")))
    }

    pub fn unparsed(question: &str, error: &SyntaxError) -> QuestionError {
        let column = question.get(..error.span.start as usize).map_or(0, |before| before.chars().count()) + 1;
        QuestionError::with_help(question, &format!("{} at column {column}", error.message), error.help.as_ref())
    }

    pub fn unresolved(question: &str, finding: &Finding) -> QuestionError {
        QuestionError::with_help(question, &finding.message, finding.help.as_ref())
    }
}

pub struct Goal<'a> {
    pub text: String,
    pub env: Env<'a>,
    pub claim: Constraint,
    /// Present if it has unknowns.
    pub open: Option<OpenGoal>,
}

impl<'a> Goal<'a> {
    pub fn resolve(workspace: &Workspace<'a>, text: &str) -> Result<Goal<'a>, QuestionError> {
        let (program, text) = (workspace.program, text.trim());
        let arena = bumpalo::Bump::new();
        let parsed = syntax::parse_goal(text, &arena).map_err(|error| QuestionError::unparsed(text, &error))?;
        let resolved = program.resolve_query(|scope| {
            let (scope, variables, assumptions) = program.resolve_generics(scope, &parsed.generics);
            (
                variables.len(),
                assumptions,
                parsed.claims.iter().map(|own| program.resolve_condition(scope, own)).collect::<Vec<_>>(),
            )
        });
        let (rigid, assumptions, claims) = resolved.map_err(|finding| QuestionError::unresolved(text, &finding))?;
        let claim = match *claims {
            [only] => only,
            _ => Constraint {
                bound: Type::new(Kind::Intersection(claims.iter().map(|it| it.bound).collect())),
                ..claims[0]
            },
        };
        let unknown = Type::variable(UNKNOWN_LEVEL, name!("_"));
        if assumptions.iter().any(|assumption| assumption.types().any(|ty| ty.mentions(unknown))) {
            return Err(QuestionError::new(text, "`_` cannot stand in an assumption"));
        } else if claims.len() > 1
            && (claim.relation == Relation::Models || claim.types().any(|ty| ty.mentions(unknown)))
        {
            return Err(QuestionError::new(text, "a goal with `_` or `models` has one bound; ask for each in turn"));
        } else if claim.has_errors() {
            return Err(QuestionError::new(text, "it names a type that has errors; see `gilog check`"));
        }
        let unknowns = Cell::new(0);
        let numbered = |part: Type| {
            (part == unknown).then(|| Type::variable(rigid + unknowns.replace(unknowns.get() + 1), name!("_")))
        };
        let mut claim = claim.map(|ty| ty.rewrite(Type::has_variables, numbered));
        if program.is_handled(claim.bound) {
            claim.subjects = claim.subjects.map(|ty| program.handled_type(ty));
        }
        let open = (unknowns.get() > 0).then(|| OpenGoal { claim, rigid, unknowns: unknowns.get() });
        Ok(Goal { text: text.to_owned(), env: workspace.tables.env(assumptions), claim, open })
    }
}
