//! Standard output and standard error.

use std::fmt;
use std::io::{self, BufWriter, Write};
use std::sync::atomic::{AtomicBool, Ordering};

use anstream::{AutoStream, ColorChoice};

use super::arguments::{Arguments, Colour};
use crate::report::Progress;

pub struct Console {
    pub progress: Progress,
    pub colour: bool,
    /// Colour was asked for by name, so a file gets it too.
    pub is_colour_forced: bool,
    is_closed: AtomicBool,
}

impl Console {
    pub fn new(arguments: &Arguments) -> Console {
        let colour = match arguments.color {
            Colour::Auto => AutoStream::choice(&io::stdout()) != ColorChoice::Never,
            choice => choice == Colour::Always,
        };
        Console {
            progress: Progress::new(!arguments.verbose),
            colour,
            is_colour_forced: arguments.color == Colour::Always,
            is_closed: AtomicBool::new(false),
        }
    }

    /// Whether the reader of standard output is known to have left.
    pub fn is_closed(&self) -> bool {
        self.is_closed.load(Ordering::Relaxed)
    }

    /// A reader that closes the pipe has seen enough, which is no error.
    pub fn print(&self, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
        self.progress.finish();
        let mut out = BufWriter::with_capacity(1 << 16, AutoStream::always(io::stdout().lock()));
        match write(&mut out).and_then(|()| out.flush()) {
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => {
                self.is_closed.store(true, Ordering::Relaxed);
                Ok(())
            }
            result => result,
        }
    }
}

/// There is nowhere to report that standard error cannot be written.
pub fn warn(line: fmt::Arguments<'_>) {
    let _ = writeln!(io::stderr(), "{line}");
}
