//! `gilog.toml`, levels, dependencies, and what a search of a folder leaves out.

use crate::support::{Project, check, codes, gilog, read, repository};
use crate::{DECLARATIONS, FOR_VASE, overlapping};

const BROKEN: &str = "class Broken { Ghost ghost; }";
const STRAY_METHOD: &str = "interface Priced {} class Wine {} implementation Priced [Wine] { void stray() {} }";

fn files_with_findings(project: &Project, folder: &str, arguments: &[&str]) -> Vec<String> {
    check(&project.path().join(folder), arguments).unwrap().into_iter().map(|finding| finding.file).collect()
}

fn with_broken_files(names: &[&str]) -> Project {
    let add =
        |project: Project, (number, name): (u32, &&str)| project.with(name, format!("package p{number}; {BROKEN}"));
    (0..).zip(names).fold(Project::new(), add)
}

#[test]
fn the_file_is_found_upward_and_its_paths_lead_from_it() {
    let project = with_broken_files(&["app/src/A.java", "app/src/gen/B.java", "app/src/C_test.java", "app/D.java"])
        .with("app/gilog.toml", "sources = ['src']\nexclude = ['./src/gen', '*_test.java']");
    assert_eq!(files_with_findings(&project, "app", &[]), ["src/A.java"]);
    assert_eq!(files_with_findings(&project, "app/src/gen", &[]), ["../../src/A.java"]);
    assert_eq!(files_with_findings(&project, "", &["--config", "app/gilog.toml"]), ["app/src/A.java"]);
    assert_eq!(files_with_findings(&project, "", &["app"]), ["app/D.java", "app/src/A.java"]);
    assert_eq!(files_with_findings(&project, "app", &[".", "--exclude", "A.*"]), ["D.java"]);
    assert_eq!(files_with_findings(&project, "app", &["src/gen", "src/C_test.java"]).len(), 2);
    assert_eq!(files_with_findings(&project, "app", &["--no-config"]).len(), 4);
}

#[test]
fn every_command_takes_its_program_from_the_file() {
    let project = Project::new()
        .with("gilog.toml", "sources = 'src'\nlevels.overlap = 'warn'")
        .with("src/A.java", overlapping())
        .with("docs/index.txt", "");
    assert_eq!(gilog(&project.path().join("docs"), "why", &["Vase implements Fragile"]).status, Some(0));
    assert_eq!(gilog(&project.path().join("docs"), "table", &[]).status, Some(0));
    let project = project.with("gilog.toml", "sources = 'src'\nclass-path = ['lib/gone.jar']");
    assert!(project.check_in("docs", 2, &[]).stderr.contains("../lib/gone.jar"));
}

#[test]
fn run_takes_its_sources_from_the_file_and_no_excuse_for_an_error() {
    let main = "class Main { public static void main(String[] arguments) { System.out.println(7); } }";
    let project = Project::new()
        .with("gilog.toml", "sources = 'src'\ndependencies = 'vendor'\nlevels.overlap = 'allow'")
        .with("src/Main.java", main)
        .with("vendor/A.java", DECLARATIONS)
        .with("Broken.java", BROKEN);
    assert_eq!(gilog(&project.path().join("vendor"), "run", &[]).stdout, "7\n");
    let project =
        project.with("vendor/A.java", format!("{DECLARATIONS}// gilog: allow(overlap)\n{FOR_VASE}{FOR_VASE}"));
    project.check(0, &[]);
    let run = gilog(project.path(), "run", &[]);
    assert!(run.status == Some(2) && run.stderr.contains("error[overlap]"), "{run}");
}

#[test]
fn a_mistake_in_the_file_is_named_with_its_line_and_a_remedy() {
    for (text, cause) in [
        ("# ours\nsorces = ['.']", "gilog.toml:2: unknown key `sorces`; did you mean `sources`?"),
        ("classpath = []", "did you mean `class-path`?"),
        ("excludes = []", "did you mean `exclude`?"),
        ("[lints]", "did you mean `levels`?"),
        ("colour = true", "the keys are version, sources,"),
        ("overlap = 'allow'", "a level belongs under `[levels]`"),
        ("[levels]\n\noverlaps = 'allow'", "gilog.toml:3: unknown code `overlaps`; did you mean `overlap`?"),
        ("[levels]\noverlap = 'off'", r#"`overlap` takes "deny", "warn" or "allow""#),
        ("[levels]\nsources = ['.']", "`sources` must stand above `[levels]`"),
        ("sources = [\n'.',\n7]", "gilog.toml:3: `sources` takes text"),
        ("all-jdk-types = 'yes'", "takes true or false"),
        ("exclude = ['[a']", "gilog.toml:1: bad pattern"),
        ("sources = [", "gilog.toml:1: not valid TOML"),
        ("future = 1\nversion = 2", "reads version 1, not 2"),
    ] {
        Project::new().with("A.java", "").with("gilog.toml", text).assert_refuses(&[], cause);
    }
    Project::new().assert_refuses(&["--config", "gone.toml"], "gone.toml: cannot be read");
}

#[test]
fn the_file_may_be_saved_as_windows_saves_it() {
    let text = "\u{FEFF}[levels]\r\noverlap = \"allow\"\r\n";
    for bytes in [text.as_bytes().to_vec(), text.encode_utf16().flat_map(u16::to_le_bytes).collect()] {
        assert_eq!(Project::new().with("A.java", overlapping()).with("gilog.toml", bytes).findings(&[]), []);
    }
}

#[test]
fn the_last_word_on_a_code_sets_its_level() {
    let project = Project::new().with("A.java", overlapping()).with("B.java", STRAY_METHOD);
    let severities = |project: &Project, flags: &str| {
        let findings = project.findings(&flags.split_whitespace().collect::<Vec<_>>());
        findings.into_iter().map(|finding| finding.severity).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(severities(&project, ""), "error warning");
    assert_eq!(severities(&project, "--warn overlap --deny unknown-method"), "warning error");
    assert_eq!(severities(&project, "--deny overlap --allow overlap,unknown-method"), "");
    assert_eq!(severities(&project, "-A overlap -D overlap"), "error warning");
    assert_eq!(severities(&project, "--warn overlap --deny warnings"), "warning error");
    let project = project.with("gilog.toml", "[levels]\noverlap = 'allow'\nunknown-method = 'deny'");
    assert_eq!(severities(&project, ""), "error");
    assert_eq!(severities(&project, "--warn overlap"), "warning error");
    assert!(project.check(1, &[]).stdout.contains("; 1 allowed\n"));
    project.assert_refuses(&["--allow", "overlapp"], "did you mean `overlap`?");
    project.assert_refuses(&["--allow", "WF-PROG-3"], "did you mean `not-downward-closed`?");
}

#[test]
fn a_comment_overrules_a_level_and_is_unused_only_if_all_was_checked() {
    let text = "class Till {\n  // gilog: allow(type-mismatch)\n  int total() { return \"none\"; }\n}";
    let project = Project::new().with("A.java", text);
    assert_eq!(project.findings(&["--deny", "type-mismatch"]), []);
    assert_eq!(project.findings(&["--decls-only"]), []);
    let project = project.with("A.java", text.replace("int", "Cents"));
    assert_eq!(codes(&project.findings(&[])), ["unresolved-name"]);
    assert_eq!(codes(&project.with("A.java", text.replace("\"none\"", "0")).findings(&[])), ["unused-allow"]);
}

#[test]
fn a_comment_works_in_the_calculus() {
    let classes: String = (0..60).map(|n| format!("class C{n} {{ own : • → Object {{ this }} }}\n")).collect();
    let twin = "implementation Shown [C0] { receiver {} }\n";
    let program = format!("{classes}interface Shown [X] {{ receiver {{}} }}\n{twin}// gilog: allow(overlap)\n{twin}");
    assert!(Project::new().with("A.coregi", program).check(0, &["A.coregi"]).stdout.contains("; 1 allowed"));
}

#[test]
fn a_conflict_fails_the_run_only_if_a_part_of_it_is_ours() {
    let project = Project::new().with("vendor/A.java", overlapping()).with("src/Ours.java", "class Ours {}");
    for arguments in [&["src", "--dependency", "vendor"], &[".", "--dependency", "./vendor/"]] {
        let run = project.check(0, arguments);
        assert!(run.stdout.contains("warning[overlap]") && run.stdout.contains("wholly inside dependencies"), "{run}");
    }
    let project = project.with("gilog.toml", "sources = 'src'\ndependencies = 'vendor'");
    project.check(0, &["--deny", "warnings"]);
    project.check(1, &["--deny-dependencies"]);
    let project = project.with("vendor/A.java", [DECLARATIONS, FOR_VASE].concat()).with("src/Ours.java", FOR_VASE);
    assert!(project.check(1, &["--format", "short"]).stdout.starts_with("vendor/A.java:4:1: error[overlap]"));
}

#[test]
fn gitignore_applies_from_the_top_of_the_repository_down() {
    let names = ["r/src/A.java", "r/src/gen/B.java", "r/src/x/Old.java", "r/src/y/Old.java", "r/build/out/C.java"];
    let project = with_broken_files(&names)
        .with(".gitignore", "A.java\n")
        .with("r/.git/HEAD", "")
        .with("r/.gitignore", "/src/gen/\nOld.java\nbuild/**\n")
        .with("r/src/y/.gitignore", "!Old.java\n");
    assert_eq!(files_with_findings(&project, "r", &[]), ["src/A.java", "src/y/Old.java"]);
    assert_eq!(files_with_findings(&project, "r", &["src"]), ["src/A.java", "src/y/Old.java"]);
    assert_eq!(files_with_findings(&project, "r/src", &[]), ["A.java", "y/Old.java"]);
    assert_eq!(files_with_findings(&project, "r/build", &["../src"]), ["../src/A.java", "../src/y/Old.java"]);
    assert_eq!(files_with_findings(&project, "r", &["src/gen", "build"]), ["build/out/C.java", "src/gen/B.java"]);
}

/// The fixture stands for files that users have committed. Never change it: add a folder for a new version.
#[test]
fn a_project_of_version_1_still_opens() {
    let findings = check(&repository().join("tests/fixtures/version-1"), &[]).unwrap();
    let shown: Vec<_> = findings.iter().map(|it| (&*it.file, &*it.code, &*it.severity)).collect();
    assert_eq!(shown, [("src/New.java", "unknown-method", "error")]);
}

#[test]
fn the_documented_file_is_valid() {
    let page = read("docs/configuration.md");
    let example = page.split("```toml\n").nth(1).unwrap().split("```").next().unwrap();
    let project = Project::new()
        .with("gilog.toml", example)
        .with("src/main/java/A.java", overlapping())
        .with("vendor/B.java", "")
        .with("lib/notes.txt", "");
    project.check(0, &["--write-baseline", "gilog-baseline.json"]);
    assert_eq!(project.findings(&[]), []);
}
