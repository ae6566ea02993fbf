//! An answer for Graphviz: a coloured node for each claim, and a plain one for each step or candidate.

use std::io::{self, Write};

use super::outline::depths;
use super::{mark, show_completion, show_hidden, show_location};
use crate::explain::Answer;
use crate::report::graphviz::{BAD, DEFAULTS, GOOD, label};

pub fn write_answer_dot(out: &mut dyn Write, answer: &Answer, depth: Option<usize>) -> io::Result<()> {
    writeln!(out, "digraph why {{\n{DEFAULTS}")?;
    let noted = |prefix: &str, text: &Option<String>| text.as_ref().map(|text| format!("{prefix}: {text}"));
    let notes = [noted("root cause", &answer.root_cause), noted("help", &answer.help)];
    let notes: Vec<&str> = notes.iter().flatten().map(String::as_str).collect();
    if !notes.is_empty() {
        writeln!(out, "  graph [labelloc=b, label={}];", label(&notes))?;
    }
    if answer.claims.is_empty() {
        write_completions(out, answer)?;
    } else {
        write_claims(out, answer, depth)?;
    }
    writeln!(out, "}}")
}

fn write_verdict(out: &mut dyn Write, index: usize, holds: bool, constraint: &str) -> io::Result<()> {
    let text = label(&[&format!("{} {constraint}", mark(holds))]);
    writeln!(out, "  claim{index} [label={text}, {}];", if holds { GOOD } else { BAD })
}

fn write_completions(out: &mut dyn Write, answer: &Answer) -> io::Result<()> {
    writeln!(out, "  rankdir=LR;")?;
    write_verdict(out, 0, answer.holds, &answer.goal)?;
    for (index, completion) in answer.completions.iter().enumerate() {
        let location = show_location(completion.location.as_ref());
        let text = label(&[&show_completion(completion), &completion.source, &location]);
        writeln!(out, "  completion{index} [label={text}];\n  claim0 -> completion{index};")?;
    }
    Ok(())
}

fn write_claims(out: &mut dyn Write, answer: &Answer, depth: Option<usize>) -> io::Result<()> {
    let depths = depths(&answer.claims, depth);
    for (index, claim) in answer.claims.iter().enumerate().filter(|&(index, _)| depths[index].is_some()) {
        write_verdict(out, index, claim.holds, &claim.constraint)?;
        for (position, line) in claim.lines.iter().enumerate() {
            let node = format!("line{index}_{position}");
            let text = label(&[&line.text, &show_location(line.location.as_ref()), line.rule.unwrap_or_default()]);
            writeln!(out, "  {node} [label={text}];\n  claim{index} -> {node} [arrowhead=none];")?;
            for premise in line.premises.iter().filter(|&&premise| depths[premise].is_some()) {
                writeln!(out, "  {node} -> claim{premise};")?;
            }
            if line.premises.iter().any(|&premise| depths[premise].is_none()) {
                writeln!(out, "  {node} -> hidden [style=dashed];")?;
            }
        }
    }
    match depths.iter().filter(|depth| depth.is_none()).count() {
        0 => Ok(()),
        hidden => writeln!(out, "  hidden [label={}, style=dashed];", label(&[&show_hidden(hidden)])),
    }
}
