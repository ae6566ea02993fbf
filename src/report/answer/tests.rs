//! The forms on graphs whose shape or text is hard to get from a small program.

use super::*;
use crate::explain::{Answer, Claim, Line};

/// Claim `n` is named `Cn`, and has one line with the `n`th list of premises.
fn graph(premises: impl IntoIterator<Item = Vec<usize>>) -> Answer {
    let claim = |(index, premises)| Claim {
        constraint: format!("C{index}"),
        holds: true,
        lines: vec![Line { text: "step".to_owned(), premises, ..Line::default() }],
    };
    let claims = premises.into_iter().enumerate().map(claim).collect();
    Answer { goal: "C0".to_owned(), holds: true, claims, ..Answer::default() }
}

fn written(write: impl FnOnce(&mut dyn std::io::Write) -> std::io::Result<()>) -> String {
    let mut bytes = Vec::new();
    write(&mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

fn text(answer: &Answer, depth: Option<usize>) -> String {
    written(|out| write_answer_text(out, answer, depth, false))
}

#[test]
fn a_shared_claim_is_told_from_a_cycle() {
    let expected = "\
✓ [1] C0
└─ step
   ├─ ✓ C1: step
   │  └─ ✓ [2] C2: step
   │     └─ ✓ C0: a cycle, back to [1]
   └─ ✓ C2: see [2]
";
    assert_eq!(text(&graph([vec![1, 2], vec![2], vec![0]]), None), expected);
}

#[test]
fn under_a_depth_a_claim_is_spelled_out_where_it_is_nearest_the_goal() {
    let expected = "\
✓ C0
└─ step
   ├─ ✓ C1: step
   │  └─ ✓ C2: see [1]
   └─ ✓ [1] C2: step
      └─ ✓ C3: step
         └─ …
… 2 deeper claims hidden
";
    assert_eq!(text(&graph([vec![1, 2], vec![2], vec![3], vec![4], vec![5], vec![]]), Some(2)), expected);
}

#[test]
fn a_long_path_of_diamonds_takes_linear_space_and_no_stack() {
    const LENGTH: usize = 30_000;
    let answer = graph((1..LENGTH).map(|next| vec![next, next]).chain([vec![]]));
    let (text, html) = (text(&answer, None), written(|out| write_answer_html(out, &answer, None)));
    for form in [&text, &html, &written(|out| write_answer_dot(out, &answer, None))] {
        assert_eq!(form.matches("step").count(), LENGTH);
        assert!(form.len() < 600 * LENGTH);
    }
    assert!(text.contains("continued at [") && text.lines().all(|line| line.chars().count() < 80));
    assert_eq!(html.matches("<details").count(), html.matches("</details>").count());
}

#[test]
fn a_name_stays_text_in_every_form() {
    let name = "<b>\"x\"\\&lt;\x1b\n.java";
    let mut answer = graph([vec![1], vec![]]);
    answer.claims[0].constraint = name.to_owned();
    answer.claims[0].lines[0].text = name.to_owned();
    answer.claims[0].lines[0].location = Some(Location { file: name.to_owned(), line: 1 });
    (answer.goal, answer.root_cause, answer.help) = (name.to_owned(), Some(name.to_owned()), Some(name.to_owned()));

    assert_eq!(text(&answer, None).matches(r#"<b>"x"\&lt;␛␊.java"#).count(), 5);
    let dot = written(|out| write_answer_dot(out, &answer, None));
    assert_eq!(dot.matches(r#"<b>\"x\"\\&amp;lt;␛␊.java"#).count(), 5);
    let html = written(|out| write_answer_html(out, &answer, None));
    assert_eq!(html.matches(r"&lt;b&gt;&quot;x&quot;\&amp;lt;␛␊.java").count(), 7);
    let json: serde_json::Value = serde_json::from_str(&written(|out| write_answer_json(out, &answer, false))).unwrap();
    assert_eq!(json["claims"][0]["lines"][0]["location"]["file"], name);
}
