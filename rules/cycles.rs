//! WF-PROG-5 and WF-TENV-2. They run first: no other rule relies on a finite closure of the classes found here.

use ascent::aggregators::min;

use crate::datalog::datalog;
use crate::facts::Parameter;
use crate::program::Program;
use crate::types::ClassId;

/// `(first, class, parent)`: the edges walked from each class that is the first declaration on a cycle.
pub fn cyclic_inheritance(program: &Program<'_>, classes: &[ClassId]) -> Vec<(ClassId, ClassId, ClassId)> {
    let declared = |class: &ClassId| program.class(*class).place().is_some();
    datalog! {
        // Only a class with a later subtype can be the first on a cycle, which spares most the search.
        relation has_later_subtype(ClassId);
        has_later_subtype(parent) <--
            for class in classes, for parent in program.depends_on(*class), if parent <= *class && declared(&parent);

        relation reaches(ClassId, ClassId, ClassId);
        reaches(first, first, parent) <--
            has_later_subtype(first), for parent in program.depends_on(*first).filter(declared), if parent >= *first;
        reaches(first, class, parent) <--
            reaches(first, _, class), for parent in program.depends_on(*class).filter(declared), if parent >= *first;

        // WF-PROG-5: the class and interface graphs are acyclic.
        relation cyclic(ClassId);
        cyclic(first) <-- reaches(first, _, last), if first == last;

        relation walked(ClassId, ClassId, ClassId);
        walked(first, class, parent) <-- cyclic(first), reaches(first, class, parent);
    }
    .walked
}

pub struct Expansion {
    /// Every class on an expansive cycle.
    pub classes: Vec<(ClassId,)>,
    /// The first declaration on each such cycle, and the parameter that is wrapped on the way round.
    pub cycles: Vec<(ClassId, Parameter)>,
}

/// Viroli's test: the closure of a type is infinite exactly if a parameter grows on a cycle of the flow graph.
pub fn expansive_inheritance(program: &Program<'_>, classes: &[ClassId]) -> Expansion {
    let derived = datalog! {
        // A cycle has an edge to a class declared no earlier, so only what such an edge reaches can be on one.
        relation suspect(Parameter);
        suspect(to) <--
            for class in classes, for (from, to, _) in program.parameter_flows(*class),
            if to.0 >= from.0 && program.class(to.0).place().is_some();
        suspect(to) <-- flows(_, to, _);

        relation flows(Parameter, Parameter, bool);
        flows(from, to, grows) <-- suspect(at), for (from, to, grows) in program.parameter_flows(at.0), if from == *at;

        relation after_growth(Parameter, Parameter, Parameter);
        after_growth(from, to, to) <-- flows(from, to, true);
        after_growth(from, to, next) <-- after_growth(from, to, at), flows(at, next, _);

        // WF-TENV-2: no parameter comes back to itself after it has grown.
        relation on_cycle(Parameter, Parameter, Parameter);
        on_cycle(from, to, from) <-- after_growth(from, to, at), if at == from;
        on_cycle(from, to, before) <-- on_cycle(from, to, at), flows(before, at, _), after_growth(from, to, before);

        relation member(Parameter, ClassId);
        member(from, at.0) <-- on_cycle(from, _, at);

        relation expansive(ClassId);
        expansive(class) <-- member(_, class);

        relation cycle(ClassId, Parameter);
        cycle(first, from) <-- member(from, own), if *own == from.0, agg first = min(class) in member(from, class);
    };
    Expansion { classes: derived.expansive, cycles: derived.cycle }
}
