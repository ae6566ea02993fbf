//! Type constructors in bodies: their inference, and the kinds of written type arguments.

use super::calls::Request;
use super::checker::{Checker, Context};
use super::inference::Inference;
use super::overloads::Candidate;
use crate::sources::Span;
use crate::types::{Type, Types};

impl Inference<'_> {
    /// Whether the type applies a variable of this inference.
    pub fn has_open_head(&self, ty: Type) -> bool {
        ty.application().is_some_and(|(head, _)| self.index(head).is_some())
    }

    /// Matches `M<A>`, where `M` is to be inferred, against `C<T>` or `F<T>`.
    pub fn match_application(&mut self, open: Type, other: Type) -> bool {
        let given = other.application().or_else(|| other.class().map(|_| (other.raw(), other.arguments())));
        open.application().zip(given).is_some_and(|((variable, own), (head, arguments))| {
            own.len() == arguments.len()
                && self.equal(variable, head)
                && own.into_iter().zip(arguments).all(|(own, other)| self.equal(own, other))
        })
    }

    /// `sub` matches `open` at its nearest supertype that has a constructor of the right kind.
    pub fn match_supertype(&mut self, sub: Type, open: Type) -> bool {
        let (env, program) = (self.env, self.env.program());
        let variable = open.application().and_then(|(head, _)| self.index(head));
        let wanted = variable.map(|variable| self.variables[variable].binders);
        let bounds = env.upper_bounds(sub).into_iter();
        let mut above =
            bounds.flat_map(|bound| [bound.capture(0)].into_iter().chain(env.tables.supertypes(bound.capture(0))));
        let head = |ty: Type| ty.application().map(|(head, _)| head).or((!ty.arguments().is_empty()).then(|| ty.raw()));
        let found = above.find(|&ty| head(ty).map(|head| program.binders_of(head)) == wanted || self.has_open_head(ty));
        found.is_some_and(|found| self.match_application(open, found))
    }
}

impl<'a> Checker<'a> {
    /// A written argument of the wrong kind is the error type, so that its method is still chosen, to report it.
    pub fn well_kinded(&self, written: Types, parameters: Types) -> Types {
        let checked = |(argument, parameter)| {
            if self.program.has_kind_of(argument, parameter) { argument } else { Type::error() }
        };
        written.into_iter().zip(parameters).map(checked).collect()
    }

    pub fn require_kinds(&mut self, request: &Request<'a>, candidate: Candidate<'a>) {
        let mut pairs = request.explicit.into_iter().zip(self.open_parameters(candidate));
        let wrong = pairs.find(|&(argument, parameter)| !self.program.has_kind_of(argument, parameter));
        if let Some(((argument, parameter), place)) = wrong.zip(request.cx.scope.place(request.ident.span)) {
            let finding = self.program.wrong_kind(place, argument, parameter);
            self.findings.push(finding.related(candidate.method.place, "declared here"));
        }
    }

    /// The error type, if substitution has made the type grow past the limit.
    pub fn settled(&mut self, cx: Context<'a>, span: Span, ty: Type) -> Type {
        if !ty.is_unsettled() {
            return ty;
        }
        self.findings.extend(cx.scope.place(span).map(|place| self.program.unsettled(place, "a type here")));
        Type::error()
    }
}
