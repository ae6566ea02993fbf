//! Says why a call has no method.

use itertools::Itertools;

use super::calls::Request;
use super::checker::{Checker, Context};
use super::inference::Inference;
use super::operand::{Mode, Operand};
use super::overloads::{Applicable, Candidate, Resolution, formal};
use super::retroactive::Retroactive;
use crate::finding::{Code, Finding};
use crate::program::MethodRef;
use crate::sources::Span;
use crate::syntax::ast::{Ident, Modifiers};
use crate::types::{ClassId, Constraint, Type};
use crate::wording::{count, nearest, quoted_list};

impl<'a> Checker<'a> {
    /// Reports an ambiguity; the lack of any applicable method is for the caller to explain.
    pub fn chosen(&mut self, request: &Request<'a>, resolution: Resolution<'a>) -> Option<Applicable<'a>> {
        match resolution {
            Resolution::Found(chosen) => {
                self.require_kinds(request, chosen.candidate);
                return Some(*chosen);
            }
            Resolution::Ambiguous(first, second) if !request.arguments.iter().any(Operand::has_errors) => {
                let [one, other] = [first, second].map(|candidate| self.program.show_member(&candidate.method));
                let interface = first.method.class().filter(|_| {
                    matches!(first.form, super::overloads::Form::Interface(_))
                        && first.method.owner != second.method.owner
                });
                let help = interface.map_or("cast an argument to the type that is meant".to_owned(), |interface| {
                    format!("name the interface: `{}::{}(...)`", request.ident.name, self.program.show_class(interface))
                });
                let message = format!("this call could mean `{one}` or `{other}`");
                self.report(request.cx, request.ident.span, Code::AmbiguousCall, message, |finding| {
                    finding
                        .related(first.method.place, "this applies")
                        .related(second.method.place, "and so does this")
                        .help(help)
                });
            }
            _ => {}
        }
        None
    }

    /// Checks a condition of a method, for the types of one call.
    pub fn require(&mut self, cx: Context<'a>, span: Span, condition: Constraint, method: MethodRef<'a>) {
        let is_unchecked =
            || condition.as_subtyping().is_some() && cx.env.converts_unchecked(condition.subject(), condition.bound);
        if !cx.env.entails(condition) && !is_unchecked() {
            self.report_unsatisfied(cx, span, condition, method);
        }
    }

    pub fn report_unsatisfied(&mut self, cx: Context<'a>, span: Span, condition: Constraint, method: MethodRef<'a>) {
        let program = self.program;
        let message = format!(
            "`{}` needs `{}`, which does not hold",
            program.show_member(&method),
            program.show_constraint(condition)
        );
        let diagnosis = self.diagnosis(cx, condition);
        self.report(cx, span, Code::UnsatisfiedConstraint, message, |finding| {
            diagnosis(finding.related(method.place, "declared here"))
        });
    }

    /// `named` are Java's methods of that name, and `accessible` some of them.
    pub fn report_uncallable(
        &mut self,
        request: &Request<'a>,
        receiver: Type,
        named: &[Candidate<'a>],
        accessible: &[Candidate<'a>],
        retroactive: &Retroactive<'a>,
    ) {
        let (cx, ident) = (request.cx, request.ident);
        let hidden = match self.resolve(cx, named, request.explicit, &request.arguments) {
            Resolution::Found(found) => Some(found.candidate.method),
            _ => named.first().filter(|_| accessible.is_empty() && retroactive.is_empty()).map(|found| found.method),
        };
        let usable = [accessible, &retroactive.candidates].concat();
        let has_arity = |found: &Candidate<'a>| found.takes(request.arguments.len(), false);
        if let Some(method) = hidden {
            self.report_inaccessible(
                cx,
                ident.span,
                &self.program.show_member(&method),
                method.modifiers,
                method.place,
            );
        } else if self.is_in_doubt(cx, receiver, ident.span) {
        } else if let Some(&(method, constraint)) = retroactive.unmet.first().filter(|_| !usable.iter().any(has_arity))
        {
            if !request.arguments.iter().any(Operand::has_errors) {
                self.report_unsatisfied(cx, ident.span, constraint, method);
                self.note_joined_types(request, receiver, method);
            }
        } else if usable.is_empty() {
            let help = retroactive
                .out_of_scope
                .map(|interface| format!("add `import {};`", self.program.qualified_name(interface)));
            let help = help.or_else(|| self.static_call_help(ident));
            self.report_no_member(cx, receiver, ident, true, help);
        } else {
            self.report_inapplicable(request, &usable);
        }
    }

    fn static_call_help(&self, ident: Ident) -> Option<String> {
        let mut known = self.lookups.retroactive_methods(ident.name).iter();
        let interface = self.program.show_class(known.find(|method| method.is_static())?.class()?);
        Some(format!(
            "a static method of `{interface}` needs its implementing type: `{interface}[T].{}(...)`",
            ident.name
        ))
    }

    /// Adds to the last finding where the one implementing type of a binary method's call comes from.
    fn note_joined_types(&mut self, request: &Request<'a>, receiver: Type, method: MethodRef<'a>) {
        let head =
            method.class().and_then(|id| self.program.class(id).heads.get(usize::from(method.receiver)).copied());
        let binary =
            method.parameters.into_iter().zip(&request.arguments).filter(|&(declared, _)| Some(declared) == head);
        let types: Vec<Type> =
            [receiver].into_iter().chain(binary.filter_map(|(_, given)| given.known_type())).unique().collect();
        let names = quoted_list(types.iter().map(|&ty| self.program.show(ty)));
        if let Some(finding) = self.findings.last_mut().filter(|_| types.len() > 1) {
            finding.notes.insert(0, format!("one implementing type must lie above {names}"));
        }
    }

    pub fn report_inaccessible(
        &mut self,
        cx: Context<'a>,
        span: Span,
        name: &str,
        modifiers: Modifiers,
        place: Option<crate::sources::Place>,
    ) {
        let access = match () {
            () if modifiers.contains(Modifiers::PRIVATE) => "private",
            () if modifiers.contains(Modifiers::PROTECTED) => "protected",
            () => "not public, and in another package",
        };
        self.report(cx, span, Code::Inaccessible, format!("`{name}` is {access}"), |finding| {
            finding.label("not accessible here").related(place, "declared here")
        });
    }

    /// Whether the type may have members that are not known. If a class file is to blame, that is reported here.
    pub fn is_in_doubt(&mut self, cx: Context<'a>, ty: Type, span: Span) -> bool {
        let bounds = cx.env.upper_bounds(ty);
        let classes = || bounds.into_iter().filter_map(Type::class);
        if let Some(missing) = classes().flat_map(|class| self.tables.missing_above(class)).next() {
            let message =
                format!("cannot find `{}`, which the class path mentions", self.program.qualified_name(missing));
            self.report(cx, span, Code::UnresolvedName, message, |finding| finding.help("add its jar with `-cp`"));
        }
        bounds.any(Type::is_error) || classes().any(|class| self.tables.is_uncertain(class))
    }

    pub fn report_no_member(&mut self, cx: Context<'a>, ty: Type, ident: Ident, is_method: bool, help: Option<String>) {
        let classes = cx.env.upper_bounds(ty).into_iter().filter_map(Type::class);
        let mut names: Vec<&str> =
            classes.flat_map(|class: ClassId| self.lookups.member_names(class, is_method)).collect();
        if is_method {
            let has_it = |interface: &ClassId| ty.is_reference() && cx.env.is_subtype(ty, Type::plain(*interface));
            let implemented =
                self.tables.families().into_iter().take(200).map(|family| family.interface).filter(has_it);
            names.extend(implemented.flat_map(|interface| self.lookups.member_names(interface, true)));
        }
        let help = self.accessor_help(cx, is_method, ident.name).or(help);
        let help = help.or_else(|| nearest(ident.name.as_str(), names).map(|near| format!("did you mean `{near}`?")));
        let message =
            format!("{} has no {} `{}`", self.quote(ty), if is_method { "method" } else { "field" }, ident.name);
        self.report(cx, ident.span, Code::NoSuchMember, message, |finding| Finding { help, ..finding });
    }

    pub fn report_inapplicable(&mut self, request: &Request<'a>, candidates: &[Candidate<'a>]) {
        const MOST_SHOWN: usize = 5;
        let (cx, given, program) = (request.cx, request.arguments.len(), self.program);
        let with_arity: Vec<_> =
            candidates.iter().filter(|found| found.takes(given, false) || found.takes(given, true)).collect();
        if let [&only] = with_arity[..] {
            let name = program.show_member(&only.method);
            let is_variadic = only.takes(given, true);
            if let Some(condition) = self.unmet_bound(request, only, is_variadic) {
                return self.report_unsatisfied(cx, request.span, condition, only.method);
            }
            match self
                .try_candidate(cx, only, request.explicit, &request.arguments, Mode::Loose, is_variadic)
                .err()
                .flatten()
            {
                Some((index, expected)) => return self.report_argument(request, only, index, expected),
                None if !request.explicit.is_empty() => {
                    let message = format!(
                        "`{name}` takes {}, not {}",
                        count(only.method.type_parameters.len(), "type argument"),
                        request.explicit.len()
                    );
                    return self.report(cx, request.ident.span, Code::WrongArity, message, |finding| {
                        finding.related(only.method.place, "declared here")
                    });
                }
                None => {}
            }
        }
        let shape = format!(
            "{}({})",
            request.ident.name,
            request.arguments.iter().map(|argument| self.describe(argument)).join(", ")
        );
        let message = match candidates {
            [only] if with_arity.is_empty() => {
                format!(
                    "`{}` takes {}, not {given}",
                    program.show_member(&only.method),
                    count(only.method.parameters.len(), "argument")
                )
            }
            _ => format!("nothing fits the call `{shape}`"),
        };
        let shown = candidates.iter().sorted_by_key(|found| !found.takes(given, false)).take(MOST_SHOWN);
        let shown: Vec<_> = shown.map(|found| (found.method.place, program.show_member(&found.method))).collect();
        self.report(cx, request.ident.span, Code::TypeMismatch, message, |finding| {
            shown.into_iter().fold(finding, |finding, (place, name)| match place {
                Some(_) => finding.related(place, "a candidate"),
                None => finding.note(format!("a candidate is `{name}`")),
            })
        });
    }

    /// The bound that fails for the type arguments that the call would have if the method had no bounds.
    fn unmet_bound(
        &mut self,
        request: &Request<'a>,
        candidate: Candidate<'a>,
        is_variadic: bool,
    ) -> Option<Constraint> {
        let env = request.cx.env;
        let mut inference = Inference::new(env);
        let variables = self.open_parameters(candidate).map(|own| inference.add_variable(self.fresh(), own.binders()));
        let signature = self.instance(candidate, variables);
        let fits = |(index, argument)| {
            self.fits(&mut inference, argument, formal(signature.parameters, index, is_variadic), Mode::Loose)
        };
        if !request.explicit.is_empty() || !request.arguments.iter().enumerate().all(fits) {
            return None;
        }
        // A variable that no argument speaks of could be anything.
        let is_told = |ty: Type| {
            inference
                .index(ty)
                .map(|at| &inference.variables[at])
                .is_some_and(|own| own.value.is_some() || !own.lower.is_empty())
        };
        let bounds: Vec<_> =
            signature.conditions.into_iter().filter(|c| !c.is_implements() && is_told(c.subject())).collect();
        let is_solved = inference.resolve_all();
        bounds.into_iter().map(|c| c.map(|ty| inference.apply(ty))).find(|&c| is_solved && !env.entails(c))
    }

    fn report_argument(&mut self, request: &Request<'a>, candidate: Candidate<'a>, index: usize, expected: Type) {
        let (cx, argument, method) = (request.cx, &request.arguments[index], candidate.method);
        let declared = self.instance(candidate, self.open_parameters(candidate)).parameters;
        let shown = match expected.has_unknowns() {
            true => formal(declared, index, candidate.takes(request.arguments.len(), true)),
            false => expected,
        };
        let [found, wanted] = match argument.known_type() {
            Some(ty) => self.program.show_apart([ty, shown]).map(|name| format!("`{name}`")),
            None if matches!(argument, Operand::Lambda(_) | Operand::Reference(_)) => {
                [format!("{} that does not fit it", self.describe(argument)), self.quote(shown)]
            }
            None => [format!("`{}`", self.describe(argument)), self.quote(shown)],
        };
        let message = format!(
            "argument {} of `{}`: expected {wanted}, found {found}",
            index + 1,
            self.program.show_member(&method)
        );
        let hint = self.mismatch_hint(cx, argument.known_type().unwrap_or(self.lookups.void), expected);
        let note = expected
            .has_unknowns()
            .then(|| "no type arguments fit both this and the method's bounds and other arguments".to_owned());
        self.report(cx, self.span_of(argument), Code::TypeMismatch, message, |finding| {
            hint(Finding { notes: Vec::from_iter(note), ..finding }.related(method.place, "declared here"))
        });
    }
}
