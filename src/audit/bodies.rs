//! Has every body typed, and audits the types and classes that turn up in them.

use rayon::prelude::*;

use super::{Audit, Auditor, BATCH};
use crate::program::{ImplId, Owner};
use crate::report::Progress;
use crate::rules::cycles;
use crate::types::ClassId;
use crate::typing::{Report, Typist};

impl Auditor<'_> {
    pub(super) fn bodies(self, classes: &[ClassId], implementations: &[ImplId], progress: &Progress) -> Audit {
        progress.phase("checking bodies", classes.len() + implementations.len());
        let typist = Typist::new(self.tables);
        let check = |owners: &mut dyn ExactSizeIterator<Item = Owner>| {
            progress.advance(owners.len());
            let (typist, mut report) = (typist.for_thread(), Report::default());
            owners.for_each(|owner| drop(typist.check(owner, &mut report)));
            if !report.sites.is_empty() {
                report.findings.extend(self.sites(&report.sites));
            }
            if !report.local_classes.is_empty() {
                let local = &report.local_classes;
                report.findings.extend(self.cycle_findings(
                    &cycles::cyclic_inheritance(self.program, local),
                    &cycles::expansive_inheritance(self.program, local),
                ));
                report.findings.extend(self.classes(local));
            }
            Audit { findings: report.findings, bodies_not_checked: report.bodies_not_checked }
        };
        // Classes vary much in size, so their batches are small.
        let of_classes = classes
            .par_chunks(BATCH / 64)
            .with_max_len(4)
            .map(|batch| check(&mut batch.iter().map(|&id| Owner::Class(id))));
        let of_implementations = implementations
            .par_chunks(BATCH)
            .map(|batch| check(&mut batch.iter().map(|&id| Owner::Implementation(id))));
        let audits: Vec<Audit> = of_classes.chain(of_implementations).collect();
        Audit {
            bodies_not_checked: audits.iter().map(|audit| audit.bodies_not_checked).sum(),
            findings: audits.into_iter().flat_map(|audit| audit.findings).collect(),
        }
    }
}
