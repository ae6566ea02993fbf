//! `new`, and one constructor's call of another.

use super::calls::{Candidates, PendingCall, Request};
use super::checker::{Checker, Context, Link};
use super::operand::Operand;
use super::overloads::{Candidate, Form, Resolution};
use super::tree::{CallKind, Directed, DirectedForm, Expr, ExprKind};
use crate::finding::Code;
use crate::name::name;
use crate::program::Owner;
use crate::sources::Span;
use crate::syntax::ast::{self, ClassKind, Ident, Modifiers};
use crate::types::{ClassId, Kind, Type, Types};

/// What a constructor is called for.
pub struct Creation<'a> {
    /// Without its own arguments, for a diamond.
    pub ty: Type,
    pub diamond: Option<Types>,
    pub outer: Option<Expr<'a>>,
    pub anonymous: Option<(&'a [ast::Member<'a>], Span)>,
    /// `this(...)` or `super(...)`.
    pub is_delegation: bool,
}

impl<'a> Creation<'a> {
    pub fn of(ty: Type) -> Creation<'a> {
        Creation { ty, diamond: None, outer: None, anonymous: None, is_delegation: false }
    }
}

impl<'a> Checker<'a> {
    pub fn creation(&mut self, cx: Context<'a>, new: &'a ast::New<'a>, span: Span) -> Operand<'a> {
        let outer = new.outer.map(|outer| self.value(cx, outer));
        let segments = if let ast::TypeRefKind::Named(segments) = new.ty.kind { segments } else { &[] };
        let ty = match (&outer, segments) {
            (Some(outer), [segment]) => self.inner_type(cx, outer.ty, segment),
            _ => self.program.resolve_type(cx.scope, &new.ty),
        };
        self.require_well_formed(cx, ty, new.ty.span);
        let explicit = self.type_arguments(cx, new.type_arguments);
        let ident = Ident { name: segments.last().map_or(name!("new"), |last| last.ident.name), span: new.ty.span };
        let request = Request { cx, span, ident, explicit, arguments: self.operands(cx, new.arguments) };
        if ty.is_variable() && cx.scope.unit.ast.is_extended {
            return self.creation_of_variable(request, ty, new);
        }
        let Some(class) = self.instantiable(cx, ty, new.body.is_some(), new.ty.span) else {
            return self.abandon(request);
        };
        self.require_surroundings(cx, class, new.ty.span);
        let outer = outer.map(|outer| self.written_outer(cx, class, outer));
        let outer = outer.or_else(|| self.outer_instance(cx, class, new.ty.span));
        let is_diamond = segments.last().is_some_and(|last| last.arguments.is_some_and(<[_]>::is_empty));
        if is_diamond && self.program.class(class).own_parameters().is_empty() {
            self.error(
                cx,
                new.ty.span,
                Code::WrongArity,
                format!("{} has no type parameters for `<>` to infer", self.quote(ty)),
            );
        }
        if is_diamond && !explicit.is_empty() {
            self.error(cx, new.ty.span, Code::WrongArity, "`<>` excludes type arguments for the constructor".into());
        }
        let diamond =
            (is_diamond && self.program.is_raw(ty)).then(|| self.diamond_prefix(cx, class, outer.as_ref())).flatten();
        let anonymous = new.body.map(|members| (members, new.ty.span));
        self.construct(request, Creation { ty, diamond, outer, anonymous, is_delegation: false })
    }

    /// `new T()`. Only the run can tell whether the type has such a constructor.
    fn creation_of_variable(&mut self, request: Request<'a>, ty: Type, new: &ast::New<'a>) -> Operand<'a> {
        let (cx, span) = (request.cx, request.span);
        if !request.arguments.is_empty() || !request.explicit.is_empty() || new.body.is_some() {
            let message =
                format!("the type variable {} can be created only without arguments or a body", self.quote(ty));
            self.error(cx, span, Code::NotInstantiable, message);
            return self.abandon(request);
        }
        let kind = ExprKind::Directed(Box::new(Directed { subject: ty, form: DirectedForm::New(cx.scope) }));
        Operand::Done(Expr { ty, span, kind })
    }

    /// The arguments that a class takes from its surroundings.
    pub fn diamond_prefix(&mut self, cx: Context<'a>, class: ClassId, outer: Option<&Expr<'a>>) -> Option<Types> {
        let owner = self.program.class(class).outer;
        let surroundings = outer.zip(owner).and_then(|(outer, owner)| cx.env.supertypes_at(outer.ty, owner).next());
        self.program.inherited_arguments(class, surroundings)
    }

    /// The class of `outer.new Inner<T>()`.
    fn inner_type(&mut self, cx: Context<'a>, outer: Type, segment: &ast::Segment<'_>) -> Type {
        let sources = self.member_sources(cx, outer);
        match sources
            .iter()
            .find_map(|&source| Some((source, self.program.member_type(source.class()?, segment.ident.name)?)))
        {
            Some((source, class)) => self.program.apply_arguments(cx.scope, class, Some(source), segment),
            None if outer.is_error() => outer,
            None => {
                self.error(
                    cx,
                    segment.ident.span,
                    Code::UnresolvedName,
                    format!("{} has no member class `{}`", self.quote(outer), segment.ident.name),
                )
                .ty
            }
        }
    }

    pub fn instantiable(&mut self, cx: Context<'a>, ty: Type, is_extended: bool, span: Span) -> Option<ClassId> {
        let problem = match ty.class().map(|id| self.program.class(id)) {
            _ if ty.is_error() => return None,
            None => "is not a class",
            Some(_)
                if ty
                    .arguments()
                    .into_iter()
                    .skip(self.program.class(ty.class()?).inherited_parameters)
                    .any(Type::is_wildcard) =>
            {
                "has a wildcard as an argument"
            }
            Some(class) if class.kind == ClassKind::Enum => "is an enum",
            Some(class) if is_extended && class.modifiers.intersects(Modifiers::FINAL | Modifiers::SEALED) => {
                "cannot be extended"
            }
            Some(class) if !is_extended && class.is_interface() => "is an interface",
            Some(class) if !is_extended && class.modifiers.contains(Modifiers::ABSTRACT) => "is abstract",
            Some(_) => return ty.class(),
        };
        self.error(cx, span, Code::NotInstantiable, format!("cannot create this object: {} {problem}", self.quote(ty)));
        None
    }

    /// A local class may use the variables around it, which static code nested there does not have (JLS 15.9.2).
    fn require_surroundings(&mut self, cx: Context<'a>, class: ClassId, span: Span) {
        let is_cut_off =
            |(link, is_in_reach): (Link, bool)| matches!(link, Link::LocalClass(own) if own == class && !is_in_reach);
        if !self.program.class(class).modifiers.contains(Modifiers::STATIC)
            && self.links_with_reach(cx, None).any(is_cut_off)
        {
            let message = format!("static code cannot create the local class `{}`", self.program.show_class(class));
            self.error(cx, span, Code::Misplaced, message);
        }
    }

    /// The class whose instance encloses each object of this one, if that is an inner member class.
    fn enclosing_class(&self, class: ClassId) -> Option<ClassId> {
        let inner = self.program.class(class);
        inner.outer.filter(|_| !inner.modifiers.contains(Modifiers::STATIC) && inner.kind == ClassKind::Class)
    }

    /// The value before `.new` or `.super`.
    fn written_outer(&mut self, cx: Context<'a>, class: ClassId, outer: Expr<'a>) -> Expr<'a> {
        let Some(owner) = self.enclosing_class(class) else {
            let message = format!("`{}` takes no enclosing instance", self.program.show_class(class));
            return self.error(cx, outer.span, Code::Misplaced, message);
        };
        self.assign(cx, outer, Type::plain(owner))
    }

    /// The enclosing instance that a new object of an inner member class belongs to.
    pub fn outer_instance(&mut self, cx: Context<'a>, class: ClassId, span: Span) -> Option<Expr<'a>> {
        let owner = self.enclosing_class(class)?;
        let has_member = |ty: Type| cx.env.supertypes_at(ty, owner).next().is_some();
        let found = self.enclosing(cx).into_iter().find_map(|around| {
            Some(Expr { ty: around.this.filter(|&ty| has_member(ty))?, span, kind: ExprKind::This(around.owner) })
        });
        found.or_else(|| {
            let [inner, owner] = [class, owner].map(|class| self.program.show_class(class));
            Some(self.error(
                cx,
                span,
                Code::Misplaced,
                format!("`{inner}` needs an enclosing instance of `{owner}`, and there is none here"),
            ))
        })
    }

    pub fn constructors(&self, ty: Type, diamond: Option<Types>) -> Candidates<'a> {
        let Kind::Class(class, arguments) = ty.kind() else { return Candidates::new() };
        let (outer, form) = match diamond {
            Some(inherited) => (inherited, Form::Diamond(class)),
            None => (arguments, if self.program.is_raw(ty) { Form::Erased } else { Form::Java }),
        };
        // An anonymous class that implements an interface calls `Object`'s constructor.
        let declaring = self.program.object().class().filter(|_| self.program.is_interface(ty)).unwrap_or(class);
        self.program
            .members(declaring)
            .methods_named(name!("<init>"))
            .map(|method| Candidate { method, outer, form })
            .collect()
    }

    pub fn accessible_constructors(
        &self,
        cx: Context<'a>,
        all: &[Candidate<'a>],
        is_for_subclass: bool,
    ) -> Candidates<'a> {
        let can_use = |found: &Candidate<'a>| match found.method.modifiers {
            modifiers if modifiers.contains(Modifiers::PROTECTED) && is_for_subclass => true,
            modifiers => found
                .method
                .class()
                .is_some_and(|owner| self.program.can_access(cx.scope, owner, modifiers - Modifiers::PROTECTED)),
        };
        all.iter().copied().filter(can_use).collect()
    }

    pub fn construct(&mut self, request: Request<'a>, creation: Creation<'a>) -> Operand<'a> {
        let (cx, Creation { ty, diamond, outer, anonymous, is_delegation }) = (request.cx, creation);
        let all = self.constructors(ty, diamond);
        let accessible = self.accessible_constructors(cx, &all, is_delegation || anonymous.is_some());
        let resolution = self.resolve(cx, &accessible, request.explicit, &request.arguments);
        if let Resolution::Inapplicable = resolution {
            match all.is_empty() && !self.is_in_doubt(cx, ty, request.span) {
                true => self.report_inaccessible(
                    cx,
                    request.ident.span,
                    &format!("{}(...)", request.ident.name),
                    Modifiers::PRIVATE,
                    None,
                ),
                false if all.is_empty() => {}
                false => self.report_uncallable(&request, ty, &all, &accessible, &Default::default()),
            }
        }
        let Some(mut chosen) = self.chosen(&request, resolution) else {
            let span = request.span;
            self.discard(cx, request.arguments);
            // The body of an anonymous class is still worth checking.
            if let Some((members, written)) = anonymous.filter(|_| diamond.is_none()) {
                self.anonymous_class(cx, ty, members, written);
            }
            return Operand::Done(Expr::error(span));
        };
        if diamond.is_none() && !is_delegation {
            chosen.result = ty;
        }
        let kind = if is_delegation { CallKind::Constructor } else { CallKind::New(None) };
        self.pend(PendingCall {
            cx,
            span: request.span,
            chosen,
            kind,
            target: outer,
            arguments: request.arguments,
            anonymous,
        })
    }

    /// `this(...)` or `super(...)`; without `call`, the implicit `super()`.
    pub fn delegation(&mut self, cx: Context<'a>, call: Option<&'a ast::ConstructorCall<'a>>, span: Span) -> Expr<'a> {
        let Some(Owner::Class(class)) = self.enclosing(cx).first().map(|around| around.owner) else {
            return Expr::error(span);
        };
        let cx = self.link(cx, Link::Prologue);
        let is_super = call.is_none_or(|call| call.is_super);
        let superclass =
            self.program.header(class).supertypes.first().copied().filter(|_| !self.program.header(class).is_damaged);
        let ty = if is_super { superclass.unwrap_or_else(Type::error) } else { self.program.own_type(class) };
        let written = call.and_then(|call| call.outer).map(|outer| self.value(cx, outer));
        let explicit = self.type_arguments(cx, call.map_or(&[], |call| call.type_arguments));
        let arguments = self.operands(cx, call.map_or(&[], |call| call.arguments));
        let request = Request {
            cx,
            span,
            ident: Ident { name: if is_super { name!("super") } else { name!("this") }, span },
            explicit,
            arguments,
        };
        let operand = match ty.class() {
            Some(called) => {
                let written = written.map(|outer| self.written_outer(cx, called, outer));
                let outer = written.or_else(|| self.outer_instance(cx, called, span).filter(|_| is_super));
                self.construct(request, Creation { outer, is_delegation: true, ..Creation::of(ty) })
            }
            None => self.abandon(request),
        };
        self.finish_alone(cx, operand)
    }
}
