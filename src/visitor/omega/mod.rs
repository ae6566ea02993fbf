//! System Fω with products (Figure 1), and `let` on types (section 4). It knows nothing of Java.

mod check;
mod print;
#[cfg(test)]
mod tests;

use std::rc::Rc;

use crate::name::Name;

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Kind {
    Star,
    Arrow(Rc<Kind>, Rc<Kind>),
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Binder {
    pub name: Name,
    pub kind: Kind,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Ty {
    Variable(Name),
    Arrow(Rc<Ty>, Rc<Ty>),
    All(Binder, Rc<Ty>),
    Lambda(Binder, Rc<Ty>),
    Apply(Rc<Ty>, Rc<Ty>),
    /// Never of one factor: that is the factor itself.
    Product(Rc<[Ty]>),
}

#[derive(Clone)]
pub enum Term {
    Variable(Name),
    Lambda(Name, Ty, Box<Term>),
    Apply(Box<Term>, Box<Term>),
    TypeLambda(Binder, Box<Term>),
    TypeApply(Box<Term>, Ty),
    Tuple(Vec<Term>),
    /// Counts from 0, and prints from 1.
    Project(usize, Box<Term>),
}

/// `let name<parameters> be body in`
#[derive(Clone)]
pub struct Let {
    pub name: Name,
    pub parameters: Vec<Binder>,
    pub body: Ty,
}

pub struct Definition {
    pub name: Name,
    pub ty: Ty,
    /// `None` if it is given, as `map` on lists is.
    pub term: Option<Term>,
}

/// Each part sees those before it.
#[derive(Default)]
pub struct Module {
    pub constants: Vec<Binder>,
    pub lets: Vec<Let>,
    pub definitions: Vec<Definition>,
}

impl Kind {
    /// `* ⇒ ... ⇒ *`
    pub fn of_arity(arity: usize) -> Kind {
        (0..arity).fold(Kind::Star, |result, _| Kind::Arrow(Kind::Star.into(), result.into()))
    }

    pub fn arity(&self) -> usize {
        match self {
            Kind::Star => 0,
            Kind::Arrow(_, result) => 1 + result.arity(),
        }
    }
}

impl Binder {
    pub fn new(name: Name, arity: usize) -> Binder {
        Binder { name, kind: Kind::of_arity(arity) }
    }

    pub fn ty(&self) -> Ty {
        Ty::Variable(self.name)
    }
}

impl Ty {
    pub fn to(self, result: Ty) -> Ty {
        Ty::Arrow(self.into(), result.into())
    }

    pub fn of(self, arguments: impl IntoIterator<Item = Ty>) -> Ty {
        arguments.into_iter().fold(self, |head, argument| Ty::Apply(head.into(), argument.into()))
    }

    pub fn all(binders: &[Binder], body: Ty) -> Ty {
        binders.iter().rfold(body, |body, binder| Ty::All(binder.clone(), body.into()))
    }

    pub fn lambda(binders: &[Binder], body: Ty) -> Ty {
        binders.iter().rfold(body, |body, binder| Ty::Lambda(binder.clone(), body.into()))
    }

    pub fn product(factors: impl IntoIterator<Item = Ty>) -> Ty {
        let factors: Rc<[Ty]> = factors.into_iter().collect();
        if let [only] = &*factors { only.clone() } else { Ty::Product(factors) }
    }

    /// What `product` was given, unless that was one product.
    pub fn factors(&self) -> &[Ty] {
        if let Ty::Product(factors) = self { factors } else { std::slice::from_ref(self) }
    }

    /// The head of an application, and its arguments.
    pub fn spine(&self) -> (&Ty, Vec<&Ty>) {
        let Ty::Apply(function, last) = self else { return (self, Vec::new()) };
        let (head, mut arguments) = function.spine();
        arguments.push(last);
        (head, arguments)
    }

    fn has_free(&self, name: Name) -> bool {
        match self {
            Ty::Variable(own) => *own == name,
            Ty::Arrow(left, right) | Ty::Apply(left, right) => left.has_free(name) || right.has_free(name),
            Ty::All(binder, body) | Ty::Lambda(binder, body) => binder.name != name && body.has_free(name),
            Ty::Product(factors) => factors.iter().any(|factor| factor.has_free(name)),
        }
    }

    /// `[name ↦ value] self`. A binder that would capture a variable of `value` is renamed.
    fn substitute(&self, name: Name, value: &Ty) -> Ty {
        let inside = |part: &Ty| Rc::new(part.substitute(name, value));
        let under = |build: fn(Binder, Rc<Ty>) -> Ty, binder: &Binder, body: &Ty| {
            if !value.has_free(binder.name) {
                return build(binder.clone(), inside(body));
            }
            let fresh = primed(binder.name, |it| it != name && !value.has_free(it) && !body.has_free(it));
            let renamed = body.substitute(binder.name, &Ty::Variable(fresh));
            build(Binder { name: fresh, kind: binder.kind.clone() }, inside(&renamed))
        };
        match self {
            Ty::Variable(own) if *own == name => value.clone(),
            Ty::Variable(_) => self.clone(),
            Ty::All(binder, _) | Ty::Lambda(binder, _) if binder.name == name => self.clone(),
            Ty::All(binder, body) => under(Ty::All, binder, body),
            Ty::Lambda(binder, body) => under(Ty::Lambda, binder, body),
            Ty::Arrow(left, right) => Ty::Arrow(inside(left), inside(right)),
            Ty::Apply(left, right) => Ty::Apply(inside(left), inside(right)),
            Ty::Product(factors) => Ty::product(factors.iter().map(|factor| factor.substitute(name, value))),
        }
    }
}

impl Term {
    pub fn lambda(name: Name, ty: Ty, body: Term) -> Term {
        Term::Lambda(name, ty, body.into())
    }

    pub fn type_lambda(binders: &[Binder], body: Term) -> Term {
        binders.iter().rfold(body, |body, binder| Term::TypeLambda(binder.clone(), body.into()))
    }

    pub fn on(self, argument: Term) -> Term {
        Term::Apply(self.into(), argument.into())
    }

    pub fn at(self, arguments: impl IntoIterator<Item = Ty>) -> Term {
        arguments.into_iter().fold(self, |term, argument| Term::TypeApply(term.into(), argument))
    }

    pub fn tuple(parts: impl IntoIterator<Item = Term>) -> Term {
        match <[Term; 1]>::try_from(Vec::from_iter(parts)) {
            Ok([only]) => only,
            Err(parts) => Term::Tuple(parts),
        }
    }

    /// One of the `count` parts that `tuple` was given.
    pub fn part(self, index: usize, count: usize) -> Term {
        if count == 1 { self } else { Term::Project(index, self.into()) }
    }
}

/// `name`, with as many primes as it takes for `claim` to accept it.
pub fn primed(mut name: Name, mut claim: impl FnMut(Name) -> bool) -> Name {
    while !claim(name) {
        name = Name::new(&format!("{name}'"));
    }
    name
}
