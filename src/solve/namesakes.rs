//! Inherited methods, with their signatures as the inheriting declaration sees them.

use super::Tables;
use crate::facts::{Signature, is_implementable, may_share_erasure};
use crate::program::{ImplId, MethodRef};
use crate::syntax::ast::Modifiers;
use crate::types::{ClassId, Type, Types};

impl<'a> Tables<'a> {
    /// What `This` of an interface stands for in a subtype: its own `This`, or the class that names the interface.
    fn implementing_type(&self, below: Type, interface: ClassId) -> Type {
        let program = self.program;
        if let Some(&this) = below.class().and_then(|class| program.class(class).heads.first()) {
            return this;
        }
        let leads_there = |parent: Type| {
            program.is_interface(parent) && parent.class().is_some_and(|own| self.inherits(own, interface))
        };
        let mut classes = self.supertypes(below).filter(|&ty| !program.is_interface(ty));
        classes.find(|&ty| program.direct_supertypes(ty).any(leads_there)).unwrap_or(below)
    }

    /// A method of `owner`, a supertype of `below`, ready to be compared with `beside`.
    fn seen_from(
        &self,
        below: Type,
        owner: Type,
        method: MethodRef<'a>,
        beside: Signature<'_>,
        level: usize,
    ) -> Signature<'a> {
        let program = self.program;
        if program.is_raw(owner) && !method.is_static() {
            return program.descriptor(method);
        }
        let mentions_head = self.takes_implementing_type(method) || self.returns_implementing_type(method);
        let this = owner.class().filter(|_| mentions_head).map(|interface| self.implementing_type(below, interface));
        Signature::aligned(method, owner.arguments().join(this.map_or(Types::EMPTY, Types::one)), beside, level)
    }

    fn heads_around(&self, method: MethodRef<'_>) -> Types {
        method.class().map_or(Types::EMPTY, |class| self.program.class(class).heads)
    }

    pub fn takes_implementing_type(&self, method: MethodRef<'_>) -> bool {
        !method.outer_variables.is_empty() && self.heads_around(method).any(|head| method.parameters.contains(&head))
    }

    pub fn returns_implementing_type(&self, method: MethodRef<'_>) -> bool {
        !method.outer_variables.is_empty() && self.heads_around(method).contains(&method.result)
    }

    /// Two methods of the class or of its supertypes, as its members, with one set of names for their type parameters.
    pub fn as_members_of(&self, class: ClassId, methods: [MethodRef<'a>; 2]) -> Option<[Signature<'a>; 2]> {
        let own = self.program.own_type(class);
        let level = own.arguments().len() + self.program.class(class).heads.len();
        let beside = Signature::renumbered(methods[1], level);
        let member = |method: MethodRef<'a>| {
            Some(self.seen_from(own, self.supertype_at(own, method.class()?)?, method, beside, level))
        };
        Some([member(methods[0])?, member(methods[1])?])
    }

    /// The methods of a type and its supertypes with the name and arity of `like`, as far as `is_wanted`.
    fn all_namesakes(
        &self,
        ty: Type,
        like: Signature<'a>,
        level: usize,
        is_wanted: impl Fn(MethodRef<'a>) -> bool + Copy,
    ) -> impl Iterator<Item = Signature<'a>> {
        let ancestors = ty.class().map_or(&[][..], |class| self.lineage(class).ancestors);
        ancestors.iter().flat_map(move |&(class, ancestor)| {
            let named = self.program.members(class).methods_named(like.method.name);
            let fitting =
                named.filter(move |method| method.parameters.len() == like.parameters.len() && is_wanted(*method));
            fitting.map(move |method| self.seen_from(ty, self.instantiate(ty, ancestor), method, like, level))
        })
    }

    /// Those that the class declares or inherits, and that could override `like` or be overridden by it.
    /// Type parameters that cannot take `like`'s names start at `level`.
    fn rivals(
        &self,
        class: ClassId,
        like: Signature<'a>,
        level: usize,
        is_wanted: impl Fn(MethodRef<'a>) -> bool + Copy,
    ) -> impl Iterator<Item = Signature<'a>> {
        let heir = self.program.class(class);
        let is_rival = move |method| is_wanted(method) && may_share_erasure(method, like.method);
        self.all_namesakes(self.program.own_type(class), like, level, is_rival).filter(move |found| {
            let method = found.method;
            let Some(owner) = method.class().filter(|&owner| owner != class).map(|owner| self.program.class(owner))
            else {
                return true;
            };
            match () {
                () if owner.is_interface() => is_implementable(method),
                () if heir.is_interface() => method.is(Modifiers::PUBLIC),
                () if method.is(Modifiers::PUBLIC | Modifiers::PROTECTED) => true,
                () => {
                    !method.is(Modifiers::PRIVATE)
                        && (owner.package == heir.package
                            || like.method.is_abstract() && like.method.class() != Some(class))
                }
            }
        })
    }

    pub fn concrete_namesakes(
        &self,
        class: ClassId,
        like: Signature<'a>,
        level: usize,
    ) -> impl Iterator<Item = Signature<'a>> {
        self.rivals(class, like, level, |method| !method.is_abstract())
    }

    pub fn namesakes(&self, class: ClassId, like: Signature<'a>, level: usize) -> impl Iterator<Item = Signature<'a>> {
        self.rivals(class, like, level, |_| true)
    }

    /// Without those that a superclass in the sources has overridden with `like`'s parameters, and so answered for.
    pub fn inherited_namesakes(
        &self,
        class: ClassId,
        like: Signature<'a>,
        level: usize,
    ) -> impl Iterator<Item = Signature<'a>> {
        let mut nearest: Option<ClassId> = None;
        self.rivals(class, like, level, move |method| method.class() != Some(class)).filter(move |found| {
            let Some(id) = found.method.class().filter(|_| found.has_same_parameters(like)) else { return true };
            let owner = self.program.class(id);
            let is_overridden = nearest.is_some_and(|below| {
                let is_visible = found.method.is(Modifiers::PUBLIC | Modifiers::PROTECTED)
                    || owner.package == self.program.class(below).package;
                is_visible && below != id && self.inherits(below, id)
            });
            nearest = nearest.or((owner.place().is_some() && !owner.is_interface()).then_some(id));
            !is_overridden
        })
    }

    /// Those of the type that receives `wanted` in an implementation, as far as it can see them.
    pub fn receiver_namesakes(&self, id: ImplId, wanted: Signature<'a>) -> impl Iterator<Item = Signature<'a>> {
        let (program, own) = (self.program, self.program.implementation(id));
        let package = program.units[own.place.file.0 as usize].package;
        let receiver = own.heads[usize::from(wanted.method.receiver)];
        let is_visible = move |method: MethodRef<'_>| {
            let is_near = method.class().is_some_and(|owner| program.class(owner).package == package);
            method.is(Modifiers::PUBLIC) || (is_near && !method.is(Modifiers::PRIVATE))
        };
        // An interface as its own implementing type would otherwise supply each method by calling it.
        let is_other = move |method: MethodRef<'_>| {
            method != wanted.method || !program.is_interface(receiver) || receiver.class() != wanted.method.class()
        };
        let level = own.parameters.len();
        self.all_namesakes(receiver.capture(0), wanted, level, move |method| is_visible(method) && is_other(method))
    }

    /// The default methods of the class's superinterfaces.
    pub fn default_methods_above(&self, class: ClassId) -> impl Iterator<Item = Signature<'a>> {
        let own = self.program.own_type(class);
        let level = own.arguments().len() + self.program.class(class).heads.len();
        self.lineage(class).ancestors[1..].iter().flat_map(move |&(owner, ty)| {
            let defaults = self.program.members(owner).all_methods().filter(|method| method.is(Modifiers::DEFAULT));
            defaults.map(move |method| self.seen_from(own, ty, method, Signature::renumbered(method, level), level))
        })
    }

    /// The abstract methods of a class and its supertypes, but for those that a concrete superclass has too.
    /// One that returns `This` is new wherever a class names its interface again.
    pub fn new_abstract_methods(&self, class: ClassId) -> impl Iterator<Item = Signature<'a>> {
        let program = self.program;
        let parents = program.header(class).supertypes;
        let concrete =
            parents.first().and_then(|parent| parent.class()).filter(|&parent| program.class(parent).is_concrete());
        let has_new_supertypes = parents.len() > usize::from(concrete.is_some());
        let above = if has_new_supertypes { &self.lineage(class).ancestors[1..] } else { &[] };
        let is_new = move |owner: ClassId| concrete.is_none_or(|parent| !self.inherits(parent, owner));
        let is_named_again =
            move |owner: ClassId| program.class(owner).place().is_some() && self.names_interface(class, owner);
        let above = above.iter().filter(move |entry| is_new(entry.0) || is_named_again(entry.0));
        let own = program.own_type(class);
        [(class, own)].into_iter().chain(above.copied()).flat_map(move |(owner, ty)| {
            let is_owed = move |method: &MethodRef<'a>| {
                method.is_abstract() && (is_new(owner) || self.returns_implementing_type(*method))
            };
            program.members(owner).all_methods().filter(is_owed).map(move |method| {
                let level = own.arguments().len();
                self.seen_from(own, ty, method, Signature::renumbered(method, level), level)
            })
        })
    }
}
