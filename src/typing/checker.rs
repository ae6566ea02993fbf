//! The state of checking one unit, and the scopes of its variables, labels and instances.

use super::accessors::DeclaredAccessor;
use super::lambdas::PendingLambda;
pub use super::links::Link;
use super::links::{Links, Point};
use super::lookups::SharedLookups;
use super::operand::Operand;
use super::tree::{Expr, ExprKind, Local, LocalId};
use crate::facts::Site;
use crate::finding::{Code, Finding};
use crate::name::Name;
use crate::program::{Owner, Program, Scope};
use crate::solve::{Env, Tables};
use crate::sources::Span;
use crate::syntax::ast::{self, Ident, Modifiers};
use crate::types::{ClassId, Constraints, Type, Types};

pub struct Checker<'a> {
    pub program: &'a Program<'a>,
    pub tables: &'a Tables<'a>,
    pub lookups: SharedLookups<'a>,
    pub locals: Vec<Local>,
    links: Links,
    /// Where a `return` or `yield` goes; the innermost is last.
    pub sinks: Vec<Sink<'a>>,
    pub lambdas: Vec<PendingLambda<'a>>,
    pub accessors: Vec<DeclaredAccessor<'a>>,
    pub findings: Vec<Finding>,
    /// The generic types that bodies write, and the classes that they declare, for the audit.
    pub sites: Vec<Site>,
    pub local_classes: Vec<ClassId>,
    /// Numbers labels, captures and inference variables.
    counter: u32,
    pub gave_up: bool,
    pub bodies_not_checked: usize,
}

/// What is in scope at one point. It can be kept, to check a lambda's body later.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub scope: Scope<'a>,
    pub env: Env<'a>,
    innermost: Point,
}

pub enum Sink<'a> {
    Method(Type),
    Initializer,
    /// The values wait here for their target type. A `return;` has none.
    Lambda(Vec<(Span, Option<Operand<'a>>)>),
    Switch(Vec<Operand<'a>>),
}

/// A class or implementation around some point.
#[derive(Clone, Copy)]
pub struct Enclosing {
    pub owner: Owner,
    /// Its instance, if that can be used there.
    pub this: Option<Type>,
}

impl<'a> Context<'a> {
    pub fn new(scope: Scope<'a>, env: Env<'a>) -> Context<'a> {
        Context { scope, env, innermost: None }
    }

    pub fn within(self, scope: Scope<'a>, constraints: Constraints) -> Context<'a> {
        Context { scope, env: self.env.tables.env(constraints), ..self }
    }
}

impl<'a> Checker<'a> {
    pub fn new(lookups: SharedLookups<'a>) -> Checker<'a> {
        Checker {
            program: lookups.tables.program,
            tables: lookups.tables,
            lookups,
            locals: Vec::new(),
            links: Links::default(),
            sinks: Vec::new(),
            lambdas: Vec::new(),
            accessors: Vec::new(),
            findings: Vec::new(),
            sites: Vec::new(),
            local_classes: Vec::new(),
            counter: 0,
            gave_up: false,
            bodies_not_checked: 0,
        }
    }

    /// Never 0, which is the site of the solver's own captures.
    pub fn fresh(&mut self) -> u32 {
        self.counter += 1;
        self.counter
    }

    /// Numbers need only differ within one outermost body. Using them again lets bodies share terms and answers.
    pub fn start_outermost_body(&mut self) {
        self.counter = 0;
        self.lambdas.clear();
        self.accessors.clear();
    }

    pub fn capture(&mut self, ty: Type) -> Type {
        if ty.has_wildcards() { ty.capture(self.fresh()) } else { ty }
    }

    pub fn link(&mut self, cx: Context<'a>, link: Link) -> Context<'a> {
        Context { innermost: self.links.add(cx.innermost, link), ..cx }
    }

    /// From the inside out.
    pub fn links(&self, cx: Context<'a>) -> impl Iterator<Item = Link> {
        self.links.all(cx.innermost)
    }

    /// The same without locals, but that it ends with `last`.
    pub fn links_up_to(&self, cx: Context<'a>, last: Point) -> impl Iterator<Item = Link> {
        self.links.up_to(cx.innermost, last)
    }

    pub fn local_named(&mut self, cx: Context<'a>, name: Name) -> Point {
        self.links.local_named(cx.innermost, name)
    }

    /// Those links, each member's with whether its instance is within reach.
    pub fn links_with_reach(&self, cx: Context<'a>, last: Point) -> impl Iterator<Item = (Link, bool)> {
        let (mut is_static, mut is_prologue) = (false, false);
        self.links_up_to(cx, last).map(move |link| match link {
            Link::Member(owner, this) => {
                let has_instance = !is_static && !std::mem::take(&mut is_prologue) && this.is_some();
                let is_static_class = |class| self.program.class(class).modifiers.contains(Modifiers::STATIC);
                is_static |= this.is_none() || matches!(owner, Owner::Class(class) if is_static_class(class));
                (link, has_instance)
            }
            _ => {
                is_prologue |= matches!(link, Link::Prologue);
                (link, !is_static)
            }
        })
    }

    pub fn enclosing(&self, cx: Context<'a>) -> smallvec::SmallVec<[Enclosing; 4]> {
        let members = self.links_with_reach(cx, None).filter_map(|(link, has_instance)| match link {
            Link::Member(owner, this) => Some(Enclosing { owner, this: this.filter(|_| has_instance) }),
            _ => None,
        });
        members.collect()
    }

    /// A local that no name refers to.
    pub fn hidden_local(&mut self, ty: Type, span: Span) -> LocalId {
        self.new_local(Ident { name: crate::name::name!("_"), span }, ty, false)
    }

    pub fn new_local(&mut self, ident: Ident, ty: Type, is_final: bool) -> LocalId {
        self.locals.push(Local { name: ident.name, ty, span: ident.span, is_final, constant: None });
        LocalId(self.locals.len() as u32 - 1)
    }

    pub fn local(&self, id: LocalId) -> &Local {
        &self.locals[id.0 as usize]
    }

    pub fn read_local(&self, id: LocalId, span: Span) -> Expr<'a> {
        Expr { ty: self.local(id).ty, span, kind: ExprKind::Local(id) }
    }

    pub fn bring_into_scope(&mut self, cx: Context<'a>, locals: &[LocalId]) -> Context<'a> {
        locals.iter().fold(cx, |cx, &id| self.link(cx, Link::Local(self.local(id).name, id)))
    }

    pub fn reject_shadowing(&mut self, cx: Context<'a>, ident: Ident) {
        let namesake = self.local_named(cx, ident.name);
        let mut in_member = self.links_up_to(cx, namesake).take_while(|link| !matches!(link, Link::Member(..)));
        let earlier = in_member.find_map(|link| if let Link::Local(_, id) = link { Some(id) } else { None });
        drop(in_member);
        if let Some(earlier) = earlier.filter(|_| ident.name != crate::name::name!("_")) {
            let first = cx.scope.place(self.local(earlier).span);
            let message = format!("the variable `{}` is already defined", ident.name);
            self.report(cx, ident.span, Code::DuplicateDefinition, message, |finding| {
                finding.related(first, "first defined here")
            });
        }
    }

    pub fn declare(&mut self, cx: &mut Context<'a>, ident: Ident, ty: Type, modifiers: Modifiers) -> LocalId {
        self.reject_shadowing(*cx, ident);
        let id = self.new_local(ident, ty, modifiers.contains(Modifiers::FINAL));
        *cx = self.bring_into_scope(*cx, &[id]);
        id
    }

    /// Resolves a type that a body writes, and has the audit check that it is well-formed.
    pub fn written_type(&mut self, cx: Context<'a>, written: &ast::TypeRef<'_>) -> Type {
        let ty = self.program.resolve_type(cx.scope, written);
        self.require_well_formed(cx, ty, written.span);
        ty
    }

    pub fn require_well_formed(&mut self, cx: Context<'a>, ty: Type, span: Span) {
        if ty.depth() > 1 || self.program.is_extended() {
            let site = cx.scope.place(span).map(|place| Site::of_types(place, cx.env.constraints, Types::one(ty)));
            self.sites.extend(site.map(|site| self.program.with_aliases(site, span)));
        }
    }

    pub fn type_arguments(&mut self, cx: Context<'a>, written: &[ast::TypeRef<'_>]) -> Types {
        let resolve = |argument: &ast::TypeRef<'_>| {
            let ty = self.program.resolve_any_kind(cx.scope, argument);
            self.require_well_formed(cx, ty, argument.span);
            if ty.is_wildcard() {
                self.error(cx, argument.span, Code::WrongKind, "a method's type argument cannot be a wildcard".into())
                    .ty
            } else {
                ty
            }
        };
        written.iter().map(resolve).collect()
    }

    pub fn report(
        &mut self,
        cx: Context<'a>,
        span: Span,
        code: Code,
        message: String,
        refine: impl FnOnce(Finding) -> Finding,
    ) {
        self.findings.extend(cx.scope.place(span).map(|place| refine(Finding::new(code, place, message))));
    }

    pub fn error(&mut self, cx: Context<'a>, span: Span, code: Code, message: String) -> Expr<'a> {
        self.report(cx, span, code, message, |finding| finding);
        Expr::error(span)
    }

    /// Says that the body was not fully checked, and why.
    pub fn give_up(&mut self, cx: Context<'a>, span: Span, reason: &str) -> Expr<'a> {
        if !std::mem::replace(&mut self.gave_up, true) {
            self.report(cx, span, Code::NotChecked, format!("this body is not fully checked: {reason}"), |finding| {
                finding
            });
        }
        Expr::error(span)
    }

    /// `` `T` ``
    pub fn quote(&self, ty: Type) -> String {
        format!("`{}`", self.program.show(ty))
    }
}
