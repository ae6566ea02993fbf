//! Dynamic loading (sections 2.6 and 3.4.7).
//!
//! The load path's sources are resolved with the program, but are absent from its tables. A load derives new tables
//! with more of them present, and takes those only if their audit is clean.

use itertools::Itertools;

use super::machine::{Machine, Outcome};
use crate::audit::{self, Options};
use crate::finding::Severity;
use crate::memo::Set;
use crate::name::Name;
use crate::program::{ImplId, Owner, Program, Scope};
use crate::report::Progress;
use crate::solve::{Absent, Tables};
use crate::sources::{FileId, Place, Sources, Span};
use crate::syntax;
use crate::types::ClassId;
use crate::workspace::Workspace;

/// Where the declarations at the top of a file begin.
fn headers(program: &Program<'_>, file: FileId) -> impl Iterator<Item = u32> {
    let unit = program.units[file.0 as usize].ast;
    unit.types.iter().map(|own| own.header.start).chain(unit.implementations.iter().map(|own| own.header.start))
}

/// The text of each of them reaches as far as the next.
fn extents(program: &Program<'_>, file: FileId) -> Vec<Place> {
    let starts = [0].into_iter().chain(headers(program, file)).chain([u32::MAX]).sorted().dedup();
    starts.tuple_windows().map(|(start, end)| Place { file, span: Span { start, end } }).collect()
}

/// Everything in the files from `first` on.
pub fn absent_from(program: &Program<'_>, first: FileId) -> Absent {
    Absent::new((first.0..program.units.len() as u32).flat_map(|file| extents(program, FileId(file))).collect())
}

/// Works out what one request brings in.
struct Load<'a> {
    program: &'a Program<'a>,
    sources: &'a Sources,
    absent: Absent,
    /// The class that was asked for, and those that come with it.
    classes: Set<ClassId>,
    /// With every implementation present, to find the ones that others extend.
    whole: &'a Tables<'a>,
}

impl Load<'_> {
    /// With the classes that its text names.
    fn take(&mut self, first: Place) {
        let (program, mut pending) = (self.program, vec![first]);
        while let Some(place) = pending.pop() {
            let Some(extent) = self.absent.remove(place) else { continue };
            // The imports, and whatever is wrong with them, belong to each declaration of the file.
            if headers(program, place.file).all(|start| start > 0) {
                self.absent.remove(Place { file: place.file, span: Span::default() });
            }
            let declared = |class: &ClassId| program.class(*class).place().is_some_and(|own| extent.contains(own));
            self.classes.extend(program.source_classes().filter(declared));
            pending.extend(self.classes_named_in(extent).into_iter().filter_map(|class| program.class(class).place()));
        }
    }

    /// By their simple names, and as the end of a qualified one. Static imports count as text of the declaration.
    fn classes_named_in(&self, extent: Place) -> Vec<ClassId> {
        let (program, unit) = (self.program, self.program.units[extent.file.0 as usize]);
        let text = &self.sources[extent.file].text;
        let own = &text[extent.span.start as usize..text.len().min(extent.span.end as usize)];
        let imported = unit.ast.imports.iter().filter(|import| import.is_static);
        let imported = imported.map(|import| import.path.iter().map(|ident| ident.name).collect());
        let class_at = |path: &[Name], end: usize| match end {
            0 => program.meaning(Scope::of(unit), path[0]).class(),
            _ => program.top_level_type(Name::new(&path[..end].iter().join(".")), path[end]),
        };
        let paths = syntax::dotted_names(own).into_iter().chain(imported).unique();
        paths.filter_map(|path: Vec<Name>| (0..path.len()).find_map(|end| class_at(&path, end))).collect()
    }

    fn is_present(&self, class: ClassId) -> bool {
        self.program.class(class).place().is_none_or(|place| !self.absent.contains(place))
    }

    /// One for a new class and a wanted interface comes along, and one of an interface that is new itself.
    fn comes_along(&self, id: ImplId, wanted: &Set<ClassId>) -> bool {
        let own = self.program.implementation(id);
        let is_meant = |interface: ClassId| {
            let is_new = self.classes.contains(&interface);
            is_new || (wanted.contains(&interface) && own.head_classes().any(|head| self.classes.contains(&head)))
        };
        self.absent.contains(own.place)
            && own.interface.class().is_some_and(is_meant)
            && own.head_classes().all(|head| self.is_present(head))
    }

    fn take_implementations(&mut self, wanted: &Set<ClassId>) {
        while let Some(id) = self.program.implementation_ids().find(|&id| self.comes_along(id, wanted)) {
            let mut next = Some(id);
            while let Some(place) =
                next.map(|own| self.program.implementation(own).place).filter(|&own| self.absent.contains(own))
            {
                self.take(place);
                next = next.and_then(|own| Some(self.whole.parent_of(own)?.0));
            }
        }
    }
}

impl<'a> Machine<'a> {
    /// Makes the class present, with its implementations of these interfaces and of their superinterfaces.
    pub fn load(&mut self, class: ClassId, interfaces: &[ClassId]) -> Outcome<()> {
        let (program, before) = (self.program, self.tables());
        if before.absent.is_empty() {
            return Ok(());
        }
        let (sources, whole) = (self.workspace.sources, self.whole_tables);
        let mut load =
            Load { program, sources, absent: before.absent.clone(), classes: [class].into_iter().collect(), whole };
        program.class(class).place().into_iter().for_each(|place| load.take(place));
        let (mut wanted, mut pending) = (Set::default(), interfaces.to_vec());
        while let Some(interface) = pending.pop() {
            pending.extend(wanted.insert(interface).then(|| program.inherits_from(interface)).into_iter().flatten());
        }
        load.take_implementations(&wanted);
        if load.absent == before.absent {
            return Ok(());
        }
        let tables = &*program.arena().alloc(Tables::without(program, load.absent));
        let enlarged = Workspace { tables, ..self.workspace.clone() };
        if let Some(violations) = violations(&enlarged) {
            let message = format!("cannot load {}:\n{violations}", program.qualified_name(class));
            return Err(self.raise("javagi.runtime.JavaGIError", message));
        }
        self.trees.add(tables, |owner: Owner| !before.has(owner));
        self.workspace = enlarged;
        self.forget_links();
        Ok(())
    }
}

/// A line for each error.
fn violations(workspace: &Workspace<'_>) -> Option<String> {
    let options = Options { with_bodies: true, ..Options::default() };
    let findings = audit::audit(workspace, options, &Progress::new(false)).findings;
    let errors = findings.iter().filter(|finding| finding.severity == Severity::Error || super::is_untyped(finding));
    let lines = errors.map(|finding| {
        let file = &workspace.sources[finding.place.file];
        let (path, (line, _)) = (file.display_path(), file.line_and_column(finding.place.span.start));
        format!("{path}:{line}: error[{}]: {}", finding.code.as_str(), finding.message)
    });
    Some(lines.chain(workspace.tables.exceeded_limit()).join("\n")).filter(|text| !text.is_empty())
}
