//! Gives inference variables their types (JLS 18.4).

use super::inference::Inference;
use super::lattice::{greatest_lower_bound, least_upper_bound};
use crate::name::name;
use crate::types::{Kind, Type};

impl Inference<'_> {
    pub fn resolve_all(&mut self) -> bool {
        (0..self.variables.len()).all(|variable| self.resolve(variable))
    }

    /// Resolves the variables that the type mentions, and those that they depend on.
    pub fn resolve_in(&mut self, ty: Type) -> bool {
        loop {
            let mut open = Vec::new();
            self.open_variables(ty, &mut open);
            match open.first() {
                None => return true,
                Some(&variable) if !self.resolve(variable) => return false,
                Some(_) => {}
            }
        }
    }

    /// After a failure, so that what follows reports nothing more.
    pub fn abandon(&mut self) {
        self.variables.iter_mut().for_each(|variable| _ = variable.value.get_or_insert_with(Type::error));
    }

    fn resolve(&mut self, variable: usize) -> bool {
        while self.variables[variable].value.is_none() {
            let mut group = self.dependencies(variable);
            while let Some(smaller) = self.smaller_group(&group) {
                group = smaller;
            }
            if !self.resolve_some(&group) {
                return false;
            }
        }
        true
    }

    /// A group within this one that depends on nothing else. In a huge one the search is not worth its cost.
    fn smaller_group(&self, group: &[usize]) -> Option<Vec<usize>> {
        const MOST_SEARCHED: usize = 64;
        group[1..]
            .iter()
            .rev()
            .take(MOST_SEARCHED)
            .map(|&other| self.dependencies(other))
            .find(|found| found.len() < group.len())
    }

    /// The variable, then all open ones that its bounds lead to.
    pub fn dependencies(&self, variable: usize) -> Vec<usize> {
        let (mut found, mut is_found, mut done) = (vec![variable], vec![false; self.variables.len()], 0);
        is_found[variable] = true;
        let mut mentioned = Vec::new();
        while let Some(next) = found.get(done).map(|&index| &self.variables[index]) {
            next.lower.iter().chain(&next.upper).for_each(|&bound| self.open_variables(bound, &mut mentioned));
            found.extend(mentioned.drain(..).filter(|&other| !std::mem::replace(&mut is_found[other], true)));
            done += 1;
        }
        found
    }

    pub fn proper(&self, bounds: &[Type]) -> Vec<Type> {
        bounds.iter().map(|&bound| self.apply(bound)).filter(|bound| !bound.has_unknowns()).collect()
    }

    /// Instantiates at least one of the group: from lower bounds if any has them, else from upper ones.
    fn resolve_some(&mut self, group: &[usize]) -> bool {
        let (env, program) = (self.env, self.env.program());
        // A constructor is only ever found by matching.
        let plain: Vec<usize> = group.iter().copied().filter(|&own| self.variables[own].binders.is_empty()).collect();
        let group @ [_, ..] = &plain[..] else { return false };
        let from_below = |&variable: &usize| {
            let lower = self.proper(&self.variables[variable].lower);
            (!lower.is_empty()).then(|| (variable, least_upper_bound(env, &lower)))
        };
        let from_above = |&variable: &usize| {
            let own = &self.variables[variable];
            let upper = self.proper(&own.upper);
            let unchecked = own.is_thrown.then(|| program.java_lang(name!("RuntimeException")));
            let unchecked = unchecked.filter(|&unchecked| upper.iter().all(|&bound| env.is_subtype(unchecked, bound)));
            (!upper.is_empty() || own.is_thrown)
                .then(|| (variable, unchecked.or_else(|| greatest_lower_bound(env, &upper))))
        };
        let mut choices: Vec<(usize, Option<Type>)> =
            group.iter().filter_map(from_below).map(|(variable, ty)| (variable, Some(ty))).collect();
        if choices.is_empty() {
            choices = group.iter().filter_map(from_above).collect();
        }
        if choices.is_empty() {
            // One that is only bounded by others follows them.
            let is_free = |&variable: &usize| self.variables[variable].upper.is_empty();
            choices
                .push((group.iter().copied().find(is_free).unwrap_or(group[group.len() - 1]), Some(program.object())));
        }
        let before = self.clone();
        let mut choose = |&(variable, choice): &(usize, Option<Type>)| {
            self.variables[variable].value.is_some() || choice.is_some_and(|ty| self.instantiate(variable, ty))
        };
        if choices.iter().all(&mut choose) {
            return true;
        }
        *self = before;
        let (variable, choice) = choices[0];
        let fallback = greatest_lower_bound(env, &self.proper(&self.variables[variable].upper));
        // The least upper bound knows nothing of implementations, which the upper bounds may rest on.
        for ty in choice.into_iter().chain(fallback) {
            let mut attempt = self.clone();
            if attempt.instantiate(variable, ty) {
                *self = attempt;
                return true;
            }
        }
        self.proper(&self.variables[variable].lower).is_empty() && self.approximate(variable)
    }

    /// Java would make up a new type variable with these bounds. Their erasure does as well for what follows.
    fn approximate(&mut self, variable: usize) -> bool {
        let loosened = |&bound: &Type| {
            let bound = self.apply(bound);
            let open =
                |argument: Type| if argument.has_unknowns() { Type::new(Kind::Wildcard(None)) } else { argument };
            if bound.has_unknowns() {
                Some(Type::class_type(bound.class()?, bound.arguments().map(open)))
            } else {
                Some(bound)
            }
        };
        let bounds: Vec<Type> = self.variables[variable].upper.iter().filter_map(loosened).collect();
        self.is_approximate = true;
        let value = greatest_lower_bound(self.env, &bounds);
        self.variables[variable].value = value;
        value.is_some()
    }
}
