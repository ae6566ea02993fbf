//! Runs typed trees. `docs/running.md` describes the design.
//!
//! A call is dispatched from the implementation table by `rules::dispatch`, once for each combination of classes.
//! No constraint is solved for that.

mod classes;
mod compile;
mod dispatch;
mod exceptions;
mod functions;
mod heap;
mod interpreter;
mod library;
mod loading;
mod machine;
mod members;
mod names;
mod natives;
mod numbers;
mod object;
mod op;
mod reification;
mod slow_paths;
mod statics;
mod strings;
mod trees;
mod value;

use std::io::{self, Write};

use crate::finding::{Code, Finding};
use crate::program::MethodRef;
use crate::solve::Tables;
use crate::sources::FileId;
use crate::workspace::Workspace;
use machine::{Machine, Outcome, Stop};
use object::Object;
pub use value::{Failure, evaluate};

pub struct Launch<'l, 'a> {
    pub main: MethodRef<'a>,
    pub arguments: &'l [String],
    pub most_heap_bytes: usize,
    /// The files from this one on are the load path's.
    pub first_loadable: FileId,
}

/// Whether the finding says that a body has no typed tree to run.
pub fn is_untyped(finding: &Finding) -> bool {
    finding.code == Code::NotChecked
}

/// Gives the program's exit status. Fails if the system has no memory for it.
pub fn run<'a>(workspace: &Workspace<'a>, launch: &Launch<'_, 'a>) -> io::Result<u8> {
    let (program, absent) = (workspace.program, loading::absent_from(workspace.program, launch.first_loadable));
    let tables =
        if absent.is_empty() { workspace.tables } else { program.arena().alloc(Tables::without(program, absent)) };
    let mut machine = Machine::new(workspace, tables, launch.most_heap_bytes)?;
    let status = match machine.call_main(launch) {
        Ok(()) => 0,
        Err(Stop::Exit(status)) => status,
        Err(Stop::Thrown(thrown)) => machine.report_uncaught(thrown),
    };
    let _ = io::stdout().flush();
    Ok(status)
}

impl<'a> Machine<'a> {
    fn call_main(&mut self, launch: &Launch<'_, 'a>) -> Outcome<()> {
        let class = self.class_of(launch.main.parameters[0]);
        let arguments = self.new_array(class, launch.arguments.len() as i64)?;
        for (index, argument) in launch.arguments.iter().enumerate() {
            arguments.elements()[index] = self.string(argument)?;
        }
        self.call_exactly(launch.main, &[arguments.bits()]).map(drop)
    }

    fn report_uncaught(&mut self, thrown: Object) -> u8 {
        natives::write_error("Exception in thread \"main\" ");
        let print = self.library_method("Throwable", "printStackTrace", &[]);
        let printed = self.with_reserves(|machine| {
            let entry = machine.resolve(dispatch::Callee::dynamic(print), &[(0, thrown.class())])?;
            machine.invoke(entry, &[thrown.bits()])
        });
        match printed {
            Ok(_) => 1,
            Err(Stop::Exit(status)) => status,
            Err(Stop::Thrown(second)) => {
                let [first, second] = [thrown, second].map(|own| self.class_name(own.class()));
                natives::write_error(&format!("{first}, which threw {second} while it was printed\n"));
                1
            }
        }
    }
}
