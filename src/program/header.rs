//! A class's supertypes and conditions.

use std::cell::RefCell;

use super::{Header, Origin, Program, Scope};
use crate::finding::{Code, Finding};
use crate::memo::Set;
use crate::name::name;
use crate::syntax::ast::{self, ClassKind, Modifiers};
use crate::types::{ClassId, Constraint, Constraints, Type, Types};

thread_local! {
    /// A header can need itself, through the arguments of an inherited inner class that it names.
    static IN_PROGRESS: RefCell<Set<ClassId>> = RefCell::default();
}

static UNFINISHED: Header = Header {
    conditions: Constraints::EMPTY,
    env: Constraints::EMPTY,
    supertypes: Types::EMPTY,
    superinterfaces: Constraints::EMPTY,
    permits: Types::EMPTY,
    is_damaged: true,
};

impl<'a> Program<'a> {
    pub(super) fn resolve_header(&self, id: ClassId) -> &Header {
        if !IN_PROGRESS.with_borrow_mut(|classes| classes.insert(id)) {
            return &UNFINISHED;
        }
        let class = self.class(id);
        let header = match &class.origin {
            Origin::Source { decl, scope } => self.source_header(id, decl, *scope),
            Origin::Compiled(file) => self.compiled_header(id, file),
            Origin::Missing => Header { supertypes: self.complete_supertypes(id, Types::EMPTY), ..UNFINISHED },
            Origin::Handled => Header { supertypes: Types::one(self.object()), ..Header::default() },
            Origin::Array(element) => self.array_header(*element),
        };
        IN_PROGRESS.with_borrow_mut(|classes| classes.remove(&id));
        class.header.get_or_init(|| header)
    }

    /// The conditions that an inner class takes from its surroundings.
    pub(super) fn inherited_env(&self, id: ClassId) -> Constraints {
        let class = self.class(id);
        let outer = class.outer.filter(|_| class.inherited_parameters > 0);
        outer.map_or(class.local_env.unwrap_or_default(), |outer| self.header(outer).env)
    }

    pub(super) fn implicit_superclass(&self, id: ClassId) -> Option<Type> {
        match self.class(id).kind {
            ClassKind::Enum => {
                Some(Type::class_type(self.java_lang(name!("Enum")).class()?, Types::one(self.own_type(id))))
            }
            ClassKind::Record => Some(self.java_lang(name!("Record"))),
            ClassKind::Annotation => Some(self.well_known(name!("java.lang.annotation"), name!("Annotation"))),
            ClassKind::Class | ClassKind::Interface => None,
        }
    }

    /// Puts `Object` first where the class has no superclass, or the interface no supertype at all.
    pub(super) fn complete_supertypes(&self, id: ClassId, written: Types) -> Types {
        let has_root = written.first().is_some_and(|&first| self.class(id).is_interface() || !self.is_interface(first));
        if has_root || self.object().class() == Some(id) { written } else { Types::one(self.object()).join(written) }
    }

    fn source_header(&self, id: ClassId, decl: &'a ast::TypeDecl<'a>, scope: Scope<'a>) -> Header {
        let class = self.class(id);
        let scope = self.header_scope(id, scope);
        self.reject_repeated_names(scope, decl.generics.parameters.iter().chain(decl.heads));
        let conditions = self.resolve_conditions(scope, decl.generics.conditions);
        let superclass = decl.superclass.map(|written| self.resolve_supertype(scope, written, false));
        let interfaces = decl.interfaces.iter().map(|written| match self.is_constructor_class(id) {
            true => self.resolve_constructor_superclass(scope, written, class.heads),
            false => self.resolve_supertype(scope, written, true),
        });
        let written: Types =
            superclass.or_else(|| self.implicit_superclass(id)).into_iter().chain(interfaces).collect();
        let mut header = Header {
            conditions,
            env: self.inherited_env(id).join(conditions),
            supertypes: written.into_iter().filter(|ty| !ty.is_error()).collect(),
            superinterfaces: Constraints::EMPTY,
            permits: decl.permits.iter().map(|permitted| self.resolve_type(scope, permitted)).collect(),
            is_damaged: decl.is_damaged || written.any(Type::is_error),
        };
        if class.is_interface() {
            let bracketed = self.resolve_conditions(scope, decl.head_conditions);
            header.is_damaged |= bracketed.iter().any(|constraint| constraint.bound.is_error());
            let extended = header.supertypes.into_iter().map(|parent| Constraint::implements(class.heads, parent));
            header.superinterfaces = extended.chain(bracketed).collect();
            let is_supertype = |c: &Constraint| c.is_implements() && c.subjects == class.heads && !c.bound.is_error();
            if class.heads.len() == 1 {
                header.supertypes = header.superinterfaces.into_iter().filter(is_supertype).map(|c| c.bound).collect();
            } else {
                header.supertypes = Types::EMPTY;
                header.env = header.env.join(bracketed);
            }
        }
        header.supertypes = self.complete_supertypes(id, header.supertypes);
        header
    }

    /// What a constructor class extends is one too, for constructors of the same kinds.
    fn resolve_constructor_superclass(&self, scope: Scope<'a>, written: &ast::TypeRef<'_>, heads: Types) -> Type {
        let parent = self.resolve_interface(scope, written, heads.len());
        let wanted = parent.class().map_or(Types::EMPTY, |class| self.class(class).heads);
        let fits = |(own, wanted)| !self.require_kind(scope, written.span, own, wanted).is_error();
        if heads.into_iter().zip(wanted).all(fits) { parent } else { Type::error() }
    }

    pub(super) fn resolve_supertype(
        &self,
        scope: Scope<'a>,
        written: &ast::TypeRef<'_>,
        wants_interface: bool,
    ) -> Type {
        let ty = self.resolve_type(scope, written);
        let class = ty.class().map(|class| self.class(class));
        let (problem, is_usable) = match class {
            _ if ty.is_error() => return ty,
            None => ("is neither a class nor an interface", false),
            Some(class) if wants_interface && !class.is_interface() => {
                ("is a class, where an interface must stand", false)
            }
            Some(class) if scope.unit.ast.is_calculus && class.is_interface() => {
                ("is an interface: write an `implementation` of it", false)
            }
            Some(class) if !wants_interface && class.is_interface() => {
                ("is an interface: a class `implements` it", false)
            }
            Some(_) if ty.arguments().any(Type::is_wildcard) => ("has a wildcard as an argument", false),
            Some(class) if class.modifiers.contains(Modifiers::FINAL) => ("is final", true),
            Some(_) => return ty,
        };
        self.report(scope, written.span, |place| {
            Finding::new(Code::BadSupertype, place, format!("the supertype `{}` {problem}", self.show(ty)))
                .related(class.and_then(|class| class.place()), "declared here")
        });
        if is_usable { ty } else { Type::error() }
    }
}
