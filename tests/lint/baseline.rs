//! `--write-baseline` and `--baseline`.

use std::fs;

use serde_json::{Value, json};

use crate::support::{Project, check, codes};
use crate::{DECLARATIONS, FOR_URN, FOR_VASE, overlapping};

const USE: &[&str] = &["--baseline", "base.json"];

fn adopted(project: Project) -> Project {
    project.check(0, &["--write-baseline", "base.json"]);
    project
}

fn adopted_overlap() -> Project {
    adopted(Project::new().with("src/A.java", overlapping()))
}

#[test]
fn the_file_is_versioned_sorted_and_free_of_positions() {
    let project =
        adopted(Project::new().with("b/B.java", "class B { Ghost a; Ghost b; }").with("a/A.java", overlapping()));
    let file: Value = serde_json::from_str(&project.text("base.json")).unwrap();
    let first = json!({
        "file": "a/A.java", "code": "overlap", "message": "`Fragile` is implemented twice for `Vase`",
        "source": "implementation Fragile [Vase]", "count": 1,
    });
    assert_eq!((&file["version"], &file["findings"][0], &file["findings"][1]["count"]), (&json!(1), &first, &json!(2)));
    let before = project.text("base.json");
    let project = project.with("a/A.java", format!("\n\n{}", overlapping()));
    project.check_in("b", 0, &["--write-baseline", "../base.json", ".."]);
    assert_eq!(project.text("base.json"), before);
}

#[test]
fn entries_survive_moved_lines_formatting_and_renamed_files() {
    let moved = format!("// New.\n{FOR_VASE}\nimplementation   Fragile\r\n  [ Vase ] {{\n}}\n{DECLARATIONS}");
    let project = adopted_overlap().with("src/A.java", moved);
    let run = project.check(0, USE);
    assert!(run.stdout.contains("; 1 in the baseline\n") && run.stderr.is_empty(), "{run}");
    assert_eq!(check(&project.path().join("src"), &["--baseline", "../base.json"]), Ok(Vec::new()));
    fs::rename(project.path().join("src"), project.path().join("main")).unwrap();
    assert_eq!(project.check(0, USE).stderr, "");
}

#[test]
fn only_new_findings_fail() {
    let project = adopted_overlap().with("src/A.java", [FOR_URN, FOR_URN, &overlapping()].concat());
    let [new] = &project.findings(USE)[..] else { panic!("expected one finding") };
    assert_eq!((new.line, new.message.contains("Urn")), (2, true));

    let twin = project.with("src/A.java", overlapping() + FOR_VASE).check(1, USE);
    assert!(twin.stdout.contains("1 error") && twin.stdout.contains("the new one may be any of them"), "{twin}");
}

#[test]
fn mending_one_finding_makes_no_room_for_another() {
    let project = adopted(Project::new().with("A.java", r#"class A { int a = "old"; }"#).with("B.java", ""));
    let project = project.with("A.java", r#"class A { int a = 1; int b = "new"; }"#);
    assert_eq!(codes(&project.findings(USE)), ["type-mismatch"]);
    let project = project.with("A.java", "").with("B.java", r#"class B { int a = "old"; }"#);
    assert_eq!(codes(&project.findings(USE)), ["type-mismatch"]);
}

#[test]
fn a_stale_entry_is_reported_if_its_finding_was_looked_for() {
    let project = adopted(Project::new().with("A.java", overlapping()).with("B.java", r#"class B { int a = "old"; }"#));
    assert_eq!(project.check(0, &[USE, &["A.java"]].concat()).stderr, "");
    assert_eq!(project.check(0, &[USE, &["--decls-only"]].concat()).stderr, "");
    let project = project.with("A.java", DECLARATIONS);
    let run = project.check(0, USE);
    assert!(run.stderr.starts_with("warning: stale baseline entry: A.java: [overlap] `Fragile` is"), "{run}");
    fs::remove_file(project.path().join("B.java")).unwrap();
    let report: Value = serde_json::from_str(&project.check(0, &[USE, &["--format", "json"]].concat()).stdout).unwrap();
    assert_eq!((&report["summary"]["stale"], &report["summary"]["baselined"]), (&json!(2), &json!(0)));
    assert_eq!(adopted(project).check(0, USE).stderr, "");
}

#[test]
fn another_release_may_have_worded_the_messages_differently() {
    let project = adopted_overlap();
    let reworded = project.text("base.json").replace("is implemented twice", "has two implementations");
    let project = project.with("base.json", &reworded);
    project.check(1, USE);
    project.with("base.json", reworded.replace(env!("CARGO_PKG_VERSION"), "0.0.1")).check(0, USE);
}

#[test]
fn the_configuration_may_name_the_baseline() {
    let project = Project::new().with("A.java", overlapping()).with("gilog.toml", "baseline = 'base.json'");
    project.assert_refuses(&[], "base.json: cannot read the baseline");
    let project = adopted(project);
    project.check(0, &[]);
    project.check(1, &["--no-baseline"]);
    adopted(project).check(0, &[]);
}

#[test]
fn a_damaged_or_later_baseline_is_refused() {
    for (text, cause) in [
        ("", "not a baseline"),
        ("{\n<<<<<<< HEAD\n", "line 2"),
        (r#"{ "version": 1, "findings": [] }"#, "not a baseline: missing field"),
        (r#"{ "version": 2 }"#, "version 1, not 2"),
    ] {
        Project::new().with("A.java", "").with("base.json", text).assert_refuses(USE, cause);
    }
}

#[test]
fn findings_past_the_limit_are_not_passed_over_in_silence() {
    let project = adopted(Project::new().with("A.java", DECLARATIONS.to_owned() + &FOR_VASE.repeat(1100)));
    let [cut] = &project.findings(USE)[..] else { panic!("expected one finding") };
    assert_eq!((&*cut.code, &*cut.severity), ("too-many-findings", "warning"));
}
