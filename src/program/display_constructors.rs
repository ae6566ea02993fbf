//! Type constructors as users write them. Binders have no names, so they are given some.

use itertools::Itertools;

use super::Program;
use crate::name::Name;
use crate::types::{BoundKind, Constraint, Kind, Relation, Type, Types};

/// Apart from the variables of any scope.
const FIRST_LEVEL: u32 = 1 << 25;

fn binder_names(is_constructor: bool) -> impl Iterator<Item = Name> {
    let letters = if is_constructor { ["F", "G", "H"] } else { ["X", "Y", "Z"] };
    let numbered = (1..).map(move |number| format!("{}{number}", letters[0]));
    letters.map(str::to_owned).into_iter().chain(numbered).map(|text| Name::new(&text))
}

impl Program<'_> {
    /// `T`, or `F<_>`.
    pub fn show_parameter(&self, variable: Type) -> String {
        self.show(variable) + &self.show_parameters(variable.binders())
    }

    /// A variable for each binder, named unlike all that the constructor mentions.
    fn name_binders(&self, constructor: Type) -> Types {
        let name_of = |ty: Type| match ty.kind() {
            Kind::Variable { name, .. } => Some(name),
            _ => ty.class().map(|class| self.class(class).name),
        };
        let mut taken: Vec<Name> = constructor.subterms().filter_map(name_of).collect();
        constructor.binders().map(|binder| {
            let name = binder_names(!binder.binders().is_empty()).find(|name| !taken.contains(name));
            taken.extend(name);
            name.map_or(binder, |name| {
                Type::new(Kind::Variable { level: FIRST_LEVEL, name, binders: binder.binders() })
            })
        })
    }

    /// `<X extends A, F<_>>`, and the body for these names.
    fn binders_and_body(&self, constructor: Type) -> (String, Type) {
        let variables = self.name_binders(constructor);
        let conditions = constructor.domain(variables);
        let declare = |variable: Type| {
            let own = conditions.into_iter().filter(|condition| condition.subject() == variable);
            self.show(variable) + &own.enumerate().map(|(index, own)| self.show_bound(own, index == 0)).join("")
        };
        (format!("<{}>", variables.into_iter().map(declare).join(", ")), constructor.apply(variables))
    }

    fn show_bound(&self, condition: Constraint, is_first: bool) -> String {
        let (binders, bound) = match condition.relation {
            Relation::Models if self.says_nothing(condition) => {
                (self.show_parameters(condition.bound.binders()), self.object())
            }
            Relation::Models => self.binders_and_body(condition.bound),
            _ => (String::new(), condition.bound),
        };
        let binders = if is_first { binders } else { String::new() };
        match bound.kind() {
            Kind::Wildcard(Some((BoundKind::Implements, interface))) => {
                format!("{binders} implements {}", self.show(interface))
            }
            _ if condition.is_implements() => format!(" implements {}", self.show(bound)),
            _ if bound == self.object() => binders,
            _ => format!("{binders} extends {}", self.show(bound)),
        }
    }

    /// Whether the condition is that of a parameter like `F<_>`, without any bound.
    pub fn says_nothing(&self, condition: Constraint) -> bool {
        let is_free = |part: &Type| match part.kind() {
            Kind::Requirement { relation, bound, .. } => self.says_nothing(Constraint::new(bound, relation, bound)),
            _ => *part == self.object(),
        };
        condition.relation == Relation::Models && condition.bound.parts().iter().all(is_free)
    }

    pub(super) fn show_constructor(&self, constructor: Type) -> String {
        const DEEPEST_SHOWN: u32 = 40;
        if constructor.depth() > DEEPEST_SHOWN {
            return format!("{} => …", self.show_parameters(constructor.binders()));
        }
        let (binders, body) = self.binders_and_body(constructor);
        format!("{binders} => {}", self.show(body))
    }

    /// `X'`: the prime keeps it apart from any name in the program.
    pub(super) fn show_arbitrary(&self, site: u32, of: Type, index: u32) -> String {
        self.show(self.name_binders(of)[index as usize]) + &"'".repeat(site as usize + 1)
    }
}
