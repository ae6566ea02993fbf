//! The implementation table as text and JSON.

use std::io::{self, Write};

use itertools::Itertools;
use serde::Serialize;

use super::printable;
use crate::memo::Map;
use crate::program::ImplId;
use crate::rules::table;
use crate::sources::{Place, Sources};
use crate::types::ClassId;
use crate::workspace::Workspace;

#[derive(Serialize)]
pub struct InterfaceTable {
    #[serde(skip)]
    pub id: ClassId,
    pub interface: String,
    pub header: String,
    #[serde(skip)]
    is_of_handlers: bool,
    pub positions: Vec<PositionRow>,
    pub non_static: Property,
    /// A more specific one comes before a more general one.
    pub implementations: Vec<Row>,
}

#[derive(Serialize)]
pub struct PositionRow {
    pub name: String,
    pub disp: Property,
    pub pol_plus: Property,
    pub pol_minus: Property,
}

#[derive(Serialize)]
pub struct Property {
    pub holds: bool,
    pub reason: String,
}

#[derive(Serialize)]
pub struct Row {
    #[serde(skip)]
    pub id: ImplId,
    pub implementation: String,
    /// The class, in a handler audit.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub handler: Option<String>,
    pub conditions: Vec<String>,
    pub file: String,
    pub line: u32,
    /// The rows that are next more general.
    pub refines: Vec<usize>,
}

pub fn file_and_line(sources: &Sources, place: Place) -> (String, u32) {
    let file = &sources[place.file];
    (file.display_path(), file.line_and_column(place.span.start).0)
}

fn property(lack: Option<String>, otherwise: impl Into<String>) -> Property {
    Property { holds: lack.is_none(), reason: lack.unwrap_or_else(|| otherwise.into()) }
}

impl InterfaceTable {
    pub fn new(workspace: &Workspace<'_>, interface: ClassId) -> InterfaceTable {
        let (program, tables) = (workspace.program, workspace.tables);
        let (class, traits) = (program.class(interface), tables.traits(interface));
        let positions = class.heads.into_iter().zip(traits.positions).map(|(head, at)| {
            let name = program.show(head);
            let not_taken =
                at.not_dispatch.map(|method| format!("`{}` does not take it", program.show_member(&method)));
            PositionRow {
                disp: property(not_taken, "every instance method receives or takes it"),
                pol_plus: property(
                    at.not_positive.map(|cause| cause.describe(program, "takes")),
                    "no method takes it as an argument",
                ),
                pol_minus: property(
                    at.not_negative.map(|cause| cause.describe(program, "returns")),
                    "no method returns it",
                ),
                name,
            }
        });
        let static_method = traits.static_method.map(|method| format!("`{}` is static", program.show_member(&method)));
        InterfaceTable {
            id: interface,
            interface: program.qualified_name(interface),
            header: format!("{} [{}]", program.show(program.own_type(interface)), program.show_list(class.heads, ", ")),
            is_of_handlers: program.handler_set(interface).is_some(),
            positions: positions.collect(),
            non_static: property(static_method, "it has no static method to implement"),
            implementations: rows(workspace, interface),
        }
    }
}

fn rows(workspace: &Workspace<'_>, interface: ClassId) -> Vec<Row> {
    let (program, tables) = (workspace.program, workspace.tables);
    let Some(family) = tables.family(interface) else { return Vec::new() };
    let order = table::order(tables, family);
    let ranks: Map<ImplId, u32> = order.ranks.into_iter().collect();
    let ids: Vec<ImplId> =
        family.members.iter().copied().sorted_by_key(|id| std::cmp::Reverse(ranks.get(id))).collect();
    let indexes: Map<ImplId, usize> = ids.iter().copied().zip(0..).collect();
    let mut refines =
        order.refines.into_iter().map(|(lower, upper)| (lower, indexes[&upper])).sorted().into_group_map();
    let row = |id: ImplId| {
        let own = program.implementation(id);
        let (file, line) = file_and_line(workspace.sources, own.place);
        Row {
            id,
            implementation: program.show_target(own.conclusion()),
            handler: program.handler_name(id),
            conditions: own.conditions.into_iter().map(|condition| program.show_constraint(condition)).collect(),
            file,
            line,
            refines: refines.remove(&id).unwrap_or_default(),
        }
    };
    ids.into_iter().map(row).collect()
}

pub fn write_tables_text(out: &mut dyn Write, tables: &[InterfaceTable]) -> io::Result<()> {
    let mut line = |text: String| writeln!(out, "{}", printable(text.trim_end()));
    let mark = |property: &Property| if property.holds { '✓' } else { '✗' };
    for table in tables {
        let (title, noun) =
            if table.is_of_handlers { ("handler type", "handler") } else { ("interface", "implementation") };
        line(format!("{title} {}", table.header))?;
        let width = table.positions.iter().map(|position| position.name.chars().count()).max().unwrap_or(0);
        for position in table.positions.iter().filter(|_| !table.is_of_handlers) {
            for (index, (label, property)) in
                [("disp", &position.disp), ("pol+", &position.pol_plus), ("pol-", &position.pol_minus)]
                    .iter()
                    .enumerate()
            {
                let name = if index == 0 { position.name.as_str() } else { "" };
                line(format!("  {name:width$}  {} {label}: {}", mark(property), property.reason))?;
            }
        }
        if !table.is_of_handlers {
            line(format!("  {:width$}  {} non-static: {}", "", mark(&table.non_static), table.non_static.reason))?;
        }
        let order = if table.implementations.len() > 1 { ", the most specific first" } else { "" };
        line(format!("  {}{order}", crate::wording::count(table.implementations.len(), noun)))?;
        let describe = |row: &Row| match row.conditions.as_slice() {
            [] => row.implementation.clone(),
            conditions => format!("{} where {}", row.implementation, conditions.join(", ")),
        };
        let width = table
            .implementations
            .iter()
            .map(|row| describe(row).chars().count())
            .filter(|&width| width <= 60)
            .max()
            .unwrap_or(0);
        for row in &table.implementations {
            let above = row.refines.iter().map(|&upper| &table.implementations[upper].implementation).join(", ");
            let refines = if above.is_empty() { above } else { format!("  refines {above}") };
            let source = row.handler.clone().unwrap_or_else(|| format!("{}:{}", row.file, row.line));
            line(format!("    {:width$}  {source}{refines}", describe(row)))?;
        }
        line(String::new())?;
    }
    Ok(())
}

pub fn write_tables_json(out: &mut dyn Write, tables: &[InterfaceTable]) -> io::Result<()> {
    #[derive(Serialize)]
    struct Document<'t> {
        version: u32,
        interfaces: &'t [InterfaceTable],
    }
    serde_json::to_writer_pretty(&mut *out, &Document { version: 1, interfaces: tables })?;
    writeln!(out)
}
