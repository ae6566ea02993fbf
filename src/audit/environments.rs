//! Findings on written types and on type environments.

use itertools::Itertools;

use super::{Auditor, one_for_each_cause};
use crate::explain;
use crate::facts::Site;
use crate::finding::{Code, Finding};
use crate::rules::type_environments::{self, Fault};
use crate::rules::well_formed;
use crate::types::{Constraint, Type};

impl Auditor<'_> {
    pub(super) fn sites(self, sites: &[Site]) -> Vec<Finding> {
        let faults = type_environments::faults(self.tables, sites);
        // The codes are in the order of the criteria, and a later one presumes the earlier ones.
        let environments = faults.iter().map(|&(index, fault)| self.environment_finding(&sites[index], fault));
        let mut findings: Vec<_> = environments.sorted().dedup_by(|a, b| a.place == b.place).collect();
        let unsatisfied = well_formed::unsatisfied(self.tables, sites).into_iter();
        let unsatisfied = unsatisfied
            .filter(|&(index, ..)| findings.binary_search_by_key(&sites[index].place, |found| found.place).is_err());
        let unsatisfied =
            one_for_each_cause(unsatisfied.map(|(index, ty, needed)| self.unsatisfied(&sites[index], ty, needed)));
        findings.extend(unsatisfied);
        findings
    }

    fn unsatisfied(self, site: &Site, ty: Type, needed: Constraint) -> Finding {
        let program = self.program;
        let constraint = program.show_constraint(needed);
        let finding = Finding::new(
            Code::UnsatisfiedConstraint,
            site.place,
            format!("`{}` needs `{constraint}`, which does not hold", program.show(ty)),
        )
        .related(ty.class().and_then(|class| program.class(class).place()), "the condition is declared here");
        let (cause, help) = explain::diagnose(self.tables.env(site.env), needed);
        let help = help.unwrap_or_else(|| "use a type that meets the condition".to_owned());
        finding.note(format!("root cause: {cause}")).help(help)
    }

    fn environment_finding(self, site: &Site, fault: Fault) -> Finding {
        let program = self.program;
        let finding = |code, message: String| Finding::new(code, site.place, message);
        match fault {
            Fault::Cyclic(variable) => {
                finding(Code::CyclicBounds, format!("the bounds of `{}` lead back to it", program.show(variable)))
                    .help("remove one of the bounds between these variables")
            }
            Fault::Unrelated(variable, first, second) => {
                let [variable, first, second] = [variable, first, second].map(|ty| program.show(ty));
                finding(
                    Code::UnrelatedBounds,
                    format!("`{variable}` extends both `{first}` and `{second}`, which are unrelated"),
                )
                .label("no class lies below both")
                .help("keep one of the two bounds")
            }
            Fault::ConflictingBounds(variable, first, second) => {
                let [variable, first, second] = [variable, first, second].map(|ty| program.show(ty));
                finding(Code::ConflictingBounds, format!("`{variable}` is a subtype of both `{first}` and `{second}`"))
                    .help("give the interface the same arguments in both bounds")
            }
            Fault::Covariant(bound) => {
                let cause =
                    bound.bound.class().and_then(|interface| self.tables.traits(interface).positions[0].not_negative);
                let repaired = program.show_constraint(Constraint::implements(bound.subjects, bound.bound));
                let message = format!(
                    "`{}` cannot be the bound in `{}`",
                    program.show(bound.bound),
                    program.show_constraint(bound)
                );
                Finding {
                    notes: Vec::from_iter(cause.map(|cause| cause.describe(program, "returns"))),
                    ..finding(Code::CovariantBound, message)
                }
                .label("the interface is not negative")
                .help(format!("write `{repaired}`"))
            }
            Fault::ConflictingConstraints(first, second) => {
                let [first, second] = [first, second].map(|constraint| program.show_constraint(constraint));
                finding(Code::ConflictingConstraints, format!("`{first}` conflicts with `{second}`"))
                    .label("their dispatch types are related, so one call could mean either")
                    .help("make the interface's arguments and the result types the same in both")
            }
            Fault::ConflictsWithImplementation(assumed, id) => {
                let (assumed, implementation) = (program.show_constraint(assumed), program.show_implementation(id));
                finding(Code::ConflictingConstraints, format!("`{assumed}` conflicts with `{implementation}`"))
                    .label("their dispatch types are related, so one call could mean either")
                    .related(program.implementation(id).place, "this implementation applies too")
                    .help("use the implementation's interface arguments and result types")
            }
        }
    }
}
