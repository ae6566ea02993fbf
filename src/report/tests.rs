//! The exact shape of what is printed.

use serde_json::{Value, json};

use super::*;
use crate::finding::Code;
use crate::sources::{FileId, Place, Sources, Span};

const TWO_HEADERS: &str = "implementation I [A] {\n}\n\n\nimplementation I [B] {\n}\n";

fn place_of(needle: &str, file: u32, sources: &Sources) -> Place {
    let start = sources[FileId(file)].text.find(needle).unwrap() as u32;
    Place { file: FileId(file), span: Span { start, end: start + needle.len() as u32 } }
}

fn overlap(sources: &Sources, other_file: u32) -> Finding {
    Finding::new(Code::Overlap, place_of("I [B]", 0, sources), "two of them")
        .label("this one")
        .related(place_of("I [A]", other_file, sources), "and that one")
        .note("a note")
        .help("remove one")
}

fn summary() -> Summary {
    Summary { files: 1, types: 3, implementations: 2, library: "embedded".into(), ..Summary::default() }
}

fn text(finding: Finding, sources: &Sources, colour: bool) -> String {
    let mut out = Vec::new();
    write_text(&mut out, &[finding], &summary(), sources, colour).unwrap();
    String::from_utf8(out).unwrap()
}

fn json_text(finding: Finding, sources: &Sources) -> String {
    let mut out = Vec::new();
    write_json(&mut out, &[finding], &summary(), sources).unwrap();
    String::from_utf8(out).unwrap()
}

#[test]
fn text_shows_both_places_then_notes_help_and_summary() {
    let sources = Sources::from_texts(&[("A.java", TWO_HEADERS)]);
    let expected = "\
error[overlap]: two of them
 --> A.java:5:16
  |
1 | implementation I [A] {
  |                ----- and that one
...
5 | implementation I [B] {
  |                ^^^^^ this one
  |
  = note: WF-PROG-1
  = note: a note
  = help: remove one

1 error, 0 warnings in 1 file (3 types, 2 implementations)
library: embedded
";
    assert_eq!(text(overlap(&sources, 0), &sources, false), expected);
    assert!(text(overlap(&sources, 0), &sources, true).contains("\x1B["));
}

#[test]
fn a_place_in_another_file_is_shown_under_its_path() {
    let sources = Sources::from_texts(&[("A.java", TWO_HEADERS), ("B.java", TWO_HEADERS)]);
    let shown = text(overlap(&sources, 1), &sources, false);
    assert!(shown.contains("--> A.java:5:16") && shown.contains("::: B.java:1:16"), "{shown}");
}

#[test]
fn a_huge_line_is_shown_in_part_with_its_true_columns() {
    let padding = "é".repeat(100_000);
    let sources = Sources::from_texts(&[("A.java", &format!("I [A]{padding}I [B]{padding}"))]);
    let shown = text(overlap(&sources, 0), &sources, false);
    assert!(shown.contains("A.java:1:100006\n") && shown.contains("A.java:1:1\n"), "{shown}");
    assert!(shown.contains("^^^^^ this one") && shown.len() < 1000, "{shown}");
}

#[test]
fn the_end_of_a_file_can_be_pointed_at() {
    for (source, position) in [("", "1:1"), ("class A {", "1:10"), ("class A {\n", "2:1")] {
        let sources = Sources::from_texts(&[("A.java", source)]);
        let end = source.len() as u32;
        let finding = Finding::new(Code::Syntax, Place { file: FileId(0), span: Span { start: end, end } }, "cut off");
        let shown = text(finding, &sources, false);
        assert!(shown.contains(&format!("A.java:{position}\n")) && shown.contains('^'), "{shown}");
    }
}

#[test]
fn control_characters_never_appear_raw() {
    let odd = "\x1B\u{9B}\u{202E}\x07";
    let sources = Sources::from_texts(&[(odd, &format!("/*{odd}*/ here"))]);
    let finding = Finding::new(Code::Syntax, place_of("here", 0, &sources), odd).label(odd).note(odd).help(odd);
    let (shown, json) = (text(finding.clone(), &sources, false), json_text(finding, &sources));
    assert!(!shown.contains(|it| odd.contains(it)) && !json.contains(|it| odd.contains(it)));
    assert!(shown.contains(":1:10\n"), "{shown}");
    assert_eq!(serde_json::from_str::<Value>(&json).unwrap()["findings"][0]["file"], odd);
    assert_eq!(printable("a\n\x1Bb"), "a␊␛b");
}

#[test]
fn json_has_the_promised_fields() {
    let sources = Sources::from_texts(&[("A.java", TWO_HEADERS)]);
    let expected = json!({
        "version": 1,
        "findings": [{
            "code": "overlap", "criterion": "WF-PROG-1", "severity": "error", "message": "two of them",
            "file": "A.java", "line": 5, "column": 16, "end_line": 5, "end_column": 21,
            "related": [{ "file": "A.java", "line": 1, "column": 16, "message": "and that one" }],
            "notes": ["a note"], "help": "remove one",
        }],
        "summary": {
            "files": 1, "types": 3, "implementations": 2, "bodies": 0, "bodies_not_checked": 0,
            "errors": 1, "warnings": 0, "library": "embedded", "allowed": 0, "baselined": 0, "stale": 0, "repairable": 0,
        },
    });
    assert_eq!(serde_json::from_str::<Value>(&json_text(overlap(&sources, 0), &sources)).unwrap(), expected);
}
