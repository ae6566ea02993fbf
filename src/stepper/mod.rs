//! CoreGI's small-step semantics (Figure 7), by substitution.
//!
//! It works on the expressions as they are written and knows no static types, so it also runs a program that is
//! ill-formed, and shows where that goes wrong. It shares no lookup with the evaluator.

mod lookup;
mod term;
#[cfg(test)]
mod tests;

use itertools::Itertools;

pub use term::{Form, Term};

use crate::memo::Map;
use crate::name::{Name, name};
use crate::program::{Frame, ImplId, MethodRef, Origin, Owner, Program};
use crate::solve::Tables;
use crate::syntax::ast;
use crate::types::{ClassId, Constraints, Type, Types};
use crate::wording::{count, quoted_list};
use lookup::Definition;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rule {
    Field,
    InvokeClass,
    InvokeInterface,
    InvokeStatic,
    Cast,
}

impl Rule {
    pub fn name(self) -> &'static str {
        match self {
            Rule::Field => "DYN-FIELD",
            Rule::InvokeClass => "DYN-INVOKE-CLASS",
            Rule::InvokeInterface => "DYN-INVOKE-IFACE",
            Rule::InvokeStatic => "DYN-INVOKE-STATIC",
            Rule::Cast => "DYN-CAST",
        }
    }
}

/// One instance of `e ↦ e'`.
pub struct Reduction {
    pub rule: Rule,
    /// Where the code of a call came from.
    pub source: Option<Owner>,
    pub result: Term,
}

/// Why no rule applies. In a well-formed program it is always a bad cast.
pub enum Stuck {
    BadCast(Type, Type),
    FreeVariable(Name),
    NoField(Type, Name),
    NoMethod(Type, Name),
    /// None applies, or none of those that do is least.
    NoImplementation {
        interface: ClassId,
        types: Types,
        applicable: Vec<ImplId>,
    },
    Undefined(ImplId, Name),
    WrongArity(Name),
}

/// Why a run goes no further.
pub enum End {
    Value(Term),
    Stuck(Stuck),
    /// The reductions differ in their results.
    Ambiguous(Vec<Reduction>),
}

pub struct Stepper<'a> {
    program: &'a Program<'a>,
    tables: &'a Tables<'a>,
    interface_methods: Map<Name, Vec<MethodRef<'a>>>,
    bodies: Map<MethodRef<'a>, Term>,
    /// The evaluation context from the outside in: each term with the operand that is its hole.
    context: Vec<(Term, usize)>,
    /// What stands in the hole.
    focus: Term,
}

impl<'a> Stepper<'a> {
    /// The program's syntax and names are without fault, and its hierarchy has no cycle.
    pub fn new(tables: &'a Tables<'a>, main: MethodRef<'a>) -> Stepper<'a> {
        let program = tables.program;
        let declared = program.source_classes().flat_map(|class| program.interface_methods(class));
        let by_name = declared.filter(|method| !method.is_static()).into_group_map_by(|method| method.name);
        let (interface_methods, focus) = (by_name.into_iter().collect(), body(program, main));
        Stepper { program, tables, interface_methods, bodies: Map::default(), context: Vec::new(), focus }
    }

    /// The whole expression as it now stands.
    pub fn term(&self) -> Term {
        self.context.iter().rev().fold(self.focus.clone(), |inner, (outer, hole)| outer.with_operand(*hole, inner))
    }

    /// DYN-CONTEXT
    pub fn step(&mut self) -> Result<Reduction, End> {
        self.find_redex()?;
        let mut reductions = self.reductions().map_err(End::Stuck)?;
        if !reductions.iter().map(|reduction| &reduction.result).all_equal() {
            return Err(End::Ambiguous(reductions));
        }
        let reduction = reductions.swap_remove(0);
        self.focus = reduction.result.clone();
        Ok(reduction)
    }

    /// The hole of a context lies at the first operand that is no value.
    fn find_redex(&mut self) -> Result<(), End> {
        loop {
            if self.focus.is_value() {
                let (outer, hole) = self.context.pop().ok_or_else(|| End::Value(self.focus.clone()))?;
                self.focus = outer.with_operand(hole, self.focus.clone());
            } else if let Some(hole) = self.focus.operands().iter().position(|operand| !operand.is_value()) {
                let inner = self.focus.operands()[hole].clone();
                self.context.push((std::mem::replace(&mut self.focus, inner), hole));
            } else {
                return Ok(());
            }
        }
    }

    /// Every instance of a top-level rule for the focus, whose operands are values. There is at least one.
    fn reductions(&mut self) -> Result<Vec<Reduction>, Stuck> {
        let redex = self.focus.clone();
        let (values, plain) =
            (redex.operands(), |rule, result: &Term| vec![Reduction { rule, source: None, result: result.clone() }]);
        let types: Vec<Type> = values.iter().map(Term::class_type).collect();
        match redex.form() {
            Form::Variable(name) => Err(Stuck::FreeVariable(name)),
            Form::New(_) => unreachable!("it is a value"),
            // DYN-FIELD
            Form::Field(name) => {
                let mut fields = self.fields(types[0]).into_iter().zip(values[0].operands());
                fields
                    .find(|field| field.0 == name)
                    .map(|(_, value)| plain(Rule::Field, value))
                    .ok_or(Stuck::NoField(types[0], name))
            }
            // DYN-CAST
            Form::Cast(ty) if self.is_subtype(types[0], ty) => Ok(plain(Rule::Cast, &values[0])),
            Form::Cast(ty) => Err(Stuck::BadCast(types[0], ty)),
            // DYN-INVOKE-CLASS, DYN-INVOKE-IFACE
            Form::Call(name, arguments) => {
                let mut found = Vec::from_iter(self.class_method(name, types[0]).map(|own| (Rule::InvokeClass, own)));
                let mut stuck = Stuck::NoMethod(types[0], name);
                for &declared in self.interface_methods.get(&name).into_iter().flatten() {
                    match self.interface_method(declared, &types) {
                        Ok(least) => found.extend(least.into_iter().map(|own| (Rule::InvokeInterface, own))),
                        Err(reason) => stuck = reason,
                    }
                }
                if found.is_empty() {
                    return Err(stuck);
                }
                found.into_iter().map(|(rule, own)| self.invoke(rule, own, arguments, values)).collect()
            }
            // DYN-INVOKE-STATIC
            Form::StaticCall(target, name, arguments) => {
                let least = self.static_method(name, target)?.into_iter();
                least.map(|own| self.invoke(Rule::InvokeStatic, own, arguments, values)).collect()
            }
        }
    }

    fn is_subtype(&self, below: Type, above: Type) -> bool {
        match self.program.is_interface(above) {
            true => self.tables.env(Constraints::EMPTY).is_subtype(below, above),
            false => self.inherits(below, above),
        }
    }

    /// `values` start with the receiver, if there is one.
    fn invoke(
        &mut self,
        rule: Rule,
        definition: Definition<'a>,
        types: Types,
        values: &[Term],
    ) -> Result<Reduction, Stuck> {
        let Definition { method, outer } = definition;
        let this = (!method.is_static()).then(|| name!("this"));
        let parameters = method.decl.iter().flat_map(|decl| decl.parameters).map(|parameter| parameter.ident.name);
        let names: Vec<Name> = this.into_iter().chain(parameters).collect();
        if names.len() != values.len() || types.len() != method.type_parameters.len() {
            return Err(Stuck::WrongArity(method.name));
        }
        let code = self.bodies.entry(method).or_insert_with(|| body(self.program, method));
        let result = code.substitute(&names.into_iter().zip(values).collect::<Vec<_>>(), &outer.join(types));
        Ok(Reduction { rule, source: Some(method.owner), result })
    }
}

fn body<'a>(program: &Program<'a>, method: MethodRef<'a>) -> Term {
    let around = match method.owner {
        Owner::Implementation(id) => program.implementation_scope(id),
        Owner::Class(id) => match program.class(id).origin {
            Origin::Source { scope, .. } => program.body_scope(id, scope),
            _ => unreachable!("CoreGI has no class files"),
        },
    };
    let Some([ast::Stmt { kind: ast::StmtKind::Return(Some(value)), .. }]) =
        method.decl.and_then(|decl| decl.body).map(|block| block.statements)
    else {
        unreachable!("a body of CoreGI returns its expression")
    };
    Term::resolve(program, around.with(Frame::Variables(method.type_parameters), program.arena()), value)
}

impl Stuck {
    pub fn describe(&self, program: &Program<'_>) -> String {
        let show = |ty: &Type| program.show(*ty);
        match self {
            Stuck::BadCast(from, to) => program.show_bad_cast(*from, *to),
            Stuck::FreeVariable(name) => format!("stuck: nothing binds `{name}`"),
            Stuck::NoField(ty, name) => format!("stuck: this `{}` has no field `{name}`", show(ty)),
            Stuck::NoMethod(ty, name) => format!("stuck: `{}` has no method `{name}`", show(ty)),
            Stuck::NoImplementation { interface, types, applicable } => {
                let (interface, types) = (program.show_class(*interface), program.show_tuple(*types));
                let targets = applicable.iter().map(|&id| program.show_target(program.implementation(id).conclusion()));
                match applicable.len() {
                    0 => format!("stuck: no implementation of `{interface}` applies to {types}"),
                    some => format!(
                        "stuck: {} apply to {types}, and none is least: {}",
                        count(some, "implementation"),
                        quoted_list(targets)
                    ),
                }
            }
            Stuck::Undefined(id, name) => {
                format!("stuck: `{}` does not define `{name}`", program.show_implementation(*id))
            }
            Stuck::WrongArity(name) => format!("stuck: `{name}` takes another number of arguments"),
        }
    }
}
