//! Checks an answer of the solver against the specification, and its proof against Figure 4.
//!
//! The product's tables may put a goal out of scope here. They never decide that an answer is right.

mod replay;
#[cfg(test)]
pub mod tests;

use itertools::Itertools;

use self::replay::{Checker, Rejection};
use crate::program::ImplId;
use crate::rules::implementations::{self, Fault};
use crate::rules::spec::{self, Closure, Declarations, OutOfScope};
use crate::solve::{Env, Solution};
use crate::types::Constraint;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Verification {
    /// No steps are replayed for a goal that fails.
    Agrees { replayed_steps: usize },
    /// A fault of gilog, in words.
    Differs(String),
    /// With the reason.
    OutOfScope(String),
}

/// `claim` is one of those that the solution was asked for.
pub fn verify(solution: &Solution<'_>, claim: Constraint) -> Verification {
    compare(solution, claim).unwrap_or_else(|OutOfScope(reason)| Verification::OutOfScope(reason))
}

fn compare(solution: &Solution<'_>, claim: Constraint) -> Result<Verification, OutOfScope> {
    let env = solution.env;
    let program = env.program();
    let declarations = Declarations(program);
    let closure = Closure::new(declarations, env.constraints, &[claim])?;
    if let Some(&broken) = closure.types.iter().find(|&&ty| env.tables.has_uncertain_class(ty)) {
        return Err(OutOfScope(format!("the supertypes of `{}` are broken", program.show(broken.raw()))));
    }
    let holds = solution.holds(claim);
    if !holds && solution.is_cut_short {
        return Err(OutOfScope("the solver gave up on the goal".into()));
    }
    let judgments = spec::derive(declarations, &closure)?;
    Ok(match (holds, judgments.entails(claim)) {
        (false, false) => Verification::Agrees { replayed_steps: 0 },
        (true, false) => Verification::Differs("the solver proves the goal, and Figure 4 does not".into()),
        (false, true) => {
            require_well_formed(env, &closure)?;
            Verification::Differs("Figure 4 proves the goal, and the solver does not".into())
        }
        (true, true) => match Checker::new(declarations, env.constraints).replay(claim, |own| solution.proof_step(own))
        {
            Ok(replayed_steps) => Verification::Agrees { replayed_steps },
            Err(Rejection { claim, reason }) => {
                Verification::Differs(format!("the step for `{}` is wrong: {reason}", program.show_constraint(claim)))
            }
        },
    })
}

/// Theorem 4.9 promises the solver's completeness only under WF-IMPL-1, and without chains (section 3.4.5).
fn require_well_formed(env: Env<'_>, closure: &Closure) -> Result<(), OutOfScope> {
    let program = env.program();
    // An assumption on a class acts as an implementation, and so can be the first link of a chain.
    let on_classes = env.constraints.into_iter().filter(|assumption| assumption.subjects.any(|ty| !ty.is_variable()));
    let mut links = on_classes.cartesian_product(closure.instances.iter().map(|&(id, _)| id));
    if let Some((assumption, id)) = links.find(|&(_, id)| program.is_interface(program.implementation(id).heads[0])) {
        let (first, second) = (program.show_constraint(assumption), program.show_implementation(id));
        return Err(OutOfScope(format!("the assumption `{first}` may form a chain with `{second}`")));
    }
    let ids: Vec<ImplId> = closure.instances.iter().map(|&(id, _)| id).dedup().collect();
    let faults = implementations::faults(env.tables, &ids).into_iter();
    let broken = faults.filter(|(_, fault)| !matches!(fault, Fault::Shadowed(_))).map(|(id, _)| id);
    let unusable = ids.iter().copied().filter(|&id| env.tables.interface_of(id).is_none());
    match broken.chain(unusable).min() {
        Some(id) => Err(OutOfScope(format!("`{}` is not well-formed", program.show_implementation(id)))),
        None => Ok(()),
    }
}
