//! The commands that the documentation shows.

/// A `$` line of a `console` block, and what follows it.
pub struct Transcript<'a> {
    pub command: &'a str,
    pub output: &'a str,
}

pub fn blocks<'a>(markdown: &'a str, language: &str) -> Vec<&'a str> {
    markdown.split(&format!("```{language}\n")).skip(1).map(|rest| rest.split("```").next().unwrap()).collect()
}

pub fn transcripts(markdown: &str) -> Vec<Transcript<'_>> {
    let mut found = Vec::new();
    for mut rest in blocks(markdown, "console") {
        while let Some((command, after)) = rest.strip_prefix("$ ").and_then(|line| line.split_once('\n')) {
            let end = if after.starts_with("$ ") { 0 } else { after.find("\n$ ").map_or(after.len(), |at| at + 1) };
            found.push(Transcript { command, output: &after[..end] });
            rest = &after[end..];
        }
    }
    found
}

/// The arguments, if the line runs gilog. Single quotes keep spaces; a comment, pipe or redirection ends the line.
pub fn gilog_arguments(line: &str) -> Option<Vec<&str>> {
    let rest = line.strip_prefix("gilog ").or_else(|| line.strip_prefix("cargo run --release --quiet -- "))?;
    let parts = rest.split('\'').zip([false, true].into_iter().cycle());
    let words =
        parts.flat_map(|(part, is_quoted)| if is_quoted { vec![part] } else { part.split_whitespace().collect() });
    Some(words.take_while(|word| !["#", "|", ">", "\\"].contains(word)).collect())
}
