//! Calls and casts that depend on run-time classes. The rules answer once for each class; a row keeps the answer.

use std::cell::RefCell;

use smallvec::SmallVec;

use super::classes::ClassIndex;
use super::functions::Source;
use super::machine::{Machine, Outcome, Stop};
use super::members::SeenField;
use super::op::{Entry, Register, address_of};
use crate::facts::Signature;
use crate::memo::Map;
use crate::program::{ImplId, MethodRef, Owner};
use crate::rules::dispatch::{self, Target};
use crate::rules::{definitions, overriding};
use crate::syntax::ast::Modifiers;
use crate::types::{ClassId, Constraint, Type, Types};

/// Answers by class; zero where there is none yet.
#[derive(Default)]
pub struct Row(RefCell<Vec<u64>>);

impl Row {
    #[inline(always)]
    pub fn get(&self, class: ClassIndex) -> u64 {
        // SAFETY: no borrow outlasts a method of `Row`.
        unsafe { &*self.0.as_ptr() }.get(class.0 as usize).copied().unwrap_or(0)
    }

    fn set(&self, class: ClassIndex, answer: u64) {
        let (mut answers, index) = (self.0.borrow_mut(), class.0 as usize);
        if answers.len() <= index {
            answers.resize(index + 1, 0);
        }
        answers[index] = answer;
    }
}

pub struct Test {
    pub row: Row,
    pub target: Type,
}

impl Test {
    pub const FAILS: u64 = 1;
    pub const PASSES: u64 = 2;
}

/// A call, as far as it is known before its arguments are.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Callee<'a> {
    pub method: MethodRef<'a>,
    pub lookup: Lookup,
    /// A variable in them stands for the opening with its level as index.
    pub type_arguments: Types,
    pub openings: &'a [Opening],
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Lookup {
    /// The method itself, with the type arguments of its class.
    Exact(Types),
    /// By the receiver, and the arguments that have an implementing type.
    Dynamic,
    /// A static interface method, by its implementing types.
    ForTypes(Types),
    In(ImplId, Types),
}

/// The type behind a wildcard, as the object in `register` shows it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Opening {
    pub register: Register,
    /// Its argument at this index of this class; else its own type.
    pub argument: Option<(ClassId, usize)>,
}

pub struct Selector<'a> {
    /// By the first key. With more keys, an answer is the address of the row for the next.
    pub row: Row,
    /// The registers whose classes decide.
    pub keys: &'a [Register],
    callee: Callee<'a>,
}

#[derive(Default)]
pub struct Caches<'a> {
    selectors: Map<Callee<'a>, &'a Selector<'a>>,
    tests: Map<Type, &'a Test>,
    pub fields: Map<Type, &'a [SeenField]>,
    pub methods: Map<Type, &'a [Signature<'a>]>,
}

/// The code that a call runs.
struct Found<'a> {
    source: Source<'a>,
    /// Has the signature that the code relies on.
    method: MethodRef<'a>,
    /// For the variables around the method.
    outer: Types,
}

impl<'a> Found<'a> {
    fn method(method: MethodRef<'a>, outer: Types) -> Found<'a> {
        Found { source: Source::Method(method), method, outer }
    }
}

impl<'a> Callee<'a> {
    pub fn exact(method: MethodRef<'a>) -> Callee<'a> {
        Callee { method, lookup: Lookup::Exact(Types::EMPTY), type_arguments: Types::EMPTY, openings: &[] }
    }

    pub fn dynamic(method: MethodRef<'a>) -> Callee<'a> {
        Callee { lookup: Lookup::Dynamic, ..Callee::exact(method) }
    }
}

impl Caches<'_> {
    pub fn clear(&self) {
        let rows = self.selectors.values().map(|own| &own.row).chain(self.tests.values().map(|own| &own.row));
        rows.for_each(|row| row.0.borrow_mut().clear());
    }
}

impl<'a> Machine<'a> {
    pub fn test_for(&mut self, target: Type) -> &'a Test {
        self.caches
            .tests
            .entry(target)
            .or_insert_with(|| self.program.arena().alloc(Test { row: Row::default(), target }))
    }

    pub fn passes_test(&self, class: ClassIndex, test: &Test) -> bool {
        if test.row.get(class) == 0 {
            let passes = dispatch::is_instance(self.env(), self.classes[class].ty, test.target);
            test.row.set(class, if passes { Test::PASSES } else { Test::FAILS });
        }
        test.row.get(class) == Test::PASSES
    }

    pub fn passes(&mut self, class: ClassIndex, target: Type) -> bool {
        let test = self.test_for(target);
        self.passes_test(class, test)
    }

    /// The registers of the receiver and of the parameters that have an implementing type.
    fn dispatch_registers(&self, method: MethodRef<'a>) -> impl Iterator<Item = Register> + use<> {
        let heads = method.class().map_or(Types::EMPTY, |class| self.program.class(class).heads);
        let parameters = (1..).zip(method.parameters).filter(move |(_, ty)| heads.contains(ty));
        [0].into_iter().chain(parameters.map(|(register, _)| register))
    }

    /// `None` if the call always runs the same code.
    pub fn selector(&mut self, callee: Callee<'a>) -> Option<&'a Selector<'a>> {
        let mut keys: SmallVec<[Register; 4]> = match callee.lookup {
            Lookup::Dynamic => self.dispatch_registers(callee.method).collect(),
            Lookup::In(..) if !callee.method.is_static() => [0].into_iter().collect(),
            _ => SmallVec::new(),
        };
        keys.extend(callee.openings.iter().map(|opening| opening.register));
        let arena = self.program.arena();
        let new = || &*arena.alloc(Selector { row: Row::default(), keys: arena.alloc_slice_copy(&keys), callee });
        (!keys.is_empty()).then(|| *self.caches.selectors.entry(callee).or_insert_with(new))
    }

    /// Fills in the answer for these classes of the keys.
    pub fn learn(&mut self, selector: &Selector<'a>, classes: &[ClassIndex]) -> Outcome<()> {
        let known: SmallVec<[_; 4]> = selector.keys.iter().copied().zip(classes.iter().copied()).collect();
        let entry = self.resolve(selector.callee, &known)?;
        let mut row = &selector.row;
        for &class in &classes[..classes.len() - 1] {
            if row.get(class) == 0 {
                row.set(class, address_of(self.program.arena().alloc(Row::default())));
            }
            // SAFETY: all rows but the last hold addresses of rows in the arena.
            row = unsafe { &*super::op::pointer_to(row.get(class)) };
        }
        row.set(classes[classes.len() - 1], address_of(entry));
        Ok(())
    }

    /// `known` has the class in each register that is a key.
    pub fn resolve(&mut self, callee: Callee<'a>, known: &[(Register, ClassIndex)]) -> Outcome<Entry> {
        let Callee { method, lookup, .. } = callee;
        let class_in = |register| known.iter().find(|key| key.0 == register).map_or(ClassIndex::NULL, |key| key.1);
        let found = match lookup {
            Lookup::Exact(_) if !known.is_empty() && !method.is_static() && class_in(0) == ClassIndex::NULL => {
                return Err(self.null_pointer());
            }
            Lookup::Exact(outer) => Found::method(method, outer),
            Lookup::Dynamic => {
                self.for_objects(method, &self.dispatch_registers(method).map(class_in).collect::<Vec<_>>())?
            }
            Lookup::ForTypes(types) => self.in_table(method, types, ClassIndex::NULL)?,
            Lookup::In(id, arguments) => self.in_implementation(id, arguments, method, class_in(0))?,
        };
        if matches!(found.source, Source::Method(_)) && found.method.is_abstract() {
            return Err(self.raise("AbstractMethodError", self.program.show_member(&found.method)));
        } else if !have_same_primitives(method, found.method) {
            let [called, found] = [method, found.method].map(|own| self.program.show_member(&own));
            return Err(self.raise("IncompatibleClassChangeError", format!("{found} cannot stand for {called}")));
        } else if let Some(class) = found.method.class().filter(|_| found.method.is_static()) {
            self.initialize(class)?;
        }
        let open = |opening: &Opening| {
            let ty = self.classes[class_in(opening.register)].ty;
            let shown = opening.argument.map_or(ty.class().map(|_| ty), |(class, index)| {
                self.env().supertypes_at(ty, class).next()?.arguments().get(index).copied()
            });
            shown.unwrap_or_else(Type::error)
        };
        let own = callee.type_arguments.substitute(&callee.openings.iter().map(open).collect::<Types>());
        let entry = self.entry(found.source, self.type_arguments(&found, own))?;
        Ok(if found.method == method { entry } else { self.bridge(method, found.method, entry, known) })
    }

    /// By level, with the error type for each that is lost or not needed; empty if all are.
    fn type_arguments(&self, found: &Found<'a>, own: Types) -> Types {
        let (tables, method) = (self.tables(), found.method);
        let padded = |given: Types, count: usize, is_needed: bool| {
            (0..count).map(move |index| given.get(index).copied().filter(|_| is_needed).unwrap_or_else(Type::error))
        };
        let is_outer_needed = !method.outer_variables.is_empty() && self.reification.covers_owner(tables, method.owner);
        let all: Types = padded(found.outer, method.outer_variables.len(), is_outer_needed)
            .chain(padded(own, method.type_parameters.len(), self.reification.covers_method(tables, method)))
            .collect();
        if all.iter().all(|ty| ty.is_error()) { Types::EMPTY } else { all }
    }

    fn for_objects(&mut self, method: MethodRef<'a>, classes: &[ClassIndex]) -> Outcome<Found<'a>> {
        if classes.contains(&ClassIndex::NULL) {
            return Err(self.null_pointer());
        }
        let (receiver, owner) = (&self.classes[classes[0]], method.class());
        let inherited = owner.and_then(|owner| self.env().supertypes_at(receiver.ty, owner).next());
        let is_javas = (receiver.closure.is_some() && inherited.is_some())
            || owner.is_none_or(|owner| self.tables().family(owner).is_none());
        match inherited {
            // An interface's private method relies on nothing about its receiver.
            None if method.is(Modifiers::PRIVATE) && !is_javas => Ok(Found::method(method, Types::EMPTY)),
            _ if is_javas || method.is(Modifiers::PRIVATE) => self.in_class(classes[0], method, receiver.ty),
            _ => self.in_table(method, classes.iter().map(|&class| self.classes[class].ty).collect(), classes[0]),
        }
    }

    /// Figure 6, for the types of the dispatch arguments.
    fn in_table(&mut self, method: MethodRef<'a>, types: Types, receiver: ClassIndex) -> Outcome<Found<'a>> {
        let interface = method.class().expect("only an interface's methods are implemented");
        let arguments: Vec<_> = self.program.dispatch_arguments(method).into_iter().zip(types).collect();
        let choice = dispatch::choose(self.env(), interface, Some(method), &arguments);
        match choice.chosen {
            Some(Target::Implementation(id, matched)) => self.in_implementation(id, matched, method, receiver),
            Some(Target::Class(ty)) if let (Some(class), true) = (ty.class(), method.is_static()) => {
                Ok(Found::method(overriding::method_for(self.tables(), class, method), Types::EMPTY))
            }
            Some(Target::Class(ty)) => self.in_class(receiver, method, ty),
            None => Err(self.no_implementation(method, types, !choice.applicable.is_empty())),
        }
    }

    fn no_implementation(&mut self, method: MethodRef<'a>, types: Types, is_ambiguous: bool) -> Stop {
        let (member, shown) = (self.program.show_member(&method), self.program.show_tuple(types).replace('`', ""));
        let message = match is_ambiguous {
            _ if types.any(Type::is_error) => format!("{member} needs a type argument that a raw type has lost"),
            true => format!("no implementation of {member} is the most specific for {shown}"),
            false => format!("no implementation of {member} applies to {shown}"),
        };
        self.raise("ClassCastException", message)
    }

    fn in_implementation(
        &mut self,
        mut id: ImplId,
        mut arguments: Types,
        method: MethodRef<'a>,
        receiver: ClassIndex,
    ) -> Outcome<Found<'a>> {
        let code = if method.class().is_some() { definitions::code_for(self.tables(), id, method) } else { method };
        match code.owner {
            Owner::Implementation(definer) => {
                while let Some((parent, given)) = self.tables().parent_of(id).filter(|_| id != definer) {
                    (id, arguments) = (parent, given.substitute(&arguments));
                }
                Ok(Found::method(code, arguments))
            }
            Owner::Class(_) if code == method || code.is_static() => {
                let conclusion: Constraint = self.program.implementation(id).conclusion().substitute(&arguments);
                Ok(Found::method(code, self.program.instantiation(conclusion)))
            }
            Owner::Class(_) => self.in_class(receiver, code, self.classes[receiver].ty),
        }
    }

    /// Java's look-up. `this` is the implementing type, should a default method be found.
    fn in_class(&mut self, receiver: ClassIndex, called: MethodRef<'a>, this: Type) -> Outcome<Found<'a>> {
        let (tables, ty) = (self.tables(), self.classes[receiver].ty);
        let owner = called.class().expect("an implementation's own methods are called without a look-up");
        let mut bounds = self.env().upper_bounds(ty).into_iter().filter_map(Type::class);
        let Some(class) = bounds.find(|&class| tables.inherits(class, owner)) else {
            return Err(self.bad_cast(receiver, Type::plain(owner)));
        };
        let method = overriding::method_for(tables, class, called);
        if let Some(closure) = self.classes[receiver].closure.filter(|_| method.is_abstract()) {
            return Ok(Found { source: Source::Lambda(receiver), method: closure.lambda.method, outer: Types::EMPTY });
        }
        let above = method.class().and_then(|owner| self.env().supertypes_at(ty, owner).next());
        let outer = above.filter(|&above| !self.program.is_raw(above)).map(|above| above.arguments());
        Ok(Found::method(method, outer.map_or(Types::EMPTY, |outer| outer.join(Types::one(this)))))
    }
}

/// No cast can bridge the difference between a number and a reference.
fn have_same_primitives(a: MethodRef<'_>, b: MethodRef<'_>) -> bool {
    let types = |method: MethodRef<'_>| method.parameters.into_iter().chain([method.result]);
    types(a).zip(types(b)).all(|(a, b)| a == b || (a.is_reference() && b.is_reference()))
}
