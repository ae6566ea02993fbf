//! Input as it comes: saved in many ways, damaged, or very large.

mod support;

use std::io::{Cursor, Write};

use support::{Project, codes, gilog};
use zip::write::{SimpleFileOptions, ZipWriter};

/// The finding follows non-ASCII text on its line, so its column depends on the decoding.
const OVERLAPPING: &str = "\
interface Priced { int price(); }
class Café {}
implementation Priced [Café] { int price() { return 1; } }
/* déjà vu */ implementation Priced [Café] { int price() { return 2; } }
";

fn one_file(contents: impl AsRef<[u8]>) -> Project {
    Project::new().with("Menu.java", contents)
}

fn utf16(text: &str, bytes_of: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes_of).collect()
}

fn latin1(text: &str) -> Vec<u8> {
    text.chars().map(|character| u8::try_from(character).unwrap()).collect()
}

#[track_caller]
fn assert_refused(project: &Project, arguments: &[&str], file: &str, cause: &str) {
    let run = gilog(project.path(), "check", arguments);
    assert_eq!((run.status, run.stdout.as_str()), (Some(2), ""), "{run}");
    assert!(run.stderr.contains(file) && run.stderr.replace(file, "").contains(cause), "{run}");
}

#[test]
fn the_way_a_file_is_saved_changes_no_finding() {
    let expected = one_file(OVERLAPPING).findings(&["."]);
    let [finding] = &expected[..] else { panic!("{expected:?}") };
    assert_eq!((&*finding.code, &*finding.file, finding.line, finding.column), ("overlap", "Menu.java", 4, 15));

    let windows = format!("\u{FEFF}{}", OVERLAPPING.replace('\n', "\r\n"));
    for (way, bytes) in [
        ("BOM and CRLF", windows.clone().into_bytes()),
        ("CR", OVERLAPPING.replace('\n', "\r").into_bytes()),
        ("no last line end", OVERLAPPING.trim_end().into()),
        ("UTF-16LE", utf16(&windows, u16::to_le_bytes)),
        ("UTF-16BE", utf16(&windows, u16::to_be_bytes)),
        ("UTF-16LE without BOM", utf16(OVERLAPPING, u16::to_le_bytes)),
    ] {
        assert_eq!(one_file(bytes).findings(&["."]), expected, "{way}");
    }
}

#[test]
fn a_legacy_encoding_gives_a_warning_unless_it_is_named() {
    let expected = one_file(OVERLAPPING).findings(&["."]);
    let project = one_file(latin1(OVERLAPPING));
    let guessed = project.findings(&["."]);
    assert_eq!((&*guessed[0].code, &*guessed[0].severity), ("encoding", "warning"));
    assert_eq!((guessed[0].line, guessed[0].column), (2, 10));
    assert_eq!(guessed[1..], expected);
    assert_eq!(project.findings(&["--encoding", "Cp1252", "."]), expected);
    assert_refused(&project, &["--encoding", "UTF-8", "."], "Menu.java", "line 2 is not valid UTF-8");
    assert_refused(&project, &["--encoding", "klingon", "."], "klingon", "unknown encoding");
}

#[test]
fn a_project_folder_yields_each_of_its_own_sources_once() {
    let project = Project::new()
        .with("my src/Café.java", "class Menu {}")
        .with("my src/Empty.java", "")
        .with("my src/._Café.java", b"\0\x05\x16\x07")
        .with(".gitignore", "build/\n")
        .with("build/Menu.java", "class Menu {}");
    assert_eq!(project.findings(&[]), []);
    assert_eq!(project.findings(&[".", "my src", "./my src/Café.java"]), []);
    assert_eq!(codes(&project.findings(&[".", "build"])), ["duplicate-definition"]);
}

#[test]
fn paths_without_sources_are_refused() {
    let project = Project::new().with("docs/notes.txt", "");
    assert_refused(&project, &["Gone.java"], "Gone.java", "no such file");
    assert_refused(&project, &["docs"], "docs", "no sources found");
    assert_refused(&project, &["docs/notes.txt"], "notes.txt", "not a source file");
}

#[test]
fn binary_data_is_refused() {
    assert_refused(&one_file(b"\xCA\xFE\xBA\xBE\0\0\0\x41\0\x0D"), &["."], "Menu.java", "binary");
}

#[test]
fn a_truncated_jar_is_refused() {
    let mut jar = ZipWriter::new(Cursor::new(Vec::new()));
    jar.start_file("META-INF/MANIFEST.MF", SimpleFileOptions::default()).unwrap();
    jar.write_all(b"Manifest-Version: 1.0\n").unwrap();
    let whole = jar.finish().unwrap().into_inner();
    let project = one_file("class Menu {}").with("whole.jar", &whole).with("cut.jar", &whole[..whole.len() / 2]);
    assert_eq!(project.findings(&["-cp", "whole.jar", "Menu.java"]), []);
    assert_refused(&project, &["-cp", "cut.jar", "Menu.java"], "cut.jar", "jar");
}

#[test]
fn nesting_is_accepted_up_to_a_limit() {
    let programs = |depth: usize| {
        let nest = |open: &str, core: &str, close: &str| [&open.repeat(depth), core, &close.repeat(depth)].concat();
        [
            format!("class Menu {{ int one = {}; }}", nest("(", "1", ")")),
            format!("class Menu {{ void open() {} }}", nest("{", "", "}")),
            format!("class Menu<T> {{ {} inner; }}", nest("Menu<", "T", ">")),
        ]
    };
    for program in programs(400) {
        assert_eq!(one_file(program).findings(&["."]), []);
    }
    for program in programs(600).into_iter().chain(programs(100_000)) {
        assert_refused(&one_file(program), &["."], "Menu.java", "500");
    }
}

#[test]
fn long_chains_are_not_nesting() {
    let sum = format!("class Menu {{ int total(int n) {{ return n{}; }} }}", " + n".repeat(10_000));
    let branches = "if (n == 0) return 0; else ".repeat(10_000);
    let choice = format!("class Menu {{ int pick(int n) {{ {branches}return 1; }} }}");
    for program in [sum, choice] {
        assert_eq!(one_file(program).findings(&["."]), []);
    }
}

/// Each link but the first extends the one before, and has `members`.
fn chain(keyword: &str, length: usize, members: &str) -> Project {
    let links: String = (1..length).map(|n| format!("{keyword} C{n} extends C{} {{ {members} }}\n", n - 1)).collect();
    one_file(format!("{keyword} C0 {{}}\n{links}"))
}

#[test]
fn a_long_hierarchy_is_refused_only_if_every_link_needs_its_supertypes() {
    for keyword in ["class", "interface"] {
        assert_eq!(chain(keyword, 10_000, "").findings(&["."]), []);
    }
    let heads: String = (9_700..10_000).map(|n| format!("implementation I [C{n}] {{ void m() {{}} }}\n")).collect();
    let project = chain("class", 10_000, "").with("Heads.java", format!("interface I {{ void m(); }}\n{heads}"));
    let run = gilog(project.path(), "table", &["."]);
    assert_eq!((run.status, run.stdout.as_str()), (Some(2), ""), "{run}");
    assert!(run.stderr.contains("too deep above `C9999`"), "{run}");
}

#[test]
fn type_parameters_are_limited_and_bounds_are_not() {
    let parameters: String = (0..1000).map(|n| format!("X{n}, ")).collect();
    assert_refused(
        &one_file(format!("class Menu<{parameters}Last> {{}}")),
        &["."],
        "Menu.java",
        "1000 type parameters",
    );

    let interfaces: String = (0..10_000).map(|n| format!("interface I{n} {{}}\n")).collect();
    let bounds: String = (0..10_000).map(|n| format!(" & I{n}")).collect();
    assert_eq!(one_file(format!("{interfaces}class Menu<X extends Object{bounds}> {{}}")).findings(&["."]), []);
}

/// Each of `classes` has two implementations of `interface`.
fn overlaps(interface: &str, classes: std::ops::Range<usize>) -> String {
    let declare = |n| format!("class C{n} {{}}\n{0}{0}", format_args!("implementation {interface} [C{n}] {{}}\n"));
    classes.map(declare).collect()
}

#[test]
fn a_flood_in_one_interface_is_cut_and_hides_no_other() {
    let project = Project::new()
        .with("Flood.java", format!("interface Flooded {{}}\n{}", overlaps("Flooded", 0..1200)))
        .with("Other.java", format!("interface Other {{}}\n{}", overlaps("Other", 1200..1201)));
    let findings = project.findings(&["."]);
    let count = |code, file| findings.iter().filter(|it| it.code == code && it.file == file).count();
    assert_eq!(count("overlap", "Flood.java"), 1000);
    assert_eq!(count("too-many-findings", "Flood.java"), 1);
    assert_eq!(count("overlap", "Other.java"), 1);
}

#[test]
fn output_does_not_depend_on_the_number_of_threads() {
    let project = (0..40).fold(Project::new(), |project, file| {
        let own = format!("interface I{file} {{}}\nclass Lost{file} extends Ghost {{}}\nclass Twin {{}}\n");
        let flood = overlaps("I0", file * 40..file * 40 + 30);
        let few = overlaps(&format!("I{file}"), file * 40 + 30..file * 40 + 33);
        project.with(&format!("F{file}.java"), own + &flood + &few)
    });
    for (command, format) in [("check", &[][..]), ("check", &["--format", "json"]), ("table", &[])] {
        let run = |jobs| gilog(project.path(), command, &[format, &["--jobs", jobs, "."]].concat());
        let alone = run("1");
        assert_eq!(alone.status, Some(1), "{alone}");
        assert!(alone == run("4"), "{command} {format:?} differs");
    }
}
