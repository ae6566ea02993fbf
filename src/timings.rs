//! Where time goes: the tables of `check --timings`.

use std::cell::Cell;
use std::collections::BTreeMap;
use std::fmt::{self, Display};
use std::sync::OnceLock;
use std::time::{Duration, Instant};

use itertools::Itertools;
use parking_lot::Mutex;

static RECORD: OnceLock<Record> = OnceLock::new();

thread_local! {
    /// How long this thread has been in runs that have ended. A run does not count those that it starts.
    static ACCOUNTED: Cell<Duration> = const { Cell::new(Duration::ZERO) };
}

pub struct Record {
    start: Instant,
    phases: Mutex<Vec<(&'static str, Duration)>>,
    /// By the file in `rules/`.
    groups: Mutex<BTreeMap<&'static str, Group>>,
}

#[derive(Default)]
struct Group {
    time: Duration,
    runs: usize,
    tuples: BTreeMap<String, usize>,
}

/// Has all work from now on recorded.
pub fn record() -> &'static Record {
    RECORD.get_or_init(|| Record { start: Instant::now(), phases: Mutex::default(), groups: Mutex::default() })
}

pub fn note_phase(phase: &'static str, time: Duration) {
    if let Some(record) = RECORD.get() {
        record.phases.lock().push((phase, time));
    }
}

/// One run of a program of rules.
pub struct Run {
    record: &'static Record,
    start: Instant,
    accounted: Duration,
}

impl Run {
    /// `None` unless work is recorded.
    pub fn start() -> Option<Run> {
        RECORD.get().map(|record| Run { record, start: Instant::now(), accounted: ACCOUNTED.get() })
    }

    /// `sizes` gives ascent's summary, with a line `NAME size: N` for each relation.
    pub fn finish(self, module: &'static str, sizes: &dyn Fn() -> String) {
        let time = self.start.elapsed().saturating_sub(ACCOUNTED.get() - self.accounted);
        let sizes = sizes();
        let mut groups = self.record.groups.lock();
        let group = groups.entry(module.rsplit(':').next().unwrap_or(module)).or_default();
        group.time += time;
        group.runs += 1;
        for (relation, size) in sizes.lines().filter_map(|line| line.split_once(" size: ")) {
            let size = size.parse().unwrap_or(0);
            match group.tuples.get_mut(relation) {
                Some(tuples) => *tuples += size,
                None => drop(group.tuples.insert(relation.to_owned(), size)),
            }
        }
        ACCOUNTED.set(self.accounted + self.start.elapsed());
    }
}

impl Display for Record {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let milliseconds = |time: Duration| time.as_secs_f64() * 1e3;
        write!(f, "{:<30}{:>10}", "phase", "ms")?;
        for &(phase, time) in self.phases.lock().iter().chain([&("total", self.start.elapsed())]) {
            write!(f, "\n{phase:<30}{:>10.1}", milliseconds(time))?;
        }
        write!(f, "\n\n{:<30}{:>10}{:>10}{:>12}", "rules and their relations", "thread ms", "runs", "tuples")?;
        for (name, group) in self.groups.lock().iter().sorted_by_key(|(_, group)| std::cmp::Reverse(group.time)) {
            write!(f, "\n{name:<30}{:>10.1}{:>10}", milliseconds(group.time), group.runs)?;
            for (relation, tuples) in &group.tuples {
                write!(f, "\n  {relation:<48}{tuples:>12}")?;
            }
        }
        Ok(())
    }
}
