//! Definition 4.3: a `let` of the encoding becomes an interface, and each factor of its product a method.
//!
//! Fω has neither names for methods and parameters nor bounds, so those come from the data type. The state `σ` of an
//! imperative visitor lives in the visitor's fields: it is left out, and `σ → σ` becomes `void`.

use itertools::Itertools;

use super::encode::Encoding;
use super::omega::{Binder, Let, Ty};
use crate::program::Program;
use crate::repair::Spelling;
use crate::types::{Constraint, Type, Types};

/// What a declaration has in Java and lacks in Fω.
pub struct Label {
    pub name: String,
    pub conditions: Vec<Constraint>,
    /// The types whose names its variables must not hide.
    pub used: Vec<Type>,
    /// For a method.
    pub parameters: Vec<String>,
}

#[derive(Clone)]
pub struct Translator<'e, 'a> {
    pub program: &'a Program<'a>,
    pub encoding: &'e Encoding,
    pub spelling: Spelling<'a>,
    /// Java has no type constructors. It gets the visitor for a constant one: `R<X>` is `R`.
    pub is_java: bool,
}

/// Type parameters, as the text before and after a declaration's name and signature.
pub struct Generics {
    /// `<X extends A>`, or nothing.
    pub parameters: String,
    /// ` where X implements I`, or nothing.
    pub clause: String,
}

impl Translator<'_, '_> {
    /// `⟦let α<β> be ∏ M⟧`
    pub fn interface(mut self, declared: &Let, label: &Label, methods: &[Label]) -> Option<String> {
        let Generics { parameters, clause } = self.bind(&declared.parameters, label)?;
        let header = |(ty, label)| Some(format!("    {};\n", self.clone().method(ty, label)?));
        let methods: String = declared.body.factors().iter().zip(methods).map(header).collect::<Option<_>>()?;
        Some(format!("interface {}{parameters}{clause} {{\n{methods}}}\n", label.name))
    }

    /// `⟦∀β. ∏ S → S⟧`
    fn method(mut self, mut ty: &Ty, label: &Label) -> Option<String> {
        let mut binders = Vec::new();
        while let Ty::All(binder, body) = ty {
            binders.push(binder.clone());
            ty = body;
        }
        let Ty::Arrow(domain, result) = ty else { return None };
        let Generics { parameters: generics, clause } = self.bind(&binders, label)?;
        let parameter = |(ty, name)| Some(format!("{} {name}", self.instance(ty)?));
        let parameters: Vec<_> =
            domain.factors().iter().zip(&label.parameters).map(parameter).collect::<Option<_>>()?;
        let result = if matches!(**result, Ty::Arrow(..)) { "void".to_owned() } else { self.instance(result)? };
        let header = format!("{generics} {result} {}({}){clause}", label.name, parameters.join(", "));
        Some(header.trim_start().to_owned())
    }

    /// `⟦α[S]⟧`
    fn instance(&self, ty: &Ty) -> Option<String> {
        if let Some(ty) = self.java_type(ty) {
            return self.spelling.of(ty);
        }
        let (Ty::Variable(head), arguments) = ty.spine() else { return None };
        let head = match self.encoding.meanings.get(head) {
            Some(meaning) => self.spelling.of(meaning.raw())?,
            None => head.to_string(),
        };
        let is_state = |ty: &&Ty| matches!(ty, Ty::Variable(name) if !self.encoding.meanings.contains_key(name));
        let arguments = arguments.into_iter().filter(|ty| !is_state(ty)).map(|ty| self.instance(ty));
        Some(applied(&head, arguments.collect::<Option<_>>()?))
    }

    /// `None` if it has the visitor's interface, or applies a variable.
    fn java_type(&self, ty: &Ty) -> Option<Type> {
        let (Ty::Variable(head), arguments) = ty.spine() else { return None };
        let head = *self.encoding.meanings.get(head)?;
        if head.is_variable() {
            return (arguments.is_empty() || self.is_java).then_some(head);
        }
        Some(head.with_parts(arguments.into_iter().map(|it| self.java_type(it)).collect::<Option<Types>>()?))
    }

    fn bind(&mut self, binders: &[Binder], label: &Label) -> Option<Generics> {
        let meaning = |binder: &Binder| Some((*self.encoding.meanings.get(&binder.name)?, binder.kind.arity()));
        let variables = binders.iter().filter_map(meaning).collect_vec();
        self.declare(&variables, &label.conditions, &label.used)
    }

    /// Brings variables, each with its arity, into scope.
    pub fn declare(
        &mut self,
        variables: &[(Type, usize)],
        conditions: &[Constraint],
        used: &[Type],
    ) -> Option<Generics> {
        self.spelling.declare(&variables.iter().map(|it| it.0).collect_vec(), used.iter().copied());
        let (bounds, others): (Vec<Constraint>, Vec<_>) = conditions.iter().partition(|condition| {
            !condition.is_implements() && variables.iter().any(|&(variable, _)| variable == condition.subject())
        });
        let parameter = |&(variable, arity): &(Type, usize)| {
            let holes = if self.is_java { Vec::new() } else { vec!["_".to_owned(); arity] };
            let own = bounds.iter().filter(|bound| bound.subject() == variable).map(|it| it.bound);
            let own = own.sorted_by_key(|&bound| self.program.is_interface(bound)).collect_vec();
            let extends = if own.is_empty() { "" } else { " extends " };
            Some(applied(&self.spelling.of(variable)?, holes) + extends + &self.spelling.list(&own, " & ")?)
        };
        let parameters = applied("", variables.iter().map(parameter).collect::<Option<_>>()?);
        Some(Generics { parameters, clause: self.spelling.clause(others)? })
    }

    /// `head<arguments>`
    pub fn apply(&self, head: &str, arguments: impl IntoIterator<Item = Type>) -> Option<String> {
        Some(applied(head, arguments.into_iter().map(|it| self.spelling.of(it)).collect::<Option<_>>()?))
    }
}

fn applied(head: &str, arguments: Vec<String>) -> String {
    if arguments.is_empty() { head.to_owned() } else { format!("{head}<{}>", arguments.join(", ")) }
}
