//! OK-IMPL and IMPL-METH: where an implementation gets each method of its interface from.

use super::conformance::{Mismatch, method_conformance, subsignature};
use crate::datalog::datalog;
use crate::facts::{Signature, is_implementable, may_share_erasure};
use crate::name::Name;
use crate::program::{ImplId, MethodRef};
use crate::solve::{Env, Tables};
use crate::syntax::ast::Modifiers;
use crate::types::Constraint;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Fault<'a> {
    Mismatch(Signature<'a>, Signature<'a>, Mismatch),
    /// The interface has a method of that name, with other parameters or another receiver.
    Misfit(MethodRef<'a>, Signature<'a>),
    /// The interface has no method of that name.
    Unknown(MethodRef<'a>),
    Missing(Signature<'a>),
}

pub struct Definitions<'a> {
    /// `(implementation, interface's method, implementation's method)`
    pub defines: Vec<(ImplId, MethodRef<'a>, MethodRef<'a>)>,
    /// May include those of the implementations that `ids` extend.
    pub faults: Vec<(ImplId, Fault<'a>)>,
    /// `(implementation, interface's method, the implementing type's method that cannot stand for it, why)`
    pub unfit: Vec<(ImplId, Signature<'a>, Signature<'a>, Mismatch)>,
    /// `(implementation, interface's method, inherited method, whether its parameters are the same)`
    provided: Vec<(ImplId, MethodRef<'a>, MethodRef<'a>, bool)>,
}

pub fn derive<'a>(tables: &'a Tables<'a>, ids: &[ImplId]) -> Definitions<'a> {
    derive_for(tables, ids, &|method| method.is_abstract())
}

/// The method that runs for one of the interface's: the implementation's own, one that it inherits, one of its
/// implementing type, or else the interface's.
pub fn code_for<'a>(tables: &'a Tables<'a>, id: ImplId, method: MethodRef<'a>) -> MethodRef<'a> {
    let Definitions { defines, provided, .. } = derive_for(tables, &[id], &|wanted| wanted == method);
    let own = defines.iter().find(|entry| (entry.0, entry.1) == (id, method)).map(|entry| entry.2);
    let others =
        provided.iter().filter(|entry| entry.0 == id).min_by_key(|entry| (entry.2.class().is_some(), !entry.3));
    own.or(others.map(|entry| entry.2)).unwrap_or(method)
}

/// Looks for a source of each method that `is_wanted`.
fn derive_for<'a>(
    tables: &'a Tables<'a>,
    ids: &[ImplId],
    is_wanted: &dyn Fn(MethodRef<'a>) -> bool,
) -> Definitions<'a> {
    let program = tables.program;
    let env_of = |id: ImplId| tables.env(program.implementation(id).conditions);
    let wanted_in = |id: ImplId, method: MethodRef<'a>, beside: Signature<'a>| {
        let own = program.implementation(id);
        Signature::aligned(method, program.instantiation(own.conclusion()), beside, own.parameters.len())
    };
    let derived = datalog! {
        struct Rules<'a>;

        include_source!(method_conformance);

        relation extended(ImplId, ImplId);
        extended(child, parent) <-- for &child in ids, if let Some((parent, _)) = tables.parent_of(child);
        extended(child, parent) <-- extended(_, child), if let Some((parent, _)) = tables.parent_of(*child);

        relation subject(ImplId);
        subject(id) <-- for &id in ids;
        subject(parent) <-- extended(_, parent);

        relation defines(ImplId, MethodRef<'a>, MethodRef<'a>);
        relation checked(ImplId, Signature<'a>, Signature<'a>);
        defines(id, method, own.method), checked(id, own, wanted) <--
            subject(id), if let Some(interface) = tables.interface_of(*id),
            for own in program.implementation(*id).all_methods().map(Signature::of),
            for method in program.members(interface).methods_named(own.method.name),
            if is_implementable(method) && may_share_erasure(method, own.method),
            if method.receiver == own.method.receiver || method.is_static() || own.method.is_static(),
            if let Some(wanted) = subsignature(env_of(*id), own, wanted_in(*id, method, own));

        relation fault(ImplId, Fault<'a>);

        // IMPL-METH
        stands_for(env_of(*id).with(wanted.conditions), own, wanted) <-- checked(id, own, wanted);
        fault(id, Fault::Mismatch(*own, *wanted, *how)) <-- mismatch(own, wanted, how), checked(id, own, wanted);

        relation stray(ImplId, Name, MethodRef<'a>);
        stray(id, own.name, own) <--
            subject(id), if tables.interface_of(*id).is_some_and(|interface| !program.header(interface).is_damaged),
            for own in program.implementation(*id).all_methods(), !defines(id, _, own);

        relation misfit(ImplId, MethodRef<'a>, Signature<'a>);
        misfit(id, own, wanted_in(*id, method, Signature::of(*own))) <--
            stray(id, name, own), if let Some(interface) = tables.interface_of(*id),
            for method in program.members(interface).methods_named(*name), if is_implementable(method);
        fault(id, Fault::Misfit(*own, *wanted)) <-- misfit(id, own, wanted);
        fault(id, Fault::Unknown(*own)) <-- stray(id, _, own), !misfit(id, own, _);

        // Section 2.5: code is inherited, unless it returns an implementing type that is too wide for the heir.
        relation inherits(ImplId, MethodRef<'a>, MethodRef<'a>);
        inherits(child, method, code) <-- extended(child, parent), defines(parent, method, code), if !code.is_abstract();
        inherits(child, method, code) <-- extended(child, parent), inherits(parent, method, code), !defines(parent, method, _);

        fault(id, Fault::Mismatch(*own, Signature::of(*code), Mismatch::Final)) <--
            inherits(id, method, code), if code.is(Modifiers::FINAL), checked(id, own, wanted), if wanted.method == *method;

        relation undefined(ImplId, Signature<'a>);
        undefined(id, wanted_in(*id, method, Signature::renumbered(method, own.parameters.len()))) <--
            subject(id), let own = program.implementation(*id),
            if !own.is_damaged && !tables.has_bad_parent(*id),
            if let Some(interface) = tables.interface_of(*id),
            for method in program.interface_methods(interface), if is_wanted(method),
            !defines(id, method, _), !stray(id, method.name, _);

        relation provided(ImplId, MethodRef<'a>, MethodRef<'a>, bool);
        provided(id, wanted.method, code, true) <--
            undefined(id, wanted), inherits(id, wanted.method, code),
            if !tables.returns_implementing_type(wanted.method)
                || env_of(*id).is_subtype(program.descriptor(*code).result, wanted.result.raw());

        // Section 2.7: the implementing type supplies a method that it declares or inherits.
        relation offered(ImplId, Signature<'a>, Signature<'a>);
        offered(id, own, wanted) <--
            undefined(id, wanted), if !program.is_calculus(), for own in tables.receiver_namesakes(*id, *wanted),
            let env = env_of(*id).with(wanted.conditions),
            if subsignature(env, own, *wanted).is_some() || (own.type_parameters == wanted.type_parameters
                && wanted.parameters.into_iter().zip(own.parameters).all(|(given, taken)| {
                    given == taken || (given.is_reference() && env.entails(Constraint::extends(given, taken)))
                }));
        stands_for(env_of(*id).with(wanted.conditions), own, wanted) <-- offered(id, own, wanted);
        provided(id, wanted.method, own.method, own.has_same_parameters(*wanted)) <--
            offered(id, own, wanted), !mismatch(own, wanted, _);

        relation unfit(ImplId, Signature<'a>, Signature<'a>, Mismatch);
        unfit(id, wanted, own, how) <-- mismatch(own, wanted, how), offered(id, own, wanted);

        // OK-IMPL: every method has a definition, but in JavaGI for one whose conditions can never be met.
        fault(id, Fault::Missing(*wanted)) <--
            undefined(id, wanted), !provided(id, wanted.method, _, _), if !program.implementation(*id).is_abstract(),
            if !program.implementation(*id).head_classes().any(|head| tables.is_uncertain(head)),
            if program.is_calculus() || !wanted.conditions.iter().any(|condition| env_of(*id).can_never_hold(*condition));
    };
    Definitions { defines: derived.defines, faults: derived.fault, unfit: derived.unfit, provided: derived.provided }
}
