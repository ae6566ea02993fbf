//! The frozen disp, pol and non-static of each interface.

use super::Tables;
use crate::program::{Class, MethodRef};
use crate::rules::dispatch_positions;
use crate::rules::polarity::{self, Cause, Sign};
use crate::types::ClassId;

/// For each property that a position lacks, the first reason in the sources.
#[derive(Clone, Copy, Default)]
pub struct Position<'a> {
    pub not_positive: Option<Cause<'a>>,
    pub not_negative: Option<Cause<'a>>,
    pub not_dispatch: Option<MethodRef<'a>>,
}

#[derive(Clone, Copy)]
pub struct Traits<'a> {
    pub positions: &'a [Position<'a>],
    pub static_method: Option<MethodRef<'a>>,
}

impl<'a> Traits<'a> {
    pub fn is_positive(&self, position: usize) -> bool {
        self.positions.get(position).is_none_or(|at| at.not_positive.is_none())
    }

    pub fn is_negative(&self, position: usize) -> bool {
        self.positions.get(position).is_none_or(|at| at.not_negative.is_none())
    }

    pub fn dispatches(&self, position: usize) -> bool {
        self.positions[position].not_dispatch.is_none()
    }

    pub fn dispatch_positions(&self) -> impl Iterator<Item = usize> + Clone + use<'a> {
        let traits = *self;
        (0..self.positions.len()).filter(move |&position| traits.dispatches(position))
    }

    /// Whether a constraint on the interface has nothing besides its dispatch types that could differ.
    pub fn is_determined_by_dispatch(&self, interface: &Class<'_>) -> bool {
        interface.parameters.is_empty() && self.dispatch_positions().count() == self.positions.len()
    }
}

impl<'a> Tables<'a> {
    pub fn traits(&self, interface: ClassId) -> &Traits<'a> {
        self.traits.get_or(interface.0, || {
            let program = self.program;
            let class = program.class(interface);
            let positions = program.arena().alloc_slice_fill_default::<Position<'a>>(class.heads.len());
            // Java has no way to mention an implementing type, so a library's interface lacks nothing.
            if class.place().is_none() {
                return Traits { positions, static_method: None };
            }
            let mut derived = polarity::derive(program, interface);
            derived.lacks.sort_by_key(|&(_, _, cause)| match cause {
                Cause::Method(method) => method.place,
                Cause::Condition(owner, _) => program.class(owner).place(),
            });
            for (position, sign, cause) in derived.lacks {
                let at = &mut positions[position];
                (if sign == Sign::Plus { &mut at.not_positive } else { &mut at.not_negative }).get_or_insert(cause);
            }
            let mut undispatched = dispatch_positions::lacking(program, interface);
            undispatched.sort_by_key(|&(_, method)| method.place);
            for (position, method) in undispatched {
                positions[position].not_dispatch.get_or_insert(method);
            }
            let static_method =
                derived.static_methods.into_iter().map(|(method,)| method).min_by_key(|method| method.place);
            Traits { positions, static_method }
        })
    }
}

impl Cause<'_> {
    /// `verb` is what a method does with the implementing type: it `takes` or `returns` it.
    pub fn describe(self, program: &crate::program::Program<'_>, verb: &str) -> String {
        match self {
            Cause::Method(method) => {
                let heads = method.class().map(|owner| program.class(owner).heads).unwrap_or_default();
                let types = if verb == "returns" { crate::types::Types::one(method.result) } else { method.parameters };
                let mentioned = heads.into_iter().filter(|&head| types.any(|ty| ty.mentions(head))).collect();
                format!("`{}` {verb} `{}`", program.show_member(&method), program.show_list(mentioned, "` and `"))
            }
            Cause::Condition(_, condition) if condition.relation == crate::types::Relation::Models => {
                format!("`{}` is a type constructor", program.show(condition.subject()))
            }
            Cause::Condition(owner, condition) => {
                format!("`{}` has the condition `{}`", program.show_class(owner), program.show_constraint(condition))
            }
        }
    }
}
