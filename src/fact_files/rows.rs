//! Reads the files of a folder, and checks each row on its own.

use std::fs::{self, File};
use std::io::ErrorKind;
use std::path::Path;

use bumpalo::Bump;
use itertools::Itertools;
use rayon::prelude::*;

use super::FactsError;
use super::schema::{Column, Relation, VERSION};
use crate::files;
use crate::syntax::ast::{Modifiers, TypeRefKind};
use crate::syntax::{self, respell};
use crate::wording::{count, nearest, quoted_list, shortened};

const MOST_MEBIBYTES: u64 = 1024;

pub struct Row {
    pub relation: Relation,
    pub line: u32,
    /// As many as the relation has columns.
    pub values: Vec<String>,
}

impl Row {
    pub fn error(&self, folder: &Path, problem: String) -> FactsError {
        FactsError::Row { path: self.relation.path_in(folder), line: self.line, problem }
    }

    pub fn number(&self, column: usize) -> u32 {
        self.values[column].parse().unwrap_or_default()
    }
}

/// Of the base relations but the version, in order. A relation is a set, so a repeated row counts once.
pub fn read_rows(folder: &Path) -> Result<Vec<Row>, FactsError> {
    require_known_names(folder)?;
    let version = Relation::Version.path_in(folder);
    match &read_relation(folder, Relation::Version)?[..] {
        [row] if row.number(0) == VERSION => {}
        [row] => {
            let problem = format!("this gilog reads facts of version {VERSION}, not {}; upgrade it", row.values[0]);
            return Err(row.error(folder, problem));
        }
        _ => return Err(FactsError::file(version, format!("must be there, with the one row `{VERSION}`"))),
    }
    let relations =
        Relation::ALL.par_iter().filter(|&&relation| relation != Relation::Version && !relation.is_derived());
    let read: Vec<_> = relations.map(|&relation| read_relation(folder, relation)).collect();
    read.into_iter().flatten_ok().collect()
}

/// Other files may lie in the folder, but one whose name is a slip would pass for an empty relation.
fn require_known_names(folder: &Path) -> Result<(), FactsError> {
    let entries = fs::read_dir(folder).map_err(|cause| FactsError::file(folder, format!("cannot be read: {cause}")))?;
    let names = || Relation::ALL.iter().map(|relation| relation.name());
    for file in entries.flatten().map(|entry| entry.file_name().to_string_lossy().into_owned()).sorted() {
        let unknown = file.strip_suffix(".facts").filter(|&name| names().all(|known| known != name));
        if let Some(meant) = unknown.and_then(|name| nearest(name, names())) {
            return Err(FactsError::file(
                folder.join(&file),
                format!("no such relation; did you mean `{meant}.facts`?"),
            ));
        }
    }
    Ok(())
}

fn read_relation(folder: &Path, relation: Relation) -> Result<Vec<Row>, FactsError> {
    let path = relation.path_in(folder);
    let text = match fs::metadata(&path) {
        Err(cause) if cause.kind() == ErrorKind::NotFound => return Ok(Vec::new()),
        Ok(metadata) if !metadata.is_file() => return Err(FactsError::file(path, "not a regular file")),
        _ => File::open(&path).and_then(|file| files::read_text(file, MOST_MEBIBYTES)),
    };
    let text = text.map_err(|cause| FactsError::file(&path, format!("cannot be read: {cause}")))?;
    let lines = (1..).zip(text.lines().map(str::trim_end)).filter(|(_, text)| !text.is_empty());
    let mut arena = Bump::new();
    let row = |(line, text)| {
        arena.reset();
        let values = values(relation, text, &arena);
        Ok(Row {
            relation,
            line,
            values: values.map_err(|problem| FactsError::Row { path: path.clone(), line, problem })?,
        })
    };
    lines.unique_by(|&(_, text)| text).map(row).collect()
}

fn values(relation: Relation, text: &str, arena: &Bump) -> Result<Vec<String>, String> {
    let (columns, cells) = (relation.columns(), text.split('\t').map(str::trim).collect_vec());
    if cells.len() != columns.len() {
        let (wanted, names) = (count(columns.len(), "value"), columns.iter().map(|column| column.0).join(", "));
        return Err(format!("expected {wanted} between tabs ({names}), found {}", cells.len()));
    }
    let value = |(&(name, column), cell): (&(&str, Column), &str)| {
        value(column, cell, arena).map_err(|problem| format!("bad {name} `{}`: {problem}", shortened(cell)))
    };
    columns.iter().zip(cells).map(value).collect()
}

/// Code is spelled anew, so that it holds no comment.
fn value(column: Column, cell: &str, arena: &Bump) -> Result<String, String> {
    let one_of = |words: &[&str]| match words.contains(&cell) {
        true => Ok(cell.to_owned()),
        false => Err(nearest(cell, words.iter().copied()).map_or_else(
            || format!("expected one of {}", quoted_list(words)),
            |near| format!("did you mean `{near}`?"),
        )),
    };
    let names_in = |text| match syntax::parse_type(text, arena).map(|ty| ty.kind) {
        Ok(TypeRefKind::Named(path)) if path.iter().all(|segment| segment.arguments.is_none()) => path.len(),
        Ok(TypeRefKind::Inferred) => 1,
        _ => 0,
    };
    let is_parameter =
        || syntax::parse_parameters(&format!("<{cell}>"), arena).is_ok_and(|list| list.parameters.len() == 1);
    let require = |holds: bool, what: &str| if holds { Ok(()) } else { Err(format!("expected {what}")) };
    match column {
        _ if cell.is_empty() => return Err("it is empty".to_owned()),
        Column::Text => return Ok(cell.to_owned()),
        Column::Number(least) => {
            let number = cell.parse::<u32>().ok().filter(|&number| number >= least);
            return number.map(|it| it.to_string()).ok_or_else(|| format!("expected a whole number from {least} up"));
        }
        Column::OneOf(words) => return one_of(words),
        Column::Modifier => {
            return one_of(&Modifiers::all().words().collect_vec().iter().map(String::as_str).collect_vec());
        }
        Column::Name => require(names_in(cell) == 1, "an identifier of Java")?,
        Column::DottedName => require(names_in(cell) > 0, "a name like `a.b`")?,
        Column::Imported => require(names_in(cell.strip_suffix(".*").unwrap_or(cell)) > 0, "`a.B` or `a.*`")?,
        Column::Parameter => require(is_parameter(), "one type parameter, like `X` or `F<_>`")?,
        Column::Head if is_parameter() => {}
        Column::Type | Column::Head => _ = syntax::parse_type(cell, arena).map_err(|error| error.message)?,
        Column::Target => _ = syntax::parse_target(cell, arena).map_err(|error| error.message)?,
        Column::Constraint => {
            let generics = syntax::parse_goal(cell, arena).map_err(|error| error.message)?.generics;
            require(generics.parameters.is_empty() && generics.conditions.is_empty(), "one constraint")?;
        }
    }
    Ok(respell(cell, |_| None))
}
