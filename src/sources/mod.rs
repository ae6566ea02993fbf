//! Source files: finding them, decoding them, and naming places in them.
//!
//! Everything after this module sees UTF-8 with `\n` line ends, however the file was saved.

mod place;

pub use place::{FileId, Place, Span};
