//! The library as another crate uses it. Its doc tests cover the plain cases.

mod support;

use gilog::Loader;
use support::{Project, codes};

#[test]
fn an_audit_agrees_with_the_command_line_however_often_it_is_asked_for() {
    let source = "interface Writer<T> {} class One implements Writer<String> {}\n\
                  class Setup { Object make() { return new Writer<String>() {}; } int size() { return \"\"; } }";
    let project = Project::new().with("A.java", source);
    let loader = Loader::new([project.path()]).handlers("Writer");
    let (first, second) = loader.load(|program| Ok((program.audit()?, program.audit()?))).unwrap();
    let printed = project.findings(&["--handlers", "Writer"]);
    assert_eq!(codes(&printed), ["overlap", "type-mismatch"]);
    let found = first.iter().map(|it| (it.code, &it.message, it.location.column as usize));
    assert!(found.eq(printed.iter().map(|it| (it.code.as_str(), &it.message, it.column))));
    assert_eq!((first[0].related[0].line, &first[0].location.file), (1, &project.path().join("A.java")));
    assert_eq!(first, second);
    assert_eq!(first, loader.load(|program| program.audit()).unwrap());
}

#[test]
fn a_deep_program_needs_no_deep_stack_of_the_caller() {
    let source = format!("class A {{ A a() {{ return this{}; }} }}", ".a()".repeat(10_000));
    let project = Project::new().with("A.java", source);
    assert_eq!(Loader::new([project.path()]).load(|program| program.audit()).unwrap(), []);
}

#[test]
fn a_bad_class_path_or_jdk_is_an_error() {
    let project = Project::new().with("A.java", "class A {}");
    let cause = |loader: Loader| loader.load(|_| Ok(())).unwrap_err().to_string();
    assert!(cause(Loader::new([project.path()]).class_path("gone.jar")).contains("gone.jar"));
    assert!(cause(Loader::new([project.path()]).jdk(project.path())).contains("holds no JDK"));
}
