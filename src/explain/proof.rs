//! The steps of a proof, in words.

use itertools::Itertools;

use super::{Draft, Narrator};
use crate::solve::{Offer, Rule, Source, Step};
use crate::sources::Place;
use crate::types::{Constraint, Kind, Relation, Type};

impl Narrator<'_, '_> {
    pub(super) fn proof(self, claim: Constraint, step: Step) -> Vec<Draft> {
        let mut drafts = match step.rule {
            Rule::Supplied(offer) => self.lifts(claim, offer),
            _ => Vec::new(),
        };
        drafts.push(Draft { premises: step.premises.to_vec(), ..self.rule(claim, step.rule) });
        drafts
    }

    /// What a rule says of a claim, whether or not its premises hold.
    pub(super) fn rule(self, claim: Constraint, rule: Rule) -> Draft {
        let program = self.program;
        let (sub, sup) = (claim.subject(), claim.bound);
        let java = |text: &str| Draft::new("JLS 4.10", text.to_owned());
        match rule {
            Rule::Object => Draft::new("SUB-OBJECT", "every type extends Object".into()),
            Rule::Bound if sub == sup => Draft::new("SUB-REFL", "the types are the same".into()),
            Rule::Bound if matches!(sub.kind(), Kind::Array(_)) => java("every array does"),
            Rule::Bound => Draft::new(
                if sub.application().is_some() { "S-VAR" } else { "SUB-VAR" },
                format!("{} is among the bounds of {}", program.show(sup), program.show(sub)),
            ),
            Rule::Inherited(found) => self.inheritance(sub, found),
            Rule::Assumed(assumption) => {
                Draft::new("ENT-ENV", format!("by the assumption {}", program.show_constraint(assumption)))
            }
            Rule::Array => java("an array follows its elements, in Java's own subtyping only"),
            Rule::Intersection => java("it must hold for each part"),
            Rule::LowerBound => java("a capture lies above its lower bound"),
            Rule::Null => java("null has every reference type"),
            Rule::Widening => java("a widening of primitives"),
            Rule::Wildcard if sup.parts().is_empty() => Draft::new("JLS 4.5.1", "? admits every type".into()),
            Rule::Wildcard => Draft::new("JLS 4.5.1", "a wildcard admits what meets its bound".into()),
            Rule::Equivalent => Draft::new("JLS 4.5.1", "their wildcards must admit the same types".into()),
            Rule::Models(arguments) => {
                let assumed = program.show_conditions(sup.domain(arguments));
                let (applied, arguments) = (program.show(sub.apply(arguments)), program.show_list(arguments, ", "));
                let text = format!("for any {arguments}{assumed}, {applied} must be well-formed and within the bound");
                Draft { place: self.place_of(sub), ..Draft::new("MODELS", text) }
            }
            Rule::Supplied(offer) => self.source(offer),
            Rule::Uncertain => Draft { text: "it rests on a declaration that has an error".into(), ..Draft::default() },
        }
    }

    pub(super) fn place_of(self, ty: Type) -> Option<Place> {
        self.program.place_of(ty.class()?)
    }

    fn inheritance(self, sub: Type, found: Type) -> Draft {
        let rule = match sub.class() {
            None if sub.application().is_some() => "S-VAR",
            None => "SUB-VAR",
            Some(class) if found.class() == Some(class) => "SUB-REFL",
            Some(_) if self.program.is_interface(sub) => "SUB-IFACE",
            Some(_) => "SUB-CLASS",
        };
        let text = match rule {
            "SUB-REFL" => "the class is the same".to_owned(),
            _ => self.way_up(sub, found),
        };
        Draft { place: self.place_of(sub), ..Draft::new(rule, text) }
    }

    /// `A extends B extends C`, without the middle of a long way.
    fn way_up(self, sub: Type, found: Type) -> String {
        const MOST_STOPS: usize = 4;
        let (env, program) = (self.solution.env, self.program);
        let leads_there =
            |ty: &Type| ty.class().zip(found.class()).is_some_and(|(own, wanted)| env.tables.inherits(own, wanted));
        let start = env.upper_bounds(sub).into_iter().find(leads_there);
        let stops =
            std::iter::successors(start, |&ty| program.direct_supertypes(ty.capture(0)).into_iter().find(leads_there));
        let between = stops.take_while(|ty| ty.class() != found.class()).filter(|&ty| ty != sub);
        let mut names: Vec<String> = between.take(MOST_STOPS + 1).map(|ty| program.show(ty)).collect();
        if names.len() > MOST_STOPS {
            names.splice(1.., ["…".to_owned()]);
        }
        [program.show(sub)].into_iter().chain(names).chain([program.show(found)]).join(" extends ")
    }

    fn lifts(self, claim: Constraint, offer: Offer) -> Vec<Draft> {
        let program = self.program;
        let way =
            |at: usize| program.show_constraint(Constraint::extends(claim.subjects[at], offer.supplied.subjects[at]));
        let mut lifted = offer.lifted_positions(claim);
        if claim.relation == Relation::Extends {
            let text = match lifted.next() {
                Some(at) => format!("{}, and a type extends what its supertypes implement", way(at)),
                None => "a type extends what it implements".to_owned(),
            };
            return vec![Draft::new("SUB-IMPL", text)];
        }
        let heads = claim.bound.class().map(|interface| program.class(interface).heads).unwrap_or_default();
        let allowed = |at: usize| {
            if program.is_handled(claim.bound) {
                return Draft::new("ENT-UP", format!("{}; a handler serves the subtypes of its type", way(at)));
            }
            let [interface, head] = [claim.bound.raw(), heads[at]].map(|ty| program.show(ty));
            Draft::new(
                "ENT-UP",
                format!("{}; lifting is allowed, since no method of {interface} returns {head}", way(at)),
            )
        };
        lifted.map(allowed).collect()
    }

    pub(super) fn source(self, offer: Offer) -> Draft {
        let program = self.program;
        let [implementing, interface] = [offer.supplied.subject(), offer.supplied.bound].map(|ty| program.show(ty));
        match offer.source {
            Source::Implementation(id, arguments) => {
                let own = program.implementation(id);
                let pairs = own.parameters.into_iter().zip(arguments);
                let substitution: Vec<_> =
                    pairs.map(|(variable, ty)| (program.show(variable), program.show(ty))).collect();
                let changed = substitution.iter().filter(|(variable, ty)| variable != ty);
                let with = changed.map(|(variable, ty)| format!("{variable} = {ty}")).join(", ");
                let text =
                    format!("{}{}{with}", program.show_implementation(id), if with.is_empty() { "" } else { " with " });
                Draft { place: Some(own.place), substitution, ..Draft::new("ENT-IMPL", text) }
            }
            Source::Assumption(assumption) if assumption == offer.supplied => {
                Draft::new("ENT-ENV", format!("the assumption {}", program.show_constraint(assumption)))
            }
            Source::Assumption(assumption) => Draft::new(
                "ENT-SUPER",
                format!("the assumption {}, and its superinterface {interface}", program.show_constraint(assumption)),
            ),
            Source::Interface => {
                let text = format!("the interface {implementing} has no binary or static method");
                Draft { place: self.place_of(offer.supplied.subject()), ..Draft::new("ENT-IFACE", text) }
            }
            Source::Clause(clause) => {
                let further =
                    if clause == offer.supplied.bound { String::new() } else { format!(", which extends {interface}") };
                let text = format!("class {implementing} implements {}{further}", program.show(clause));
                Draft { place: self.place_of(offer.supplied.subject()), ..Draft::new("ENT-IMPL", text) }
            }
        }
    }
}
