//! The answer to `gilog dispatch` as text and JSON.

use std::io::{self, Write};

use serde::Serialize;

use super::printable;
use crate::explain::{Dispatch, Location};

pub fn write_dispatch_text(out: &mut dyn Write, dispatch: &Dispatch) -> io::Result<()> {
    let mut line = |text: String| writeln!(out, "{}", printable(&text));
    let at = |location: &Option<Location>| {
        location.as_ref().map_or(String::new(), |at| format!("{}:{}: ", at.file, at.line))
    };
    if let Some(chosen) = &dispatch.chosen {
        line(chosen.implementation.clone())?;
        line(format!("  {}{}", at(&chosen.location), chosen.reason))?;
    }
    dispatch.problem.iter().cloned().try_for_each(&mut line)?;
    for other in &dispatch.others {
        line(format!("{} {}", if dispatch.chosen.is_some() { "not" } else { "maybe" }, other.implementation))?;
        line(format!("  {}{}", at(&other.location), other.reason))?;
    }
    dispatch.help.iter().try_for_each(|help| line(format!("help: {help}")))
}

pub fn write_dispatch_json(out: &mut dyn Write, dispatch: &Dispatch) -> io::Result<()> {
    #[derive(Serialize)]
    struct Document<'d> {
        version: u32,
        #[serde(flatten)]
        dispatch: &'d Dispatch,
    }
    serde_json::to_writer_pretty(&mut *out, &Document { version: 1, dispatch })?;
    writeln!(out)
}
