//! Findings on an implementation whose arguments differ from those that a class inherits.

use rayon::prelude::*;

use super::{Auditor, BATCH, one_for_each_cause};
use crate::finding::{Code, Finding, Severity};
use crate::program::ImplId;
use crate::rules::clauses::{self, Clash};
use crate::solve::Family;
use crate::types::ClassId;

impl<'a> Auditor<'a> {
    pub(super) fn clauses(self, classes: &[ClassId], families: &[&'a Family]) -> Vec<Finding> {
        let concerned = families.iter().filter(|family| clauses::concerns(self.tables, family));
        let ids: Vec<ImplId> = concerned.flat_map(|family| &family.members).copied().collect();
        if ids.is_empty() {
            return Vec::new();
        }
        let at_heads = ids.par_chunks(BATCH).flat_map_iter(|batch| clauses::clashes(self.tables, &[], batch));
        let below = classes.par_chunks(BATCH).flat_map_iter(|batch| clauses::clashes(self.tables, batch, &[]));
        one_for_each_cause(at_heads.chain(below).map(|(id, clash)| self.clause_finding(id, clash)).collect::<Vec<_>>())
    }

    fn clause_finding(self, id: ImplId, clash: Clash) -> Finding {
        let program = self.program;
        let [witness, inherited, implemented] =
            [clash.witness, clash.inherited, clash.implemented].map(|ty| program.show(ty));
        let message = format!("`{witness}` inherits `{inherited}`, and this makes it a `{implemented}` too");
        Finding::new(Code::InconsistentInstantiation, program.implementation(id).place, message)
            .severity(Severity::Warning)
            .label("a call may reach the class's own code, and get a value of the other type")
            .related(clash.witness.class().and_then(|class| program.place_of(class)), "the class")
            .help(format!("use `{inherited}` or `{implemented}` in both places"))
    }
}
