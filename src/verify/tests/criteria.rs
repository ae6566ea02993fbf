//! WF-PROG-1 to -4 against brute force, and what they are for: every call has a least implementation.

use std::collections::BTreeSet;

use itertools::Itertools;

use super::ground::{Ground, Instance};
use super::{Case, Coverage, seeds, with_case};
use crate::finding::Code;
use crate::memo::Set;
use crate::program::{ImplId, Method, MethodRef};
use crate::rules::dispatch::{self, Target};
use crate::rules::spec::{self, Closure, Declarations, Judgments};
use crate::types::{ClassId, Constraints, Type, Types};

const CRITERIA: [Code; 4] =
    [Code::Overlap, Code::InconsistentInstantiation, Code::NotDownwardClosed, Code::InconsistentConditions];

/// `(later, earlier)`
type Pairs = BTreeSet<(ImplId, ImplId)>;

#[test]
fn the_criteria_on_pairs_agree_with_brute_force() {
    let mut coverage = Coverage::default();
    for seed in seeds(80) {
        with_case(seed, &CRITERIA, |case| compare_criteria(case, &mut coverage));
    }
    for criterion in ["WF-PROG-1", "WF-PROG-2", "WF-PROG-3", "WF-PROG-3 at a witness", "WF-PROG-4"] {
        coverage.require(&[&format!("{criterion} met"), &format!("{criterion} broken")]);
    }
}

fn compare_criteria(case: &Case<'_, '_>, coverage: &mut Coverage) {
    let program = case.workspace.program;
    let ground = Ground::new(program);
    let conditions = program.implementation_ids().flat_map(|id| ground.instances(id)).flat_map(|own| own.conditions);
    let closure = Closure::new(Declarations(program), Constraints::EMPTY, &conditions.unique().collect_vec());
    let judgments = closure.and_then(|closure| spec::derive(Declarations(program), &closure));
    let judgments = judgments.unwrap_or_else(|reason| case.fail(reason.0));
    let mut search = Search { ground: &ground, judgments, coverage, broken: Default::default() };
    program.source_classes().for_each(|interface| search.family(interface));

    let [overlaps, instantiations, gaps, conditions] = search.broken;
    let reported = CRITERIA.map(|code| reported(case, code));
    // The audit reports one gap for one missing implementation, with any one of the earlier ones.
    let laters = |pairs: &Pairs| pairs.iter().map(|pair| pair.0).collect::<BTreeSet<_>>();
    let checks = [
        ("WF-PROG-1", &overlaps, reported[0] == overlaps),
        ("WF-PROG-2", &instantiations, reported[1] == instantiations),
        ("WF-PROG-3", &gaps, reported[2].is_subset(&gaps) && laters(&reported[2]) == laters(&gaps)),
        // WF-PROG-4' is stricter than WF-PROG-4. A pair gets one finding.
        ("WF-PROG-4", &conditions, reported[3].is_superset(&conditions)),
    ];
    for ((criterion, found, agrees), reported) in checks.into_iter().zip(&reported) {
        if !agrees {
            case.fail(format!("{criterion}: the audit reports {reported:?}, and brute force finds {found:?}"));
        }
    }
}

fn reported(case: &Case<'_, '_>, code: Code) -> Pairs {
    let program = case.workspace.program;
    let at = |place| program.implementation_ids().find(|&id| program.implementation(id).place == place).unwrap();
    let findings = case.errors.iter().filter(|finding| finding.code == code);
    findings.map(|finding| (at(finding.place), at(finding.related[0].place))).collect()
}

struct Search<'s, 'a> {
    ground: &'s Ground<'a>,
    /// On every ground condition.
    judgments: Judgments,
    coverage: &'s mut Coverage,
    /// In the order of `CRITERIA`.
    broken: [Pairs; 4],
}

impl Search<'_, '_> {
    fn family(&mut self, interface: ClassId) {
        let ground = self.ground;
        let erased = |id: ImplId| ground.program.implementation(id).heads.map(Type::raw);
        // One that overlaps an earlier one is left out of the other criteria.
        let mut kept = Vec::new();
        for id in ground.implementations(interface) {
            let first = kept.iter().find(|&&other| erased(other) == erased(id)).copied();
            self.judge("WF-PROG-1", (!kept.is_empty()).then_some(first.is_none()).into_iter());
            match first {
                Some(first) => self.broken[0].extend([(id, first)]),
                None => kept.push(id),
            }
        }
        let instances = kept.iter().map(|&id| ground.instances(id)).collect_vec();
        let supplied: Set<Types> = instances.iter().flatten().map(|own| own.heads).collect();
        for (at, later) in instances.iter().enumerate() {
            for earlier in &instances[..at] {
                self.pair(interface, later, earlier, &supplied);
            }
        }
    }

    fn pair(&mut self, interface: ClassId, later: &[Instance], earlier: &[Instance], supplied: &Set<Types>) {
        let ground = self.ground;
        let pair = (later[0].id, earlier[0].id);
        let both = || later.iter().cartesian_product(earlier);
        let positions = 0..later[0].heads.len();
        let (dispatch, others): (Vec<_>, Vec<_>) = positions.clone().partition(|&at| ground.dispatches(interface, at));

        let meeting = both().filter(|(a, b)| dispatch.iter().all(|&at| ground.glb(a.heads[at], b.heads[at]).is_some()));
        let agree =
            meeting.map(|(a, b)| a.interface == b.interface && others.iter().all(|&at| a.heads[at] == b.heads[at]));
        if self.judge("WF-PROG-2", agree) {
            // The audit reports no other fault of such a pair.
            self.broken[1].insert(pair);
            return;
        }

        let glb = |(a, b): (&Instance, &Instance)| -> Option<Types> {
            positions.clone().map(|at| ground.glb(a.heads[at], b.heads[at])).collect()
        };
        let crossings = both().filter_map(glb).map(|lower| supplied.contains(&lower));
        // Section 3.4.3: below an interface, two heads also meet at each maximal type below both.
        let witnesses = if positions.len() == 1 { ground.types(4) } else { Vec::new() };
        let is_maximal = |witness: Type, a: Type, b: Type| {
            let is_lower = |ty: Type| ground.is_below(ty, a) && ground.is_below(ty, b);
            is_lower(witness) && ground.glb(a, b).is_none() && !ground.parents(witness).any(is_lower)
        };
        let met = witnesses.into_iter().filter(|&ty| both().any(|(a, b)| is_maximal(ty, a.heads[0], b.heads[0])));
        let at_witnesses = met.map(|witness| supplied.contains(&Types::one(witness)));
        if self.judge("WF-PROG-3", crossings) | self.judge("WF-PROG-3 at a witness", at_witnesses) {
            self.broken[2].insert(pair);
        }

        let hold = |own: &Instance| own.conditions.iter().all(|&condition| self.judgments.entails(condition));
        let ordered = both().flat_map(|(a, b)| [(a, b), (b, a)]).filter(|(lower, _)| !lower.conditions.is_empty());
        let passing = ordered.filter(|(lower, upper)| ground.are_below(lower.heads, upper.heads) && hold(upper));
        let follow = passing.map(|(lower, _)| hold(lower)).collect_vec();
        if self.judge("WF-PROG-4", follow.into_iter()) {
            self.broken[3].insert(pair);
        }
    }

    /// Takes a verdict for each substitution that meets the criterion's premise. Says whether it is broken.
    fn judge(&mut self, criterion: &str, verdicts: impl Iterator<Item = bool>) -> bool {
        let Some(is_met) = verdicts.min() else { return false };
        self.coverage.note(format!("{criterion} {}", if is_met { "met" } else { "broken" }));
        !is_met
    }
}

#[test]
fn a_clean_audit_gives_every_call_a_least_implementation() {
    let mut coverage = Coverage::default();
    for seed in seeds(150) {
        with_case(seed, &[], |case| {
            let program = case.workspace.program;
            let ground = Ground::new(program);
            for interface in program.source_classes().filter(|&class| program.class(class).is_interface()) {
                for method in Declarations(program).signatures(interface) {
                    check_calls(case, &ground, interface, method, &mut coverage);
                }
            }
        });
    }
    coverage.require(&["0 apply", "1 apply", "2 apply", "3 apply", "4 apply"]);
}

/// Figure 6, for each way in which a call of the method can resolve the implementing types.
fn check_calls<'a>(
    case: &Case<'_, 'a>,
    ground: &Ground<'_>,
    interface: ClassId,
    method: &'a Method<'a>,
    coverage: &mut Coverage,
) {
    let program = ground.program;
    let heads = program.class(interface).heads;
    let is_resolved = |&at: &usize| {
        method.is_static() || usize::from(method.receiver) == at || method.parameters.contains(&heads[at])
    };
    let resolved = (0..heads.len()).filter(is_resolved).collect_vec();
    let classes = ground.types(2).into_iter().filter(|&ty| !program.is_interface(ty)).collect_vec();
    let instances = ground.implementations(interface).into_iter().flat_map(|id| ground.instances(id)).collect_vec();
    for call in resolved.iter().map(|_| classes.iter().copied()).multi_cartesian_product() {
        let applies = |own: &&Instance| resolved.iter().zip(&call).all(|(&at, &ty)| ground.is_below(ty, own.heads[at]));
        let applicable = instances.iter().filter(applies).collect_vec();
        // LEAST-IMPL
        let is_least = |own: &&&Instance| applicable.iter().all(|other| ground.are_below(own.heads, other.heads));
        let least = applicable.iter().filter(is_least).map(|own| own.id).collect_vec();
        let shown = || format!("`{}` on {}", method.name, program.show_tuple(Types::new(&call)));
        if least.len() != applicable.len().min(1) {
            case.fail(format!("{}: {} implementations apply, and {least:?} are least", shown(), applicable.len()));
        }
        coverage.note(format!("{} apply", applicable.len()));

        let arguments = resolved.iter().copied().zip(call.iter().copied()).collect_vec();
        let choice = dispatch::choose(
            case.workspace.tables.env(Constraints::EMPTY),
            interface,
            Some(MethodRef(method)),
            &arguments,
        );
        let id_of = |target: &Target| if let Target::Implementation(id, _) = *target { Some(id) } else { None };
        let (found, chosen) =
            (choice.applicable.iter().filter_map(id_of).sorted().collect_vec(), choice.chosen.as_ref().map(id_of));
        // Figure 6 has no `implements` clauses. A class that has one may win with its own code.
        let is_right = match chosen {
            Some(None) => ground.inherits(call[0], interface),
            Some(Some(id)) => least == [id],
            None => least.is_empty() && !ground.inherits(call[0], interface),
        };
        if !is_right || !found.iter().eq(applicable.iter().map(|own| &own.id)) {
            case.fail(format!("{}: {least:?} is least, and dispatch chooses {chosen:?} of {found:?}", shown()));
        }
    }
}
