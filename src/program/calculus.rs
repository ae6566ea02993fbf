//! What names mean in CoreGI: no library but `Object`, constructors from fields, and methods named by position.

use std::sync::atomic::Ordering;

use smallvec::SmallVec;

use super::lookup::Meaning;
use super::members::Home;
use super::{Field, Method, MethodRef, Program, Scope};
use crate::finding::{Code, Finding};
use crate::memo::Set;
use crate::name::{Name, name};
use crate::syntax::ast;
use crate::types::{ClassId, Type, Types};

/// A constructor repeats the fields of all superclasses, which along a chain is quadratic. This many, over all classes.
const MOST_INHERITED_FIELDS: usize = 10_000_000;

impl<'a> Program<'a> {
    /// Whether this is a program of CoreGI.
    pub fn is_calculus(&self) -> bool {
        self.is_calculus
    }

    /// The static method that returns the main expression.
    pub fn main_expression(&self) -> Option<MethodRef<'a>> {
        self.members(self.main_class?).all_methods().next()
    }

    /// What stops a run at a cast that DYN-CAST does not allow.
    pub fn show_bad_cast(&self, from: Type, to: Type) -> String {
        format!("bad cast: `{}` is no subtype of `{}`", self.show(from), self.show(to))
    }

    /// The class around a main expression is none of the `source_classes`.
    pub fn declare_main(&self, decl: &'a ast::TypeDecl<'a>) -> ClassId {
        self.declare_class(decl, Scope::of(self.units[0]), None, None)
    }

    pub(super) fn meaning_in_calculus(&self, name: Name) -> Meaning {
        let predefined = || self.object().class().filter(|_| name == name!("Object"));
        predefined()
            .or_else(|| self.source_types.get(&(name!(""), name)).copied())
            .map_or(Meaning::Unknown, Meaning::Class)
    }

    /// Superclasses come first, so that each constructor can extend a finished one. A cycle is cut where it closes.
    pub(super) fn resolve_calculus_classes(&self) {
        if let Some(&class) = self.source_types.get(&(name!(""), name!("Object"))) {
            let finding = |place| Finding::new(Code::DuplicateDefinition, place, "`Object` is predefined");
            self.findings.lock().extend(self.class(class).place().map(|place| finding(place).help("rename this one")));
        }
        let mut seen = Set::default();
        for class in self.source_classes() {
            let upwards = std::iter::successors(Some(class), |&below| self.declared_superclass(below)?.class());
            let pending: SmallVec<[ClassId; 4]> = upwards.take_while(|&class| seen.insert(class)).collect();
            pending.into_iter().rev().for_each(|class| _ = self.members(class));
        }
    }

    /// The superclass, unless that is `Object`.
    pub fn declared_superclass(&self, class: ClassId) -> Option<Type> {
        let parent = self.header(class).supertypes.first().copied();
        parent.filter(|&parent| parent != self.object() && !self.is_interface(parent))
    }

    /// The types of Figure 7's fields(N): the inherited ones, then `own`.
    pub(super) fn constructor_parameters(&self, class: ClassId, own: &[Field<'a>]) -> Types {
        let inherited = self.declared_superclass(class).and_then(|parent| {
            let constructor = self.class(parent.class()?).members.get()?.methods_named(name!("<init>")).next()?;
            let before = self.inherited_fields.fetch_add(constructor.parameters.len(), Ordering::Relaxed);
            (before <= MOST_INHERITED_FIELDS).then(|| constructor.parameters.substitute(&parent.arguments()))
        });
        inherited.into_iter().flatten().chain(own.iter().map(|field| field.ty)).collect()
    }

    /// Why results mean nothing, if constructors were cut short.
    pub fn exceeded_limit(&self) -> Option<String> {
        (self.inherited_fields.load(Ordering::Relaxed) > MOST_INHERITED_FIELDS)
            .then(|| format!("the classes inherit more than the limit of {MOST_INHERITED_FIELDS} fields in all"))
    }

    /// Each method takes the name of the interface's method at its position. One that has none there is `#N`.
    pub(super) fn methods_by_position(
        &self,
        home: Home<'a>,
        decl: &'a ast::ImplementationDecl<'a>,
        interface: Type,
    ) -> SmallVec<[Method<'a>; 4]> {
        let declared = interface.class().map_or(&[][..], |interface| self.members(interface).methods);
        let mut methods = SmallVec::new();
        let mut add = |receiver: Option<usize>, written: &mut dyn Iterator<Item = &'a ast::MethodDecl<'a>>| {
            let mut names =
                declared.iter().filter(|method| (!method.is_static()).then_some(method.receiver.into()) == receiver);
            for (position, method) in (1..).zip(written) {
                let name = names.next().map_or_else(|| Name::new(&format!("#{position}")), |wanted| wanted.name);
                let home = Home { receiver: receiver.unwrap_or(0), ..home };
                methods.push(Method { name, ..self.resolve_method(home, method, method.modifiers) });
            }
        };
        let members = || decl.members.iter().copied();
        add(
            None,
            &mut members().filter_map(|member| if let ast::Member::Method(own) = member { Some(own) } else { None }),
        );
        let blocks =
            members().filter_map(|member| if let ast::Member::Receiver(own) = member { Some(own) } else { None });
        for (receiver, block) in blocks.enumerate() {
            add(Some(receiver), &mut block.methods.iter().copied());
        }
        methods
    }
}
