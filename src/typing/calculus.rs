//! Where CoreGI's expressions differ from JavaGI's (Figures 23 and 24): a name is a parameter, a method's name alone
//! tells which one is called, no type argument is inferred, and a constructor takes the fields.

use super::calls::Request;
use super::checker::{Checker, Context, Link};
use super::operand::Operand;
use super::overloads::{Candidate, Form};
use super::tree::{Body, Call, CallKind, Expr, ExprKind, FieldId, Stmt, StmtKind};
use crate::finding::{Code, Finding};
use crate::name::name;
use crate::program::MethodRef;
use crate::rules::calls;
use crate::sources::Span;
use crate::syntax::ast::Ident;
use crate::types::{ClassId, Constraint, Type, Types};
use crate::wording::{count, nearest};

impl Context<'_> {
    /// The embedded library is Java even in a program of CoreGI.
    pub fn is_calculus(self) -> bool {
        self.scope.unit.ast.is_calculus
    }
}

impl<'a> Checker<'a> {
    /// EXP-ALG-VAR
    pub fn parameter(&mut self, cx: Context<'a>, ident: Ident) -> Expr<'a> {
        let locals =
            || self.links(cx).filter_map(|link| if let Link::Local(name, id) = link { Some((name, id)) } else { None });
        if let Some((_, id)) = locals().find(|local| local.0 == ident.name) {
            return self.read_local(id, ident.span);
        }
        let this = self.enclosing(cx).first().and_then(|around| around.this?.class());
        let help = match this.is_some_and(|class| !self.lookups.fields_named(class, ident.name).is_empty()) {
            true => Some(format!("write `this.{}`", ident.name)),
            false => nearest(ident.name.as_str(), locals().map(|local| local.0.as_str()))
                .map(|near| format!("did you mean `{near}`?")),
        };
        let message = format!("cannot find the variable `{}`", ident.name);
        self.report(cx, ident.span, Code::UnresolvedName, message, |finding| Finding { help, ..finding });
        Expr::error(ident.span)
    }

    /// EXP-ALG-INVOKE
    pub fn calculus_call(&mut self, request: Request<'a>, receiver: Expr<'a>) -> Operand<'a> {
        let (cx, name, program) = (request.cx, request.ident.name, self.program);
        if receiver.ty.is_error() {
            return self.abandon(request);
        }
        // ALG-MTYPE-CLASS. The methods of Java's `Object` have no place, and are not CoreGI's.
        let classes = cx.env.upper_bounds(receiver.ty).into_iter().filter(|&bound| !program.is_interface(bound));
        let of_class = classes.flat_map(|bound| self.tables.supertypes(bound)).filter_map(|owner| {
            let method = program.members(owner.class()?).methods_named(name).find(|method| method.place.is_some())?;
            Some(Candidate { method, outer: owner.arguments(), form: Form::Java })
        });
        // Of several bounds, the lowest has the narrowest result.
        let is_below = |a: &Candidate<'a>, b: &Candidate<'a>| {
            a.method.class().zip(b.method.class()).is_some_and(|(a, b)| self.tables.inherits(a, b))
        };
        let of_class = of_class.reduce(|best, next| if is_below(&next, &best) { next } else { best });
        match of_class.or_else(|| self.interface_candidate(&request, receiver.ty)) {
            Some(candidate) => self.call_exactly(request, candidate, Some(receiver)),
            None => self.abandon(request),
        }
    }

    /// ALG-MTYPE-IFACE. It reports why there is none.
    fn interface_candidate(&mut self, request: &Request<'a>, receiver: Type) -> Option<Candidate<'a>> {
        let (cx, ident, program) = (request.cx, request.ident, self.program);
        let named: Vec<_> =
            self.lookups.retroactive_methods(ident.name).iter().copied().filter(|own| !own.is_static()).collect();
        let [method] = named[..] else {
            // Several break Convention 4.2, which is reported at the second.
            let is_hidden = || {
                program
                    .source_classes()
                    .any(|class| program.class(class).is_interface() && program.header(class).is_damaged)
            };
            if named.is_empty() && !self.is_in_doubt(cx, receiver, ident.span) && !is_hidden() {
                self.report_no_member(cx, receiver, ident, true, None);
            }
            return None;
        };
        let (interface, mut arguments) = (method.class()?, vec![(usize::from(method.receiver), receiver)]);
        let heads = program.class(interface).heads;
        for (declared, argument) in method.parameters.into_iter().zip(&request.arguments) {
            if let Some(position) = heads.iter().position(|&head| head == declared) {
                arguments.push((position, argument.known_type().filter(|ty| !ty.has_errors())?));
            }
        }
        let result = heads.iter().position(|&head| head == method.result);
        let allowed = calls::constraint_for(cx.env, interface, &arguments, result)
            .or_else(|| calls::promised_constraint(cx.env, interface, &arguments));
        if allowed.is_none() && !self.is_in_doubt(cx, receiver, ident.span) {
            let needed = self.needed_constraint(cx, interface, &arguments);
            if !self.tables.may_be_meant_for(needed) {
                self.report_unsatisfied(cx, ident.span, needed, method);
            }
        }
        allowed.map(|constraint| self.by_constraint(method, constraint))
    }

    /// EXP-ALG-INVOKE-STATIC: the call names the interface that declares the method.
    pub fn calculus_static_call(&mut self, request: Request<'a>, constraint: Constraint) -> Operand<'a> {
        let (cx, ident, program) = (request.cx, request.ident, self.program);
        let Some(interface) = constraint.bound.class().filter(|_| !constraint.has_errors()) else {
            return self.abandon(request);
        };
        let Some(method) = program.members(interface).methods_named(ident.name).find(|method| method.is_static())
        else {
            if !program.header(interface).is_damaged {
                let message = format!("`{}` declares no static method `{}`", program.show_class(interface), ident.name);
                self.error(cx, ident.span, Code::NoSuchMember, message);
            }
            return self.abandon(request);
        };
        self.require(cx, request.span, constraint, method);
        self.call_exactly(request, self.by_constraint(method, constraint), None)
    }

    fn by_constraint(&self, method: MethodRef<'a>, constraint: Constraint) -> Candidate<'a> {
        Candidate { method, outer: self.program.instantiation(constraint), form: Form::Interface(constraint) }
    }

    fn call_exactly(
        &mut self,
        request: Request<'a>,
        candidate: Candidate<'a>,
        target: Option<Expr<'a>>,
    ) -> Operand<'a> {
        let (cx, ident, method) = (request.cx, request.ident, candidate.method);
        if request.explicit.len() != method.type_parameters.len() {
            let (wanted, given) = (count(method.type_parameters.len(), "type argument"), request.explicit.len());
            let help = format!("write `.{}{}(...)`", ident.name, self.program.show_parameters(method.type_parameters));
            self.report(
                cx,
                ident.span,
                Code::WrongArity,
                format!("`{}` takes {wanted}, not {given}", ident.name),
                |finding| {
                    finding.related(method.place, "declared here").note("CoreGI infers no type arguments").help(help)
                },
            );
            return self.abandon(request);
        }
        let resolution = self.resolve(cx, &[candidate], request.explicit, &request.arguments);
        self.conclude_among(request, resolution, &[candidate], target)
    }

    /// It hands the inherited fields to the superclass's constructor, and stores the rest.
    pub fn constructor_from_fields(&mut self, class: ClassId, method: MethodRef<'a>, span: Span) -> Body<'a> {
        let program = self.program;
        let parameters: Vec<_> = method.parameters.into_iter().map(|ty| self.hidden_local(ty, span)).collect();
        let (inherited, own) = parameters.split_at(parameters.len() - program.members(class).fields.len());
        let parent = program.declared_superclass(class).unwrap_or(program.object()).class();
        let delegation =
            parent.and_then(|parent| program.members(parent).methods_named(name!("<init>")).next()).map(|method| {
                let arguments = inherited.iter().map(|&local| self.read_local(local, span)).collect();
                let (kind, none) = (CallKind::Constructor, Types::EMPTY);
                let call = Call { kind, method, target: None, type_arguments: none, arguments, throws: none };
                Stmt {
                    span,
                    kind: StmtKind::Expr(Expr { ty: self.lookups.void, span, kind: ExprKind::Call(Box::new(call)) }),
                }
            });
        let stores = (0..)
            .zip(own)
            .map(|(index, &local)| self.field_assignment(FieldId { class, index }, self.read_local(local, span), span));
        let block = Stmt { span, kind: StmtKind::Block(delegation.into_iter().chain(stores).collect()) };
        Body { method, parameters, block }
    }
}
