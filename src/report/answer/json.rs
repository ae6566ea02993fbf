//! An answer for programs: the graph of claims as it is. `docs/why.md` describes the fields.

use std::io::{self, Write};

use serde::Serialize;

use crate::explain::Answer;

/// Takes one line unless it is `pretty`.
pub fn write_answer_json(out: &mut dyn Write, answer: &Answer, pretty: bool) -> io::Result<()> {
    #[derive(Serialize)]
    struct Document<'a> {
        version: u32,
        #[serde(flatten)]
        answer: &'a Answer,
    }
    let document = Document { version: 1, answer };
    if pretty {
        serde_json::to_writer_pretty(&mut *out, &document)?;
    } else {
        serde_json::to_writer(&mut *out, &document)?;
    }
    writeln!(out)
}
