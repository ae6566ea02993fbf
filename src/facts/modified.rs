//! The modifiers that declarations are written with.

use crate::program::{ImplId, Origin, Program};
use crate::sources::Place;
use crate::syntax::ast::{ClassKind, Modifiers};
use crate::types::ClassId;

/// What a list of modifiers stands before.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Declaration {
    Type { kind: ClassKind, is_member: bool },
    Field,
    InterfaceField,
    Constructor,
    EnumConstructor,
    Method,
    InterfaceMethod,
    Implementation,
    ImplementationMethod,
}

pub type Modified = (Place, Declaration, Modifiers);

impl Program<'_> {
    /// Of the class and its fields and methods.
    pub fn class_modifiers(&self, id: ClassId) -> impl Iterator<Item = Modified> + Clone {
        let (class, members) = (self.class(id), self.members(id));
        let own = match class.origin {
            Origin::Source { decl, .. } => class.place().map(|place| {
                (place, Declaration::Type { kind: class.kind, is_member: class.outer.is_some() }, decl.modifiers)
            }),
            _ => None,
        };
        let fields = members.fields.iter().filter_map(|field| {
            let declaration = if class.is_interface() { Declaration::InterfaceField } else { Declaration::Field };
            Some((field.place?, declaration, field.decl?.modifiers))
        });
        let methods = members.methods.iter().filter_map(|method| {
            let declaration = match method.is_constructor() {
                true if class.kind == ClassKind::Enum => Declaration::EnumConstructor,
                true => Declaration::Constructor,
                false if class.is_interface() => Declaration::InterfaceMethod,
                false => Declaration::Method,
            };
            Some((method.place?, declaration, method.decl?.modifiers - Modifiers::VARARGS))
        });
        own.into_iter().chain(fields).chain(methods)
    }

    /// Of the implementation and its methods.
    pub fn implementation_modifiers(&self, id: ImplId) -> impl Iterator<Item = Modified> + Clone {
        let own = self.implementation(id);
        let methods = own.methods.iter().filter_map(|method| {
            Some((method.place?, Declaration::ImplementationMethod, method.decl?.modifiers - Modifiers::VARARGS))
        });
        [(own.place, Declaration::Implementation, own.modifiers)].into_iter().chain(methods)
    }
}
