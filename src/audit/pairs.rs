//! Findings on two implementations of one interface.

use itertools::Itertools;
use rayon::prelude::*;

use super::{Auditor, BATCH, Universe};
use crate::finding::{Code, Finding, Repair, Severity, Wanted};
use crate::memo::{Map, Set};
use crate::program::ImplId;
use crate::report::Progress;
use crate::rules::downward;
use crate::rules::pairs::{self, Fault, Violation};
use crate::solve::{Family, MOST_VIOLATIONS, Meeting};
use crate::types::{ClassId, Constraint, Constraints, Type};

/// With its severity.
type Graded = (Violation, Severity);

impl<'a> Auditor<'a> {
    pub(super) fn pairs(self, families: &[&'a Family], universe: &Universe<'_>, progress: &Progress) -> Vec<Finding> {
        let at_witnesses = self.witness_gaps(families, universe);
        let findings_of = |family: &&'a Family| {
            let batches = family.members.par_chunks(BATCH).inspect(|batch| progress.advance(batch.len()));
            let mut violations: Vec<Graded> =
                batches.flat_map_iter(|batch| self.batch_violations(family, batch)).collect();
            violations.extend(at_witnesses.get(&family.interface).into_iter().flatten());
            self.family_findings(family, violations)
        };
        families.par_iter().flat_map_iter(findings_of).collect()
    }

    fn batch_violations(self, family: &Family, batch: &[ImplId]) -> impl Iterator<Item = Graded> + use<> {
        let mut violations = pairs::violations(self.tables, family, batch);
        if family.arity > 1 {
            violations.extend(downward::crossing_gaps(self.tables, family, batch));
        }
        violations.into_iter().map(|violation| (violation, Severity::Error))
    }

    /// By interface.
    fn witness_gaps(self, families: &[&Family], universe: &Universe<'_>) -> Map<ClassId, Vec<Graded>> {
        let program = self.program;
        let head_of = |id: ImplId| program.implementation(id).heads[0];
        let is_concerned = |family: &&&Family| {
            family.members.len() > 1
                && family.members.par_iter().with_min_len(BATCH).any(|&id| program.is_interface(head_of(id)))
        };
        let mut by_head = Map::<ClassId, Vec<ImplId>>::default();
        let concerned: Vec<_> = families.par_iter().filter(is_concerned).collect();
        for family in &concerned {
            for &id in family.members.iter().filter(|&&id| family.first_like(id) == id && self.tables.is_intact(id)) {
                if let Some(head) = head_of(id).class() {
                    by_head.entry(head).or_default().push(id);
                }
            }
        }
        let mut gaps = Map::<ClassId, Vec<Graded>>::default();
        for (witnesses, severity) in universe.each().take(if by_head.is_empty() { 0 } else { usize::MAX }) {
            let is_new = |&class: &ClassId| severity == Severity::Error || universe.named().rank(class).is_none();
            let heads = |class| by_head.get(&class).map_or(&[][..], Vec::as_slice);
            let is_open = |&class: &ClassId| downward::may_have_gap(self.tables, heads(class), concerned.len());
            let classes: Vec<ClassId> = witnesses.classes.iter().copied().filter(is_new).filter(is_open).collect();
            let found: Vec<_> = classes
                .par_chunks(BATCH / 8)
                .flat_map_iter(|batch| downward::witness_gaps(self.tables, batch, heads))
                .collect();
            for (later, earlier, meeting) in found {
                if let Some(interface) = self.tables.interface_of(later) {
                    gaps.entry(interface).or_default().push(((later, earlier, Fault::Gap(meeting)), severity));
                }
            }
        }
        gaps
    }

    pub(super) fn family_findings(self, family: &Family, mut violations: Vec<Graded>) -> Vec<Finding> {
        // A pair whose instantiations differ has no other fault worth mending.
        let is_inconsistent = |((later, earlier, fault), _): &Graded| {
            matches!(fault, Fault::Instantiation(_)).then_some((*later, *earlier))
        };
        let inconsistent: Set<_> = violations.iter().filter_map(is_inconsistent).collect();
        violations
            .retain(|graded| is_inconsistent(graded).is_some() || !inconsistent.contains(&(graded.0.0, graded.0.1)));
        // Stable, and errors before warnings, so that the limit cuts the same ones each time.
        violations.sort_by_key(|&((later, earlier, _), severity)| (severity, later, earlier));
        let distinct = violations.into_iter().unique_by(|&((later, earlier, fault), _)| match fault {
            Fault::Gap(meeting) => (later, None, Some(meeting.lower)),
            _ => (later, Some(earlier), None),
        });
        let shown: Vec<Graded> = distinct.take(MOST_VIOLATIONS + 1).collect();
        let mut findings: Vec<_> =
            shown.iter().take(MOST_VIOLATIONS).map(|&graded| self.pair_finding(family, graded)).collect();
        if let Some(&((first_left_out, ..), _)) = shown.get(MOST_VIOLATIONS) {
            let message = format!(
                "`{}` has more violations than the {MOST_VIOLATIONS} shown",
                self.program.show_class(family.interface)
            );
            let place = self.program.implementation(first_left_out).place;
            findings.push(Finding::new(Code::TooManyFindings, place, message).help("mend these, and check again"));
        }
        findings
    }

    fn pair_finding(self, family: &Family, ((later, earlier, fault), severity): Graded) -> Finding {
        let program = self.program;
        let (here, there) = (program.implementation(later), program.implementation(earlier));
        let interface = program.show_class(family.interface);
        match fault {
            _ if here.handler.is_some() => self.handler_finding(family, (later, earlier, fault)).severity(severity),
            Fault::Overlap if program.is_calculus() => {
                let common =
                    self.tables.meet(earlier, later, 0..family.arity).map_or(here.heads, |meeting| meeting.lower);
                let message = format!("`{interface}` is implemented twice for {}", program.show_tuple(common));
                Finding::new(Code::Overlap, here.place, message)
                    .label("its implementing types unify with those")
                    .related(there.place, "this is the first")
                    .help("remove one of them, or give them type arguments that differ")
            }
            Fault::Overlap => {
                let classes = program.show_tuple(here.heads.map(Type::raw));
                let finding = Finding::new(
                    Code::Overlap,
                    here.place,
                    format!("`{interface}` is implemented twice for {classes}"),
                )
                .label("this implementation overlaps it")
                .related(there.place, "this is the first")
                .help("remove one of them, or make one abstract and extend it");
                match (here.conclusion(), here.conditions) == (there.conclusion(), there.conditions) {
                    true => finding,
                    false => finding.note("type arguments and conditions do not tell implementations apart"),
                }
            }
            Fault::Instantiation(meeting) => {
                let dispatched =
                    self.tables.traits(family.interface).dispatch_positions().map(|at| meeting.lower[at]).collect();
                let [first, second] = [meeting.first, meeting.second].map(|target| program.show_target(target));
                let message = format!("`{first}` and `{second}` both apply to {}", program.show_tuple(dispatched));
                let finding = Finding::new(Code::InconsistentInstantiation, here.place, message)
                    .related(there.place, format!("this one is `{first}`"));
                self.explain_instantiation(finding.label(format!("and this one `{second}`")), family, meeting)
            }
            Fault::Condition { lower, meeting, unimplied } => {
                let (condition, witness) = (program.show_constraint(unimplied), program.show_tuple(meeting.lower));
                let message = format!(
                    "`{}` demands `{condition}`, and the more general `{}` does not",
                    program.show_target(meeting.first),
                    program.show_target(meeting.second)
                );
                let mut labels = [
                    format!("this one is chosen for {witness}, unchecked"),
                    format!("this one lets a call on {witness} pass"),
                ];
                labels.rotate_left(usize::from(lower != later));
                let [label, other] = labels;
                let mut variables = unimplied.types().flat_map(Type::subterms).filter(|ty| ty.is_variable());
                let help = match variables.all(|variable| meeting.second.types().any(|ty| ty.mentions(variable))) {
                    true => format!("remove `{condition}`, or demand it in the general implementation too"),
                    false => format!("remove `{condition}`, or one of the two implementations"),
                };
                Finding::new(Code::InconsistentConditions, here.place, message)
                    .label(label)
                    .related(there.place, other)
                    .help(help)
            }
            Fault::Gap(meeting) => self.gap(family, here.place, there.place, meeting).severity(severity),
        }
    }

    fn explain_instantiation(self, finding: Finding, family: &Family, meeting: Meeting) -> Finding {
        let positions = self.tables.traits(family.interface).positions.iter().enumerate();
        let mut differing = positions.filter(|&(at, _)| meeting.first.subjects[at] != meeting.second.subjects[at]);
        match differing.find_map(|(at, position)| Some((at, position.not_dispatch?))) {
            Some((at, method)) => finding
                .note(format!(
                    "a call of `{}` does not tell implementing type {}",
                    self.program.show_member(&method),
                    at + 1
                ))
                .help(format!("use `{}` there in both", self.program.show(meeting.first.subjects[at]))),
            None => finding.help(format!("implement `{}` in both", self.program.show(meeting.first.bound))),
        }
    }

    fn gap(
        self,
        family: &Family,
        here: crate::sources::Place,
        there: crate::sources::Place,
        meeting: Meeting,
    ) -> Finding {
        let program = self.program;
        let method = program.interface_methods(family.interface).next();
        let subject = method.map_or_else(|| program.show_class(family.interface), |method| method.name.to_string());
        let target = Constraint::implements(meeting.lower, meeting.first.bound);
        let missing = program.show_definition_for(target);
        let finding = Finding::new(
            Code::NotDownwardClosed,
            here,
            format!("`{subject}` is ambiguous for {}", program.show_tuple(meeting.lower)),
        )
        .label("and so does this one; neither is more specific")
        .related(there, "this one applies")
        .help(format!("add `{missing}`"))
        .repairs([Repair::Implement(Wanted {
            target,
            conditions: self.shared_conditions(meeting),
            parent: None,
        })]);
        match *meeting.lower {
            [witness] => {
                witness.class().into_iter().fold(finding, |finding, witness| self.locate_witness(finding, witness))
            }
            _ => finding,
        }
    }

    /// The most that an implementation below both may demand (WF-PROG-4').
    fn shared_conditions(self, Meeting { first_conditions, second_conditions, .. }: Meeting) -> Constraints {
        let granted = |own: Constraints, other| own.into_iter().filter(move |&it| self.tables.env(other).entails(it));
        granted(first_conditions, second_conditions).chain(granted(second_conditions, first_conditions)).collect()
    }

    pub(super) fn locate_witness(self, finding: Finding, witness: ClassId) -> Finding {
        let class = self.program.class(witness);
        match self.program.place_of(witness) {
            Some(place) => finding.related(place, "the witness"),
            None if class.is_declared_or_named() => finding,
            None => {
                let origin = if let crate::program::Origin::Compiled(file) = &class.origin {
                    file.origin()
                } else {
                    "the library".to_owned()
                };
                finding.note(format!(
                    "the witness `{}` is in {origin}, and the sources do not name it",
                    self.program.qualified_name(witness)
                ))
            }
        }
    }
}
