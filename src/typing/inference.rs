//! Bounds on inference variables: reduction and incorporation (JLS 18.2, 18.3).
//!
//! Only constraints that mention a variable are taken apart here. All others go to the solver.

use smallvec::SmallVec;

use super::operand::Deferred;
use crate::solve::Env;
use crate::types::{BoundKind, Constraint, Kind, Type, Types};

/// Recursive bounds can imply ever more bounds.
const MOST_REDUCTIONS: u32 = 200_000;
const DEEPEST_BOUND: u32 = 600;

#[derive(Clone)]
pub struct Variable {
    pub id: u32,
    /// May mention other variables. Once it is set, the bounds have been moved to it.
    pub value: Option<Type>,
    pub lower: SmallVec<[Type; 2]>,
    pub upper: SmallVec<[Type; 2]>,
    pub is_thrown: bool,
    /// What it takes, if it stands for a constructor.
    pub binders: Types,
}

#[derive(Clone)]
pub struct Inference<'a> {
    pub env: Env<'a>,
    /// Sorted by id.
    pub variables: Vec<Variable>,
    /// Lambdas and method references that wait for the types of their parameters.
    pub deferred: Vec<Deferred<'a>>,
    reductions: u32,
    /// A variable with a recursive bound got a type that only approaches it.
    pub is_approximate: bool,
}

impl<'a> Inference<'a> {
    pub fn new(env: Env<'a>) -> Inference<'a> {
        Inference { env, variables: Vec::new(), deferred: Vec::new(), reductions: 0, is_approximate: false }
    }

    pub fn is_exhausted(&self) -> bool {
        self.reductions > MOST_REDUCTIONS
    }

    /// `id` is greater than all before.
    pub fn add_variable(&mut self, id: u32, binders: Types) -> Type {
        self.variables.push(Variable {
            id,
            value: None,
            lower: SmallVec::new(),
            upper: SmallVec::new(),
            is_thrown: false,
            binders,
        });
        Type::new(Kind::Unknown(id))
    }

    /// Takes over the variables of a nested call.
    pub fn absorb(&mut self, inner: &Inference<'a>) {
        self.variables.extend(inner.variables.iter().cloned());
        self.variables.sort_by_key(|variable| variable.id);
        self.deferred.extend(inner.deferred.iter().copied());
        self.reductions = self.reductions.max(inner.reductions);
        self.is_approximate |= inner.is_approximate;
    }

    pub fn index(&self, ty: Type) -> Option<usize> {
        let Kind::Unknown(id) = ty.kind() else { return None };
        self.variables.binary_search_by_key(&id, |variable| variable.id).ok()
    }

    /// With each variable that has a value replaced by it.
    pub fn apply(&self, ty: Type) -> Type {
        ty.rewrite(Type::has_unknowns, |part| match part.kind() {
            Kind::Capture { site, of, index } => Some(Type::new(Kind::Capture { site, of: self.apply(of), index })),
            _ => self.variables[self.index(part)?].value.map(|value| self.apply(value)),
        })
    }

    /// The variables without a value that the type mentions; perhaps repeated.
    pub fn open_variables(&self, ty: Type, found: &mut Vec<usize>) {
        if !ty.has_unknowns() {
            return;
        }
        for part in self.apply(ty).subterms() {
            match part.kind() {
                Kind::Capture { of, .. } => self.open_variables(of, found),
                _ => found.extend(self.index(part)),
            }
        }
    }

    /// Subtyping or unchecked conversion.
    pub fn below(&mut self, sub: Type, sup: Type) -> bool {
        self.needs_unchecked(sub, sup) || self.subtype(sub, sup)
    }

    pub fn needs_unchecked(&self, sub: Type, sup: Type) -> bool {
        let (sub, sup) = (self.apply(sub), self.apply(sup));
        let mut element = sup;
        while let Kind::Array(inner) = element.kind() {
            element = inner;
        }
        !element.arguments().is_empty() && self.env.converts_unchecked(sub, sup)
    }

    pub fn subtype(&mut self, sub: Type, sup: Type) -> bool {
        let (sub, sup) = (self.apply(sub), self.apply(sup));
        if sub == sup || sub.kind() == Kind::Null {
            return sub == sup || sup.is_reference();
        } else if !sub.has_unknowns() && !sup.has_unknowns() {
            return self.env.is_subtype(sub, sup);
        } else if !self.spend(sub, sup) {
            return true;
        }
        match (self.index(sub), self.index(sup)) {
            _ if !sub.is_reference() || !sup.is_reference() => false,
            (None, None) => self.take_apart(sub, sup),
            (below, above) => {
                below.is_none_or(|variable| self.add_upper(variable, sup))
                    && above.is_none_or(|variable| self.add_lower(variable, sub))
            }
        }
    }

    fn spend(&mut self, a: Type, b: Type) -> bool {
        self.reductions +=
            if a.depth().max(b.depth()) > DEEPEST_BOUND && !self.is_exhausted() { MOST_REDUCTIONS } else { 1 };
        !self.is_exhausted()
    }

    fn take_apart(&mut self, sub: Type, sup: Type) -> bool {
        let env = self.env;
        if env.upper_bounds(sub).any(|bound| bound.is_error() || env.tables.has_uncertain_class(bound))
            || sup.is_error()
        {
            self.poison(sub);
            self.poison(sup);
            return true;
        }
        let found = match sup.kind() {
            _ if env.upper_bounds(sub).contains(&sup) || sup == env.program().object() => return true,
            Kind::Intersection(parts) => return parts.into_iter().all(|part| self.subtype(sub, part)),
            _ if self.has_open_head(sub) => return self.match_application(sub, sup),
            _ if self.has_open_head(sup) => return self.match_supertype(sub, sup),
            Kind::Applied(parts) => {
                let same = env
                    .upper_bounds(sub)
                    .into_iter()
                    .find(|bound| bound.application().is_some_and(|own| own.0 == parts[0]));
                return same.is_some_and(|found| self.equal(found, sup));
            }
            Kind::Class(class, _) => env.supertypes_at(sub, class).next(),
            Kind::Array(_) => env.upper_bounds(sub).into_iter().find(|bound| matches!(bound.kind(), Kind::Array(_))),
            _ => None,
        };
        match (found.or_else(|| self.retroactive_supertype(sub, sup)), sup.kind()) {
            (Some(array), Kind::Array(wanted)) if wanted.is_reference() => self.subtype(array.parts()[0], wanted),
            (Some(array), Kind::Array(_)) => self.equal(array, sup),
            (Some(found), _) => {
                let (given, wanted) = (found.arguments(), sup.arguments());
                (wanted.is_empty() || !given.is_empty())
                    && given.into_iter().zip(wanted).all(|(given, wanted)| self.contained(given, wanted))
            }
            (None, _) => {
                match (sup.lower_bound(), env.upper_bounds(sub).into_iter().find(|&bound| self.index(bound).is_some()))
                {
                    (Some(lower), _) => self.subtype(sub, lower),
                    (_, Some(variable)) => self.subtype(variable, sup),
                    _ => false,
                }
            }
        }
    }

    /// The instantiation of an interface that an implementation gives the type (Figure 22).
    fn retroactive_supertype(&self, sub: Type, sup: Type) -> Option<Type> {
        let env = self.env;
        let interface = sup.class().filter(|&class| env.tables.family(class).is_some())?;
        // The conditions of the implementation are checked when the arguments are, after inference.
        let own = env.implementations_above(interface, Types::one(sub)).into_iter().find_map(|id| {
            let (arguments, _) = env.match_heads(id, Constraint::extends(sub, sup))?;
            Some(env.program().implementation(id).interface.substitute(&arguments))
        });
        own.filter(|_| sub.has_unknowns() || env.is_subtype(sub, sup.raw()))
    }

    /// What meets an error stands for anything.
    fn poison(&mut self, ty: Type) {
        let mut open = Vec::new();
        self.open_variables(ty, &mut open);
        open.into_iter().for_each(|variable| self.variables[variable].value = Some(Type::error()));
    }

    fn contained(&mut self, argument: Type, limit: Type) -> bool {
        match limit.kind() {
            Kind::Wildcard(Some((BoundKind::Extends, upper))) => self.subtype(argument, upper),
            Kind::Wildcard(Some((BoundKind::Super, lower))) => self.subtype(lower, argument),
            Kind::Wildcard(_) => true,
            _ => self.equal(argument, limit),
        }
    }

    pub fn equal(&mut self, a: Type, b: Type) -> bool {
        let (a, b) = (self.apply(a), self.apply(b));
        if a == b || !self.spend(a, b) {
            return true;
        }
        match (self.index(a), self.index(b), a.kind(), b.kind()) {
            (Some(variable), ..) => self.instantiate(variable, b),
            (_, Some(variable), ..) => self.instantiate(variable, a),
            (.., Kind::Error, _) | (.., Kind::Error) => {
                self.poison(a);
                self.poison(b);
                true
            }
            _ if self.has_open_head(a) => self.match_application(a, b),
            _ if self.has_open_head(b) => self.match_application(b, a),
            (.., Kind::Class(..), Kind::Class(..) | Kind::Capture { .. })
            | (.., Kind::Capture { .. }, Kind::Class(..))
                if !a.has_unknowns() && !b.has_unknowns() =>
            {
                self.env.entails(Constraint::new(a, crate::types::Relation::Within, b))
            }
            (.., Kind::Wildcard(None), Kind::Wildcard(Some((BoundKind::Extends, bound))))
            | (.., Kind::Wildcard(Some((BoundKind::Extends, bound))), Kind::Wildcard(None)) => {
                self.equal(bound, self.env.program().object())
            }
            (
                ..,
                Kind::Capture { site, of, index },
                Kind::Capture { site: other_site, of: other, index: other_index },
            ) => (site, index) == (other_site, other_index) && self.equal(of, other),
            _ => a.has_shape_of(b) && a.parts().into_iter().zip(b.parts()).all(|(a, b)| self.equal(a, b)),
        }
    }

    pub fn instantiate(&mut self, variable: usize, value: Type) -> bool {
        let mut mentioned = Vec::new();
        self.open_variables(value, &mut mentioned);
        let has_kind = || {
            self.index(value).is_some()
                || self.env.program().has_kind_of(value, Type::nameless(self.variables[variable].binders))
        };
        if value.is_wildcard()
            || !value.is_reference()
            || value.loose_depth() > 0
            || (self.env.program().is_extended() && !has_kind())
        {
            return false;
        } else if mentioned.contains(&variable) {
            // A capture names the whole type that it was taken from, which is no real recursion.
            self.is_approximate |= value.has_captures();
            return value.has_captures();
        }
        let own = &mut self.variables[variable];
        own.value = Some(value);
        let (lower, upper, is_thrown) = (std::mem::take(&mut own.lower), std::mem::take(&mut own.upper), own.is_thrown);
        if let Some(other) = self.index(value) {
            self.variables[other].is_thrown |= is_thrown;
        }
        lower.into_iter().all(|bound| self.below(bound, value))
            && upper.into_iter().all(|bound| self.below(value, bound))
    }

    fn add_lower(&mut self, variable: usize, bound: Type) -> bool {
        let own = &mut self.variables[variable];
        if let Some(value) = own.value {
            return self.subtype(bound, value);
        } else if own.lower.contains(&bound) {
            return true;
        }
        own.lower.push(bound);
        own.upper.clone().into_iter().all(|upper| self.below(bound, upper))
    }

    fn add_upper(&mut self, variable: usize, bound: Type) -> bool {
        let own = &mut self.variables[variable];
        if own.upper.contains(&bound) || bound == self.env.program().object() {
            return true;
        }
        let (lower, others) = (own.lower.clone(), own.upper.clone());
        own.upper.push(bound);
        lower.into_iter().all(|lower| self.below(lower, bound))
            && others.into_iter().all(|other| self.share_arguments(bound, other))
    }

    /// Two upper bounds agree on the arguments of their common supertypes.
    fn share_arguments(&mut self, a: Type, b: Type) -> bool {
        let (a, b, tables) = (self.apply(a), self.apply(b), self.env.tables);
        if !a.has_unknowns() && !b.has_unknowns() {
            return true;
        }
        let is_exact = |ty: Type| !ty.is_wildcard() && !matches!(ty.kind(), Kind::Capture { site: 0, .. });
        let generic = tables.supertypes(a.capture(0)).filter(|above| !above.arguments().is_empty());
        let mut pairs = generic.filter_map(|above| Some((above, tables.supertype_at(b.capture(0), above.class()?)?)));
        let is_plain = |ty: Type| {
            is_exact(ty) && !(ty.has_captures() && ty.subterms().any(|part| !part.is_wildcard() && !is_exact(part)))
        };
        pairs.all(|(a, b)| {
            a.arguments().into_iter().zip(b.arguments()).all(|(a, b)| !is_plain(a) || !is_plain(b) || self.equal(a, b))
        })
    }
}
