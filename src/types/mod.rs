//! Hash-consed type terms, and the primitives on them that rules use: substitution, matching, unification.
//!
//! Terms are shared by all threads and programs, and know no declarations. An id's number depends on which thread
//! built the term first, so ids have no order.

mod constraint;
mod constructor;
mod pool;
mod substitute;
mod term;
mod unify;

pub use constraint::{Constraint, Constraints, Relation};
pub use constructor::{DEEPEST_REDUCT, MOST_REDUCTION_STEPS};
pub use term::{ClassId, Kind, Type, Types};
pub use unify::Bindings;

pub use crate::syntax::ast::{BoundKind, Primitive};

/// Above the levels of all variables in scope. Variables that must stay apart from those are renumbered from here.
pub const FRESH_LEVEL: usize = 1 << 20;

/// The first type parameter of a generic method that a method reference defines.
pub const FUNCTION_LEVEL: usize = 2 * FRESH_LEVEL;
