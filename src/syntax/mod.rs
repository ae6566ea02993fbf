//! Text to syntax trees, a file at a time.
//!
//! Parsing yields a tree and errors, never a failure, and knows no types.

pub mod ast;
