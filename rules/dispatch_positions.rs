//! Figure 15: disp. The rules derive the positions that do not dispatch, and the method that is the reason.

use crate::datalog::datalog;
use crate::program::{MethodRef, Program};
use crate::types::ClassId;

pub fn lacking<'a>(program: &Program<'a>, interface: ClassId) -> Vec<(usize, MethodRef<'a>)> {
    datalog! {
        struct Rules<'a>;

        // DISP-CONSTR: a position answers for each position of a superinterface that it is passed to.
        relation stands_at(usize, ClassId, usize);
        stands_at(position, interface, position) <-- for position in 0..program.class(interface).heads.len();
        stands_at(position, parent, parent_position) <--
            stands_at(position, child, child_position),
            for (passed, parent, parent_position) in program.passes_to_super(*child),
            if passed == *child_position && program.class(parent).heads.len() > 1;

        // DISP-IFACE, DISP-RCSIG, DISP-MSIG: a dispatch type is an argument of every method of the other receivers.
        relation lacks_disp(usize, MethodRef<'a>);
        lacks_disp(position, method) <--
            stands_at(position, owner, at),
            for method in program.interface_methods(*owner),
            if !method.is_static() && usize::from(method.receiver) != *at,
            if !method.parameters.contains(&program.class(*owner).heads[*at]);
    }
    .lacks_disp
}
