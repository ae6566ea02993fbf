//! gilog audits JavaGI programs by Datalog rules. `docs/architecture.md` has the code map.
//!
//! A [`Loader`] reads a [`Program`], which can be audited and asked questions. [`run`] is the command line.
#![warn(missing_docs)]

mod api;
mod audit;
mod classpath;
mod cli;
mod config;
mod datalog;
mod eval;
mod explain;
mod fact_files;
mod facts;
mod files;
mod finding;
mod handlers;
mod manual;
mod memo;
mod name;
mod policy;
mod program;
mod repair;
mod report;
#[path = "../rules/mod.rs"]
mod rules;
mod solve;
mod sources;
mod stepper;
mod syntax;
mod timings;
mod types;
mod typing;
mod verify;
mod visitor;
mod wording;
mod workspace;

pub use api::{Answer, Dispatch, Error, Finding, Loader, Location, Program};
pub use cli::run;

/// Runs the manual's example.
#[cfg(doctest)]
#[doc = include_str!("../docs/api.md")]
struct Manual;
