//! One full run of the solver, kept so that proofs and failures can be read from its relations.

use std::cell::OnceCell;

use super::{Env, Offer, Rule, Source};
use crate::memo::Map;
use crate::rules::derivation;
use crate::rules::obstacles::{self, Miss};
use crate::types::{Constraint, Constraints};

/// An instance of a rule.
#[derive(Clone, Copy)]
pub struct Step {
    pub rule: Rule,
    pub premises: Constraints,
}

#[derive(Default)]
struct Goal {
    /// The least height of a proof, if there is one.
    height: Option<u32>,
    steps: Vec<Step>,
    offers: Vec<Offer>,
}

pub struct Solution<'a> {
    pub env: Env<'a>,
    /// A limit was reached, so a goal without a proof may yet hold.
    pub is_cut_short: bool,
    goals: Map<Constraint, Goal>,
    asked: Vec<Constraint>,
    near_misses: OnceCell<Map<Constraint, Vec<Miss>>>,
}

impl<'a> Solution<'a> {
    /// Uses no remembered answers, since they come without proofs.
    pub fn new(env: Env<'a>, claims: &[Constraint]) -> Solution<'a> {
        let roots: Vec<_> = claims.iter().map(|&claim| (env, claim)).collect();
        let derived = derivation::derive(&roots, |_, _| None, derivation::Doubt::ProvesNothing);
        let mut goals = Map::<Constraint, Goal>::with_capacity_and_hasher(derived.asked.len(), Default::default());
        for (_, claim, height) in derived.holds {
            goals.entry(claim).or_default().height = Some(height.0);
        }
        for (_, claim, rule, premises) in derived.steps {
            goals.entry(claim).or_default().steps.push(Step { rule, premises });
        }
        for (_, claim, offer, _) in derived.offers {
            goals.entry(claim).or_default().offers.push(offer);
        }
        let asked = derived.asked.into_iter().map(|(_, claim)| claim).collect();
        Solution { env, is_cut_short: derived.is_cut_short, goals, asked, near_misses: OnceCell::new() }
    }

    pub fn holds(&self, claim: Constraint) -> bool {
        self.height(claim).is_some()
    }

    /// The goals and subgoals without a proof.
    pub fn failures(&self) -> impl Iterator<Item = Constraint> {
        self.asked.iter().copied().filter(|&claim| !self.holds(claim))
    }

    /// The nearest first.
    pub fn near_misses(&self, claim: Constraint) -> &[Miss] {
        let by_claim = self.near_misses.get_or_init(|| {
            let mut by_claim = Map::<Constraint, Vec<Miss>>::default();
            obstacles::near_misses(self)
                .into_iter()
                .for_each(|(claim, miss)| by_claim.entry(claim).or_default().push(miss));
            by_claim
        });
        by_claim.get(&claim).map_or(&[], Vec::as_slice)
    }

    pub fn height(&self, claim: Constraint) -> Option<u32> {
        self.goals.get(&claim)?.height
    }

    /// The steps that would conclude the claim if their premises held.
    pub fn steps(&self, claim: Constraint) -> &[Step] {
        self.goals.get(&claim).map_or(&[], |goal| &goal.steps)
    }

    pub fn offers(&self, claim: Constraint) -> &[Offer] {
        self.goals.get(&claim).map_or(&[], |goal| &goal.offers)
    }

    /// The last step of a proof of least height. Following it through the premises gives the whole proof.
    pub fn proof_step(&self, claim: Constraint) -> Option<Step> {
        let height = self.height(claim)?;
        let is_lower = |&premise: &Constraint| self.height(premise).is_some_and(|own| own < height);
        let fitting = self.steps(claim).iter().filter(|step| step.premises.iter().all(is_lower));
        fitting.min_by_key(|step| directness(step.rule)).copied()
    }
}

/// Of proofs of equal height, the one that a reader would think of first.
fn directness(rule: Rule) -> u8 {
    match rule {
        Rule::Object => 0,
        Rule::Supplied(Offer { source: Source::Assumption(_), .. }) => 1,
        Rule::Bound => 2,
        Rule::Supplied(Offer { source: Source::Clause(_), .. }) => 4,
        Rule::Supplied(Offer { source: Source::Implementation(..), .. }) => 5,
        Rule::Supplied(Offer { source: Source::Interface, .. }) => 6,
        _ => 3,
    }
}
