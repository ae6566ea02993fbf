//! The specification: the paper's declarative entailment and subtyping, which the product's rules must agree with.
//!
//! It is slow and plainly right. It reads declarations and terms, and no rule or table of the product.

// The columns that reach mutable cells, `Declarations` and `Fuel`, hash to nothing.
#![allow(clippy::mutable_key_type)]

mod closure;
mod declarations;
mod entailment;
mod polarity;

pub use closure::Closure;
pub use declarations::Declarations;
#[cfg(test)]
pub use entailment::Judgments;
pub use entailment::derive;
pub use polarity::Polarities;

/// Why Figure 4 has no answer to a goal.
#[derive(Debug)]
pub struct OutOfScope(pub String);
