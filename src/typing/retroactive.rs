//! JavaGI's calls (section 3.3): of retroactive and generalized methods, of static interface methods, and of
//! another implementation's code.

use itertools::Itertools;

use super::calls::{Access, Candidates, Request};
use super::checker::{Checker, Context};
use super::lattice::least_upper_bound;
use super::operand::Operand;
use super::overloads::{Candidate, Form, Resolution};
use super::tree::Expr;
use crate::facts::is_implementable;
use crate::finding::Code;
use crate::name::Name;
use crate::program::{ImplId, MethodRef, Owner};
use crate::rules::{calls, definitions};
use crate::syntax::ast;
use crate::types::{ClassId, Constraint, Kind, Type, Types};

#[derive(Default)]
pub struct Retroactive<'a> {
    pub candidates: Candidates<'a>,
    /// Methods that would do, each with the constraint that fails.
    pub unmet: Vec<(MethodRef<'a>, Constraint)>,
    /// An interface that would do if it were imported.
    pub out_of_scope: Option<ClassId>,
}

impl Retroactive<'_> {
    pub fn is_empty(&self) -> bool {
        self.candidates.is_empty() && self.unmet.is_empty()
    }
}

impl<'a> Checker<'a> {
    /// The interfaces that the receiver's own type, the assumptions or the enclosing implementation name.
    fn interfaces_at_hand(&self, cx: Context<'a>, receiver: Type) -> Vec<ClassId> {
        let assumed =
            cx.env.assumed_above(Types::one(receiver)).filter(|(c, _)| c.is_implements()).map(|(c, _)| c.bound);
        let implemented = self.enclosing(cx).into_iter().filter_map(|around| match around.owner {
            Owner::Implementation(id) => Some(self.program.implementation(id).interface),
            Owner::Class(_) => None,
        });
        let named = cx.env.upper_bounds(receiver).into_iter().chain(assumed).chain(implemented).filter_map(Type::class);
        let all = named.flat_map(|class| self.tables.lineage(class).classes());
        all.filter(|&class| self.program.class(class).is_interface()).unique().collect()
    }

    /// Whether the interface, or an implemented one below it, can be written with its simple name.
    fn is_in_scope(&self, cx: Context<'a>, interface: ClassId) -> bool {
        let is_named =
            |class: ClassId| self.program.meaning(cx.scope, self.program.class(class).name).class() == Some(class);
        let is_below = |class: ClassId| {
            let mut above = self.tables.sup(self.program.header(class).superinterfaces).iter();
            above.any(|(constraint, _)| constraint.bound.class() == Some(interface))
        };
        is_named(interface)
            || self.tables.families().iter().any(|family| is_below(family.interface) && is_named(family.interface))
    }

    fn declared_methods(
        &self,
        interfaces: impl Iterator<Item = ClassId>,
        name: Name,
    ) -> impl Iterator<Item = MethodRef<'a>> {
        interfaces
            .flat_map(move |interface| self.program.members(interface).methods_named(name))
            .filter(|method| is_implementable(*method))
    }

    pub fn has_retroactive_method(&self, cx: Context<'a>, receiver: Type, name: Name) -> bool {
        let known = self.lookups.retroactive_methods(name).iter().copied();
        let mut methods = self.declared_methods(self.interfaces_at_hand(cx, receiver).into_iter(), name).chain(known);
        methods.any(|method| {
            method.class().is_some_and(|interface| {
                calls::constraint_for(cx.env, interface, &[(method.receiver.into(), receiver)], None).is_some()
            })
        })
    }

    /// The methods of the interfaces in scope, or of `specified`, that a constraint allows for this call.
    pub fn retroactive_candidates(
        &mut self,
        request: &mut Request<'a>,
        receiver: Type,
        specified: Option<ClassId>,
    ) -> Retroactive<'a> {
        let (cx, name, program) = (request.cx, request.ident.name, self.program);
        let mut found = Retroactive::default();
        if !receiver.is_reference() || receiver.kind() == Kind::Null {
            return found;
        }
        let at_hand = match specified {
            Some(interface) => self.with_superinterfaces(interface),
            None => self.interfaces_at_hand(cx, receiver),
        };
        let known = self.lookups.retroactive_methods(name).iter().copied().filter(|_| specified.is_none());
        let methods: Vec<_> = self
            .declared_methods(at_hand.iter().copied(), name)
            .chain(known)
            .unique()
            .filter(|method| !method.is_static())
            .collect();
        let receiver = self.capture(receiver);
        for method in methods {
            let Some(interface) = method.class() else { continue };
            let heads = program.class(interface).heads;
            let arguments = self.dispatch_types(request, method, heads, receiver);
            let result = heads.iter().position(|&head| head == method.result);
            let allowed = calls::constraint_for(cx.env, interface, &arguments, result).or_else(|| {
                // Java's own reading of a method that only returns `This`: the result has the interface's type.
                let inherited = cx
                    .env
                    .supertypes_at(receiver, interface)
                    .next()
                    .filter(|_| !self.tables.takes_implementing_type(method))?;
                Some(Constraint::implements(Types::one(inherited), inherited))
            });
            let is_visible = || at_hand.contains(&interface) || self.is_in_scope(cx, interface);
            match allowed {
                Some(constraint) if is_visible() => {
                    found.candidates.push(Candidate {
                        method,
                        outer: program.instantiation(constraint),
                        form: Form::Interface(constraint),
                    });
                }
                Some(_) => found.out_of_scope = Some(interface),
                None if method.parameters.len() == request.arguments.len()
                    && self.is_generalized_interface(interface)
                    && is_visible() =>
                {
                    found.unmet.push((method, self.needed_constraint(cx, interface, &arguments)));
                }
                None => {}
            }
        }
        // The nearest miss is one for which an implementation at least has the right classes.
        found.unmet.sort_by_key(|(_, needed)| {
            needed
                .wanted_interface()
                .is_none_or(|interface| cx.env.implementations_above(interface, needed.subjects).is_empty())
        });
        found
    }

    /// Whether a call of its method on a type that lacks it is better explained by a constraint than by a typo.
    fn is_generalized_interface(&self, interface: ClassId) -> bool {
        self.tables.family(interface).is_some()
            || !self.tables.abstract_implementations(interface).is_empty()
            || self.program.class(interface).heads.len() > 1
            || self.program.interface_methods(interface).any(|method| self.lookups.is_generalized(method))
    }

    fn with_superinterfaces(&self, interface: ClassId) -> Vec<ClassId> {
        let above = self.tables.sup(self.program.header(interface).superinterfaces).iter();
        [interface].into_iter().chain(above.filter_map(|(constraint, _)| constraint.bound.class())).unique().collect()
    }

    /// An argument that decides the dispatch is typed without a target.
    fn dispatch_types(
        &mut self,
        request: &mut Request<'a>,
        method: MethodRef<'a>,
        heads: Types,
        receiver: Type,
    ) -> Vec<(usize, Type)> {
        let mut types = vec![(usize::from(method.receiver), receiver)];
        for (declared, argument) in method.parameters.into_iter().zip(&mut request.arguments) {
            let Some(position) = heads.iter().position(|&head| head == declared) else { continue };
            let mut leaves = vec![&*argument];
            while let Some(leaf) = leaves.pop() {
                let ty = match leaf {
                    Operand::Done(done) => done.ty,
                    // Its arguments are left to inference, against the head that the others decide on.
                    Operand::Call(call) => Some(call.chosen.result.raw())
                        .filter(|ty| ty.class().is_some())
                        .unwrap_or_else(|| self.tentative_result(call)),
                    Operand::Choice(choice) => {
                        leaves.extend(&choice.results);
                        continue;
                    }
                    _ => continue,
                };
                let is_telling =
                    ty.kind() != Kind::Null && !ty.has_errors() && !ty.has_unknowns() && ty != self.lookups.void;
                let is_open = matches!(leaf, Operand::Call(_)) && self.program.is_raw(ty);
                if is_telling && !is_open {
                    types.push((position, self.capture(self.lookups.boxed(ty))));
                } else if let Operand::Call(call) = leaf
                    && is_open
                    && method.class().is_some_and(|interface| self.tables.traits(interface).dispatches(position))
                    && !types.iter().any(|given| given.0 == position)
                {
                    types.push((position, self.tentative_result(call)));
                }
            }
        }
        types
    }

    /// The constraint to explain when none allows the call. A head that the call says nothing of is `Object`.
    pub fn needed_constraint(&self, cx: Context<'a>, interface: ClassId, arguments: &[(usize, Type)]) -> Constraint {
        let at = |position: usize| {
            let given: Vec<Type> = arguments.iter().filter(|given| given.0 == position).map(|given| given.1).collect();
            match least_upper_bound(cx.env, &given) {
                _ if given.is_empty() => self.program.object(),
                joined => {
                    if let Kind::Intersection(parts) = joined.kind() {
                        parts
                            .into_iter()
                            .find(|&part| !self.program.is_interface(part))
                            .unwrap_or(self.program.object())
                    } else {
                        joined
                    }
                }
            }
        };
        Constraint::implements((0..self.program.class(interface).heads.len()).map(at).collect(), Type::plain(interface))
    }

    /// `e.m::I(...)`
    pub fn specified_call(
        &mut self,
        mut request: Request<'a>,
        receiver: Expr<'a>,
        specifier: &ast::TypeRef<'_>,
    ) -> Operand<'a> {
        let cx = request.cx;
        let named = match specifier.kind {
            ast::TypeRefKind::Named(segments) => self.program.resolve_name(cx.scope, segments),
            _ => Type::error(),
        };
        if named.is_error() || receiver.ty.is_error() {
            return self.abandon(request);
        } else if !self.program.is_interface(named) {
            self.error(cx, specifier.span, Code::WrongKind, format!("{} is not an interface", self.quote(named)));
            return self.abandon(request);
        }
        let found = self.retroactive_candidates(&mut request, receiver.ty, named.class());
        let resolution = self.resolve(cx, &found.candidates, request.explicit, &request.arguments);
        if let Resolution::Inapplicable = resolution {
            let interfaces = named.class().map(|interface| self.with_superinterfaces(interface)).unwrap_or_default();
            let declared = self.declared_methods(interfaces.into_iter(), request.ident.name).next();
            match declared.filter(|_| found.is_empty()) {
                Some(method) => {
                    self.require(cx, request.ident.span, Constraint::implements(Types::one(receiver.ty), named), method)
                }
                None => self.report_uncallable(
                    &request,
                    if found.is_empty() { named } else { receiver.ty },
                    &[],
                    &[],
                    &found,
                ),
            }
        }
        self.conclude(request, resolution, Access::Value, Some(receiver))
    }

    /// MTYPE-STATIC: `I[T].m(...)`
    pub fn static_interface_call(&mut self, request: Request<'a>, written: Constraint) -> Operand<'a> {
        let cx = request.cx;
        let Some(interface) = written.bound.class().filter(|_| !written.has_errors()) else {
            return self.abandon(request);
        };
        let arguments: Vec<_> = written.subjects.into_iter().enumerate().collect();
        // The interface's arguments may be left out, where the implementing types fix them.
        let inferred = self
            .program
            .is_raw(written.bound)
            .then(|| calls::constraint_for(cx.env, interface, &arguments, None))
            .flatten();
        let constraint = Constraint { bound: inferred.map_or(written.bound, |found| found.bound), ..written };
        let candidates = self.static_candidates(constraint, request.ident.name);
        let declaring = candidates.first().and_then(|first| first.method.class()).filter(|&own| own != interface);
        if let Some(declaring) = declaring.filter(|_| self.program.is_constructor_class(interface)) {
            let [named, declaring] = [interface, declaring].map(|class| self.program.show_class(class));
            let (method, heads) = (request.ident.name, self.program.show_list(written.subjects, ", "));
            self.report(
                cx,
                request.ident.span,
                Code::NoSuchMember,
                format!("`{named}` does not declare `{method}`"),
                |finding| finding.help(format!("name the interface that does: `{declaring}[{heads}].{method}(...)`")),
            );
            return self.abandon(request);
        }
        let Some(first) = candidates.first() else {
            let message =
                format!("{} has no static method `{}` to implement", self.quote(written.bound), request.ident.name);
            self.error(cx, request.ident.span, Code::NoSuchMember, message);
            return self.abandon(request);
        };
        self.require(cx, request.span, constraint, first.method);
        let resolution = self.resolve(cx, &candidates, request.explicit, &request.arguments);
        self.conclude_among(request, resolution, &candidates, None)
    }

    fn static_candidates(&self, constraint: Constraint, name: Name) -> Candidates<'a> {
        let above = self.tables.sup(crate::types::Constraints::one(constraint)).iter().map(|entry| entry.0);
        let candidates = above.flat_map(|above| {
            let methods =
                self.declared_methods(above.bound.class().into_iter(), name).filter(|method| method.is_static());
            methods.map(move |method| Candidate {
                method,
                outer: self.program.instantiation(above),
                form: Form::Interface(above),
            })
        });
        candidates.collect()
    }

    /// What a plain name calls inside an implementation, besides its receiver's methods: the interface's static
    /// methods, and those that only the implementation has.
    pub fn implementation_methods(&self, id: ImplId, name: Name) -> Candidates<'a> {
        let own = self.program.implementation(id);
        let Some(interface) = own.interface.class() else { return Candidates::new() };
        if self.declared_methods([interface].into_iter(), name).next().is_some() {
            return self.static_candidates(own.conclusion(), name);
        }
        let form = Form::Implementation(id, own.parameters);
        let helpers = own.all_methods().filter(|method| method.name == name).map(|method| Candidate {
            method,
            outer: own.parameters,
            form,
        });
        helpers.chain(self.static_candidates(own.conclusion(), name)).collect()
    }

    /// `super.m(...)` in an implementation: the code of the one that it extends.
    pub fn parent_call(&mut self, request: Request<'a>, id: ImplId, this: Option<Expr<'a>>) -> Operand<'a> {
        let (cx, program, tables) = (request.cx, self.program, self.tables);
        let Some((parent, arguments)) = tables.parent_of(id).filter(|_| !tables.has_bad_parent(id)) else {
            if program.implementation(id).parent.is_none() {
                self.error(
                    cx,
                    request.span,
                    Code::Misplaced,
                    "`super` needs an implementation that `extends` another".into(),
                );
            }
            return self.abandon(request);
        };
        let conclusion = program.implementation(parent).conclusion().substitute(&arguments);
        let (outer, form) = (program.instantiation(conclusion), Form::Implementation(parent, arguments));
        let methods = self.declared_methods(conclusion.bound.class().into_iter(), request.ident.name);
        let candidates: Candidates<'a> = methods.map(|method| Candidate { method, outer, form }).collect();
        if candidates.is_empty() {
            self.report_no_member(cx, conclusion.bound, request.ident, true, None);
            return self.abandon(request);
        }
        let resolution = self.resolve(cx, &candidates, request.explicit, &request.arguments);
        if let Resolution::Found(found) = &resolution {
            let method = found.candidate.method;
            let defines = definitions::derive(tables, &[parent]).defines;
            let mut chain = std::iter::successors(Some(parent), |&child| Some(tables.parent_of(child)?.0));
            let code = chain.find_map(|link| defines.iter().find(|entry| (entry.0, entry.1) == (link, method)));
            if code.map_or(program.implementation(parent).is_abstract() && method.is_abstract(), |entry| {
                entry.2.is_abstract()
            }) {
                let message = format!("`{}` has no code for `{}`", program.show_implementation(parent), method.name);
                self.error(cx, request.ident.span, Code::Misplaced, message);
            }
        }
        self.conclude_among(request, resolution, &candidates, this)
    }
}
