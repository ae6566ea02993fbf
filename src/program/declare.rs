//! Gives each class in a syntax tree its id and its name, before anything is resolved.

use std::ops::Range;

use itertools::Itertools;
use rayon::prelude::*;

use super::scope::Frame;
use super::{Class, Classes, Origin, Program, Scope, UnitScope};
use crate::finding::{Code, Finding};
use crate::memo::Map;
use crate::name::Name;
use crate::sources::FileId;
use crate::syntax::ast::{self, ClassKind, Modifiers};
use crate::types::{ClassId, Constraints, Types};

pub(super) fn dotted(path: &[ast::Ident]) -> Name {
    match path {
        [only] => only.name,
        _ => Name::new(&path.iter().map(|ident| ident.name).join(".")),
    }
}

impl<'a> Program<'a> {
    /// Classes are numbered in order of declaration, and then declared on all threads.
    pub(super) fn declare_sources(&mut self, units: &[ast::Unit<'a>]) {
        let mut top_level = Vec::with_capacity(units.iter().map(|unit| unit.types.len()).sum());
        for (file, &ast) in (0..).map(FileId).zip(units) {
            let package = dotted(ast.package);
            let unit = &*self.arena().alloc(UnitScope { file: Some(file), package, ast, query_findings: None });
            self.units.push(unit);
            if self.source_packages.insert(package) {
                self.source_packages.extend((1..ast.package.len()).map(|length| dotted(&ast.package[..length])));
            }
            top_level.extend(ast.types.iter().map(|&decl| (unit, decl)));
        }
        let mut first_ids: Vec<u32> = top_level.par_iter().map(|(_, decl)| class_count(decl)).collect();
        let total = first_ids.iter_mut().fold(0, |first, count| first + std::mem::replace(count, first));
        self.classes = Classes::reserving(total);
        let declare = |(&(unit, decl), first): (&(&'a UnitScope<'a>, &'a ast::TypeDecl<'a>), u32)| {
            let class = self.declare_with_ids(decl, Scope::of(unit), None, None, &mut (first..total));
            ((unit.package, decl.ident.name), class)
        };
        let declared: Vec<_> = top_level.par_iter().zip(first_ids).map(declare).collect();
        self.source_types.reserve(declared.len());
        for (name, class) in declared {
            let first = *self.source_types.entry(name).or_insert(class);
            self.reject_second_definition(first, class);
        }
    }

    /// Their classes come after those of the sources, and are not among them.
    pub(super) fn declare_aliases(&mut self) {
        for (unit, alias) in
            self.units.clone().into_iter().flat_map(|unit| unit.ast.aliases.iter().map(move |own| (unit, own)))
        {
            let class = self.declare_class(alias.decl, Scope::of(unit), None, None);
            self.aliases.declared.insert(class, (&alias.meaning, std::sync::OnceLock::new()));
            let first = *self.source_types.entry((unit.package, alias.decl.ident.name)).or_insert(class);
            let is_earlier = self.class(class).place() < self.class(first).place();
            self.reject_second_definition(
                if is_earlier { class } else { first },
                if is_earlier { first } else { class },
            );
        }
    }

    /// Declares the one top-level class of a file of the embedded library.
    pub(super) fn declare_embedded(&self, text: &str) -> Option<ClassId> {
        let ast = crate::syntax::parse(text, self.arena()).unit;
        let unit =
            self.arena().alloc(UnitScope { file: None, package: dotted(ast.package), ast, query_findings: None });
        Some(self.declare_class(ast.types.first()?, Scope::of(unit), None, None))
    }

    /// `local_env` is present for a class that stands directly in a body.
    pub(super) fn declare_class(
        &self,
        decl: &'a ast::TypeDecl<'a>,
        scope: Scope<'a>,
        outer: Option<ClassId>,
        local_env: Option<Constraints>,
    ) -> ClassId {
        self.declare_with_ids(decl, scope, outer, local_env, &mut (0..0))
    }

    /// The class and its member types take their ids from `reserved`, if that has any.
    fn declare_with_ids(
        &self,
        decl: &'a ast::TypeDecl<'a>,
        mut scope: Scope<'a>,
        outer: Option<ClassId>,
        local_env: Option<Constraints>,
        reserved: &mut Range<u32>,
    ) -> ClassId {
        let modifiers = implied_modifiers(decl, outer.map(|outer| self.class(outer)));
        let is_static = modifiers.contains(Modifiers::STATIC);
        let id = self.classes.add(reserved.next().map(ClassId), |id| {
            if local_env.is_some() {
                scope = scope.with(Frame::Local(decl.ident.name, id), self.arena());
            }
            scope = scope.static_if(is_static, self.arena());

            let class =
                Class::new(decl.ident.name, scope.unit.package, decl.kind, modifiers, Origin::Source { decl, scope });
            let local_env = local_env.map(|env| if is_static { Constraints::EMPTY } else { env });
            Class { outer, local_env, ..class.with_declared_parameters(scope.variables, decl) }
        });

        let mut member_types = Vec::new();
        let mut first_by_name = Map::default();
        for member in decl.members {
            if let ast::Member::Type(member) = member {
                let class = self.declare_with_ids(member, self.body_scope(id, scope), Some(id), None, reserved);
                self.reject_second_definition(*first_by_name.entry(member.ident.name).or_insert(class), class);
                member_types.push((member.ident.name, class));
            }
        }
        member_types.sort_by_key(|entry| entry.0.key());
        self.class(id).member_types.get_or_init(|| self.arena().alloc_slice_copy(&member_types));
        id
    }

    /// `scope` with the class's own type variables: where its supertypes and conditions are resolved.
    pub fn header_scope(&self, id: ClassId, scope: Scope<'a>) -> Scope<'a> {
        let class = self.class(id);
        let mut scope =
            scope.with(Frame::Variables(Types::new(class.own_parameters()).join(class.heads)), self.arena());
        scope.within = Some(id);
        scope
    }

    pub fn body_scope(&self, id: ClassId, scope: Scope<'a>) -> Scope<'a> {
        self.header_scope(id, scope.with(Frame::Class(id), self.arena()))
    }

    pub(super) fn reject_second_definition(&self, first: ClassId, second: ClassId) {
        if first != second
            && let Some(place) = self.class(second).place()
        {
            let message = format!("`{}` is defined twice", self.qualified_name(second));
            self.findings.lock().push(
                Finding::new(Code::DuplicateDefinition, place, message)
                    .label("defined again here")
                    .related(self.class(first).place(), "first defined here")
                    .help("rename or remove one of them"),
            );
        }
    }
}

/// It and its member types, at any depth.
fn class_count(decl: &ast::TypeDecl<'_>) -> u32 {
    let count = |member: &ast::Member<'_>| if let ast::Member::Type(member) = member { class_count(member) } else { 0 };
    1 + decl.members.iter().map(count).sum::<u32>()
}

fn implied_modifiers(decl: &ast::TypeDecl<'_>, outer: Option<&Class<'_>>) -> Modifiers {
    let mut modifiers = decl.modifiers;
    if outer.is_none() {
        // Such a word is reported, and must not also hide the type.
        modifiers -= Modifiers::PRIVATE | Modifiers::PROTECTED;
    }
    if outer.is_some_and(Class::is_interface) {
        modifiers |= Modifiers::PUBLIC | Modifiers::STATIC;
    }
    let with_bodies = decl.constants.iter().filter(|constant| constant.body.is_some()).count();
    modifiers
        | match decl.kind {
            ClassKind::Class => Modifiers::empty(),
            ClassKind::Interface | ClassKind::Annotation => Modifiers::STATIC | Modifiers::ABSTRACT,
            ClassKind::Enum if with_bodies > 0 && with_bodies == decl.constants.len() => {
                Modifiers::STATIC | Modifiers::ABSTRACT
            }
            ClassKind::Enum if with_bodies > 0 => Modifiers::STATIC,
            ClassKind::Enum | ClassKind::Record => Modifiers::STATIC | Modifiers::FINAL,
        }
}
