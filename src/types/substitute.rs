//! Rewriting and searching terms.

use super::{BoundKind, Kind, Type, Types};
use crate::memo::{Map, Set};

impl Type {
    /// Replaces each variable by the argument at its level, if there is one.
    pub fn substitute(self, arguments: &[Type]) -> Type {
        if arguments.is_empty() || !self.has_variables() {
            return self;
        }
        self.rewrite(Type::has_variables, |ty| ty.level().map(|level| arguments.get(level).copied().unwrap_or(ty)))
    }

    /// Rebuilds the term from the outside in. Only parts that `may_change` are offered to `replace`.
    pub fn rewrite(self, may_change: impl Fn(Type) -> bool, mut replace: impl FnMut(Type) -> Option<Type>) -> Type {
        self.rewrite_with(&may_change, &mut replace, &mut Map::default())
    }

    fn rewrite_with(
        self,
        may_change: &impl Fn(Type) -> bool,
        replace: &mut impl FnMut(Type) -> Option<Type>,
        done: &mut Map<Type, Type>,
    ) -> Type {
        if !may_change(self) {
            return self;
        }
        if let Some(result) = done.get(&self).copied().or_else(|| replace(self)) {
            return result;
        }
        let parts = self.parts().map(|part| part.rewrite_with(may_change, replace, done));
        let result = if parts == self.parts() { self } else { self.with_parts(parts) };
        if self.is_large() {
            done.insert(self, result);
        }
        result
    }

    pub fn with_parts(self, parts: Types) -> Type {
        Type::new(match self.kind() {
            Kind::Class(class, _) => Kind::Class(class, parts),
            Kind::Intersection(_) => Kind::Intersection(parts),
            Kind::Array(_) => Kind::Array(parts[0]),
            Kind::Applied(_) => return parts[0].apply(Types::new(&parts[1..])),
            Kind::Redex(_) => Kind::Redex(parts),
            Kind::Constructor { binders, .. } => Kind::Constructor { binders, parts },
            Kind::Requirement { index, relation, .. } => Kind::Requirement { index, relation, bound: parts[0] },
            Kind::Wildcard(Some((kind, _))) => Kind::Wildcard(Some((kind, parts[0]))),
            leaf => leaf,
        })
    }

    /// The term and all inside it, from the outside in and from left to right. Small ones may repeat.
    pub fn subterms(self) -> impl Iterator<Item = Type> {
        let mut pending = smallvec::SmallVec::<[Type; 8]>::from_slice(&[self]);
        let mut seen = Set::default();
        std::iter::from_fn(move || {
            let next = pending.pop()?;
            pending.extend(next.parts().into_iter().rev().filter(|&part| !part.is_large() || seen.insert(part)));
            Some(next)
        })
    }

    pub fn mentions(self, variable: Type) -> bool {
        match self.has_variables() {
            true if self.is_large() => self.subterms().any(|part| part == variable),
            true => self == variable || self.parts().any(|part| part.mentions(variable)),
            false => false,
        }
    }

    /// Replaces each wildcard argument by its capture.
    pub fn capture(self, site: u32) -> Type {
        if !self.has_wildcards() || !self.arguments().any(Type::is_wildcard) {
            return self;
        }
        let captured = |(index, argument): (u32, Type)| match argument.kind() {
            Kind::Wildcard(_) => Type::new(Kind::Capture { site, of: self, index }),
            _ => argument,
        };
        self.with_parts((0..).zip(self.arguments()).map(captured).collect())
    }

    /// The bound of a capture of `? super T`.
    pub fn lower_bound(self) -> Option<Type> {
        let Kind::Capture { of, index, .. } = self.kind() else { return None };
        match of.arguments()[index as usize].kind() {
            Kind::Wildcard(Some((BoundKind::Super, bound))) => Some(bound),
            _ => None,
        }
    }

    /// With every variable that many levels further in.
    pub fn shifted(self, levels: usize) -> Type {
        self.rewrite(Type::has_variables, |ty| match ty.kind() {
            Kind::Variable { level, .. } => Some(ty.at_level(level as usize + levels)),
            _ => None,
        })
    }

    fn at_level(self, level: usize) -> Type {
        let Kind::Variable { name, binders, .. } = self.kind() else { return self };
        Type::new(Kind::Variable { level: level as u32, name, binders })
    }

    /// The same class without its arguments.
    pub fn raw(self) -> Type {
        if self.arguments().is_empty() { self } else { self.with_parts(Types::EMPTY) }
    }
}

impl Types {
    pub fn substitute(self, arguments: &[Type]) -> Types {
        if arguments.is_empty() { self } else { self.map(|ty| ty.substitute(arguments)) }
    }

    /// These variables, renumbered to start at `first`: the substitution that keeps them apart from others.
    pub fn renumbered(self, first: usize) -> Types {
        (first..).zip(self).map(|(level, variable)| variable.at_level(level)).collect()
    }
}
