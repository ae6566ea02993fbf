//! Findings on the header of one implementation.

use itertools::Itertools;

use super::{Auditor, one_for_each_cause};
use crate::finding::{Code, Finding, Repair, Wanted};
use crate::program::{ImplId, ParentRef};
use crate::rules::implementation_inheritance::Fault as ParentFault;
use crate::rules::implementations::{self, Fault};
use crate::types::{Constraint, Type};
use crate::wording::quoted_list;

impl<'a> Auditor<'a> {
    pub(super) fn heads_and_parents(self) -> Vec<Finding> {
        let heads = self.tables.bad_heads.iter().map(|&(id, head)| self.bad_head(id, head));
        let parents = self.tables.inheritance().faults.iter().map(|&(id, fault)| self.bad_parent(id, fault));
        one_for_each_cause(heads.chain(parents))
    }

    pub(super) fn implementation_headers(self, ids: &[ImplId]) -> Vec<Finding> {
        let (mut findings, mut missing) = (Vec::new(), Vec::new());
        for (id, fault) in implementations::faults(self.tables, ids) {
            match fault {
                Fault::MissingSuper(needed) => missing.push((id, needed)),
                fault => findings.extend(self.header_finding(id, fault)),
            }
        }
        findings.extend(
            missing.into_iter().into_group_map().into_iter().map(|(id, needed)| self.missing_super(id, needed)),
        );
        one_for_each_cause(findings)
    }

    fn bad_head(self, id: ImplId, head: Type) -> Finding {
        let (problem, help) = match head {
            _ if head.is_variable() => {
                ("a type variable", "implement the interface for `Object`, or for the variable's bound")
            }
            _ if !head.binders().is_empty() => ("an anonymous constructor", "declare a class for it"),
            _ if head.has_applications() => ("built by applying a variable", "use a plain type parameter in its place"),
            _ if self.program.is_calculus() => ("an interface", "use a class: CoreGI has no other implementing types"),
            _ if head.class().is_some() => {
                ("an interface, which must be the only implementing type", "use a class that implements it")
            }
            _ => ("neither a class nor an interface", "wrap it in a class"),
        };
        let message = format!("the implementing type `{}` is {problem}", self.program.show(head));
        Finding::new(Code::BadImplementingType, self.program.implementation(id).place, message).help(help)
    }

    fn bad_parent(self, id: ImplId, fault: ParentFault) -> Finding {
        let program = self.program;
        let own = program.implementation(id);
        let cannot_extend = |parent: ImplId, reason: String| {
            let message = format!("cannot extend `{}`: {reason}", program.show_implementation(parent));
            Finding::new(Code::BadSuperImplementation, own.place, message)
                .related(program.implementation(parent).place, "the extended implementation")
        };
        match fault {
            ParentFault::Absent => {
                let (message, help) = match own.parent {
                    Some(ParentRef::For(target)) => (
                        format!("there is no implementation `{}` to extend", program.show_target(target)),
                        format!("add `abstract {}`, or remove `extends`", program.show_definition_for(target)),
                    ),
                    _ => (
                        "no implementation has the name after `extends`".to_owned(),
                        "name one with `as`, and import it like a type".to_owned(),
                    ),
                };
                Finding::new(Code::BadSuperImplementation, own.place, message).help(help)
            }
            ParentFault::Final(parent) => {
                cannot_extend(parent, "it is final".into()).help("remove `final`, or `extends`")
            }
            ParentFault::OtherInterface(parent) => {
                cannot_extend(parent, format!("it does not implement `{}`", program.show(own.interface)))
                    .help("extend an implementation of the same interface, with the same arguments")
            }
            ParentFault::Unmet(parent, needed) => {
                cannot_extend(parent, format!("`{}` does not hold", program.show_constraint(needed)))
                    .help("extend an implementation for supertypes, whose conditions this one meets")
            }
            ParentFault::Cyclic => Finding::new(
                Code::CyclicInheritance,
                own.place,
                format!("`{}` extends itself", program.show_implementation(id)),
            )
            .help("remove `extends` from one implementation on the cycle"),
        }
    }

    fn missing_super(self, id: ImplId, needed: Vec<Constraint>) -> Finding {
        let program = self.program;
        let own = program.implementation(id);
        let needed: Vec<_> =
            needed.into_iter().sorted_by_cached_key(|&needed| program.show_constraint(needed)).collect();
        let list = quoted_list(needed.iter().map(|&needed| program.show_constraint(needed)));
        let interface = own.interface.class().and_then(|interface| program.class(interface).place());
        Finding::new(
            Code::MissingSuperImplementation,
            own.place,
            format!("`{}` also needs {list}", program.show_implementation(id)),
        )
        .label("a superinterface is not implemented")
        .related(interface, "the interface declares its superinterfaces here")
        .help(format!("add `{}{}`", program.show_definition_for(needed[0]), program.show_conditions(own.conditions)))
        .repairs(
            needed.iter().map(|&target| Repair::Implement(Wanted { target, conditions: own.conditions, parent: None })),
        )
    }

    fn header_finding(self, id: ImplId, fault: Fault<'a>) -> Option<Finding> {
        let program = self.program;
        let own = program.implementation(id);
        Some(match fault {
            Fault::MissingSuper(_) => return None,
            Fault::Undetermined(parameter) => {
                let name = program.show(parameter);
                let traits = self.tables.traits(self.tables.interface_of(id)?);
                let hidden = (0..own.heads.len()).find(|&at| own.heads[at].mentions(parameter));
                let note = hidden.and_then(|at| {
                    let method = program.show_member(traits.positions[at].not_dispatch?.0);
                    Some(format!(
                        "`{}` is no dispatch type, since `{method}` does not take it",
                        program.show(own.heads[at])
                    ))
                });
                let finding = Finding::new(
                    Code::UndeterminedTypeParameter,
                    own.place,
                    format!("`{name}` occurs in no dispatch type"),
                );
                Finding { notes: Vec::from_iter(note), ..finding }
                    .label(format!("a call could not tell what `{name}` is"))
                    .help(format!("use `{name}` in a dispatch type, or put a fixed type in its place"))
            }
            Fault::BadCondition(condition) => {
                let message =
                    format!("the condition `{}` is on a type that is no variable", program.show_constraint(condition));
                Finding::new(Code::BadCondition, own.place, message)
                    .help("state the condition on the implementation's own type parameters")
            }
            Fault::Chain(link) => {
                let head = program.show(own.heads[0].raw());
                Finding::new(
                    Code::ImplementationChain,
                    own.place,
                    format!("`{head}` is implemented retroactively, so it cannot be an implementing type"),
                )
                .related(
                    (link != id).then(|| program.implementation(link).place),
                    format!("`{head}` is implemented here"),
                )
                .help("make this implementation abstract, and extend it for each class")
            }
            Fault::Shadowed(method) => {
                let [head, interface] = [own.heads[0], own.interface.raw()].map(|ty| program.show(ty));
                Finding::new(Code::Shadowed, own.place, format!("`{head}` already implements `{interface}` itself"))
                    .label(format!("calls of `{}` go to the class's own code", method.name))
                    .related(own.heads[0].class().and_then(|class| program.class(class).place()), "the class")
                    .help("remove this implementation, or the `implements` clause")
            }
        })
    }
}
