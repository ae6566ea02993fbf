//! What a simple name means at the top of a file: imports, the file's package, `java.lang`.

use super::declare::dotted;
use super::lookup::{Meaning, settled};
use super::{ImplId, Program, Scope, UnitScope};
use crate::finding::{Code, Finding};
use crate::memo::Map;
use crate::name::{Name, name};
use crate::syntax::ast::{Ident, Import, Modifiers};
use crate::types::ClassId;

fn last(import: &Import<'_>) -> Ident {
    import.path[import.path.len() - 1]
}

impl<'a> Program<'a> {
    pub(super) fn meaning_in_unit(&self, unit: &'a UnitScope<'a>, name: Name) -> Meaning {
        if self.is_calculus && (unit.file.is_some() || unit.query_findings.is_some()) {
            return self.meaning_in_calculus(name);
        } else if unit.query_findings.is_some() {
            return self.meaning_in_query(name);
        }
        if unit.ast.imports.is_empty()
            && let Some(&class) = self.source_types.get(&(unit.package, name))
        {
            return Meaning::Class(class);
        }
        let key = (std::ptr::from_ref(unit).addr(), name);
        self.unit_names.get(&key).unwrap_or_else(|| {
            let (meaning, is_final) = settled(|| self.search_unit(unit, name));
            if is_final { self.unit_names.insert(key, meaning) } else { meaning }
        })
    }

    fn search_unit(&self, unit: &'a UnitScope<'a>, name: Name) -> Meaning {
        for import in unit.ast.imports.iter().filter(|import| !import.on_demand && last(import).name == name) {
            let is_broken = || match import.is_static {
                true => self.class_at(&import.path[..import.path.len() - 1]).is_none(),
                false => self.implementation_at(import.path).is_none(),
            };
            match self.class_at(import.path) {
                Some(class) => return Meaning::Class(class),
                None if is_broken() => return Meaning::BrokenImport,
                None => {}
            }
        }
        if let Some(class) = self.top_level_type(unit.package, name) {
            return Meaning::Class(class);
        }
        let mut meaning = Meaning::Unknown;
        let mut candidates = Vec::from_iter(self.top_level_type(name!("java.lang"), name));
        for import in unit.ast.imports.iter().filter(|import| import.on_demand) {
            candidates.extend(match self.class_at(import.path) {
                Some(class) if import.is_static => self
                    .member_type(class, name)
                    .filter(|&member| self.class(member).modifiers.contains(Modifiers::STATIC)),
                Some(class) => self.declared_member_type(class, name),
                None if self.has_package(dotted(import.path)) => self.top_level_type(dotted(import.path), name),
                None => {
                    meaning = Meaning::BrokenImport;
                    None
                }
            });
        }
        let mut visible = candidates.iter().copied().filter(|&class| self.can_name(Scope::of(unit), class));
        match visible.next() {
            Some(first) => visible
                .find(|&other| other != first)
                .map_or(Meaning::Class(first), |other| Meaning::Ambiguous(first, other)),
            None => meaning,
        }
    }

    /// The class with this fully qualified name.
    pub fn class_at(&self, path: &[Ident]) -> Option<ClassId> {
        let (first, used) = self.class_in_package(path.get(..path.len().max(1))?)?;
        path[used..].iter().try_fold(first, |outer, ident| self.member_type(outer, ident.name))
    }

    fn implementation_at(&self, path: &[Ident]) -> Option<ImplId> {
        let (ident, package) = path.split_last()?;
        self.named_implementations.get(&(dotted(package), ident.name)).copied()
    }

    /// Named implementations are imported like types.
    pub(super) fn implementation_named(&self, unit: &UnitScope<'a>, path: &[Ident]) -> Option<ImplId> {
        let [ident] = path else { return self.implementation_at(path) };
        let in_package = |package| self.named_implementations.get(&(package, ident.name)).copied();
        let imports = || unit.ast.imports.iter();
        imports()
            .filter(|import| !import.on_demand && last(import).name == ident.name)
            .find_map(|import| self.implementation_at(import.path))
            .or_else(|| in_package(unit.package))
            .or_else(|| imports().filter(|import| import.on_demand).find_map(|import| in_package(dotted(import.path))))
    }

    pub(super) fn check_imports(&self, unit: &'a UnitScope<'a>) {
        let scope = Scope::of(unit);
        let mut imported = Map::default();
        for import in unit.ast.imports {
            let span = import.path[0].span.to(last(import).span);
            let names_member = import.is_static && !import.on_demand;
            let path = &import.path[..import.path.len() - usize::from(names_member)];
            let Some(class) = self.class_at(path) else {
                let is_package = import.on_demand && !import.is_static;
                if !(if is_package { self.has_package(dotted(path)) } else { self.implementation_at(path).is_some() }) {
                    let message =
                        format!("cannot find {} `{}`", if is_package { "package" } else { "type" }, dotted(path));
                    self.report(scope, span, |place| {
                        Finding::new(Code::UnresolvedName, place, message)
                            .label("neither in the sources nor on the class path")
                            .help("pass its sources as a PATH, or its jar with `-cp`")
                    });
                }
                continue;
            };
            self.note_named(scope, class);
            if names_member && !self.may_have_member(class, last(import).name) {
                let message = format!("`{}` has no member `{}`", self.show_class(class), last(import).name);
                self.report_plain(scope, span, Code::UnresolvedName, message);
            } else if self.check_access(scope, class, span) && !import.is_static && !import.on_demand {
                let name = last(import).name;
                let is_declared_here = unit.ast.types.iter().any(|decl| decl.ident.name == name);
                let declared = self.source_types.get(&(unit.package, name)).filter(|_| is_declared_here);
                let other = *imported.entry(name).or_insert(*declared.unwrap_or(&class));
                if other != class {
                    let message = format!("this import conflicts with `{}`", self.qualified_name(other));
                    self.report_plain(scope, span, Code::AmbiguousName, message);
                }
            }
        }
    }

    fn may_have_member(&self, class: ClassId, name: Name) -> bool {
        let (mut seen, mut pending) = (crate::memo::Set::default(), vec![class]);
        while let Some(next) = pending.pop() {
            let members = self.members(next);
            if self.header(next).is_damaged
                || members.methods_named(name).next().is_some()
                || members.fields.iter().any(|field| field.name == name)
            {
                return true;
            }
            pending.extend(self.parents(next).iter().filter(|&&parent| seen.insert(parent)));
        }
        self.member_type(class, name).is_some()
    }
}
