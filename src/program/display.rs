//! Types, constraints and declarations as users write them.

use std::fmt::Write;

use itertools::Itertools;

use super::{ImplId, Method, Program};
use crate::syntax::ast::Modifiers;
use crate::types::{BoundKind, ClassId, Constraint, Constraints, Kind, Relation, Type, Types};

/// A type is cut off after this many bytes: shared parts can make its text exponentially long.
const LONGEST_TYPE: usize = 2_000;

impl Program<'_> {
    pub fn show(&self, ty: Type) -> String {
        let mut text = String::new();
        self.write_type(&mut text, ty);
        text
    }

    /// Two types for one message. If they would read the same, what tells them apart is added.
    pub fn show_apart(&self, types: [Type; 2]) -> [String; 2] {
        let [first, second] = types.map(|ty| self.show(ty));
        match types.map(Type::class) {
            _ if first != second || types[0] == types[1] => [first, second],
            [Some(a), Some(b)] if a != b => [a, b].map(|class| self.qualified_name(class)),
            _ => [first + " #1", second + " #2"],
        }
    }

    pub fn show_list(&self, types: Types, separator: &str) -> String {
        types.into_iter().map(|ty| self.show(ty)).join(separator)
    }

    /// With its outer classes, without its package.
    pub fn show_class(&self, id: ClassId) -> String {
        self.show(Type::plain(id))
    }

    pub fn qualified_name(&self, id: ClassId) -> String {
        let class = self.class(id);
        match class.outer {
            Some(outer) => format!("{}.{}", self.qualified_name(outer), class.name),
            None if class.package.as_str().is_empty() => class.name.to_string(),
            None => format!("{}.{}", class.package, class.name),
        }
    }

    pub fn show_constraint(&self, constraint: Constraint) -> String {
        let relation = match constraint.relation {
            Relation::Implements => "implements",
            Relation::Extends => "extends",
            Relation::Inherits => "inherits from",
            Relation::Within => "lies within",
            Relation::Models => "models",
        };
        format!("{} {relation} {}", self.show_list(constraint.subjects, " * "), self.show(constraint.bound))
    }

    /// ` where ...`, or nothing.
    pub fn show_conditions(&self, conditions: Constraints) -> String {
        let telling = conditions.into_iter().filter(|&condition| !self.says_nothing(condition));
        let list = telling.map(|condition| self.show_constraint(condition)).join(", ");
        if list.is_empty() { list } else { format!(" where {list}") }
    }

    /// `<X, Y>`, or nothing.
    pub fn show_parameters(&self, parameters: Types) -> String {
        let list = parameters.into_iter().map(|parameter| self.show_parameter(parameter)).join(", ");
        if list.is_empty() { list } else { format!("<{list}>") }
    }

    /// `I<T> [A, B]`
    pub fn show_target(&self, target: Constraint) -> String {
        format!("{} [{}]", self.show(target.bound), self.show_list(target.subjects, ", "))
    }

    /// `implementation<X> I [List<X>]`, for one that is declared or one that should be.
    pub fn show_definition_for(&self, target: Constraint) -> String {
        let variables = target.types().flat_map(Type::subterms).filter(|ty| ty.is_variable()).unique();
        let variables = variables.sorted_by_key(|variable| variable.level()).collect();
        format!("implementation{} {}", self.show_parameters(variables), self.show_target(target))
    }

    pub fn show_implementation(&self, id: ImplId) -> String {
        let own = self.implementation(id);
        match self.handler_name(id) {
            Some(name) => format!("the handler {name} for {}", self.show_list(own.heads, " * ")),
            None => self.show_definition_for(own.conclusion()),
        }
    }

    /// `name(int, String)`
    pub fn show_call_shape(&self, method: &Method<'_>, parameters: Types) -> String {
        let name =
            method.class().filter(|_| method.is_constructor()).map_or(method.name, |class| self.class(class).name);
        let mut list = self.show_list(parameters, ", ");
        if method.is(Modifiers::VARARGS) && list.ends_with("[]") {
            list.replace_range(list.len() - 2.., "...");
        }
        format!("{name}({list})")
    }

    pub fn show_method(&self, method: &Method<'_>) -> String {
        self.show_call_shape(method, method.parameters)
    }

    /// `Owner.name(int, String)`
    pub fn show_member(&self, method: &Method<'_>) -> String {
        match method.class().filter(|_| !method.is_constructor() && !method.is(crate::syntax::ast::Modifiers::PATTERN))
        {
            Some(owner) => format!("{}.{}", self.show_class(owner), self.show_method(method)),
            None => self.show_method(method),
        }
    }

    /// `` `A` `` or `(A, B)`, for a sentence.
    pub fn show_tuple(&self, types: Types) -> String {
        match *types {
            [] => "every call".to_owned(),
            [only] => format!("`{}`", self.show(only)),
            _ => format!("({})", self.show_list(types, ", ")),
        }
    }

    fn write_type(&self, text: &mut String, ty: Type) {
        if text.len() > LONGEST_TYPE {
            return text.push('…');
        }
        match ty.kind() {
            Kind::Class(class, arguments) => self.write_class(text, class, &arguments),
            Kind::Variable { name, .. } => text.push_str(name.as_str()),
            Kind::Array(element) => {
                self.write_type(text, element);
                text.push_str("[]");
            }
            Kind::Primitive(primitive) => text.push_str(primitive.keyword()),
            Kind::Void => text.push_str("void"),
            Kind::Null => text.push_str("null"),
            Kind::Wildcard(None) => text.push('?'),
            Kind::Wildcard(Some((kind, bound))) => {
                text.push_str(match kind {
                    BoundKind::Extends => "? extends ",
                    BoundKind::Super => "? super ",
                    BoundKind::Implements => "? implements ",
                });
                self.write_type(text, bound);
            }
            Kind::Capture { of, index, .. } => {
                text.push_str("capture of ");
                self.write_type(text, of.arguments()[index as usize]);
            }
            Kind::Intersection(parts) => self.write_list(text, &parts, " & "),
            Kind::Unknown(_) => text.push('_'),
            Kind::Applied(parts) | Kind::Redex(parts) => {
                match self.alias_name(parts[0]) {
                    Some(name) => text.push_str(name.as_str()),
                    None => self.write_type(text, parts[0]),
                }
                text.push('<');
                self.write_list(text, &parts[1..], ", ");
                text.push('>');
            }
            Kind::Constructor { .. } => text.push_str(&self.show_constructor(ty)),
            Kind::Arbitrary { site, of, index } => text.push_str(&self.show_arbitrary(site, of, index)),
            Kind::Error | Kind::Unsettled | Kind::Bound { .. } | Kind::Requirement { .. } => text.push_str("<unknown>"),
        }
    }

    fn write_class(&self, text: &mut String, id: ClassId, arguments: &[Type]) {
        let class = self.class(id);
        let (inherited, own) = arguments.split_at(class.inherited_parameters.min(arguments.len()));
        if let Some(outer) = class.outer {
            self.write_class(text, outer, inherited);
            text.push('.');
        }
        let _ = write!(text, "{}", class.name);
        if !own.is_empty() {
            text.push('<');
            self.write_list(text, own, ", ");
            text.push('>');
        }
    }

    fn write_list(&self, text: &mut String, types: &[Type], separator: &str) {
        for (index, &ty) in types.iter().enumerate() {
            if index > 0 {
                text.push_str(separator);
            }
            self.write_type(text, ty);
            if text.len() > LONGEST_TYPE && text.ends_with('…') {
                break;
            }
        }
    }
}
