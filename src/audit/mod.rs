//! Runs the criteria over a program, and turns the violations that the rules derive into findings.
//!
//! Rules give every violation. Choosing one finding for one cause, and the words for it, is done here.

mod bodies;
mod calculus;
mod clauses;
mod completeness;
mod cycles;
mod environments;
mod handlers;
mod implementations;
mod interfaces;
mod kinds;
mod members;
mod modifiers;
mod pairs;

use itertools::Itertools;
use rayon::prelude::*;

use crate::facts::Site;
use crate::finding::{Finding, Severity};
use crate::memo::fill;
use crate::program::{ImplId, Program};
use crate::report::Progress;
use crate::solve::{BATCH, Tables, Witnesses};
use crate::types::ClassId;
use crate::workspace::{Workspace, timed};

#[derive(Clone, Copy, Default)]
pub struct Options {
    /// Every type of the JDK is a witness, as those on the class path are.
    pub all_jdk_types: bool,
    pub with_bodies: bool,
}

pub struct Audit {
    /// In the order they are shown in.
    pub findings: Vec<Finding>,
    pub bodies_not_checked: usize,
}

#[derive(Clone, Copy)]
struct Auditor<'a> {
    program: &'a Program<'a>,
    tables: &'a Tables<'a>,
}

/// The witnesses whose faults are errors, and the wider set whose faults are warnings. Each is built when needed.
struct Universe<'a> {
    tables: &'a Tables<'a>,
    options: Options,
    named: std::sync::OnceLock<Witnesses>,
    loadable: std::sync::OnceLock<Option<Witnesses>>,
}

impl Universe<'_> {
    fn named(&self) -> &Witnesses {
        fill(&self.named, || Witnesses::new(self.tables, &[]))
    }

    /// `None` if the class path adds nothing.
    fn loadable(&self) -> Option<&Witnesses> {
        let load = || {
            let classes = self.tables.program.load_class_path(self.options.all_jdk_types);
            (!classes.is_empty()).then(|| Witnesses::new(self.tables, &classes))
        };
        fill(&self.loadable, load).as_ref()
    }

    fn each(&self) -> impl Iterator<Item = (&Witnesses, Severity)> {
        let wider = std::iter::once_with(|| self.loadable()).flatten().map(|witnesses| (witnesses, Severity::Warning));
        std::iter::once_with(|| (self.named(), Severity::Error)).chain(wider)
    }
}

pub fn audit(workspace: &Workspace<'_>, options: Options, progress: &Progress) -> Audit {
    let auditor = Auditor { program: workspace.program, tables: workspace.tables };
    let Auditor { program, tables } = auditor;
    let classes: Vec<ClassId> = tables.classes().collect();
    let implementations: Vec<ImplId> =
        tables.implementations().filter(|&id| program.implementation(id).handler.is_none()).collect();
    let mut findings = workspace.reading_findings.clone();

    progress.phase("checking declarations", classes.len() + implementations.len());
    let families = timed("index implementations", || tables.families());
    let (handled, families): (Vec<_>, Vec<_>) =
        families.into_iter().partition(|family| program.handler_set(family.interface).is_some());
    findings.extend(auditor.cycle_findings(&tables.cycles, &tables.expansion));
    findings.extend(auditor.heads_and_parents());
    findings.extend(auditor.sites(&program.alias_sites().collect::<Vec<_>>()));
    if program.is_calculus() {
        findings.extend(auditor.shared_names());
    }
    timed("check classes", || {
        let batches = classes.par_chunks(BATCH / 8).inspect(|batch| progress.advance(batch.len()));
        findings.par_extend(batches.flat_map_iter(|batch| auditor.classes(batch)));
        findings.extend(auditor.clauses(&classes, &families));
    });
    timed("check implementations", || {
        let batches = implementations.par_chunks(BATCH).inspect(|batch| progress.advance(batch.len()));
        findings.par_extend(batches.flat_map_iter(|batch| auditor.implementations(batch)));
        // An heir needs the definitions of all above it, so batches of heirs would repeat each other's work.
        let heirs: Vec<ImplId> = implementations.par_iter().copied().filter(|&id| auditor.is_heir(id)).collect();
        findings.extend(auditor.implementation_members(&heirs));
    });

    // Before the pairs, since the types that bodies declare and name are witnesses too.
    let mut bodies_not_checked = workspace.bodies;
    if options.with_bodies {
        let main = program.main_expression().and_then(|main| main.class());
        let classes: Vec<ClassId> = classes.into_iter().chain(main).collect();
        let bodies = timed("check bodies", || auditor.bodies(&classes, &implementations, progress));
        findings.extend(bodies.findings);
        bodies_not_checked = bodies.bodies_not_checked;
    }

    progress.phase("checking pairs", families.iter().map(|family| family.members.len()).sum());
    let universe = Universe { tables, options, named: Default::default(), loadable: Default::default() };
    findings.extend(timed("check pairs", || auditor.pairs(&families, &universe, progress)));
    timed("check handlers", || findings.extend(handled.into_iter().flat_map(|it| auditor.handlers(it, &universe))));
    findings.extend(timed("check completeness", || auditor.completeness(&families, &universe)));

    findings.extend(program.findings());
    findings.retain(|finding| !tables.absent.contains(finding.place));
    findings.par_sort_unstable();
    findings.dedup();
    Audit { findings, bodies_not_checked }
}

impl Auditor<'_> {
    fn classes(self, classes: &[ClassId]) -> Vec<Finding> {
        let sites: Vec<Site> = classes.iter().flat_map(|&class| self.program.class_sites(class)).collect();
        if self.program.is_calculus() {
            return [
                self.supertypes(classes),
                self.calculus_members(classes),
                self.sites(&sites),
                self.calculus_conditions(&sites),
            ]
            .concat();
        }
        let modifiers = self.modifiers(classes.iter().flat_map(|&class| self.program.class_modifiers(class)));
        [
            modifiers,
            self.kinds(classes),
            self.sealing(classes),
            self.supertypes(classes),
            self.class_members(classes),
            self.sites(&sites),
        ]
        .concat()
    }

    fn is_heir(self, id: ImplId) -> bool {
        self.program.implementation(id).parent.is_some()
    }

    fn implementations(self, ids: &[ImplId]) -> Vec<Finding> {
        let roots: Vec<ImplId> = ids.iter().copied().filter(|&id| !self.is_heir(id)).collect();
        let usable = ids.iter().filter(|&&id| self.tables.interface_of(id).is_some());
        let sites: Vec<Site> = usable.flat_map(|&id| self.program.implementation_sites(id)).collect();
        let of_language = match self.program.is_calculus() {
            true => self.calculus_conditions(&sites),
            false => self.modifiers(ids.iter().flat_map(|&id| self.program.implementation_modifiers(id))),
        };
        [of_language, self.implementation_headers(ids), self.implementation_members(&roots), self.sites(&sites)]
            .concat()
    }
}

/// Keeps one finding for each place and code. Which one depends on their text alone, never on the rules' order.
fn one_for_each_cause(findings: impl IntoIterator<Item = Finding>) -> Vec<Finding> {
    findings.into_iter().sorted().dedup_by(|a, b| (a.place, a.code) == (b.place, b.code)).collect()
}
