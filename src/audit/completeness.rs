//! Findings on abstract methods that a call could reach.

use itertools::Itertools;
use rayon::prelude::*;

use super::{Auditor, BATCH, Universe};
use crate::finding::{Code, Finding, Repair, Wanted};
use crate::memo::Set;
use crate::program::{ImplId, MethodRef};
use crate::rules::completeness::{self, Duty, Uncovered};
use crate::rules::definitions;
use crate::solve::Family;
use crate::syntax::ast::Modifiers;
use crate::types::{ClassId, Constraint, Type, Types};

impl<'a> Auditor<'a> {
    pub(super) fn completeness(self, families: &[&'a Family], universe: &Universe<'_>) -> Vec<Finding> {
        let has_abstract_method =
            |id: &ImplId| self.program.implementation(*id).methods.iter().any(|method| method.is_abstract());
        let findings_of = |&family: &&'a Family| {
            let ids: Vec<ImplId> =
                family.members.par_iter().with_min_len(BATCH).copied().filter(has_abstract_method).collect();
            // One whose head is not resolved may be the very definition that seems to be missing.
            if ids.is_empty() || !self.tables.unresolved_of(family.interface).is_empty() {
                return Vec::new();
            }
            let defines =
                definitions::derive(self.tables, &ids).defines.into_iter().filter(|(_, _, own)| own.is_abstract());
            let duties: Vec<_> = defines.sorted_by_key(|&(_, _, own)| own.place).collect();
            let left_abstract: Set<_> = duties.iter().map(|&(id, method, _)| (id, method)).collect();
            let check = |duties: &[(ImplId, MethodRef<'a>, MethodRef<'a>)]| {
                let id = duties[0].0;
                ids.binary_search(&id).ok().filter(|_| self.tables.is_intact(id))?;
                universe.each().find_map(|(witnesses, severity)| {
                    duties.iter().find_map(|&(_, method, own)| {
                        let duty = Duty { id, method, family, arguments: self.program.dispatch_arguments(method) };
                        let uncovered = completeness::uncovered(self.tables, &duty, witnesses, |other| {
                            left_abstract.contains(&(other, method))
                        })?;
                        Some(self.incomplete(&duty, own, &uncovered).severity(severity))
                    })
                })
            };
            duties.par_chunk_by(|a, b| a.0 == b.0).filter_map(check).collect()
        };
        families.par_iter().flat_map_iter(findings_of).collect()
    }

    fn incomplete(self, duty: &Duty<'a, '_>, own: MethodRef<'a>, uncovered: &Uncovered) -> Finding {
        let (program, classes) = (self.program, &uncovered.first);
        let implementation = program.implementation(duty.id);
        let types: Types = classes.iter().map(|&class| program.own_type(class)).collect();
        // The types that Figure 6 would resolve: the nearest common supertype of the arguments below each head.
        let resolved = (0..implementation.heads.len()).map(|position| {
            let mut given = duty.arguments.iter().zip(types).filter(|(at, _)| **at == position).map(|(_, ty)| ty);
            let is_common = |above: &Type| {
                above.class().is_some_and(|above| {
                    let head = implementation.heads[position].class();
                    head.is_some_and(|head| self.tables.inherits(above, head))
                        && given.clone().all(|ty| ty.class().is_some_and(|class| self.tables.inherits(class, above)))
                })
            };
            let common = given.clone().next().and_then(|first| self.tables.supertypes(first).find(is_common));
            given.next().and(common).unwrap_or(implementation.heads[position])
        });
        let resolved: Types = resolved.collect();
        let partial = self.partial_definition(duty.id, resolved);
        let help = match partial.is_some() || resolved.map(Type::raw) == implementation.heads.map(Type::raw) {
            true => format!("give `{}` a body here", own.name),
            false => format!(
                "add `{}` with a body for `{}`",
                program.show_definition_for(Constraint::implements(resolved, implementation.interface)),
                own.name
            ),
        };
        let at_receiver = |&class: &ClassId| {
            let heads = implementation.heads.into_iter().enumerate();
            heads.map(|(at, head)| if at == duty.arguments[0] { Type::plain(class) } else { head }).collect()
        };
        let to_define = match &uncovered.topmost[..] {
            [] => vec![resolved],
            topmost => topmost.iter().map(at_receiver).collect(),
        };
        let message = format!("`{}` has no definition for {}", duty.method.name, program.show_tuple(types));
        let finding = Finding::new(Code::Incomplete, implementation.place, message)
            .label("such a call would end at this implementation")
            .related(own.place, "where the method is abstract")
            .related(partial.map(|id| program.implementation(id).place), "this one covers only some type arguments")
            .help(help)
            .repairs(to_define.into_iter().filter_map(|heads| self.completion(duty.id, own, heads)));
        classes.iter().unique().fold(finding, |finding, &witness| self.locate_witness(finding, witness))
    }

    /// Another implementation for these classes that has all its code. No further one can be added for them.
    fn partial_definition(self, id: ImplId, heads: Types) -> Option<ImplId> {
        let has_code =
            |other: &ImplId| !self.program.implementation(*other).methods.iter().any(|own| own.is_abstract());
        self.tables.family(self.tables.interface_of(id)?)?.at(heads).find(has_code)
    }

    /// What defines `method`, which `id` leaves abstract, for the classes of `heads`.
    fn completion(self, id: ImplId, method: MethodRef<'a>, heads: Types) -> Option<Repair> {
        let own = self.program.implementation(id);
        if heads.map(Type::raw) == own.heads.map(Type::raw) || self.partial_definition(id, heads).is_some() {
            return method.place.map(Repair::GiveBody);
        }
        let meeting = self.tables.meet_below(id, &heads.into_iter().filter_map(Type::class).collect_vec())?;
        // Calls of its other methods reach its code now, and must go on doing so.
        let has_code = own.parent.is_some() || own.methods.iter().any(|method| !method.is_abstract());
        Some(Repair::Implement(Wanted {
            target: Constraint::implements(meeting.lower, meeting.first.bound),
            conditions: meeting.first_conditions,
            parent: (has_code && !own.modifiers.contains(Modifiers::FINAL)).then_some(meeting.first),
        }))
    }
}
