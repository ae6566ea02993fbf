//! Lexical scopes of type names.

use bumpalo::Bump;

use crate::name::Name;
use crate::sources::{FileId, Place, Span};
use crate::syntax::ast;
use crate::types::{ClassId, Types};

pub struct UnitScope<'a> {
    /// `None` in the embedded library, which gets no findings.
    pub file: Option<FileId>,
    pub package: Name,
    pub ast: ast::Unit<'a>,
    /// Present if this is no file but a question.
    pub(super) query_findings: Option<parking_lot::Mutex<Vec<crate::finding::Finding>>>,
}

impl UnitScope<'_> {
    /// An empty file in the same package.
    pub fn neighbour(&self) -> Self {
        UnitScope { file: self.file, package: self.package, ast: ast::Unit::default(), query_findings: None }
    }
}

#[derive(Clone, Copy)]
pub struct Scope<'a> {
    pub unit: &'a UnitScope<'a>,
    innermost: Option<&'a Link<'a>>,
    /// The type variables that may be used here, by level.
    pub variables: Types,
    /// The innermost class whose header or body this is.
    pub within: Option<ClassId>,
    /// Inside an anonymous constructor or a kind.
    pub(super) is_under_binders: bool,
}

struct Link<'a> {
    frame: Frame,
    outer: Option<&'a Link<'a>>,
}

#[derive(Clone, Copy)]
pub enum Frame {
    Variables(Types),
    /// The body of a class: its member types.
    Class(ClassId),
    /// A class that a block declares.
    Local(crate::name::Name, ClassId),
    /// The type variables further out belong to an instance, and there is none here.
    Static,
}

impl<'a> Scope<'a> {
    pub fn of(unit: &'a UnitScope<'a>) -> Scope<'a> {
        Scope { unit, innermost: None, variables: Types::EMPTY, within: None, is_under_binders: false }
    }

    pub(super) fn under_binders(self) -> Scope<'a> {
        Scope { is_under_binders: true, ..self }
    }

    pub fn place(self, span: Span) -> Option<Place> {
        self.unit.file.map(|file| Place { file, span })
    }

    /// From the inside out.
    pub fn frames(self) -> impl Iterator<Item = Frame> + use<'a> {
        std::iter::successors(self.innermost, |link| link.outer).map(|link| link.frame)
    }

    pub fn enclosing_classes(self) -> impl Iterator<Item = ClassId> + use<'a> {
        self.frames().filter_map(|frame| match frame {
            Frame::Class(class) => Some(class),
            _ => None,
        })
    }

    pub fn with(self, frame: Frame, arena: &'a Bump) -> Scope<'a> {
        let variables = match frame {
            Frame::Variables(added) if added.is_empty() => return self,
            Frame::Variables(added) => self.variables.join(added),
            Frame::Static => Types::EMPTY,
            Frame::Class(_) | Frame::Local(..) => self.variables,
        };
        Scope { innermost: Some(arena.alloc(Link { frame, outer: self.innermost })), variables, ..self }
    }

    pub fn static_if(self, is_static: bool, arena: &'a Bump) -> Scope<'a> {
        if is_static { self.with(Frame::Static, arena) } else { self }
    }

    /// The variables that these parameters declare here.
    pub fn next_variables(self, generics: &ast::Generics<'_>) -> Types {
        let declare = |(level, ident)| super::constructors::declared_variable(level, ident, generics);
        (self.variables.len()..).zip(generics.parameters).map(declare).collect()
    }
}
