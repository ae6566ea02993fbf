//! Handlers in plain JVM code: which classes are handlers, and for what.

use crate::datalog::datalog;
use crate::program::HandlerSet;
use crate::solve::Tables;
use crate::types::{ClassId, Kind, Type, Types};

fn has_erasure(ty: Type) -> bool {
    match ty.kind() {
        Kind::Array(element) => element.primitive().is_some() || has_erasure(element),
        _ => ty.class().is_some(),
    }
}

/// `positions` are those of the handler type's parameters that select a handler.
pub fn among(tables: &Tables<'_>, classes: &[ClassId], handler_type: ClassId, positions: Vec<usize>) -> HandlerSet {
    let program = tables.program;
    let selectors = |ty: Type| {
        let usable = |&at: &usize| ty.arguments().get(at).copied().filter(|&argument| has_erasure(argument));
        positions.iter().map(usable).collect::<Option<Types>>()
    };
    // A raw supertype hides no argument that it gives itself: frameworks read those by reflection.
    let nearest_selectors = |class| {
        let mut given = tables.lineage(class).classes().filter_map(|above| tables.lineage(above).get(handler_type));
        given.find_map(selectors)
    };
    let derived = datalog! {
        relation handler(ClassId);
        handler(class) <--
            for &class in classes, if program.class(class).is_concrete() && tables.inherits(class, handler_type);

        // Its types are arguments of the handler type, none of which is left out or a type variable.
        relation handles(ClassId, Types);
        handles(class, types) <-- handler(class), if let Some(types) = nearest_selectors(*class);

        relation skipped(ClassId);
        skipped(class) <-- handler(class), !handles(class, _);
    };
    let skipped = derived.skipped.into_iter().map(|(class,)| class).collect();
    let handlers = derived.handles;
    HandlerSet { class: handler_type, positions, handlers, skipped }
}
