//! `try`, with its resources and catches.

use itertools::Itertools;

use super::checker::{Checker, Context};
use super::lattice::least_upper_bound;
use super::tree::{Catch, Expr, Resource, Try};
use crate::finding::Code;
use crate::name::name;
use crate::sources::Span;
use crate::syntax::ast::{self, Ident, Modifiers};
use crate::types::{Type, Types};

impl<'a> Checker<'a> {
    pub fn try_statement(&mut self, cx: Context<'a>, written: &'a ast::Try<'a>) -> Try<'a> {
        let mut inside = cx;
        let resources = written.resources.iter().map(|resource| self.resource(&mut inside, resource)).collect();
        let body = self.block(inside, written.body);
        let catches = written.catches.iter().map(|catch| self.catch(cx, catch)).collect();
        Try { resources, body, catches, finally: written.finally.map(|block| self.block(cx, block)) }
    }

    fn resource(&mut self, cx: &mut Context<'a>, written: &'a ast::Resource<'a>) -> Resource<'a> {
        let (variable, value) = match written {
            ast::Resource::Declared(variable) => {
                let (id, value) = self.declare_variable(cx, variable, variable.modifiers | Modifiers::FINAL);
                (id, value.unwrap_or_else(|| Expr::error(variable.ident.span)))
            }
            ast::Resource::Existing(written) => {
                let value = self.value(*cx, written);
                (self.hidden_local(value.ty, value.span), value)
            }
        };
        let span = self.local(variable).span;
        let receiver =
            self.assign(*cx, self.read_local(variable, span), self.program.java_lang(name!("AutoCloseable")));
        let request = super::calls::Request {
            cx: *cx,
            span,
            ident: Ident { name: name!("close"), span },
            explicit: Types::EMPTY,
            arguments: Vec::new(),
        };
        let close = self.call_on(request, receiver);
        Resource { variable, value, close: self.finish_alone(*cx, close) }
    }

    fn catch(&mut self, mut cx: Context<'a>, written: &'a ast::Catch<'a>) -> Catch<'a> {
        let caught = |own: &ast::TypeRef<'_>| match self.written_type(cx, own) {
            ty if ty.is_error() || (ty.class().is_some() && cx.env.is_subtype(ty, self.throwable())) => ty,
            ty => {
                self.error(
                    cx,
                    own.span,
                    Code::TypeMismatch,
                    format!("expected a subclass of `Throwable`, found {}", self.quote(ty)),
                )
                .ty
            }
        };
        let types: Types = written.types.iter().map(caught).collect();
        let covers = |a: Type, b: Type| {
            !a.is_error() && !b.is_error() && !self.tables.has_uncertain_class(b) && cx.env.is_subtype(b, a)
        };
        if let Some([a, b]) = types.into_iter().array_combinations().find(|&[a, b]| covers(a, b) || covers(b, a)) {
            let message = format!("one of the alternatives {} and {} includes the other", self.quote(a), self.quote(b));
            self.error(cx, written.types[0].span, Code::Unreachable, message);
        }
        let span = written.types.iter().map(|ty| ty.span).reduce(Span::to).unwrap_or(written.ident.span);
        let modifiers = if types.len() > 1 { Modifiers::FINAL } else { written.modifiers };
        let ty = least_upper_bound(cx.env, &types);
        let variable = self.declare(&mut cx, written.ident, ty, modifiers);
        Catch { span, types, variable, body: self.block(cx, written.body) }
    }
}
