//! Quasi-algorithmic entailment (Figure 13). Part of `derivation`.
//!
//! The kernel rules make *offers*: constraints on supertypes of the goal's types. ENT-Q-ALG-UP takes an offer if
//! polarity allows the lifting, and SUB-Q-ALG-IMPL takes any.

ascent::ascent_source! {
    #[doc(hidden)]
    entailment:

    relation offer(Env<'a>, Constraint, Offer, Constraints);

    // ENT-Q-ALG-IMPL: an implementation whose heads match supertypes of the goal's types, under its conditions.
    offer(env, claim, Offer { source: Source::Implementation(id, arguments), supplied }, conditions) <--
        goal(env, claim), if let Some(interface) = claim.wanted_interface(),
        for id in env.implementations_above(interface, claim.subjects),
        if let Some((arguments, wildcards)) = env.match_heads(id, *claim),
        let implementation = env.program().implementation(id),
        let supplied = implementation.conclusion().substitute(&arguments),
        // A condition that breaks WF-IMPL-3 is reported, and left out here: it could lead on for ever.
        let proper = implementation.conditions.into_iter().filter(|c| !c.subjects.any(|ty| !ty.is_variable())),
        let conditions = proper.map(|condition| condition.substitute(&arguments)).chain(wildcards).collect::<Constraints>();

    // ENT-Q-ALG-ENV: an assumption, or a constraint in its sup.
    offer(env, claim, Offer { source: Source::Assumption(assumption), supplied }, Constraints::EMPTY) <--
        goal(env, claim), if let Some(interface) = claim.wanted_interface(),
        for (supplied, assumption) in env.assumed_above(claim.subjects),
        if supplied.is_implements() && supplied.bound.class() == Some(interface),
        if claim.subjects.into_iter().zip(supplied.subjects).all(|(ty, above)| env.is_or_inherits(ty, above));

    // ENT-Q-ALG-IFACE: a positive interface without static methods implements itself and its superinterfaces.
    offer(env, claim, Offer { source: Source::Interface, supplied }, Constraints::EMPTY) <--
        goal(env, claim), if claim.is_implements(), if let Some(interface) = claim.wanted_interface(),
        for bound in env.upper_bounds(claim.subject()), if env.program().is_interface(bound),
        for inherited in env.supertypes_at(bound, interface),
        for implementing in [bound, inherited], if let Some(own) = implementing.class(),
        let traits = env.tables.traits(own), if traits.is_positive(0) && traits.static_method.is_none(),
        let supplied = Constraint::implements(Types::one(implementing), inherited);

    // An `implements` clause is an implementation for its class, of the interface and its superinterfaces.
    offer(env, claim, Offer { source: Source::Clause(clause), supplied }, Constraints::EMPTY) <--
        goal(env, claim), if claim.is_implements(), if let Some(interface) = claim.wanted_interface(),
        for class_type in env.superclasses_below(claim.subject(), interface),
        for clause in env.program().direct_supertypes(class_type), if env.program().is_interface(clause),
        for inherited in env.supertypes_at(clause, interface),
        let supplied = Constraint::implements(Types::one(class_type), inherited);

    // ENT-Q-ALG-UP: a type is lifted at negative positions only. Its wildcards are opened at positive ones only,
    // for two values of one wildcard type need not share their type arguments.
    step(env, claim, Rule::Supplied(*offered), within.join(*conditions)) <--
        offer(env, claim, offered, conditions), if claim.is_implements(),
        if let Some(interface) = claim.wanted_interface(), let traits = env.tables.traits(interface),
        if offered.lifted_positions(*claim).all(|position| traits.is_negative(position)),
        if offered.opened_positions(*claim).all(|position| traits.is_positive(position)),
        if let Some(within) = arguments_within(offered.supplied.bound.capture(0), claim.bound);

    // SUB-Q-ALG-IMPL: a type extends what any of its supertypes implements.
    step(env, claim, Rule::Supplied(*offered), within.join(*conditions)) <--
        offer(env, claim, offered, conditions), if claim.relation == Relation::Extends,
        if let Some(within) = arguments_within(offered.supplied.bound.capture(0), claim.bound);
}
