//! Runs every case under `corpus/`. Its README explains the markers.

mod support;

use std::fs;
use std::path::{Path, PathBuf};

use itertools::Itertools;
use rayon::prelude::*;
use support::{CODES_WITHOUT_EXAMPLES, Finding, assert_no_faults, check, documented_codes, gilog, read, repository};

const DECLARATIONS_ONLY: [&str; 2] = ["audit", "why"];
const ANY_CODE: &str = "error";

/// Paths are relative to the repository, where the binary runs.
struct Case {
    path: PathBuf,
    markers: Vec<Marker>,
    directives: Vec<String>,
}

struct Marker {
    file: PathBuf,
    line: usize,
    severity: &'static str,
    code: String,
}

impl Marker {
    fn parse(text: &str, file: &Path, line: usize) -> Marker {
        let (severity, code) = match text.split_whitespace().collect_vec()[..] {
            ["warning", code] => ("warning", code),
            [code] => ("error", code),
            _ => panic!("{}:{line}: malformed marker", file.display()),
        };
        Marker { file: file.to_owned(), line, severity, code: code.to_owned() }
    }

    fn matches(&self, finding: &Finding) -> bool {
        (self.file.as_path(), self.line) == (Path::new(&finding.file), finding.line)
            && self.severity == finding.severity
            && (self.code == finding.code || self.code == ANY_CODE)
    }
}

impl Case {
    fn load(path: PathBuf) -> Case {
        let (mut markers, mut directives) = (Vec::new(), Vec::new());
        for file in find(&path, is_source) {
            for (line, text) in (1..).zip(read(&file).lines()) {
                markers.extend(text.split("//~").skip(1).map(|marker| Marker::parse(marker, &file, line)));
                directives.extend(text.trim().strip_prefix("//@").map(|directive| directive.trim().to_owned()));
            }
        }
        Case { path, markers, directives }
    }

    fn faults(&self) -> Vec<String> {
        let mut faults = self.check_faults();
        for directive in &self.directives {
            let fault = self.obey(directive).err();
            faults.extend(fault.map(|fault| format!("{}: {directive}: {fault}", self.path.display())));
        }
        faults
    }

    fn check_faults(&self) -> Vec<String> {
        let mut arguments = vec![self.path.to_str().unwrap()];
        if DECLARATIONS_ONLY.iter().any(|folder| self.path.starts_with(Path::new("corpus").join(folder))) {
            arguments.push("--decls-only");
        }
        let findings = match check(repository(), &arguments) {
            Ok(findings) => findings,
            Err(fault) => return vec![format!("{}: {fault}", self.path.display())],
        };
        let missing = self
            .markers
            .iter()
            .filter(|marker| !findings.iter().any(|finding| marker.matches(finding)))
            .map(|it| format!("{}:{}: missing {}[{}]", it.file.display(), it.line, it.severity, it.code));
        let unexpected = findings
            .iter()
            .filter(|finding| finding.severity == "error" && !self.markers.iter().any(|marker| marker.matches(finding)))
            .map(|it| format!("{}:{}: unexpected error[{}]: {}", it.file, it.line, it.code, it.message));
        missing.chain(unexpected).collect()
    }

    fn run(&self, status: i32) -> Result<(), String> {
        let run = gilog(repository(), "run", &[self.path.to_str().unwrap()]);
        let expected = read(self.path.with_extension("out"));
        let difference = run
            .stdout
            .lines()
            .zip_longest(expected.lines())
            .find(|pair| pair.clone().both().is_none_or(|(a, b)| a != b));
        match difference {
            Some(lines) => Err(format!("printed and expected: {:?}; {}", lines.left_and_right(), run.stderr)),
            None if run.status == Some(status) => Ok(()),
            None => Err(run.to_string()),
        }
    }

    fn obey(&self, directive: &str) -> Result<(), String> {
        let (verb, text) = directive.split_once(':').unwrap_or((directive, "0"));
        if verb == "run" {
            return self.run(text.trim().parse().map_err(|_| "`run` takes an exit status")?);
        }
        let (command, question, status, first_line) = match (verb, text.split_once("=>")) {
            ("holds", _) => ("why", text, 0, None),
            ("fails", _) => ("why", text, 1, None),
            ("dispatch", Some((call, answer))) if answer.trim() == "none" => ("dispatch", call, 1, None),
            ("dispatch", Some((call, answer))) => ("dispatch", call, 0, Some(answer.trim())),
            _ => return Err("unknown directive".to_owned()),
        };
        let run = gilog(repository(), command, &[question.trim(), self.path.to_str().unwrap()]);
        let answered = run.stdout.lines().next().is_some_and(|line| first_line.is_none_or(|it| it == line.trim()));
        if run.status == Some(status) && answered { Ok(()) } else { Err(run.to_string()) }
    }
}

fn is_source(path: &Path) -> bool {
    path.extension().is_some_and(|extension| ["java", "gi", "coregi"].iter().any(|known| extension == *known))
}

/// The outermost wanted paths at or under `path`, sorted.
fn find(path: &Path, is_wanted: fn(&Path) -> bool) -> Vec<PathBuf> {
    if is_wanted(path) {
        return vec![path.to_owned()];
    }
    let Ok(entries) = fs::read_dir(repository().join(path)) else { return Vec::new() };
    entries.map(|entry| path.join(entry.unwrap().file_name())).sorted().flat_map(|it| find(&it, is_wanted)).collect()
}

fn cases() -> Vec<Case> {
    let is_case = |path: &Path| is_source(path) || path.extension().is_some_and(|extension| extension == "case");
    let cases = find(Path::new("corpus"), is_case).into_iter().map(Case::load).collect_vec();
    assert!(!cases.is_empty(), "the corpus is missing");
    cases
}

#[test]
fn every_case_gives_what_it_is_marked_with() {
    assert_no_faults(&cases().par_iter().flat_map(Case::faults).collect::<Vec<_>>());
}

#[test]
fn every_documented_code_has_a_failing_case() {
    let marked = cases().into_iter().flat_map(|case| case.markers).map(|marker| marker.code).collect_vec();
    let unmarked = documented_codes()
        .into_iter()
        .filter(|it| !marked.contains(&it.code) && !CODES_WITHOUT_EXAMPLES.contains(&it.code.as_str()))
        .map(|it| format!("no case is marked with {}", it.code));
    assert_no_faults(&unmarked.collect_vec());
}
