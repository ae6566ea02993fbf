//! gilog audits JavaGI programs by Datalog rules. `docs/architecture.md` has the code map.

mod classpath;
mod finding;
mod name;
mod report;
mod sources;
mod syntax;
