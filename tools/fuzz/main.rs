//! Feeds gilog mutated input of each kind that it reads, and keeps what makes it crash, hang or run out of bounds.
//!
//!     cargo run --example fuzz -- GILOG SECONDS [SEED] [KIND...]
//!
//! Class files, jars and images need a JDK on the `PATH`. Failures are kept in `target/fuzz`.

mod mutate;
mod targets;
mod trial;

use std::collections::BTreeMap;
use std::path::Path;
use std::process::ExitCode;
use std::time::{Duration, Instant};

use fastrand::Rng;
use trial::Subject;

#[derive(Default)]
struct Tally {
    inputs: usize,
    accepted: usize,
    failures: usize,
    time: Duration,
}

fn main() -> std::io::Result<ExitCode> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let number = |index: usize| arguments.get(index).and_then(|text| text.parse::<u64>().ok());
    let Some(seconds) = number(1) else {
        eprintln!("usage: fuzz GILOG SECONDS [SEED] [KIND...]");
        return Ok(ExitCode::from(2));
    };
    let (seed, repository) = (number(2).unwrap_or(1), Path::new(env!("CARGO_MANIFEST_DIR")));
    let gilog = Subject { binary: std::fs::canonicalize(&arguments[0])?, failures: repository.join("target/fuzz") };
    let (work, kinds) = (tempfile::tempdir()?, arguments.get(3..).unwrap_or_default());
    let mut targets = targets::prepare(repository, work.path(), &gilog, kinds)?;
    let mut tallies: BTreeMap<_, _> = targets.iter().map(|target| (target.kind, Tally::default())).collect();
    let (mut rng, end) = (Rng::with_seed(seed), Instant::now() + Duration::from_secs(seconds));
    while Instant::now() < end {
        let Some(target) = targets.iter_mut().min_by_key(|target| tallies[target.kind].time / target.share) else {
            break;
        };
        let (start, folder) = (Instant::now(), tempfile::tempdir_in(work.path())?);
        let outcome = (target.try_one)(&mut rng, folder.path())?;
        let tally = tallies.entry(target.kind).or_default();
        tally.inputs += 1;
        tally.accepted += usize::from(outcome == trial::Outcome::Accepted);
        tally.failures += usize::from(outcome == trial::Outcome::Failed);
        tally.time += start.elapsed();
    }
    println!("| kind | seconds | runs | without an error | failures |\n| --- | --- | --- | --- | --- |");
    for (kind, Tally { inputs, accepted, failures, time }) in &tallies {
        println!("| {kind} | {} | {inputs} | {accepted} | {failures} |", time.as_secs());
    }
    Ok(ExitCode::from(u8::from(tallies.values().any(|tally| tally.failures > 0))))
}
