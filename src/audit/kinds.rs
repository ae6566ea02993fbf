//! Findings on constructor classes, and on supertypes that do not settle.

use super::{Auditor, one_for_each_cause};
use crate::finding::{Code, Finding};
use crate::rules::kinds::{self, Fault};
use crate::types::ClassId;

impl Auditor<'_> {
    pub(super) fn kinds(self, classes: &[ClassId]) -> Vec<Finding> {
        let program = self.program;
        if !program.is_extended() {
            return Vec::new();
        }
        let finding = |(class, fault)| match fault {
            Fault::InstanceMethod(method) => {
                let message = format!(
                    "`{}` is a constructor class, so `{}` must be static",
                    program.show_class(class),
                    method.name
                );
                let finding =
                    Finding::new(Code::WrongKind, method.place?, message).label("no object could receive this call");
                Some(finding.help("make it static, and pass the value as an argument"))
            }
            Fault::Unsettled(above) => {
                let what = format!("the supertype `{}`", program.show_class(above));
                Some(program.unsettled(program.class(class).place()?, &what))
            }
        };
        one_for_each_cause(kinds::faults(self.tables, classes).into_iter().filter_map(finding))
    }
}
