//! A data type in Fω: Definition 4.2 and the constructors of section 3.1, then section 3.2 for an external visitor
//! and section 5 for an imperative one.
//!
//! The paper's data types have no parameters. Here a uniform one is bound around everything, and an index is an
//! argument of the result, whose kind is then `* ⇒ *`, as in section 6 of "Abstract Type Constructors for Java-like
//! Languages".

use itertools::Itertools;

use super::Style;
use super::data_type::{Case, DataType};
use super::fields::{Container, Shape};
use super::omega::{Binder, Definition, Let, Module, Term, Ty, primed};
use crate::memo::{Map, Set};
use crate::name::{Name, name};
use crate::types::{BoundKind, Kind, Type, Types};

pub struct Encoding {
    pub module: Module,
    /// The two `let`s that become interfaces.
    pub visitor: Let,
    pub visitable: Let,
    /// The Java variable that a name stands for, or the Java type with a hole for each argument.
    pub meanings: Map<Name, Type>,
}

/// The names of a visitor's type and of the type that accepts it: the paper's γ and δ.
#[derive(Clone, Copy)]
struct Pair {
    visitor: Name,
    visitable: Name,
}

/// What stands in the place of a subtree: the `X` of `F[X]`.
#[derive(Clone, Copy)]
enum Carrier {
    /// A type with all of the root's parameters.
    Tree(Name),
    /// A variable with the indices as parameters.
    Result(Name),
    /// `σ → σ`
    Action,
}

struct Encoder<'d, 'a> {
    data: &'d DataType<'a>,
    module: Module,
    taken: Set<Name>,
    names: Map<Type, Name>,
    /// `map` or `each`, for each container.
    given: Map<(Name, Container), Name>,
}

fn var(name: Name) -> Term {
    Term::Variable(name)
}

fn types(binders: &[Binder]) -> impl Iterator<Item = Ty> {
    binders.iter().map(Binder::ty)
}

fn state() -> Binder {
    Binder::new(name!("σ"), 0)
}

fn action() -> Ty {
    state().ty().to(state().ty())
}

fn with_holes(ty: Type) -> Type {
    ty.with_parts(ty.parts().map(|_| Type::error()))
}

impl Encoding {
    pub fn of(data: &DataType<'_>) -> Encoding {
        let taken = ["α", "β", "σ", "s", "t", "v", "x", "y"].into_iter().map(Name::new).collect();
        let (module, names, given) = Default::default();
        let mut encoder = Encoder { data, module, taken, names, given };
        let hierarchy = &data.hierarchy;
        let root = &hierarchy.names[&hierarchy.root];
        let (tree, visitor) = (encoder.fresh(root), encoder.fresh(&hierarchy.visitor));
        if data.style == Style::Internal {
            encoder.internal(Pair { visitor, visitable: tree });
        } else {
            let own = Pair { visitor, visitable: encoder.fresh(&hierarchy.visitable) };
            let fold = Pair { visitor: encoder.fresh(&format!("{root}Fold")), visitable: tree };
            let constructors = encoder.internal(fold);
            if data.style == Style::External {
                encoder.external(own, fold, &constructors)
            } else {
                encoder.imperative(own, fold)
            }
        }
        let root = with_holes(hierarchy.program.own_type(hierarchy.root));
        let fixed = [(name!("α"), data.result()), (name!("β"), data.result()), (tree, root)];
        let meanings = encoder.names.into_iter().map(|(ty, name)| (name, ty)).chain(fixed).collect();
        let from_end = |back: usize| encoder.module.lets[encoder.module.lets.len() - back].clone();
        Encoding { visitor: from_end(2), visitable: from_end(1), meanings, module: encoder.module }
    }
}

impl Encoder<'_, '_> {
    /// Definition 4.2, and `cons = λx. Λα. λv. v_i (F[λt. t[α] v] x)`. Gives the names of the constructors.
    fn internal(&mut self, pair: Pair) -> Vec<Name> {
        self.functional_types(pair, Carrier::Result(name!("β")));
        let fold = |subtree: Term| subtree.at([Ty::Variable(name!("α"))]).on(var(name!("v")));
        self.constructors("", pair, Carrier::Result(name!("α")), &fold)
    }

    /// Section 3.2: the type `S`, its constructors `p`, and the function from `T` to `S` that they induce.
    fn external(&mut self, pair: Pair, fold: Pair, constructors: &[Name]) {
        let tree = Carrier::Tree(fold.visitable);
        self.functional_types(pair, tree);
        let (uniform, as_result) = (self.binders(&self.data.uniform), self.as_result(tree));
        let all = |names: &[Name]| Term::tuple(names.iter().map(|&name| var(name).at(types(&uniform))));
        let ty = self.visitor_type(pair.visitor, as_result.clone());
        let rebuild = var(self.define("rebuild", &uniform, ty, all(constructors))).at(types(&uniform));
        let to_tree = |subtree: Term| subtree.at([as_result.clone()]).on(rebuild.clone());
        let matchers = self.constructors("matched", pair, tree, &to_tree);
        let body = var(name!("t")).at([self.as_result(Carrier::Tree(pair.visitable))]).on(all(&matchers));
        self.conversion("external", fold, pair, body);
    }

    /// Section 5: a method transforms the visitor's state, and a node composes its subtrees' transformers with its own.
    fn imperative(&mut self, pair: Pair, fold: Pair) {
        let (data, v, x, s) = (self.data, name!("v"), name!("x"), name!("s"));
        let method = |case: &Case| {
            let parameters = Ty::product(data.passed(case).map(|field| self.functor(&field.shape, Carrier::Action)));
            Ty::all(&self.binders(&case.variables), parameters.to(action()))
        };
        let methods = Ty::product(data.cases.iter().map(method));
        self.declare(pair, methods, [state(), state()], action());

        let step = |(index, case): (usize, &Case)| {
            let (mut constants, mut current) = (Vec::new(), var(s));
            for (at, field) in case.fields.iter().enumerate() {
                let value = var(x).part(at, case.fields.len());
                match field.shape {
                    Shape::Constant(_) => constants.push(value),
                    _ => current = self.perform(&field.shape, value).on(current),
                }
            }
            let variables = self.binders(&case.variables);
            let call = var(v).part(index, data.cases.len()).at(types(&variables)).on(Term::tuple(constants));
            let body = Term::lambda(s, state().ty(), call.on(current));
            Term::type_lambda(&variables, Term::lambda(x, self.fields(case, Carrier::Action), body))
        };
        let steps = Term::tuple(data.cases.iter().enumerate().map(step));
        let (visitor, as_result) = (self.visitor_type(pair.visitor, state().ty()), self.as_result(Carrier::Action));
        let ty = visitor.clone().to(self.visitor_type(fold.visitor, as_result.clone()));
        let binders = [self.binders(&data.uniform), vec![state()]].concat();
        let steps = self.define("steps", &binders, ty, Term::lambda(v, visitor.clone(), steps));
        let body = var(name!("t")).at([as_result]).on(var(steps).at(types(&binders)).on(var(v)));
        self.conversion("imperative", fold, pair, Term::type_lambda(&[state()], Term::lambda(v, visitor, body)));
    }

    /// `let γ<β> be ∏ (F[subtree] → β) in let δ be ∀α. γ[α] → α in`
    fn functional_types(&mut self, pair: Pair, subtree: Carrier) {
        let data = self.data;
        let method = |case: &Case| {
            let ty = self.fields(case, subtree).to(self.carried(Carrier::Result(name!("β")), case.arguments));
            Ty::all(&self.binders(&case.variables), ty)
        };
        let methods = Ty::product(data.cases.iter().map(method));
        let result = self.carried(Carrier::Result(name!("α")), data.parameters);
        self.declare(pair, methods, [name!("β"), name!("α")].map(|it| Binder::new(it, data.indices.len())), result);
    }

    fn declare(&mut self, pair: Pair, methods: Ty, [of_visitor, of_accept]: [Binder; 2], result: Ty) {
        let parameters = [self.binders(&self.data.uniform), vec![of_visitor]].concat();
        self.module.lets.push(Let { name: pair.visitor, parameters, body: methods });
        let accept = self.visitor_type(pair.visitor, of_accept.ty()).to(result);
        let parameters = self.binders(&self.data.parameters);
        self.module.lets.push(Let { name: pair.visitable, parameters, body: Ty::all(&[of_accept], accept) });
    }

    /// For each case, a function that gives its fields to the case's method, after `convert` on each subtree.
    fn constructors(&mut self, prefix: &str, pair: Pair, to: Carrier, convert: &dyn Fn(Term) -> Term) -> Vec<Name> {
        let (data, from, v, x) = (self.data, Carrier::Tree(pair.visitable), name!("v"), name!("x"));
        let result = [Binder::new(name!("α"), data.indices.len())];
        let constructor = |(index, case): (usize, &Case)| {
            let fields = case.fields.iter().enumerate();
            let passed =
                fields.map(|(at, it)| self.map(&it.shape, var(x).part(at, case.fields.len()), [from, to], convert));
            let passed = Term::tuple(passed);
            let (variables, domain) = (self.binders(&case.variables), self.fields(case, from));
            let call = var(v).part(index, data.cases.len()).at(types(&variables)).on(passed);
            let accept = Term::lambda(v, self.visitor_type(pair.visitor, result[0].ty()), call);
            let term = Term::lambda(x, domain.clone(), Term::type_lambda(&result, accept));
            let ty = domain.to(self.carried(from, case.arguments));
            let name = format!("{prefix}{}", data.hierarchy.names[&case.class]);
            let mut letters = name.chars();
            let name: String = letters.next().into_iter().flat_map(char::to_lowercase).chain(letters).collect();
            let binders = [self.binders(&data.uniform), variables].concat();
            self.define(&name, &binders, ty, term)
        };
        data.cases.iter().enumerate().map(constructor).collect()
    }

    /// Defines the function from one kind of tree to another that takes `t` to `body`.
    fn conversion(&mut self, name: &str, from: Pair, to: Pair, body: Term) {
        let [from, to] = [from, to].map(|pair| self.carried(Carrier::Tree(pair.visitable), self.data.parameters));
        let binders = self.binders(&self.data.parameters);
        self.define(name, &binders, from.clone().to(to), Term::lambda(name!("t"), from, body));
    }

    fn define(&mut self, name: &str, binders: &[Binder], ty: Ty, term: Term) -> Name {
        let (name, term) = (self.fresh(name), Some(Term::type_lambda(binders, term)));
        self.module.definitions.push(Definition { name, ty: Ty::all(binders, ty), term });
        name
    }

    /// `F[X]` for a case.
    fn fields(&mut self, case: &Case, subtree: Carrier) -> Ty {
        Ty::product(case.fields.iter().map(|field| self.functor(&field.shape, subtree)))
    }

    fn functor(&mut self, shape: &Shape, subtree: Carrier) -> Ty {
        match shape {
            Shape::Constant(ty) => self.java(*ty),
            Shape::Subtree(arguments) => self.carried(subtree, *arguments),
            Shape::Inside(container, _, inner) => self.container(*container).of([self.functor(inner, subtree)]),
        }
    }

    /// `F[convert] value`, where `convert` goes between the two carriers.
    fn map(&mut self, shape: &Shape, value: Term, carriers: [Carrier; 2], convert: &dyn Fn(Term) -> Term) -> Term {
        match shape {
            Shape::Constant(_) => value,
            Shape::Subtree(_) => convert(value),
            Shape::Inside(container, _, inner) => {
                let [from, to] = carriers.map(|carrier| self.functor(inner, carrier));
                let each = Term::lambda(name!("y"), from.clone(), self.map(inner, var(name!("y")), carriers, convert));
                let map = self.given(name!("map"), *container, |holder, [a, b]| {
                    a.clone().to(b.clone()).to(holder.clone().of([a]).to(holder.of([b])))
                });
                map.at([from, to]).on(each).on(value)
            }
        }
    }

    /// The actions inside `value`, one after the other.
    fn perform(&mut self, shape: &Shape, value: Term) -> Term {
        let Shape::Inside(container, _, inner) = shape else { return value };
        let element = self.functor(inner, Carrier::Action);
        let action = Term::lambda(name!("y"), element.clone(), self.perform(inner, var(name!("y"))));
        let each = self.given(name!("each"), *container, |holder, [a, b]| {
            let action = b.clone().to(b);
            a.clone().to(action.clone()).to(holder.of([a]).to(action))
        });
        each.at([element, state().ty()]).on(action).on(value)
    }

    /// An operation on a container, with a type over that and two variables.
    fn given(&mut self, operation: Name, container: Container, ty: fn(Ty, [Ty; 2]) -> Ty) -> Term {
        if let Some(&name) = self.given.get(&(operation, container)) {
            return var(name);
        }
        let (holder, binders) = (self.container(container), [name!("α"), name!("β")].map(|it| Binder::new(it, 0)));
        let name = self.fresh(&format!("{operation}{holder}"));
        let ty = Ty::all(&binders, ty(holder, binders.each_ref().map(Binder::ty)));
        self.module.definitions.push(Definition { name, ty, term: None });
        self.given.insert((operation, container), name);
        var(name)
    }

    /// What stands for a tree with these arguments of the root.
    fn carried(&mut self, carrier: Carrier, arguments: Types) -> Ty {
        let data = self.data;
        match carrier {
            Carrier::Tree(name) => Ty::Variable(name).of(arguments.into_iter().map(|it| self.java(it))),
            Carrier::Result(name) => Ty::Variable(name).of(data.indices_in(arguments).map(|it| self.java(it))),
            Carrier::Action => action(),
        }
    }

    /// The carrier as a function of the indices.
    fn as_result(&mut self, carrier: Carrier) -> Ty {
        Ty::lambda(&self.binders(&self.data.indices), self.carried(carrier, self.data.parameters))
    }

    fn visitor_type(&mut self, visitor: Name, result: Ty) -> Ty {
        Ty::Variable(visitor).of(types(&self.binders(&self.data.uniform)).chain([result]))
    }

    fn binders(&mut self, variables: &[Type]) -> Vec<Binder> {
        variables.iter().map(|&variable| Binder::new(self.name(variable), 0)).collect_vec()
    }

    fn container(&mut self, container: Container) -> Ty {
        Ty::Variable(self.name(self.data.hierarchy.container_class(container).with_parts(Types::one(Type::error()))))
    }

    /// Classes, primitives, arrays and wildcards are constants.
    fn java(&mut self, ty: Type) -> Ty {
        Ty::Variable(self.name(with_holes(ty))).of(ty.parts().into_iter().map(|part| self.java(part)))
    }

    fn name(&mut self, head: Type) -> Name {
        if let Some(&name) = self.names.get(&head) {
            return name;
        }
        let name = self.fresh(&match head.kind() {
            Kind::Array(_) => "Array".to_owned(),
            Kind::Wildcard(Some((BoundKind::Extends, _))) => "Extends".to_owned(),
            Kind::Wildcard(Some((BoundKind::Super, _))) => "Super".to_owned(),
            Kind::Wildcard(Some((BoundKind::Implements, _))) => "Implements".to_owned(),
            _ => self.data.hierarchy.program.show(head.raw()),
        });
        if !head.is_variable() {
            self.module.constants.push(Binder::new(name, head.parts().len()));
        }
        self.names.insert(head, name);
        name
    }

    fn fresh(&mut self, wanted: &str) -> Name {
        primed(Name::new(wanted), |name| self.taken.insert(name))
    }
}
