//! Findings on supertypes and on the form of interfaces.

use super::{Auditor, one_for_each_cause};
use crate::finding::{Code, Finding};
use crate::rules::interfaces::{self, Fault, Shape};
use crate::types::{ClassId, Type};

impl<'a> Auditor<'a> {
    pub(super) fn supertypes(self, classes: &[ClassId]) -> Vec<Finding> {
        let faults = interfaces::faults(self.tables, classes);
        one_for_each_cause(faults.into_iter().filter_map(|(class, fault)| self.interface_finding(class, fault)))
    }

    fn interface_finding(self, class: ClassId, fault: Fault<'a>) -> Option<Finding> {
        let program = self.program;
        let (place, name) = (program.class(class).place()?, program.show_class(class));
        let place_of = |ty: Type| program.class(ty.class()?).place();
        Some(match fault {
            Fault::MultipleInstantiation(ways) => {
                let [first, second] = ways.map(|(inherited, _)| program.show(inherited));
                let finding = Finding::new(
                    Code::MultipleInstantiation,
                    place,
                    format!("`{name}` inherits both `{first}` and `{second}`"),
                );
                let indirect = ways.into_iter().filter(|(inherited, parent)| inherited != parent);
                indirect
                    .fold(finding, |finding, (inherited, parent)| {
                        finding.related(
                            place_of(parent),
                            format!("`{}` comes through `{}`", program.show(inherited), program.show(parent)),
                        )
                    })
                    .help("give the interface the same arguments on both ways")
            }
            Fault::UnrelatedParents(first, second) => {
                let at = self.tables.traits(class).positions[0];
                let (first, second) = (program.show(first), program.show(second));
                let message =
                    format!("`{name}` has neither polarity, and inherits from the unrelated `{first}` and `{second}`");
                let reasons = [
                    at.not_positive.map(|cause| cause.describe(program, "takes")),
                    at.not_negative.map(|cause| cause.describe(program, "returns")),
                ];
                Finding {
                    notes: reasons.into_iter().flatten().collect(),
                    ..Finding::new(Code::InvariantMultipleInheritance, place, message)
                }
                .label("some calls would have no least type")
                .help(format!("let `{first}` extend `{second}`, or drop one of them"))
            }
            Fault::BadSuperinterface(constraint, shape) => {
                let (problem, help) = match shape {
                    Shape::NotImplements => {
                        ("is not an `implements` constraint".to_owned(), "move it to a `where` after the brackets")
                    }
                    Shape::NotAHead(ty) => (
                        format!("constrains `{}`, which is no implementing type", program.show(ty)),
                        "move it to a `where` after the brackets",
                    ),
                    Shape::Repeated(ty) => {
                        (format!("names `{}` twice", program.show(ty)), "use each implementing type once")
                    }
                    Shape::InArguments(ty) => (
                        format!("has the implementing type `{}` as an argument", program.show(ty)),
                        "use an ordinary type parameter there",
                    ),
                };
                let message =
                    format!("the superinterface constraint `{}` {problem}", program.show_constraint(constraint));
                Finding::new(Code::BadSuperinterface, place, message).help(help)
            }
            Fault::Nested(method, head, inside) => {
                let head = program.show(head);
                let position = inside.map_or("the conditions".to_owned(), |ty| format!("`{}`", program.show(ty)));
                let message = format!("the implementing type `{head}` occurs inside {position} of `{}`", method.name);
                Finding::new(Code::NestedImplementingType, method.place?, message)
                    .label(format!("`{head}` may only be a whole parameter or result type"))
                    .help(format!("give `{name}` an ordinary type parameter for this"))
            }
            Fault::MissingAncestor(missing) => Finding::new(
                Code::UnresolvedName,
                place,
                format!("cannot find `{}`, a supertype of `{name}`", program.qualified_name(missing)),
            )
            .label("a class on the class path inherits from it")
            .help("add its jar with `-cp`"),
        })
    }
}
