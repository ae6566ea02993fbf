//! How a program of rules is run: by ascent, with indexes that suit many small runs, and with a record for `--timings`.

mod index;

pub use index::Index;

/// Takes what `ascent_run!` takes, and gives the relations at their fixed point.
macro_rules! datalog {
    ($($program:tt)*) => {{
        let run = $crate::timings::Run::start();
        let derived = ascent::ascent_run! { #![ds($crate::datalog::storage)] $($program)* };
        if let Some(run) = run {
            run.finish(module_path!(), &|| derived.relation_sizes_summary());
        }
        derived
    }};
}
pub(crate) use datalog;

/// The macros by which ascent asks for the types of a relation and its indexes.
pub mod storage {
    pub use ascent::rel::{rel, rel_codegen, rel_ind_common};

    macro_rules! rel_full_ind {
        ($name:ident, $columns:ty, $indexes:expr, ser, (), $key:ty, $value:ty) => {
            $crate::datalog::Index<$key, $value>
        };
    }

    macro_rules! rel_ind {
        ($name:ident, $columns:ty, $indexes:expr, ser, (), $index:expr, $key:ty, $value:ty) => {
            $crate::datalog::Index<$key, $value>
        };
    }

    pub(crate) use {rel_full_ind, rel_ind};
}
