//! Syntax trees. Nodes live in an arena and are `Copy`, so a tree is freed at once however deep it is.
//!
//! Annotations are parsed and dropped.

mod declaration;
mod directed;
mod expression;
mod query;
mod statement;
mod types;

pub use declaration::*;
pub use directed::*;
pub use expression::*;
pub use query::*;
pub use statement::*;
pub use types::*;

use crate::name::Name;
use crate::sources::Span;

#[derive(Clone, Copy, Debug)]
pub struct Ident {
    pub name: Name,
    pub span: Span,
}
