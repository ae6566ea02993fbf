//! Figure 5: pol+, pol- and non-static. The rules derive what an interface lacks, and the reason.

use crate::datalog::datalog;
use crate::program::{MethodRef, Program};
use crate::types::{ClassId, Constraint};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Sign {
    Plus,
    Minus,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Cause<'a> {
    Method(MethodRef<'a>),
    /// A condition of this interface.
    Condition(ClassId, Constraint),
}

pub struct Polarity<'a> {
    pub lacks: Vec<(usize, Sign, Cause<'a>)>,
    pub static_methods: Vec<(MethodRef<'a>,)>,
}

pub fn derive<'a>(program: &Program<'a>, interface: ClassId) -> Polarity<'a> {
    let derived = datalog! {
        struct Rules<'a>;

        // POL-CONSTR: a position answers for each position of a superinterface that it is passed to.
        relation stands_at(usize, ClassId, usize);
        stands_at(position, interface, position) <-- for position in 0..program.class(interface).heads.len();
        stands_at(position, parent, parent_position) <--
            stands_at(position, child, child_position),
            for (passed, parent, parent_position) in program.passes_to_super(*child),
            if passed == *child_position && program.class(parent).place().is_some();

        relation lacks(usize, Sign, Cause<'a>);

        // POL-MSIG-PLUS: a positive implementing type is no argument.
        lacks(position, Sign::Plus, Cause::Method(method)) <--
            stands_at(position, owner, at), let head = program.class(*owner).heads[*at],
            for method in program.interface_methods(*owner), if method.parameters.any(|ty| ty.mentions(head));

        // POL-MSIG-MINUS: a negative implementing type is no result.
        lacks(position, Sign::Minus, Cause::Method(method)) <--
            stands_at(position, owner, at), let head = program.class(*owner).heads[*at],
            for method in program.interface_methods(*owner), if method.result.mentions(head);

        // POL-IFACE: an implementing type in the interface's conditions has neither polarity.
        lacks(position, sign, Cause::Condition(*owner, condition)) <--
            stands_at(position, owner, at), let head = program.class(*owner).heads[*at],
            for condition in program.header(*owner).conditions, if condition.types().any(|ty| ty.mentions(head)),
            for sign in [Sign::Plus, Sign::Minus];

        // NON-STATIC-IFACE: neither the interface nor a superinterface has a static method.
        relation above(ClassId);
        above(interface);
        above(parent) <-- above(child), for parent in program.inherits_from(*child), if program.class(parent).place().is_some();

        relation static_method(MethodRef<'a>);
        static_method(method) <-- above(owner), for method in program.interface_methods(*owner), if method.is_static();
    };
    Polarity { lacks: derived.lacks, static_methods: derived.static_method }
}
