//! What a class file declares. Classes are named as in the file: `java/util/Map$Entry`.

use crate::name::Name;
use crate::syntax::ast::{BoundKind, ClassKind, Modifiers, Primitive};

/// All that a class file says of the class itself; cheap to read.
#[derive(Debug)]
pub struct ClassHeader {
    pub kind: ClassKind,
    /// As in source: a nested class has those of its `InnerClasses` entry.
    pub modifiers: Modifiers,
    pub nesting: Nesting,
    pub type_parameters: Vec<TypeParameter>,
    /// `None` for `Object` and for interfaces.
    pub superclass: Option<Signature>,
    pub interfaces: Vec<Signature>,
    /// The simple and the binary name of each member type.
    pub member_types: Vec<(Name, String)>,
    pub permitted: Vec<String>,
}

#[derive(Debug)]
pub enum Nesting {
    TopLevel,
    Member {
        outer: String,
        simple_name: Name,
    },
    /// A local or anonymous class. Its signatures may use type variables that it does not declare.
    Local,
}

/// Fields, methods and constructors in the file's order, without synthetic ones, bridges and `<clinit>`.
#[derive(Debug, Default)]
pub struct ClassMembers {
    pub fields: Vec<FieldInfo>,
    pub methods: Vec<MethodInfo>,
    /// The names of a record's components.
    pub components: Vec<Name>,
}

#[derive(Debug)]
pub struct FieldInfo {
    pub name: Name,
    pub modifiers: Modifiers,
    pub is_enum_constant: bool,
    pub ty: Signature,
    pub constant: Option<ConstantValue>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum ConstantValue {
    /// Also a `boolean`, `byte`, `short` or `char`.
    Int(i32),
    Long(i64),
    Float(f32),
    Double(f64),
    String(Vec<u16>),
}

#[derive(Debug)]
pub struct MethodInfo {
    /// `<init>` for a constructor.
    pub name: Name,
    /// As in source, with `VARARGS`, and `DEFAULT` on an interface's default method.
    pub modifiers: Modifiers,
    pub type_parameters: Vec<TypeParameter>,
    /// As in source: without an inner class's outer instance, or an enum's name and ordinal.
    pub parameters: Vec<Signature>,
    pub result: Signature,
    pub throws: Vec<Signature>,
}

#[derive(Debug, PartialEq)]
pub struct TypeParameter {
    pub name: Name,
    pub bounds: Vec<Signature>,
}

/// A type, from a generic signature if there is one and else from a descriptor.
#[derive(Debug, PartialEq)]
pub enum Signature {
    Primitive(Primitive),
    Void,
    /// `Outer<A>.Inner<B>` is `Outer$Inner` with the arguments `A, B`.
    Class {
        name: String,
        arguments: Vec<Signature>,
    },
    Variable(Name),
    Array(Box<Signature>),
    Wildcard(Option<(BoundKind, Box<Signature>)>),
}
