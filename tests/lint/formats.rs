//! `--format` and `--output`.

use itertools::Itertools;
use serde_json::{Value, json};

use crate::support::{Project, documented_codes};
use crate::{DECLARATIONS, FOR_VASE, overlapping};

/// A repository whose overlap spans two files in `app`.
fn repository() -> Project {
    Project::new()
        .with(".git/HEAD", "")
        .with("app/A.java", [DECLARATIONS, FOR_VASE].concat())
        .with("app/my café/B.java", format!("/* é😀 */ {FOR_VASE}"))
}

fn report(project: &Project, folder: &str, arguments: &[&str]) -> Value {
    serde_json::from_str(&project.check_in(folder, 1, arguments).stdout).unwrap()
}

#[test]
fn short_is_one_line_for_each_finding_and_nothing_else() {
    let run = repository().check_in("app", 1, &["--format", "short"]);
    assert_eq!(run.stdout, "my café/B.java:1:10: error[overlap]: `Fragile` is implemented twice for `Vase`\n");
    assert_eq!(repository().check(0, &["--format", "short", "app/A.java"]).stdout, "");
}

#[test]
fn github_annotations_lead_from_the_repository() {
    let expected = "::warning file=app/my café/B.java,line=1,endLine=1,col=10,endColumn=39,title=gilog (overlap)::\
        app/my café/B.java:1:10: `Fragile` is implemented twice for `Vase`%0A\
        app/A.java:4:1: this is the first%0A\
        help: remove one of them, or make one abstract and extend it\n";
    assert_eq!(repository().check_in("app", 0, &["--format", "github", "--warn", "overlap"]).stdout, expected);
}

#[cfg(unix)]
#[test]
fn an_odd_name_stays_text_in_every_format() {
    let name = "a,b:100%0A\n::stop-commands::\x1B[31m#?.java";
    let project = Project::new().with(name, overlapping());
    let github = project.check(1, &["--format", "github"]).stdout;
    assert!(github.starts_with("::error file=a%2Cb%3A100%250A%0A%3A%3Astop-commands%3A%3A␛[31m#?.java,line=5,"));
    for text in [github, project.check(1, &["--format", "short"]).stdout] {
        assert!(text.lines().count() == 1 && !text.contains('\x1B'), "{text}");
    }
    let sarif = report(&project, "", &["--format", "sarif"]);
    let uri = &sarif["runs"][0]["results"][0]["locations"][0]["physicalLocation"]["artifactLocation"]["uri"];
    assert_eq!(uri, "a%2Cb%3A100%250A%0A%3A%3Astop-commands%3A%3A%1B%5B31m%23%3F.java");
    assert_eq!(report(&project, "", &["--format", "gitlab"])[0]["location"]["path"], name);
}

/// The members that the SARIF 2.1.0 schema or GitHub requires of an object, and the further ones of the schema that
/// gilog uses, by the name under which the object stands. The schema forbids members that it does not list.
fn members_of(object: &str) -> (&'static [&'static str], &'static [&'static str]) {
    match object {
        "log" => (&["$schema", "version", "runs"], &[]),
        "runs" => (&["tool", "results"], &["invocations", "columnKind"]),
        "tool" => (&["driver"], &[]),
        "driver" => (&["name", "rules"], &["version", "semanticVersion"]),
        "rules" => (&["id", "shortDescription", "fullDescription", "help"], &["defaultConfiguration"]),
        "shortDescription" | "fullDescription" | "help" | "message" => (&["text"], &["markdown"]),
        "defaultConfiguration" => (&[], &["level"]),
        "invocations" => (&["executionSuccessful"], &["toolExecutionNotifications"]),
        "toolExecutionNotifications" => (&["message"], &["level"]),
        "results" => {
            (&["message", "locations", "partialFingerprints"], &["ruleId", "ruleIndex", "level", "relatedLocations"])
        }
        "partialFingerprints" => (&["primaryLocationLineHash"], &[]),
        "locations" | "relatedLocations" => (&["physicalLocation"], &["id", "message"]),
        "physicalLocation" => (&["artifactLocation", "region"], &[]),
        "artifactLocation" => (&["uri"], &["uriBaseId"]),
        "region" => (&["startLine", "startColumn", "endLine", "endColumn"], &[]),
        _ => panic!("`{object}` is no object in SARIF"),
    }
}

fn assert_acceptable(name: &str, value: &Value) {
    match value {
        Value::Object(members) => {
            let (required, optional) = members_of(name);
            assert!(required.iter().all(|it| members.contains_key(*it)), "{name} lacks a member: {value}");
            assert!(members.keys().all(|it| required.contains(&&**it) || optional.contains(&&**it)), "{name}: {value}");
            members.iter().for_each(|(name, value)| assert_acceptable(name, value));
            if name.ends_with("Description") {
                assert!(value["text"].as_str().unwrap().len() <= 1000, "{value}");
            }
        }
        Value::Array(items) => {
            assert!(items.len() <= 25_000);
            items.iter().for_each(|item| assert_acceptable(name, item));
        }
        Value::String(text) if name == "level" => assert!(["error", "warning", "note"].contains(&&**text)),
        Value::String(text) => assert!(!text.trim().is_empty(), "{name} is empty"),
        Value::Number(number) => assert!(number.as_u64().unwrap() > 0 || name == "ruleIndex", "{name} is 0"),
        Value::Bool(_) => {}
        Value::Null => panic!("{name} is null"),
    }
}

#[test]
fn sarif_has_rules_related_locations_and_paths_from_the_repository() {
    let log = report(&repository(), "app", &["--format", "sarif"]);
    let result = &log["runs"][0]["results"][0];
    assert_eq!((&log["version"], &log["runs"][0]["columnKind"]), (&json!("2.1.0"), &json!("unicodeCodePoints")));
    let expected = json!({
        "artifactLocation": { "uri": "app/my%20caf%C3%A9/B.java", "uriBaseId": "%SRCROOT%" },
        "region": { "startLine": 1, "startColumn": 10, "endLine": 1, "endColumn": 39 },
    });
    assert_eq!(result["locations"][0]["physicalLocation"], expected);
    assert_eq!(result["relatedLocations"][0]["physicalLocation"]["artifactLocation"]["uri"], "app/A.java");
    assert_eq!(result["relatedLocations"][0]["id"], 1);
    assert!(result["message"]["text"].as_str().unwrap().contains("\n[this is the first](1)\nhelp: "), "{result}");
    let rule = &log["runs"][0]["tool"]["driver"]["rules"][result["ruleIndex"].as_u64().unwrap() as usize];
    assert_eq!((&rule["id"], &result["ruleId"]), (&json!("overlap"), &json!("overlap")));
    assert!(rule["help"]["markdown"].as_str().unwrap().contains("```java"), "{rule}");

    let project = repository();
    let absolute = project.path().join("app");
    assert_eq!(report(&project, "", &["--format", "sarif", absolute.to_str().unwrap()]), log);
}

#[test]
fn sarif_on_every_documented_example_meets_the_schema_and_github() {
    let examples = documented_codes().into_iter().filter_map(|section| section.examples.into_iter().next());
    let project = (0..).zip(examples).fold(Project::new(), |project, (number, example)| {
        project.with(
            &format!("p{number}/{}", crate::support::example_name(&example)),
            format!("package p{number};\n{example}"),
        )
    });
    let log = report(&project.with("Cut.java", "class Cut {"), "", &["--format", "sarif"]);
    assert_acceptable("log", &log);
    let messages = log["runs"][0]["results"].as_array().unwrap().iter().map(|it| it["message"]["text"].to_string());
    let messages = messages.collect_vec();
    assert!(messages.len() > 40 && messages.iter().any(|text| text.contains("`}}`")), "{messages:?}");

    let clean = Project::new().with("A.java", DECLARATIONS).check(0, &["--format", "sarif"]);
    assert_acceptable("log", &serde_json::from_str(&clean.stdout).unwrap());
}

#[test]
fn sarif_keeps_the_most_severe_results_that_github_accepts() {
    let project = Project::new().with("A.java", "// gilog:\n".repeat(25_000)).with("B.java", overlapping());
    let run = project.check(1, &["--format", "sarif"]);
    assert_eq!(run.stdout.matches("\"ruleId\"").count(), 25_000);
    assert!(run.stdout.contains(r#""ruleId": "overlap""#) && run.stdout.contains("most severe of 25001 findings"));
    assert!(run.stderr.contains("only 25000 findings"), "{}", run.stderr);
}

#[test]
fn gitlab_fingerprints_are_distinct_and_survive_moved_lines() {
    let program = "class Till { Coin a; Note b; }\n";
    let issues = |text: &str| report(&Project::new().with("A.java", text), "", &["--format", "gitlab"]);
    let (before, after) = (issues(program), issues(&format!("\n\n{program}")));
    assert_eq!((&before[0]["check_name"], &before[0]["severity"]), (&json!("unresolved-name"), &json!("major")));
    assert_eq!(after[1]["location"], json!({ "path": "A.java", "lines": { "begin": 3 } }));
    assert_ne!(before[0]["fingerprint"], before[1]["fingerprint"]);
    assert_eq!(before[1]["fingerprint"], after[1]["fingerprint"]);
}

#[test]
fn output_takes_the_place_of_standard_output() {
    let project = repository();
    for format in ["text", "short", "json", "github", "gitlab", "sarif"] {
        let run = project.check(1, &["--format", format, "--output", "reports/gilog.out"]);
        assert!(run.stdout.is_empty() && run.stderr.starts_with("1 error, 0 warnings"), "{run}");
        assert_eq!(project.text("reports/gilog.out"), project.check(1, &["--format", format, "-o", "-"]).stdout);
    }
    assert_eq!(project.path().join("reports").read_dir().unwrap().count(), 1);
}

#[test]
fn output_never_replaces_an_input_nor_a_report_with_nothing() {
    let project = repository().with("old.sarif", "old");
    project.assert_refuses(&["--output", "app/A.java"], "app/A.java: cannot be written");
    project.assert_refuses(&["--write-baseline", "gilog.toml"], "gilog.toml: cannot be written");
    project.assert_refuses(&["--output", "app"], "it is a folder");
    project.assert_refuses(&["--output", "old.sarif/new"], "cannot be written");
    project.assert_refuses(&["--output", "old.sarif", "Gone.java"], "no such file");
    assert_eq!(
        (project.text("app/A.java"), project.text("old.sarif")),
        ([DECLARATIONS, FOR_VASE].concat(), "old".into())
    );
}
