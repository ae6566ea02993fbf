//! Written types and conditions to terms. Whatever is wrong is reported once, and becomes the error type.

use std::sync::atomic::Ordering;

use super::lookup::Meaning;
use super::scope::Frame;
use super::{Program, Scope};
use crate::finding::{Code, Finding};
use crate::memo::Set;
use crate::name::Name;
use crate::sources::Span;
use crate::syntax::ast::{self, Modifiers, Segment, TypeRef, TypeRefKind};
use crate::types::{BoundKind, ClassId, Constraint, Constraints, Kind, Relation, Type, Types};
use crate::wording::{count, nearest};

impl<'a> Program<'a> {
    pub fn resolve_type(&self, scope: Scope<'a>, written: &TypeRef<'_>) -> Type {
        match written.kind {
            TypeRefKind::Primitive(primitive) => Type::new(Kind::Primitive(primitive)),
            TypeRefKind::Void => Type::new(Kind::Void),
            TypeRefKind::Array(element) => match self.resolve_type(scope, element) {
                element if element.is_error() => element,
                element => Type::new(Kind::Array(element)),
            },
            TypeRefKind::Wildcard(None) => Type::new(Kind::Wildcard(None)),
            TypeRefKind::Wildcard(Some((kind, bound))) => {
                let bound = match kind {
                    BoundKind::Implements => self.resolve_interface(scope, bound, 1),
                    _ => self.resolve_reference(scope, bound),
                };
                let says_nothing = kind == BoundKind::Extends && bound == self.object();
                Type::new(Kind::Wildcard((!says_nothing).then_some((kind, bound))))
            }
            TypeRefKind::Named(segments) => {
                self.reject_non_type(scope, written.span, self.resolve_name(scope, segments))
            }
            TypeRefKind::Constructor(_) => {
                self.require_kind(scope, written.span, self.resolve_any_kind(scope, written), self.object())
            }
            TypeRefKind::Inferred if scope.unit.query_findings.is_some() => {
                Type::variable(super::UNKNOWN_LEVEL, crate::name::name!("_"))
            }
            TypeRefKind::Inferred => {
                self.reject(scope, written.span, Code::Syntax, "a type must be written here".into())
            }
        }
    }

    pub fn resolve_reference(&self, scope: Scope<'a>, written: &TypeRef<'_>) -> Type {
        let ty = self.resolve_type(scope, written);
        if ty.is_reference() {
            return ty;
        }
        self.report(scope, written.span, |place| {
            Finding::new(Code::WrongKind, place, format!("`{}` is not a reference type", self.show(ty)))
                .label("a class, interface, array or type variable must stand here")
                .help("use the class that boxes it")
        });
        Type::error()
    }

    /// The interface of a constraint or implementation with that many implementing types.
    pub fn resolve_interface(&self, scope: Scope<'a>, written: &TypeRef<'_>, heads: usize) -> Type {
        let ty = match written.kind {
            TypeRefKind::Named(segments) => self.resolve_name(scope, segments),
            _ => self.resolve_type(scope, written),
        };
        let handled = ty.class().filter(|_| scope.unit.query_findings.is_some());
        let ty = handled.and_then(|class| self.handler_interface(class)).map_or(ty, Type::plain);
        match ty.class().map(|class| self.class(class).heads.len()) {
            _ if ty.is_error() || ty.level() == Some(super::UNKNOWN_LEVEL) => ty,
            Some(declared) if declared == heads => ty,
            None | Some(0) => {
                self.reject(scope, written.span, Code::WrongKind, format!("`{}` is not an interface", self.show(ty)))
            }
            Some(declared) => {
                let expected = count(declared, "implementing type");
                let message = format!("`{}` has {expected}, but is used with {heads}", self.show(ty.raw()));
                self.reject(scope, written.span, Code::WrongArity, message)
            }
        }
    }

    pub fn resolve_condition(&self, scope: Scope<'a>, condition: &ast::Condition<'_>) -> Constraint {
        let (subject, bound) = (&condition.subjects[0], &condition.bound);
        match (condition.kind, bound.kind) {
            (BoundKind::Implements, _) => {
                let interface = self.resolve_interface(scope, bound, condition.subjects.len());
                Constraint::implements(self.resolve_heads(scope, condition.subjects, interface), interface)
            }
            (_, TypeRefKind::Constructor(kind)) => {
                let constructor = self.resolve_any_kind(scope, subject);
                let kind = self.resolve_kind(scope, kind, bound.span, constructor);
                let is_unknown = kind.is_error();
                Constraint::new(
                    if is_unknown { constructor } else { self.require_kind(scope, subject.span, constructor, kind) },
                    Relation::Models,
                    kind,
                )
            }
            _ => Constraint::extends(self.resolve_reference(scope, subject), self.resolve_reference(scope, bound)),
        }
    }

    /// What stands for the implementing types of the interface.
    fn resolve_heads(&self, scope: Scope<'a>, written: &[TypeRef<'_>], interface: Type) -> Types {
        match interface.class().map(|class| self.class(class).heads) {
            Some(heads) => {
                written.iter().zip(heads).map(|(own, head)| self.resolve_argument(scope, own, head)).collect()
            }
            None => written.iter().map(|own| self.resolve_any_kind(scope, own)).collect(),
        }
    }

    pub fn resolve_conditions(&self, scope: Scope<'a>, conditions: &[ast::Condition<'_>]) -> Constraints {
        let resolved = conditions.iter().map(|written| (written, self.resolve_condition(scope, written)));
        resolved.flat_map(|(written, own)| self.with_constructor_class_apart(scope, written, own)).flatten().collect()
    }

    /// The scope inside a generic method, implementation or goal, with its variables and conditions.
    pub fn resolve_generics(&self, scope: Scope<'a>, generics: &ast::Generics<'_>) -> (Scope<'a>, Types, Constraints) {
        self.reject_repeated_names(scope, generics.parameters.iter());
        let variables = scope.next_variables(generics);
        let scope = scope.with(Frame::Variables(variables), self.arena());
        (scope, variables, self.resolve_conditions(scope, generics.conditions))
    }

    pub(super) fn reject_repeated_names<'i>(&self, scope: Scope<'a>, idents: impl Iterator<Item = &'i ast::Ident>) {
        if idents.size_hint().1.is_some_and(|most| most < 2) {
            return;
        }
        let mut seen = Set::default();
        for ident in idents.filter(|ident| !seen.insert(ident.name) && ident.name.as_str() != "_") {
            let message = format!("the parameter `{}` is declared twice", ident.name);
            self.report_plain(scope, ident.span, Code::DuplicateDefinition, message);
        }
    }

    /// A type or an interface, and no constructor but a raw class.
    pub fn resolve_name(&self, scope: Scope<'a>, segments: &[Segment<'_>]) -> Type {
        match self.resolve_any_name(scope, segments, false) {
            named if named.binders().is_empty() => named,
            named => self.require_kind(scope, segments[0].ident.span, named, self.object()),
        }
    }

    /// An inner class without its arguments is raw, unless it is taken `as_constructor`.
    pub(super) fn resolve_any_name(&self, scope: Scope<'a>, segments: &[Segment<'_>], as_constructor: bool) -> Type {
        let first = segments[0].ident;
        let (class, surroundings, used) = match self.meaning(scope, first.name) {
            Meaning::Class(class) => (class, None, 1),
            Meaning::Member { class, of } => (class, Some(self.own_type(of)), 1),
            Meaning::Variable(variable) if segments.len() == 1 && segments[0].arguments.is_none() => return variable,
            Meaning::Variable(variable) if segments.len() == 1 && !variable.binders().is_empty() => {
                return self.resolve_application(scope, variable, &segments[0]);
            }
            Meaning::Unknown => {
                let path: Vec<_> = segments.iter().map(|segment| segment.ident).collect();
                match self.class_in_package(&path) {
                    Some((class, used)) => (class, None, used),
                    None => return self.reject_unknown(scope, &path),
                }
            }
            meaning => return self.reject_meaning(scope, segments, meaning),
        };
        let (mut ty, mut surroundings) =
            (self.apply_arguments(scope, class, surroundings, &segments[used - 1]), surroundings);
        for segment in &segments[used..] {
            let Some(outer) = ty.class() else { break };
            surroundings = Some(ty);
            ty = match self.member_type(outer, segment.ident.name) {
                Some(member) => self.apply_arguments(scope, member, Some(ty), segment),
                None => {
                    let message = format!("`{}` has no member type `{}`", self.show_class(outer), segment.ident.name);
                    self.reject(scope, segment.ident.span, Code::UnresolvedName, message)
                }
            };
        }
        let inner = ty
            .class()
            .filter(|&class| as_constructor && self.is_raw(ty) && !self.class(class).own_parameters().is_empty());
        let inherited =
            inner.and_then(|class| self.inherited_arguments(class, surroundings)).filter(|given| !given.is_empty());
        inner.zip(inherited).map_or(ty, |(class, inherited)| self.expand_inner_class(class, inherited))
    }

    /// `surroundings` is the type through which an inner class was reached.
    pub fn apply_arguments(
        &self,
        scope: Scope<'a>,
        id: ClassId,
        surroundings: Option<Type>,
        segment: &Segment<'_>,
    ) -> Type {
        let class = self.class(id);
        self.note_named(scope, id);
        self.check_access(scope, id, segment.ident.span);
        if let Some(meaning) = self.alias(id) {
            return self.resolve_application(scope, meaning, segment);
        }
        let written = segment.arguments.unwrap_or_default();
        let resolve = |(index, argument)| match class.own_parameters().get(index) {
            Some(&parameter) => self.resolve_argument(scope, argument, parameter),
            None => self.resolve_any_kind(scope, argument),
        };
        let own: Types = written.iter().enumerate().map(resolve).collect();
        let expected = class.own_parameters().len();
        if own.is_empty() && expected > 0 && !scope.unit.ast.is_calculus {
            return Type::plain(id);
        } else if own.len() != expected {
            let message = format!("`{}` takes {}, not {}", class.name, count(expected, "type argument"), own.len());
            self.report(scope, segment.ident.span, |place| {
                Finding::new(Code::WrongArity, place, message).related(class.place(), "declared here")
            });
            return Type::error();
        }
        match self.inherited_arguments(id, surroundings) {
            Some(Types::EMPTY) if own == class.parameters => self.own_type(id),
            Some(inherited) => Type::class_type(id, inherited.join(own)),
            None => Type::plain(id),
        }
    }

    /// The arguments that an inner class takes from the type it is a member of; `None` if that is raw.
    pub fn inherited_arguments(&self, id: ClassId, surroundings: Option<Type>) -> Option<Types> {
        let class = self.class(id);
        let Some(outer) = class.outer.filter(|_| class.inherited_parameters > 0) else {
            return Some(Types::new(&class.parameters[..class.inherited_parameters]));
        };
        let (mut seen, mut pending) = (Set::default(), vec![surroundings?]);
        while let Some(next) = pending.pop() {
            match next.class() {
                _ if self.is_raw(next) => {}
                Some(found) if found == outer => return Some(next.arguments()),
                Some(other) if seen.insert(other) => {
                    pending.extend(self.header(other).supertypes.substitute(&next.arguments()))
                }
                _ => {}
            }
        }
        None
    }

    /// A class that the sources name is a witness whose faults are errors.
    pub fn note_named(&self, scope: Scope<'a>, id: ClassId) {
        let is_named = &self.class(id).is_named;
        if id.0 >= self.classes.reserved_count() && scope.unit.file.is_some() && !is_named.load(Ordering::Relaxed) {
            is_named.store(true, Ordering::Relaxed);
        }
    }

    pub fn check_access(&self, scope: Scope<'a>, id: ClassId, span: Span) -> bool {
        if self.can_name(scope, id) || scope.unit.query_findings.is_some() {
            return true;
        }
        let class = self.class(id);
        let reason = match class.outer {
            Some(outer) if class.modifiers.contains(Modifiers::PRIVATE) => {
                format!("private to `{}`", self.show_class(outer))
            }
            _ if class.modifiers.contains(Modifiers::PROTECTED) => "protected".to_owned(),
            _ => format!("not public, and in package `{}`", class.package),
        };
        self.report(scope, span, |place| {
            Finding::new(Code::Inaccessible, place, format!("`{}` is {reason}", self.show_class(id)))
                .label("not accessible here")
                .related(class.place(), "declared here")
        });
        false
    }

    pub(super) fn reject(&self, scope: Scope<'a>, span: Span, code: Code, message: String) -> Type {
        self.report_plain(scope, span, code, message);
        Type::error()
    }

    /// An interface with several implementing types is no type, nor is a constructor class.
    pub(super) fn reject_non_type(&self, scope: Scope<'a>, span: Span, ty: Type) -> Type {
        let Some((id, class)) = ty.class().map(|id| (id, self.class(id))) else { return ty };
        if class.heads.len() < 2 && !self.is_constructor_class(id) {
            return ty;
        }
        self.report(scope, span, |place| {
            let subjects = self.show_list(class.heads, " * ");
            let reason = match class.heads.len() {
                1 => "is a constructor class".to_owned(),
                heads => format!("has {heads} implementing types"),
            };
            Finding::new(Code::NotAType, place, format!("`{}` {reason}, so it is not a type", class.name))
                .label("used as a type")
                .related(class.place(), "declared here")
                .help(format!("use type variables, with `where {subjects} implements {}`", class.name))
        });
        Type::error()
    }

    fn reject_meaning(&self, scope: Scope<'a>, segments: &[Segment<'_>], meaning: Meaning) -> Type {
        let ast::Ident { name, span } = segments[0].ident;
        let (code, message) = match meaning {
            Meaning::Variable(_) if segments.len() == 1 => {
                (Code::WrongArity, format!("the type variable `{name}` takes no type arguments"))
            }
            Meaning::Variable(_) => (Code::UnresolvedName, format!("the type variable `{name}` has no member types")),
            Meaning::OutOfReach => {
                (Code::UnresolvedName, format!("the type variable `{name}` cannot be used in a static context"))
            }
            Meaning::Ambiguous(first, second) => {
                let (first, second) = (self.qualified_name(first), self.qualified_name(second));
                (
                    Code::AmbiguousName,
                    format!("`{name}` may be `{first}` or `{second}`: write the one you mean in full"),
                )
            }
            _ => return Type::error(),
        };
        self.reject(scope, span, code, message)
    }

    fn reject_unknown(&self, scope: Scope<'a>, path: &[ast::Ident]) -> Type {
        self.report(scope, path[0].span.to(path[path.len() - 1].span), |place| {
            let message = format!("cannot find type `{}`", super::declare::dotted(path));
            let finding = Finding::new(Code::UnresolvedName, place, message).label("not found in this scope");
            Finding { help: self.suggest_type(scope, path[0].name).filter(|_| path.len() == 1), ..finding }
        });
        Type::error()
    }

    pub fn suggest_type(&self, scope: Scope<'a>, name: Name) -> Option<String> {
        // Each search reads every name, so a large program with many unknown names goes without.
        const MOST_NAMES_SEARCHED: usize = 2_000;
        let searched = if self.source_types.len() <= MOST_NAMES_SEARCHED { MOST_NAMES_SEARCHED } else { 0 };
        let declared = || self.source_types.keys().take(searched);
        if self.is_calculus {
            let names = declared().map(|key| key.1.as_str()).chain(["Object"]);
            return nearest(name.as_str(), names).map(|near| format!("did you mean `{near}`?"));
        }
        let in_sources = declared().filter(|key| key.1 == name).map(|key| key.0.as_str()).min();
        let mut in_library = ["java.util", "java.util.function", "java.io"].into_iter();
        let package = in_sources
            .filter(|package| !package.is_empty())
            .or_else(|| in_library.find(|&package| self.top_level_type(Name::new(package), name).is_some()));
        let is_query = scope.unit.query_findings.is_some();
        if let Some(package) = package {
            return Some(if is_query {
                format!("write `{package}.{name}`")
            } else {
                format!("add `import {package}.{name};`")
            });
        }
        let neighbours = declared().filter(|key| is_query || key.0 == scope.unit.package).map(|key| key.1.as_str());
        let common = ["String", "Object", "Integer", "Boolean", "Double", "Comparable", "Iterable", "Exception"];
        nearest(name.as_str(), neighbours.chain(common)).map(|near| format!("did you mean `{near}`?"))
    }
}
