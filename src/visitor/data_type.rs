//! A hierarchy as a data type: its cases, and which of the root's type parameters they fix.

use itertools::Itertools;

use super::fields::{Field, Shape};
use super::hierarchy::Hierarchy;
use super::{Refusal, Style, unless_refused};
use crate::name::{Name, name};
use crate::types::{ClassId, Constraint, Constraints, Type, Types};

pub struct DataType<'a> {
    pub hierarchy: Hierarchy<'a>,
    pub style: Style,
    /// The root's type parameters.
    pub parameters: Types,
    /// Those that are the same throughout a tree. They are parameters of the visitor too.
    pub uniform: Vec<Type>,
    /// The others, which cases fix or constrain. The result of a visit depends on them.
    pub indices: Vec<Type>,
    pub conditions: Constraints,
    pub cases: Vec<Case>,
}

/// A constructor. Where it passes on a uniform parameter, its types have the root's variable for that.
pub struct Case {
    pub class: ClassId,
    /// The class, applied to its variables.
    pub ty: Type,
    /// What it gives the root for its type parameters.
    pub arguments: Types,
    /// Its variables that are not the root's uniform ones.
    pub variables: Vec<Type>,
    pub conditions: Constraints,
    /// Those that do not follow from the root's.
    pub further_conditions: Constraints,
    pub fields: Vec<Field>,
}

impl<'a> DataType<'a> {
    pub fn read(hierarchy: Hierarchy<'a>, style: Style) -> Result<DataType<'a>, Vec<Refusal>> {
        let (program, root) = (hierarchy.program, hierarchy.root);
        let (parameters, conditions) = (program.class(root).parameters, program.header(root).env);
        let mut refusals = Vec::new();
        let read = |&class: &ClassId| Case::read(&hierarchy, class, style, &mut refusals);
        let cases = hierarchy.constructors.iter().map(read).collect_vec();

        let is_passed_on = |&(at, _): &(usize, Type)| cases.iter().all(|case| case.passes_on(at, style));
        let mut uniform = parameters.into_iter().enumerate().filter(is_passed_on).map(|it| it.1).collect_vec();
        // The visitor's interface must be able to state the bounds of its parameters.
        while let Some(at) = uniform.iter().position(|parameter| {
            let mut own = conditions.iter().filter(|condition| condition.subjects.contains(parameter));
            own.any(|condition| variables_of(*condition).any(|variable| !uniform.contains(&variable)))
        }) {
            uniform.remove(at);
        }
        let indices = parameters.into_iter().filter(|parameter| !uniform.contains(parameter)).collect();
        let mut data = DataType { hierarchy, style, parameters, uniform, indices, conditions, cases: Vec::new() };
        data.cases = cases.into_iter().map(|case| data.in_terms_of_root(case)).collect();
        unless_refused(data, refusals)
    }

    fn in_terms_of_root(&self, case: Case) -> Case {
        let program = self.hierarchy.program;
        let mut renaming: Vec<Type> = Vec::new();
        for own in case.variables {
            let passed_as = self.positions(&self.uniform).find(|&at| case.arguments[at] == own);
            // One name makes one variable where it can, so that the encoding needs no primes.
            let name = program.show(own);
            let namesake = self.indices.iter().copied().filter(|&index| program.show(index) == name);
            let new = (self.parameters.len() + 1..).map(|level| Type::variable(level, Name::new(&name)));
            let unused = namesake.chain(new).find(|variable| !renaming.contains(variable));
            renaming.extend(passed_as.map(|at| self.parameters[at]).or(unused));
        }
        let is_regular = |given: Types| self.positions(&self.uniform).all(|at| given[at] == self.parameters[at]);
        let field = |field: Field| {
            let (ty, shape) = (field.ty.substitute(&renaming), field.shape.substitute(&renaming));
            Field {
                ty,
                shape: if shape.subtree().is_none_or(is_regular) { shape } else { Shape::Constant(ty) },
                ..field
            }
        };
        Case {
            class: case.class,
            ty: case.ty.substitute(&renaming),
            arguments: case.arguments.substitute(&renaming),
            variables: renaming.iter().copied().filter(|variable| !self.uniform.contains(variable)).collect(),
            conditions: case.conditions.substitute(&renaming),
            further_conditions: case.further_conditions.substitute(&renaming),
            fields: case.fields.into_iter().map(field).collect(),
        }
    }

    fn positions(&self, parameters: &[Type]) -> impl Iterator<Item = usize> {
        parameters.iter().filter_map(|parameter| parameter.level())
    }

    /// Those of the root's `arguments` that are for its indices.
    pub fn indices_in(&self, arguments: Types) -> impl Iterator<Item = Type> {
        self.positions(&self.indices).map(move |at| arguments[at])
    }

    /// The Java variable for the result of a visit.
    pub fn result(&self) -> Type {
        Type::variable(self.parameters.len(), name!("R"))
    }

    /// The fields that are parameters of the case's method.
    pub fn passed<'c>(&self, case: &'c Case) -> impl Iterator<Item = &'c Field> {
        case.fields.iter().filter(|field| self.style != Style::Imperative || field.shape.subtree().is_none())
    }

    /// Every type that the visitor may have to name.
    pub fn types(&self) -> impl Iterator<Item = Type> {
        self.cases.iter().flat_map(Case::types).chain(self.conditions.into_iter().flat_map(Constraint::types))
    }
}

impl Case {
    fn read(hierarchy: &Hierarchy<'_>, class: ClassId, style: Style, refusals: &mut Vec<Refusal>) -> Case {
        let Hierarchy { program, tables, root, .. } = *hierarchy;
        let (ty, conditions) = (program.own_type(class), program.header(class).env);
        let arguments = tables.supertype_at(ty, root).map_or(Types::EMPTY, Type::arguments);
        let spelling = hierarchy.spelling_in(class);
        let mut named = arguments.into_iter().chain(conditions.into_iter().flat_map(Constraint::types));
        if let Some(unnamed) = named.find(|&it| spelling.of(it).is_none()) {
            let (class_name, unnamed) = (program.show_class(class), program.show(unnamed));
            let message =
                format!("the header of `{class_name}` has the type `{unnamed}`, which a new file cannot name");
            refusals.push(hierarchy.refusal(class, message));
        }
        let known = tables.env(program.header(root).env.substitute(&arguments));
        Case {
            class,
            ty,
            arguments,
            variables: ty.arguments().to_vec(),
            conditions,
            further_conditions: conditions.into_iter().filter(|&condition| !known.entails(condition)).collect(),
            fields: hierarchy.fields(class, style, refusals),
        }
    }

    /// Whether the case exists for any argument at this position, and `accept` meets no other in its subtrees.
    fn passes_on(&self, at: usize, style: Style) -> bool {
        let argument = self.arguments[at];
        let mut subtrees = self.fields.iter().filter_map(|field| field.shape.subtree());
        argument.is_variable()
            && !self.arguments[..at].contains(&argument)
            && !self.further_conditions.iter().any(|condition| condition.subjects.contains(&argument))
            && (style == Style::External || subtrees.all(|given| given[at] == argument))
    }

    pub fn types(&self) -> impl Iterator<Item = Type> {
        let of_fields =
            self.fields.iter().flat_map(|it| it.shape.subtree().unwrap_or_default().join(Types::one(it.ty)));
        let of_conditions = self.conditions.into_iter().flat_map(Constraint::types);
        self.arguments.into_iter().chain([self.ty]).chain(of_fields).chain(of_conditions)
    }
}

fn variables_of(condition: Constraint) -> impl Iterator<Item = Type> {
    condition.types().flat_map(Type::subterms).filter(|ty| ty.is_variable())
}
