//! Which jar, folder or library a class comes from.

use std::env;
use std::path::Path;

use itertools::Itertools;
use rayon::prelude::*;
use tempfile::tempdir;
use zip::CompressionMethod::{Deflated, Stored};

use super::assemble::{Class, OBJECT, damaged_copies, jar, write};
use crate::classpath::bytes::{Bytes, SIZE_LIMIT};
use crate::classpath::{ClassFile, ClassPath, ClassPathError, Found, JdkChoice, embedded, manifest};

fn open_with(jdk: &JdkChoice, root: &Path, entries: &[&str]) -> Result<ClassPath, ClassPathError> {
    ClassPath::open(&[env::join_paths(entries.iter().map(|entry| root.join(entry))).unwrap()], jdk)
}

fn open(root: &Path, entries: &[&str]) -> Result<ClassPath, ClassPathError> {
    open_with(&JdkChoice::Embedded, root, entries)
}

pub fn compiled(class_path: &ClassPath, name: &str) -> ClassFile {
    match class_path.find(name).unwrap() {
        Some(Found::Compiled(class)) => class,
        _ => panic!("no class file for {name}"),
    }
}

fn jar_of(manifest: &str, classes: &[&str]) -> Vec<u8> {
    let paths = classes.iter().map(|name| format!("{name}.class")).collect_vec();
    let entries = paths.iter().zip(classes).map(|(path, name)| (path.as_str(), Class::named(name).release(8).bytes()));
    jar(Deflated, &entries.chain([(manifest::PATH, manifest.into())]).collect_vec())
}

#[test]
fn the_first_entry_wins_and_a_wildcard_is_sorted() {
    let root = tempdir().unwrap();
    let root = root.path();
    write(root, "lib/b.jar", &jar_of("", &["p/q/A", "p/q/B", "module-info"]));
    write(root, "lib/a.jar", &jar_of("", &["p/q/A"]));
    write(root, "lib/notes.txt", b"not a jar");
    for name in ["p/q/B", "r/s/C", "r/package-info", "Top"] {
        write(root, &format!("classes/{name}.class"), &Class::named(name).bytes());
    }

    let class_path = open(root, &["lib/*", "classes"]).unwrap();
    assert!(compiled(&class_path, "p/q/A").origin().ends_with("a.jar"));
    assert!(compiled(&class_path, "p/q/B").origin().ends_with("b.jar"));
    assert!(compiled(&class_path, "Top").origin().ends_with("classes"));
    assert!(compiled(&open(root, &["classes", "lib/*"]).unwrap(), "p/q/B").origin().ends_with("classes"));
    assert_eq!(class_path.class_names(false).unwrap(), ["Top", "p/q/A", "p/q/B", "r/s/C"]);
    assert!(["p", "p/q", "r", "r/s"].iter().all(|it| class_path.has_package(it)));
    assert!(["q", "p/q/A", "META-INF", "r/.."].iter().all(|it| !class_path.has_package(it)));
    assert!(["p/q/Z", "top", "../classes/Top", ""].iter().all(|it| class_path.find(it).unwrap().is_none()));
}

#[test]
fn a_file_that_declares_another_class_is_passed_over() {
    let root = tempdir().unwrap();
    write(root.path(), "classes/A.class", &Class::named("p/A").bytes());
    write(root.path(), "a.jar", &jar_of("", &["A"]));
    assert!(open(root.path(), &["classes"]).unwrap().find("A").unwrap().is_none());
    assert!(compiled(&open(root.path(), &["classes", "a.jar"]).unwrap(), "A").origin().ends_with("a.jar"));
}

#[test]
fn a_manifest_adds_entries_right_after_its_jar() {
    let root = tempdir().unwrap();
    let manifest = "Class-Path: missing.jar lib/my%2\r\n 0lib.jar\r\n\r\nName: x\r\nClass-Path: other.jar\r\n";
    write(root.path(), "app.jar", &jar_of(manifest, &[]));
    write(root.path(), "lib/my lib.jar", &jar_of("Class-Path: ../app.jar\n", &["A"]));
    write(root.path(), "later.jar", &jar_of("", &["A"]));
    let class_path = open(root.path(), &["app.jar", "later.jar"]).unwrap();
    assert!(compiled(&class_path, "A").origin().ends_with("my lib.jar"));
}

#[test]
fn a_multi_release_jar_gives_the_highest_version_up_to_the_release() {
    let root = tempdir().unwrap();
    for (manifest, expected) in [("Multi-Release: true\n", 17), ("", 8)] {
        let class = |release| Class::named("A").release(release).bytes();
        let entries = [
            (manifest::PATH, manifest.into()),
            ("A.class", class(8)),
            ("META-INF/versions/17/A.class", class(17)),
            ("META-INF/versions/22/A.class", class(22)),
            ("META-INF/versions/9/A.class", class(9)),
        ];
        write(root.path(), "a.jar", &jar(Stored, &entries));
        let class_path = open(root.path(), &["a.jar"]).unwrap();
        assert_eq!(compiled(&class_path, "A").release(), expected);
        assert_eq!(class_path.class_names(false).unwrap(), ["A"]);
    }
}

#[test]
fn a_java_8_home_comes_first_and_leaves_only_javagi_embedded() {
    let root = tempdir().unwrap();
    write(root.path(), "jdk/jre/lib/rt.jar", &jar_of("", &[OBJECT]));
    write(root.path(), "a.jar", &jar_of("", &[OBJECT]));
    let home = root.path().join("jdk");
    let class_path = open_with(&JdkChoice::Home(home.clone()), root.path(), &["a.jar"]).unwrap();
    assert_eq!(class_path.library_description(), format!("JDK 8 ({})", home.display()));
    assert_eq!(compiled(&class_path, OBJECT).origin(), class_path.library_description());
    assert!(class_path.find("java/lang/String").unwrap().is_none());
    let expected = [OBJECT.to_owned()].into_iter().chain(embedded::Part::JavaGi.class_names()).collect_vec();
    assert_eq!(class_path.class_names(true).unwrap(), expected);
}

#[test]
fn every_embedded_class_is_found_in_its_package() {
    let class_path = ClassPath::open(&[], &JdkChoice::Embedded).unwrap();
    assert_eq!(class_path.library_description(), "embedded library");
    // Threads share the class path, and pass on what they find.
    let names = class_path.class_names(true).unwrap();
    let found: Vec<_> = names.par_iter().map(|name| class_path.find(name)).collect();
    for (name, found) in names.iter().zip(found) {
        assert!(matches!(found, Ok(Some(Found::Embedded(_)))), "{name}");
        assert!(name.match_indices('/').all(|(end, _)| class_path.has_package(&name[..end])), "{name}");
    }
    assert!(!class_path.has_package("jav"));
}

#[test]
fn errors_name_the_file_and_the_cause() {
    let root = tempdir().unwrap();
    let root = root.path();
    write(root, "empty.jar", b"");
    write(root, "classes/A.class", b"text");
    let message = |entry| open(root, &[entry]).and_then(|it| it.find("A")).err().unwrap().to_string();
    assert!(message("missing.jar").contains("missing.jar`: "));
    assert!(message("missing/*").contains("missing`: "));
    assert!(message("empty.jar").contains("empty.jar`: not a jar"));
    assert!(message("classes").ends_with("classes`: not a class file"));
    let no_jdk = ClassPath::open(&[], &JdkChoice::Home(root.to_owned())).err();
    assert_eq!(no_jdk, Some(ClassPathError::NoJdk { home: root.to_owned(), chosen_by: "`--jdk`" }));
}

#[test]
fn an_endless_stream_is_read_no_further_than_its_declared_size() {
    let message = |size| Bytes::read(std::io::repeat(0), size).err().unwrap().to_string();
    assert_eq!(message(10), "it does not have the declared size of 10 bytes");
    assert!(message(SIZE_LIMIT + 1).ends_with("exceed the limit of 64 MiB"));
}

#[test]
fn a_damaged_jar_gives_an_error_or_the_intact_class() {
    let root = tempdir().unwrap();
    for compression in [Stored, Deflated] {
        for copy in damaged_copies(&jar(compression, &[("A.class", Class::named("A").bytes())])) {
            write(root.path(), "a.jar", &copy);
            match open(root.path(), &["a.jar"]).and_then(|it| it.find("A")) {
                Ok(Some(Found::Compiled(class))) => assert_eq!(class.release(), 17),
                Ok(found) => assert!(found.is_none()),
                Err(error) => assert!(error.to_string().contains("a.jar`: ")),
            }
        }
    }
}
