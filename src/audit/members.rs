//! Findings on the fields and methods of classes and implementations.

use itertools::Itertools;

use super::{Auditor, one_for_each_cause};
use crate::facts::Signature;
use crate::finding::{Code, Finding, Severity};
use crate::program::{ImplId, MethodRef, Owner};
use crate::rules::conformance::Mismatch;
use crate::rules::{definitions, members};
use crate::sources::Place;
use crate::syntax::ast::{ClassKind, Modifiers};
use crate::types::{ClassId, Types};
use crate::wording::{nearest, quoted_list};

impl<'a> Auditor<'a> {
    pub(super) fn class_members(self, classes: &[ClassId]) -> Vec<Finding> {
        let program = self.program;
        let (mut findings, mut missing) = (Vec::new(), Vec::new());
        for (class, fault) in members::faults(self.tables, classes) {
            let Some(header) = program.class(class).place() else { continue };
            match fault {
                members::Fault::Mismatch(own, wanted, how) => {
                    let place = own.method.place.filter(|_| own.method.class() == Some(class)).unwrap_or(header);
                    findings.push(self.mismatch(place, own, wanted, how).criterion("OK-OVERRIDE"));
                }
                members::Fault::Clash(own, inherited) => {
                    findings.push(self.clash(own.place.unwrap_or(header), own, inherited))
                }
                members::Fault::Conflict(default, other) => findings.push(self.conflict(header, class, default, other)),
                members::Fault::Missing(wanted) => missing.push((class, wanted)),
            }
        }
        for (class, wanted) in missing.into_iter().into_group_map() {
            let (name, place) = (program.show_class(class), program.class(class).place());
            let own = program.class(class);
            let alternative = match own.kind == ClassKind::Class && !own.modifiers.contains(Modifiers::FINAL) {
                true => format!("make `{name}` abstract"),
                false => "remove the supertype that demands it".to_owned(),
            };
            let finding = place.map(|place| self.missing(place, &format!("`{name}`"), wanted, &alternative));
            findings.extend(finding.map(|finding| finding.criterion("OK-CDEF")));
        }
        self.with_duplicates(findings, classes.iter().map(|&class| Owner::Class(class)))
    }

    pub(super) fn implementation_members(self, ids: &[ImplId]) -> Vec<Finding> {
        let program = self.program;
        let (mut findings, mut missing) = (Vec::new(), Vec::new());
        let definitions::Definitions { faults, unfit, .. } = definitions::derive(self.tables, ids);
        for (id, fault) in faults {
            let place_of = |method: MethodRef<'_>| method.place.unwrap_or(program.implementation(id).place);
            match fault {
                _ if ids.binary_search(&id).is_err() => {}
                definitions::Fault::Mismatch(own, wanted, how) => {
                    // Java's rule on exceptions is one of overriding, and JavaGI code does not keep it for static methods.
                    let is_tolerated = matches!(how, Mismatch::Throws(_)) && own.method.is_static();
                    let finding = self.mismatch(place_of(own.method), own, wanted, how);
                    findings.push(if is_tolerated { finding.severity(Severity::Warning) } else { finding });
                }
                definitions::Fault::Misfit(own, wanted) => findings.push(self.misfit(place_of(own), own, wanted)),
                definitions::Fault::Unknown(own) if program.is_calculus() => {
                    findings.extend(self.surplus_method(place_of(own), id, own))
                }
                definitions::Fault::Unknown(own) => findings.extend(self.unknown_method(place_of(own), id, own)),
                definitions::Fault::Missing(wanted) => missing.push((id, wanted)),
            }
        }
        for (id, wanted) in missing.into_iter().into_group_map() {
            let subject = format!("`{}`", program.show_implementation(id));
            let alternative = match program.is_calculus() {
                true => "remove it from the interface",
                false => "extend an implementation that does",
            };
            let place = program.implementation(id).place;
            let near = unfit.iter().filter(|entry| entry.0 == id && wanted.contains(&entry.1));
            let note = near.map(|&(_, wanted, own, how)| self.mismatch(place, own, wanted, how).message).min();
            findings
                .push(Finding { notes: Vec::from_iter(note), ..self.missing(place, &subject, wanted, alternative) });
        }
        if program.is_calculus() {
            // Its methods have the interface's names, and a repetition among those is reported there.
            return one_for_each_cause(findings);
        }
        self.with_duplicates(findings, ids.iter().map(|&id| Owner::Implementation(id)))
    }

    /// A repeated member gets no other finding.
    fn with_duplicates(self, mut findings: Vec<Finding>, owners: impl Iterator<Item = Owner> + Clone) -> Vec<Finding> {
        let duplicates = members::duplicates(self.tables, owners);
        let repeated: crate::memo::Set<Place> = duplicates.iter().map(|duplicate| duplicate.0).collect();
        findings.retain(|finding| !repeated.contains(&finding.place));
        findings.extend(duplicates.into_iter().map(|(later, first, name, method)| {
            let (message, criterion) = match method {
                None => (format!("the field `{name}` is declared twice"), "WF-CLASS-1"),
                Some(method) => {
                    let erased = self.program.show_call_shape(&method, self.program.descriptor(method).parameters);
                    let in_interface = method.class().is_some_and(|class| self.program.class(class).is_interface());
                    (format!("`{erased}` is declared twice"), if in_interface { "WF-IFACE-1" } else { "WF-CLASS-2" })
                }
            };
            Finding::new(Code::DuplicateMember, later, message)
                .criterion(criterion)
                .label("declared again here")
                .related(first, "first declared here")
                .help("rename or remove one of them")
        }));
        one_for_each_cause(findings)
    }

    pub(super) fn mismatch(self, place: Place, own: Signature<'a>, wanted: Signature<'a>, how: Mismatch) -> Finding {
        let program = self.program;
        let (problem, help) = match how {
            Mismatch::Result => {
                let [own, wanted] = [own, wanted].map(|signature| program.show(signature.result));
                (format!("it returns `{own}`, not `{wanted}`"), format!("return `{wanted}`"))
            }
            Mismatch::Condition(condition) => {
                let condition = program.show_constraint(condition);
                (
                    format!("it adds the condition `{condition}`"),
                    format!("remove `{condition}`, or add it to the other method too"),
                )
            }
            Mismatch::DroppedCondition(condition) => {
                let condition = program.show_constraint(condition);
                (format!("it lacks the condition `{condition}`"), format!("add `{condition}` to its `where` clause"))
            }
            Mismatch::Throws(thrown) => {
                let thrown = program.show(thrown);
                (format!("it throws `{thrown}`"), format!("catch `{thrown}`, or add it to the other method too"))
            }
            Mismatch::Kind(own, wanted) => {
                let [own, wanted] = [own, wanted].map(|parameter| program.show_parameters(Types::one(parameter)));
                (format!("it declares `{own}`, not `{wanted}`"), format!("declare `{wanted}`"))
            }
            Mismatch::Static if own.method.is_static() => ("it is static".to_owned(), "remove `static`".to_owned()),
            Mismatch::Static => ("it is not static".to_owned(), "make it static".to_owned()),
            Mismatch::Final => ("that is final".to_owned(), "give this method another name".to_owned()),
            Mismatch::Access => ("it is less accessible".to_owned(), "give it the same access".to_owned()),
        };
        let name = if own.method.place == Some(place) {
            program.show_method(&own.method)
        } else {
            program.show_member(&own.method)
        };
        Finding::new(
            Code::SignatureMismatch,
            place,
            format!("`{name}` cannot stand for `{}`: {problem}", program.show_member(&wanted.method)),
        )
        .related(wanted.method.place, "it must fit this method")
        .help(help)
    }

    fn clash(self, place: Place, own: MethodRef<'a>, inherited: Signature<'a>) -> Finding {
        let program = self.program;
        let message = format!(
            "`{}` has the erasure of `{}`, but does not override it",
            program.show_method(&own),
            program.show_member(&inherited.method)
        );
        Finding::new(Code::SignatureMismatch, place, message)
            .criterion("OK-OVERRIDE")
            .related(inherited.method.place, "the inherited method")
            .help(format!("declare it as `{}`, or rename it", program.show_signature(inherited)))
    }

    fn conflict(self, place: Place, class: ClassId, default: Signature<'a>, other: Signature<'a>) -> Finding {
        let program = self.program;
        let [first, second] = [default, other].map(|signature| program.show_member(&signature.method));
        let message = format!("`{}` inherits the default `{first}`, and also `{second}`", program.show_class(class));
        Finding::new(Code::SignatureMismatch, place, message)
            .criterion("OK-OVERRIDE")
            .related(default.method.place, "the default method")
            .related(other.method.place, "neither overrides the other")
            .help(format!("override `{}` here", program.show_signature(default)))
    }

    fn misfit(self, place: Place, own: MethodRef<'a>, wanted: Signature<'a>) -> Finding {
        let program = self.program;
        let message =
            format!("`{}` does not match `{}`", program.show_method(&own), program.show_member(&wanted.method));
        let help = match own.receiver == wanted.method.receiver {
            true if program.is_calculus() => {
                format!("methods match by position: write `{}` here", program.show_signature(wanted))
            }
            true => format!("declare it as `{}`", program.show_signature(wanted)),
            false => format!("move it to the receiver block of implementing type {}", wanted.method.receiver + 1),
        };
        Finding::new(Code::SignatureMismatch, place, message)
            .related(wanted.method.place, "the interface's method")
            .help(help)
    }

    fn unknown_method(self, place: Place, id: ImplId, own: MethodRef<'a>) -> Option<Finding> {
        let (program, interface) = (self.program, self.tables.interface_of(id)?);
        let declares = |class: &ClassId| program.interface_methods(*class).any(|method| method.name == own.name);
        let help = match self.tables.lineage(interface).classes().find(declares) {
            Some(parent) => Some(format!("define it in an implementation of `{}`", program.show_class(parent))),
            None => nearest(own.name.as_str(), program.interface_methods(interface).map(|method| method.name.as_str()))
                .map(|near| format!("did you mean `{near}`?")),
        };
        let message = format!("`{}` declares no method `{}`", program.show_class(interface), own.name);
        Some(Finding {
            help,
            ..Finding::new(Code::UnknownMethod, place, message).label("no call through the interface reaches this")
        })
    }

    fn missing(self, place: Place, subject: &str, wanted: Vec<Signature<'a>>, alternative: &str) -> Finding {
        let program = self.program;
        let shape = |signature: &Signature<'a>| program.show_call_shape(&signature.method, signature.parameters);
        let in_order = wanted.into_iter().sorted_by_cached_key(|signature| {
            (signature.method.place, shape(signature), program.show_member(&signature.method))
        });
        let wanted: Vec<_> = in_order.unique_by(shape).collect();
        let others = if wanted.len() > 1 { " and the others" } else { "" };
        Finding::new(
            Code::MissingMethod,
            place,
            format!("{subject} does not define {}", quoted_list(wanted.iter().map(shape))),
        )
        .related(wanted[0].method.place, "declared here")
        .help(format!("define `{}`{others}, or {alternative}", program.show_signature(wanted[0])))
    }
}
