//! The fields and methods of a class in source, with those that the language implies.

use super::{Field, Members, Method, Origin, Owner, Program, Scope};
use crate::finding::{Code, Finding};
use crate::name::{Name, name};
use crate::syntax::ast::{self, ClassKind, MethodKind, Modifiers};
use crate::types::{ClassId, Constraints, Kind, Primitive, Type, Types};

const ACCESS: Modifiers = Modifiers::PUBLIC.union(Modifiers::PROTECTED).union(Modifiers::PRIVATE);
const CONSTANT: Modifiers = Modifiers::PUBLIC.union(Modifiers::STATIC).union(Modifiers::FINAL);

/// Where a method is declared.
#[derive(Clone, Copy)]
pub(super) struct Home<'a> {
    pub owner: Owner,
    pub scope: Scope<'a>,
    pub env: Constraints,
    pub receiver: usize,
    /// A syntax error may have cost a method its body.
    pub is_damaged: bool,
}

impl<'a> Program<'a> {
    pub(super) fn index_members(&self, fields: &[Field<'a>], methods: &[Method<'a>]) -> Members<'a> {
        let methods = &*self.arena().alloc_slice_copy(methods);
        let by_name = self.arena().alloc_slice_fill_iter(methods);
        by_name.sort_by_key(|method| method.name.key());
        Members { fields: self.arena().alloc_slice_copy(fields), methods, by_name }
    }

    pub(super) fn source_members(&self, id: ClassId, decl: &'a ast::TypeDecl<'a>) -> Members<'a> {
        let class = self.class(id);
        let Origin::Source { scope, .. } = class.origin else { return Members::default() };
        let home = Home {
            owner: Owner::Class(id),
            scope: self.body_scope(id, scope),
            env: self.header(id).env,
            receiver: 0,
            is_damaged: decl.is_damaged,
        };
        let field = |ident: ast::Ident, modifiers, ty, decl| Field {
            name: ident.name,
            modifiers,
            ty,
            place: scope.place(ident.span),
            decl,
            is_enum_constant: false,
            value: None,
        };
        let mut fields = Vec::new();
        for component in decl.components {
            let ty = self.resolve_type(home.scope, &component.ty);
            fields.push(field(component.ident, Modifiers::PRIVATE | Modifiers::FINAL, ty, None));
        }
        let components: Types = fields.iter().map(|component| component.ty).collect();
        fields.extend(decl.constants.iter().map(|constant| Field {
            is_enum_constant: true,
            ..field(constant.ident, CONSTANT, self.own_type(id), None)
        }));

        let mut methods = Vec::new();
        for member in decl.members {
            match *member {
                ast::Member::Field(variable) => {
                    let modifiers =
                        variable.modifiers | if class.is_interface() { CONSTANT } else { Modifiers::empty() };
                    let scope = home.scope.static_if(modifiers.contains(Modifiers::STATIC), self.arena());
                    fields.push(field(
                        variable.ident,
                        modifiers,
                        self.resolve_type(scope, &variable.ty),
                        Some(variable),
                    ));
                }
                ast::Member::Method(method) if self.has_receiver(home.scope, method, class.heads.len()) => {
                    let mut resolved = self.class_method(id, home, method);
                    if method.kind == MethodKind::CompactConstructor {
                        resolved.parameters = components;
                        resolved.modifiers |= variable_arity(decl);
                    }
                    methods.push(resolved);
                }
                ast::Member::Receiver(block) => {
                    let head = self.resolve_type(home.scope, &block.head);
                    match class.heads.iter().position(|&own| own == head) {
                        Some(receiver) => methods.extend(
                            block.methods.iter().map(|method| self.class_method(id, Home { receiver, ..home }, method)),
                        ),
                        None => self.reject_receiver(home.scope, block, head, class.heads),
                    }
                }
                _ => {}
            }
        }
        let stored = if scope.unit.ast.is_calculus { fields.len() } else { components.len() };
        self.add_implicit_methods(id, decl, home, &fields[..stored], &mut methods);
        self.index_members(&fields, &methods)
    }

    /// With several implementing types, only a static method may stand outside the receiver blocks.
    pub(super) fn has_receiver(&self, scope: Scope<'a>, method: &ast::MethodDecl<'_>, heads: usize) -> bool {
        let has_one = heads < 2 || method.modifiers.contains(Modifiers::STATIC);
        if !has_one {
            self.report(scope, method.header, |place| {
                Finding::new(Code::BadReceiver, place, format!("`{}` has no receiver", method.ident.name))
                    .label(format!("there are {heads} implementing types"))
                    .help("put it in a `receiver` block, or make it static")
            });
        }
        has_one
    }

    pub(super) fn reject_receiver(&self, scope: Scope<'a>, block: &ast::Receiver<'_>, head: Type, heads: Types) {
        if !head.has_errors() && !heads.any(Type::has_errors) {
            let message =
                format!("`{}` is not one of the implementing types [{}]", self.show(head), self.show_list(heads, ", "));
            self.report_plain(scope, block.head.span, Code::BadReceiver, message);
        }
    }

    fn class_method(&self, id: ClassId, mut home: Home<'a>, decl: &'a ast::MethodDecl<'a>) -> Method<'a> {
        let class = self.class(id);
        let mut modifiers = decl.modifiers;
        if class.is_interface() {
            modifiers.set(Modifiers::PUBLIC, !modifiers.contains(Modifiers::PRIVATE));
            if decl.body.is_none() && !modifiers.intersects(Modifiers::DEFAULT | Modifiers::PRIVATE) {
                modifiers |= Modifiers::ABSTRACT;
            }
        } else if class.kind == ClassKind::Enum && decl.kind != MethodKind::Method {
            modifiers |= Modifiers::PRIVATE;
        }
        // JavaGI's static interface methods, which are abstract, do see the interface's type variables.
        if modifiers.contains(Modifiers::STATIC) && !(class.is_interface() && decl.body.is_none()) {
            home.scope = home.scope.static_if(true, self.arena());
            home.env = Constraints::EMPTY;
        }
        let may_have_body = Modifiers::DEFAULT | Modifiers::STATIC | Modifiers::PRIVATE;
        if class.is_interface() && decl.body.is_some() && !modifiers.intersects(may_have_body) {
            let message = format!("`{}` has a body, so it must be `default`, `static` or `private`", decl.ident.name);
            self.report_plain(home.scope, decl.header, Code::Syntax, message);
        }
        self.resolve_method(home, decl, modifiers)
    }

    pub(super) fn resolve_method(
        &self,
        home: Home<'a>,
        decl: &'a ast::MethodDecl<'a>,
        modifiers: Modifiers,
    ) -> Method<'a> {
        let (scope, type_parameters, conditions) = match decl.generics {
            Some(generics) => self.resolve_generics(home.scope, generics),
            None => (home.scope, Types::EMPTY, Constraints::EMPTY),
        };
        // The parser reports an implementation's method that lacks a body.
        let is_reported = home.is_damaged || (decl.body.is_none() && matches!(home.owner, Owner::Implementation(_)));
        if decl.body.is_some() == modifiers.intersects(Modifiers::ABSTRACT | Modifiers::NATIVE) && !is_reported {
            let problem =
                if decl.body.is_some() { "cannot have a body" } else { "needs a body, or the word `abstract`" };
            self.report_plain(scope, decl.header, Code::Syntax, format!("`{}` {problem}", decl.ident.name));
        }
        self.reject_repeated_names(scope, decl.parameters.iter().map(|parameter| &parameter.ident));
        Method {
            owner: home.owner,
            name: if decl.kind == MethodKind::Method { decl.ident.name } else { name!("<init>") },
            modifiers,
            receiver: home.receiver as u16,
            outer_variables: home.scope.variables,
            type_parameters,
            conditions,
            env: home.env.join(conditions),
            parameters: decl.parameters.iter().map(|parameter| self.resolve_type(scope, &parameter.ty)).collect(),
            result: self.resolve_type(scope, &decl.result),
            throws: decl.throws.iter().map(|thrown| self.resolve_reference(scope, thrown)).collect(),
            place: scope.place(decl.header),
            decl: Some(decl),
        }
    }

    /// `components` are the fields that an implicit constructor stores.
    fn add_implicit_methods(
        &self,
        id: ClassId,
        decl: &ast::TypeDecl<'_>,
        home: Home<'a>,
        components: &[Field<'a>],
        methods: &mut Vec<Method<'a>>,
    ) {
        let has_constructor = methods.iter().any(Method::is_constructor);
        let mut imply = |name: Name, modifiers: Modifiers, parameters: Types, result: Type| {
            if !methods.iter().any(|method| method.name == name && method.parameters == parameters) {
                methods.push(Method {
                    owner: home.owner,
                    name,
                    modifiers,
                    receiver: 0,
                    outer_variables: home.scope.variables,
                    type_parameters: Types::EMPTY,
                    conditions: Constraints::EMPTY,
                    env: home.env,
                    parameters,
                    result,
                    throws: Types::EMPTY,
                    place: None,
                    decl: None,
                });
            }
        };
        let class = self.class(id);
        let (public, none, void) = (Modifiers::PUBLIC, Types::EMPTY, Type::new(Kind::Void));
        let string = || self.java_lang(name!("String"));
        match class.kind {
            ClassKind::Class if home.scope.unit.ast.is_calculus => {
                imply(name!("<init>"), public, self.constructor_parameters(id, components), void)
            }
            ClassKind::Class if !has_constructor => imply(name!("<init>"), class.modifiers & ACCESS, none, void),
            ClassKind::Enum => {
                if !has_constructor {
                    imply(name!("<init>"), Modifiers::PRIVATE, none, void);
                }
                let own = self.own_type(id);
                imply(name!("values"), public | Modifiers::STATIC, none, Type::new(Kind::Array(own)));
                imply(name!("valueOf"), public | Modifiers::STATIC, Types::one(string()), own);
            }
            ClassKind::Record => {
                let parameters = components.iter().map(|component| component.ty).collect();
                imply(name!("<init>"), (class.modifiers & ACCESS) | variable_arity(decl), parameters, void);
                for component in components {
                    imply(component.name, public, none, component.ty);
                }
                imply(name!("toString"), public, none, string());
                imply(name!("hashCode"), public, none, Type::new(Kind::Primitive(Primitive::Int)));
                imply(
                    name!("equals"),
                    public,
                    Types::one(self.object()),
                    Type::new(Kind::Primitive(Primitive::Boolean)),
                );
            }
            _ => {}
        }
    }
}

fn variable_arity(record: &ast::TypeDecl<'_>) -> Modifiers {
    record.components.last().map_or(Modifiers::empty(), |last| last.modifiers & Modifiers::VARARGS)
}
