//! Keeps the documentation true: its examples are run, and its list of codes is the program's.

mod support;

use std::collections::BTreeSet;

use rayon::prelude::*;
use support::{
    CODES_WITHOUT_EXAMPLES, DocumentedCode, EXTENDED, Project, assert_no_faults, check, codes, documented_codes,
    example_name, java_blocks, read,
};

fn expect_codes(example: &str, expected: &[&str]) -> Result<(), String> {
    let name = example_name(example);
    let findings = check(Project::new().with(name, example).path(), &[name])?;
    if codes(&findings) == expected { Ok(()) } else { Err(format!("expected {expected:?}, found {findings:?}")) }
}

fn run_examples(DocumentedCode { code, examples }: &DocumentedCode) -> Result<(), String> {
    match &examples[..] {
        [] if CODES_WITHOUT_EXAMPLES.contains(&code.as_str()) => Ok(()),
        [failing, repaired] => expect_codes(failing, &[code]).and_then(|()| expect_codes(repaired, &[])),
        _ => Err("needs one failing and one repaired example".to_owned()),
    }
}

#[test]
fn each_failing_example_gives_its_code_and_each_repair_is_clean() {
    let fault = |section: &DocumentedCode| run_examples(section).err().map(|it| format!("{}: {it}", section.code));
    assert_no_faults(&documented_codes().par_iter().filter_map(fault).collect::<Vec<_>>());
}

#[test]
fn the_documented_codes_are_those_of_the_program() {
    let source = read("src/finding.rs");
    let table = source.split_once("\ncodes! {\n").and_then(|(_, rest)| rest.split_once("\n}")).unwrap().0;
    let defined: BTreeSet<_> = table.lines().filter_map(|row| row.split('"').nth(1)).map(str::to_owned).collect();
    assert_eq!(documented_codes().into_iter().map(|section| section.code).collect::<BTreeSet<_>>(), defined);
}

#[test]
fn the_examples_of_each_language_page_form_one_clean_program() {
    for (page, start) in [("docs/language.md", ""), ("docs/constructors.md", EXTENDED), ("docs/directed.md", "")] {
        let blocks = java_blocks(&read(page));
        assert!(!blocks.is_empty());
        assert_eq!(expect_codes(&(start.to_owned() + &blocks.concat()), &[]), Ok(()), "{page}");
    }
}
