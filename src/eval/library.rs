//! The classes and methods of the embedded library that the evaluator itself uses.

use super::dispatch::Callee;
use super::machine::{Machine, Outcome};
use super::object::Object;
use crate::name::Name;
use crate::program::MethodRef;
use crate::types::{ClassId, Primitive, Type};

impl<'a> Machine<'a> {
    /// A simple name is in `java.lang`.
    pub fn library_type(&self, name: &str) -> Type {
        let (package, name) = name.rsplit_once('.').unwrap_or(("java.lang", name));
        self.program.well_known(Name::new(package), Name::new(name))
    }

    pub fn library_class(&self, name: &str) -> ClassId {
        self.library_type(name).class().expect("a well-known type is a class")
    }

    /// By the erasures of its parameters.
    pub fn library_method(&self, class: &str, name: &str, parameters: &[Type]) -> MethodRef<'a> {
        let mut namesakes = self.program.members(self.library_class(class)).methods_named(Name::new(name));
        let found = namesakes.find(|&method| *self.program.descriptor(method).parameters == *parameters);
        found.expect("the embedded library has the method")
    }

    /// The primitive that the type is the box of.
    pub fn unboxed(&self, ty: Type) -> Option<Primitive> {
        let class = self.program.class(ty.class()?);
        Primitive::ALL.into_iter().find(|own| class.name.as_str() == own.box_name() && class.place().is_none())
    }

    /// `method` is static, a constructor or final.
    pub fn call_exactly(&mut self, method: MethodRef<'a>, arguments: &[u64]) -> Outcome<u64> {
        let entry = self.resolve(Callee::exact(method), &[])?;
        self.invoke(entry, arguments)
    }

    pub fn construct(&mut self, constructor: MethodRef<'a>, arguments: &[u64]) -> Outcome<Object> {
        let class = constructor.class().expect("only a class has constructors");
        self.initialize(class)?;
        let class = self.class_of(Type::plain(class));
        let object = self.new_object(class)?;
        self.call_exactly(constructor, &[&[object.bits()], arguments].concat())?;
        Ok(object)
    }
}
