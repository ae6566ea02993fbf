//! Implementation definitions, after resolution.

use rayon::prelude::*;
use smallvec::SmallVec;

use super::members::Home;
use super::{Method, MethodRef, Owner, Program, Scope, UnitScope};
use crate::finding::{Code, Finding};
use crate::sources::{FileId, Place};
use crate::syntax::ast::{self, Modifiers};
use crate::types::{ClassId, Constraint, Constraints, Type, Types};

/// Implementations are numbered in order of declaration: by path, then by line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ImplId(pub u32);

pub struct Implementation<'a> {
    pub place: Place,
    pub modifiers: Modifiers,
    pub parameters: Types,
    pub conditions: Constraints,
    pub interface: Type,
    pub heads: Types,
    pub parent: Option<ParentRef>,
    pub methods: &'a [Method<'a>],
    /// A method or condition is unknown, for a reason that is reported elsewhere.
    pub is_damaged: bool,
    /// The class that it stands for, in a handler audit.
    pub handler: Option<ClassId>,
}

/// What follows `extends`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum ParentRef {
    Named(ImplId),
    UnknownName,
    /// The implementation whose interface and implementing types these are.
    For(Constraint),
}

impl<'a> Implementation<'a> {
    pub fn is_abstract(&self) -> bool {
        self.modifiers.contains(Modifiers::ABSTRACT)
    }

    /// The constraint that it makes true.
    pub fn conclusion(&self) -> Constraint {
        Constraint::implements(self.heads, self.interface)
    }

    pub fn all_methods(&self) -> impl Iterator<Item = MethodRef<'a>> + use<'a> {
        self.methods.iter().map(MethodRef)
    }

    pub fn head_classes(&self) -> impl Iterator<Item = ClassId> + use<> {
        self.heads.into_iter().filter_map(Type::class)
    }

    pub fn has_errors(&self) -> bool {
        self.conclusion().has_errors() || self.conditions.iter().any(|condition| condition.has_errors())
    }
}

pub(super) type Declared<'a> = (FileId, &'a ast::ImplementationDecl<'a>);

impl<'a> Program<'a> {
    pub(super) fn declare_implementations(&mut self) -> Vec<Declared<'a>> {
        let mut declared: Vec<Declared<'a>> = Vec::new();
        for (file, unit) in (0..).map(FileId).zip(&self.units) {
            for decl in unit.ast.implementations {
                let id = ImplId(declared.len() as u32);
                declared.push((file, decl));
                let Some(ident) = decl.ident else { continue };
                let first = *self.named_implementations.entry((unit.package, ident.name)).or_insert(id);
                if first != id {
                    let (first_file, first) = declared[first.0 as usize];
                    let message = format!("two implementations are named `{}`", ident.name);
                    self.findings.lock().push(
                        Finding::new(Code::DuplicateDefinition, Place { file, span: decl.header }, message)
                            .related(Place { file: first_file, span: first.header }, "this is the first"),
                    );
                }
            }
        }
        declared
    }

    pub(super) fn resolve_implementations(&self, declared: &[Declared<'a>]) -> Vec<Implementation<'a>> {
        let resolve =
            |(index, &declared): (usize, &Declared<'a>)| self.resolve_implementation(ImplId(index as u32), declared);
        declared.par_iter().enumerate().map(resolve).collect()
    }

    fn resolve_implementation(&self, id: ImplId, (file, decl): Declared<'a>) -> Implementation<'a> {
        let unit = self.units[file.0 as usize];
        let (scope, parameters, conditions) = self.resolve_generics(Scope::of(unit), &decl.generics);
        let Constraint { subjects: heads, bound: interface, .. } = self.resolve_target(scope, &decl.target);
        let home =
            Home { owner: Owner::Implementation(id), scope, env: conditions, receiver: 0, is_damaged: decl.is_damaged };
        let (methods, is_damaged) = match self.is_calculus {
            true => (self.methods_by_position(home, decl, interface), decl.is_damaged),
            false => self.methods_by_name(home, decl, interface, heads),
        };
        Implementation {
            place: Place { file, span: decl.header },
            modifiers: decl.modifiers,
            parameters,
            conditions,
            interface,
            heads,
            parent: decl.parent.map(|parent| self.resolve_parent(unit, scope, parent)),
            methods: self.arena().alloc_slice_copy(&methods),
            is_damaged,
            handler: None,
        }
    }

    /// Also says whether a method was lost.
    fn methods_by_name(
        &self,
        home: Home<'a>,
        decl: &'a ast::ImplementationDecl<'a>,
        interface: Type,
        heads: Types,
    ) -> (SmallVec<[Method<'a>; 4]>, bool) {
        let scope = home.scope;
        let mut is_damaged = decl.is_damaged;
        let mut methods = SmallVec::<[Method<'a>; 4]>::new();
        let mut add = |receiver, method: &'a ast::MethodDecl<'a>| {
            methods.push(self.resolve_method(Home { receiver, ..home }, method, method.modifiers | Modifiers::PUBLIC));
        };
        let mut taken = SmallVec::<[usize; 4]>::new();
        for member in decl.members {
            match *member {
                ast::Member::Method(method) if self.has_receiver(scope, method, heads.len()) => add(0, method),
                ast::Member::Receiver(block) => {
                    let head = self.resolve_type(scope, &block.head);
                    if let Some(receiver) = self.receiver_position(block, head, interface, heads, &taken) {
                        taken.push(receiver);
                        block.methods.iter().for_each(|method| add(receiver, method));
                    } else {
                        self.reject_receiver(scope, block, head, heads);
                        is_damaged = true;
                    }
                }
                _ => is_damaged = true,
            }
        }
        (methods, is_damaged)
    }

    pub fn implementation_scope(&self, id: ImplId) -> Scope<'a> {
        let own = self.implementation(id);
        Scope::of(self.units[own.place.file.0 as usize]).with(super::Frame::Variables(own.parameters), self.arena())
    }

    /// `I<T> [A, B]` as the constraint `A * B implements I<T>`.
    pub fn resolve_target(&self, scope: Scope<'a>, target: &ast::InterfaceWithHeads<'_>) -> Constraint {
        if target.heads.is_empty() {
            return Constraint::implements(Types::one(Type::error()), Type::error());
        }
        let interface = self.resolve_interface(scope, &target.interface, target.heads.len());
        let declared = interface.class().map_or(Types::EMPTY, |class| self.class(class).heads);
        // A primitive is left for the rules to refuse.
        let resolve = |(index, head): (usize, &ast::TypeRef<'_>)| match declared.get(index) {
            Some(&own) if !own.binders().is_empty() => self.resolve_argument(scope, head, own),
            _ => self.resolve_type(scope, head),
        };
        Constraint::implements(target.heads.iter().enumerate().map(resolve).collect(), interface)
    }

    fn resolve_parent(
        &self,
        unit: &UnitScope<'a>,
        scope: Scope<'a>,
        parent: &ast::InterfaceWithHeads<'_>,
    ) -> ParentRef {
        match parent.interface.kind {
            ast::TypeRefKind::Named(segments) if parent.heads.is_empty() => {
                let path: Vec<_> = segments.iter().map(|segment| segment.ident).collect();
                self.implementation_named(unit, &path).map_or(ParentRef::UnknownName, ParentRef::Named)
            }
            _ => ParentRef::For(self.resolve_target(scope, parent)),
        }
    }

    /// Where two heads are one type, blocks go by position, passing over a head that has none of the block's methods.
    fn receiver_position(
        &self,
        block: &ast::Receiver<'_>,
        head: Type,
        interface: Type,
        heads: Types,
        taken: &[usize],
    ) -> Option<usize> {
        let equal = || (0..heads.len()).filter(|&position| heads[position] == head);
        let free = || equal().filter(|position| !taken.contains(position));
        let receives_a_method = |position: &usize| {
            let Some(interface) = interface.class() else { return false };
            let mut declared =
                block.methods.iter().flat_map(|method| self.members(interface).methods_named(method.ident.name));
            declared.any(|method| usize::from(method.receiver) == *position && !method.is_static())
        };
        if equal().nth(1).is_none() {
            return equal().next();
        }
        free().find(receives_a_method).or_else(|| free().next()).or_else(|| equal().next())
    }
}
