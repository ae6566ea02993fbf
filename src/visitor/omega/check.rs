//! The kinding and typing rules of Figure 1. Types are equal up to beta, `let` and the names of binders.

use super::{Binder, Definition, Kind, Let, Module, Term, Ty, primed};
use crate::memo::Map;
use crate::name::Name;

/// The error names the rule that fails.
type Judged<T> = Result<T, String>;

#[derive(Default)]
struct Context {
    kinds: Map<Name, Kind>,
    types: Map<Name, Ty>,
    abbreviations: Map<Name, Ty>,
    /// Every constructor needs the visitor's product, and unfolding it anew would take quadratic time.
    unfolded: Map<Ty, Ty>,
}

impl Module {
    pub fn check(&self) -> Judged<()> {
        let mut context = Context::default();
        for constant in &self.constants {
            context.declare(constant)?;
        }
        // `let α<β> be T in U` is `(Λα::K. U)[Λβ. T]`, so by KAbs and KApp, α has the kind of `Λβ. T`.
        for Let { name, parameters, body } in &self.lets {
            let value = Ty::lambda(parameters, body.clone());
            let kind = context.kind_of(&value).map_err(|fault| format!("in `{name}`, {fault}"))?;
            context.declare(&Binder { name: *name, kind })?;
            context.abbreviations.insert(*name, value);
        }
        for definition in &self.definitions {
            context.define(definition).map_err(|fault| format!("in `{}`, {fault}", definition.name))?;
        }
        Ok(())
    }
}

impl Context {
    fn declare(&mut self, binder: &Binder) -> Judged<()> {
        match self.kinds.try_insert(binder.name, binder.kind.clone()) {
            Ok(_) => Ok(()),
            Err(_) => Err(format!("α ∉ Γ: `{}` is bound twice", binder.name)),
        }
    }

    fn define(&mut self, Definition { name, ty, term }: &Definition) -> Judged<()> {
        self.expect_kind("definition", ty, &Kind::Star)?;
        if let Some(term) = term {
            self.expect_type("definition", term, ty)?;
        }
        self.types.insert(*name, ty.clone());
        Ok(())
    }

    fn kind_of(&mut self, ty: &Ty) -> Judged<Kind> {
        Ok(match ty {
            Ty::Variable(name) => self.kinds.get(name).cloned().ok_or_else(|| format!("TVar: `{name}` is unbound"))?,
            Ty::Lambda(binder, body) => {
                let result = self.hiding(binder, |inner| inner.kind_of(body))?;
                Kind::Arrow(binder.kind.clone().into(), result.into())
            }
            Ty::Apply(function, argument) => {
                let Kind::Arrow(domain, result) = self.kind_of(function)? else {
                    return Err(format!("KApp: `{function}` takes no argument"));
                };
                self.expect_kind("KApp", argument, &domain)?;
                Kind::clone(&result)
            }
            Ty::Arrow(domain, result) => {
                self.expect_kind("KArrow", domain, &Kind::Star)?;
                self.expect_kind("KArrow", result, &Kind::Star)?;
                Kind::Star
            }
            Ty::All(binder, body) => {
                self.hiding(binder, |inner| inner.expect_kind("KAll", body, &Kind::Star))?;
                Kind::Star
            }
            Ty::Product(factors) => {
                factors.iter().try_for_each(|factor| self.expect_kind("KTuple", factor, &Kind::Star))?;
                Kind::Star
            }
        })
    }

    /// No kind mentions a variable, so in kinding, to hide a name is as good as to rename the binder.
    fn hiding<T>(&mut self, binder: &Binder, judge: impl FnOnce(&mut Context) -> T) -> T {
        let hidden = self.kinds.insert(binder.name, binder.kind.clone());
        let result = judge(self);
        restore(&mut self.kinds, binder.name, hidden);
        result
    }

    fn expect_kind(&mut self, rule: &str, ty: &Ty, wanted: &Kind) -> Judged<()> {
        let found = self.kind_of(ty)?;
        if found == *wanted { Ok(()) } else { Err(format!("{rule}: `{ty}` has kind {found}, not {wanted}")) }
    }

    fn type_of(&mut self, term: &Term) -> Judged<Ty> {
        match term {
            Term::Variable(name) => self.types.get(name).cloned().ok_or_else(|| format!("Var: `{name}` is unbound")),
            Term::Lambda(name, domain, body) => {
                self.expect_kind("Abs", domain, &Kind::Star)?;
                let hidden = self.types.insert(*name, domain.clone());
                let result = self.type_of(body)?;
                restore(&mut self.types, *name, hidden);
                Ok(domain.clone().to(result))
            }
            Term::Apply(function, argument) => match self.shape_of(function)? {
                Ty::Arrow(domain, result) => self.expect_type("App", argument, &domain).map(|()| Ty::clone(&result)),
                other => Err(format!("App: `{function}` has type `{other}`, and is no function")),
            },
            Term::TypeLambda(binder, body) => {
                self.declare(binder)?;
                let result = self.type_of(body)?;
                self.kinds.remove(&binder.name);
                Ok(Ty::All(binder.clone(), result.into()))
            }
            Term::TypeApply(function, argument) => match self.shape_of(function)? {
                Ty::All(binder, body) => {
                    self.expect_kind("TApp", argument, &binder.kind).map(|()| body.substitute(binder.name, argument))
                }
                other => Err(format!("TApp: `{function}` has type `{other}`, and takes no type")),
            },
            Term::Tuple(parts) => parts.iter().map(|part| self.type_of(part)).collect::<Judged<_>>().map(Ty::Product),
            Term::Project(index, tuple) => match self.shape_of(tuple)? {
                Ty::Product(factors) if *index < factors.len() => Ok(factors[*index].clone()),
                other => Err(format!("Proj: `{tuple}` has type `{other}`, with no part {}", index + 1)),
            },
        }
    }

    fn shape_of(&mut self, term: &Term) -> Judged<Ty> {
        self.type_of(term).map(|ty| self.head_normal(&ty))
    }

    fn expect_type(&mut self, rule: &str, term: &Term, wanted: &Ty) -> Judged<()> {
        let found = self.type_of(term)?;
        let is_right = self.are_equal(&found, wanted);
        if is_right { Ok(()) } else { Err(format!("{rule}: `{term}` has type `{found}`, not `{wanted}`")) }
    }

    /// Reduces until the outermost form is settled. That ends, since only types that have a kind get here.
    fn head_normal(&mut self, ty: &Ty) -> Ty {
        match ty {
            Ty::Variable(name) => match self.abbreviations.get(name).cloned() {
                Some(value) => self.head_normal(&value),
                None => ty.clone(),
            },
            Ty::Apply(function, argument) => self.unfolded.get(ty).cloned().unwrap_or_else(|| {
                let result = match self.head_normal(function) {
                    Ty::Lambda(binder, body) => self.head_normal(&body.substitute(binder.name, argument)),
                    stuck => Ty::Apply(stuck.into(), argument.clone()),
                };
                self.unfolded.insert(ty.clone(), result.clone());
                result
            }),
            _ => ty.clone(),
        }
    }

    fn are_equal(&mut self, left: &Ty, right: &Ty) -> bool {
        if left == right {
            return true;
        }
        let (left, right) = (self.head_normal(left), self.head_normal(right));
        match (&left, &right) {
            (Ty::Variable(a), Ty::Variable(b)) => a == b,
            (Ty::Arrow(a, b), Ty::Arrow(c, d)) | (Ty::Apply(a, b), Ty::Apply(c, d)) => {
                self.are_equal(a, c) && self.are_equal(b, d)
            }
            (Ty::Product(a), Ty::Product(b)) => {
                a.len() == b.len() && a.iter().zip(b.iter()).all(|(a, b)| self.are_equal(a, b))
            }
            (Ty::All(a, first), Ty::All(b, second)) | (Ty::Lambda(a, first), Ty::Lambda(b, second)) => {
                let is_fresh = |it| !self.kinds.contains_key(&it) && !left.has_free(it) && !right.has_free(it);
                let fresh = Ty::Variable(primed(a.name, is_fresh));
                a.kind == b.kind
                    && self.are_equal(&first.substitute(a.name, &fresh), &second.substitute(b.name, &fresh))
            }
            _ => false,
        }
    }
}

fn restore<T>(bindings: &mut Map<Name, T>, name: Name, hidden: Option<T>) {
    match hidden {
        Some(outer) => bindings.insert(name, outer),
        None => bindings.remove(&name),
    };
}
