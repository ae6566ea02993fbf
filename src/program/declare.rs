//! Gives each class in a syntax tree its id and its name, before anything is resolved.

use itertools::Itertools;

use super::scope::Frame;
use super::{Class, Origin, Program, Scope, UnitScope};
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
    pub(super) fn declare_source_unit(&mut self, file: FileId, ast: ast::Unit<'a>) {
        let unit = &*self.arena().alloc(UnitScope {
            file: Some(file),
            package: dotted(ast.package),
            ast,
            query_findings: None,
        });
        self.units.push(unit);
        if self.source_packages.insert(unit.package) {
            self.source_packages.extend((1..ast.package.len()).map(|length| dotted(&ast.package[..length])));
        }
        for decl in ast.types {
            let class = self.declare_class(decl, Scope::of(unit), None, None);
            let first = *self.source_types.entry((unit.package, decl.ident.name)).or_insert(class);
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
        mut scope: Scope<'a>,
        outer: Option<ClassId>,
        local_env: Option<Constraints>,
    ) -> ClassId {
        let modifiers = implied_modifiers(decl, outer.map(|outer| self.class(outer)));
        let is_static = modifiers.contains(Modifiers::STATIC);
        let index = self.classes.push_with(|index| {
            if local_env.is_some() {
                scope = scope.with(Frame::Local(decl.ident.name, ClassId(index as u32)), self.arena());
            }
            scope = scope.static_if(is_static, self.arena());

            let class =
                Class::new(decl.ident.name, scope.unit.package, decl.kind, modifiers, Origin::Source { decl, scope });
            let local_env = local_env.map(|env| if is_static { Constraints::EMPTY } else { env });
            Class { outer, local_env, ..class.with_declared_parameters(scope.variables, decl) }
        });
        let id = ClassId(index as u32);

        let mut member_types = Vec::new();
        let mut first_by_name = Map::default();
        for member in decl.members {
            if let ast::Member::Type(member) = member {
                let class = self.declare_class(member, self.body_scope(id, scope), Some(id), None);
                self.reject_second_definition(*first_by_name.entry(member.ident.name).or_insert(class), class);
                member_types.push((member.ident.name, class));
            }
        }
        member_types.sort_by_key(|entry| entry.0.key());
        self.class(id).member_types.get_or_init(|| self.arena().alloc_slice_copy(&member_types));
        id
    }

    /// `scope` with the class's own type variables: where its supertypes and conditions are resolved.
    pub(super) fn header_scope(&self, id: ClassId, scope: Scope<'a>) -> Scope<'a> {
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
