//! What a line typed at the prompt asks for.

use crate::cli::Error;
use crate::wording::{nearest, shortened};

#[derive(Debug, PartialEq)]
pub enum Command<'l> {
    Nothing,
    Goal(&'l str),
    Dispatch(&'l str),
    Table(Option<&'l str>),
    Check,
    Depth(Option<usize>),
    Reload,
    Help,
    Quit,
}

/// Each command's name, what follows it, and what it does.
const COMMANDS: [(&str, &str, &str); 7] = [
    (":dispatch", "CALL", "name the implementation chosen, as for `EQ.eq(PlusExpr, IntLit)`"),
    (":table", "[I]", "print the implementation table, of one interface or of all"),
    (":check", "", "audit the program"),
    (":depth", "[N]", "hide claims more than N premises below the goal; without N, show all"),
    (":reload", "", "read the files again"),
    (":help", "", "print this"),
    (":quit", "", "leave, as Ctrl-D does"),
];

pub fn names() -> impl Iterator<Item = &'static str> {
    COMMANDS.iter().map(|&(name, ..)| name)
}

pub fn help() -> String {
    let goal = ("GOAL", "", "say why it holds or fails, as for `List<Expr> implements EQ` or `_ implements EQ`");
    let row = |(name, operand, meaning)| format!("{:16}{meaning}\n", format!("{name} {operand}"));
    [goal].into_iter().chain(COMMANDS).map(row).collect()
}

impl Command<'_> {
    /// A command may be cut short, as long as only one starts that way.
    pub fn parse(line: &str) -> Result<Command<'_>, Error> {
        let line = line.trim();
        if line.is_empty() || line.starts_with("//") || line.starts_with('#') {
            return Ok(Command::Nothing);
        }
        if !line.starts_with(':') {
            return Ok(Command::Goal(line));
        }
        let (word, operand) =
            line.split_once(char::is_whitespace).map_or((line, None), |(word, rest)| (word, Some(rest.trim())));
        let meant: Vec<_> = names().filter(|name| name.starts_with(word)).collect();
        let fail = |message: String| Err(Error::Other(message));
        match (meant.as_slice(), operand) {
            ([":dispatch"], Some(call)) => Ok(Command::Dispatch(call)),
            ([":dispatch"], None) => fail("`:dispatch` needs a call, such as `EQ.eq(PlusExpr, IntLit)`".to_owned()),
            ([":table"], interface) => Ok(Command::Table(interface)),
            ([":depth"], number) => match number.map(str::parse).transpose() {
                Ok(depth) => Ok(Command::Depth(depth)),
                Err(_) => fail("`:depth` takes a number, or nothing to show all".to_owned()),
            },
            ([":check"], None) => Ok(Command::Check),
            ([":reload"], None) => Ok(Command::Reload),
            ([":help"], None) => Ok(Command::Help),
            ([":quit"], None) => Ok(Command::Quit),
            ([name], _) => fail(format!("`{name}` takes nothing after it")),
            ([], _) => match nearest(word, names()) {
                Some(name) => fail(format!("there is no command `{word}`; did you mean `{name}`?")),
                None => fail(format!("there is no command `{}`; `:help` lists them", shortened(word))),
            },
            (several, _) => fail(format!("`{word}` could be any of {}", crate::wording::quoted_list(several))),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_command_may_be_cut_short_while_it_stays_clear() {
        assert_eq!(Command::parse(" :t  EQ ").unwrap(), Command::Table(Some("EQ")));
        assert_eq!(Command::parse(":de 3").unwrap(), Command::Depth(Some(3)));
        assert_eq!(Command::parse(":d 3").unwrap_err().to_string(), "`:d` could be any of `:dispatch` and `:depth`");
    }
}
