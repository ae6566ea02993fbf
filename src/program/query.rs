//! Names in questions, which stand in no file.
//!
//! A simple name means the one source type so named, else the one that a handler is for or the sources import, else
//! one in `java.lang` or `java.util`. The classes of audited jars count as source types.

use itertools::Itertools;

use super::lookup::Meaning;
use super::{Program, Scope, UnitScope};
use crate::finding::Finding;
use crate::memo::{Map, fill};
use crate::name::{Name, name};
use crate::sources::FileId;
use crate::syntax::ast;
use crate::types::ClassId;

/// In a question, `_` resolves to a variable of this level.
pub const UNKNOWN_LEVEL: usize = u32::MAX as usize;

impl<'a> Program<'a> {
    /// Resolves a question, or gives the first thing that is wrong with it.
    pub fn resolve_query<T>(&self, resolve: impl FnOnce(Scope<'a>) -> T) -> Result<T, Box<Finding>> {
        let unit = self.arena().alloc(UnitScope {
            file: None,
            package: name!(""),
            ast: ast::Unit::default(),
            query_findings: Some(parking_lot::Mutex::default()),
        });
        let resolved = resolve(Scope::of(unit));
        let findings = unit.query_findings.as_ref().map(|findings| std::mem::take(&mut *findings.lock()));
        findings.into_iter().flatten().min().map_or(Ok(resolved), |finding| Err(Box::new(finding)))
    }

    pub(super) fn meaning_in_query(&self, name: Name) -> Meaning {
        let by_name = fill(&self.source_names, || {
            let mut by_name = Map::<Name, Vec<ClassId>>::default();
            let by_full_name = |classes: &mut dyn Iterator<Item = ClassId>| {
                classes.unique().sorted_by_cached_key(|&class| self.qualified_name(class))
            };
            let declared = self.source_classes().chain(by_full_name(&mut self.audited_compiled_classes()));
            declared.for_each(|class| by_name.entry(self.class(class).name).or_default().push(class));
            let handled = by_full_name(&mut self.classes_named_by_handlers());
            for (name, classes) in handled.into_group_map_by(|&class| self.class(class).name) {
                by_name.entry(name).or_insert(classes);
            }
            by_name
        });
        let only = |classes: &[ClassId]| match *classes {
            [] => None,
            [class] => Some(Meaning::Class(class)),
            [first, second, ..] => Some(Meaning::Ambiguous(first, second)),
        };
        let declared = || by_name.get(&name).map_or(&[][..], Vec::as_slice);
        // A type of the unnamed package has no longer name that could tell it from the others.
        let unqualified = self.source_types.get(&(name!(""), name)).map(|&class| Meaning::Class(class));
        unqualified.or_else(|| only(declared())).unwrap_or_else(|| {
            self.unit_names.get_or((0, name), || {
                let importing = self.units.iter().filter(|unit| !unit.ast.imports.is_empty());
                let imported = importing.filter_map(|unit| self.meaning_in_unit(unit, name).class()).unique();
                let in_lang = self.top_level_type(name!("java.lang"), name);
                let imported: Vec<_> = imported.filter(|&class| Some(class) != in_lang).collect();
                let common = in_lang.or_else(|| self.top_level_type(name!("java.util"), name));
                only(&imported).unwrap_or(common.map_or(Meaning::Unknown, Meaning::Class))
            })
        })
    }
}

/// The file of a finding on a question. It is never looked up.
pub(super) const NO_FILE: FileId = FileId(u32::MAX);
