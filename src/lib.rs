//! gilog audits JavaGI programs by Datalog rules. `docs/architecture.md` has the code map.
//!
//! The command line is the interface: [`run`] is all that this library offers.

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
mod wording;
mod workspace;

pub use cli::run;
