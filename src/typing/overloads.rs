//! Chooses among methods of one name (JLS 15.12.2).

use super::checker::{Checker, Context};
use super::inference::Inference;
use super::operand::{Mode, Operand};
use crate::facts::Signature;
use crate::program::{ImplId, MethodRef};
use crate::solve::Env;
use crate::types::{ClassId, Constraint, Constraints, FRESH_LEVEL, Kind, Relation, Type, Types};

#[derive(Clone, Copy)]
pub struct Candidate<'a> {
    pub method: MethodRef<'a>,
    /// What the variables around it stand for.
    pub outer: Types,
    pub form: Form,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    Java,
    /// A member of a raw type.
    Erased,
    /// A constructor whose class's own arguments are to be inferred; `outer` has only the inherited ones.
    Diamond(ClassId),
    Interface(Constraint),
    Implementation(ImplId, Types),
    Accessor(super::tree::Accessor),
}

#[derive(Clone)]
pub struct Applicable<'a> {
    pub candidate: Candidate<'a>,
    /// With inference variables for what is inferred; a diamond's class is its result.
    pub signature: Signature<'a>,
    /// The result, captured if it mentions such variables.
    pub result: Type,
    pub inference: Inference<'a>,
    pub is_variadic: bool,
    pub is_unchecked: bool,
}

pub enum Resolution<'a> {
    Found(Box<Applicable<'a>>),
    Ambiguous(Candidate<'a>, Candidate<'a>),
    Inapplicable,
}

/// The type that argument `index` is passed as.
pub fn formal(parameters: Types, index: usize, is_variadic: bool) -> Type {
    match parameters.last().map(|last| last.kind()) {
        Some(Kind::Array(element)) if is_variadic && index + 1 >= parameters.len() => element,
        _ => parameters.get(index).copied().unwrap_or_else(Type::error),
    }
}

impl<'a> Candidate<'a> {
    pub fn takes(self, arguments: usize, is_variadic: bool) -> bool {
        let declared = self.method.parameters.len();
        if is_variadic {
            self.method.is(crate::syntax::ast::Modifiers::VARARGS) && arguments + 1 >= declared
        } else {
            arguments == declared
        }
    }
}

impl<'a> Checker<'a> {
    /// The type parameters that a call gives arguments for: a diamond's class's, then the method's.
    pub fn open_parameters(&self, candidate: Candidate<'a>) -> Types {
        match candidate.form {
            Form::Erased => Types::EMPTY,
            Form::Diamond(class) => {
                Types::new(self.program.class(class).own_parameters()).join(candidate.method.type_parameters)
            }
            _ => candidate.method.type_parameters,
        }
    }

    pub fn instance(&self, candidate: Candidate<'a>, arguments: Types) -> Signature<'a> {
        match candidate.form {
            Form::Erased => self.program.descriptor(candidate.method),
            Form::Diamond(class) => {
                let (of_class, own) = arguments.split_at(self.program.class(class).own_parameters().len());
                let outer = candidate.outer.join(Types::new(of_class));
                let signature = Signature::instance(candidate.method, outer, Types::new(own));
                let conditions = self.program.header(class).conditions.substitute(&outer).join(signature.conditions);
                Signature { conditions, result: Type::class_type(class, outer), ..signature }
            }
            _ if candidate.outer.is_empty() && arguments.is_empty() => Signature::of(candidate.method),
            _ => Signature::instance(candidate.method, candidate.outer, arguments),
        }
    }

    /// With a new inference variable for each open parameter, within its declared bounds.
    pub fn open_instance(&mut self, inference: &mut Inference<'a>, candidate: Candidate<'a>) -> Option<Signature<'a>> {
        let variables = self.open_parameters(candidate).map(|own| inference.add_variable(self.fresh(), own.binders()));
        let signature = self.instance(candidate, variables);
        for variable in signature.throws.into_iter().filter_map(|thrown| inference.index(thrown)).collect::<Vec<_>>() {
            inference.variables[variable].is_thrown = true;
        }
        // Section 5.1.5: JavaGI's constraints take no part in inference. They are checked after it.
        let mut bounds = signature
            .conditions
            .into_iter()
            .filter(|c| c.relation == Relation::Extends && c.types().any(Type::has_unknowns));
        bounds.all(|bound| inference.subtype(bound.subject(), bound.bound)).then_some(signature)
    }

    pub fn resolve(
        &mut self,
        cx: Context<'a>,
        candidates: &[Candidate<'a>],
        explicit: Types,
        arguments: &[Operand<'a>],
    ) -> Resolution<'a> {
        // Where all candidates reject the written type arguments, the chosen one is left to say why.
        let admits = |candidate: &Candidate<'a>| self.admits(cx, *candidate, explicit);
        let can_choose = !explicit.is_empty() && candidates.iter().any(admits);
        let admitting: Vec<_> =
            if can_choose { candidates.iter().copied().filter(admits).collect() } else { Vec::new() };
        let candidates = if can_choose { &admitting } else { candidates };
        // Section 3.3: what applies only through an implementation counts once Java's three phases have found nothing.
        let mut retroactive = Vec::new();
        for (mode, is_variadic) in [(Mode::Strict, false), (Mode::Loose, false), (Mode::Loose, true)] {
            let fitting = candidates.iter().filter(|candidate| candidate.takes(arguments.len(), is_variadic));
            let mut applicable: Vec<_> = fitting
                .filter_map(|&candidate| self.try_candidate(cx, candidate, explicit, arguments, mode, is_variadic).ok())
                .collect();
            if candidates.len() > 1 && !self.program.implementations.is_empty() {
                let set_aside: Vec<_> =
                    applicable.extract_if(.., |found| self.needs_implementation(found, arguments)).collect();
                if retroactive.is_empty() {
                    retroactive = set_aside;
                }
            }
            if !applicable.is_empty() {
                return self.most_specific(cx, applicable, arguments);
            }
        }
        if retroactive.is_empty() { Resolution::Inapplicable } else { self.most_specific(cx, retroactive, arguments) }
    }

    /// Whether one of Java's methods takes an argument as an interface that it does not inherit.
    fn needs_implementation(&self, found: &Applicable<'a>, arguments: &[Operand<'a>]) -> bool {
        let inference = &found.inference;
        let is_retroactive = |(index, argument): (usize, &Operand<'a>)| {
            let target = inference.apply(formal(found.signature.parameters, index, found.is_variadic));
            let bounds = inference.index(target).map_or(&[][..], |variable| &inference.variables[variable].upper);
            let mut interfaces = bounds.iter().chain([&target]).filter_map(|bound| bound.class());
            interfaces.any(|interface| {
                self.tables.family(interface).is_some() && self.lacks_supertype(inference.env, argument, interface)
            })
        };
        matches!(found.candidate.form, Form::Java | Form::Erased | Form::Diamond(_))
            && arguments.iter().enumerate().any(is_retroactive)
    }

    fn lacks_supertype(&self, env: Env<'a>, argument: &Operand<'a>, interface: ClassId) -> bool {
        let ty = match argument {
            Operand::Done(done) => self.lookups.boxed(done.ty),
            Operand::Call(call) => self.tentative_result(call),
            Operand::Choice(choice) => {
                return choice.results.iter().any(|result| self.lacks_supertype(env, result, interface));
            }
            Operand::Lambda(_) | Operand::Reference(_) => return false,
        };
        // A result that nothing constrains takes whatever type is asked of it.
        let is_free = ty.kind() == Kind::Null || (matches!(argument, Operand::Call(_)) && ty == self.program.object());
        !is_free && !ty.is_error() && env.supertypes_at(ty, interface).next().is_none()
    }

    /// Whether written type arguments lie within the bounds of the candidate's parameters.
    fn admits(&self, cx: Context<'a>, candidate: Candidate<'a>, explicit: Types) -> bool {
        let open = self.open_parameters(candidate);
        if open.len() != explicit.len() {
            return open.is_empty();
        }
        let mut conditions = candidate.method.conditions.into_iter().zip(self.instance(candidate, explicit).conditions);
        conditions.all(|(declared, given)| {
            declared.as_subtyping().is_none()
                || !open.contains(&declared.subject())
                || cx.env.is_subtype_unchecked(given.subject(), given.bound)
        })
    }

    /// On failure, the first argument that does not fit and the type that it should have, if an argument is at fault.
    pub fn try_candidate(
        &mut self,
        cx: Context<'a>,
        candidate: Candidate<'a>,
        explicit: Types,
        arguments: &[Operand<'a>],
        mode: Mode,
        is_variadic: bool,
    ) -> Result<Applicable<'a>, Option<(usize, Type)>> {
        let mut inference = Inference::new(cx.env);
        let open = self.open_parameters(candidate);
        let signature = match explicit.len() {
            _ if open.is_empty() => self.instance(candidate, Types::EMPTY),
            0 => self.open_instance(&mut inference, candidate).ok_or(None)?,
            given if given == open.len() => self.instance(candidate, self.well_kinded(explicit, open)),
            _ => return Err(None),
        };
        let mut is_unchecked = false;
        // `M<A>` is matched last, since the other arguments may say what `M` is.
        let is_late = |index: usize| formal(signature.parameters, index, is_variadic).application().is_some();
        let in_turn = |late: bool| arguments.iter().enumerate().filter(move |(index, _)| is_late(*index) == late);
        for (index, argument) in in_turn(false).chain(in_turn(true)) {
            let target = formal(signature.parameters, index, is_variadic);
            if !self.fits(&mut inference, argument, target, mode) {
                return Err(Some((index, inference.apply(target))));
            }
            let is_unbounded = |ty: Type| {
                ty.arguments().iter().all(|argument| argument.kind() == Kind::Wildcard(None)) && ty.class().is_some()
            };
            is_unchecked |= argument
                .known_type()
                .is_some_and(|ty| ty != target && !is_unbounded(target) && inference.needs_unchecked(ty, target));
        }
        let result = if signature.result.has_unknowns() { self.capture(signature.result) } else { signature.result };
        Ok(Applicable { candidate, signature, result, inference, is_variadic, is_unchecked })
    }

    fn most_specific(
        &mut self,
        cx: Context<'a>,
        mut applicable: Vec<Applicable<'a>>,
        arguments: &[Operand<'a>],
    ) -> Resolution<'a> {
        if applicable.len() == 1 {
            return Resolution::Found(Box::new(applicable.swap_remove(0)));
        }
        let is_variadic = applicable[0].is_variadic;
        let all: Vec<Candidate<'a>> = applicable.iter().map(|found| found.candidate).collect();
        let mut is_as_specific =
            |a: usize, b: usize| a == b || self.is_as_specific(cx, all[a], all[b], arguments, is_variadic);
        let best = (1..all.len()).fold(0, |best, next| if is_as_specific(best, next) { best } else { next });
        if let Some(rival) = (0..all.len()).find(|&other| !is_as_specific(best, other)) {
            return Resolution::Ambiguous(all[best.min(rival)], all[best.max(rival)]);
        }
        let equals: Vec<usize> = (0..all.len()).filter(|&other| is_as_specific(other, best)).collect();
        let mut applicable: Vec<_> = applicable
            .into_iter()
            .enumerate()
            .filter(|(index, _)| equals.contains(index))
            .map(|(_, found)| found)
            .collect();
        match self.preferred(cx, &applicable) {
            Some(index) => {
                // A call of several abstract methods at once throws only what all of them allow.
                let is_allowed = |thrown: &Type| {
                    let allows = |other: &Applicable<'a>| {
                        other
                            .signature
                            .throws
                            .any(|allowed| allowed.has_unknowns() || cx.env.is_subtype(*thrown, allowed))
                    };
                    thrown.has_unknowns() || applicable.iter().all(allows)
                };
                let throws = applicable.iter().flat_map(|found| found.signature.throws).filter(is_allowed).collect();
                let mut chosen = applicable.swap_remove(index);
                if chosen.candidate.method.is_abstract()
                    && !applicable.is_empty()
                    && chosen.inference.variables.is_empty()
                {
                    chosen.signature.throws = throws;
                }
                Resolution::Found(Box::new(chosen))
            }
            None => Resolution::Ambiguous(applicable[0].candidate, applicable[1].candidate),
        }
    }

    /// Among methods that are as specific as each other: the one that the others are inherited forms of.
    fn preferred(&self, cx: Context<'a>, equals: &[Applicable<'a>]) -> Option<usize> {
        let method = |index: usize| equals[index].candidate.method;
        let all = || 0..equals.len();
        let is_below = |a: usize, b: usize| match method(a).class().zip(method(b).class()) {
            Some((own, other)) => method(a) == method(b) || (own != other && self.tables.inherits(own, other)),
            None => a == b,
        };
        if let Some(lowest) = all().find(|&index| all().all(|other| is_below(index, other))) {
            return Some(lowest);
        }
        let is_java = |index: usize| {
            matches!(equals[index].candidate.form, Form::Java | Form::Erased) && !method(index).is_static()
        };
        if !all().all(is_java)
            || all().any(|a| all().any(|b| a != b && method(a) != method(b) && method(a).owner == method(b).owner))
        {
            return None;
        }
        let result = |index: usize| equals[index].signature.result;
        let is_narrowest = |&index: &usize| {
            all().all(|other| {
                result(other).has_unknowns()
                    || result(index).has_unknowns()
                    || cx.env.is_subtype(result(index), result(other))
            })
        };
        let is_class_code = |&index: &usize| {
            !method(index).is(crate::syntax::ast::Modifiers::ABSTRACT | crate::syntax::ast::Modifiers::DEFAULT)
                && method(index).class() != self.program.object().class()
        };
        all().find(is_class_code).or_else(|| all().find(is_narrowest)).or(Some(0))
    }

    fn is_as_specific(
        &mut self,
        cx: Context<'a>,
        first: Candidate<'a>,
        second: Candidate<'a>,
        arguments: &[Operand<'a>],
        is_variadic: bool,
    ) -> bool {
        let own = self.instance(first, self.open_parameters(first).renumbered(FRESH_LEVEL));
        let is_on_rigid = |c: &Constraint| c.subjects.any(|ty| ty.level().is_some_and(|level| level >= FRESH_LEVEL));
        let mut inference =
            Inference::new(cx.env.with(own.conditions.into_iter().filter(is_on_rigid).collect::<Constraints>()));
        let Some(other) = self.open_instance(&mut inference, second) else { return false };
        let count = if is_variadic {
            arguments.len().max(own.parameters.len()).max(other.parameters.len())
        } else {
            arguments.len()
        };
        (0..count).all(|index| {
            let (narrow, wide) =
                (formal(own.parameters, index, is_variadic), formal(other.parameters, index, is_variadic));
            let by_result = arguments
                .get(index)
                .and_then(|argument| self.compare_functions(&mut inference, argument.function()?, narrow, wide));
            by_result.unwrap_or_else(|| inference.subtype(narrow, wide))
        })
    }
}
