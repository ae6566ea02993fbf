//! The places where declarations write types and conditions.

use crate::program::{ImplId, Method, Program};
use crate::sources::{Place, Span};
use crate::syntax::ast::Modifiers;
use crate::types::{ClassId, Constraint, Constraints, Type, Types};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum SiteKind {
    /// The header of an interface or one of its members, with its implementing types.
    Interface(Types),
    Other,
}

/// The header of a class, implementation, field or method.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Site {
    pub place: Place,
    pub kind: SiteKind,
    /// What may be assumed around it, and inside it.
    pub outer_env: Constraints,
    pub env: Constraints,
    pub written: [Types; 3],
    pub conditions: Constraints,
    /// The constraint that an implementation makes true.
    pub conclusion: Option<Constraint>,
}

impl Site {
    /// Types written where `env` is assumed.
    pub fn of_types(place: Place, env: Constraints, types: Types) -> Site {
        Site {
            place,
            kind: SiteKind::Other,
            outer_env: env,
            env,
            written: [types, Types::EMPTY, Types::EMPTY],
            conditions: Constraints::EMPTY,
            conclusion: None,
        }
    }

    fn of_method(method: &Method<'_>, outer_env: Constraints, kind: SiteKind) -> Option<Site> {
        Some(Site {
            place: method.place?,
            kind,
            outer_env,
            env: method.env,
            written: [method.parameters, Types::one(method.result), method.throws],
            conditions: method.conditions,
            conclusion: None,
        })
    }

    pub fn constraints(&self) -> impl Iterator<Item = Constraint> + use<> {
        self.conditions.into_iter().chain(self.conclusion)
    }

    pub fn types(&self) -> impl Iterator<Item = Type> + use<> {
        self.written.into_iter().flatten().chain(self.constraints().flat_map(Constraint::types))
    }
}

impl Program<'_> {
    /// With the uses of aliases in the text of `extent`, whose bounds the reduced types no longer show.
    pub fn with_aliases(&self, mut site: Site, extent: Span) -> Site {
        site.written[0] = site.written[0].join(self.unreduced_within(Place { span: extent, ..site.place }));
        site
    }

    pub fn alias_sites(&self) -> impl Iterator<Item = Site> {
        self.alias_classes().filter_map(|id| {
            let site = Site::of_types(self.class(id).place()?, Constraints::EMPTY, Types::one(self.alias(id)?));
            Some(self.with_aliases(site, site.place.span))
        })
    }
    pub fn class_sites(&self, id: ClassId) -> impl Iterator<Item = Site> {
        let (class, header, members) = (self.class(id), self.header(id), self.members(id));
        let kind = if class.is_interface() { SiteKind::Interface(class.heads) } else { SiteKind::Other };
        let own = class.place().map(|place| {
            let bracketed = header.superinterfaces.into_iter().map(|parent| parent.bound).collect();
            let inherited = header.env.len() - header.conditions.len();
            Site {
                kind,
                outer_env: Constraints::new(&header.env[..if class.is_interface() { 0 } else { inherited }]),
                written: [header.supertypes, bracketed, Types::EMPTY],
                conditions: header.conditions,
                ..Site::of_types(place, header.env, Types::EMPTY)
            }
        });
        let clauses =
            header.supertypes.into_iter().filter(|&parent| !class.is_interface() && self.is_interface(parent));
        let clauses = clauses.filter_map(move |parent| {
            let conclusion = Some(Constraint::implements(Types::one(self.own_type(id)), parent));
            Some(Site { conclusion, ..Site::of_types(class.place()?, header.env, Types::EMPTY) })
        });
        let fields = members.fields.iter().filter_map(move |field| {
            let env = if field.modifiers.contains(Modifiers::STATIC) { Constraints::EMPTY } else { header.env };
            let site = Site::of_types(field.place?, env, Types::one(field.ty));
            Some(self.with_aliases(site, field.decl.map_or(site.place.span, |decl| decl.ty.span)))
        });
        let methods = members.methods.iter().filter_map(move |method| {
            let outer_env =
                if method.outer_variables.is_empty() && method.is_static() { Constraints::EMPTY } else { header.env };
            Site::of_method(method, outer_env, kind)
        });
        let headers = own.into_iter().chain(methods).map(|site| self.with_aliases(site, site.place.span));
        headers.chain(clauses).chain(fields)
    }

    pub fn implementation_sites(&self, id: ImplId) -> impl Iterator<Item = Site> {
        let implementation = self.implementation(id);
        let env = implementation.conditions;
        let own = Site {
            outer_env: Constraints::EMPTY,
            conditions: env,
            conclusion: Some(implementation.conclusion()),
            ..Site::of_types(implementation.place, env, Types::EMPTY)
        };
        let methods =
            implementation.methods.iter().filter_map(move |method| Site::of_method(method, env, SiteKind::Other));
        [own].into_iter().chain(methods).map(|site| self.with_aliases(site, site.place.span))
    }
}
