//! An answer for a terminal: a tree that reads from the question down, with columns for places and rules.

use std::io::{self, Write};

use annotate_snippets::renderer::{AnsiColor, Style};

use super::outline::{Content, Outline, Row};
use super::{mark, show_completion, show_hidden, show_location};
use crate::explain::{Answer, Line};
use crate::report::printable;

/// A longer cell sticks out, so that it does not push its column off the screen for all other rows.
const WIDEST_ALIGNED: usize = 100;
const GUTTER: usize = 3;

const PLAIN: Style = Style::new();
const FAINT: Style = Style::new().dimmed();
const STRONG: Style = Style::new().bold();
const LINK: Style = AnsiColor::Cyan.on_default();

pub fn write_answer_text(out: &mut dyn Write, answer: &Answer, depth: Option<usize>, colour: bool) -> io::Result<()> {
    let outline = Outline::new(&answer.claims, depth);
    let blank = || TextRow::new(colour);
    let mut rows = if answer.claims.is_empty() { completion_rows(answer, colour) } else { Vec::new() };
    for tree in &outline.trees {
        if !rows.is_empty() {
            rows.push(blank());
        }
        // For each ancestor below the root, whether it was the last of its siblings.
        let mut ancestors = Vec::new();
        for row in tree {
            let mut branches = String::new();
            if row.indent > 0 {
                ancestors.truncate(row.indent - 1);
                branches.extend(ancestors.iter().map(|&is_last| if is_last { "   " } else { "│  " }));
                branches.push_str(branch(row.is_last));
                ancestors.push(row.is_last);
            }
            rows.push(claim_row(blank().add(FAINT, &branches), row, answer, &outline));
        }
    }
    if outline.hidden > 0 {
        rows.push(blank().add(FAINT, &format!("… {}", show_hidden(outline.hidden))));
    }
    // A failure of one line is its own root cause.
    let is_one_line =
        matches!(answer.claims.as_slice(), [only] if only.lines.len() == 1 && only.lines[0].premises.is_empty());
    let root_cause = answer.root_cause.clone().filter(|_| !is_one_line);
    for (label, text) in [("root cause: ", &root_cause), ("help: ", &answer.help)] {
        rows.extend(text.iter().map(|text| blank().add(STRONG, label).add(PLAIN, text)));
    }
    write_aligned(out, rows)
}

fn branch(is_last: bool) -> &'static str {
    if is_last { "└─ " } else { "├─ " }
}

fn claim_row(start: TextRow, row: &Row<'_>, answer: &Answer, outline: &Outline<'_>) -> TextRow {
    let number = |claim: usize| outline.numbers[claim].map(|number| format!("[{number}]"));
    match row.content {
        Content::Claim(index, line) => {
            let claim = &answer.claims[index];
            let mut text = start.verdict(claim.holds);
            if let Some(number) = number(index) {
                text = text.add(LINK, &number).add(PLAIN, " ");
            }
            text = text.add(STRONG, &claim.constraint);
            match line {
                Some(line) => text.add(PLAIN, ": ").line(line),
                None => text,
            }
        }
        Content::Line(line) => start.line(line),
        Content::Reference(index, reference) => {
            let claim = &answer.claims[index];
            let text = start.verdict(claim.holds).add(STRONG, &claim.constraint);
            text.add(PLAIN, &format!(": {} ", reference.words())).add(LINK, &number(index).unwrap_or_default())
        }
        Content::Fold => start.add(FAINT, "…"),
    }
}

fn completion_rows(answer: &Answer, colour: bool) -> Vec<TextRow> {
    let mut rows = vec![TextRow::new(colour).verdict(answer.holds).add(STRONG, &answer.goal)];
    for (ordinal, completion) in (1..).zip(&answer.completions) {
        let mut row = TextRow::new(colour).add(FAINT, branch(ordinal == answer.completions.len()));
        row = row.add(STRONG, &show_completion(completion));
        if !completion.source.is_empty() {
            row = row.add(PLAIN, ": ").add(PLAIN, &completion.source);
        }
        rows.push(TextRow { location: show_location(completion.location.as_ref()), ..row });
    }
    rows
}

struct TextRow {
    colour: bool,
    text: String,
    /// Of `text` on the screen.
    width: usize,
    location: String,
    rule: &'static str,
}

impl TextRow {
    fn new(colour: bool) -> TextRow {
        TextRow { colour, text: String::new(), width: 0, location: String::new(), rule: "" }
    }

    fn add(mut self, style: Style, text: &str) -> TextRow {
        let text = printable(text);
        self.width += text.chars().count();
        if self.colour && !text.is_empty() {
            self.text.push_str(&format!("{style}{text}{style:#}"));
        } else {
            self.text.push_str(&text);
        }
        self
    }

    fn verdict(self, holds: bool) -> TextRow {
        let colour = if holds { AnsiColor::Green } else { AnsiColor::Red };
        self.add(colour.on_default().bold(), mark(holds).encode_utf8(&mut [0; 4])).add(PLAIN, " ")
    }

    fn line(self, line: &Line) -> TextRow {
        let (location, rule) = (show_location(line.location.as_ref()), line.rule.unwrap_or_default());
        TextRow { location, rule, ..self.add(PLAIN, &line.text) }
    }

    fn pad_to(mut self, column: usize) -> TextRow {
        let padding = column.saturating_sub(self.width).max(GUTTER);
        self.text.extend(std::iter::repeat_n(' ', padding));
        self.width += padding;
        self
    }
}

fn write_aligned(out: &mut dyn Write, rows: Vec<TextRow>) -> io::Result<()> {
    fn column_width(cells: impl Iterator<Item = usize>) -> usize {
        cells.filter(|width| (1..=WIDEST_ALIGNED).contains(width)).max().map_or(0, |width| width + GUTTER)
    }
    let annotated = || rows.iter().filter(|row| !(row.location.is_empty() && row.rule.is_empty()));
    let location_column = column_width(annotated().map(|row| row.width));
    let rule_column = location_column + column_width(annotated().map(|row| row.location.chars().count()));
    for mut row in rows {
        let (location, rule) = (std::mem::take(&mut row.location), row.rule);
        if !location.is_empty() {
            row = row.pad_to(location_column).add(LINK, &location);
        }
        if !rule.is_empty() {
            row = row.pad_to(rule_column).add(FAINT, rule);
        }
        writeln!(out, "{}", row.text)?;
    }
    Ok(())
}
