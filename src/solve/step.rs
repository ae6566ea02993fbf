//! What the solver records of each step, so that proofs can be read from its relations.

use crate::program::ImplId;
use crate::types::{Constraint, Constraints, Relation, Type, Types};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Rule {
    Object,
    /// The supertype is the type itself, or a bound of it.
    Bound,
    /// Through this supertype.
    Inherited(Type),
    Assumed(Constraint),
    Array,
    Intersection,
    LowerBound,
    Null,
    Widening,
    Wildcard,
    /// Two spellings of one type argument.
    Equivalent,
    Supplied(Offer),
    /// For these arbitrary arguments.
    Models(Types),
    /// The claim rests on a declaration that has an error.
    Uncertain,
}

/// An implementation constraint that the kernel of entailment gives, on supertypes of a goal's types.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Offer {
    pub source: Source,
    pub supplied: Constraint,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Source {
    /// With its type arguments.
    Implementation(ImplId, Types),
    Assumption(Constraint),
    /// An interface type implements itself.
    Interface,
    /// This entry of a class's `implements` list.
    Clause(Type),
}

impl Offer {
    /// Where the offer is for another type than the claim.
    pub fn lifted_positions(self, claim: Constraint) -> impl Iterator<Item = usize> {
        let differs = |asked: Type, offered: Type| {
            let is_raw_form =
                asked.arguments().is_empty() && asked.class().is_some() && asked.class() == offered.class();
            asked != offered && asked.capture(0) != offered && !is_raw_form
        };
        (0..claim.subjects.len()).filter(move |&at| differs(claim.subjects[at], self.supplied.subjects[at]))
    }

    /// Where the offer is for a capture of the claim's type.
    pub fn opened_positions(self, claim: Constraint) -> impl Iterator<Item = usize> {
        let is_opened =
            |asked: Type, offered: Type| asked.has_wildcards() && !asked.has_captures() && offered.has_captures();
        (0..claim.subjects.len()).filter(move |&at| is_opened(claim.subjects[at], self.supplied.subjects[at]))
    }
}

/// What makes one instantiation of a class a subtype of another. Nothing makes a raw type one.
pub fn arguments_within(actual: Type, wanted: Type) -> Option<Constraints> {
    let (actual, wanted) = (actual.arguments(), wanted.arguments());
    let differing = actual.into_iter().zip(wanted).filter(|(argument, limit)| argument != limit);
    (wanted.is_empty() || !actual.is_empty())
        .then(|| differing.map(|(argument, limit)| Constraint::new(argument, Relation::Within, limit)).collect())
}
