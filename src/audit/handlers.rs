//! Findings on two handlers.

use itertools::Itertools;

use super::{Auditor, Universe};
use crate::finding::{Code, Finding, Severity};
use crate::memo::Set;
use crate::program::ImplId;
use crate::rules::pairs::{self, Fault, Violation};
use crate::solve::Family;
use crate::types::{Type, Types};

impl<'a> Auditor<'a> {
    pub(super) fn handlers(self, family: &'a Family, universe: &Universe<'_>) -> Vec<Finding> {
        let program = self.program;
        let overlaps = pairs::violations(self.tables, family, &family.members).into_iter();
        let mut violations = overlaps.map(|violation| (violation, Severity::Error)).collect_vec();
        // Two classes meet only at one of the two, so without an interface the class path need not be read.
        let mut heads = family.members.iter().flat_map(|&id| program.implementation(id).head_classes());
        let has_interface = heads.any(|head| program.class(head).is_interface() || program.class(head).is_missing());
        let mut seen = Set::default();
        for (witnesses, severity) in universe.each().take(1 + usize::from(has_interface)) {
            let gaps = self.tables.handler_gaps(family, witnesses).into_iter().filter(|gap| seen.insert(gap.2.lower));
            violations.extend(gaps.map(|(later, earlier, at)| ((later, earlier, Fault::Gap(at)), severity)));
        }
        self.family_findings(family, violations)
    }

    pub(super) fn handler_finding(self, family: &Family, (later, earlier, fault): Violation) -> Finding {
        let program = self.program;
        let (here, there) = (program.implementation(later), program.implementation(earlier));
        let [first, second] = [earlier, later].map(|id| program.handler_name(id).unwrap_or_default());
        let kind = program.show_class(family.interface);
        let handles = |id: ImplId| format!("handles {}", program.show_tuple(program.implementation(id).heads));
        let Fault::Gap(meeting) = fault else {
            let message = format!("the handlers `{first}` and `{second}` are both for {}", self.in_full(here.heads));
            return Finding::new(Code::Overlap, here.place, message)
                .label(format!("this `{kind}` {} too", handles(later)))
                .related(there.place, format!("this one {}", handles(earlier)))
                .help("register only one of them: with both, their order decides");
        };
        let witness = self.in_full(meeting.lower);
        let message = format!("the handlers `{first}` and `{second}` both apply to {witness}");
        let finding = Finding::new(Code::NotDownwardClosed, here.place, message)
            .label(format!("{}; neither is more specific", handles(later)))
            .related(there.place, format!("this one {}", handles(earlier)))
            .help(format!("add a `{kind}` for {}", program.show_tuple(meeting.lower)));
        let is_new = |&(at, ty): &(usize, Type)| ty != here.heads[at] && ty != there.heads[at];
        let witnesses = meeting.lower.into_iter().enumerate().filter(is_new).filter_map(|(_, ty)| ty.class());
        witnesses.unique().fold(finding, |finding, witness| self.locate_witness(finding, witness))
    }

    /// `` `a.A` `` or `(a.A, b.B)`
    fn in_full(self, types: Types) -> String {
        let list = types.into_iter().filter_map(Type::class).map(|class| self.program.show_in_full(class)).join(", ");
        if types.len() == 1 { format!("`{list}`") } else { format!("({list})") }
    }
}
