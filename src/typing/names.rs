//! Names in expressions: variables, fields, and the types and packages that qualify them (JLS 6.5).

use super::calls::Access;
use super::checker::{Checker, Context, Link};
use super::tree::{Expr, ExprKind, FieldId};
use crate::finding::{Code, Finding};
use crate::name::{Name, name};
use crate::program::{ImplId, Meaning, Owner};
use crate::sources::Span;
use crate::syntax::ast::{self, Ident, Modifiers};
use crate::types::{ClassId, Constraint, Kind, Primitive, Type};
use crate::wording::nearest;

/// What stands before a dot.
pub enum Qualifier<'a> {
    Value(Expr<'a>),
    Type(Type),
    Package(Name, Span),
    /// `this`, with the supertype's type.
    Super(Expr<'a>),
    /// `super` in this implementation, with its receiver if there is one.
    ParentImplementation(ImplId, Option<Expr<'a>>),
    /// `I[A, B]`
    Heads(Constraint),
}

impl<'a> Checker<'a> {
    pub fn qualifier(&mut self, cx: Context<'a>, written: &'a ast::Expr<'a>) -> Qualifier<'a> {
        let segment = |ident| [ast::Segment { ident, arguments: None }];
        let as_type =
            |ty: Type| if ty.is_error() { Qualifier::Value(Expr::error(written.span)) } else { Qualifier::Type(ty) };
        match written.kind {
            ast::ExprKind::Name(ident) => match self.variable(cx, ident) {
                Some(value) => {
                    self.reject_early_read(cx, &value);
                    Qualifier::Value(self.folded(value))
                }
                None if self.program.meaning(cx.scope, ident.name) == Meaning::Unknown => {
                    Qualifier::Package(ident.name, ident.span)
                }
                None => as_type(self.program.resolve_name(cx.scope, &segment(ident))),
            },
            ast::ExprKind::Select { target, ident } => match self.qualifier(cx, target) {
                Qualifier::Package(package, _) => match self.program.top_level_type(package, ident.name) {
                    Some(class) => as_type(self.program.apply_arguments(cx.scope, class, None, &segment(ident)[0])),
                    None if self.program.has_package(package) => {
                        Qualifier::Package(Name::new(&format!("{package}.{}", ident.name)), written.span)
                    }
                    None => Qualifier::Value(self.unknown_variable(cx, Ident { name: package, span: target.span })),
                },
                Qualifier::Type(ty)
                    if let Some(class) =
                        ty.class().filter(|&class| self.lookups.fields_named(class, ident.name).is_empty())
                        && let Some(member) = self.program.member_type(class, ident.name) =>
                {
                    as_type(self.program.apply_arguments(cx.scope, member, Some(ty), &segment(ident)[0]))
                }
                owner => {
                    let value = self.select(cx, owner, ident, written.span);
                    Qualifier::Value(self.folded(value))
                }
            },
            ast::ExprKind::Type(ty) => as_type(self.written_type(cx, ty)),
            ast::ExprKind::Super(outer) => self.super_qualifier(cx, outer, written.span),
            ast::ExprKind::Heads(target) => self.heads(cx, target, written.span),
            ast::ExprKind::Index { array, index } => match (self.qualifier(cx, array), self.as_type_name(index)) {
                (Qualifier::Type(_), Some(head)) if let Some(interface) = self.as_type_name(array) => {
                    self.heads(cx, &ast::InterfaceWithHeads { interface, heads: &[head] }, written.span)
                }
                (qualifier, _) => {
                    let array = self.qualified_value(cx, qualifier, array.span);
                    Qualifier::Value(self.element(cx, array, index, written.span))
                }
            },
            _ => Qualifier::Value(self.value(cx, written)),
        }
    }

    fn heads(&mut self, cx: Context<'a>, target: &ast::InterfaceWithHeads<'_>, span: Span) -> Qualifier<'a> {
        let constraint = self.program.resolve_target(cx.scope, target);
        constraint.types().for_each(|ty| self.require_well_formed(cx, ty, span));
        Qualifier::Heads(constraint)
    }

    /// `a.b.C`, read as a type.
    fn as_type_name(&self, written: &ast::Expr<'_>) -> Option<ast::TypeRef<'a>> {
        let (mut segments, mut rest) = (Vec::new(), written);
        while let ast::ExprKind::Select { target, ident } = rest.kind {
            segments.push(ast::Segment { ident, arguments: None });
            rest = target;
        }
        let ast::ExprKind::Name(ident) = rest.kind else { return None };
        segments.push(ast::Segment { ident, arguments: None });
        segments.reverse();
        Some(ast::TypeRef {
            span: written.span,
            kind: ast::TypeRefKind::Named(self.program.arena().alloc_slice_copy(&segments)),
        })
    }

    pub fn qualified_value(&mut self, cx: Context<'a>, qualifier: Qualifier<'a>, span: Span) -> Expr<'a> {
        match qualifier {
            Qualifier::Value(value) => value,
            Qualifier::Package(name, span) => self.unknown_variable(cx, Ident { name, span }),
            Qualifier::Type(ty) => self.error(
                cx,
                span,
                Code::UnresolvedName,
                format!("{} is a type, where a value must stand", self.quote(ty)),
            ),
            _ => self.error(cx, span, Code::Misplaced, "this is no value: a call must follow it".into()),
        }
    }

    pub fn unknown_variable(&mut self, cx: Context<'a>, ident: Ident) -> Expr<'a> {
        let owners: Vec<Type> = self
            .enclosing(cx)
            .iter()
            .filter_map(|around| around.this.or_else(|| self.static_view(around.owner)))
            .collect();
        let is_broken_import = |import: &ast::Import<'_>| {
            let owner = &import.path[..import.path.len() - usize::from(!import.on_demand)];
            import.is_static
                && (import.on_demand || import.path[owner.len()].name == ident.name)
                && self.program.class_at(owner).is_none()
        };
        if cx.scope.unit.ast.imports.iter().any(is_broken_import)
            || owners.iter().any(|&ty| self.is_in_doubt(cx, ty, ident.span))
        {
            return Expr::error(ident.span);
        }
        let locals =
            self.links(cx).filter_map(|link| if let Link::Local(name, _) = link { Some(name.as_str()) } else { None });
        let fields =
            owners.iter().filter_map(|ty| ty.class()).flat_map(|class| self.lookups.member_names(class, false));
        let near = nearest(ident.name.as_str(), locals.chain(fields)).map(|near| format!("did you mean `{near}`?"));
        let help = near.or_else(|| self.program.suggest_type(cx.scope, ident.name));
        self.report(cx, ident.span, Code::UnresolvedName, format!("cannot find `{}`", ident.name), |finding| Finding {
            help,
            ..finding.label("not found in this scope")
        });
        Expr::error(ident.span)
    }

    /// The local or field that a simple name means, as a variable: a constant is not yet folded.
    pub fn variable(&mut self, cx: Context<'a>, ident: Ident) -> Option<Expr<'a>> {
        enum Found {
            Local(super::tree::LocalId, bool),
            Field(Owner, Type, bool),
        }
        if cx.is_calculus() {
            return Some(self.parameter(cx, ident));
        }
        let local = self.local_named(cx, ident.name);
        let has_field = |ty: Type| {
            let mut classes = cx.env.upper_bounds(ty).into_iter().filter_map(Type::class);
            classes.any(|class| {
                self.lookups
                    .fields_named(class, ident.name)
                    .iter()
                    .any(|&id| self.is_inherited(ty, id.class, self.lookups.field(id).modifiers))
            })
        };
        let found = self.links_with_reach(cx, local).find_map(|(link, is_in_reach)| match link {
            Link::Local(_, id) => Some(Found::Local(id, is_in_reach)),
            Link::Member(owner, this) => this
                .or_else(|| self.static_view(owner))
                .filter(|&ty| has_field(ty))
                .map(|ty| Found::Field(owner, ty, is_in_reach)),
            _ => None,
        });
        Some(match found {
            Some(Found::Local(id, is_in_reach)) if is_in_reach || self.local(id).constant.is_some() => {
                self.read_local(id, ident.span)
            }
            Some(Found::Local(..)) => self.error(
                cx,
                ident.span,
                Code::Misplaced,
                format!("static code cannot use the local variable `{}`", ident.name),
            ),
            Some(Found::Field(owner, ty, has_instance)) => {
                let this = has_instance.then_some(Expr { ty, span: ident.span, kind: ExprKind::This(owner) });
                self.field(cx, ty, if has_instance { Access::Value } else { Access::Type }, this, ident, ident.span)
            }
            None => {
                let is_usable = |class: ClassId, id: &FieldId| {
                    let modifiers = self.lookups.field(*id).modifiers;
                    modifiers.contains(Modifiers::STATIC)
                        && self.can_use(cx, id.class, modifiers, Type::plain(class), Access::Type)
                };
                let mut imports = self.static_imports(cx, ident.name).into_iter();
                let class = imports.find(|&class| {
                    self.lookups.fields_named(class, ident.name).iter().any(|id| is_usable(class, id))
                })?;
                self.field(cx, Type::plain(class), Access::Type, None, ident, ident.span)
            }
        })
    }

    /// The classes from which a static member of this name may be imported: by name first, then on demand.
    pub fn static_imports(&self, cx: Context<'a>, name: Name) -> Vec<ClassId> {
        let imports = || cx.scope.unit.ast.imports.iter().filter(|import| import.is_static);
        let by_name = imports()
            .filter_map(|import| import.path.split_last().filter(|(last, _)| !import.on_demand && last.name == name))
            .map(|(_, owner)| owner);
        let paths = by_name.chain(imports().filter(|import| import.on_demand).map(|import| import.path));
        paths.filter_map(|path| self.lookups.imported_class(path)).collect()
    }

    /// `owner.name` as a variable.
    pub fn select(&mut self, cx: Context<'a>, owner: Qualifier<'a>, ident: Ident, span: Span) -> Expr<'a> {
        match owner {
            Qualifier::Type(ty) => self.field(cx, ty, Access::Type, None, ident, span),
            Qualifier::Super(this) => self.field(cx, this.ty, Access::Super, Some(this), ident, span),
            owner => {
                let value = self.qualified_value(cx, owner, span);
                let value = match self.accessed_field(cx, value, ident.name, span) {
                    Ok(field) => return field,
                    Err(value) => value,
                };
                if ident.name == name!("length")
                    && cx.env.upper_bounds(value.ty).any(|bound| matches!(bound.kind(), Kind::Array(_)))
                {
                    return Expr {
                        ty: self.lookups.primitive(Primitive::Int),
                        span,
                        kind: ExprKind::Length(Box::new(value)),
                    };
                }
                self.field(cx, value.ty, Access::Value, Some(value), ident, span)
            }
        }
    }

    fn field(
        &mut self,
        cx: Context<'a>,
        ty: Type,
        access: Access,
        target: Option<Expr<'a>>,
        ident: Ident,
        span: Span,
    ) -> Expr<'a> {
        let sources = self.member_sources(cx, ty);
        let named =
            |source: &Type| source.class().map_or(&[][..], |class| self.lookups.fields_named(class, ident.name));
        let Some((source, all)) =
            sources.iter().map(|source| (*source, named(source))).find(|(_, all)| !all.is_empty())
        else {
            if !self.is_in_doubt(cx, ty, ident.span) {
                self.report_no_member(cx, ty, ident, false, None);
            }
            return Expr::error(span);
        };
        let mut usable =
            all.iter().copied().filter(|&id| self.can_use(cx, id.class, self.lookups.field(id).modifiers, ty, access));
        let (first, second) = (usable.next(), usable.next());
        let id = first.unwrap_or(all[0]);
        let field = self.lookups.field(id);
        let name = || format!("{}.{}", self.program.show_class(id.class), ident.name);
        let is_static = field.modifiers.contains(Modifiers::STATIC);
        if first.is_none() {
            self.report_inaccessible(cx, ident.span, &name(), field.modifiers, field.place);
        } else if let Some(other) = second {
            let message = format!(
                "`{}` may be `{}` or the field of `{}`",
                ident.name,
                name(),
                self.program.show_class(other.class)
            );
            self.error(cx, ident.span, Code::AmbiguousName, message);
        } else if !is_static && target.is_none() {
            return self.error(
                cx,
                ident.span,
                Code::Misplaced,
                format!("`{}` needs an instance, and there is none here", name()),
            );
        }
        let ty = match self.tables.supertype_at(source, id.class).filter(|_| !is_static) {
            Some(owner) if self.program.is_raw(owner) => {
                self.program.erasure(field.ty, &self.program.header(id.class).env)
            }
            Some(owner) => field.ty.substitute(&owner.arguments()),
            None => field.ty,
        };
        let ty = self.settled(cx, span, ty);
        let is_this = |value: &Expr<'a>| matches!(value.kind, ExprKind::This(_));
        let is_plain = span == ident.span || (access == Access::Value && target.as_ref().is_some_and(is_this));
        let target = target.filter(|value| !is_static || !is_this(value)).map(Box::new);
        Expr { ty, span, kind: ExprKind::Field { target, field: id, is_plain } }
    }

    /// `this`, or `Outer.this`.
    pub fn this(&mut self, cx: Context<'a>, outer: Option<ClassId>, span: Span) -> Expr<'a> {
        let is_meant =
            |owner: Owner| outer.is_none_or(|outer| self.static_view(owner).and_then(Type::class) == Some(outer));
        match self.enclosing(cx).into_iter().find(|around| is_meant(around.owner)) {
            Some(around) if let Some(ty) = around.this => Expr { ty, span, kind: ExprKind::This(around.owner) },
            Some(_) => self.error(
                cx,
                span,
                Code::Misplaced,
                "there is no such instance here: this code is static, or runs before it exists".into(),
            ),
            None => self.error(cx, span, Code::Misplaced, "that class does not enclose this code".into()),
        }
    }

    fn super_qualifier(&mut self, cx: Context<'a>, outer: Option<&ast::TypeRef<'_>>, span: Span) -> Qualifier<'a> {
        let named = outer.map(|outer| self.written_type(cx, outer));
        if named.is_some_and(Type::is_error) {
            return Qualifier::Value(Expr::error(span));
        } else if let (None, Some(around)) = (named, self.enclosing(cx).first())
            && let Owner::Implementation(id) = around.owner
        {
            return Qualifier::ParentImplementation(
                id,
                around.this.map(|ty| Expr { ty, span, kind: ExprKind::This(around.owner) }),
            );
        }
        let interface = named.filter(|&named| self.program.is_interface(named)).and_then(Type::class);
        let this = self.this(cx, named.and_then(Type::class).filter(|_| interface.is_none()), span);
        let ExprKind::This(Owner::Class(class)) = this.kind else { return Qualifier::Value(Expr::error(span)) };
        let header = self.program.header(class);
        let is_meant = |parent: &Type| {
            interface.map_or(!self.program.class(class).is_interface(), |interface| parent.class() == Some(interface))
        };
        let is_below = |other: Type, meant: Type| {
            other != meant && other.class().zip(interface).is_some_and(|(own, above)| self.tables.inherits(own, above))
        };
        match header.supertypes.into_iter().find(is_meant) {
            _ if header.is_damaged => Qualifier::Value(Expr::error(span)),
            Some(ty) if let Some(lower) = header.supertypes.into_iter().find(|&other| is_below(other, ty)) => {
                let message =
                    format!("`super` cannot pass over {}, which inherits from {}", self.quote(lower), self.quote(ty));
                Qualifier::Value(self.error(cx, span, Code::Misplaced, message))
            }
            Some(ty) => Qualifier::Super(Expr { ty, ..this }),
            None => Qualifier::Value(self.error(
                cx,
                span,
                Code::Misplaced,
                format!("`{}` has no such direct supertype", self.program.show_class(class)),
            )),
        }
    }
}
