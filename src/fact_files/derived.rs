//! The derived relations: what the rules make of the declarations.

use itertools::Itertools;

use super::schema::Relation;
use super::written::Facts;
use crate::finding::Finding;
use crate::program::ImplId;
use crate::rules::table;
use crate::types::ClassId;
use crate::workspace::Workspace;

impl Facts {
    pub fn add_derived(&mut self, workspace: &Workspace<'_>, findings: &[Finding]) {
        let Workspace { program, tables, sources, .. } = *workspace;
        self.has_derived = true;
        let compiled = program.audited_compiled_classes().sorted_by_key(|&class| program.place_of(class));
        for class in program.source_classes().chain(compiled) {
            let id = self.id_of_class(workspace, class);
            for above in tables.lineage(class).classes().skip(1) {
                let above = self.id_of_class(workspace, above);
                self.add(Relation::Inherits, &[&id, &above]);
            }
            if program.class(class).is_interface() {
                self.add_traits(workspace, class, &id);
            }
        }
        for family in tables.families() {
            for (lower, upper) in table::order(tables, family).refines.into_iter().sorted() {
                let [lower, upper] = [lower, upper].map(|id| self.id_of_implementation(workspace, id));
                self.add(Relation::Refines, &[&lower, &upper]);
            }
            for &id in family.members.iter().filter(|_| program.handler_set(family.interface).is_some()) {
                let (handler, kind) =
                    (self.id_of_implementation(workspace, id), program.qualified_name(family.interface));
                for (position, head) in program.implementation(id).head_classes().enumerate() {
                    self.add(Relation::Handles, &[&handler, &kind, &position, &program.qualified_name(head)]);
                }
            }
        }
        for Finding { code, severity, place, message, .. } in findings {
            let (file, (line, column)) =
                (sources[place.file].display_path(), sources[place.file].line_and_column(place.span.start));
            self.add(Relation::Finding, &[&code.as_str(), &severity.as_str(), &file, &line, &column, message]);
        }
    }

    fn add_traits(&mut self, workspace: &Workspace<'_>, interface: ClassId, id: &str) {
        let traits = workspace.tables.traits(interface);
        for at in 0..traits.positions.len() {
            let properties = [
                (Relation::Disp, traits.dispatches(at)),
                (Relation::PolPlus, traits.is_positive(at)),
                (Relation::PolMinus, traits.is_negative(at)),
            ];
            properties
                .into_iter()
                .filter(|(_, holds)| *holds)
                .for_each(|(relation, _)| self.add(relation, &[&id, &at]));
        }
        if traits.static_method.is_none() {
            self.add(Relation::NonStatic, &[&id]);
        }
    }

    fn id_of_class(&self, workspace: &Workspace<'_>, class: ClassId) -> String {
        self.class_ids.get(&class).cloned().unwrap_or_else(|| workspace.program.qualified_name(class))
    }

    fn id_of_implementation(&self, workspace: &Workspace<'_>, id: ImplId) -> String {
        match workspace.program.implementation(id).handler {
            Some(class) => self.id_of_class(workspace, class),
            None => self.implementation_ids[id.0 as usize].clone(),
        }
    }
}
