//! Matching and unification.
//!
//! Both let the error type stand for anything, and a raw type or a wildcard argument on the outside of a pattern
//! for any arguments: the rules that use them add what a wildcard demands.

use smallvec::{SmallVec, smallvec};

use super::{Kind, Type, Types};
use crate::memo::Set;

/// What the variables of a range of levels stand for. All other variables are rigid.
#[derive(Clone, Debug)]
pub struct Bindings {
    first: usize,
    values: SmallVec<[Option<Type>; 4]>,
    compared: Set<(Type, Type)>,
}

impl Bindings {
    pub fn new(variables: usize) -> Bindings {
        Bindings::from_level(0, variables)
    }

    pub fn from_level(first: usize, variables: usize) -> Bindings {
        Bindings { first, values: smallvec![None; variables], compared: Set::default() }
    }

    fn index(&self, ty: Type) -> Option<usize> {
        ty.level()?.checked_sub(self.first).filter(|&index| index < self.values.len())
    }

    /// Binds variables of `pattern` so that it becomes `ty`, whose own variables are rigid.
    pub fn match_type(&mut self, pattern: Type, ty: Type) -> bool {
        if let Some(index) = self.index(pattern) {
            let value = *self.values[index].get_or_insert(ty);
            return (value == ty || value.has_errors() || ty.has_errors()) && ty.loose_depth() == 0;
        }
        if pattern.is_error() || ty.is_error() || (pattern == ty && !pattern.has_variables()) {
            return true;
        }
        self.zip_parts(pattern, ty, Bindings::match_type)
    }

    /// Matches an implementing type. A wildcard argument binds its bound where it can, and never fails.
    pub fn match_head(&mut self, head: Type, ty: Type) -> bool {
        head.class() == ty.class()
            && head.arguments().into_iter().zip(ty.arguments()).all(|(pattern, argument)| match pattern.kind() {
                Kind::Wildcard(bound) => {
                    if let Some((_, bound)) = bound.filter(|(_, bound)| bound.is_variable()) {
                        self.match_type(bound, argument);
                    }
                    true
                }
                _ => self.match_type(pattern, argument),
            })
    }

    /// The matched arguments; what was left undetermined is the error type.
    pub fn matched(&self) -> Types {
        self.values.iter().map(|value| value.unwrap_or_else(Type::error)).collect()
    }

    pub fn unify(&mut self, left: Type, right: Type) -> bool {
        let (left, right) = (self.follow(left), self.follow(right));
        if left == right || left.is_error() || right.is_error() {
            return true;
        }
        // The later variable gives way, so that results use the names of the first declaration.
        let (index, variable, value) = match (self.index(left), self.index(right)) {
            (Some(first), Some(second)) if first > second => (first, left, right),
            (_, Some(index)) => (index, right, left),
            (Some(index), None) => (index, left, right),
            (None, None) => return self.zip_parts(left, right, Bindings::unify),
        };
        let value = self.apply(value);
        if value.mentions(variable) || value.loose_depth() > 0 {
            return false;
        }
        for bound in self.values.iter_mut().flatten() {
            *bound = bound.rewrite(Type::has_variables, |part| (part == variable).then_some(value));
        }
        self.values[index] = Some(value);
        true
    }

    /// Unifies two implementing types of one class.
    pub fn unify_heads(&mut self, left: Type, right: Type) -> bool {
        let mut pairs = left.arguments().into_iter().zip(right.arguments());
        left.class() == right.class() && pairs.all(|(a, b)| a.is_wildcard() || b.is_wildcard() || self.unify(a, b))
    }

    /// The type under the unifier.
    pub fn apply(&self, ty: Type) -> Type {
        ty.rewrite(Type::has_variables, |part| part.is_variable().then(|| self.follow(part)))
    }

    fn follow(&self, ty: Type) -> Type {
        self.index(ty).and_then(|index| self.values[index]).unwrap_or(ty)
    }

    fn zip_parts(&mut self, left: Type, right: Type, relate: fn(&mut Bindings, Type, Type) -> bool) -> bool {
        if !left.has_shape_of(right) {
            return false;
        }
        if left.is_large() && !self.compared.insert((left, right)) {
            return true;
        }
        left.parts().into_iter().zip(right.parts()).all(|(a, b)| relate(self, a, b))
    }
}

impl Type {
    /// Whether the two could differ only in their parts.
    pub fn has_shape_of(self, other: Type) -> bool {
        let is_alike = match (self.kind(), other.kind()) {
            (Kind::Class(a, _), Kind::Class(b, _)) => a == b,
            (Kind::Wildcard(Some((a, _))), Kind::Wildcard(Some((b, _)))) => a == b,
            (Kind::Array(_), Kind::Array(_)) | (Kind::Intersection(_), Kind::Intersection(_)) => true,
            (Kind::Applied(_), Kind::Applied(_)) => true,
            (Kind::Constructor { binders, .. }, Kind::Constructor { binders: others, .. }) => binders == others,
            (Kind::Requirement { .. }, Kind::Requirement { .. }) => self.with_parts(other.parts()) == other,
            _ => self == other,
        };
        is_alike && self.parts().len() == other.parts().len()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::name::Name;
    use crate::types::ClassId;

    fn class(id: u32, arguments: &[Type]) -> Type {
        Type::class_type(ClassId(id), Types::new(arguments))
    }

    fn variable(level: usize) -> Type {
        Type::variable(level, Name::new("X"))
    }

    #[test]
    fn a_repeated_variable_matches_equal_arguments_only() {
        let (twins, a, b) = (class(0, &[variable(0), variable(0)]), class(1, &[]), class(2, &[]));
        assert!(Bindings::new(1).match_type(twins, class(0, &[a, a])));
        assert!(!Bindings::new(1).match_type(twins, class(0, &[a, b])));
    }

    #[test]
    fn matching_leaves_the_variables_of_the_target_rigid() {
        assert!(!Bindings::new(1).match_type(class(0, &[class(1, &[])]), class(0, &[variable(0)])));
    }

    #[test]
    fn unification_has_an_occurs_check() {
        let (x, y) = (variable(0), variable(1));
        assert!(!Bindings::new(2).unify(class(0, &[x, x]), class(0, &[y, class(1, &[y])])));
    }

    #[test]
    fn the_unifier_is_idempotent() {
        let (x, y, a) = (variable(0), variable(1), class(2, &[]));
        let mut unifier = Bindings::new(2);
        assert!(unifier.unify(class(0, &[x, y]), class(0, &[class(1, &[y]), a])));
        assert_eq!(unifier.apply(x), class(1, &[a]));
    }

    #[test]
    fn terms_of_exponential_size_are_walked_as_graphs() {
        let tower = |leaf| (0..80).fold(leaf, |inner, _| class(0, &[inner, inner]));
        let (open, leaf) = (tower(variable(0)), class(1, &[]));
        assert!(open.substitute(&[leaf]) == tower(leaf));
        assert!(Bindings::new(1).match_type(open, tower(leaf)));
        assert!(Bindings::new(1).unify(open, tower(leaf)));
        assert!(!open.mentions(variable(1)));
    }
}
