//! Fω as text. An application binds tighter than `×`, and that than `→`; a binder reaches as far right as it can.

use std::fmt::{self, Display, Formatter};

use itertools::Itertools;

use super::{Binder, Definition, Kind, Let, Module, Term, Ty};

/// A `let` of a longer product gets a line for each factor.
const WIDTH: usize = 80;

/// How tightly a form holds together.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Grip {
    Open,
    Product,
    Application,
    Atom,
}

fn within(part: &dyn Display, own: Grip, needed: Grip) -> String {
    if own < needed { format!("({part})") } else { part.to_string() }
}

impl Ty {
    fn held(&self, needed: Grip) -> String {
        let own = match self {
            Ty::All(..) | Ty::Lambda(..) | Ty::Arrow(..) => Grip::Open,
            Ty::Product(factors) if !factors.is_empty() => Grip::Product,
            _ => Grip::Atom,
        };
        within(self, own, needed)
    }
}

impl Term {
    fn held(&self, needed: Grip) -> String {
        let own = match self {
            Term::Lambda(..) | Term::TypeLambda(..) => Grip::Open,
            Term::Apply(..) | Term::Project(..) => Grip::Application,
            _ => Grip::Atom,
        };
        within(self, own, needed)
    }
}

impl Display for Kind {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Kind::Star => f.write_str("*"),
            Kind::Arrow(domain, result) if **domain == Kind::Star => write!(f, "*⇒{result}"),
            Kind::Arrow(domain, result) => write!(f, "({domain})⇒{result}"),
        }
    }
}

impl Display for Binder {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if self.kind == Kind::Star { self.name.fmt(f) } else { write!(f, "{}::{}", self.name, self.kind) }
    }
}

impl Display for Ty {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Ty::Variable(name) => name.fmt(f),
            Ty::Arrow(domain, result) => write!(f, "{} → {result}", domain.held(Grip::Product)),
            Ty::All(binder, body) => write!(f, "∀{binder}. {body}"),
            Ty::Lambda(binder, body) => write!(f, "Λ{binder}. {body}"),
            Ty::Apply(function, argument) => write!(f, "{}[{argument}]", function.held(Grip::Atom)),
            Ty::Product(factors) if factors.is_empty() => f.write_str("1"),
            Ty::Product(factors) => factors.iter().map(|factor| factor.held(Grip::Atom)).format(" × ").fmt(f),
        }
    }
}

impl Display for Term {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Term::Variable(name) => name.fmt(f),
            Term::Lambda(name, ty, body) => write!(f, "λ{name}:{ty}. {body}"),
            Term::Apply(function, argument) => {
                write!(f, "{} {}", function.held(Grip::Application), argument.held(Grip::Atom))
            }
            Term::TypeLambda(binder, body) => write!(f, "Λ{binder}. {body}"),
            Term::TypeApply(function, argument) => write!(f, "{}[{argument}]", function.held(Grip::Atom)),
            Term::Tuple(parts) => write!(f, "⟨{}⟩", parts.iter().format(", ")),
            Term::Project(index, tuple) => write!(f, "π{} {}", index + 1, tuple.held(Grip::Atom)),
        }
    }
}

impl Display for Let {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "let {}", self.name)?;
        if !self.parameters.is_empty() {
            write!(f, "<{}>", self.parameters.iter().format(", "))?;
        }
        let (body, factors) = (self.body.to_string(), self.body.factors());
        if body.chars().count() <= WIDTH || factors.len() == 1 {
            return write!(f, " be {body} in");
        }
        write!(f, " be\n    {} in", factors.iter().map(|factor| factor.held(Grip::Atom)).format("\n  × "))
    }
}

impl Display for Module {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if !self.constants.is_empty() {
            writeln!(f, "given {}\n", self.constants.iter().format(", "))?;
        }
        self.lets.iter().try_for_each(|abbreviation| writeln!(f, "{abbreviation}"))?;
        self.definitions.iter().try_for_each(|Definition { name, ty, term }| match term {
            Some(term) => writeln!(f, "\n{name} : {ty}\n{name} = {term}"),
            None => writeln!(f, "\ngiven {name} : {ty}"),
        })
    }
}
