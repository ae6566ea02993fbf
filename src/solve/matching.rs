//! Matching of types against implementations' heads, and what the wildcards in those demand.

use itertools::Itertools;

use super::{Env, Meeting, Tables};
use crate::program::{ImplId, ParentRef};
use crate::types::{Bindings, Constraint, Constraints, Kind, Type, Types};

impl Tables<'_> {
    /// What the bounded wildcards among the arguments of `head` demand of `ty`, which lies below its class.
    pub fn wildcard_demands(&self, head: Type, ty: Type) -> impl Iterator<Item = Constraint> + use<> {
        let lifted = head.class().filter(|_| head.has_wildcards()).and_then(|at| self.supertype_at(ty.capture(0), at));
        let pairs = head.arguments().into_iter().zip(lifted.map_or(Types::EMPTY, Type::arguments));
        pairs.filter_map(|(pattern, argument)| match pattern.kind() {
            Kind::Wildcard(Some((kind, bound))) => Some(Constraint::of_wildcard(argument, kind, bound)),
            _ => None,
        })
    }

    /// What must hold for `types` to be well-formed, and to lie within the wildcards of `heads`.
    pub fn demands_below(&self, heads: Types, types: Types) -> impl Iterator<Item = Constraint> {
        heads.into_iter().zip(types).flat_map(|(head, ty)| {
            let class = ty.class().filter(|_| !ty.arguments().is_empty() && !ty.has_wildcards());
            let declared = class.map_or(Constraints::EMPTY, |class| self.program.header(class).conditions);
            declared.substitute(&ty.arguments()).into_iter().chain(self.wildcard_demands(head, ty))
        })
    }

    /// The same for the types where two implementations meet.
    pub fn demands_at(&self, meeting: Meeting) -> impl Iterator<Item = Constraint> {
        [meeting.first, meeting.second]
            .into_iter()
            .flat_map(move |side| self.demands_below(side.subjects, meeting.lower))
    }

    /// If `types` match `heads`, what the wildcards in those demand of them.
    pub fn match_all(&self, heads: Types, types: Types) -> Option<Constraints> {
        let levels = heads.into_iter().filter(|head| head.has_variables()).flat_map(Type::subterms);
        let mut bindings = Bindings::new(levels.filter_map(Type::level).max().map_or(0, |level| level + 1));
        let pairs = || heads.into_iter().zip(types);
        pairs().all(|(head, ty)| bindings.match_head(head, ty)).then(|| {
            let open = pairs().filter(|(head, _)| head.has_wildcards());
            open.flat_map(|(head, ty)| self.wildcard_demands(head.substitute(&bindings.matched()), ty)).collect()
        })
    }

    /// Whether `target` is an instance of the implementation's interface and heads.
    pub fn is_instance(&self, target: Constraint, id: ImplId) -> bool {
        let own = self.program.implementation(id);
        let mut bindings = Bindings::new(own.parameters.len());
        own.conclusion().types().zip(target.types()).all(|(pattern, ty)| bindings.match_head(pattern, ty))
    }

    /// Whether the heads' arguments are all distinct variables, so that they match every instance of their classes.
    pub fn is_general(&self, id: ImplId) -> bool {
        let arguments = || self.program.implementation(id).heads.into_iter().flat_map(Type::arguments);
        arguments().all(Type::is_variable) && (arguments().nth(1).is_none() || arguments().all_unique())
    }

    /// The type arguments of an implementation that `child` extends: as written, or else from the child's header.
    pub fn parent_arguments(&self, child: ImplId, parent: ImplId) -> Types {
        let (own, theirs) = (self.program.implementation(child), self.program.implementation(parent));
        let given = match own.parent {
            Some(ParentRef::For(target)) => target,
            _ => own.conclusion(),
        };
        let mut bindings = Bindings::new(theirs.parameters.len());
        for (pattern, ty) in theirs.conclusion().types().zip(given.types()) {
            if let Some(lifted) = pattern.class().and_then(|class| self.supertype_at(ty, class)) {
                bindings.match_head(pattern, lifted);
            }
        }
        bindings.matched()
    }
}

impl Env<'_> {
    /// Whether every instance of `types` is one of `heads`.
    pub fn covers(self, heads: Types, types: Types) -> bool {
        self.tables.match_all(heads, types).is_some_and(|demands| {
            let declared = || self.with(self.tables.demands_below(types, types).collect());
            demands.into_iter().all(|demand| declared().entails(demand))
        })
    }
}
