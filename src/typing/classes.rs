//! The code of classes and implementations: initializers, methods and constructors.

use super::calls::Request;
use super::checker::{Checker, Context, Link, Sink};
use super::creation::Creation;
use super::tree::{Body, Code, Expr, ExprKind, FieldId, Initializer, LocalId, Stmt, StmtKind};
use crate::finding::Code as FindingCode;
use crate::program::{Frame, ImplId, MethodRef, Origin, Owner};
use crate::sources::Span;
use crate::syntax::ast::{self, ClassKind, Ident, MethodKind, Modifiers};
use crate::types::{ClassId, Constraint, Constraints, Type, Types};

impl<'a> Checker<'a> {
    /// What surrounds a class that stands outside all bodies: the classes that it is a member of.
    pub fn surroundings(&mut self, id: ClassId) -> Option<Context<'a>> {
        let class = self.program.class(id);
        let Origin::Source { scope, .. } = class.origin else { return None };
        match class.outer {
            Some(outer) => self.member_context(outer, false),
            None => Some(Context::new(scope, self.tables.env(Constraints::EMPTY))),
        }
    }

    pub fn member_context(&mut self, id: ClassId, is_static: bool) -> Option<Context<'a>> {
        let around = self.surroundings(id)?;
        Some(self.enter_member(around, id, is_static, 0))
    }

    fn enter_member(&mut self, around: Context<'a>, id: ClassId, is_static: bool, receiver: usize) -> Context<'a> {
        let (program, class) = (self.program, self.program.class(id));
        let scope =
            if let Origin::Source { scope, .. } = class.origin { program.body_scope(id, scope) } else { around.scope };
        let mut this = program.own_type(id);
        let mut env = if is_static { Constraints::EMPTY } else { program.header(id).env };
        // In an interface that mentions its implementing types, `this` is one of them.
        let is_generalized = || {
            let traits = self.tables.traits(id);
            class.heads.len() > 1 || !traits.is_positive(0) || !traits.is_negative(0) || traits.static_method.is_some()
        };
        if class.is_interface() && !is_static && is_generalized() {
            env = env.join(Constraints::one(Constraint::implements(class.heads, this)));
            this = class.heads[receiver];
        }
        let cx = around.within(scope.static_if(is_static, program.arena()), env);
        self.link(cx, Link::Member(Owner::Class(id), (!is_static).then_some(this)))
    }

    fn enter_initializer(&mut self, around: Context<'a>, id: ClassId, is_static: bool, next_field: u32) -> Context<'a> {
        let cx = self.enter_member(around, id, is_static, 0);
        self.link(cx, Link::Initializing(next_field))
    }

    /// `is_outermost` unless the class stands inside a body.
    pub fn class_code(&mut self, around: Context<'a>, id: ClassId, is_outermost: bool) -> Code<'a> {
        let mut code = Code::empty(Owner::Class(id));
        let Origin::Source { decl, .. } = self.program.class(id).origin else { return code };
        code.initializers = self.initializers(around, id, is_outermost);
        let methods = self.program.members(id).all_methods();
        code.methods = methods.filter_map(|method| self.class_method(around, method, is_outermost)).collect();
        self.check_restrictions(around, id, decl, &code.methods);
        if !is_outermost {
            self.local_classes.push(id);
            let inside = self.enter_member(around, id, false, 0);
            code.members =
                self.program.class(id).member_types().map(|member| self.class_code(inside, member, false)).collect();
        }
        code
    }

    pub fn initializers(&mut self, around: Context<'a>, id: ClassId, is_outermost: bool) -> Vec<Initializer<'a>> {
        let Origin::Source { decl, .. } = self.program.class(id).origin else { return Vec::new() };
        let (fields, mut initializers) = (self.program.members(id).fields, Vec::new());
        let first_constant = decl.components.len();
        for (index, constant) in (first_constant as u32..).zip(decl.constants) {
            let cx = self.enter_initializer(around, id, true, index);
            let statement = self.guarded(is_outermost, false, false, |checker| {
                checker.enum_constant(cx, FieldId { class: id, index }, constant)
            });
            initializers.push(Initializer { is_static: true, statement });
        }
        let mut next_field = first_constant + decl.constants.len();
        for member in decl.members {
            match *member {
                ast::Member::Field(variable) => {
                    let (index, field) = (next_field as u32, &fields[next_field]);
                    next_field += 1;
                    let Some(value) = variable.initializer else { continue };
                    let is_static = field.modifiers.contains(Modifiers::STATIC);
                    let cx = self.enter_initializer(around, id, is_static, index);
                    let statement = self.guarded(is_outermost, false, false, |checker| {
                        let value = checker.value_as(cx, value, field.ty);
                        checker.field_assignment(FieldId { class: id, index }, value, variable.ident.span)
                    });
                    initializers.push(Initializer { is_static, statement });
                }
                ast::Member::Initializer { is_static, body } => {
                    let cx = self.enter_initializer(around, id, is_static, next_field as u32);
                    let statement = self.guarded(is_outermost, true, body.is_damaged, |checker| {
                        checker.with_sink(Sink::Initializer, |checker| checker.block(cx, body))
                    });
                    initializers.push(Initializer { is_static, statement });
                }
                _ => {}
            }
        }
        initializers
    }

    /// `None` if the method has no code of its own.
    pub fn class_method(&mut self, around: Context<'a>, method: MethodRef<'a>, is_outermost: bool) -> Option<Body<'a>> {
        let (id, class) = method.class().map(|id| (id, self.program.class(id)))?;
        let Origin::Source { decl, .. } = class.origin else { return None };
        if around.is_calculus() && method.is_constructor() {
            return Some(self.constructor_from_fields(id, method, decl.header));
        }
        method.decl.map_or(method.is_constructor() && !class.is_anonymous(), |own| own.body.is_some()).then(|| {
            let cx = match method.is_constructor() {
                true => self.enter_initializer(around, id, false, self.program.members(id).fields.len() as u32),
                false => self.enter_member(around, id, method.is_static(), method.receiver.into()),
            };
            self.method_body(cx, method, decl.header, is_outermost)
        })
    }

    pub fn implementation_code(&mut self, id: ImplId) -> Code<'a> {
        let (program, own) = (self.program, self.program.implementation(id));
        let scope = program.implementation_scope(id);
        // Its heirs make an abstract implementation's constraint true.
        let assumed =
            if own.is_abstract() { own.conditions.join(Constraints::one(own.conclusion())) } else { own.conditions };
        let outside = Context::new(scope, self.tables.env(assumed));
        own.all_methods().for_each(|method| self.require_throwable(outside, method));
        let with_code = own.all_methods().filter(|method| method.decl.is_some_and(|decl| decl.body.is_some()));
        let methods = with_code.map(|method| {
            let is_known = self.tables.interface_of(id).is_some();
            let this = (!method.is_static())
                .then(|| if is_known { own.heads[usize::from(method.receiver)] } else { Type::error() });
            let cx = self.link(outside, Link::Member(Owner::Implementation(id), this));
            self.method_body(cx, method, own.place.span, true)
        });
        Code { methods: methods.collect(), ..Code::empty(Owner::Implementation(id)) }
    }

    /// Checks one body. One with a syntax error is left alone, since what was recovered would only mislead.
    fn guarded(
        &mut self,
        is_outermost: bool,
        is_counted: bool,
        is_damaged: bool,
        check: impl FnOnce(&mut Self) -> Stmt<'a>,
    ) -> Stmt<'a> {
        if is_outermost {
            self.start_outermost_body();
            self.gave_up = false;
        }
        let statement = if is_damaged { Stmt { span: Span::default(), kind: StmtKind::Error } } else { check(self) };
        self.bodies_not_checked += usize::from(is_outermost && ((is_counted && is_damaged) || self.gave_up));
        statement
    }

    fn with_sink(&mut self, sink: Sink<'a>, check: impl FnOnce(&mut Self) -> Stmt<'a>) -> Stmt<'a> {
        self.sinks.push(sink);
        let statement = check(self);
        self.sinks.pop();
        statement
    }

    /// `header` is where an implicit constructor stands.
    fn method_body(&mut self, cx: Context<'a>, method: MethodRef<'a>, header: Span, is_outermost: bool) -> Body<'a> {
        let scope = cx.scope.with(Frame::Variables(method.type_parameters), self.program.arena());
        let mut cx = cx.within(scope, cx.env.constraints.join(method.conditions));
        let components = match method.class().map(|class| &self.program.class(class).origin) {
            Some(Origin::Source { decl, .. })
                if method.decl.is_none_or(|own| own.kind == MethodKind::CompactConstructor) =>
            {
                decl.components
            }
            _ => &[],
        };
        let written = method.decl.filter(|_| components.is_empty()).map_or(components, |decl| decl.parameters);
        let declare = |(own, ty): (&ast::Parameter<'_>, Type)| {
            self.new_local(own.ident, ty, own.modifiers.contains(Modifiers::FINAL))
        };
        let parameters: Vec<LocalId> = written.iter().zip(method.parameters).map(declare).collect();
        cx = self.bring_into_scope(cx, &parameters);
        let body = method.decl.and_then(|decl| decl.body);
        let block = self.guarded(is_outermost, true, body.is_some_and(|body| body.is_damaged), |checker| {
            checker.with_sink(Sink::Method(method.result), |checker| {
                match (body, method.class().filter(|_| method.is_constructor())) {
                    (body, Some(class)) => {
                        let assigned = if components.is_empty() { &[] } else { &parameters[..] };
                        checker.constructor_body(
                            cx,
                            class,
                            body,
                            assigned,
                            method.decl.map_or(header, |decl| decl.header),
                        )
                    }
                    (Some(body), None) => checker.block(cx, body),
                    (None, None) => Stmt { span: header, kind: StmtKind::Error },
                }
            })
        });
        Body { method, parameters, block }
    }

    /// `components` are the parameters that a record's constructor stores at its end.
    fn constructor_body(
        &mut self,
        mut cx: Context<'a>,
        class: ClassId,
        body: Option<&'a ast::Block<'a>>,
        components: &[LocalId],
        header: Span,
    ) -> Stmt<'a> {
        let written = body.map_or(&[][..], |body| body.statements);
        let is_call = |statement: &ast::Stmt<'_>| matches!(statement.kind, ast::StmtKind::ConstructorCall(_));
        let call = written.iter().position(is_call);
        let is_enum = self.program.class(class).kind == ClassKind::Enum;
        let mut statements = Vec::with_capacity(written.len() + 1);
        if call.is_none() && !is_enum && self.program.object().class() != Some(class) {
            statements.push(Stmt { span: header, kind: StmtKind::Expr(self.delegation(cx, None, header)) });
        }
        for (index, statement) in written.iter().enumerate() {
            statements.push(match statement.kind {
                ast::StmtKind::ConstructorCall(own) if own.is_super && is_enum => {
                    self.error(
                        cx,
                        statement.span,
                        FindingCode::Misplaced,
                        "an enum's constructor cannot call `super`".into(),
                    );
                    Stmt { span: statement.span, kind: StmtKind::Error }
                }
                ast::StmtKind::ConstructorCall(own) if call == Some(index) => {
                    Stmt { span: statement.span, kind: StmtKind::Expr(self.delegation(cx, Some(own), statement.span)) }
                }
                _ => self.statement(&mut cx, statement),
            });
        }
        for (index, &component) in (0..).zip(components) {
            statements.push(self.field_assignment(
                FieldId { class, index },
                self.read_local(component, header),
                header,
            ));
        }
        Stmt { span: body.map_or(header, |body| body.span), kind: StmtKind::Block(statements) }
    }

    pub fn field_assignment(&self, field: FieldId, value: Expr<'a>, span: Span) -> Stmt<'a> {
        let declared = self.lookups.field(field);
        let this =
            Expr { ty: self.program.own_type(field.class), span, kind: ExprKind::This(Owner::Class(field.class)) };
        let target = (!declared.modifiers.contains(Modifiers::STATIC)).then(|| Box::new(this));
        let target = Box::new(Expr { ty: declared.ty, span, kind: ExprKind::Field { target, field, is_plain: true } });
        Stmt {
            span,
            kind: StmtKind::Expr(Expr {
                ty: declared.ty,
                span,
                kind: ExprKind::Assign { target, value: Box::new(value) },
            }),
        }
    }

    fn enum_constant(&mut self, cx: Context<'a>, field: FieldId, constant: &'a ast::EnumConstant<'a>) -> Stmt<'a> {
        let span = constant.ident.span;
        let ident = Ident { name: self.program.class(field.class).name, span };
        let request =
            Request { cx, span, ident, explicit: Types::EMPTY, arguments: self.operands(cx, constant.arguments) };
        let creation = Creation {
            anonymous: constant.body.map(|members| (members, span)),
            ..Creation::of(self.program.own_type(field.class))
        };
        let created = self.construct(request, creation);
        let value = self.finish_alone(cx, created);
        self.field_assignment(field, value, span)
    }

    pub fn local_class(&mut self, cx: &mut Context<'a>, decl: &'a ast::TypeDecl<'a>) -> Code<'a> {
        let (id, scope) = self.program.declare_local(decl, cx.scope, cx.env.constraints);
        cx.scope = scope;
        *cx = self.link(*cx, Link::LocalClass(id));
        self.class_code(*cx, id, false)
    }

    pub fn anonymous_class(
        &mut self,
        cx: Context<'a>,
        supertype: Type,
        members: &'a [ast::Member<'a>],
        span: Span,
    ) -> (Type, Code<'a>) {
        let id = self.program.declare_anonymous(supertype, members, span, cx.scope, cx.env.constraints);
        (self.program.own_type(id), self.class_code(cx, id, false))
    }
}
