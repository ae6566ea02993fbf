//! Written type constructors and aliases to terms (Figure 6 of Altherr and Cremet).
//!
//! What is checked here is that each argument takes as many arguments as its parameter does, at every order. Bounds
//! are for the rules.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::sync::OnceLock;

use itertools::Itertools;
use parking_lot::Mutex;

use super::{Origin, Program, Scope};
use crate::finding::{Code, Finding};
use crate::memo::Map;
use crate::sources::{Place, Span};
use crate::syntax::ast::{self, Segment, TypeRef, TypeRefKind};
use crate::types::{
    ClassId, Constraint, Constraints, DEEPEST_REDUCT, Kind, MOST_REDUCTION_STEPS, Relation, Type, Types,
};
use crate::wording::count;

thread_local! {
    /// The aliases that this thread is resolving, outermost first.
    static IN_PROGRESS: RefCell<Vec<ClassId>> = RefCell::default();
}

/// An alias has a class of its own, through which it is imported and found. No type has that class.
#[derive(Default)]
pub(super) struct Aliases<'a> {
    pub(super) declared: Map<ClassId, (&'a TypeRef<'a>, OnceLock<Type>)>,
    /// Written types that use an alias, before reduction drops its bounds and the arguments that it ignores.
    unreduced: Mutex<BTreeMap<Place, Type>>,
}

/// The variable that a parameter declares. A constructor's own parameters stand in its first condition.
pub(super) fn declared_variable(level: usize, ident: &ast::Ident, generics: &ast::Generics<'_>) -> Type {
    let binders = generics.kind_of(ident).map_or(Types::EMPTY, |kind| {
        let own = kind.generics.parameters.iter().map(|inner| declared_variable(0, inner, &kind.generics));
        own.map(|variable| Type::nameless(variable.binders())).collect()
    });
    Type::new(Kind::Variable { level: level as u32, name: ident.name, binders })
}

impl<'a> Program<'a> {
    /// What the type takes as a constructor. A raw class is one, as well as a type.
    pub fn binders_of(&self, ty: Type) -> Types {
        match ty.kind() {
            Kind::Class(class, Types::EMPTY) if self.class(class).inherited_parameters == 0 => {
                self.class(class).parameters.map(|parameter| Type::nameless(parameter.binders()))
            }
            Kind::Capture { of, index, .. } => {
                of.class().map_or(Types::EMPTY, |class| self.class(class).parameters[index as usize].binders())
            }
            _ => ty.binders(),
        }
    }

    pub fn is_constructor_class(&self, class: ClassId) -> bool {
        self.class(class).heads.any(|head| !head.binders().is_empty())
    }

    /// Whether `argument` may stand for the variable `parameter`, bounds aside.
    pub fn has_kind_of(&self, argument: Type, parameter: Type) -> bool {
        let wanted = parameter.binders();
        match argument.kind() {
            Kind::Error | Kind::Unsettled | Kind::Wildcard(None) => true,
            Kind::Variable { .. } if argument.level() == Some(super::UNKNOWN_LEVEL) => true,
            _ if wanted.is_empty() => argument.binders().is_empty(),
            _ => self.binders_of(argument) == wanted,
        }
    }

    /// Says why `argument` cannot stand for `parameter`.
    pub fn wrong_kind(&self, place: Place, argument: Type, parameter: Type) -> Finding {
        let describe = |binders: Types| match binders.is_empty() {
            true => "a type".to_owned(),
            false => format!("a constructor like `F{}`", self.show_parameters(binders)),
        };
        let (name, given, wanted) = (self.show(argument), self.binders_of(argument), parameter.binders());
        let finding = Finding::new(
            Code::WrongKind,
            place,
            format!("`{name}` is {}, where {} must stand", describe(given), describe(wanted)),
        );
        finding.help(match (given.len(), wanted.len()) {
            (taken, 0) => format!("give it {}", count(taken, "type argument")),
            (_, 1) => "name a class with such a parameter, or write `<X> => ...`".to_owned(),
            _ => "name a class with such parameters, or write `<X, Y> => ...`".to_owned(),
        })
    }

    /// What stands for the variable `parameter`.
    pub fn resolve_argument(&self, scope: Scope<'a>, written: &TypeRef<'_>, parameter: Type) -> Type {
        if parameter.binders().is_empty() {
            return self.resolve_reference(scope, written);
        }
        let argument = self.resolve_term(scope, written, true);
        self.require_kind(scope, written.span, argument, parameter)
    }

    pub(super) fn require_kind(&self, scope: Scope<'a>, span: Span, argument: Type, parameter: Type) -> Type {
        if self.has_kind_of(argument, parameter) {
            return argument;
        }
        self.report(scope, span, |place| self.wrong_kind(place, argument, parameter));
        Type::error()
    }

    /// A reference type or a constructor.
    pub fn resolve_any_kind(&self, scope: Scope<'a>, written: &TypeRef<'_>) -> Type {
        self.resolve_term(scope, written, scope.unit.ast.is_extended)
    }

    fn resolve_term(&self, scope: Scope<'a>, written: &TypeRef<'_>, as_constructor: bool) -> Type {
        match written.kind {
            TypeRefKind::Constructor(constructor) => self.resolve_constructor(scope, constructor, written.span),
            TypeRefKind::Named(segments) => {
                let named = self.resolve_any_name(scope, segments, as_constructor);
                self.reject_non_type(scope, written.span, named)
            }
            _ => self.resolve_reference(scope, written),
        }
    }

    /// Also a kind, which may lack a body.
    pub(super) fn resolve_constructor(&self, scope: Scope<'a>, written: &ast::Constructor<'_>, span: Span) -> Type {
        let (inside, variables, conditions) = self.resolve_generics(scope.under_binders(), &written.generics);
        let body = written.body.map_or(self.object(), |body| self.resolve_reference(inside, &body));
        self.settle(scope, span, Type::constructor(variables, conditions, body))
    }

    /// The kind that `parameter` is declared with. Its bound may not lead back to it, or bounds would never end.
    pub(super) fn resolve_kind(
        &self,
        scope: Scope<'a>,
        written: &ast::Constructor<'_>,
        span: Span,
        parameter: Type,
    ) -> Type {
        let kind = self.resolve_constructor(scope, written, span);
        let body = kind.normalized().parts().first().copied().unwrap_or(kind);
        let head = body.application().map_or(body, |(head, _)| head);
        let is_later = head.level().zip(parameter.level()).is_some_and(|(own, declared)| own >= declared);
        if !parameter.is_variable() || !(is_later || matches!(head.kind(), Kind::Bound { .. })) {
            return kind;
        }
        self.report(scope, span, |place| {
            Finding::new(
                Code::CyclicBounds,
                place,
                format!("the bound of `{}` could lead back to it", self.show(parameter)),
            )
            .help("bound a constructor by a class, an interface, or a parameter that stands before it")
        });
        Type::error()
    }

    /// In `F<_> implements Functor` it is `F` that implements the constructor class, and not what `F` gives.
    pub(super) fn with_constructor_class_apart(
        &self,
        scope: Scope<'a>,
        written: &ast::Condition<'_>,
        own: Constraint,
    ) -> [Option<Constraint>; 2] {
        let parts = if own.relation == Relation::Models { own.bound.parts() } else { Types::EMPTY };
        if let Some(Kind::Wildcard(Some((ast::BoundKind::Implements, interface)))) =
            parts.first().map(|body| body.kind())
            && let Some(class) =
                interface.class().filter(|&class| self.is_constructor_class(class) && interface.loose_depth() == 0)
        {
            let kind = own.bound.with_parts(Types::one(self.object()).join(Types::new(&parts[1..])));
            let subject = self.require_kind(scope, written.subjects[0].span, own.subject(), self.class(class).heads[0]);
            return [
                Some(Constraint { bound: kind, ..own }),
                Some(Constraint::implements(Types::one(subject), interface)),
            ];
        }
        [Some(own), None]
    }

    /// `head<...>`, where `head` is a variable or what an alias means. Without arguments, `head` itself.
    pub(super) fn resolve_application(&self, scope: Scope<'a>, head: Type, segment: &Segment<'_>) -> Type {
        let (binders, ast::Ident { name, span }) = (head.binders(), segment.ident);
        let Some(written) = segment.arguments.filter(|_| !head.is_error()) else { return head };
        if written.len() != binders.len() {
            let message = format!("`{name}` takes {}, not {}", count(binders.len(), "type argument"), written.len());
            return self.reject(scope, span, Code::WrongArity, message);
        }
        let resolve = |(argument, binder): (&TypeRef<'_>, Type)| match argument.kind {
            TypeRefKind::Wildcard(_) => self.reject(
                scope,
                argument.span,
                Code::WrongKind,
                format!("`{name}` is no class, so it takes no wildcard"),
            ),
            _ => self.resolve_argument(scope, argument, binder),
        };
        let arguments: Types = written.iter().zip(binders).map(resolve).collect();
        match head.kind() {
            Kind::Variable { .. } => head.apply(arguments),
            _ => self.settle(scope, span, Type::new(Kind::Redex(Types::one(head).join(arguments)))),
        }
    }

    /// Reduces the uses of aliases, once no binder is left around them.
    fn settle(&self, scope: Scope<'a>, span: Span, written: Type) -> Type {
        if scope.is_under_binders || !written.has_redexes() {
            return written;
        }
        let reduced = written.normalized();
        if reduced.is_unsettled() {
            self.report(scope, span, |place| self.unsettled(place, "this type"));
            return Type::error();
        }
        self.aliases.unreduced.lock().extend(scope.place(span).map(|place| (place, written)));
        reduced
    }

    pub fn unsettled(&self, place: Place, what: &str) -> Finding {
        let limits =
            format!("reduction may take {MOST_REDUCTION_STEPS} steps, and give a type {DEEPEST_REDUCT} levels deep");
        Finding::new(Code::UnsettledType, place, format!("{what} grows past the limit as its constructors are applied"))
            .note(limits)
            .help("put a class between the constructors, which is not unfolded")
    }

    /// The types written in this stretch of text that use an alias, before reduction.
    pub fn unreduced_within(&self, extent: Place) -> Types {
        if self.aliases.declared.is_empty() {
            return Types::EMPTY;
        }
        let at = |start| Place { span: Span { start, end: 0 }, ..extent };
        self.aliases.unreduced.lock().range(at(extent.span.start)..at(extent.span.end)).map(|entry| *entry.1).collect()
    }

    /// In order of declaration.
    pub fn alias_classes(&self) -> impl Iterator<Item = ClassId> + use<> {
        self.aliases.declared.keys().copied().sorted()
    }

    pub(super) fn alias_name(&self, meaning: Type) -> Option<crate::name::Name> {
        self.alias_classes()
            .find(|id| self.aliases.declared[id].1.get() == Some(&meaning))
            .map(|id| self.class(id).name)
    }

    /// What the class of an alias means: a type, or an anonymous constructor.
    pub fn alias(&self, id: ClassId) -> Option<Type> {
        let (written, meaning) = self.aliases.declared.get(&id)?;
        let Origin::Source { scope, .. } = self.class(id).origin else { return None };
        if let Some(&known) = meaning.get() {
            return Some(known);
        } else if let Some(cycle) =
            IN_PROGRESS.with_borrow(|open| Some(open[open.iter().position(|&own| own == id)?..].to_vec()))
        {
            self.reject_recursion(&cycle);
            return Some(Type::error());
        }
        IN_PROGRESS.with_borrow_mut(|open| open.push(id));
        let resolved = match written.kind {
            TypeRefKind::Constructor(constructor) => self.resolve_constructor(scope, constructor, written.span),
            _ => self.resolve_reference(scope, written),
        };
        IN_PROGRESS.with_borrow_mut(Vec::pop);
        Some(*meaning.get_or_init(|| resolved))
    }

    fn reject_recursion(&self, cycle: &[ClassId]) {
        const MOST_SHOWN: usize = 6;
        let first = cycle.iter().position_min().unwrap_or(0);
        let class = self.class(cycle[first]);
        let way = cycle.iter().cycle().skip(first).take((cycle.len() + 1).min(MOST_SHOWN));
        let way = way.map(|&own| self.class(own).name).join(" uses ");
        self.findings.lock().extend(class.place().map(|place| {
            Finding::new(Code::CyclicInheritance, place, format!("the alias `{}` is recursive", class.name))
                .note(if cycle.len() < MOST_SHOWN { way } else { way + " uses …" })
                .help("make one of them a class")
        }));
    }

    /// An inner class takes arguments from its surroundings, which its raw type has no room for.
    pub(super) fn expand_inner_class(&self, id: ClassId, inherited: Types) -> Type {
        const ABOVE_ALL_LEVELS: usize = 1 << 24;
        let own = Types::new(self.class(id).own_parameters()).renumbered(ABOVE_ALL_LEVELS);
        let arguments = inherited.join(own);
        let conditions: Constraints = self.header(id).conditions.substitute(&arguments);
        Type::constructor(own, conditions, Type::class_type(id, arguments))
    }
}
