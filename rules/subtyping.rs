//! Subtyping (Figure 14), with Java's arrays, wildcards, intersections and primitives. Part of `derivation`.
//!
//! `extends` and `inherits` share these rules. They differ in SUB-Q-ALG-IMPL, which `entailment` has.

ascent::ascent_source! {
    #[doc(hidden)]
    subtyping:

    // SUB-Q-ALG-OBJ
    step(env, claim, Rule::Object, Constraints::EMPTY) <--
        goal(env, claim), if let Some((sub, sup)) = claim.as_subtyping(),
        if sup == env.program().object() && sub.is_reference();

    // SUB-Q-ALG-VAR-REFL, SUB-Q-ALG-VAR: a type lies below itself and its bounds.
    step(env, claim, Rule::Bound, Constraints::EMPTY) <--
        goal(env, claim), if let Some((sub, sup)) = claim.as_subtyping(), if env.upper_bounds(sub).contains(&sup);

    // SUB-Q-ALG-CLASS, SUB-Q-ALG-IFACE: an inherited type, whose arguments must lie within those asked for.
    step(env, claim, Rule::Inherited(inherited), premises) <--
        goal(env, claim), if let Some((sub, sup)) = claim.as_subtyping(), if let Some(class) = sup.class(),
        for inherited in env.supertypes_at(sub, class), if let Some(premises) = arguments_within(inherited, sup);

    // WF-PROG-4' and a branch on types (S-REFINE) may assume a subtyping of types that are not variables.
    step(env, claim, Rule::Assumed(assumption), Constraints::one(Constraint::new(assumption.bound, claim.relation, sup))) <--
        goal(env, claim), if let Some((sub, sup)) = claim.as_subtyping(),
        for assumption in env.constraints, if assumption.relation == Relation::Extends && !assumption.subject().is_variable(),
        if env.is_or_inherits(sub, assumption.subject());

    // Arrays are covariant in Java's subtyping only (section 3.2).
    step(env, claim, Rule::Array, Constraints::one(Constraint::new(element, Relation::Inherits, wanted))) <--
        goal(env, claim), if let Some((sub, sup)) = claim.as_subtyping(), if let Kind::Array(wanted) = sup.kind(),
        for bound in env.upper_bounds(sub), if let Kind::Array(element) = bound.kind(),
        if element.is_reference() && wanted.is_reference(),
        if !element.is_variable() || wanted.class().is_none_or(|class| env.in_java().supertypes_at(element, class).next().is_some());

    step(env, claim, Rule::Intersection, parts.into_iter().map(|bound| Constraint { bound, ..*claim }).collect()) <--
        goal(env, claim), if claim.relation != Relation::Within, if let Kind::Intersection(parts) = claim.bound.kind();

    // What lies below the lower bound of a capture lies below the capture.
    step(env, claim, Rule::LowerBound, Constraints::one(Constraint { bound: lower, ..*claim })) <--
        goal(env, claim), if let Some((_, sup)) = claim.as_subtyping(), if let Some(lower) = sup.lower_bound();

    step(env, claim, Rule::Null, Constraints::EMPTY) <--
        goal(env, claim), if let Some((sub, sup)) = claim.as_subtyping(), if sub.kind() == Kind::Null && sup.is_reference();

    // byte < short < int < long < float < double, and char < int.
    step(env, claim, Rule::Widening, Constraints::EMPTY) <--
        goal(env, claim), if let Some((sub, sup)) = claim.as_subtyping(),
        if let (Kind::Primitive(narrow), Kind::Primitive(wide)) = (sub.kind(), sup.kind()),
        if narrow < wide && narrow != Primitive::Boolean && wide != Primitive::Char;

    // A wildcard may repeat its parameter's bound, so two spellings are one argument if each inherits from the other.
    step(env, claim, Rule::Equivalent, Constraints::new(&[one_way, Constraint::new(claim.bound, Relation::Inherits, claim.subject())])) <--
        goal(env, claim), if claim.relation == Relation::Within && claim.types().any(|ty| ty.has_wildcards()),
        if claim.bound.class().is_some() && claim.bound.class() == claim.subject().class(),
        let one_way = Constraint { relation: Relation::Inherits, ..*claim };

    // A capture whose lower bound is also an upper bound, as with `? super Object`, is that type.
    step(env, claim, Rule::Equivalent, Constraints::one(Constraint::new(capture, Relation::Inherits, other))) <--
        goal(env, claim), if claim.relation == Relation::Within,
        for (capture, other) in [(claim.subject(), claim.bound), (claim.bound, claim.subject())],
        if capture.lower_bound() == Some(other);

    // Type arguments are invariant: one lies within another only if that is a wildcard which admits it.
    step(env, claim, Rule::Wildcard, premises) <--
        goal(env, claim), if claim.relation == Relation::Within, if let Kind::Wildcard(bound) = claim.bound.kind(),
        let premises = bound.map_or(Constraints::EMPTY, |(kind, bound)| Constraints::one(Constraint::of_wildcard(claim.subject(), kind, bound)));
}
