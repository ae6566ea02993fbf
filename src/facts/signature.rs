//! A method's signature as another declaration sees it, and erasure.

use itertools::Itertools;

use crate::program::{MethodRef, Program};
use crate::types::{Bindings, Constraint, Constraints, Kind, Relation, Type, Types};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Signature<'a> {
    pub method: MethodRef<'a>,
    pub type_parameters: Types,
    pub conditions: Constraints,
    pub parameters: Types,
    pub result: Type,
    pub throws: Types,
}

impl<'a> Signature<'a> {
    pub fn of(method: MethodRef<'a>) -> Signature<'a> {
        Signature {
            method,
            type_parameters: method.type_parameters,
            conditions: method.conditions,
            parameters: method.parameters,
            result: method.result,
            throws: method.throws,
        }
    }

    /// Only to be passed to `aligned`: it has new levels for its type parameters, and its types as declared.
    pub fn renumbered(method: MethodRef<'a>, first_level: usize) -> Signature<'a> {
        Signature { type_parameters: method.type_parameters.renumbered(first_level), ..Signature::of(method) }
    }

    /// With `outer` for the variables of its surroundings, and `own` for its type parameters.
    pub fn instance(method: MethodRef<'a>, outer: Types, own: Types) -> Signature<'a> {
        let seen = method.outer_variables.into_iter().enumerate();
        let arguments = seen.map(|(level, variable)| outer.get(level).copied().unwrap_or(variable)).chain(own);
        let arguments: smallvec::SmallVec<[Type; 8]> = arguments.collect();
        Signature {
            method,
            type_parameters: own,
            conditions: method.conditions.substitute(&arguments),
            parameters: method.parameters.substitute(&arguments),
            result: method.result.substitute(&arguments),
            throws: method.throws.substitute(&arguments),
        }
    }

    /// An instance to compare with `other`, whose names for type parameters it takes if it has as many.
    pub fn aligned(method: MethodRef<'a>, outer: Types, other: Signature<'_>, first_level: usize) -> Signature<'a> {
        let own = match method.type_parameters {
            own if own.len() == other.type_parameters.len() => other.type_parameters,
            own => own.renumbered(first_level),
        };
        Signature::instance(method, outer, own)
    }

    /// With these for those of its type parameters that have their levels and kinds.
    pub fn with_names_of(self, variables: Types) -> Signature<'a> {
        let twin = |part: Type| {
            let is_twin = |own: &Type| own.level() == part.level() && own.binders() == part.binders();
            variables.into_iter().find(is_twin)
        };
        let rename = |ty: Type| ty.rewrite(Type::has_variables, twin);
        Signature {
            method: self.method,
            type_parameters: self.type_parameters.map(rename),
            conditions: self.conditions.into_iter().map(|condition| condition.map(rename)).collect(),
            parameters: self.parameters.map(rename),
            result: rename(self.result),
            throws: self.throws.map(rename),
        }
    }

    pub fn has_same_parameters(self, other: Signature<'_>) -> bool {
        let is_same =
            |(a, b): (Type, Type)| a == b || ((a.has_errors() || b.has_errors()) && Bindings::new(0).match_type(a, b));
        self.type_parameters.len() == other.type_parameters.len()
            && self.parameters.len() == other.parameters.len()
            && self.parameters.into_iter().zip(other.parameters).all(is_same)
    }
}

impl<'a> Program<'a> {
    /// A variable erases to its first `extends` bound in `env`.
    pub fn erasure(&self, ty: Type, env: &[Constraint]) -> Type {
        let mut current = ty;
        // Each step uses up one bound, unless the bounds are cyclic.
        for _ in 0..=env.len() {
            match current.kind() {
                Kind::Variable { .. } => {
                    let bounds = |c: &&Constraint| c.relation == Relation::Extends && c.subject() == current;
                    let Some(constraint) = env.iter().find(bounds) else { break };
                    current = constraint.bound;
                }
                Kind::Applied(parts) => {
                    let kinds = env.iter().filter(|c| c.relation == Relation::Models && c.subject() == parts[0]);
                    let mut bounds = kinds.map(|kind| kind.bound.apply(Types::new(&parts[1..])));
                    let Some(bound) = bounds.find(|bound| !bound.is_wildcard()) else { break };
                    current = bound;
                }
                Kind::Constructor { .. } => break,
                Kind::Array(element) => return Type::new(Kind::Array(self.erasure(element, env))),
                Kind::Intersection(parts) => return self.erasure(parts[0], env),
                _ => return current.raw(),
            }
        }
        self.object()
    }

    /// `env` holds the conditions of the surroundings. Those that the method puts on their variables do not count.
    pub fn erased_signature(&self, signature: Signature<'a>, env: &[Constraint]) -> Signature<'a> {
        let bounds = signature.conditions.into_iter().filter(|c| signature.type_parameters.contains(&c.subject()));
        let env: smallvec::SmallVec<[Constraint; 4]> = env.iter().copied().chain(bounds).collect();
        let erase = |ty| self.erasure(ty, &env);
        Signature {
            method: signature.method,
            type_parameters: Types::EMPTY,
            conditions: Constraints::EMPTY,
            parameters: signature.parameters.map(erase),
            result: erase(signature.result),
            throws: signature.throws.map(erase),
        }
    }

    /// `static <T> R name(A, B) where ...`, or CoreGI's `static <T> A a, B b -> R where ...`
    pub fn show_signature(&self, signature: Signature<'a>) -> String {
        let word = if signature.method.is_static() { "static " } else { "" };
        let parameters = self.show_parameters(signature.type_parameters);
        let space = if parameters.is_empty() { "" } else { " " };
        let (result, conditions) = (self.show(signature.result), self.show_conditions(signature.conditions));
        if let Some(decl) = signature.method.decl.filter(|_| self.is_calculus()) {
            let named = signature.parameters.into_iter().zip(decl.parameters);
            let list = named.map(|(ty, own)| format!("{} {}", self.show(ty), own.ident.name)).join(", ");
            let arrow = if list.is_empty() { "->" } else { " ->" };
            return format!("{word}{parameters}{space}{list}{arrow} {result}{conditions}");
        }
        let shape = self.show_call_shape(&signature.method, signature.parameters);
        format!("{word}{parameters}{space}{result} {shape}{conditions}")
    }

    /// The erasure of the method as declared.
    pub fn descriptor(&self, method: MethodRef<'a>) -> Signature<'a> {
        self.erased_signature(Signature::of(method), &method.env[..method.env.len() - method.conditions.len()])
    }
}
