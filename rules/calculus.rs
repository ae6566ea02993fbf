//! CoreGI's rules on members, which are stricter than Java's: nothing is shadowed or overloaded.

use ascent::Dual;
use ascent::lattice::ord_lattice::OrdLattice;

use super::conformance::{Mismatch, method_conformance};
use crate::datalog::datalog;
use crate::facts::{Signature, Site};
use crate::name::Name;
use crate::program::MethodRef;
use crate::solve::{Env, Tables};
use crate::sources::Place;
use crate::types::{ClassId, Constraint};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Fault<'a> {
    /// With the first declaration, like the next two.
    RepeatedField(Name, Place),
    RepeatedMethod(MethodRef<'a>, Place),
    /// The name is that of an interface's method, and also of another class's or interface's.
    SharedName(Name, Place),
    /// The first has the name of the second, and other parameters.
    Overload(Signature<'a>, Signature<'a>),
    Mismatch(Signature<'a>, Signature<'a>, Mismatch),
}

type First = Dual<OrdLattice<Place>>;

pub fn member_faults<'a>(tables: &'a Tables<'a>, classes: &[ClassId]) -> Vec<(Place, Fault<'a>)> {
    let program = tables.program;
    let superclasses = |class: ClassId| {
        let is_asked = !program.class(class).is_interface() && !tables.is_uncertain(class);
        tables.lineage(class).strict_ancestors().filter(move |&above| is_asked && above != program.object())
    };
    datalog! {
        struct Rules<'a>;

        include_source!(method_conformance);

        relation fault(Place, Fault<'a>);

        relation field(ClassId, Name, Place);
        field(class, own.name, place) <-- for &class in classes, for own in program.members(class).fields, if let Some(place) = own.place;

        lattice first_field(ClassId, Name, First);
        first_field(class, name, Dual(OrdLattice(*place))) <-- field(class, name, place);

        // WF-CLASS-1: the names of fields differ, those of inherited fields included.
        fault(place, Fault::RepeatedField(*name, first.0.0)) <-- field(class, name, place), first_field(class, name, first), if first.0.0 != *place;
        fault(place, Fault::RepeatedField(inherited.name, first)) <--
            for &class in classes, if !program.members(class).fields.is_empty(),
            for above in superclasses(class).filter_map(|above| above.class()),
            for inherited in program.members(above).fields, if let Some(first) = inherited.place, field(class, inherited.name, place);

        relation method(ClassId, Name, Place, MethodRef<'a>);
        method(class, own.name, place, own) <-- for &class in classes, for own in program.members(class).all_methods(), if let Some(place) = own.place;

        lattice first_method(ClassId, Name, First);
        first_method(class, name, Dual(OrdLattice(*place))) <-- method(class, name, place, _);

        // WF-CLASS-2, WF-IFACE-1: the names of methods differ.
        fault(place, Fault::RepeatedMethod(*own, first.0.0)) <--
            method(class, name, place, own), first_method(class, name, first), if first.0.0 != *place;

        // The nearest method of the same name has answered for those above it.
        relation overrides(ClassId, Place, Signature<'a>, Signature<'a>);
        overrides(class, place, own, Signature::aligned(inherited, above.arguments(), own, declared.outer_variables.len())) <--
            first_method(class, name, first), let place = first.0.0, method(class, name, place, declared), let own = Signature::of(*declared),
            if let Some((above, inherited)) =
                superclasses(*class).find_map(|above| Some((above, program.members(above.class()?).methods_named(*name).next()?)));

        // OK-OVERRIDE, SUB-MSIG: a method of the same name has the same parameters.
        fault(place, Fault::Overload(*own, *wanted)) <-- overrides(_, place, own, wanted), if !own.has_same_parameters(*wanted);
        stands_for(tables.env(program.header(*class).env).with(wanted.conditions), own, wanted) <--
            overrides(class, _, own, wanted), if own.has_same_parameters(*wanted);
        fault(place, Fault::Mismatch(*own, *wanted, *how)) <-- mismatch(own, wanted, how), overrides(_, place, own, wanted);
    }
    .fault
}

/// Conventions 4.1 and 4.2: the name of an interface's method tells which one a call means. A call of a static method
/// names the interface as well, so those are left out.
pub fn shared_names<'a>(tables: &'a Tables<'a>) -> Vec<(Place, Fault<'a>)> {
    let program = tables.program;
    datalog! {
        struct Rules<'a>;

        // `(name, whether in an interface, its owner, its place)`
        relation declares(Name, bool, ClassId, Place);
        declares(own.name, program.class(class).is_interface(), class, place) <--
            for class in program.source_classes(), for own in program.members(class).methods,
            if !own.is_static(), if let Some(place) = own.place;

        lattice first(Name, bool, Dual<OrdLattice<(Place, ClassId)>>);
        first(name, in_interface, Dual(OrdLattice((*place, *owner)))) <-- declares(name, in_interface, owner, place);

        relation fault(Place, Fault<'a>);
        fault(place, Fault::SharedName(*name, other)) <--
            declares(name, in_interface, owner, place), first(name, is_other_in_interface, earliest),
            let (other, other_owner) = earliest.0.0,
            if (*in_interface || *is_other_in_interface) && other < *place && other_owner != *owner;
    }
    .fault
}

/// Figure 3: `extends` constrains a variable, and `implements` no interface type. WF-IMPL-3 has the implementations.
pub fn bad_conditions(tables: &Tables<'_>, sites: &[Site]) -> Vec<(Place, Constraint)> {
    datalog! {
        relation bad(Place, Constraint);
        bad(site.place, condition) <--
            for site in sites, if site.conclusion.is_none(), for condition in site.conditions, for subject in condition.subjects,
            if subject.class().is_some() && (!condition.is_implements() || tables.program.is_interface(subject));
    }
    .bad
}
