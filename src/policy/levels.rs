//! The level of each code: denied, warned of, or allowed.

use std::str::FromStr;

use crate::finding::{Code, Finding, Severity};
use crate::memo::Map;
use crate::wording::{nearest, shortened};

const WARNINGS: &str = "warnings";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    Allow,
    Warn,
    Deny,
}

impl Level {
    pub const ALL: [(&str, Level); 3] = [("deny", Level::Deny), ("warn", Level::Warn), ("allow", Level::Allow)];

    pub fn named(name: &str) -> Option<Level> {
        Level::ALL.into_iter().find(|&(own, _)| own == name).map(|(_, level)| level)
    }
}

/// What a level is set for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Subject {
    Code(Code),
    /// Every warning whose code has no level of its own.
    Warnings,
}

impl Subject {
    pub fn names() -> impl Iterator<Item = &'static str> {
        Code::names().chain([WARNINGS])
    }
}

impl FromStr for Subject {
    type Err = String;

    fn from_str(name: &str) -> Result<Subject, String> {
        if name == WARNINGS { Ok(Subject::Warnings) } else { name.parse().map(Subject::Code) }
    }
}

impl FromStr for Code {
    /// A message that suggests the right name.
    type Err = String;

    fn from_str(name: &str) -> Result<Code, String> {
        Code::ALL.iter().copied().find(|code| code.as_str() == name).ok_or_else(|| {
            let of_criterion = Code::ALL.iter().find(|code| code.criterion() == Some(name)).map(|code| code.as_str());
            let advice = match of_criterion.or_else(|| nearest(name, Subject::names())) {
                Some(meant) => format!("did you mean `{meant}`?"),
                None => "`gilog explain` lists the codes".to_owned(),
            };
            format!("unknown code `{}`; {advice}", shortened(name))
        })
    }
}

#[derive(Clone, Default)]
pub struct Levels(Map<Subject, Level>);

impl Levels {
    pub fn set(&mut self, subject: Subject, level: Level) {
        self.0.insert(subject, level);
    }

    pub fn overruled_by(&self, others: &Levels) -> Levels {
        Levels(self.0.iter().chain(&others.0).map(|(&subject, &level)| (subject, level)).collect())
    }

    /// Gives the finding its severity, and says whether it is to be shown.
    pub(super) fn apply(&self, finding: &mut Finding) -> bool {
        let of_warnings = || self.0.get(&Subject::Warnings).filter(|_| finding.severity == Severity::Warning);
        match self.0.get(&Subject::Code(finding.code)).or_else(of_warnings) {
            Some(Level::Allow) => return false,
            Some(Level::Warn) => finding.severity = Severity::Warning,
            Some(Level::Deny) => finding.severity = Severity::Error,
            None => {}
        }
        true
    }
}
