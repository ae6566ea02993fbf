//! Types as they must be written in one file. Messages leave packages out and cut long types short; code may not.

use std::rc::Rc;

use itertools::Itertools;

use crate::memo::Map;
use crate::program::{Program, Scope};
use crate::sources::FileId;
use crate::types::{BoundKind, ClassId, Constraint, Kind, Type};

/// Shared parts can make the text of a type exponentially long.
const LONGEST_TYPE: usize = 100_000;

/// Each method gives `None` for what cannot be written there, such as a local or private class.
#[derive(Clone)]
pub struct Spelling<'a> {
    program: &'a Program<'a>,
    scope: Scope<'a>,
    variables: Map<Type, String>,
    /// Classes that the file declares anew, at its top level and under these names.
    declared: Rc<Map<ClassId, String>>,
}

impl<'a> Spelling<'a> {
    pub fn at_top_of(file: FileId, program: &'a Program<'a>) -> Spelling<'a> {
        let scope = Scope::of(program.units[file.0 as usize]);
        Spelling { program, scope, variables: Map::default(), declared: Rc::default() }
    }

    /// In the same package, with no imports.
    pub fn in_new_file_beside(file: FileId, program: &'a Program<'a>) -> Spelling<'a> {
        let unit = program.arena().alloc(program.units[file.0 as usize].neighbour());
        Spelling { scope: Scope::of(unit), ..Spelling::at_top_of(file, program) }
    }

    pub fn declaring(self, classes: Map<ClassId, String>) -> Spelling<'a> {
        Spelling { declared: classes.into(), ..self }
    }

    /// Brings variables into scope, under names that hide no other variable and no class in `used`.
    /// Gives `<X, Y>`, or nothing.
    pub fn declare(&mut self, variables: &[Type], used: impl Iterator<Item = Type>) -> String {
        let classes = used.flat_map(Type::subterms).filter_map(Type::class);
        let outer = |class: &ClassId| self.program.class(*class).outer;
        let classes = classes.flat_map(|class| std::iter::successors(Some(class), outer));
        let hidden = classes.map(|class| self.program.class(class).name.as_str()).collect_vec();
        for &variable in variables {
            let own = self.program.show(variable);
            let mut names = [own.clone()].into_iter().chain((2..).map(|number| format!("{own}{number}")));
            let name = names.find(|name| !hidden.contains(&name.as_str()) && !self.is_variable(name));
            self.variables.extend(name.map(|name| (variable, name)));
        }
        let names = variables.iter().map(|variable| &self.variables[variable]).join(", ");
        if names.is_empty() { names } else { format!("<{names}>") }
    }

    fn is_variable(&self, name: &str) -> bool {
        self.variables.values().any(|taken| taken == name)
    }

    pub fn of(&self, ty: Type) -> Option<String> {
        let text = match ty.kind() {
            Kind::Class(class, arguments) => self.class(class, &arguments)?,
            Kind::Variable { .. } => self.variables.get(&ty)?.clone(),
            Kind::Array(element) => self.of(element)? + "[]",
            Kind::Wildcard(Some((BoundKind::Extends, bound))) => format!("? extends {}", self.of(bound)?),
            Kind::Wildcard(Some((BoundKind::Super, bound))) => format!("? super {}", self.of(bound)?),
            Kind::Wildcard(Some((BoundKind::Implements, bound))) => format!("? implements {}", self.of(bound)?),
            Kind::Wildcard(None) | Kind::Primitive(_) | Kind::Void => self.program.show(ty),
            _ => return None,
        };
        (text.len() <= LONGEST_TYPE).then_some(text)
    }

    pub fn list(&self, types: &[Type], separator: &str) -> Option<String> {
        Some(types.iter().map(|&ty| self.of(ty)).collect::<Option<Vec<_>>>()?.join(separator))
    }

    /// `I<T> [A, B]`
    pub fn target(&self, target: Constraint) -> Option<String> {
        Some(format!("{} [{}]", self.of(target.bound)?, self.list(&target.subjects, ", ")?))
    }

    /// ` where ...`, or nothing. It has those of the conditions that are on variables in scope: no other can be stated.
    pub fn clause(&self, conditions: impl IntoIterator<Item = Constraint>) -> Option<String> {
        let is_statable = |condition: &Constraint| {
            let mut variables = condition.types().flat_map(Type::subterms).filter(|ty| ty.is_variable());
            condition.subjects.iter().all(|ty| ty.is_variable()) && variables.all(|it| self.variables.contains_key(&it))
        };
        let written = conditions.into_iter().filter(is_statable).unique().map(|condition| {
            let relation = if condition.is_implements() { "implements" } else { "extends" };
            Some(format!("{} {relation} {}", self.list(&condition.subjects, " * ")?, self.of(condition.bound)?))
        });
        let list = written.collect::<Option<Vec<_>>>()?.join(", ");
        Some(if list.is_empty() { list } else { format!(" where {list}") })
    }

    fn class(&self, id: ClassId, arguments: &[Type]) -> Option<String> {
        let with = |name: String, arguments: &[Type]| {
            Some(if arguments.is_empty() { name } else { format!("{name}<{}>", self.list(arguments, ", ")?) })
        };
        if let Some(name) = self.declared.get(&id) {
            return with(name.clone(), arguments);
        }
        let class = self.program.class(id);
        if class.local_env.is_some() || class.is_missing() || !self.program.can_name(self.scope, id) {
            return None;
        }
        let (inherited, own) = arguments.split_at(class.inherited_parameters.min(arguments.len()));
        let is_hidden =
            self.is_variable(class.name.as_str()) || self.declared.values().any(|it| it == class.name.as_str());
        let is_in_scope = !is_hidden && self.program.meaning(self.scope, class.name).class() == Some(id);
        let name = match class.outer {
            _ if is_in_scope && inherited.is_empty() => class.name.to_string(),
            Some(outer) => format!("{}.{}", self.class(outer, inherited)?, class.name),
            None if class.package.as_str().is_empty() => return None,
            None => self.program.qualified_name(id),
        };
        with(name, own)
    }
}
