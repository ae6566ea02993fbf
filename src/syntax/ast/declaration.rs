//! Files, types, implementations and members.
//!
//! A `header` runs from the first token after the leading annotations to the last one before the body.

use super::{Block, Condition, Expr, Generics, Ident, InterfaceWithHeads, TypeRef};
use crate::sources::Span;

bitflags::bitflags! {
    /// The low bits are those of class files.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
    pub struct Modifiers: u16 {
        const PUBLIC = 0x1;
        const PRIVATE = 0x2;
        const PROTECTED = 0x4;
        const STATIC = 0x8;
        const FINAL = 0x10;
        const SYNCHRONIZED = 0x20;
        const VOLATILE = 0x40;
        const TRANSIENT = 0x80;
        const NATIVE = 0x100;
        /// Not a word: the method's last parameter is written with `...`.
        const VARARGS = 0x200;
        const ABSTRACT = 0x400;
        const STRICTFP = 0x800;
        const DEFAULT = 0x1000;
        const SEALED = 0x2000;
        const NON_SEALED = 0x4000;
        /// Not a word: the method is the pattern of a loop over members, and belongs to no class.
        const PATTERN = 0x8000;
    }
}

impl Modifiers {
    pub fn words(self) -> impl Iterator<Item = String> {
        self.iter_names().map(|(name, _)| name.to_lowercase().replace('_', "-"))
    }
}

/// One file. A `module-info.java` has imports and nothing else.
#[derive(Clone, Copy, Debug, Default)]
pub struct Unit<'a> {
    pub package: &'a [Ident],
    pub imports: &'a [Import<'a>],
    pub types: &'a [&'a TypeDecl<'a>],
    pub implementations: &'a [&'a ImplementationDecl<'a>],
    pub aliases: &'a [Alias<'a>],
    /// The file may use type constructors.
    pub is_extended: bool,
    /// The file is a program of CoreGI.
    pub is_calculus: bool,
    /// The class around CoreGI's main expression.
    pub main: Option<&'a TypeDecl<'a>>,
}

#[derive(Clone, Copy, Debug)]
pub struct Import<'a> {
    /// Never empty; without the `*`.
    pub path: &'a [Ident],
    pub is_static: bool,
    pub on_demand: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ClassKind {
    Class,
    Interface,
    Enum,
    Record,
    Annotation,
}

#[derive(Clone, Copy, Debug)]
pub struct TypeDecl<'a> {
    pub header: Span,
    /// Their names, without their elements.
    pub annotations: &'a [&'a [Ident]],
    pub modifiers: Modifiers,
    pub kind: ClassKind,
    pub ident: Ident,
    pub generics: Generics<'a>,
    /// The names in an interface's `[A, B]`. Without them its one implementing type is `This`.
    pub heads: &'a [Ident],
    /// The `where` clause inside those brackets.
    pub head_conditions: &'a [Condition<'a>],
    pub superclass: Option<&'a TypeRef<'a>>,
    /// A class's `implements` list, or an interface's `extends` list.
    pub interfaces: &'a [TypeRef<'a>],
    pub permits: &'a [TypeRef<'a>],
    /// A record's components. A variable arity sets `VARARGS` in the last one's modifiers.
    pub components: &'a [Parameter<'a>],
    pub constants: &'a [EnumConstant<'a>],
    pub members: &'a [Member<'a>],
    /// A syntax error cost it a supertype or member, so the lack of one proves nothing.
    pub is_damaged: bool,
}

impl TypeDecl<'_> {
    pub fn empty(header: Span, modifiers: Modifiers, kind: ClassKind, ident: Ident) -> Self {
        TypeDecl {
            header,
            annotations: &[],
            modifiers,
            kind,
            ident,
            generics: Generics::default(),
            heads: &[],
            head_conditions: &[],
            superclass: None,
            interfaces: &[],
            permits: &[],
            components: &[],
            constants: &[],
            members: &[],
            is_damaged: false,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Alias<'a> {
    /// Has its name and access, and nothing else.
    pub decl: &'a TypeDecl<'a>,
    /// A constructor, if it has parameters.
    pub meaning: TypeRef<'a>,
}

#[derive(Clone, Copy, Debug)]
pub struct EnumConstant<'a> {
    pub ident: Ident,
    pub arguments: &'a [Expr<'a>],
    pub body: Option<&'a [Member<'a>]>,
}

#[derive(Clone, Copy, Debug)]
pub enum Member<'a> {
    /// One for each declarator of `int a, b;`.
    Field(&'a Variable<'a>),
    Method(&'a MethodDecl<'a>),
    Type(&'a TypeDecl<'a>),
    Initializer {
        is_static: bool,
        body: &'a Block<'a>,
    },
    /// In an interface, where `head` names an implementing type, or in an implementation, where it is one.
    Receiver(&'a Receiver<'a>),
}

#[derive(Clone, Copy, Debug)]
pub struct Receiver<'a> {
    pub head: TypeRef<'a>,
    pub methods: &'a [&'a MethodDecl<'a>],
}

/// A field, local variable or resource. Brackets after the name are part of `ty`.
#[derive(Clone, Copy, Debug)]
pub struct Variable<'a> {
    pub modifiers: Modifiers,
    pub ty: TypeRef<'a>,
    pub ident: Ident,
    pub initializer: Option<&'a Expr<'a>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MethodKind {
    Method,
    Constructor,
    /// A record's constructor without a parameter list.
    CompactConstructor,
}

#[derive(Clone, Copy, Debug)]
pub struct MethodDecl<'a> {
    pub header: Span,
    pub modifiers: Modifiers,
    pub kind: MethodKind,
    pub ident: Ident,
    /// `None` if it has neither type parameters nor conditions.
    pub generics: Option<&'a Generics<'a>>,
    /// `void` for a constructor.
    pub result: TypeRef<'a>,
    /// Without a receiver parameter (`Foo this`).
    pub parameters: &'a [Parameter<'a>],
    pub throws: &'a [TypeRef<'a>],
    pub body: Option<&'a Block<'a>>,
}

#[derive(Clone, Copy, Debug)]
pub struct Parameter<'a> {
    pub modifiers: Modifiers,
    /// An array type if written with `...`.
    pub ty: TypeRef<'a>,
    pub ident: Ident,
}

#[derive(Clone, Copy, Debug)]
pub struct ImplementationDecl<'a> {
    pub header: Span,
    pub modifiers: Modifiers,
    pub generics: Generics<'a>,
    pub target: InterfaceWithHeads<'a>,
    /// The name after `as`.
    pub ident: Option<Ident>,
    /// What follows `extends`. With no heads, `interface` is the name of an implementation.
    pub parent: Option<&'a InterfaceWithHeads<'a>>,
    /// Methods and receiver blocks only.
    pub members: &'a [Member<'a>],
    /// A syntax error cost it a condition or method, so the lack of one proves nothing.
    pub is_damaged: bool,
}
