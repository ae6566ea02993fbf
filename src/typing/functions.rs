//! Lambdas and method references against functional interfaces (JLS 9.9, 18.2.1, 18.5.2.2).

use super::checker::Checker;
use super::inference::Inference;
use super::lattice::greatest_lower_bound;
use super::operand::{Deferred, Function, Operand};
use crate::facts::Signature;
use crate::solve::Env;
use crate::types::{Bindings, BoundKind, FUNCTION_LEVEL, Kind, Relation, Type, Types};

impl<'a> Checker<'a> {
    /// The instantiation without wildcards that a function of this type has, and its method. `declared` are the
    /// parameter types that a lambda writes.
    pub fn function_type(&self, env: Env<'a>, target: Type, declared: Option<Types>) -> Option<(Type, Signature<'a>)> {
        if let Kind::Intersection(parts) = target.kind() {
            let mut signatures = parts.into_iter().filter_map(|part| Some(self.function_type(env, part, declared)?.1));
            let first = signatures.next()?;
            return signatures.all(|other| other.method.name == first.method.name).then_some((target, first));
        } else if let Some(lower) = target.lower_bound() {
            return self.function_type(env, lower, declared);
        }
        let class = target.class().filter(|_| self.program.is_interface(target))?;
        let methods = self.lookups.function_methods(class);
        let signature_in = |ty: Type, &(method, owner): &super::lookups::Member<'a>| match self
            .tables
            .instantiate(ty, owner)
        {
            owner if self.program.is_raw(owner) => self.program.descriptor(method),
            owner => Signature::instance(method, owner.arguments(), method.type_parameters.renumbered(FUNCTION_LEVEL)),
        };
        let mut ground = target;
        if target.arguments().any(Type::is_wildcard) {
            let own = self.program.own_type(class);
            let mut written = Bindings::new(own.arguments().len());
            for (pattern, ty) in
                signature_in(own, methods.first()?).parameters.into_iter().zip(declared.unwrap_or_default())
            {
                written.match_type(pattern, ty);
            }
            let chosen = |((parameter, argument), written): ((Type, Type), Type)| match argument.kind() {
                Kind::Wildcard(_) if !written.is_error() => written,
                Kind::Wildcard(Some((BoundKind::Super, lower))) => lower,
                Kind::Wildcard(bound) => {
                    let conditions = self.program.header(class).conditions.into_iter();
                    let declared = conditions.filter(|c| {
                        c.relation == Relation::Extends && c.subject() == parameter && !c.bound.has_variables()
                    });
                    let bounds: Vec<Type> =
                        bound.map(|bound| bound.1).into_iter().chain(declared.map(|c| c.bound)).collect();
                    let least = (!bounds.iter().any(|bound| bound.has_unknowns()))
                        .then(|| greatest_lower_bound(env, &bounds))
                        .flatten();
                    least.unwrap_or_else(|| bounds[0])
                }
                _ => argument,
            };
            ground = Type::class_type(
                class,
                own.arguments().into_iter().zip(target.arguments()).zip(written.matched()).map(chosen).collect(),
            );
        }
        let signatures = methods.iter().map(|member| signature_in(ground, member));
        let is_narrower = |a: Type, b: Type| !a.has_unknowns() && !b.has_unknowns() && env.is_subtype(a, b);
        let narrowest = signatures.reduce(|best, next| {
            if best.result != next.result && is_narrower(next.result, best.result) { next } else { best }
        });
        Some((ground, narrowest?))
    }

    fn declared_parameters(&self, function: Function<'a>) -> Option<Types> {
        if let Function::Lambda(lambda) = function { self.lambdas[lambda].declared } else { None }
    }

    /// Whether the function's types are known without its target's parameters: it is pertinent to applicability.
    fn is_explicit(&self, function: Function<'a>) -> bool {
        match function {
            Function::Lambda(lambda) => self.lambdas[lambda].declared.is_some(),
            Function::Reference(reference) => reference.exact.is_some(),
        }
    }

    pub fn function_fits(&mut self, inference: &mut Inference<'a>, function: Function<'a>, target: Type) -> bool {
        if inference.index(target).is_none() {
            let Some((_, signature)) = self.function_type(inference.env, target, self.declared_parameters(function))
            else {
                return self.tables.has_uncertain_class(target);
            };
            let has_shape = match function {
                Function::Lambda(lambda) => self.lambdas[lambda].has_shape(signature, self.lookups.void),
                Function::Reference(reference) => self.reference_has_arity(reference, signature.parameters.len()),
            };
            if !has_shape {
                return false;
            } else if self.is_explicit(function) {
                return self.constrain_function(inference, function, target);
            }
        }
        inference.deferred.extend(target.has_unknowns().then_some(Deferred { function, target }));
        true
    }

    /// The variables in the target's parameters are resolved, unless the function is explicit.
    fn constrain_function(&mut self, inference: &mut Inference<'a>, function: Function<'a>, target: Type) -> bool {
        let target = inference.apply(target);
        let Some((ground, signature)) = self.function_type(inference.env, target, self.declared_parameters(function))
        else {
            return target.is_error();
        };
        let fits = match function {
            Function::Lambda(lambda) => {
                self.lambdas[lambda].has_shape(signature, self.lookups.void)
                    && self.constrain_lambda(inference, lambda, signature)
            }
            Function::Reference(reference) => self.constrain_reference(inference, reference, signature),
        };
        fits && (self.declared_parameters(function).is_none() || inference.subtype(ground, target))
    }

    /// The variables that must be resolved before the function can be checked, and those that it then tells of.
    fn inputs_and_outputs(&self, inference: &Inference<'a>, deferred: Deferred<'a>) -> (Types, Vec<usize>) {
        let target = inference.apply(deferred.target);
        let Some((_, signature)) = self.function_type(inference.env, target, None) else {
            return (Types::one(target), Vec::new());
        };
        let mut outputs = Vec::new();
        signature
            .throws
            .into_iter()
            .chain([signature.result])
            .for_each(|ty| inference.open_variables(ty, &mut outputs));
        (if self.is_explicit(deferred.function) { Types::EMPTY } else { signature.parameters }, outputs)
    }

    /// Checks the deferred functions, each after those that tell of its parameters. False if one does not fit.
    pub fn settle_functions(&mut self, inference: &mut Inference<'a>) -> bool {
        const MOST_COMPARED: usize = 16;
        let mut all_fit = true;
        while !inference.deferred.is_empty() {
            let flows: Vec<_> = inference
                .deferred
                .iter()
                .take(MOST_COMPARED)
                .map(|&deferred| self.inputs_and_outputs(inference, deferred))
                .collect();
            let waits = |index: usize| {
                let mut inputs = Vec::new();
                flows[index].0.into_iter().for_each(|ty| inference.open_variables(ty, &mut inputs));
                let others =
                    || flows.iter().enumerate().filter(|&(other, _)| other != index).flat_map(|(_, flow)| &flow.1);
                let is_told_of = |&input: &usize| {
                    inference.dependencies(input).iter().any(|needed| others().any(|output| output == needed))
                };
                if inputs.is_empty() { 0 } else { 1 + u8::from(inputs.iter().any(is_told_of)) }
            };
            let next =
                if flows.len() == 1 { 0 } else { (0..flows.len()).min_by_key(|&index| waits(index)).unwrap_or(0) };
            let deferred = inference.deferred.remove(next);
            let mut is_ready = flows[next].0.into_iter().all(|ty| inference.resolve_in(ty));
            // A target that was itself a variable shows its parameters only now.
            is_ready &= self.inputs_and_outputs(inference, deferred).0.into_iter().all(|ty| inference.resolve_in(ty));
            if !is_ready {
                inference.abandon();
            }
            let mut attempt = inference.clone();
            match is_ready && self.constrain_function(&mut attempt, deferred.function, deferred.target) {
                true => *inference = attempt,
                false => all_fit = false,
            }
        }
        all_fit
    }

    /// JLS 15.12.2.5: for an explicit function, one of two unrelated interfaces can be more specific by its result.
    pub fn compare_functions(
        &mut self,
        inference: &mut Inference<'a>,
        function: Function<'a>,
        narrow: Type,
        wide: Type,
    ) -> Option<bool> {
        let (a, b) = (narrow.class()?, wide.class()?);
        if !self.is_explicit(function) || self.tables.inherits(a, b) || self.tables.inherits(b, a) {
            return None;
        }
        let ((_, first), (_, second)) =
            (self.function_type(inference.env, narrow, None)?, self.function_type(inference.env, wide, None)?);
        if !first.parameters.into_iter().zip(second.parameters).all(|(a, b)| inference.equal(a, b)) {
            return Some(false);
        }
        let is_primitive = |ty: Type| ty.primitive().is_some();
        let results: Vec<bool> = match function {
            Function::Lambda(lambda) => self.lambdas[lambda]
                .result_operands()
                .map(|result| result.known_type().is_some_and(is_primitive))
                .collect(),
            Function::Reference(reference) => {
                Vec::from_iter(reference.exact.map(|exact| is_primitive(exact.method.result)))
            }
        };
        Some(match (first.result, second.result) {
            (_, wide) if wide == self.lookups.void => true,
            (narrow, _) if narrow == self.lookups.void => false,
            (narrow, wide) if is_primitive(narrow) != is_primitive(wide) => {
                !results.is_empty() && results.iter().all(|&primitive| primitive == is_primitive(narrow))
            }
            (narrow, wide) => {
                let inner: Option<Vec<_>> = match function {
                    Function::Lambda(lambda) => self.lambdas[lambda].result_operands().map(Operand::function).collect(),
                    Function::Reference(_) => None,
                };
                let compare = |inner| self.compare_functions(inference, inner, narrow, wide);
                let verdicts: Option<Vec<bool>> =
                    inner.filter(|all| !all.is_empty()).and_then(|all| all.into_iter().map(compare).collect());
                verdicts.map_or_else(|| inference.subtype(narrow, wide), |all| !all.contains(&false))
            }
        })
    }
}
