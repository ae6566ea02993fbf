//! SUB-MSIG with Java's additions: when one method may stand for another. Part of `members` and `definitions`.

use crate::facts::Signature;
use crate::solve::Env;
use crate::syntax::ast::Modifiers;
use crate::types::{Constraint, Type};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Mismatch {
    Result,
    Condition(Constraint),
    DroppedCondition(Constraint),
    Throws(Type),
    /// Its type parameter takes other parameters than the other's.
    Kind(Type, Type),
    Static,
    Final,
    Access,
}

/// `own` has the parameters of `wanted`, or their erasure (JLS 8.4.2). Gives `wanted` in the form that matched.
pub fn subsignature<'a>(env: Env<'a>, own: Signature<'a>, wanted: Signature<'a>) -> Option<Signature<'a>> {
    let plain = |signature: Signature<'a>| Signature {
        parameters: signature.parameters.map(|ty| env.program().with_plain_wildcards(ty)),
        result: env.program().with_plain_wildcards(signature.result),
        ..signature
    };
    let (own, wanted) = (plain(own), plain(wanted));
    if own.has_same_parameters(wanted) {
        return Some(wanted);
    } else if env.program().is_calculus() {
        return None;
    }
    Some(env.program().erased_signature(wanted, &env.constraints)).filter(|&erased| own.has_same_parameters(erased))
}

pub fn access_rank(modifiers: Modifiers) -> u8 {
    match modifiers {
        _ if modifiers.contains(Modifiers::PUBLIC) => 3,
        _ if modifiers.contains(Modifiers::PROTECTED) => 2,
        _ if modifiers.contains(Modifiers::PRIVATE) => 0,
        _ => 1,
    }
}

ascent::ascent_source! {
    #[doc(hidden)]
    method_conformance:

    // `(env, own, wanted)`, where `env` holds the conditions of `wanted`.
    relation stands_for(Env<'a>, Signature<'a>, Signature<'a>);
    relation mismatch(Signature<'a>, Signature<'a>, Mismatch);

    // SUB-MSIG: results are covariant. Java also lets a raw result, or the erasure, stand for a generic one.
    mismatch(own, wanted, Mismatch::Result) <--
        stands_for(env, own, wanted), if own.result != wanted.result && !own.result.is_error() && !wanted.result.is_error(),
        let both_references = own.result.is_reference() && wanted.result.is_reference(),
        let is_erasure = own.type_parameters.is_empty() && !wanted.type_parameters.is_empty()
            && own.result == env.program().erasure(wanted.result, &env.constraints),
        if !(both_references && (is_erasure || env.is_subtype_unchecked(own.result, wanted.result)));

    // SUB-MSIG: a method may drop conditions, but not add any.
    mismatch(own, wanted, Mismatch::Condition(condition)) <--
        stands_for(env, own, wanted), for condition in own.conditions, if !env.entails(condition);

    // SUB-MSIG, in CoreGI: nor may it drop any.
    mismatch(own, wanted, Mismatch::DroppedCondition(condition)) <--
        stands_for(env, own, wanted), if env.program().is_calculus(),
        for condition in wanted.conditions, if !env.tables.env(own.method.env).entails(condition);

    // It throws no checked exception that callers do not expect.
    mismatch(own, wanted, Mismatch::Throws(thrown)) <--
        stands_for(env, own, wanted), for thrown in own.throws,
        if !wanted.throws.join(env.program().unchecked_exceptions()).any(|allowed| env.is_subtype(thrown, allowed));

    // MODELS: type parameters have the same kinds.
    mismatch(own, wanted, Mismatch::Kind(mine, theirs)) <--
        stands_for(_, own, wanted), for (mine, theirs) in own.method.type_parameters.into_iter().zip(wanted.method.type_parameters),
        if mine.binders() != theirs.binders();

    mismatch(own, wanted, Mismatch::Static) <-- stands_for(_, own, wanted), if own.method.is_static() != wanted.method.is_static();
}
