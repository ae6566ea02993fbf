//! Which declarations need their type arguments at run time. All others are erased, and cost nothing.

use itertools::Itertools;

use crate::datalog::datalog;
use crate::memo::Set;
use crate::name::Name;
use crate::program::{MethodRef, Owner};
use crate::solve::Tables;
use crate::types::ClassId;

/// What has type arguments.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Holder {
    Owner(Owner),
    /// All methods of a name, since any of them may override another.
    Methods(Name),
    /// All of the embedded library, whose bodies are not typed in advance.
    Library,
}

impl Holder {
    pub fn of_class(tables: &Tables<'_>, class: ClassId) -> Holder {
        tables.program.class(class).place().map_or(Holder::Library, |_| Holder::Owner(Owner::Class(class)))
    }

    /// An object keeps its arguments if any of these needs them.
    pub fn of_objects(tables: &Tables<'_>, class: ClassId) -> impl Iterator<Item = Holder> {
        let may_ask = |above: &ClassId| {
            let above = tables.program.class(*above);
            !above.parameters.is_empty() || above.place().is_some()
        };
        tables.lineage(class).classes().filter(may_ask).map(|above| Holder::of_class(tables, above))
    }

    /// A call passes its arguments if any of these needs them.
    pub fn of_calls(tables: &Tables<'_>, method: MethodRef<'_>) -> impl Iterator<Item = Holder> + use<> {
        let owner = method.class().map(|class| Holder::of_class(tables, class));
        [Holder::Methods(method.name)].into_iter().chain(owner.filter(|&owner| owner == Holder::Library))
    }
}

/// What bodies do with types.
#[derive(Default)]
pub struct Facts {
    /// One of its variables chooses the implementation of a static method, or is analysed by a type-directed form.
    pub inspects: Set<Holder>,
    /// A variable of the first stands in the type arguments given to the second.
    pub passes: Set<(Holder, Holder)>,
    /// The targets of casts and patterns.
    pub tested: Set<ClassId>,
    /// One of those is a type variable, in a `.gi` file.
    pub tests_variable: bool,
}

/// `None` stands for all.
pub fn needed<'a>(tables: &'a Tables<'a>, facts: Facts) -> Option<Set<Holder>> {
    let program = tables.program;
    // A test against a variable may ask any object for its type arguments, and so may code that is loaded later.
    // CoreGI erases nothing.
    if facts.tests_variable || !tables.absent.is_empty() || program.is_calculus() {
        return None;
    }
    let implementation = |id| Holder::Owner(Owner::Implementation(id));
    let derived = datalog! {
        relation passes(Holder, Holder);
        passes(giver, taker) <-- for &(giver, taker) in &facts.passes;

        // An implementation gets its arguments from those of the objects that it is chosen for,
        passes(Holder::of_class(tables, class), implementation(id)) <--
            for id in tables.implementations(), for head in program.implementation(id).heads,
            if !head.arguments().is_empty(), if let Some(class) = head.class();

        // and hands them on to inherited code and to default methods.
        passes(implementation(id), implementation(parent)) <--
            for id in tables.implementations(), if let Some((parent, _)) = tables.parent_of(id);
        passes(implementation(id), Holder::of_class(tables, interface)) <--
            for id in tables.implementations(), if let Some(interface) = tables.interface_of(id);

        relation needs(Holder);
        needs(holder) <-- for &holder in &facts.inspects;

        // Figure 6: dispatch sees the arguments that a head constrains.
        needs(implementation(id)) <-- for id in tables.implementations(), if !tables.is_general(id);

        // Two arguments of one head must agree on theirs, or the call falls to a more general implementation.
        needs(implementation(id)) <--
            for family in tables.families(),
            if program.interface_methods(family.interface).any(|method| !program.dispatch_arguments(method).iter().all_unique()),
            for &id in &family.members, let own = program.implementation(id),
            if !own.parameters.is_empty() && family.above(tables, own.heads).iter().any(|&upper| upper != id);

        // DYN-CAST: an object has an interface type only if the conditions hold for its arguments.
        needs(implementation(id)) <--
            for &interface in &facts.tested, if let Some(family) = tables.family(interface),
            for &id in &family.members, if !program.implementation(id).conditions.is_empty();

        needs(giver) <-- needs(taker), passes(giver, taker);
    };
    Some(derived.needs.into_iter().map(|(holder,)| holder).collect())
}
