//! The near misses of a goal that fails, and its root cause, in words.

use itertools::Itertools;

use super::{Draft, Narrator};
use crate::memo::Map;
use crate::program::ImplId;
use crate::rules::obstacles::{self, Miss};
use crate::solve::Offer;
use crate::types::{Constraint, Relation, Type};

impl Narrator<'_, '_> {
    pub(super) fn failure(self, claim: Constraint) -> Vec<Draft> {
        let near = self.solution.near_misses(claim);
        let absence = near.is_empty().then(|| Draft { text: self.absence(claim), ..Draft::default() });
        let far = if near.is_empty() { obstacles::far_misses(self.solution.env, claim) } else { Vec::new() };
        let shown = near.iter().copied().chain(far);
        // Several sources can offer the same wrong instantiation.
        let shown = shown.dedup_by(|a, b| match (a, b) {
            (Miss::OtherArguments(a), Miss::OtherArguments(b)) => a.supplied.bound == b.supplied.bound,
            _ => false,
        });
        absence.into_iter().chain(shown.map(|miss| self.miss(claim, miss))).collect()
    }

    pub(super) fn nearest_miss(self, claim: Constraint) -> Option<Miss> {
        self.solution.near_misses(claim).first().copied()
    }

    /// What is wrong where the nearest misses lead.
    pub(super) fn root_cause(self, goal: Constraint) -> String {
        let (mut path, mut positions, mut claim) = (Vec::new(), Map::default(), goal);
        loop {
            let reason = match self.nearest_miss(claim) {
                Some(Miss::Premises(_, unmet)) if !unmet.is_empty() => {
                    positions.insert(claim, path.len());
                    path.push(std::mem::replace(&mut claim, unmet[0]));
                    match positions.get(&claim) {
                        Some(&start) => return self.cycle(&path[start..]),
                        None => continue,
                    }
                }
                Some(miss) => self.miss(claim, miss).text,
                None => self.absence(claim),
            };
            return if claim == goal {
                reason
            } else {
                format!("{} fails: {reason}", self.program.show_constraint(claim))
            };
        }
    }

    fn cycle(self, claims: &[Constraint]) -> String {
        const MOST_SHOWN: usize = 6;
        let mut shown: Vec<String> =
            claims.iter().take(MOST_SHOWN).map(|&claim| self.program.show_constraint(claim)).collect();
        shown.extend((claims.len() > MOST_SHOWN).then(|| "…".to_owned()));
        format!(
            "a cycle: {} needs {}",
            shown.iter().join(" needs "),
            if claims.len() == 1 { "itself" } else { &shown[0] }
        )
    }

    /// For a claim that nothing comes close to.
    fn absence(self, claim: Constraint) -> String {
        let program = self.program;
        let (subject, bound) = (program.show_list(claim.subjects, " * "), program.show(claim.bound));
        let is_retroactive = claim.wanted_interface().is_some() && program.is_interface(claim.bound);
        let supplier = if program.is_handled(claim.bound) { "handler" } else { "implementation" };
        match claim.relation {
            Relation::Within => format!("type arguments are invariant, and {subject} is not {bound}"),
            Relation::Models => format!("{subject} takes other arguments"),
            _ if claim.subjects.any(Type::is_abstract) && is_retroactive => {
                format!("no assumption or bound gives this for {subject}")
            }
            _ if claim.subjects.len() > 1 => format!("no {supplier} for {subject} or their supertypes"),
            _ if is_retroactive => format!("no {supplier} for {subject} or its supertypes"),
            Relation::Inherits => {
                format!("{subject} does not inherit from {bound}, and implementations do not count here")
            }
            _ if claim.subject().class().is_none() && claim.subject().is_reference() => {
                format!("no bound of {subject} leads to {bound}")
            }
            _ if claim.bound.is_variable() => format!("{bound} may stand for a type that is no supertype of {subject}"),
            _ => format!("{subject} does not inherit from {bound}"),
        }
    }

    fn miss(self, claim: Constraint, miss: Miss) -> Draft {
        let (program, tables) = (self.program, self.solution.env.tables);
        let position_of =
            |at: usize| claim.bound.class().map(|interface| tables.traits(interface).positions[at]).unwrap_or_default();
        let blocked = |offer: Offer, rule: &'static str, reason: String| {
            let source = self.source(offer);
            Draft { text: format!("{}, but {reason}", source.text), rule: Some(rule), ..source }
        };
        let declared = |id: ImplId, text: String| Draft {
            text,
            place: Some(program.implementation(id).place),
            ..Draft::default()
        };
        match miss {
            Miss::Premises(rule, unmet) => Draft { premises: unmet.to_vec(), ..self.rule(claim, rule) },
            Miss::NotNegative(offer, at) => {
                let [from, to] = [claim, offer.supplied].map(|constraint| program.show(constraint.subjects[at]));
                let cause =
                    position_of(at).not_negative.map(|cause| cause.describe(program, "returns")).unwrap_or_default();
                blocked(offer, "ENT-UP", format!("{from} cannot be lifted to {to}, since {cause}"))
            }
            Miss::NotPositive(offer, at) => {
                let cause =
                    position_of(at).not_positive.map(|cause| cause.describe(program, "takes")).unwrap_or_default();
                let ty = program.show(claim.subjects[at]);
                blocked(offer, "ENT-UP", format!("two values of {ty} may have different type arguments, and {cause}"))
            }
            Miss::OtherArguments(offer) => {
                let rule = self.source(offer).rule.unwrap_or("ENT-IMPL");
                blocked(
                    offer,
                    rule,
                    format!("that gives {}, not {}", program.show(offer.supplied.bound), program.show(claim.bound)),
                )
            }
            Miss::OtherInstance(found) => {
                let reason = if program.is_raw(found) { "which is raw" } else { "and type arguments are invariant" };
                let [subject, found_name, wanted] = [claim.subject(), found, claim.bound].map(|ty| program.show(ty));
                let text = match claim.subject() == found {
                    true => format!("{found_name} is not {wanted}, {reason}"),
                    false => format!("{subject} extends {found_name}, not {wanted}, {reason}"),
                };
                Draft { place: self.place_of(claim.subject()), ..Draft::new("SUB-CLASS", text) }
            }
            Miss::NotItself(bound) => self.not_itself(claim, bound),
            Miss::OtherHeadArguments(id) => {
                let heads = program.implementation(id).head_classes().zip(claim.subjects);
                let mut lifted = heads
                    .filter_map(|(class, ty)| self.solution.env.supertypes_at(ty, class).next())
                    .map(|ty| program.show(ty));
                declared(
                    id,
                    format!(
                        "{}, but its type arguments do not match {}",
                        program.show_implementation(id),
                        lifted.join(" * ")
                    ),
                )
            }
            Miss::Abstract(id) => {
                declared(id, format!("{} is abstract, so it can only be extended", program.show_implementation(id)))
            }
            Miss::OtherHead(id, at) => {
                let [given, head] =
                    [claim.subjects[at], program.implementation(id).heads[at]].map(|ty| program.show(ty));
                declared(
                    id,
                    format!("there is {}, but {given} does not extend {head}", program.show_implementation(id)),
                )
            }
            Miss::InDoubt => Draft {
                text: format!(
                    "an error hides the supertypes of {}; see `gilog check`",
                    program.show_list(claim.subjects, " or ")
                ),
                ..Draft::default()
            },
        }
    }

    fn not_itself(self, claim: Constraint, bound: Type) -> Draft {
        let program = self.program;
        let traits = bound.class().map(|interface| self.solution.env.tables.traits(interface));
        let binary =
            traits.and_then(|traits| traits.positions[0].not_positive).map(|cause| cause.describe(program, "takes"));
        let is_static = traits
            .and_then(|traits| traits.static_method)
            .map(|method| format!("`{}` is static", program.show_member(&method)));
        let (name, reason) = (program.show(bound), binary.or(is_static).unwrap_or_default());
        let lead = match claim.subject() {
            subject if subject == bound => format!("the interface type {name}"),
            subject => format!("{} extends the interface type {name}, which", program.show(subject)),
        };
        Draft {
            place: self.place_of(bound),
            ..Draft::new("ENT-IFACE", format!("{lead} does not implement itself, since {reason}"))
        }
    }
}
