//! `--fix` and `--diff`.

use std::fs;

use rayon::prelude::*;

use crate::support::{Project, assert_no_faults, codes, java_blocks, read, repository};

const THROW: &str = r#"throw new UnsupportedOperationException("not yet implemented");"#;
const REPAIRED: [&str; 3] = ["not-downward-closed", "missing-super-implementation", "incomplete"];
const UNPRICED: &str = "interface Priced { int price(); }\ninterface Taxed extends Priced {}\nclass Wine {}\n\
    implementation Taxed [Wine] {}\n";

/// What `--fix` adds to `A.java`, on one line and with `..` for a body that throws. The result must be clean.
#[track_caller]
fn added_in(project: &Project) -> String {
    let before = project.text("A.java");
    assert!(project.check(0, &["--fix"]).stdout.starts_with("0 errors, 0 warnings"));
    let after = project.text("A.java");
    let added = after.strip_prefix(&before).expect("the old text is kept");
    added.split_whitespace().collect::<Vec<_>>().join(" ").replace(THROW, "..")
}

#[track_caller]
fn added_to(program: &str) -> String {
    added_in(&Project::new().with("A.java", program))
}

#[test]
fn the_documented_repair_is_made_once() {
    let [before, added] = &java_blocks(&read("docs/repairs.md"))[..] else { panic!("expected two examples") };
    let project = Project::new().with("A.java", before);
    assert!(project.check(1, &[]).stdout.contains("`--fix` may repair 1\n"));
    assert_eq!(project.check(0, &["--fix"]).stderr, "A.java: added `implementation Collide [Ship, Ship]`\n");
    assert_eq!(project.check(0, &["--fix"]).stderr, "");
    assert_eq!(project.text("A.java"), format!("{before}\n{added}"));
    assert_eq!(project.check(0, &["--diff"]).stdout, "");
}

#[test]
fn a_diff_changes_nothing() {
    let project = Project::new().with("src/A.java", UNPRICED);
    let expected = format!(
        "--- a/src/A.java\n+++ b/src/A.java\n@@ -2,3 +2,9 @@\n interface Taxed extends Priced {{}}\n class Wine {{}}\n \
         implementation Taxed [Wine] {{}}\n+\n+implementation Priced [Wine] {{\n+    int price() {{\n+        {THROW}\n\
         +    }}\n+}}\n"
    );
    assert_eq!(project.check(1, &["--diff"]).stdout, expected);
    assert_eq!(project.check(1, &["--fix", "--diff"]).stdout, expected);
    assert_eq!(project.text("src/A.java"), UNPRICED);
}

#[test]
fn a_diff_has_the_bytes_of_the_file() {
    let project = Project::new().with("A.java", [UNPRICED.as_bytes(), b"// caf\xE9\r\n"].concat());
    project.check(1, &["--diff", "--output", "fix.patch"]);
    let expected = b" // caf\xE9\r\n+\r\n+implementation Priced [Wine] {\r\n";
    assert!(fs::read(project.path().join("fix.patch")).unwrap().windows(expected.len()).any(|it| it == expected));
}

#[test]
fn a_lower_bound_has_the_shared_conditions_and_its_own_superinterfaces() {
    let program = "interface Safe {} interface Dry {}
        interface Named [A, B] { static A make(B from); }
        interface Packs [A, B where A * B implements Named] {}
        class Box<T> {} class Tin<T> extends Box<T> {}
        implementation<X> Packs [Box<X>, Tin<X>] where X implements Safe, X implements Dry {}
        implementation<Y> Packs [Tin<Y>, Box<Y>] where Y implements Safe {}";
    let added = added_to(program);
    assert!(added.contains("implementation<X> Packs [Tin<X>, Tin<X>] where X implements Safe {}"), "{added}");
    let named = "Named [Tin<X>, Tin<X>] where X implements Safe { static Tin<X> make(Tin<X> from) { .. } }";
    assert!(added.contains(named), "{added}");
}

#[test]
fn working_code_gets_no_stub_and_an_unwanted_default_does() {
    let program =
        "interface Shown { String name(); int size(); default int rank() { return 0; } default void log() {} }
        interface Left {} interface Right {}
        class Both implements Left, Right { public String name() { return null; } }
        implementation Shown [Left] { String name() { return null; } int size() { return 1; } int rank() { return 1; } }
        implementation Shown [Right] { String name() { return null; } int size() { return 2; } }";
    assert_eq!(added_to(program), "implementation Shown [Both] { int size() { .. } int rank() { .. } }");
}

#[test]
fn completion_covers_the_topmost_classes_and_inherits_the_other_methods() {
    let program = "interface Measured { int area(); int sides(); }
        abstract class Shape<T> {} class Square extends Box<String> {} class Box<T> extends Shape<T> {}
        class Dot extends Shape<Integer> {}
        implementation<T> Measured [Shape<T>] { abstract int area(); int sides() { return 0; } }";
    let expected = "implementation<T> Measured [Box<T>] extends Measured [Shape<T>] { int area() { .. } } \
        implementation Measured [Dot] extends Measured [Shape<Integer>] { int area() { .. } }";
    assert_eq!(added_to(program), expected);
}

#[test]
fn completion_follows_several_heads() {
    let program = "interface Meets [A, B] { receiver A { void meet(B other); } receiver B { void meet(A other); } }
        abstract class Pet {} class Cat extends Pet {} class Dog extends Pet {}
        implementation Meets [Pet, Pet] {
          receiver Pet { void meet(Pet other) {} }
          receiver Pet { abstract void meet(Pet other); }
        }";
    let added = added_to(program);
    assert_eq!(added.matches("implementation").count(), 4);
    let twins = "[Dog, Dog] extends Meets [Pet, Pet] { receiver Dog {} receiver Dog { void meet(Dog other) { .. } } }";
    assert!(added.contains(twins), "{added}");
}

#[test]
fn an_abstract_method_gets_a_body_where_nothing_else_could_take_the_call() {
    let program = |one: &str, two: &str| {
        format!(
            "interface Sized {{ int é(); int ü(); }}\r\nclass Shape {{}}\r\nimplementation Sized [Shape] {{\r\n  {one}\r\n  {two}\r\n}}"
        )
    };
    let project = Project::new().with("A.java", program("public abstract int é();", "abstract\r\n  int ü() ;"));
    project.check(0, &["--fix"]);
    assert_eq!(
        project.text("A.java"),
        program(&format!("public int é() {{ {THROW} }}"), &format!("int ü() {{ {THROW} }}"))
    );
}

#[test]
fn a_common_superclass_outside_the_head_completes_nothing() {
    let program = "interface Fits { boolean fits(This other); } interface Flat {}
        class Item {} class Card extends Item implements Flat {} class Tile extends Item implements Flat {}
        implementation Fits [Flat] { abstract boolean fits(Flat other); }";
    let project = Project::new().with("A.java", program);
    project.check(0, &["--fix"]);
    assert!(!project.text("A.java").contains("[Item]"));
}

#[test]
fn the_calculus_is_not_repaired() {
    let program = "interface A [X] { receiver {} } interface B [X where X implements A] { receiver {} }
        class C {} implementation B [C] { receiver {} }";
    let project = Project::new().with("A.coregi", program);
    let run = project.check(1, &["--fix", "A.coregi"]);
    assert!(run.stdout.contains(REPAIRED[1]) && project.text("A.coregi") == program, "{run}");
    assert!(!project.check(1, &["A.coregi"]).stdout.contains("--fix"));
}

#[test]
fn types_are_written_as_the_file_can_name_them() {
    let library = "package lib; import java.util.*;
        public interface Maps { <X extends Number> List<X> map(Map.Entry<X, ?> entry, int[]... more) throws java.io.IOException; }";
    let project = Project::new()
        .with("lib/Maps.java", library)
        .with("lib/Folds.java", "package lib; public interface Folds extends Maps {}")
        .with("A.java", "import lib.Folds; class List<T> {} implementation<X> Folds [List<X>] {}");
    let expected = "implementation<X> lib.Maps [List<X>] { <X2> java.util.List<X2> map(java.util.Map.Entry<X2, ?> entry, \
        int[]... more) throws java.io.IOException where X2 extends Number { .. } }";
    assert_eq!(added_in(&project), expected);
}

#[test]
fn a_skeleton_goes_where_its_witness_can_be_named() {
    let rivals = "package b; import a.*; implementation Shown [Left] {} implementation Shown [Right] {}";
    let types = "package a; public interface Shown {} public interface Left {} public interface Right {}
        class Both implements Left, Right {}";
    assert_eq!(
        added_in(&Project::new().with("A.java", types).with("B.java", rivals)),
        "implementation Shown [Both] {}"
    );
}

#[test]
fn a_repair_that_cannot_be_made_says_why_and_hinders_no_other() {
    let rivals = "interface Shown {} interface Left {} interface Right {}
        implementation Shown [Left] {} implementation Shown [Right] {}";
    for (program, reason) in [
        (format!("{rivals} class Host {{ private class Both implements Left, Right {{}} }}"), "cannot be named there"),
        (format!("{rivals} class Both implements Left, Right {{}} /*"), "its file has syntax errors"),
        (
            "interface Safe {} interface Kept {} interface Sold extends Kept {} class Box<T> {}
            implementation<X> Kept [Box<X>] where X implements Safe {} implementation<X> Sold [Box<X>] {}"
                .to_owned(),
            "`implementation<X> Kept [Box<X>]` cannot be added: it would get `overlap`",
        ),
    ] {
        let project = Project::new().with("A.java", UNPRICED).with("B.java", &program);
        let run = project.check(1, &["--fix"]);
        assert!(run.stderr.starts_with("warning: B.java:") && run.stderr.contains(reason), "{run}");
        assert!(project.text("B.java") == program && project.text("A.java").contains(THROW));
    }
}

#[test]
fn hidden_findings_and_dependencies_are_left_alone() {
    let project = Project::new().with("A.java", UNPRICED);
    project.check(0, &["--write-baseline", "base.json"]);
    for flags in [["--allow", REPAIRED[1]], ["--baseline", "base.json"], ["--dependency", "."]] {
        project.check(0, &[&flags[..], &["--fix"]].concat());
        assert_eq!(project.text("A.java"), UNPRICED);
    }
    project.check(0, &["--fix", "--allow", "missing-method"]);
    assert!(project.text("A.java").contains(THROW));
}

#[test]
fn a_file_keeps_its_encoding_line_ends_and_indentation() {
    let before = "interface Coût { int prix(); }\ninterface Taxé extends Coût {}\nclass Café {\n\tint n;\n}\n\
        implementation Taxé [Café] {}";
    let after = format!("{before}\n\nimplementation Coût [Café] {{\n\tint prix() {{\n\t\t{THROW}\n\t}}\n}}\n");
    let windows = |text: &str| format!("\u{FEFF}{}", text.replace('\n', "\r\n"));
    let latin = |text: &str| text.chars().map(|character| character as u8).collect();
    type Saver<'s> = &'s dyn Fn(&str) -> Vec<u8>;
    let ways: [(Saver, &[&str]); 7] = [
        (&|text| windows(text).into(), &[]),
        (&|text| text.replace('\n', "\r").into(), &[]),
        (&|text| format!("{text}\x1A").into(), &[]),
        (&|text| windows(text).encode_utf16().flat_map(u16::to_le_bytes).collect(), &[]),
        (&|text| text.encode_utf16().flat_map(u16::to_be_bytes).collect(), &[]),
        (&latin, &[]),
        (&latin, &["--encoding", "ISO-8859-1"]),
    ];
    for (number, (saved, flags)) in ways.into_iter().enumerate() {
        let project = Project::new().with("A.java", saved(before));
        project.check(0, &[flags, &["--fix"]].concat());
        assert_eq!(fs::read(project.path().join("A.java")).unwrap(), saved(&after), "way {number}");
    }
}

#[test]
fn a_name_that_the_encoding_lacks_is_escaped() {
    let project = Project::new()
        .with("Types.java", "interface Priced { int 値(); } interface Taxed extends Priced {}")
        .with("A.java", b"// caf\xE9\nimplementation Taxed [String] {}\n");
    project.check(0, &["--fix"]);
    let bytes = fs::read(project.path().join("A.java")).unwrap();
    assert!(bytes.starts_with(b"// caf\xE9\n") && String::from_utf8_lossy(&bytes).contains(r"int \u5024() {"));
}

#[cfg(unix)]
#[test]
fn links_and_permissions_are_kept_and_one_read_only_file_stops_all() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let other = "implementation Taxed [String] {}";
    let project = Project::new().with("real/A.txt", UNPRICED).with("B.java", other);
    let path = |name| project.path().join(name);
    let set_mode = |name, mode| fs::set_permissions(path(name), fs::Permissions::from_mode(mode)).unwrap();
    symlink("real/A.txt", path("A.java")).unwrap();
    set_mode("real/A.txt", 0o750);
    set_mode("B.java", 0o444);
    project.assert_refuses(&["--fix"], "B.java: cannot be written: the file is read-only");
    assert_eq!(project.text("A.java"), UNPRICED);

    set_mode("B.java", 0o644);
    project.check(0, &["--fix"]);
    assert!(path("A.java").is_symlink() && project.text("real/A.txt").contains(THROW));
    assert_eq!(fs::metadata(path("real/A.txt")).unwrap().permissions().mode() & 0o777, 0o750);
    assert_eq!(path("real").read_dir().unwrap().count(), 1);
}

#[test]
fn on_the_corpus_a_repair_ends_its_finding_or_says_why_not_and_brings_no_other() {
    let files = fs::read_dir(repository().join("corpus/audit")).unwrap().map(|entry| entry.unwrap().path());
    let texts = files.filter_map(|path| Some((fs::read_to_string(&path).ok()?, path)));
    let cases: Vec<_> =
        texts.filter(|(text, _)| REPAIRED.iter().any(|it| text.contains(&format!("//~ {it}")))).collect();
    assert!(cases.len() > 10);
    let fault = |(text, path): &(String, std::path::PathBuf)| {
        let project = Project::new().with("A.java", text);
        let before = project.findings(&["--decls-only"]);
        let remarks = crate::gilog(project.path(), "check", &["--decls-only", "--fix"]).stderr;
        let after = project.findings(&["--decls-only"]);
        let left = codes(&after).into_iter().filter(|code| REPAIRED.contains(code)).count();
        let is_sound = after.iter().all(|it| before.contains(it) || REPAIRED.contains(&&*it.code));
        (!is_sound || left != remarks.matches("is not repaired").count()).then(|| format!("{path:?}: {after:?}"))
    };
    assert_no_faults(&cases.par_iter().filter_map(fault).collect::<Vec<_>>());
}
