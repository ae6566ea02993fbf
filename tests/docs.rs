//! Keeps the documentation true: its examples are run, and its list of codes is the program's.

mod support;

use std::collections::BTreeSet;

use rayon::prelude::*;
use support::transcripts::{Transcript, blocks, gilog_arguments, transcripts};
use support::{
    CODES_WITHOUT_EXAMPLES, DocumentedCode, EXTENDED, Project, assert_no_faults, check, codes, documented_codes,
    example_name, gilog_in, java_blocks, read, repository,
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

fn pages() -> Vec<(String, String)> {
    let docs = std::fs::read_dir(repository().join("docs")).unwrap();
    let names = docs.map(|entry| format!("docs/{}", entry.unwrap().file_name().to_string_lossy()));
    names.chain(["README.md", "corpus/README.md"].map(String::from)).map(|name| (read(&name), name)).collect()
}

/// Those on a page's own example are run by the tests of that page's topic.
#[test]
fn the_transcripts_on_the_corpus_are_exact() {
    let pages = pages();
    let all = pages.iter().flat_map(|(text, _)| transcripts(text));
    let on_corpus: Vec<_> = all.filter(|transcript| transcript.command.contains(" corpus/")).collect();
    assert!(on_corpus.len() >= 7);
    let fault = |Transcript { command, output }: &Transcript<'_>| {
        let mut words = gilog_arguments(command).unwrap();
        words.extend(["--jdk", "none"].into_iter().filter(|_| !command.contains("--jdk")));
        let run = gilog_in(repository(), &words);
        let printed = run.stdout + &run.stderr;
        (printed != *output).then(|| format!("$ {command}\n{printed}"))
    };
    assert_no_faults(&on_corpus.par_iter().filter_map(fault).collect::<Vec<_>>());
}

/// Their files are the reader's own, so these stop at the first that is missing.
#[test]
fn every_command_that_is_shown_is_understood() {
    let pages = pages();
    let lines = pages.iter().flat_map(|(text, _)| {
        let typed = transcripts(text).into_iter().map(|transcript| transcript.command);
        blocks(text, "sh").into_iter().flat_map(str::lines).chain(typed)
    });
    let commands: Vec<_> = lines.filter_map(gilog_arguments).collect();
    let is_misused = |words: &&Vec<&str>| gilog_in(Project::new().path(), words).stderr.contains("try '--help'");
    assert!(commands.len() >= 30 && is_misused(&&vec!["check", "--no-such-flag"]));
    assert_no_faults(&commands.par_iter().filter(is_misused).map(|words| words.join(" ")).collect::<Vec<_>>());
}

#[test]
fn every_link_leads_to_a_file_and_a_heading() {
    let anchor = |heading: &str| -> String {
        let kept =
            heading.trim_start_matches('#').trim().chars().filter(|&own| own.is_alphanumeric() || " -".contains(own));
        kept.collect::<String>().to_lowercase().replace(' ', "-")
    };
    let mut faults = Vec::new();
    for (text, page) in pages() {
        let prose: String = text.split("```").step_by(2).collect();
        for link in prose.split("](").skip(1).filter_map(|rest| rest.split(')').next()).filter(|it| !it.contains("://"))
        {
            let (file, heading) = link.split_once('#').unwrap_or((link, ""));
            let own = repository().join(&page);
            let target = if file.is_empty() { own } else { own.with_file_name(file) };
            let has_heading = || read(&target).lines().any(|line| line.starts_with('#') && anchor(line) == heading);
            faults.extend(
                (!target.exists() || !(heading.is_empty() || has_heading())).then(|| format!("{page}: {link}")),
            );
        }
    }
    assert_no_faults(&faults);
}
