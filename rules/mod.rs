//! The type system as Datalog, a file a topic. Every verdict is reached here.
//!
//! Rules carry the names that they have in Wehr and Thiemann's JavaGI paper. A file is one ascent program; it reads
//! base facts and the frozen results of other files through `for` and `if let`, which are its index look-ups.

// What ascent's macros expand to.
#![allow(clippy::clone_on_copy, clippy::unused_unit, clippy::let_unit_value, clippy::collapsible_if)]
#![allow(
    clippy::type_complexity,
    clippy::unused_enumerate_index,
    clippy::collapsible_match,
    clippy::just_underscores_and_digits
)]

pub mod assumptions;
pub mod calculus;
pub mod calls;
pub mod clauses;
pub mod completeness;
pub mod conformance;
pub mod cycles;
pub mod definitions;
pub mod derivation;
pub mod directed;
pub mod dispatch;
pub mod dispatch_positions;
pub mod downward;
mod entailment;
pub mod handler_gaps;
pub mod handlers;
pub mod hierarchy;
pub mod implementation_inheritance;
pub mod implementations;
pub mod interfaces;
pub mod kinds;
pub mod members;
pub mod modifiers;
pub mod obstacles;
pub mod open_goals;
pub mod overlap;
pub mod overriding;
pub mod pairs;
pub mod polarity;
pub mod reification;
pub mod spec;
mod subtyping;
pub mod table;
pub mod type_environments;
pub mod well_formed;
