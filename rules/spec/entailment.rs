//! Figure 4: declarative entailment and subtyping, bottom-up over a closure. Letters are the paper's.
//!
//! crepe does not join on a variable that `for` binds: a later atom would bind it anew. So `for` comes last.

use std::cell::Cell;
use std::hash::{Hash, Hasher};

use crepe::crepe;
use rustc_hash::FxBuildHasher;

use super::{Closure, Declarations, OutOfScope, Polarities};
use crate::memo::Map;
use crate::types::{ClassId, Constraint, Constraints, Relation, Type, Types};

const MOST_CONCLUSIONS: usize = 30_000;

/// How many more conclusions may be drawn. ENT-UP gives a number exponential in an interface's heads.
#[derive(Clone, Copy)]
struct Fuel<'a>(&'a Cell<usize>);

impl Fuel<'_> {
    fn burn(self) -> bool {
        self.0.replace(self.0.get().saturating_sub(1)) > 0
    }
}

impl PartialEq for Fuel<'_> {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Fuel<'_> {}

impl Hash for Fuel<'_> {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}

fn implements(ty: Type, interface: Type) -> Constraint {
    Constraint::implements(Types::one(ty), interface)
}

/// The constraint with `ty` as its implementing type `n`.
fn replaced(constraint: Constraint, n: usize, ty: Type) -> Constraint {
    let subjects = constraint.subjects.into_iter().enumerate().map(|(at, own)| if at == n { ty } else { own });
    Constraint { subjects: subjects.collect(), ..constraint }
}

crepe! {
    @input struct Program<'a>(Declarations<'a>);
    @input struct Tank<'a>(Fuel<'a>);
    @input struct InClosure(Type);
    // P ∈ Δ
    @input struct Assumed(Constraint);
    // [U/X](N implements I<T>) and [U/X]P, for `implementation<X> I<T> [N] where P`.
    @input struct Instance(Constraint, Constraints);
    @input struct Positive(ClassId, usize);
    @input struct Negative(ClassId, usize);
    @input struct NonStatic(ClassId);

    // Δ ⊩ P and Δ ⊢ T ≤ U, each also with the name of a rule that concludes it.
    @output struct EntailsBy(&'static str, Constraint);
    @output struct SubBy(&'static str, Type, Type);
    struct Entails(Constraint);
    struct Sub(Type, Type);
    Entails(p) <- EntailsBy(_, p), Tank(fuel), (fuel.burn());
    Sub(t, u) <- SubBy(_, t, u), Tank(fuel), (fuel.burn());

    // An implementation can put a type below an interface type from outside the closure.
    struct Ty(Type);
    Ty(t) <- InClosure(t);
    Ty(u) <- Sub(_, u);

    EntailsBy("ENT-EXTENDS", Constraint::extends(t, u)) <- Sub(t, u);

    EntailsBy("ENT-ENV", p) <- Assumed(p);

    EntailsBy("ENT-SUPER", r) <- Entails(p), Program(program), for r in program.superconstraints(p);

    // The first `n` conditions of an instance hold.
    struct Met(Constraint, Constraints, usize);
    struct Awaits(Constraint, Constraint, Constraints, usize);
    Met(r, ps, 0) <- Instance(r, ps);
    Awaits(ps[n], r, ps, n) <- Met(r, ps, n), (n < ps.len());
    Met(r, ps, n + 1) <- Awaits(p, r, ps, n), Entails(p);
    EntailsBy("ENT-IMPL", r) <- Met(r, ps, n), (n == ps.len());

    // Beyond CoreGI: an `implements` clause is an implementation without conditions.
    EntailsBy("ENT-IMPL, by a clause", implements(n, k)) <- Ty(n), Program(program), for k in program.clauses(n);

    // A constraint that holds, its interface, and its implementing type `n`.
    struct Holds(Constraint, ClassId, usize, Type);
    Holds(p, i, n, t) <-
        Entails(p), (p.is_implements()), let Some(i) = p.bound.class(), for (n, t) in p.subjects.into_iter().enumerate();
    EntailsBy("ENT-UP", replaced(p, n, u)) <- Holds(p, i, n, above), Negative(i, n), Sub(u, above);

    EntailsBy("ENT-IFACE", implements(k, k)) <-
        Ty(k), Program(program), let Some(i) = program.single_headed(k), Positive(i, 0), NonStatic(i);

    SubBy("SUB-REFL", t, t) <- Ty(t);

    SubBy("SUB-OBJECT", t, program.0.object()) <- Ty(t), Program(program);

    SubBy("SUB-TRANS", t, v) <- Sub(t, u), Sub(u, v);

    SubBy("SUB-VAR", p.subject(), p.bound) <- Assumed(p), (p.relation == Relation::Extends);

    SubBy("SUB-CLASS", t, n) <- Ty(t), Program(program), let Some(n) = program.superclass(t);

    SubBy("SUB-IFACE", t, k) <- Ty(t), Program(program), for k in program.superinterfaces(t);

    SubBy("SUB-IMPL", p.subject(), p.bound) <- Entails(p), (p.is_implements() && p.subjects.len() == 1);
}

/// All that Figure 4 says of the types of a closure.
pub struct Judgments(Map<Constraint, Vec<&'static str>>);

impl Judgments {
    pub fn entails(&self, constraint: Constraint) -> bool {
        !self.rules(constraint).is_empty()
    }

    /// The rules that conclude the constraint, or the subtyping that it states.
    pub fn rules(&self, constraint: Constraint) -> &[&'static str] {
        self.0.get(&constraint).map_or(&[], Vec::as_slice)
    }
}

pub fn derive(declarations: Declarations<'_>, closure: &Closure) -> Result<Judgments, OutOfScope> {
    let program = declarations.0;
    let instances = closure.instances.iter().map(|(id, arguments)| {
        let own = program.implementation(*id);
        Instance(own.conclusion().substitute(arguments), own.conditions.substitute(arguments))
    });
    let types = closure.types.iter().copied().chain(instances.clone().map(|instance| instance.0.bound));
    let polarities =
        Polarities::new(declarations, types.filter(|&ty| program.is_interface(ty)).filter_map(Type::class));
    // crepe gives all relations one lifetime, which is the program's.
    let fuel = &*program.arena().alloc(Cell::new(MOST_CONCLUSIONS));

    let mut rules = Crepe::new();
    rules.extend([Program(declarations)]);
    rules.extend([Tank(Fuel(fuel))]);
    rules.extend(closure.types.iter().copied().map(InClosure));
    rules.extend(closure.assumptions.into_iter().map(Assumed));
    rules.extend(instances);
    rules.extend(polarities.positive.iter().map(|&(interface, position)| Positive(interface, position)));
    rules.extend(polarities.negative.iter().map(|&(interface, position)| Negative(interface, position)));
    rules.extend(polarities.non_static.iter().copied().map(NonStatic));
    let (entailed, subtypings) = rules.run_with_hasher::<FxBuildHasher>();
    if fuel.get() == 0 {
        return Err(OutOfScope(format!("Figure 4 draws more than {MOST_CONCLUSIONS} conclusions on the goal's types")));
    }

    let mut judgments = Map::<Constraint, Vec<&'static str>>::default();
    let subtypings = subtypings.into_iter().map(|SubBy(rule, sub, sup)| EntailsBy(rule, Constraint::extends(sub, sup)));
    for EntailsBy(rule, constraint) in entailed.into_iter().chain(subtypings) {
        judgments.entry(constraint).or_default().push(rule);
    }
    Ok(Judgments(judgments))
}
