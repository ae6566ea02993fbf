//! Derives the visitor of a class hierarchy, as Buchlovsky and Thielecke do in "A Type-theoretic Reconstruction of
//! the Visitor Pattern": the data type is encoded in Fω, the encoding is checked, and its types become interfaces.
//!
//! It gives text, and touches no file.

mod data_type;
mod encode;
mod fields;
mod hierarchy;
mod omega;
mod source;
mod translate;
mod traversal;

use crate::solve::Tables;
use crate::sources::Place;
use crate::types::ClassId;
use data_type::DataType;
use encode::Encoding;
use hierarchy::Hierarchy;
use source::Writer;

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Style {
    /// `accept` walks the tree, and each method gets the results for the subtrees
    Internal,
    /// Each method gets the subtrees themselves, and walks them if it wants to
    External,
    /// `accept` walks the tree, and the methods return nothing
    Imperative,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Output {
    /// JavaGI that adds `accept` to the classes as they are.
    Retroactive,
    /// The hierarchy anew, in Java.
    Java,
    Encoding,
}

pub struct Derived {
    pub text: String,
    /// What the user should know before using the text.
    pub notes: Vec<String>,
}

/// A reason why there is no visitor.
pub struct Refusal {
    pub place: Option<Place>,
    pub message: String,
}

/// The classes that bodies declare are seen only if the bodies have been typed.
pub fn derive<'a>(
    tables: &'a Tables<'a>,
    root: ClassId,
    style: Style,
    output: Output,
) -> Result<Derived, Vec<Refusal>> {
    let hierarchy = Hierarchy::below(tables, root)?;
    let data = DataType::read(hierarchy, style)?;
    let writer = (output != Output::Encoding).then(|| Writer::new(&data, output == Output::Java)).transpose()?;
    let encoding = Encoding::of(&data);
    let refusal = |message| vec![data.hierarchy.refusal(root, message)];
    let fault = |fault| refusal(format!("the encoding does not check, which is a fault of gilog: {fault}"));
    encoding.module.check().map_err(fault)?;
    let Some(writer) = writer else { return Ok(Derived { text: encoding.module.to_string(), notes: Vec::new() }) };
    let unwritable = || refusal("a bound in this hierarchy has a type that a new file cannot name".to_owned());
    Ok(Derived { text: writer.file(&encoding).ok_or_else(unwritable)?, notes: writer.notes() })
}

/// `wanted`, or else the first of `wanted2`, `wanted3`, ... that `claim` accepts.
fn numbered(wanted: &str, mut claim: impl FnMut(&str) -> bool) -> String {
    let (mut name, mut number) = (wanted.to_owned(), 1);
    while !claim(&name) {
        number += 1;
        name = format!("{wanted}{number}");
    }
    name
}

fn unless_refused<T>(value: T, refusals: Vec<Refusal>) -> Result<T, Vec<Refusal>> {
    if refusals.is_empty() { Ok(value) } else { Err(refusals) }
}
