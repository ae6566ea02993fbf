//! The implementation table for Graphviz: the more general above the more specific, with missing lower bounds marked.

use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, Write};

use super::InterfaceTable;
use super::graphviz::{DEFAULTS, MISSING, label};
use crate::memo::Map;
use crate::program::ImplId;
use crate::rules::downward;
use crate::rules::pairs::Fault;
use crate::solve::{Family, Meeting, Witnesses};
use crate::types::{ClassId, Constraint};
use crate::workspace::Workspace;

/// By interface: each implementation that downward closure demands and the program lacks, with those that meet there.
pub struct Gaps(Map<ClassId, BTreeMap<String, BTreeSet<ImplId>>>);

impl Gaps {
    pub fn new<'a>(workspace: &Workspace<'a>, interfaces: &[ClassId]) -> Gaps {
        let (program, tables) = (workspace.program, workspace.tables);
        let families = interfaces.iter().filter_map(|&interface| tables.family(interface));
        let (handled, families): (Vec<_>, Vec<_>) =
            families.partition(|family| program.handler_set(family.interface).is_some());
        let (multi_headed, single_headed): (Vec<_>, Vec<_>) = families.into_iter().partition(|family| family.arity > 1);
        let among_handlers = handled
            .into_iter()
            .flat_map(|family| tables.handler_gaps(family, &Witnesses::new(tables, &program.load_class_path(false))));
        let at_crossings = multi_headed
            .iter()
            .flat_map(|family| downward::crossing_gaps(tables, family, &family.members))
            .filter_map(|(later, earlier, fault)| match fault {
                Fault::Gap(meeting) => Some((later, earlier, meeting)),
                _ => None,
            });
        let mut gaps = Gaps(Map::default());
        for (later, earlier, meeting) in
            at_crossings.chain(among_handlers).chain(at_witnesses(workspace, &single_headed))
        {
            if let Some(interface) = tables.interface_of(later) {
                let missing = program.show_target(Constraint::implements(meeting.lower, meeting.first.bound));
                gaps.0.entry(interface).or_default().entry(missing).or_default().extend([earlier, later]);
            }
        }
        gaps
    }
}

fn at_witnesses(workspace: &Workspace<'_>, families: &[&Family]) -> Vec<(ImplId, ImplId, Meeting)> {
    let (program, tables) = (workspace.program, workspace.tables);
    let mut by_head = Map::<ClassId, Vec<ImplId>>::default();
    for family in families {
        for &id in family.members.iter().filter(|&&id| family.first_like(id) == id && tables.is_intact(id)) {
            if let Some(head) = program.implementation(id).head_classes().next() {
                by_head.entry(head).or_default().push(id);
            }
        }
    }
    // Two classes meet only at one of the two, so without an interface the class path need not be read.
    if !by_head.keys().any(|&head| program.class(head).is_interface()) {
        return Vec::new();
    }
    let witnesses = Witnesses::new(tables, &program.load_class_path(false));
    downward::witness_gaps(tables, &witnesses.classes, |class| by_head.get(&class).map_or(&[][..], Vec::as_slice))
}

pub fn write_tables_dot(out: &mut dyn Write, tables: &[InterfaceTable], gaps: &Gaps) -> io::Result<()> {
    writeln!(out, "digraph implementations {{\n{DEFAULTS}\n  edge [dir=back];")?;
    for (cluster, table) in tables.iter().enumerate() {
        writeln!(out, "  subgraph cluster{cluster} {{")?;
        writeln!(out, "    graph [label={}, color=gray];", label(&[&format!("interface {}", table.header)]))?;
        if table.implementations.is_empty() {
            writeln!(out, "    none{cluster} [label=\"no implementations\", shape=plaintext];")?;
        }
        for (index, row) in table.implementations.iter().enumerate() {
            let conditions =
                if row.conditions.is_empty() { String::new() } else { format!("where {}", row.conditions.join(", ")) };
            let text = label(&[&row.implementation, &conditions, &format!("{}:{}", row.file, row.line)]);
            writeln!(out, "    row{cluster}_{index} [label={text}];")?;
            for upper in &row.refines {
                writeln!(out, "    row{cluster}_{upper} -> row{cluster}_{index};")?;
            }
        }
        let indexes: Map<ImplId, usize> = table.implementations.iter().map(|row| row.id).zip(0..).collect();
        for (index, (missing, meeting)) in gaps.0.get(&table.id).into_iter().flatten().enumerate() {
            writeln!(out, "    gap{cluster}_{index} [label={}, {MISSING}];", label(&[missing, "missing"]))?;
            for upper in meeting {
                writeln!(out, "    row{cluster}_{} -> gap{cluster}_{index} [{MISSING}];", indexes[upper])?;
            }
        }
        writeln!(out, "  }}")?;
    }
    writeln!(out, "}}")
}
