//! Random expressions of a given type, built by the declarative rules of Figures 9 and 10 read from the conclusion up.
//! The solver is asked for subtyping and entailment; the body checker takes no part.

use fastrand::Rng;
use itertools::Itertools;

use crate::facts::Signature;
use crate::name::{Name, name};
use crate::program::{MethodRef, Owner, Program};
use crate::solve::{Env, Tables};
use crate::stepper::{Form, Term};
use crate::types::{ClassId, Constraint, Type, Types};

const ATTEMPTS: usize = 12;

pub struct Builder<'r, 'a> {
    rng: &'r mut Rng,
    program: &'a Program<'a>,
    env: Env<'a>,
    variables: Vec<(Name, Type)>,
    /// Types that are well-formed here, and that some expression has.
    types: Vec<Type>,
    /// The rank of the method whose body this is.
    rank: usize,
}

/// A body calls only methods of lower rank, so that every run ends. The rank is the number in the name.
fn rank(method: MethodRef<'_>) -> usize {
    let number: Option<usize> = method.name.as_str()[1..].parse().ok();
    number.map_or(1_000, |number| number * 7 % 31)
}

impl<'r, 'a> Builder<'r, 'a> {
    pub fn body(rng: &'r mut Rng, tables: &'a Tables<'a>, method: MethodRef<'a>, depth: i32) -> Term {
        let program = tables.program;
        let this = match method.owner {
            Owner::Class(class) => program.own_type(class),
            Owner::Implementation(id) => program.implementation(id).heads[usize::from(method.receiver)],
        };
        let names = method.decl.unwrap().parameters.iter().map(|parameter| parameter.ident.name);
        let variables =
            names.zip(method.parameters).chain((!method.is_static()).then(|| (name!("this"), this))).collect_vec();
        let rank = if method.name == name!("<main>") { usize::MAX } else { rank(method) };
        let mut builder = Builder { rng, program, env: tables.env(method.env), variables, types: Vec::new(), rank };
        builder.gather_types();
        builder.term(method.result, depth)
    }

    fn classes(&self) -> impl Iterator<Item = ClassId> + use<'a> {
        let program = self.program;
        program.source_classes().filter(move |&class| !program.class(class).is_interface())
    }

    fn gather_types(&mut self) {
        let program = self.program;
        let plain = self.classes().filter(|&class| program.class(class).parameters.is_empty()).map(Type::plain);
        let of_fields = self.variables.iter().flat_map(|variable| self.fields(variable.1)).map(|field| field.1);
        self.types = plain.chain(self.variables.iter().map(|variable| variable.1)).chain(of_fields).collect();
        for class in self.classes().chain(self.classes()).filter(|&class| !program.class(class).parameters.is_empty()) {
            let arguments = self.any_types(program.class(class).parameters.len());
            if self.entails_all(&program.header(class).conditions.substitute(&arguments)) {
                self.types.push(Type::class_type(class, arguments));
            }
        }
    }

    fn any_types(&mut self, count: usize) -> Types {
        (0..count).map(|_| self.types[self.rng.usize(..self.types.len())]).collect()
    }

    fn entails_all(&self, conditions: &[Constraint]) -> bool {
        conditions.iter().all(|&condition| self.env.entails(condition))
    }

    /// The class type and its superclasses, without `Object`.
    fn upwards(&self, ty: Type) -> Vec<Type> {
        let is_declared_class = |&above: &Type| above != self.program.object() && !self.program.is_interface(above);
        self.env
            .upper_bounds(ty)
            .into_iter()
            .flat_map(|bound| self.env.tables.supertypes(bound))
            .filter(is_declared_class)
            .collect()
    }

    fn fields(&self, ty: Type) -> Vec<(Name, Type)> {
        let own = |above: Type| {
            let fields = self.program.members(above.class().unwrap()).fields.iter();
            fields.map(move |field| (field.name, field.ty.substitute(&above.arguments())))
        };
        self.upwards(ty).into_iter().rev().flat_map(own).collect()
    }

    /// EXP-SUBSUME on some other rule.
    fn term(&mut self, wanted: Type, depth: i32) -> Term {
        for _ in 0..if depth > 0 { ATTEMPTS } else { 0 } {
            let found = match self.rng.u8(..16) {
                0 => self.variable(wanted),
                1 => self.creation(wanted, depth),
                2 | 3 => self.field(wanted, depth),
                4..=6 => self.class_call(wanted, depth),
                7 => Some(self.cast(wanted, depth)),
                _ => self.interface_call(wanted, depth),
            };
            if let Some(found) = found {
                return found;
            }
        }
        let leaf = self.variable(wanted).filter(|_| wanted.class().is_none() || self.rng.u8(..4) > 0);
        let leaf = leaf.or_else(|| self.creation(wanted, depth)).or_else(|| self.variable(wanted));
        leaf.unwrap_or_else(|| Term::new(Form::Cast(wanted), vec![self.term(self.program.object(), 0)]))
    }

    /// EXP-VAR, perhaps under EXP-FIELD.
    fn variable(&mut self, wanted: Type) -> Option<Term> {
        let mut paths = Vec::new();
        for &(name, ty) in &self.variables {
            let variable = Term::new(Form::Variable(name), Vec::new());
            paths.extend(
                self.fields(ty)
                    .into_iter()
                    .map(|(field, ty)| (Term::new(Form::Field(field), vec![variable.clone()]), ty)),
            );
            paths.push((variable, ty));
        }
        paths.retain(|path| self.env.is_subtype(path.1, wanted));
        self.rng.choice(paths).map(|path| path.0)
    }

    /// EXP-NEW. Deep down only the wanted class itself is made, whose fields are of earlier classes or smaller types.
    fn creation(&mut self, wanted: Type, depth: i32) -> Option<Term> {
        let is_class = |ty: Type| ty.class().is_some() && !self.program.is_interface(ty);
        let others = if depth < 0 && is_class(wanted) { &[][..] } else { &self.types };
        let fitting =
            others.iter().copied().chain([wanted]).filter(|&ty| is_class(ty) && self.env.is_subtype(ty, wanted));
        let ty = self.rng.choice(fitting.collect_vec()).filter(|_| depth > -8)?;
        let arguments = self.fields(ty).into_iter().map(|field| self.term(field.1, depth - 1)).collect();
        Some(Term::new(Form::New(ty), arguments))
    }

    /// EXP-FIELD
    fn field(&mut self, wanted: Type, depth: i32) -> Option<Term> {
        let owner = self.any_types(1)[0];
        let (name, _) = self.rng.choice(self.fields(owner)).filter(|field| self.env.is_subtype(field.1, wanted))?;
        Some(Term::new(Form::Field(name), vec![self.term(owner, depth - 1)]))
    }

    /// EXP-CAST: mostly down from `Object` to a type that the value has.
    fn cast(&mut self, wanted: Type, depth: i32) -> Term {
        let object = self.program.object();
        let interface = self.program.source_classes().find(|&class| self.program.class(class).is_interface());
        let targets =
            self.types.iter().copied().chain(interface.map(Type::plain)).filter(|&ty| self.env.is_subtype(ty, wanted));
        let target = self.rng.choice(targets.chain([wanted]).collect_vec()).unwrap();
        let source = if self.rng.u8(..8) == 0 { object } else { target };
        Term::new(Form::Cast(target), vec![Term::new(Form::Cast(object), vec![self.term(source, depth - 1)])])
    }

    /// MTYPE-CLASS
    fn class_call(&mut self, wanted: Type, depth: i32) -> Option<Term> {
        let receiver = self.any_types(1)[0];
        let owner = self.rng.choice(self.upwards(receiver))?;
        let declared = self.program.members(owner.class()?).all_methods().filter(|method| !method.is_constructor());
        let method = self.rng.choice(declared.collect_vec())?;
        let (types, operands) = self.arguments(method, owner.arguments(), Some(receiver), wanted, depth)?;
        Some(Term::new(Form::Call(method.name, types), operands))
    }

    /// MTYPE-IFACE, MTYPE-STATIC
    fn interface_call(&mut self, wanted: Type, depth: i32) -> Option<Term> {
        let constraint = self.guess_constraint().filter(|&guess| self.env.entails(guess))?;
        let method = self.rng.choice(self.program.interface_methods(constraint.bound.class()?).collect_vec())?;
        let receiver = (!method.is_static()).then(|| constraint.subjects[usize::from(method.receiver)]);
        let (types, operands) =
            self.arguments(method, self.program.instantiation(constraint), receiver, wanted, depth)?;
        let form = if method.is_static() {
            Form::StaticCall(constraint, method.name, types)
        } else {
            Form::Call(method.name, types)
        };
        Some(Term::new(form, operands))
    }

    /// An assumption, an instance of an implementation, or an interface for itself; perhaps for a subtype.
    fn guess_constraint(&mut self) -> Option<Constraint> {
        let assumed =
            self.env.tables.sup(self.env.constraints).iter().map(|entry| entry.0).filter(|own| own.is_implements());
        if let Some(assumption) = self.rng.choice(assumed.collect_vec()).filter(|_| self.rng.bool()) {
            return Some(assumption);
        }
        let own = self.rng.choice(&self.program.implementations)?;
        let guess = own.conclusion().substitute(&self.any_types(own.parameters.len()));
        if guess.subjects.len() == 1 && self.rng.u8(..6) == 0 {
            return Some(Constraint::implements(Types::one(guess.bound), guess.bound));
        }
        let lowered = guess.subjects.map(|head| {
            let below = self.types.iter().copied().filter(|&ty| self.env.is_subtype(ty, head));
            self.rng.choice(below.collect_vec()).filter(|_| self.rng.u8(..3) == 0).unwrap_or(head)
        });
        Some(Constraint { subjects: lowered, ..guess })
    }

    /// EXP-INVOKE, EXP-INVOKE-STATIC: the type arguments, and the operands with the receiver.
    fn arguments(
        &mut self,
        method: MethodRef<'a>,
        outer: Types,
        receiver: Option<Type>,
        wanted: Type,
        depth: i32,
    ) -> Option<(Types, Vec<Term>)> {
        let types = self.any_types(method.type_parameters.len());
        let signature = Signature::instance(method, outer, types);
        if rank(method) >= self.rank
            || !self.env.is_subtype(signature.result, wanted)
            || !self.entails_all(&signature.conditions)
        {
            return None;
        }
        Some((types, receiver.into_iter().chain(signature.parameters).map(|ty| self.term(ty, depth - 1)).collect()))
    }
}
