//! Findings on modifiers and sealed types.

use super::{Auditor, one_for_each_cause};
use crate::facts::{Declaration, Modified};
use crate::finding::{Code, Finding};
use crate::rules::modifiers::{self, Fault, SealingFault};
use crate::syntax::ast::{ClassKind, Modifiers};
use crate::types::ClassId;
use crate::wording::quoted_list;

impl Auditor<'_> {
    pub(super) fn modifiers(self, declarations: impl Iterator<Item = Modified> + Clone) -> Vec<Finding> {
        one_for_each_cause(modifiers::faults(declarations).into_iter().map(|(place, fault)| {
            match fault {
                Fault::NotAllowed(declaration, words) => {
                    let words = show_words(words);
                    Finding::new(Code::BadModifier, place, format!("{} cannot be {words}", describe(declaration)))
                        .help(format!("remove {words}"))
                }
                Fault::Exclusive(words) => {
                    Finding::new(Code::BadModifier, place, format!("{} exclude each other", show_words(words)))
                        .help("keep one of them")
                }
            }
        }))
    }

    pub(super) fn sealing(self, classes: &[ClassId]) -> Vec<Finding> {
        let faults = modifiers::sealing_faults(self.program, classes).into_iter();
        one_for_each_cause(faults.filter_map(|(class, fault)| self.sealing_finding(class, fault)))
    }

    fn sealing_finding(self, class: ClassId, fault: SealingFault) -> Option<Finding> {
        let program = self.program;
        let (place, name) = (program.class(class).place()?, program.show_class(class));
        let about = |other: ClassId, code, message: String| {
            Finding::new(code, place, message).related(program.class(other).place(), "declared here")
        };
        Some(match fault {
            SealingFault::NotPermitted(parent) => {
                let sealed = program.show_class(parent);
                about(
                    parent,
                    Code::BadSupertype,
                    format!("the supertype `{sealed}` is sealed, and does not permit `{name}`"),
                )
                .help(format!("name `{name}` after `permits` in `{sealed}`"))
            }
            SealingFault::Undeclared(parent) => {
                let sealed = program.show_class(parent);
                let choices = if program.class(class).is_interface() { "`sealed`" } else { "`final`, `sealed`" };
                about(
                    parent,
                    Code::BadModifier,
                    format!("`{name}` is below the sealed `{sealed}`, and does not say who may extend it"),
                )
                .help(format!("make it {choices} or `non-sealed`"))
            }
            SealingFault::NeedlesslyNonSealed => {
                Finding::new(Code::BadModifier, place, format!("`{name}` is `non-sealed`, but has no sealed supertype"))
                    .help("remove `non-sealed`")
            }
            SealingFault::PermitsUnsealed => {
                Finding::new(Code::BadModifier, place, format!("`{name}` has a `permits` clause, but is not `sealed`"))
                    .help("add `sealed`, or remove the clause")
            }
            SealingFault::PermitsStranger(named) => {
                let stranger = program.show_class(named);
                about(
                    named,
                    Code::BadSupertype,
                    format!("`{name}` permits `{stranger}`, which is no direct subtype of it"),
                )
                .help(format!("remove `{stranger}` from `permits`, or give it the supertype `{name}`"))
            }
        })
    }
}

fn show_words(words: Modifiers) -> String {
    quoted_list(words.words())
}

fn describe(declaration: Declaration) -> String {
    let text = match declaration {
        Declaration::Type { kind, is_member } => {
            let noun = match kind {
                ClassKind::Class => "class",
                ClassKind::Interface => "interface",
                ClassKind::Enum => "enum",
                ClassKind::Record => "record",
                ClassKind::Annotation => "annotation",
            };
            return format!("a {} {noun}", if is_member { "member" } else { "top-level" });
        }
        Declaration::Field => "a field",
        Declaration::InterfaceField => "a field of an interface",
        Declaration::Constructor => "a constructor",
        Declaration::EnumConstructor => "a constructor of an enum",
        Declaration::Method => "a method of a class",
        Declaration::InterfaceMethod => "a method of an interface",
        Declaration::Implementation => "an implementation",
        Declaration::ImplementationMethod => "a method of an implementation",
    };
    text.to_owned()
}
