//! Puts the command line over `gilog.toml`.

use std::path::Path;

use super::Error;
use super::arguments::ProgramArguments;
use crate::classpath::JdkChoice;
use crate::config::Config;
use crate::handlers::HandlerSearch;
use crate::policy::{Baseline, Policy};
use crate::sources::Reading;
use crate::workspace::{Inputs, LoadError};

impl ProgramArguments {
    pub(super) fn config(&self) -> Result<Config, Error> {
        Ok(match &self.config {
            _ if self.no_config => Config::default(),
            Some(path) => Config::read(path)?,
            None => Config::find(&self.paths)?,
        })
    }

    /// For a command that has no use for levels or a baseline.
    pub(super) fn inputs(&self) -> Result<Inputs, Error> {
        self.inputs_over(&self.config()?)
    }

    pub(super) fn inputs_over(&self, config: &Config) -> Result<Inputs, Error> {
        let paths = [&self.paths, &config.sources].into_iter().find(|paths| !paths.is_empty());
        let excludes = config.excludes.clone().and(Path::new("."), self.exclude.iter().map(String::as_str));
        let given_or = |given: &Vec<String>, set: &Vec<String>| if given.is_empty() { set } else { given }.clone();
        let (types, annotations) =
            (given_or(&self.handlers, &config.handlers), given_or(&self.annotated, &config.annotated));
        if types.is_empty() && !annotations.is_empty() {
            return Err(Error::Other("`annotated` chooses among handlers, so it needs `--handlers TYPE`".into()));
        }
        Ok(Inputs {
            handlers: HandlerSearch { types, annotations, skips_bodies: self.facts.is_some() },
            paths: match self.facts {
                Some(_) => self.paths.clone(),
                None => paths.cloned().unwrap_or_else(|| vec![".".into()]),
            },
            facts: self.facts.clone(),
            class_path: self.class_path.iter().cloned().chain(config.class_path.iter().map(Into::into)).collect(),
            jdk: match self.jdk.as_ref().or(config.jdk.as_ref()) {
                None => JdkChoice::Detect,
                Some(home) if home.as_os_str() == "none" => JdkChoice::Embedded,
                Some(home) => JdkChoice::Home(home.clone()),
            },
            reading: Reading {
                encoding: self.encoding.clone().or_else(|| config.encoding.clone()),
                dependencies: [&self.dependency[..], &config.dependencies].concat(),
                excludes: excludes.map_err(LoadError::from)?,
            },
        })
    }
}

/// What `gilog check` would apply with no flags.
pub fn configured_policy(config: &Config) -> Result<Policy, Error> {
    Ok(Policy {
        levels: config.levels.clone(),
        deny_dependencies: config.deny_dependencies,
        baseline: config.baseline.as_deref().map(Baseline::read).transpose()?,
    })
}
