//! Findings on cyclic and expansive inheritance.

use itertools::Itertools;

use super::{Auditor, one_for_each_cause};
use crate::finding::{Code, Finding};
use crate::memo::Map;
use crate::rules::cycles::Expansion;
use crate::types::ClassId;

impl Auditor<'_> {
    pub(super) fn cycle_findings(self, cycles: &[(ClassId, ClassId, ClassId)], expansion: &Expansion) -> Vec<Finding> {
        let program = self.program;
        let walks = cycles.iter().map(|&(first, class, parent)| (first, (class, parent))).into_group_map();
        let cyclic = walks.iter().filter_map(|(&first, edges)| self.cycle(first, edges));
        let expansive = expansion.cycles.iter().filter(|cycle| !walks.contains_key(&cycle.0));
        let expansive = expansive.filter_map(|&(first, (owner, position))| {
            let parameter = program.show(program.class(owner).parameters[position]);
            let message = format!("`{}` has ever larger supertypes", program.show(program.own_type(first)));
            let growth = format!("`{parameter}` is wrapped in another type, and then comes back as `{parameter}`");
            let finding = Finding::new(Code::ExpansiveInheritance, program.class(first).place()?, message)
                .help(format!("pass `{parameter}` on as it is, or keep the wrapped type in a field"));
            Some(if owner == first {
                finding.label(growth)
            } else {
                finding.related(program.class(owner).place(), growth)
            })
        });
        one_for_each_cause(cyclic.chain(expansive))
    }

    /// `edges` are in the order they were walked, so the first into each class lies on a shortest way round.
    fn cycle(self, first: ClassId, edges: &[(ClassId, ClassId)]) -> Option<Finding> {
        const MOST_SHOWN: usize = 8;
        let program = self.program;
        let mut came_from = Map::default();
        for &(class, parent) in edges {
            came_from.entry(parent).or_insert(class);
        }
        let back = std::iter::successors(came_from.get(&first).copied(), |class| came_from.get(class).copied());
        let mut others: Vec<ClassId> = back.take(edges.len()).take_while(|&class| class != first).collect();
        others.reverse();
        let name = program.show_class(first);
        let shown = others.iter().take(MOST_SHOWN).map(|&class| program.show_class(class));
        let way = shown.chain((others.len() > MOST_SHOWN).then(|| "…".to_owned())).chain([name.clone()]).join(" → ");
        let finding = Finding::new(
            Code::CyclicInheritance,
            program.class(first).place()?,
            format!("`{name}` inherits from itself"),
        )
        .label(format!("{name} → {way}"))
        .help("remove one of these supertypes");
        Some(finding.related(others.last().and_then(|&last| program.class(last).place()), "this closes the cycle"))
    }
}
