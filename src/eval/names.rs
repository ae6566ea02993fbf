//! The names that a running program sees classes by, as a JVM spells them.

use super::classes::ClassIndex;
use super::machine::Machine;
use crate::program::Owner;
use crate::types::{Kind, Type};

impl Machine<'_> {
    /// `Class.getName`
    pub fn class_name(&self, class: ClassIndex) -> String {
        match self.classes[class].closure {
            Some(closure) => format!("{}$$Lambda", self.owner_name(closure.context.title.owner)),
            None => self.binary_name(self.classes[class].ty),
        }
    }

    pub fn owner_name(&self, owner: Owner) -> String {
        match owner {
            Owner::Class(class) => self.binary_name(Type::plain(class)),
            Owner::Implementation(id) => self.program.show_target(self.program.implementation(id).conclusion()),
        }
    }

    pub fn binary_name(&self, ty: Type) -> String {
        match ty.kind() {
            Kind::Class(id, _) => match (self.program.class(id).outer, self.trees.local_classes.get(&id)) {
                (Some(outer), _) => format!("{}${}", self.binary_name(Type::plain(outer)), self.simple_name(ty)),
                (None, Some(&(owner, number))) => {
                    format!("{}${number}{}", self.owner_name(owner), self.simple_name(ty))
                }
                (None, None) => self.program.qualified_name(id),
            },
            Kind::Array(element) => match element.kind() {
                Kind::Primitive(primitive) => format!("[{}", char::from(b"ZBSCIJFD"[primitive as usize])),
                Kind::Array(_) => format!("[{}", self.binary_name(element)),
                _ => format!("[L{};", self.binary_name(element)),
            },
            _ => self.program.show(ty),
        }
    }

    /// `Class.getSimpleName`
    pub fn simple_name(&self, ty: Type) -> String {
        match ty.kind() {
            Kind::Class(id, _) if self.program.class(id).is_anonymous() => String::new(),
            Kind::Class(id, _) => self.program.class(id).name.to_string(),
            Kind::Array(element) => self.simple_name(element) + "[]",
            _ => self.program.show(ty),
        }
    }
}
