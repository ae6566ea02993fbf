//! Handlers as implementations. A handler type gets an interface of its name, with a head for each argument that
//! selects a handler, and an array type gets a class, so that the rules take handlers as they take implementations.

use std::sync::atomic::Ordering;

use itertools::Itertools;

use super::{Class, Header, ImplId, Implementation, Origin, Program, Scope};
use crate::memo::Memo;
use crate::name::Name;
use crate::syntax::ast::{self, ClassKind, Modifiers};
use crate::types::{ClassId, Constraints, Kind, Type, Types};

/// A handler type, and what the rules found of it.
pub struct HandlerSet {
    pub class: ClassId,
    /// Of its parameters that select a handler.
    pub positions: Vec<usize>,
    /// Each class with its arguments at those positions.
    pub handlers: Vec<(ClassId, Types)>,
    pub skipped: Vec<ClassId>,
}

#[derive(Default)]
pub struct Handlers {
    /// Each with its interface, in the order they were asked for.
    pub sets: Vec<(ClassId, HandlerSet)>,
    /// By element.
    arrays: Memo<Type, ClassId>,
}

impl<'a> Program<'a> {
    pub fn add_handlers(&mut self, set: HandlerSet) {
        let own = self.class(set.class);
        let mut interface = Class::new(own.name, own.package, ClassKind::Interface, Modifiers::PUBLIC, Origin::Handled);
        interface.outer = own.outer;
        interface.heads = set.positions.iter().map(|&at| own.parameters[at]).collect::<Types>().renumbered(0);
        let interface = self.classes.add(None, |_| interface);
        let implementation = |&(class, arguments): &(ClassId, Types)| {
            let heads = arguments.map(|argument| self.handled_type(argument));
            heads
                .into_iter()
                .filter_map(Type::class)
                .for_each(|head| self.class(head).is_named.store(true, Ordering::Relaxed));
            Some(Implementation {
                place: self.place_of(class)?,
                modifiers: Modifiers::PUBLIC,
                parameters: Types::EMPTY,
                conditions: Constraints::EMPTY,
                interface: Type::plain(interface),
                heads,
                parent: None,
                methods: &[],
                is_damaged: false,
                handler: Some(class),
            })
        };
        let added = set.handlers.iter().filter_map(implementation).sorted_by_key(|own| own.place);
        self.implementations.extend(added);
        self.handlers.sets.push((interface, set));
        // Questions may now use the simple names of the handled types.
        self.source_names.take();
        self.unit_names = Memo::default();
    }

    /// The set that this interface was made for.
    pub fn handler_set(&self, interface: ClassId) -> Option<&HandlerSet> {
        self.handlers.sets.iter().find(|entry| entry.0 == interface).map(|entry| &entry.1)
    }

    pub fn is_handled(&self, interface: Type) -> bool {
        interface.class().is_some_and(|interface| self.handler_set(interface).is_some())
    }

    /// In a question, a handler type stands for its interface.
    pub fn handler_interface(&self, class: ClassId) -> Option<ClassId> {
        self.handlers.sets.iter().find(|entry| entry.1.class == class).map(|entry| entry.0)
    }

    /// The handler types, and the types that their handlers are for.
    pub(super) fn classes_named_by_handlers(&self) -> impl Iterator<Item = ClassId> {
        let handlers = self.implementations.iter().filter(|own| own.handler.is_some());
        self.handlers.sets.iter().map(|entry| entry.1.class).chain(handlers.flat_map(Implementation::head_classes))
    }

    /// The erasure of a class or array type, as a class.
    pub fn handled_type(&self, ty: Type) -> Type {
        match ty.kind() {
            Kind::Array(element) => Type::plain(self.array_class(self.handled_type(element))),
            _ => ty.raw(),
        }
    }

    fn array_class(&self, element: Type) -> ClassId {
        self.handlers.arrays.get_or(element, || {
            let own = element.class().map(|class| self.class(class));
            let name = Name::new(&format!("{}[]", own.map_or_else(|| self.show(element), |own| own.name.to_string())));
            let kind = if self.is_interface(element) { ClassKind::Interface } else { ClassKind::Class };
            let package = own.map_or(Name::new(""), |own| own.package);
            let mut array = Class::new(name, package, kind, Modifiers::PUBLIC, Origin::Array(element));
            array.outer = own.and_then(|own| own.outer);
            self.classes.add(None, |_| array)
        })
    }

    /// JLS 4.10.3.
    pub(super) fn array_header(&self, element: Type) -> Header {
        let above = self.direct_supertypes(element).map(|parent| Type::plain(self.array_class(parent.raw())));
        let supertypes = if above.is_empty() { Types::one(self.object()).join(self.array_supertypes()) } else { above };
        Header { supertypes, ..Header::default() }
    }

    /// The class of a handler by its full name, unless it stands in a body and has none.
    pub fn show_in_full(&self, class: ClassId) -> String {
        if self.class(class).local_env.is_some() { self.show_class(class) } else { self.qualified_name(class) }
    }

    pub fn handler_name(&self, id: ImplId) -> Option<String> {
        self.implementation(id).handler.map(|class| self.show_in_full(class))
    }

    /// Of the annotations written on the class, in full as far as they are known.
    pub fn annotation_names(&self, class: ClassId) -> Vec<String> {
        match &self.class(class).origin {
            Origin::Source { decl, scope } => {
                decl.annotations.iter().map(|path| self.annotation_name(*scope, path)).collect()
            }
            Origin::Compiled(file) => {
                let names = self.or_fail(file.annotations()).unwrap_or_default();
                names.iter().map(|name| name.replace(['/', '$'], ".")).collect()
            }
            _ => Vec::new(),
        }
    }

    /// An annotation's jar is often left off the class path, and then its import tells its name.
    fn annotation_name(&self, scope: Scope<'a>, path: &[ast::Ident]) -> String {
        let first = path[0].name;
        let imported = || {
            let mut imports = scope.unit.ast.imports.iter().filter(|import| !import.on_demand);
            let import = imports.find(|import| import.path.last().is_some_and(|last| last.name == first));
            import.map_or(first, |import| super::declare::dotted(import.path)).to_string()
        };
        let start = self.meaning(scope, first).class().map_or_else(imported, |class| self.qualified_name(class));
        [start].into_iter().chain(path[1..].iter().map(|ident| ident.name.to_string())).join(".")
    }
}
