//! Findings on what CoreGI forbids and JavaGI allows.

use super::{Auditor, one_for_each_cause};
use crate::facts::Site;
use crate::finding::{Code, Finding};
use crate::program::{ImplId, MethodRef};
use crate::rules::calculus::{self, Fault};
use crate::sources::Place;
use crate::types::ClassId;
use crate::wording::count;

impl<'a> Auditor<'a> {
    pub(super) fn calculus_members(self, classes: &[ClassId]) -> Vec<Finding> {
        self.member_findings(calculus::member_faults(self.tables, classes))
    }

    pub(super) fn shared_names(self) -> Vec<Finding> {
        self.member_findings(calculus::shared_names(self.tables))
    }

    fn member_findings(self, faults: Vec<(Place, Fault<'a>)>) -> Vec<Finding> {
        one_for_each_cause(faults.into_iter().map(|(place, fault)| self.member_finding(place, fault)))
    }

    fn member_finding(self, place: Place, fault: Fault<'a>) -> Finding {
        let program = self.program;
        let repeated = |message: String, criterion, first: Place, note: &str| {
            Finding::new(Code::DuplicateMember, place, message)
                .criterion(criterion)
                .label("declared here")
                .related(first, "and here")
                .note(note)
                .help("rename or remove one of them")
        };
        match fault {
            Fault::RepeatedField(name, first) => {
                repeated(format!("there are two fields `{name}`"), "WF-CLASS-1", first, "CoreGI has no shadowing")
            }
            Fault::RepeatedMethod(method, first) => {
                let criterion = if method.is_abstract() { "WF-IFACE-1" } else { "WF-CLASS-2" };
                repeated(
                    format!("there are two methods `{}`", method.name),
                    criterion,
                    first,
                    "CoreGI has no overloading",
                )
            }
            Fault::SharedName(name, first) => repeated(
                format!("`{name}` names a method of an interface, and another method too"),
                "Conventions 4.1 and 4.2",
                first,
                "in CoreGI, the name alone tells which interface a call goes through",
            ),
            Fault::Overload(own, wanted) => {
                let [own_name, other] = [own, wanted].map(|signature| program.show_member(&signature.method));
                Finding::new(
                    Code::SignatureMismatch,
                    place,
                    format!("`{own_name}` has other parameters than `{other}`"),
                )
                .criterion("OK-OVERRIDE")
                .related(wanted.method.place, "the inherited method")
                .note("CoreGI has no overloading")
                .help(format!(
                    "declare it as `{} : {}`, or rename it",
                    own.method.name,
                    program.show_signature(wanted)
                ))
            }
            Fault::Mismatch(own, wanted, how) => self.mismatch(place, own, wanted, how).criterion("OK-OVERRIDE"),
        }
    }

    pub(super) fn calculus_conditions(self, sites: &[Site]) -> Vec<Finding> {
        one_for_each_cause(calculus::bad_conditions(self.tables, sites).into_iter().map(|(place, condition)| {
            let message = format!("CoreGI has no condition like `{}`", self.program.show_constraint(condition));
            Finding::new(Code::BadCondition, place, message).criterion("Figure 3").help(
                match condition.is_implements() {
                    true => "put a class or a type variable before `implements`",
                    false => "put a type variable before `extends`",
                },
            )
        }))
    }

    /// A method of an implementation at a position where the interface has none.
    pub(super) fn surplus_method(self, place: Place, id: ImplId, own: MethodRef<'a>) -> Option<Finding> {
        let (program, interface) = (self.program, self.tables.interface_of(id)?);
        let slot = |method: &MethodRef<'_>| (method.is_static(), method.receiver);
        let declared = program.interface_methods(interface).filter(|method| slot(method) == slot(&own)).count();
        let (what, position) = match own.is_static() {
            true => (count(declared, "static method"), String::new()),
            false => (count(declared, "method"), format!(" for receiver {}", own.receiver + 1)),
        };
        let message = format!("one method too many: `{}` declares {what}{position}", program.show_class(interface));
        Some(
            Finding::new(Code::SignatureMismatch, place, message)
                .criterion("IMPL-RECV")
                .related(program.class(interface).place(), "the interface")
                .help("remove it, or declare it in the interface at the same position"),
        )
    }
}
