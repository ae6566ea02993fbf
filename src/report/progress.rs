//! A progress bar on standard error, for runs long enough to need one.

use std::io::{self, IsTerminal};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use parking_lot::Mutex;

const QUIET_TIME: Duration = Duration::from_millis(500);
const REDRAW_INTERVAL: Duration = Duration::from_millis(100);

/// May be advanced from many threads.
pub struct Progress(Option<Shown>);

struct Shown {
    bar: ProgressBar,
    painting: Mutex<Option<Painting>>,
}

struct Painting {
    /// Dropping this wakes and ends the painter.
    running: Sender<()>,
    painter: JoinHandle<()>,
}

impl Progress {
    /// Shows nothing unless `enabled` and standard error is a terminal.
    pub fn new(enabled: bool) -> Progress {
        Progress(if enabled && io::stderr().is_terminal() { Shown::start() } else { None })
    }

    /// Starts a phase of `total` steps; 0 if they cannot be counted.
    pub fn phase(&self, name: &'static str, total: usize) {
        let Some(Shown { bar, .. }) = &self.0 else { return };
        let template =
            if total == 0 { "{spinner} {msg}" } else { "{spinner} {msg} [{bar:30}] {human_pos}/{human_len}" };
        bar.set_style(ProgressStyle::with_template(template).expect("the template is valid").progress_chars("=> "));
        bar.set_position(0);
        bar.set_length(total as u64);
        bar.set_message(name);
    }

    pub fn advance(&self, steps: usize) {
        if let Some(Shown { bar, .. }) = &self.0 {
            bar.inc(steps as u64);
        }
    }

    /// Clears the bar for good, so that results can be printed.
    pub fn finish(&self) {
        if let Some(Shown { bar, painting }) = &self.0
            && let Some(Painting { running, painter }) = painting.lock().take()
        {
            drop(running);
            // A painter that failed has nothing more to draw either.
            let _ = painter.join();
            bar.finish_and_clear();
        }
    }
}

impl Shown {
    fn start() -> Option<Shown> {
        let bar = ProgressBar::hidden().with_style(ProgressStyle::default_spinner());
        let (running, stopped) = mpsc::channel();
        let painted = bar.clone();
        // A thread of its own, so that the bar appears even while one long step is under way.
        let paint = move || {
            let runs_for = |time| stopped.recv_timeout(time) == Err(RecvTimeoutError::Timeout);
            if runs_for(QUIET_TIME) {
                painted.set_draw_target(ProgressDrawTarget::stderr());
                while runs_for(REDRAW_INTERVAL) {
                    painted.tick();
                }
            }
        };
        let painter = thread::Builder::new().spawn(paint).ok()?;
        Some(Shown { bar, painting: Mutex::new(Some(Painting { running, painter })) })
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.finish();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_phase_counts_from_zero_and_dropping_finishes() {
        let progress = Progress(Shown::start());
        let bar = progress.0.as_ref().unwrap().bar.clone();
        progress.phase("parsing", 10);
        progress.advance(10);
        progress.phase("checking", 4);
        progress.advance(3);
        assert_eq!((bar.message().as_str(), bar.position(), bar.length()), ("checking", 3, Some(4)));
        drop(progress);
        assert!(bar.is_finished());
    }

    #[test]
    fn a_disabled_bar_starts_no_thread() {
        assert!(Progress::new(false).0.is_none());
    }
}
