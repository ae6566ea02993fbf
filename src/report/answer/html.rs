//! An answer as one web page that needs nothing else. Rows with others below them fold.

use std::fmt::{self, Display};
use std::io::{self, Write};

use super::outline::{Content, Outline, Row};
use super::{mark, show_completion, show_location};
use crate::explain::{Answer, Line, Location};
use crate::report::printable;

const STYLE: &str = include_str!("page.css");

/// Folding works without it. It serves the two buttons, and unfolds the way to a link's target.
const SCRIPT: &str = "\
const unfoldAll = open => document.querySelectorAll('details').forEach(fold => fold.open = open);
const reveal = node => { for (; node; node = node.parentElement) if (node.open === false) node.open = true; };
onclick = ({ target }) => target.hash && reveal(document.querySelector(target.hash));";

/// The page holds the whole answer; what lies below `depth` starts folded.
pub fn write_answer_html(out: &mut dyn Write, answer: &Answer, depth: Option<usize>) -> io::Result<()> {
    let goal = Text(&answer.goal);
    writeln!(out, "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">")?;
    writeln!(out, "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">")?;
    writeln!(out, "<title>{} {goal}</title>\n<style>\n{STYLE}</style>\n</head>\n<body>", mark(answer.holds))?;
    let verdict = match (answer.claims.is_empty(), answer.holds) {
        (true, _) => format!("has {}", crate::wording::count(answer.completions.len(), "answer")),
        (false, true) => "holds".to_owned(),
        (false, false) => "does not hold".to_owned(),
    };
    writeln!(out, "<h1><code>{goal}</code> <span class=\"{}\">{verdict}</span></h1>", class(answer.holds))?;
    for (label, text) in [("Root cause", &answer.root_cause), ("Help", &answer.help)] {
        if let Some(text) = text {
            writeln!(out, "<p class=\"note\"><b>{label}</b> <span>{}</span></p>", Prose(text))?;
        }
    }
    if !answer.completions.is_empty() {
        write_completions(out, answer)?;
    }
    if !answer.claims.is_empty() {
        writeln!(out, "<nav><button onclick=\"unfoldAll(true)\">Expand all</button>")?;
        writeln!(out, "<button onclick=\"unfoldAll(false)\">Collapse all</button></nav>")?;
        let outline = Outline::new(&answer.claims, None);
        outline.trees.iter().try_for_each(|tree| write_tree(out, tree, answer, &outline, depth))?;
        writeln!(out, "<script>\n{SCRIPT}\n</script>")?;
    }
    writeln!(out, "</body>\n</html>")
}

fn write_completions(out: &mut dyn Write, answer: &Answer) -> io::Result<()> {
    writeln!(out, "<section>")?;
    for completion in &answer.completions {
        write!(out, "<div class=\"row\"><span class=\"words\"><b>{}</b>", Text(&show_completion(completion)))?;
        if !completion.source.is_empty() {
            write!(out, ": {}", Prose(&completion.source))?;
        }
        write!(out, "</span>")?;
        write_location(out, completion.location.as_ref())?;
        writeln!(out, "</div>")?;
    }
    writeln!(out, "</section>")
}

fn write_tree(
    out: &mut dyn Write,
    rows: &[Row<'_>],
    answer: &Answer,
    outline: &Outline<'_>,
    depth: Option<usize>,
) -> io::Result<()> {
    writeln!(out, "<section>")?;
    for (position, row) in rows.iter().enumerate() {
        let next = rows.get(position + 1);
        if let Some(child) = next.filter(|next| next.indent > row.indent) {
            let open = if depth.is_none_or(|depth| child.depth <= depth) { " open" } else { "" };
            write!(out, "<details{open}>")?;
            write_row(out, "summary", row, answer, outline)?;
        } else {
            write_row(out, "div", row, answer, outline)?;
            write!(out, "{}", "</details>".repeat(row.indent - next.map_or(0, |next| next.indent)))?;
        }
    }
    writeln!(out, "</section>")
}

fn write_row(out: &mut dyn Write, tag: &str, row: &Row<'_>, answer: &Answer, outline: &Outline<'_>) -> io::Result<()> {
    let stated = |index: usize, number: &str| {
        let claim = &answer.claims[index];
        let (class, mark) = (class(claim.holds), mark(claim.holds));
        format!("<span class=\"{class}\">{mark}</span> {number}<b>{}</b>", Text(&claim.constraint))
    };
    let (mut id, mut number) = (String::new(), String::new());
    if let Content::Claim(index, _) = row.content
        && let Some(own) = outline.numbers[index]
    {
        (id, number) = (format!(" id=\"claim-{own}\""), format!("<span class=\"number\">[{own}]</span> "));
    }
    let (words, line): (String, Option<&Line>) = match row.content {
        Content::Claim(index, None) => (stated(index, &number), None),
        Content::Claim(index, Some(line)) => (format!("{}: {}", stated(index, &number), Prose(&line.text)), Some(line)),
        Content::Line(line) => (Prose(&line.text).to_string(), Some(line)),
        Content::Reference(index, reference) => {
            let target = outline.numbers[index].unwrap_or_default();
            (format!("{}: {} <a href=\"#claim-{target}\">[{target}]</a>", stated(index, ""), reference.words()), None)
        }
        Content::Fold => ("…".to_owned(), None),
    };
    write!(out, "<{tag} class=\"row\"{id}><span class=\"words\">{words}</span>")?;
    if let Some(line) = line {
        write_location(out, line.location.as_ref())?;
        write!(out, "<span class=\"rule\">{}</span>", line.rule.unwrap_or_default())?;
    }
    writeln!(out, "</{tag}>")
}

fn write_location(out: &mut dyn Write, location: Option<&Location>) -> io::Result<()> {
    match location {
        Some(_) => write!(out, "<span class=\"place\">{}</span>", Text(&show_location(location))),
        None => Ok(()),
    }
}

fn class(holds: bool) -> &'static str {
    if holds { "holds" } else { "fails" }
}

/// Shows as itself, whatever markup it holds.
struct Text<'t>(&'t str);

impl Display for Text<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = printable(self.0);
        out.write_str(&text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;"))
    }
}

/// Like [`Text`], but what stands between backticks is set as code.
struct Prose<'t>(&'t str);

impl Display for Prose<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut rest = self.0;
        while let Some((before, (code, after))) =
            rest.split_once('`').and_then(|(before, tail)| Some((before, tail.split_once('`')?)))
        {
            write!(out, "{}<code>{}</code>", Text(before), Text(code))?;
            rest = after;
        }
        Text(rest).fmt(out)
    }
}
