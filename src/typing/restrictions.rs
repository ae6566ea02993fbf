//! What Java forbids in a class apart from ill-typed code: early uses of fields, constructors that call each other
//! for ever, exceptions that cannot be thrown or told apart, and members that a record or interface may not have.

use super::checker::{Checker, Context, Link};
use super::tree::{Body, CallKind, Expr, ExprKind, StmtKind};
use crate::finding::Code;
use crate::memo::{Map, Set};
use crate::name::name;
use crate::program::{MethodRef, Owner};
use crate::rules::conformance::access_rank;
use crate::syntax::ast::{self, ClassKind, MethodKind, Modifiers};
use crate::types::{ClassId, Type};

impl<'a> Checker<'a> {
    /// JLS 8.3.3, 8.9.2: `variable` is read by its simple name, perhaps before its initializer has run.
    pub fn reject_early_read(&mut self, cx: Context<'a>, variable: &Expr<'a>) {
        let ExprKind::Field { field: id, .. } = variable.kind else { return };
        let mut links =
            self.links_up_to(cx, None).skip_while(|link| !matches!(link, Link::Initializing(_) | Link::Member(..)));
        let (Some(Link::Initializing(next_field)), Some(Link::Member(owner, this))) = (links.next(), links.next())
        else {
            return;
        };
        drop(links);
        let field = self.lookups.field(id);
        let is_static = field.modifiers.contains(Modifiers::STATIC);
        let problem = if owner != Owner::Class(id.class) {
            return;
        } else if is_static == this.is_none() && id.index >= next_field {
            "is read before it is initialized"
        } else if is_static
            && this.is_some()
            && self.program.class(id.class).kind == ClassKind::Enum
            && self.field_constant(id).is_none()
        {
            "is static, so it has no value while the enum's constants are made"
        } else {
            return;
        };
        self.report(cx, variable.span, Code::Misplaced, format!("`{}` {problem}", field.name), |finding| {
            finding.related(field.place, "declared here")
        });
    }

    pub fn require_throwable(&mut self, cx: Context<'a>, method: MethodRef<'a>) {
        let Some(decl) = method.decl else { return };
        for thrown in method.throws {
            if !self.tables.env(method.env).is_subtype(thrown, self.throwable()) {
                let message = format!("`{}` cannot throw {}, which is no `Throwable`", method.name, self.quote(thrown));
                self.error(cx, decl.header, Code::TypeMismatch, message);
            }
        }
    }

    pub fn throwable(&self) -> Type {
        self.program.java_lang(name!("Throwable"))
    }

    pub fn check_restrictions(&mut self, cx: Context<'a>, id: ClassId, decl: &ast::TypeDecl<'_>, bodies: &[Body<'a>]) {
        let (program, class) = (self.program, self.program.class(id));
        let parameters = if class.local_env.is_some() { class.own_parameters() } else { &class.parameters[..] };
        if !parameters.is_empty() && self.throwable().class().is_some_and(|above| self.tables.inherits(id, above)) {
            let message = format!("`{}` has type parameters, so it cannot be an exception", program.show_class(id));
            self.error(cx, decl.header, Code::BadSupertype, message);
        }
        for method in program.members(id).all_methods() {
            self.require_throwable(cx, method);
            if let Some(own) = method.decl.filter(|_| method.is(Modifiers::DEFAULT) && self.lookups.is_objects(method))
            {
                let message = format!("`{}` is a method of `Object`, so it cannot have a default", method.name);
                self.error(cx, own.header, Code::SignatureMismatch, message);
            }
        }
        self.reject_constructor_cycles(cx, bodies);
        if class.kind == ClassKind::Record {
            self.check_record(cx, id, decl);
        }
    }

    fn reject_constructor_cycles(&mut self, cx: Context<'a>, bodies: &[Body<'a>]) {
        let constructors = || bodies.iter().filter(|body| body.method.is_constructor());
        let calls: Map<_, _> = constructors().filter_map(|body| Some((body.method, delegate(body)?))).collect();
        let mut seen = Set::default();
        for body in constructors() {
            let chain = std::iter::successors(Some(body.method), |method| calls.get(method).copied());
            let path: Vec<_> = chain.take_while(|&method| seen.insert(method)).collect();
            let repeated = path.last().and_then(|last| calls.get(last)).filter(|next| path.contains(next));
            if let Some((method, decl)) = repeated.and_then(|method| Some((method, method.decl?))) {
                let message = format!("`{}` calls itself through `this(...)`", self.program.show_member(method));
                self.error(cx, decl.header, Code::Misplaced, message);
            }
        }
    }

    /// JLS 8.10.2 to 8.10.4.
    fn check_record(&mut self, cx: Context<'a>, id: ClassId, decl: &ast::TypeDecl<'_>) {
        for member in decl.members {
            let span = match member {
                ast::Member::Field(field) if !field.modifiers.contains(Modifiers::STATIC) => field.ident.span,
                ast::Member::Initializer { is_static: false, body } => body.span,
                _ => continue,
            };
            self.error(cx, span, Code::Misplaced, "a record's fields and initializers must be static".into());
        }
        let members = self.program.members(id);
        let components = &members.fields[..decl.components.len()];
        let own_access = access_rank(self.program.class(id).modifiers);
        for (method, own) in members.all_methods().filter_map(|method| Some((method, method.decl?))) {
            let is_plain = method.throws.is_empty() && method.type_parameters.is_empty();
            let delegates = own.body.iter().flat_map(|body| body.statements).find_map(|own| match own.kind {
                ast::StmtKind::ConstructorCall(call) => Some(!call.is_super),
                _ => None,
            });
            let is_canonical = method.parameters.into_iter().eq(components.iter().map(|field| field.ty));
            let has_names = own.kind == MethodKind::CompactConstructor
                || own.parameters.iter().zip(components).all(|(own, field)| own.ident.name == field.name);
            let accessed = components.iter().find(|field| field.name == method.name && method.parameters.is_empty());
            let is_accessor_for =
                |ty: Type| is_plain && method.result == ty && method.is(Modifiers::PUBLIC) && !method.is_static();
            let problem = match method.is_constructor() {
                _ if method.parameters.any(Type::has_errors) || method.result.has_errors() => continue,
                _ if own.body.is_some_and(|body| body.is_damaged) => continue,
                _ if components.iter().any(|field| field.ty.has_errors()) => continue,
                false if accessed.is_some_and(|field| !is_accessor_for(field.ty)) => {
                    "an accessor must be a public instance method of its component's type, without `throws`"
                }
                false => continue,
                true if !is_canonical && delegates == Some(true) => continue,
                true if !is_canonical => "a record's constructor must take its components, or call `this(...)`",
                true if delegates.is_some() => "a canonical constructor cannot call another",
                true if !has_names => "the parameters of a canonical constructor must have the components' names",
                true if !is_plain => "a canonical constructor can have neither `throws` nor type parameters",
                true if access_rank(method.modifiers) < own_access => {
                    "a canonical constructor must be as accessible as its record"
                }
                true => continue,
            };
            self.error(cx, own.header, Code::SignatureMismatch, problem.into());
        }
    }
}

/// The constructor that this one calls.
fn delegate<'a>(constructor: &Body<'a>) -> Option<MethodRef<'a>> {
    let StmtKind::Block(statements) = &constructor.block.kind else { return None };
    statements.iter().find_map(|statement| match &statement.kind {
        StmtKind::Expr(Expr { kind: ExprKind::Call(call), .. }) if matches!(call.kind, CallKind::Constructor) => {
            Some(call.method)
        }
        _ => None,
    })
}
