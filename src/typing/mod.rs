//! Method bodies to typed trees. Every question of subtyping or entailment goes to the solver.

pub mod constant;
pub mod flow;
pub mod tree;
