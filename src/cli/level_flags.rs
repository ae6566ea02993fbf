//! `--deny`, `--warn` and `--allow`, of which the last for a code counts.

use std::ffi::OsStr;
use std::marker::PhantomData;
use std::str::FromStr;

use clap::builder::{PossibleValue, TypedValueParser};
use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches};
use itertools::Itertools;

use crate::finding::Code;
use crate::policy::{Level, Levels, Subject};

pub struct LevelFlags(pub Levels);

impl Args for LevelFlags {
    fn augment_args(command: Command) -> Command {
        command.args(Level::ALL.map(|(name, level)| {
            let (letter, help) = match level {
                Level::Deny => ('D', "Make these findings errors; `warnings` stands for every warning"),
                Level::Warn => ('W', "Make these findings warnings"),
                Level::Allow => ('A', "Hide these findings"),
            };
            let flag = Arg::new(name).long(name).short(letter).help(help).value_name("CODE").value_delimiter(',');
            flag.action(ArgAction::Append).value_parser(CodeParser::subjects()).hide_possible_values(true)
        }))
    }

    fn augment_args_for_update(command: Command) -> Command {
        LevelFlags::augment_args(command)
    }
}

impl FromArgMatches for LevelFlags {
    fn from_arg_matches(matches: &ArgMatches) -> Result<LevelFlags, clap::Error> {
        let mut flags = LevelFlags(Levels::default());
        flags.update_from_arg_matches(matches).map(|()| flags)
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        let given = Level::ALL.into_iter().flat_map(|(name, level)| {
            let subjects = matches.get_many::<Subject>(name).into_iter().flatten();
            matches.indices_of(name).into_iter().flatten().zip(subjects).map(move |(at, &it)| (at, it, level))
        });
        given.sorted_by_key(|&(at, ..)| at).for_each(|(_, subject, level)| self.0.set(subject, level));
        Ok(())
    }
}

/// Offers the names to shell completion, without listing them all in an error as clap's own parser would.
#[derive(Clone)]
pub struct CodeParser<T>(Vec<&'static str>, PhantomData<T>);

impl CodeParser<Code> {
    pub fn codes() -> Self {
        CodeParser(Code::names().collect(), PhantomData)
    }
}

impl CodeParser<Subject> {
    fn subjects() -> Self {
        CodeParser(Subject::names().collect(), PhantomData)
    }
}

impl<T: FromStr<Err = String> + Clone + Send + Sync + 'static> TypedValueParser for CodeParser<T> {
    type Value = T;

    fn parse_ref(&self, command: &Command, argument: Option<&Arg>, value: &OsStr) -> Result<T, clap::Error> {
        (|name: &str| name.trim().parse()).parse_ref(command, argument, value)
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new(self.0.iter().map(|&name| PossibleValue::new(name))))
    }
}
