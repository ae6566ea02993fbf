//! Classes that bodies declare. They come into being while bodies are typed.

use super::{Header, Program, Scope};
use crate::name::Name;
use crate::sources::Span;
use crate::syntax::ast::{self, ClassKind, Modifiers};
use crate::types::{ClassId, Constraints, Type, Types};

impl<'a> Program<'a> {
    /// `env` is what may be assumed where it stands. Also gives the scope for the rest of its block.
    pub fn declare_local(
        &self,
        decl: &'a ast::TypeDecl<'a>,
        scope: Scope<'a>,
        env: Constraints,
    ) -> (ClassId, Scope<'a>) {
        let mut in_block = scope.frames().take_while(|frame| !matches!(frame, super::Frame::Class(_)));
        let earlier = in_block.find_map(|frame| match frame {
            super::Frame::Local(name, class) => (name == decl.ident.name).then_some(class),
            _ => None,
        });
        let id = self.declare_class(decl, scope, None, Some(env));
        self.reject_second_definition(earlier.unwrap_or(id), id);
        (id, scope.with(super::Frame::Local(decl.ident.name, id), self.arena()))
    }

    pub fn declare_anonymous(
        &self,
        supertype: Type,
        members: &'a [ast::Member<'a>],
        span: Span,
        scope: Scope<'a>,
        env: Constraints,
    ) -> ClassId {
        let name = Name::new(&format!("<anonymous {}>", self.show(supertype.raw())));
        let empty = ast::TypeDecl::empty(span, Modifiers::empty(), ClassKind::Class, ast::Ident { name, span });
        let decl = self.arena().alloc(ast::TypeDecl { members, ..empty });
        let id = self.declare_class(decl, scope, None, Some(env));
        let (class, supertypes) = (self.class(id), self.complete_supertypes(id, Types::one(supertype)));
        let parents: Vec<ClassId> = supertypes.into_iter().filter_map(Type::class).collect();
        class.parents.get_or_init(|| self.arena().alloc_slice_copy(&parents));
        class.header.get_or_init(|| Header {
            env,
            supertypes,
            is_damaged: supertype.has_errors(),
            ..Header::default()
        });
        id
    }
}
