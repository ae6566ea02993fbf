//! Classes and their members, after resolution.

use std::hash::{Hash, Hasher};
use std::ops::Deref;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering};

use super::constructors::declared_variable;
use super::{ImplId, Scope};
use crate::classpath::ClassFile;
use crate::classpath::class_file::ConstantValue;
use crate::name::{Name, name};
use crate::sources::Place;
use crate::syntax::ast::{self, ClassKind, Modifiers};
use crate::types::{ClassId, Constraints, Type, Types};

pub struct Class<'a> {
    pub name: Name,
    pub package: Name,
    pub kind: ClassKind,
    /// With those that the language implies.
    pub modifiers: Modifiers,
    /// The class that it is a member of.
    pub outer: Option<ClassId>,
    /// For a local or anonymous class, what may be assumed where it stands.
    pub local_env: Option<Constraints>,
    /// Those of its surroundings, then its own.
    pub parameters: Types,
    pub inherited_parameters: usize,
    /// An interface's implementing types: variables at the levels after `parameters`.
    pub heads: Types,
    pub origin: Origin<'a>,
    /// Sorted by the name's key, like `visible_types`.
    pub(super) member_types: OnceLock<&'a [(Name, ClassId)]>,
    /// The name and the declaring class of each member type, inherited ones too.
    pub(super) visible_types: OnceLock<&'a [(Name, ClassId)]>,
    pub(super) parents: OnceLock<&'a [ClassId]>,
    pub(super) header: OnceLock<Header>,
    pub(super) members: OnceLock<Members<'a>>,
    pub(super) own_type: OnceLock<Type>,
    pub(super) is_named: AtomicBool,
}

pub enum Origin<'a> {
    /// The user's sources or the embedded library. `scope` is what surrounds the declaration.
    Source {
        decl: &'a ast::TypeDecl<'a>,
        scope: Scope<'a>,
    },
    Compiled(Box<ClassFile>),
    /// A class file mentions it, and the class path lacks it.
    Missing,
    /// The interface that the handlers of one handler type implement.
    Handled,
    /// The class of the arrays of this type, for handlers.
    Array(Type),
}

impl<'a> Class<'a> {
    pub(super) fn new(name: Name, package: Name, kind: ClassKind, modifiers: Modifiers, origin: Origin<'a>) -> Self {
        Class {
            name,
            package,
            kind,
            modifiers,
            outer: None,
            local_env: None,
            parameters: Types::EMPTY,
            inherited_parameters: 0,
            heads: Types::EMPTY,
            origin,
            member_types: OnceLock::new(),
            visible_types: OnceLock::new(),
            parents: OnceLock::new(),
            header: OnceLock::new(),
            members: OnceLock::new(),
            own_type: OnceLock::new(),
            is_named: AtomicBool::new(false),
        }
    }

    /// `own` and `heads` are variables at the levels after `inherited`.
    pub(super) fn with_parameters(mut self, inherited: Types, own: Types, heads: Types) -> Self {
        self.inherited_parameters = inherited.len();
        self.parameters = inherited.join(own);
        if self.is_interface() {
            self.heads =
                if heads.is_empty() { Types::one(Type::variable(self.parameters.len(), name!("This"))) } else { heads };
        }
        self
    }

    pub(super) fn with_declared_parameters(self, inherited: Types, decl: &ast::TypeDecl<'_>) -> Self {
        let variables = |first: usize, idents: &[ast::Ident]| -> Types {
            (first..).zip(idents).map(|(level, ident)| declared_variable(level, ident, &decl.generics)).collect()
        };
        let own = variables(inherited.len(), decl.generics.parameters);
        self.with_parameters(inherited, own, variables(inherited.len() + own.len(), decl.heads))
    }

    pub fn is_interface(&self) -> bool {
        matches!(self.kind, ClassKind::Interface | ClassKind::Annotation)
    }

    /// Whether an object can have exactly this class.
    pub fn is_concrete(&self) -> bool {
        !self.is_interface() && !self.modifiers.contains(Modifiers::ABSTRACT) && !self.is_missing()
    }

    pub fn is_anonymous(&self) -> bool {
        self.local_env.is_some() && self.name.as_str().starts_with('<')
    }

    /// Those that its source declares, in order.
    pub fn member_types(&self) -> impl Iterator<Item = ClassId> + use<> {
        itertools::Itertools::sorted(self.member_types.get().into_iter().copied().flatten().map(|entry| entry.1))
    }

    pub fn is_missing(&self) -> bool {
        matches!(self.origin, Origin::Missing)
    }

    /// The header of its declaration, if the user's sources have it.
    pub fn place(&self) -> Option<Place> {
        match &self.origin {
            Origin::Source { decl, scope } => scope.place(decl.header),
            _ => None,
        }
    }

    pub fn is_declared_or_named(&self) -> bool {
        self.place().is_some() || self.is_named.load(Ordering::Relaxed)
    }

    pub fn own_parameters(&self) -> &'static [Type] {
        &self.parameters.as_slice()[self.inherited_parameters..]
    }
}

#[derive(Clone, Copy, Default)]
pub struct Header {
    /// Its own bounds and `where` clause.
    pub conditions: Constraints,
    /// What its members may assume: the conditions of its surroundings, then its own.
    pub env: Constraints,
    /// The superclass, then the interfaces; `Object` for an interface that extends nothing.
    pub supertypes: Types,
    /// An interface's superinterface constraints on its implementing types, those of `extends` included.
    pub superinterfaces: Constraints,
    /// What follows `permits`.
    pub permits: Types,
    /// A supertype or member is unknown, for a reason that is reported elsewhere.
    pub is_damaged: bool,
}

#[derive(Clone, Copy, Default)]
pub struct Members<'a> {
    pub fields: &'a [Field<'a>],
    /// With constructors and implicit methods.
    pub methods: &'a [Method<'a>],
    /// The methods again, sorted by their name's key and then by position.
    pub(super) by_name: &'a [&'a Method<'a>],
}

impl<'a> Members<'a> {
    pub fn methods_named(&self, name: Name) -> impl Iterator<Item = MethodRef<'a>> + use<'a> {
        let first = self.by_name.partition_point(|method| method.name.key() < name.key());
        self.by_name[first..].iter().take_while(move |method| method.name == name).map(|method| MethodRef(method))
    }

    pub fn all_methods(&self) -> impl Iterator<Item = MethodRef<'a>> + use<'a> {
        self.methods.iter().map(MethodRef)
    }
}

#[derive(Clone, Copy)]
pub struct Field<'a> {
    pub name: Name,
    pub modifiers: Modifiers,
    pub ty: Type,
    pub place: Option<Place>,
    pub decl: Option<&'a ast::Variable<'a>>,
    pub is_enum_constant: bool,
    /// The constant that a class file gives it.
    pub value: Option<&'a ConstantValue>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Owner {
    Class(ClassId),
    Implementation(ImplId),
}

#[derive(Clone, Copy)]
pub struct Method<'a> {
    pub owner: Owner,
    /// `<init>` for a constructor.
    pub name: Name,
    /// With those that the language implies. JavaGI's static interface methods are also abstract.
    pub modifiers: Modifiers,
    /// Which implementing type receives it, in an interface or implementation.
    pub receiver: u16,
    /// The type variables that it sees, at the levels before its own.
    pub outer_variables: Types,
    pub type_parameters: Types,
    /// Its own bounds and `where` clause.
    pub conditions: Constraints,
    /// What it may assume: the conditions of its surroundings, then its own.
    pub env: Constraints,
    pub parameters: Types,
    pub result: Type,
    pub throws: Types,
    /// `None` if it is implicit or a library's.
    pub place: Option<Place>,
    pub decl: Option<&'a ast::MethodDecl<'a>>,
}

impl Method<'_> {
    pub fn is(&self, modifiers: Modifiers) -> bool {
        self.modifiers.intersects(modifiers)
    }

    pub fn is_static(&self) -> bool {
        self.is(Modifiers::STATIC)
    }

    pub fn is_abstract(&self) -> bool {
        self.is(Modifiers::ABSTRACT)
    }

    pub fn is_constructor(&self) -> bool {
        self.name == name!("<init>")
    }

    /// The parameter types, the result and the exceptions.
    pub fn types(&self) -> impl Iterator<Item = Type> + use<> {
        self.parameters.into_iter().chain([self.result]).chain(self.throws)
    }

    pub fn class(&self) -> Option<ClassId> {
        match self.owner {
            Owner::Class(class) => Some(class),
            Owner::Implementation(_) => None,
        }
    }
}

/// A method as a value in relations: compared by identity.
#[derive(Clone, Copy)]
pub struct MethodRef<'a>(pub &'a Method<'a>);

impl<'a> Deref for MethodRef<'a> {
    type Target = Method<'a>;

    fn deref(&self) -> &Method<'a> {
        self.0
    }
}

impl PartialEq for MethodRef<'_> {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.0, other.0)
    }
}

impl Eq for MethodRef<'_> {}

impl Hash for MethodRef<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        std::ptr::hash(self.0, state);
    }
}
