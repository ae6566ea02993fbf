//! Reads lines: on a terminal with editing, history and completion, otherwise as they come.

use std::collections::BTreeSet;
use std::io::{self, IsTerminal};
use std::path::PathBuf;
use std::{env, fs};

use rustyline::completion::Completer;
use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{CompletionType, Config, Context, Editor};

use super::command;
use crate::cli::Error;
use crate::program::Program;

pub enum Prompt {
    Terminal { editor: Box<Editor<Vocabulary, FileHistory>>, history: Option<PathBuf> },
    Piped,
}

impl Prompt {
    pub fn new() -> Result<Prompt, Error> {
        const REMEMBERED_LINES: usize = 1000;
        if !io::stdin().is_terminal() {
            return Ok(Prompt::Piped);
        }
        let config = Config::builder().completion_type(CompletionType::List).max_history_size(REMEMBERED_LINES);
        let mut editor = config.and_then(|config| Editor::with_config(config.build())).map_err(unreadable)?;
        let history = history_file();
        if let Some(file) = &history {
            // History is a convenience: without it, all else still works.
            let _ = file.parent().map(fs::create_dir_all);
            let _ = editor.load_history(file);
        }
        Ok(Prompt::Terminal { editor: Box::new(editor), history })
    }

    pub fn is_terminal(&self) -> bool {
        matches!(self, Prompt::Terminal { .. })
    }

    /// Completes the names of the types that `program` declares or uses from now on.
    pub fn learn_names(&mut self, program: &Program<'_>) {
        if let Prompt::Terminal { editor, .. } = self {
            let classes = program.known_classes().into_iter().map(|class| program.class(class));
            let names = classes.filter(|class| class.is_declared_or_named()).map(|class| class.name.as_str());
            editor.set_helper(Some(Vocabulary(names.chain(["extends", "implements", "where"]).collect())));
        }
    }

    /// `None` at the end of the input.
    pub fn read_line(&mut self) -> Result<Option<String>, Error> {
        let Prompt::Terminal { editor, history } = self else {
            let mut line = Vec::new();
            let length = io::BufRead::read_until(&mut io::stdin().lock(), b'\n', &mut line).map_err(unreadable)?;
            return Ok((length > 0).then(|| String::from_utf8_lossy(&line).into_owned()));
        };
        match editor.readline("gilog> ") {
            Ok(line) => {
                // Saved at once, since Ctrl-C during a long answer ends the process.
                let _ = editor.add_history_entry(line.trim());
                let _ = history.as_ref().map(|file| editor.append_history(file));
                Ok(Some(line))
            }
            Err(ReadlineError::Interrupted) => Ok(Some(String::new())),
            Err(ReadlineError::Eof) => Ok(None),
            Err(error) => Err(unreadable(error)),
        }
    }
}

fn unreadable(error: impl std::fmt::Display) -> Error {
    Error::Other(format!("cannot read the input: {error}"))
}

fn history_file() -> Option<PathBuf> {
    let folder = |variable| env::var_os(variable).map(PathBuf::from).filter(|path| path.is_absolute());
    let state = folder("XDG_STATE_HOME").or_else(|| folder("LOCALAPPDATA"));
    Some(state.or_else(|| Some(folder("HOME")?.join(".local/state")))?.join("gilog/history"))
}

/// The words that a goal may hold.
pub struct Vocabulary(BTreeSet<&'static str>);

impl Vocabulary {
    /// Where the last word of `typed` starts, and what it may become.
    fn completions(&self, typed: &str) -> (usize, Vec<&'static str>) {
        let before = typed.trim_end_matches(|letter: char| letter.is_alphanumeric() || matches!(letter, '_' | '$'));
        if before.trim_start() == ":" {
            let start = before.len() - 1;
            return (start, command::names().filter(|name| name.starts_with(&typed[start..])).collect());
        }
        let word = &typed[before.len()..];
        (before.len(), self.0.iter().copied().filter(|name| name.starts_with(word)).collect())
    }
}

impl Completer for Vocabulary {
    type Candidate = &'static str;

    fn complete(&self, line: &str, cursor: usize, _: &Context<'_>) -> rustyline::Result<(usize, Vec<&'static str>)> {
        Ok(self.completions(&line[..cursor]))
    }
}

impl rustyline::Helper for Vocabulary {}
impl rustyline::highlight::Highlighter for Vocabulary {}
impl rustyline::validate::Validator for Vocabulary {}
impl rustyline::hint::Hinter for Vocabulary {
    type Hint = String;
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_last_word_completes_to_a_command_or_a_name() {
        let vocabulary = Vocabulary(["Coin", "Color", "List", "Ünit"].into());
        assert_eq!(vocabulary.completions(" :d"), (1, vec![":dispatch", ":depth"]));
        assert_eq!(vocabulary.completions("List<Co"), (5, vec!["Coin", "Color"]));
        assert_eq!(vocabulary.completions(":table Ü"), (7, vec!["Ünit"]));
    }
}
