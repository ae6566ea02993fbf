//! The fields and methods of a run-time type, as loops over them see them.

use super::machine::Machine;
use crate::facts::Signature;
use crate::rules::directed;
use crate::types::{FRESH_LEVEL, Type};
use crate::typing::tree::FieldId;
use crate::typing::without_captures;

#[derive(Clone, Copy)]
pub struct SeenField {
    pub id: FieldId,
    /// Boxed.
    pub ty: Type,
    /// A wildcard hides its type, of which `ty` is only a bound.
    pub is_hidden: bool,
}

impl<'a> Machine<'a> {
    pub fn boxed(&self, ty: Type) -> Type {
        ty.primitive().map_or(ty, |primitive| Type::plain(self.library_class(primitive.box_name())))
    }

    /// The class types that it is made of, captured.
    fn member_sources(ty: Type) -> impl Iterator<Item = Type> {
        ty.conjuncts().into_iter().filter(|part| part.class().is_some()).map(|part| part.capture(1))
    }

    pub fn fields_of(&mut self, ty: Type) -> &'a [SeenField] {
        if let Some(&known) = self.caches.fields.get(&ty) {
            return known;
        }
        let (program, tables) = (self.program, self.tables());
        let seen = |source: Type, (class, index): (_, usize)| {
            let declared = program.members(class).fields[index].ty;
            let ty = match tables.supertype_at(source, class).filter(|&owner| !program.is_raw(owner)) {
                Some(owner) => declared.substitute(&owner.arguments()),
                None => program.erasure(declared, &program.header(class).env),
            };
            let id = FieldId { class, index: index as u32 };
            SeenField { id, ty: self.boxed(without_captures(self.env(), ty)), is_hidden: ty.has_captures() }
        };
        let of_source = |source: Type| {
            source
                .class()
                .into_iter()
                .flat_map(|class| directed::fields(tables, class))
                .map(move |own| seen(source, own))
        };
        let fields: Vec<_> = Self::member_sources(ty).flat_map(of_source).collect();
        self.caches.fields.entry(ty).or_insert(program.arena().alloc_slice_copy(&fields))
    }

    /// With boxes for primitives.
    pub fn methods_of(&mut self, ty: Type) -> &'a [Signature<'a>] {
        if let Some(&known) = self.caches.methods.get(&ty) {
            return known;
        }
        let boxed = |own: Signature<'a>| Signature {
            parameters: own.parameters.map(|ty| self.boxed(ty)),
            result: self.boxed(without_captures(self.env(), own.result)),
            ..own
        };
        let all = Self::member_sources(ty).flat_map(|source| directed::methods(self.env(), source, FRESH_LEVEL));
        let methods: Vec<_> = all.map(boxed).collect();
        self.caches.methods.entry(ty).or_insert(self.program.arena().alloc_slice_copy(&methods))
    }
}
