//! Figure 8: written types and constraints meet the conditions of their classes and interfaces.

use crate::datalog::datalog;
use crate::facts::{Site, SiteKind};
use crate::solve::Tables;
use crate::types::{BoundKind, Constraint, Kind, Type};

/// `(site, the type that makes the demand, the constraint that fails)`
pub fn unsatisfied<'a>(tables: &'a Tables<'a>, sites: &[Site]) -> Vec<(usize, Type, Constraint)> {
    let program = tables.program;
    let conditions_of = |ty: Type| {
        ty.class().map(|id| (program.class(id), program.header(id))).into_iter().flat_map(|(class, header)| {
            let conditions = if class.is_interface() { header.conditions } else { header.env };
            conditions.into_iter().map(move |c| (c, class.heads.any(|head| c.types().any(|ty| ty.mentions(head)))))
        })
    };
    datalog! {
        // A nested implementing type is left to WF-IFACE-2 and -3.
        relation applies(usize, Type, Constraint);
        applies(index, ty, condition) <--
            for (index, site) in sites.iter().enumerate(), for written in site.types(), if written.depth() > 1,
            for ty in written.opened_subterms(), if !ty.arguments().is_empty(),
            for (condition, is_on_heads) in conditions_of(ty), if !is_on_heads,
            if !matches!(site.kind, SiteKind::Interface(heads) if heads.any(|head| ty.mentions(head)));

        relation demands(usize, Type, Constraint);

        // OK-CLASS, OK-IFACE: the arguments meet the conditions. A wildcard stands for a type that does.
        demands(index, ty, condition.substitute(&ty.arguments())) <--
            applies(index, ty, condition),
            let mut involved = condition.types().flat_map(Type::subterms).filter_map(Type::level),
            if !involved.any(|level| ty.arguments().get(level).is_some_and(|argument| argument.is_wildcard()));

        // K-APPLY, for a variable or an alias; for a class it is the rule above. K-FUN opens the binders on the way.
        demands(index, ty, needed) <--
            if tables.program.is_extended(), for (index, site) in sites.iter().enumerate(), for written in site.types(), if written.has_applications(),
            for ty in written.opened_subterms(), if let Some((head, arguments)) = ty.application(),
            for needed in super::kinds::demands(tables.env(site.env), head, arguments);

        // OK-IMPL-CONSTR: the implementing types meet the interface's conditions on them.
        demands(index, constraint.bound, condition.substitute(&program.instantiation(constraint))) <--
            for (index, site) in sites.iter().enumerate(), for constraint in site.constraints(), if constraint.is_implements(),
            for (condition, is_on_heads) in conditions_of(constraint.bound), if is_on_heads;

        relation unsatisfied(usize, Type, Constraint);
        unsatisfied(index, ty, needed) <--
            demands(index, ty, written), let needed = &written.map(Type::normalized),
            if !tables.env(sites[*index].env).entails(*needed) && !tables.may_be_meant_for(*needed);

        // No type lies below two unrelated classes, so `? extends A` cannot meet the bound `B`.
        unsatisfied(index, ty, Constraint::extends(upper, condition.bound)) <--
            applies(index, ty, condition), if let Some(level) = condition.subject().level(),
            if let Some(Kind::Wildcard(Some((BoundKind::Extends, upper)))) = ty.arguments().get(level).map(|a| a.kind()),
            let env = tables.env(sites[*index].env), let bound = condition.bound.raw(),
            if env.can_never_hold(Constraint::extends(upper.raw(), bound)) && env.can_never_hold(Constraint::extends(bound, upper.raw())),
            if upper.class().is_some() && bound.class().is_some() && !program.is_interface(upper) && !program.is_interface(bound);
    }
    .unsatisfied
}
