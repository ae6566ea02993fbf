//! One run of gilog, watched for a crash and for its time and memory.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

const MOST_TIME: Duration = Duration::from_secs(30);
/// A mutated program may loop for ever, by its own right.
const MOST_TIME_OF_PROGRAM: Duration = Duration::from_secs(2);
const MOST_KIBIBYTES: u64 = 1 << 20;

#[derive(Clone, Copy, PartialEq)]
pub enum Outcome {
    Accepted,
    Refused,
    Failed,
}

pub struct Subject {
    pub binary: PathBuf,
    pub failures: PathBuf,
}

/// Zero where there is no `/proc`.
fn resident_kibibytes(process: u32) -> u64 {
    let status = fs::read_to_string(format!("/proc/{process}/status")).unwrap_or_default();
    let line = status.lines().find_map(|line| line.strip_prefix("VmRSS:"));
    line.and_then(|line| line.split_whitespace().next()?.parse().ok()).unwrap_or(0)
}

impl Subject {
    /// A file `stdin` in the folder is the standard input. On a failure, the folder is kept.
    pub fn run(&self, folder: &Path, arguments: &[&str]) -> io::Result<Outcome> {
        let (is_program, errors) = (arguments[0] == "run", folder.join("stderr"));
        let mut child = Command::new(&self.binary)
            .current_dir(folder)
            .args(arguments)
            .env("XDG_STATE_HOME", folder)
            .stdin(File::open(folder.join("stdin")).map_or(Stdio::null(), Stdio::from))
            .stdout(Stdio::null())
            .stderr(File::create(&errors)?)
            .spawn()?;
        let start = Instant::now();
        let ending = loop {
            if let Some(status) = child.try_wait()? {
                break Ok(status);
            } else if resident_kibibytes(child.id()) > MOST_KIBIBYTES {
                break Err("took over 1 GiB");
            } else if start.elapsed() > if is_program { MOST_TIME_OF_PROGRAM } else { MOST_TIME } {
                break Err("hung");
            }
            std::thread::sleep(Duration::from_micros(500).max(start.elapsed() / 20));
        };
        if ending.is_err() {
            child.kill()?;
            child.wait()?;
        }
        let said = String::from_utf8_lossy(&fs::read(&errors)?).into_owned();
        let fault = match ending {
            _ if said.contains("panicked at") => said.lines().find(|line| line.contains("panicked at")).unwrap_or(""),
            _ if said.contains("could not be typed") => "ran code that it had not typed",
            Ok(status) if status.success() => return Ok(Outcome::Accepted),
            Ok(status) if status.code().is_some_and(|code| is_program || code <= 2) => return Ok(Outcome::Refused),
            Ok(_) => "crashed",
            Err("hung") if is_program => return Ok(Outcome::Refused),
            Err(fault) => fault,
        };
        fs::create_dir_all(&self.failures)?;
        let kept = tempfile::tempdir_in(&self.failures)?.keep();
        copy_folder(folder, &kept)?;
        eprintln!("{}: gilog {}: {fault}", kept.display(), arguments.join(" "));
        Ok(Outcome::Failed)
    }
}

/// All files at or below the path, sorted.
pub fn files_in(path: &Path) -> Vec<PathBuf> {
    let Ok(entries) = fs::read_dir(path) else { return vec![path.to_owned()] };
    let mut files: Vec<_> = entries.flatten().flat_map(|entry| files_in(&entry.path())).collect();
    files.sort();
    files
}

pub fn copy_folder(from: &Path, to: &Path) -> io::Result<()> {
    for file in files_in(from) {
        let copy = to.join(file.strip_prefix(from).map_err(io::Error::other)?);
        copy.parent().map(fs::create_dir_all).transpose()?;
        fs::copy(file, copy)?;
    }
    Ok(())
}
