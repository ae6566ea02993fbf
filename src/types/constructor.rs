//! Type constructors: binders, application and beta-reduction.
//!
//! Terms are kept beta-normal, and binders have no names, so types that are equal up to both are one term. A class as
//! a constructor is its raw type. An anonymous constructor also serves as a *kind*: `F<X extends A> extends B<X>`
//! declares that `F` models `<X extends A> => B<X>`.

use super::{BoundKind, Constraint, Constraints, Kind, Relation, Type, Types};
use crate::memo::Map;
use crate::name::name;

/// Reduction always ends, but it can take time and space beyond any bound.
pub const MOST_REDUCTION_STEPS: u32 = 100_000;
pub const DEEPEST_REDUCT: u32 = 2_000;

impl Type {
    /// What a constructor takes, as nameless variables with their own. Empty for a class, which only a program knows.
    pub fn binders(self) -> Types {
        match self.kind() {
            Kind::Variable { binders, .. } | Kind::Constructor { binders, .. } => binders,
            Kind::Arbitrary { of, index, .. } => of.binders()[index as usize].binders(),
            _ => Types::EMPTY,
        }
    }

    /// A variable as a binder: its level and name make no difference there.
    pub fn nameless(binders: Types) -> Type {
        Type::new(Kind::Variable { level: 0, name: name!("_"), binders })
    }

    /// `<variables> => body`. The variables are the innermost in scope, and each condition is on one of them.
    pub fn constructor(variables: Types, conditions: Constraints, body: Type) -> Type {
        let first = variables.first().and_then(|variable| variable.level()).unwrap_or(0);
        let requirements = conditions.into_iter().filter_map(|condition| {
            let index = variables.iter().position(|&variable| variable == condition.subject())? as u32;
            Some(Type::new(Kind::Requirement { index, relation: condition.relation, bound: condition.bound }))
        });
        let mut reducer = Reducer::default();
        let mut close = |part| {
            reducer.rebuild(part, &|ty, _| ty.has_variables(), &|_, ty, depth| {
                let index = ty.level()?.checked_sub(first)? as u32;
                Some(Type::new(Kind::Bound { depth, index }))
            })
        };
        let parts = [body].into_iter().chain(requirements).map(&mut close).collect();
        Type::new(Kind::Constructor { binders: variables.map(|variable| Type::nameless(variable.binders())), parts })
    }

    /// The constructor at these arguments. Arguments of the wrong kind give the error type.
    pub fn apply(self, arguments: Types) -> Type {
        Reducer::default().apply(self, arguments)
    }

    /// What an anonymous constructor, or a kind, demands of these arguments.
    pub fn domain(self, arguments: Types) -> Constraints {
        let Kind::Constructor { parts, .. } = self.kind() else { return Constraints::EMPTY };
        let mut reducer = Reducer::default();
        let demand = |part: Type| {
            let Kind::Requirement { index, relation, bound } = part.kind() else { return None };
            Some(Constraint::new(*arguments.get(index as usize)?, relation, reducer.instantiate(bound, arguments)))
        };
        parts.into_iter().skip(1).filter_map(demand).collect()
    }

    /// What a kind demands of `result`, which is a constructor at these arguments.
    pub fn range(self, arguments: Types, result: Type) -> Constraint {
        let bound = self.apply(arguments);
        match bound.kind() {
            Kind::Wildcard(Some((BoundKind::Implements, interface))) => {
                Constraint::new(result, Relation::Implements, interface)
            }
            _ => Constraint::extends(result, bound),
        }
    }

    /// Arguments of which nothing is known but that they lie in the domain. They occur in neither it nor `beside`.
    pub fn arbitrary_arguments(self, beside: Type) -> Types {
        let taken = [self, beside].into_iter().filter(|ty| ty.has_captures()).flat_map(Type::subterms);
        let sites =
            taken.filter_map(|ty| if let Kind::Arbitrary { site, .. } = ty.kind() { Some(site + 1) } else { None });
        self.arbitrary_arguments_at(sites.max().unwrap_or(0))
    }

    pub fn arbitrary_arguments_at(self, site: u32) -> Types {
        (0..self.binders().len() as u32).map(|index| Type::new(Kind::Arbitrary { site, of: self, index })).collect()
    }

    /// The head and the arguments, if a constructor other than a class is applied here.
    pub fn application(self) -> Option<(Type, Types)> {
        let (Kind::Applied(parts) | Kind::Redex(parts)) = self.kind() else { return None };
        Some((parts[0], Types::new(&parts[1..])))
    }

    /// With each use of an alias replaced by what it means.
    pub fn normalized(self) -> Type {
        Reducer::default().normalize(self)
    }

    /// Like `subterms`, but each constructor is opened with arbitrary arguments, so that no binder is left loose.
    pub fn opened_subterms(self) -> impl Iterator<Item = Type> {
        let (mut pending, mut seen) =
            (smallvec::SmallVec::<[Type; 8]>::from_slice(&[self]), crate::memo::Set::default());
        std::iter::from_fn(move || {
            let next = pending.pop()?;
            let mut parts = next.parts();
            if let Kind::Constructor { .. } = next.kind() {
                let (arguments, mut reducer) = (next.arbitrary_arguments(next), Reducer::default());
                parts = parts.map(|part| reducer.instantiate(part, arguments));
            }
            pending.extend(parts.into_iter().rev().filter(|&part| !part.is_large() || seen.insert(part)));
            Some(next)
        })
    }
}

/// Counts the steps of one reduction.
#[derive(Default)]
struct Reducer {
    steps: u32,
}

type Replace<'f> = &'f dyn Fn(&mut Reducer, Type, u32) -> Option<Type>;

impl Reducer {
    fn apply(&mut self, head: Type, arguments: Types) -> Type {
        let fits = |(binder, argument): (Type, Type)| !matches!(argument.kind(), Kind::Constructor { binders, .. } if binders != binder.binders());
        match head.kind() {
            Kind::Class(class, Types::EMPTY) => Type::class_type(class, arguments),
            Kind::Constructor { binders, parts }
                if binders.len() == arguments.len() && binders.into_iter().zip(arguments).all(fits) =>
            {
                let result = self.instantiate(parts[0], arguments);
                let is_settled = self.steps <= MOST_REDUCTION_STEPS && result.depth() <= DEEPEST_REDUCT;
                if is_settled { result } else { Type::new(Kind::Unsettled) }
            }
            Kind::Variable { .. }
            | Kind::Bound { .. }
            | Kind::Arbitrary { .. }
            | Kind::Capture { .. }
            | Kind::Wildcard(_)
            | Kind::Unknown(_) => Type::new(Kind::Applied(Types::one(head).join(arguments))),
            Kind::Unsettled => head,
            _ => Type::error(),
        }
    }

    /// `body` stands directly under the binders that get these arguments.
    fn instantiate(&mut self, body: Type, arguments: Types) -> Type {
        self.rebuild(body, &|ty, depth| ty.loose_depth() > depth, &|reducer, ty, depth| {
            let Kind::Bound { depth: own, index } = ty.kind() else { return None };
            Some(match own == depth {
                true => reducer.lift(arguments.get(index as usize).copied().unwrap_or_else(Type::error), depth),
                false => Type::new(Kind::Bound { depth: own - 1, index }),
            })
        })
    }

    /// For a term that moves under that many more binders.
    fn lift(&mut self, term: Type, binders: u32) -> Type {
        self.rebuild(term, &|ty, depth| binders > 0 && ty.loose_depth() > depth, &|_, ty, _| {
            let Kind::Bound { depth, index } = ty.kind() else { return None };
            Some(Type::new(Kind::Bound { depth: depth + binders, index }))
        })
    }

    fn normalize(&mut self, term: Type) -> Type {
        self.rebuild(term, &|ty, _| ty.has_redexes(), &|reducer, ty, _| {
            let (head, arguments) = ty.application().filter(|_| matches!(ty.kind(), Kind::Redex(_)))?;
            let arguments = arguments.map(|argument| reducer.normalize(argument));
            Some(reducer.apply(head, arguments))
        })
    }

    /// Like `Type::rewrite`, but the two functions also learn how many binders stand above a part.
    fn rebuild(&mut self, term: Type, may_change: &dyn Fn(Type, u32) -> bool, replace: Replace<'_>) -> Type {
        self.rebuild_at(term, 0, may_change, replace, &mut Map::default())
    }

    fn rebuild_at(
        &mut self,
        term: Type,
        depth: u32,
        may_change: &dyn Fn(Type, u32) -> bool,
        replace: Replace<'_>,
        done: &mut Map<(Type, u32), Type>,
    ) -> Type {
        if !may_change(term, depth) {
            return term;
        } else if let Some(&result) = done.get(&(term, depth)) {
            return result;
        }
        self.steps += 1;
        if self.steps > MOST_REDUCTION_STEPS {
            return Type::new(Kind::Unsettled);
        }
        let result = replace(self, term, depth).unwrap_or_else(|| {
            let inside = depth + u32::from(matches!(term.kind(), Kind::Constructor { .. }));
            let parts = term.parts().map(|part| self.rebuild_at(part, inside, may_change, replace, done));
            match term.kind() {
                Kind::Applied(_) => self.apply(parts[0], Types::new(&parts[1..])),
                _ => term.with_parts(parts),
            }
        });
        if term.is_large() {
            done.insert((term, depth), result);
        }
        result
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::name::Name;
    use crate::types::ClassId;

    fn pair(first: Type, second: Type) -> Type {
        Type::class_type(ClassId(0), Types::new(&[first, second]))
    }

    fn variable(level: usize, name: &str) -> Type {
        Type::variable(level, Name::new(name))
    }

    fn unary(level: u32) -> Type {
        Type::new(Kind::Variable { level, name: name!("F"), binders: Types::one(Type::nameless(Types::EMPTY)) })
    }

    fn function(binder: Type, body: Type) -> Type {
        Type::constructor(Types::one(binder), Constraints::EMPTY, body)
    }

    fn at(constructor: Type, argument: Type) -> Type {
        constructor.apply(Types::one(argument))
    }

    #[test]
    fn the_names_of_binders_make_no_difference() {
        let (x, y) = (variable(0, "X"), variable(3, "Y"));
        assert_eq!(function(x, pair(x, x)), function(y, pair(y, y)));
    }

    #[test]
    fn reduction_under_a_binder_captures_nothing() {
        let (f, x, y, z) = (unary(0), variable(1, "X"), variable(1, "Y"), variable(2, "Z"));
        let keyed = function(y, pair(y, function(z, pair(y, z))));
        let expected = function(x, pair(x, function(z, pair(x, z))));
        assert_eq!(function(x, at(f, x)).substitute(&[keyed]), expected);
    }

    #[test]
    fn a_constructor_of_the_wrong_kind_is_not_applied() {
        let f = unary(0);
        let self_application = function(f, Type::new(Kind::Applied(Types::new(&[f, f]))));
        assert!(at(self_application, self_application).is_error());
    }

    #[test]
    fn a_reduct_past_the_limits_is_unsettled() {
        let (f, x) = (unary(0), variable(1, "X"));
        let twice = function(x, at(f, at(f, x)));
        let doubled = |times| (0..times).fold(function(x, pair(x, x)), |inner, _| twice.substitute(&[inner]));
        assert_eq!(at(doubled(5), x).depth(), 33);
        assert!(at(doubled(40), x).is_unsettled());
    }
}
