//! Facts in and out: round trips, the stored sample, a front end's own rows, and bad ones.

mod support;

use std::fs;
use std::path::Path;

use itertools::Itertools;
use rayon::prelude::*;
use support::{Finding, Project, Run, assert_no_faults, check, codes, gilog, read, repository};

const SAMPLE: &str = "tests/fixtures/facts-1";

/// A finding on a part of a header moves to the header's start, so the column is left out.
fn compared(findings: Vec<Finding>) -> Vec<(String, usize, String, String, String)> {
    findings.into_iter().map(|it| (it.file, it.line, it.code, it.severity, it.message)).sorted().dedup().collect()
}

/// `Ok(false)` if the program has syntax errors, and so no facts.
fn survives_a_round_trip(case: &str) -> Result<bool, String> {
    let folder = Project::new();
    let facts = folder.path().to_str().unwrap();
    let written = gilog(repository(), "facts", &[case, "--output", facts]);
    if written.status == Some(2) && written.stderr.contains("syntax errors") {
        return Ok(false);
    }
    let [before, after] =
        [&[case, "--decls-only"], &["--facts", facts]].map(|arguments| check(repository(), arguments));
    let (before, after) = (compared(before?), compared(after.map_err(|fault| format!("{case}: {fault}; {written}"))?));
    if before == after { Ok(true) } else { Err(format!("{case}: {before:?} became {after:?}")) }
}

#[test]
fn a_round_trip_gives_the_same_findings_on_declarations() {
    let cases_in = |folder: &'static str| {
        let names = fs::read_dir(repository().join(folder)).unwrap().map(|entry| entry.unwrap().file_name());
        names.map(move |name| format!("{folder}/{}", name.to_str().unwrap())).filter(|path| !path.ends_with(".out"))
    };
    let cases = cases_in("corpus/audit").chain(cases_in("corpus/constructors")).collect_vec();
    let outcomes: Vec<_> = cases.par_iter().map(|case| survives_a_round_trip(case)).collect();
    let (compared, faults): (Vec<bool>, Vec<String>) = outcomes.into_iter().partition_result();
    assert_no_faults(&faults);
    assert!(compared.iter().filter(|&&was| was).count() > cases.len() * 9 / 10);
}

fn write_sample() -> Project {
    let folder = Project::new();
    let arguments = ["Shop.gi", "--derived", "--handlers", "Comparable", "-o", folder.path().to_str().unwrap()];
    assert_eq!(gilog(&repository().join(SAMPLE), "facts", &arguments).status, Some(0));
    folder
}

#[test]
fn the_sample_of_version_1_is_read_and_still_written() {
    let sample = repository().join(SAMPLE);
    let stored = check(&sample, &["--facts", "facts"]).unwrap();
    assert_eq!(codes(&stored), ["overlap"]);
    assert_eq!(stored, check(&sample, &["Shop.gi", "--decls-only"]).unwrap());

    let folder = write_sample();
    for entry in fs::read_dir(sample.join("facts")).unwrap().map(Result::unwrap) {
        assert_eq!(read(folder.path().join(entry.file_name())), read(entry.path()), "{entry:?}");
    }
}

#[test]
fn the_manual_has_every_relation_with_its_columns() {
    let (manual, folder) = (read("docs/facts.md"), write_sample());
    let paths = fs::read_dir(folder.path()).unwrap().map(|entry| entry.unwrap().path()).collect_vec();
    assert_eq!(paths.len(), manual.lines().filter(|line| line.starts_with("| `") && line.contains(")` |")).count());
    for path in paths {
        let name = path.file_stem().unwrap().to_str().unwrap();
        let columns = manual.split_once(&format!("| `{name}(")).expect(name).1.split(')').next().unwrap();
        let rows = read(&path);
        assert!(
            !rows.is_empty() && rows.lines().all(|row| row.split('\t').count() == columns.split(',').count()),
            "{name}"
        );
    }
}

/// As a front end for another language would write them: few relations, its own ids, and not all locations.
fn front_end() -> Project {
    Project::new()
        .with("facts/version.facts", "1\n")
        .with("facts/type.facts", "1\tinterface\tShow\n2\tclass\tCoin\n3\tclass\tPenny\n")
        .with("facts/superclass.facts", "3\tCoin\n")
        .with("facts/implementation.facts", "a\tShow\nb\tShow\n")
        .with("facts/head.facts", "a\t0\tCoin\nb\t0\tCoin\n")
        .with("facts/location.facts", "a\tmoney.kt\t40\t3\n")
}

fn on_facts(project: &Project, command: &str, arguments: &[&str]) -> Run {
    gilog(project.path(), command, &[arguments, &["--facts", "facts"]].concat())
}

#[test]
fn findings_and_answers_stand_at_the_locations_that_a_front_end_gives() {
    let project = front_end();
    let report = on_facts(&project, "check", &[]).stdout;
    assert!(report.contains("money.kt:40:3") && report.contains("implementation.facts:2:1"), "{report}");
    for format in ["json", "github", "gitlab", "sarif"] {
        let run = on_facts(&project, "check", &["--format", format]);
        assert!(run.status == Some(1) && run.stdout.contains("money.kt") && run.stdout.contains("40"), "{run}");
    }
    assert_eq!(on_facts(&project, "why", &["Penny implements Show"]).status, Some(0));
    assert_eq!(on_facts(&project, "why", &["String implements Show"]).status, Some(1));
    assert!(on_facts(&project, "table", &[]).stdout.contains("Show [Coin]  money.kt:40"));
    assert_eq!(on_facts(&project, "check", &["--fix"]).status, Some(1));
    assert!(!project.path().join("money.kt").exists());
}

#[test]
fn rows_may_be_saved_as_windows_saves_them() {
    let project = front_end().with("facts/head.facts", "\u{feff}b\t0\t Coin \t\r\n\r\na\t0\tCoin\r\na\t0\tCoin");
    assert_eq!(project.findings(&["--facts", "facts"]), front_end().findings(&["--facts", "facts"]));
}

#[test]
fn a_bad_row_is_reported_with_its_file_and_line() {
    for (name, rows, cause) in [
        ("version", "2\n", "version.facts:1: this gilog reads facts of version 1, not 2"),
        ("version", "", "version.facts: must be there"),
        ("heads", "", "did you mean `head.facts`?"),
        ("superclass", "\n3,Coin\n", "superclass.facts:2: expected 2 values between tabs (id, type), found 1"),
        ("superclass", "3\tCoin<\n", "superclass.facts:1: bad type `Coin<`"),
        ("superclass", "3\tCoin {} class Extra\n", "superclass.facts:1: bad type"),
        ("superclass", "3\tCoin\n3\tObject\n", "superclass.facts:2: `3` has a row here already"),
        ("superclass", "4\tCoin\n", "superclass.facts:1: `4` is the id of no declaration"),
        ("superclass", "1\tCoin\n", "superclass.facts:1: `1` is a declaration that has no `superclass`"),
        ("modifier", "2\tfinale\n", "modifier.facts:1: bad word `finale`: did you mean `final`?"),
        ("location", "a\tmoney.kt\t0\t1\n", "location.facts:1: bad line `0`"),
        ("head", "a\t0\tCoin\nb\t1\tCoin\n", "head.facts:2: `b` has position 1 where 0 must come next"),
        ("head", "a\t0\tCoin\n", "implementation.facts:2: `b` needs its implementing types"),
        ("field", "2\t3\tsize\tint\n", "field.facts:1: `2` is already the id of line 2 of `type.facts`"),
        ("field", "f\t9\tsize\tint\n", "field.facts:1: `f` has the owner `9`, which is not declared"),
        ("field", "f\ta\tsize\tint\n", "field.facts:1: `f` reads `int size;`"),
        ("member_type", "2\t3\n3\t2\n", "member_type.facts:1: `2` has the owner `3`, which cannot hold it"),
    ] {
        let run = on_facts(&front_end().with(&format!("facts/{name}.facts"), rows), "check", &[]);
        assert!(run.status == Some(2) && run.stderr.contains(cause), "expected `{cause}`; {run}");
    }
}

#[test]
fn writing_replaces_its_own_files_and_no_others() {
    let project = Project::new().with("A.java", "class A {}").with("theirs/type.facts", "kept\n");
    let write = |arguments: &[&str]| gilog(project.path(), "facts", arguments).status;
    let has = |path: &str| project.path().join(Path::new(path)).exists();
    assert_eq!(write(&["-o", "theirs"]), Some(2));
    assert_eq!(read(project.path().join("theirs/type.facts")), "kept\n");
    assert!(write(&["-o", "out", "--derived"]) == Some(0) && has("out/inherits.facts"));
    assert!(write(&["-o", "out"]) == Some(0) && !has("out/inherits.facts") && has("out/throws.facts"));
    assert_eq!(write(&["--facts", "out", "-o", "./out"]), Some(2));
}
