//! Replays a proof of the solver as instances of Figure 4, from the declarations alone.
//!
//! A step of the solver stands for several of the paper's: an axiom or ENT-IMPL, then ENT-SUPER some times, then ENT-UP
//! or SUB-IMPL along a chain of SUB-TRANS. The step names the ends of each chain, and the links are found here.

use std::hash::Hash;

use crate::memo::{Map, Set};
use crate::rules::spec::{Declarations, Polarities};
use crate::solve::{Offer, Rule, Source, Step};
use crate::types::{ClassId, Constraint, Constraints, Relation, Type, Types};

#[derive(Debug)]
pub struct Rejection {
    pub claim: Constraint,
    pub reason: &'static str,
}

type Checked = Result<(), &'static str>;

fn require(is_met: bool, otherwise: &'static str) -> Checked {
    if is_met { Ok(()) } else { Err(otherwise) }
}

/// `start`, and all that `next` leads to from it.
fn reachable<T: Copy + Eq + Hash, I: IntoIterator<Item = T>>(start: &[T], next: impl Fn(T) -> I) -> Set<T> {
    let (mut seen, mut pending) = (Set::default(), start.to_vec());
    while let Some(item) = pending.pop() {
        if seen.insert(item) {
            pending.extend(next(item));
        }
    }
    seen
}

/// The types must have a finite closure.
pub struct Checker<'a> {
    declarations: Declarations<'a>,
    assumptions: Constraints,
    /// What ENT-ENV and ENT-SUPER give.
    assumed: Set<Constraint>,
    polarities: Map<ClassId, Polarities>,
}

impl<'a> Checker<'a> {
    pub fn new(declarations: Declarations<'a>, assumptions: Constraints) -> Checker<'a> {
        let assumed = reachable(&assumptions, |constraint| declarations.superconstraints(constraint));
        Checker { declarations, assumptions, assumed, polarities: Map::default() }
    }

    /// Checks the step of `root` and of every claim that it rests on, each once. Gives their number.
    pub fn replay(
        &mut self,
        root: Constraint,
        step_of: impl Fn(Constraint) -> Option<Step>,
    ) -> Result<usize, Rejection> {
        enum Visit {
            Enter(Constraint),
            Leave(Constraint),
        }
        let (mut on_path, mut proved) = (Set::default(), Set::default());
        let mut pending = vec![Visit::Enter(root)];
        while let Some(visit) = pending.pop() {
            match visit {
                Visit::Enter(claim) if proved.contains(&claim) => {}
                Visit::Enter(claim) => {
                    let reject = |reason| Rejection { claim, reason };
                    require(on_path.insert(claim), "it rests on itself").map_err(reject)?;
                    let step = step_of(claim).ok_or(reject("it has no step"))?;
                    self.check(claim, step).map_err(reject)?;
                    pending.push(Visit::Leave(claim));
                    pending.extend(step.premises.into_iter().map(Visit::Enter));
                }
                Visit::Leave(claim) => {
                    on_path.remove(&claim);
                    proved.insert(claim);
                }
            }
        }
        Ok(proved.len())
    }

    fn check(&mut self, claim: Constraint, step: Step) -> Checked {
        let is_below = match step.rule {
            Rule::Supplied(offer) => {
                self.check_source(offer, step.premises)?;
                return self.check_lifting(claim, offer.supplied);
            }
            // SUB-OBJECT
            Rule::Object => claim.bound == self.declarations.0.object(),
            Rule::Bound => self.is_below(claim.subject(), claim.bound),
            Rule::Inherited(supertype) => supertype == claim.bound && self.is_below(claim.subject(), supertype),
            _ => return Err("its rule is none of Figure 4"),
        };
        // ENT-EXTENDS
        require(claim.relation == Relation::Extends, "a rule of subtyping concludes no such constraint")?;
        require(step.premises.is_empty(), "its rule has no premises")?;
        require(is_below, "no declarations lead to the supertype")
    }

    /// That the source gives the supplied constraint, under exactly these premises.
    fn check_source(&mut self, Offer { source, supplied }: Offer, premises: Constraints) -> Checked {
        let declarations = self.declarations;
        let subject = supplied.subject();
        let (given, conditions) = match source {
            // ENT-IMPL
            Source::Implementation(id, arguments) => {
                let own = declarations.0.implementation(id);
                require(!own.is_abstract(), "the implementation is abstract")?;
                require(arguments.len() == own.parameters.len(), "the substitution does not fit the implementation")?;
                (own.conclusion().substitute(&arguments), own.conditions.substitute(&arguments))
            }
            Source::Clause(clause) => {
                require(declarations.clauses(subject).any(|own| own == clause), "the class has no such clause")?;
                (Constraint::implements(Types::one(subject), clause), Constraints::EMPTY)
            }
            // ENT-ENV
            Source::Assumption(assumption) => {
                require(self.assumptions.contains(&assumption), "that is not assumed")?;
                (assumption, Constraints::EMPTY)
            }
            // ENT-IFACE
            Source::Interface => {
                let interface = declarations.single_headed(subject).ok_or("the type is no interface")?;
                let polarities = self.polarities(interface);
                require(polarities.positive.contains(&(interface, 0)), "the interface is not positive")?;
                require(polarities.non_static.contains(&interface), "the interface has a static method")?;
                (Constraint::implements(Types::one(subject), subject), Constraints::EMPTY)
            }
        };
        require(premises == conditions, "its premises are not the conditions of its source")?;
        // ENT-SUPER
        let implied = reachable(&[given], |constraint| declarations.superconstraints(constraint));
        require(supplied.is_implements() && implied.contains(&supplied), "its source gives another constraint")
    }

    /// That the claim follows from the supplied constraint.
    fn check_lifting(&mut self, claim: Constraint, supplied: Constraint) -> Checked {
        let is_alike = claim.bound == supplied.bound && claim.subjects.len() == supplied.subjects.len();
        let interface = claim.bound.class().filter(|_| is_alike).ok_or("its source is for another interface")?;
        for (position, (ty, above)) in claim.subjects.into_iter().zip(supplied.subjects).enumerate() {
            require(self.is_below(ty, above), "its source is for no supertype")?;
            let may_lift = match claim.relation {
                // ENT-UP
                Relation::Implements => {
                    ty == above || self.polarities(interface).negative.contains(&(interface, position))
                }
                // SUB-IMPL, SUB-TRANS, ENT-EXTENDS
                Relation::Extends => claim.subjects.len() == 1,
                _ => false,
            };
            require(may_lift, "it lifts a type at a position that is not negative")?;
        }
        Ok(())
    }

    /// SUB-REFL, SUB-OBJECT, or SUB-TRANS over steps that need no implementation definition.
    fn is_below(&self, sub: Type, sup: Type) -> bool {
        let declarations = self.declarations;
        let one_step_up = |ty: Type| {
            // SUB-VAR, and SUB-IMPL on what is assumed
            let assumed = self.assumed.iter().filter(move |c| *c.subjects == [ty]).map(|c| c.bound);
            // SUB-CLASS, SUB-IFACE, and SUB-IMPL on a clause
            let declared = declarations.superclass(ty).into_iter().chain(declarations.superinterfaces(ty));
            assumed.chain(declared).chain(declarations.clauses(ty))
        };
        sub == sup || sup == declarations.0.object() || reachable(&[sub], one_step_up).contains(&sup)
    }

    fn polarities(&mut self, interface: ClassId) -> &Polarities {
        self.polarities.entry(interface).or_insert_with(|| Polarities::new(self.declarations, [interface]))
    }
}
