//! `why`, `dispatch`, `table` and `repl` as a user meets them. The transcripts of `docs/why.md` fix the exact text of
//! proofs, of each kind of failure, of open goals and of dispatch; the other tests cover what that page only describes.

mod support;

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};

use serde_json::{Value, json};
use support::transcripts::{Transcript, gilog_arguments, transcripts};
use support::{Project, Run, assert_no_faults, gilog, java_blocks, read, repository};

fn shop_source() -> String {
    java_blocks(&read("docs/why.md")).remove(0)
}

fn shop() -> Project {
    Project::new().with("Shop.java", shop_source())
}

fn start(project: &Project, arguments: &[&str]) -> Child {
    Command::new(env!("CARGO_BIN_EXE_gilog"))
        .current_dir(project.path())
        .args(arguments)
        .args(["--jdk", "none", "--color", "never"])
        .env("XDG_STATE_HOME", project.path().join("state"))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap()
}

fn with_input(project: &Project, arguments: &[&str], input: impl AsRef<[u8]>) -> Run {
    let mut child = start(project, arguments);
    child.stdin.take().unwrap().write_all(input.as_ref()).unwrap();
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Run { status: output.status.code(), stdout: text(output.stdout), stderr: text(output.stderr) }
}

#[test]
fn the_documented_transcripts_are_exact() {
    let (page, project) = (read("docs/why.md"), shop());
    let transcripts = transcripts(&page);
    assert!(transcripts.len() >= 15);
    let fault = |Transcript { command, output: expected }| {
        let words = gilog_arguments(command).unwrap();
        let run = gilog(project.path(), words[0], &words[1..]);
        let status = i32::from(expected.starts_with('✗') || expected.starts_with("no implementation"));
        let is_right = (run.status, run.stdout.trim_end(), &*run.stderr) == (Some(status), expected.trim_end(), "");
        (!is_right).then(|| format!("$ {command}\n{}{}status {:?}", run.stdout, run.stderr, run.status))
    };
    assert_no_faults(&transcripts.into_iter().filter_map(fault).collect::<Vec<_>>());
}

#[test]
fn a_cycle_is_shown() {
    let source = "\
interface Show { String show(); }
class Box<X> {}
class Knot extends Box<Knot> {}
implementation<X> Show [Box<X>] where X implements Show { String show() { return \"\"; } }";
    let run = gilog(Project::new().with("Knot.java", source).path(), "why", &["Knot implements Show"]);
    let expected = "\
✗ [1] Knot implements Show
└─ implementation<X> Show [Box<X>] with X = Knot   Knot.java:4   ENT-IMPL
   └─ ✗ Knot implements Show: a cycle, back to [1]
root cause: a cycle: Knot implements Show needs itself
help: add `implementation Show [Knot]`
";
    assert_eq!((run.status, &*run.stdout), (Some(1), expected));
}

#[test]
fn a_proof_that_is_exponential_as_a_tree_is_short_in_every_format() {
    let file = "corpus/why/diamond_of_shared_subgoals.java";
    let source = read(file);
    let goal =
        source.lines().filter_map(|line| line.strip_prefix("//@ holds: ")).max_by_key(|goal| goal.len()).unwrap();
    for format in ["text", "json", "dot", "html"] {
        let run = gilog(repository(), "why", &["--format", format, goal, file]);
        assert_eq!(run.status, Some(0), "{run}");
        assert!(run.stdout.len() < 500_000, "{format}");
    }
}

#[test]
fn a_question_that_cannot_be_read_exits_2_and_names_the_cause() {
    let project = shop();
    for (command, question, cause) in [
        ("why", "Coin implements", "column"),
        ("why", "Cion implements Same", "`Coin`"),
        ("dispatch", "Same.sane(Coin, Coin)", "`same`"),
    ] {
        let run = gilog(project.path(), command, &[question]);
        assert!(run.status == Some(2) && run.stdout.is_empty() && run.stderr.contains(cause), "{run}");
    }
}

#[test]
fn each_goal_of_a_file_gets_a_line_and_the_worst_decides_the_status() {
    let project = shop().with("goals", "Coin implements Same\n");
    assert_eq!(gilog(project.path(), "why", &["--goals", "goals", "Shop.java"]).status, Some(0));

    let goals = "# prices\nCoin implements Same\n\nTill implements Same\nTill * _ implements Holds\n";
    let expected = "\
✓ Coin implements Same
✗ Till implements Same: no implementation for Till or its supertypes
✓ Till * _ implements Holds: Till * Coin implements Holds
";
    let run = with_input(&project, &["why", "--goals", "-"], goals);
    assert_eq!((run.status, &*run.stdout), (Some(1), expected));

    let run = with_input(&project, &["why", "--goals", "-", "--format", "json"], format!("Coin\n{goals}"));
    let answers: Vec<Value> = run.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert!(run.status == Some(2) && answers[0]["error"].is_string(), "{run}");
    assert_eq!(answers[1..].iter().map(|answer| &answer["holds"]).collect::<Vec<_>>(), [true, false, true]);
}

#[test]
fn goals_with_different_assumptions_are_answered_in_the_order_of_the_file() {
    let kinds = [
        ("✓", "<X> List<X> implements Same where X implements Same"),
        ("✗", "<X> List<X> implements Same"),
        ("?", "Nothing implements Same"),
        ("✓", "Coin implements Same"),
    ];
    // More lines than are solved at a time.
    let lines = || kinds.iter().cycle().take(1_000);
    let project = shop().with("goals", lines().map(|(_, goal)| format!("{goal}\n")).collect::<String>());
    let run = gilog(project.path(), "why", &["--goals", "goals", "Shop.java"]);
    let answered: Vec<_> = run.stdout.lines().filter_map(|line| line.split(':').next()?.split_once(' ')).collect();
    assert_eq!(answered, lines().copied().collect::<Vec<_>>());
}

#[test]
fn json_has_the_documented_fields() {
    let run = gilog(shop().path(), "why", &["--format", "json", "List<Coin> implements Same"]);
    let claim = |constraint: &str, text: &str, line: u32, substitution: Value, premises: Value| {
        let location = json!({ "file": "Shop.java", "line": line });
        let line = json!({
            "text": text, "rule": "ENT-IMPL", "location": location, "substitution": substitution, "premises": premises,
        });
        json!({ "constraint": constraint, "holds": true, "lines": [line] })
    };
    let generic = "implementation<X> Same [List<X>] with X = Coin";
    let claims = [
        claim("List<Coin> implements Same", generic, 11, json!([["X", "Coin"]]), json!([1])),
        claim("Coin implements Same", "implementation Same [Coin]", 9, json!([]), json!([])),
    ];
    let expected = json!({
        "version": 1, "goal": "List<Coin> implements Same", "holds": true, "claims": claims,
        "completions": [], "root_cause": null, "help": null,
    });
    assert_eq!(serde_json::from_str::<Value>(&run.stdout).unwrap(), expected);
}

#[test]
fn dispatch_as_json_names_the_winner_and_the_losers() {
    let run = gilog(shop().path(), "dispatch", &["--format", "json", "Same.same(Euro, Euro)"]);
    let answer: Value = serde_json::from_str(&run.stdout).unwrap();
    assert_eq!(answer["chosen"]["implementation"], "Same [Euro]");
    assert_eq!(answer["others"][0]["implementation"], "Same [Coin]");
}

#[test]
fn depth_cuts_a_drawing_but_only_folds_a_page() {
    let project = shop();
    let at_depth = |format, depth| {
        let goal = "List<List<Coin>> implements Same";
        gilog(project.path(), "why", &["--format", format, "--depth", depth, goal]).stdout
    };
    let drawing = at_depth("dot", "1");
    assert!(drawing.contains("line0_0 -> claim1;") && drawing.contains("line1_0 -> hidden"), "{drawing}");
    assert!(drawing.contains("\"1 deeper claim hidden\"") && !drawing.contains("claim2"), "{drawing}");

    let page = at_depth("html", "1");
    assert_eq!((page.matches("<details open>").count(), page.matches("<details>").count()), (2, 1));
    assert!(page.contains("Coin implements Same</b>") && !page.contains("http") && !page.contains(" src="));
}

#[cfg(unix)]
#[test]
fn a_file_name_stays_text() {
    let project = Project::new().with(r#"<i>"x"\.java"#, shop_source());
    let why = |format| gilog(project.path(), "why", &["--format", format, "Coin implements Same"]).stdout;
    assert!(why("html").contains(r"&lt;i&gt;&quot;x&quot;\.java:9") && !why("html").contains("<i>"));
    assert!(why("dot").contains(r#"<i>\"x\"\\.java:9"#));
    assert!(gilog(project.path(), "table", &["--format", "dot"]).stdout.contains(r#"<i>\"x\"\\.java:9"#));
}

#[test]
fn a_drawn_table_marks_each_missing_lower_bound() {
    let source = "\
class Body {} class Ship extends Body {}
interface Collide [A, B] { receiver A { void hit(B other); } }
implementation Collide [Body, Ship] { receiver Body { void hit(Ship other) {} } }
implementation Collide [Ship, Body] { receiver Ship { void hit(Body other) {} } }
interface Red {} interface Round {} class Ball implements Red, Round {}
interface Draw { void draw(); }
implementation Draw [Red] { void draw() {} }
implementation Draw [Round] { void draw() {} }";
    let project = Project::new().with("Game.java", source);
    for (interface, missing) in [("Collide", "Collide [Ship, Ship]"), ("Draw", "Draw [Ball]")] {
        let run = gilog(project.path(), "table", &["--format", "dot", "--interface", interface]);
        assert!(run.stdout.contains(&format!(r#"gap0_0 [label="{missing}\nmissing""#)), "{run}");
        assert_eq!((run.status, run.stdout.matches("-> gap").count()), (Some(1), 2));
    }
    let closed = gilog(shop().path(), "table", &["--format", "dot", "--interface", "Same"]).stdout;
    assert!(closed.contains("row0_1 -> row0_0;") && !closed.contains("missing"), "{closed}");
}

#[test]
fn the_repl_answers_as_the_commands_do() {
    let (project, goal, call) = (shop(), "List<List<Till>> implements Same", "Same.same(Euro, Coin)");
    let input =
        format!("{goal}\n:depth 0\n{goal}\n:depth\n{goal}\n:dispatch {call}\n:table Copy\n:check\n:q\n{goal}\n");
    let output = |command, arguments: &[&str]| gilog(project.path(), command, arguments).stdout;
    let expected = [
        output("why", &[goal]),
        output("why", &["--depth", "0", goal]),
        output("why", &[goal]),
        output("dispatch", &[call]),
        output("table", &["--interface", "Copy"]),
        "no errors, no warnings\n".to_owned(),
    ];
    let run = with_input(&project, &["repl"], input);
    assert_eq!(run, Run { status: Some(0), stdout: expected.concat(), stderr: String::new() });
    assert!(!project.path().join("state").exists(), "piped input is no history");
}

#[test]
fn the_repl_goes_on_after_mistakes() {
    let input = b"Cion implements Same\n\xff\n:relaod\n:depth much\n:table Coin\n:dispatch\nCoin implements Same";
    let run = with_input(&shop(), &["repl"], input);
    assert_eq!(run.stderr.lines().filter(|line| line.starts_with("error: ")).count(), 6, "{run}");
    assert!(run.stderr.contains("did you mean `:reload`?"), "{run}");
    assert!(run.status == Some(0) && run.stdout.starts_with("✓ Coin implements Same\n"), "{run}");
}

#[test]
fn the_repl_checks_alike_each_time() {
    let run = with_input(&Project::new().with("A.java", "class A extends Absent {}"), &["repl"], ":check\n:check\n");
    assert_eq!(run.stdout.matches("error[unresolved-name]").count(), 2, "{run}");
}

#[test]
fn the_repl_needs_a_program_to_start() {
    assert_eq!(gilog(Project::new().path(), "repl", &[]).status, Some(2));
}

#[test]
fn the_repl_outlives_a_failed_reload_and_then_sees_the_mended_files() {
    let project = shop();
    let mut child = start(&project, &["repl"]);
    let mut input = child.stdin.take().unwrap();
    let mut answers = BufReader::new(child.stdout.take().unwrap()).lines().map(Result::unwrap);
    let mut errors = BufReader::new(child.stderr.take().unwrap()).lines().map(Result::unwrap);

    writeln!(input, "Till implements Copy").unwrap();
    assert_eq!(answers.next().unwrap(), "✗ Till implements Copy");

    let file = project.path().join("Shop.java");
    fs::remove_file(&file).unwrap();
    writeln!(input, ":reload\nTill implements Copy").unwrap();
    assert!(errors.next().unwrap().starts_with("error: "));
    assert_eq!(errors.next().unwrap(), "error: no program is loaded; mend it, then `:reload`");

    fs::write(&file, shop_source() + "implementation Copy [Till] { Till copy() { return this; } }").unwrap();
    writeln!(input, ":reload\nTill implements Copy").unwrap();
    drop(input);
    assert!(answers.any(|line| line == "✓ Till implements Copy"));
    assert!(child.wait().unwrap().success());
}
