//! Answers to questions, in words: proofs, failures, and the choice of an implementation.
//!
//! All is read from the relations that the rules derived. Nothing here proves anything.

mod answer;

pub use answer::{Answer, Claim, Completion, Line, Location};
