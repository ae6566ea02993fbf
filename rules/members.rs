//! The members of a class or interface: WF-CLASS-1 and -2, WF-IFACE-1, OK-OVERRIDE, and abstract methods.

use ascent::Dual;
use ascent::lattice::ord_lattice::OrdLattice;

use super::conformance::{Mismatch, access_rank, method_conformance, subsignature};
use crate::datalog::datalog;
use crate::facts::Signature;
use crate::name::Name;
use crate::program::{Method, MethodRef, Owner};
use crate::solve::{Env, Tables};
use crate::sources::Place;
use crate::syntax::ast::Modifiers;
use crate::types::{ClassId, Types};

/// `(the later, the first, name, the later method)`
pub type Duplicate<'a> = (Place, Place, Name, Option<MethodRef<'a>>);

/// `owners` are classes or implementations.
pub fn duplicates<'a>(tables: &'a Tables<'a>, owners: impl Iterator<Item = Owner> + Clone) -> Vec<Duplicate<'a>> {
    let program = tables.program;
    let fields_of = |owner| if let Owner::Class(class) = owner { program.members(class).fields } else { &[] };
    let methods_of = |owner| match owner {
        Owner::Class(class) => program.members(class).methods,
        Owner::Implementation(id) => program.implementation(id).methods,
    };
    // An interface's implementing types are told apart, though they all erase to `Object`.
    let shape = |method: &'a Method<'a>| -> Types {
        let heads = method.class().map_or(Types::EMPTY, |class| program.class(class).heads);
        let erased = program.descriptor(MethodRef(method)).parameters;
        method
            .parameters
            .into_iter()
            .zip(erased)
            .map(|(ty, erased)| if heads.contains(&ty) { ty } else { erased })
            .collect()
    };
    datalog! {
        struct Rules<'a>;

        lattice first_field(Owner, Name, Dual<OrdLattice<Place>>);
        first_field(owner, field.name, Dual(OrdLattice(place))) <--
            for owner in owners.clone(), for field in fields_of(owner), if let Some(place) = field.place;

        relation method(Owner, (Name, u16, Types), Place, MethodRef<'a>);
        method(owner, (own.name, own.receiver, shape(own)), place, MethodRef(own)) <--
            for owner in owners.clone(), if methods_of(owner).len() > 1,
            for own in methods_of(owner), if let Some(place) = own.place, if !own.parameters.any(|ty| ty.has_errors());

        lattice first_method(Owner, (Name, u16, Types), Dual<OrdLattice<Place>>);
        first_method(owner, key, Dual(OrdLattice(*place))) <-- method(owner, key, place, _);

        relation duplicate(Place, Place, Name, Option<MethodRef<'a>>);

        // WF-CLASS-1, as Java has it: no two fields of one class share a name.
        duplicate(place, first.0.0, field.name, None) <--
            for owner in owners.clone(), for field in fields_of(owner), if let Some(place) = field.place,
            first_field(owner, field.name, first), if first.0.0 != place && field.name.as_str() != "_";

        // WF-CLASS-2, WF-IFACE-1, as Java has them: no two methods of one receiver share a name and an erasure.
        duplicate(place, first.0.0, key.0, Some(*later)) <--
            method(owner, key, place, later), first_method(owner, key, first), if first.0.0 != *place;
    }
    .duplicate
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Fault<'a> {
    /// The first stands for the second, and may not. The first is the class's own method, or an inherited one.
    Mismatch(Signature<'a>, Signature<'a>, Mismatch),
    /// The same erasure, without overriding.
    Clash(MethodRef<'a>, Signature<'a>),
    Missing(Signature<'a>),
    /// A default method, and one of an unrelated interface with the same parameters.
    Conflict(Signature<'a>, Signature<'a>),
}

pub fn faults<'a>(tables: &'a Tables<'a>, classes: &[ClassId]) -> Vec<(ClassId, Fault<'a>)> {
    let program = tables.program;
    let env_of = |class: ClassId| tables.env(program.header(class).env);
    let is_interface = |method: MethodRef<'_>| method.class().is_some_and(|owner| program.class(owner).is_interface());
    let is_static_duty = |class: ClassId, method: MethodRef<'_>| {
        method.is_static() && method.class().is_some_and(|owner| tables.names_interface(class, owner))
    };
    datalog! {
        struct Rules<'a>;

        include_source!(method_conformance);

        relation namesake(ClassId, Signature<'a>, Signature<'a>);
        namesake(class, own, inherited) <--
            for &class in classes, for method in program.members(class).all_methods(),
            if method.place.is_some() && !method.is_constructor(), let own = Signature::of(method),
            for inherited in tables.inherited_namesakes(class, own, method.outer_variables.len());

        // A method that differs in the bounds of its type parameters, and so in its erasure, is an overload.
        relation overrides(ClassId, Signature<'a>, Signature<'a>, MethodRef<'a>);
        overrides(class, own, wanted, inherited.method) <--
            namesake(class, own, inherited), let env = env_of(*class),
            if let Some(wanted) = subsignature(env, *own, *inherited),
            let erasures = [*own, wanted].map(|signature| program.erased_signature(signature, &env.constraints).parameters),
            if erasures[0] == erasures[1] || own.conditions.iter().all(|c| env.with(wanted.conditions).entails(*c));

        relation fault(ClassId, Fault<'a>);

        fault(class, Fault::Clash(own.method, *inherited)) <--
            namesake(class, own, inherited), !overrides(class, own, _, inherited.method),
            if program.descriptor(own.method).parameters == program.descriptor(inherited.method).parameters,
            if ![own.method, inherited.method].iter().any(|method| tables.takes_implementing_type(*method));

        // A concrete superclass has answered for its own abstract methods.
        relation owes(ClassId, Signature<'a>);
        owes(class, wanted) <--
            for &class in classes, if !program.class(class).is_interface(),
            for wanted in tables.new_abstract_methods(class), if !tables.is_uncertain(class);

        // A method answers for an abstract one of a class above its own, or of an interface. A default method
        // answers for that of an interface, unless that interface has withdrawn it.
        relation answers(ClassId, Signature<'a>, Signature<'a>, MethodRef<'a>);
        answers(class, own, matched, wanted.method) <--
            owes(class, wanted), for own in tables.concrete_namesakes(*class, *wanted, program.class(*class).parameters.len()),
            if let (Some(giver), Some(asker)) = (own.method.class(), wanted.method.class()),
            if tables.inherits(giver, asker) || (is_interface(wanted.method) && !(is_interface(own.method) && tables.inherits(asker, giver))),
            if let Some(matched) = subsignature(env_of(*class), own, *wanted)
                .or_else(|| Some(program.descriptor(wanted.method)).filter(|erased| own.has_same_parameters(*erased)));

        // OK-CDEF: a concrete class defines each abstract method, but for one whose conditions it can never meet.
        // A static call needs no object, so an abstract class that names the interface defines those methods too.
        fault(class, Fault::Missing(*wanted)) <--
            owes(class, wanted), if program.class(*class).is_concrete() || is_static_duty(*class, wanted.method),
            !answers(class, _, _, wanted.method),
            if !wanted.conditions.iter().any(|condition| env_of(*class).can_never_hold(*condition));

        // A superclass's method may come to stand for an interface's only in this class.
        relation inherited_answer(ClassId, Signature<'a>, Signature<'a>, ClassId);
        inherited_answer(class, own, wanted, giver) <--
            answers(class, own, wanted, _), if !is_interface(own.method), if let Some(giver) = own.method.class();

        relation overridden_answer(ClassId, MethodRef<'a>, ClassId);
        overridden_answer(class, wanted.method, upper) <--
            inherited_answer(class, _, wanted, upper), answers(class, lower, _, wanted.method),
            if lower.method.class().is_some_and(|lower| lower != *upper && tables.inherits(lower, *upper));

        // JLS 8.4.8.4, 9.4.1.3: a default method that is inherited has no rival from an unrelated interface.
        relation beside_default(ClassId, Signature<'a>, ClassId, Signature<'a>, ClassId);
        beside_default(class, default, giver, other, owner) <--
            for &class in classes, if program.header(class).supertypes.iter().filter(|&&ty| ty != program.object()).count() > 1,
            if !tables.is_uncertain(class), for default in tables.default_methods_above(class),
            let level = program.class(class).parameters.len() + program.class(class).heads.len(),
            for other in tables.namesakes(class, default, level), let env = env_of(class),
            if let (Some(giver), Some(owner)) = (default.method.class(), other.method.class()),
            if giver != owner && (owner == class || !tables.inherits(giver, owner)),
            if subsignature(env, other, default).or_else(|| subsignature(env, default, other)).is_some();

        relation displaced(ClassId, Signature<'a>, ClassId);
        displaced(class, default, giver) <--
            beside_default(class, default, giver, other, owner), if !is_interface(other.method) || tables.inherits(*owner, *giver);
        displaced(class, default, upper) <--
            beside_default(class, default, _, _, upper), beside_default(class, default, _, _, lower),
            if lower != upper && tables.inherits(*lower, *upper);

        fault(class, Fault::Conflict(*default, *other)) <--
            beside_default(class, default, giver, other, owner), !displaced(class, default, giver), !displaced(class, default, owner),
            if !program.inherits_from(*class).any(|parent| tables.inherits(parent, *giver) && tables.inherits(parent, *owner));

        // OK-OVERRIDE
        relation checked(ClassId, Signature<'a>, Signature<'a>);
        checked(class, own, wanted) <-- overrides(class, own, wanted, _);
        checked(class, own, wanted) <--
            inherited_answer(class, own, wanted, giver), !overridden_answer(class, wanted.method, giver),
            if giver != class && program.class(*class).is_concrete(),
            if wanted.method.class().is_some_and(|asker| !tables.inherits(*giver, asker)) || tables.returns_implementing_type(wanted.method);

        stands_for(env_of(*class).with(wanted.conditions), own, wanted) <-- checked(class, own, wanted);
        mismatch(own, wanted, Mismatch::Final) <-- checked(_, own, wanted), if wanted.method.is(Modifiers::FINAL);
        mismatch(own, wanted, Mismatch::Access) <--
            checked(_, own, wanted), if access_rank(own.method.modifiers) < access_rank(wanted.method.modifiers);

        fault(class, Fault::Mismatch(*own, *wanted, *how)) <-- mismatch(own, wanted, how), checked(class, own, wanted);
    }
    .fault
}
