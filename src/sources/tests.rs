//! Loading from real folders.

use std::fs;

use tempfile::TempDir;

use super::*;

fn folder(files: &[(&str, &[u8])]) -> TempDir {
    let root = TempDir::new().unwrap();
    for (name, bytes) in files {
        let path = root.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
    }
    root
}

fn load(root: &TempDir, named: &[&str]) -> Result<Sources, SourceError> {
    Sources::load(&named.iter().map(|name| root.path().join(name)).collect::<Vec<_>>(), &Reading::default())
}

fn names(root: &TempDir, named: &[&str]) -> Vec<String> {
    let name = |file: &SourceFile| file.path.strip_prefix(root).unwrap().to_string_lossy().replace('\\', "/");
    load(root, named).unwrap().files().iter().map(name).collect()
}

#[test]
fn files_are_sorted_and_count_once() {
    let root = folder(&[("b/B.java", b""), ("a/A.gi", b""), ("a/notes.txt", b"")]);
    assert_eq!(names(&root, &["b", "b/B.java", "a", "b/../a/A.gi"]), ["a/A.gi", "b/B.java"]);
}

#[test]
fn naming_a_path_overrules_what_ignores_it() {
    let root = folder(&[
        (".gitignore", b"build/\nOld.java\n"),
        ("A.java", b""),
        ("Old.java", b""),
        ("build/Old.java", b""),
        (".cache/C.java", b""),
    ]);
    assert_eq!(names(&root, &[""]), ["A.java"]);
    assert_eq!(names(&root, &["build", ".cache", "Old.java"]), [".cache/C.java", "Old.java", "build/Old.java"]);
}

#[cfg(unix)]
#[test]
fn links_are_followed_and_special_files_left_alone() {
    let root = folder(&[("src/A.java", b""), ("lib/B.java", b"")]);
    for (link, target) in [
        ("lib", "../lib"),
        ("loop", "."),
        ("Gone.java", "nowhere"),
        ("Self.java", "Self.java"),
        ("Twin.java", "A.java"),
    ] {
        std::os::unix::fs::symlink(target, root.path().join("src").join(link)).unwrap();
    }
    assert!(std::process::Command::new("mkfifo").arg(root.path().join("src/Pipe.java")).status().unwrap().success());
    assert_eq!(names(&root, &["src"]), ["src/A.java", "src/lib/B.java"]);
    assert!(matches!(load(&root, &["src/Pipe.java"]), Err(SourceError::NotRegular(_))));
}

#[test]
fn errors_name_the_file_and_the_cause() {
    let root = folder(&[("lib.jar", b""), ("empty/notes.txt", b""), ("bad/A.java", &[0; 9]), ("bad/B.java", &[0; 9])]);
    File::create(root.path().join("Huge.java")).unwrap().set_len(MAX_FILE_BYTES + 1).unwrap();
    for (named, file, cause) in [
        ("Gone.java", "Gone.java", "no such file"),
        ("lib.jar", "lib.jar", "cannot be run"),
        ("empty/notes.txt", "notes.txt", "not a source"),
        ("empty", "empty", "no sources found"),
        ("bad", "A.java", "binary"),
        ("Huge.java", "Huge.java", "64 MiB"),
    ] {
        let message = load(&root, &[named]).unwrap_err().to_string();
        assert!(message.contains(file) && message.contains(cause), "{message}");
    }
    let klingon = Reading { encoding: Some("klingon".into()), ..Reading::default() };
    assert!(matches!(Sources::load(&[], &klingon), Err(SourceError::UnknownEncoding(_))));
}

#[test]
fn a_guessed_encoding_is_a_warning_at_the_first_such_byte() {
    let sources = load(&folder(&[("A.java", b""), ("B.java", b"\r\n// caf\xE9 \xE9")]), &[""]).unwrap();
    let [warning] = &sources.warnings()[..] else { panic!("expected one warning") };
    assert_eq!((warning.code, warning.place.file), (Code::Encoding, FileId(1)));
    assert_eq!(sources[FileId(1)].line_and_column(warning.place.span.start), (2, 7));
}
