//! Joins rows into source files, with a line for each declaration. Every row must find its place in one.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use bumpalo::Bump;
use itertools::Itertools;

use super::FactsError;
use super::rows::{Row, read_rows};
use super::schema::Relation;
use crate::memo::Map;
use crate::sources::SourceFile;
use crate::syntax;
use crate::wording::shortened;

const MOST_NESTING: usize = 400;

type Result<T> = std::result::Result<T, FactsError>;

/// A line and a column.
type Position = (u32, u32);

pub fn read(folder: &Path) -> Result<Vec<SourceFile>> {
    let rows = read_rows(folder)?;
    let (mut joiner, top_level) = Joiner::new(folder, &rows)?;
    let mut by_file = BTreeMap::<PathBuf, Vec<(Position, &Row)>>::new();
    for row in top_level {
        let (file, position) = match joiner.location(row)? {
            Some((file, position)) => (file.into(), position),
            None if row.relation == Relation::Import => return Err(joiner.error(row, "needs a location, for its file")),
            None => (row.relation.path_in(folder), (row.line, 1)),
        };
        by_file.entry(file).or_default().push((position, row));
    }
    let files: Vec<_> =
        by_file.into_iter().map(|(path, declarations)| joiner.file(path, declarations)).try_collect()?;
    joiner.require_all_placed()?;
    if files.is_empty() { Err(FactsError::file(folder, "the facts declare nothing")) } else { Ok(files) }
}

struct Joiner<'r> {
    folder: &'r Path,
    declarations: Map<&'r str, &'r Row>,
    /// By owner, each with the row that names the owner. Entries are taken as they are placed, like `details`.
    members: Map<&'r str, Vec<(&'r Row, &'r Row)>>,
    /// The other rows, by their first value.
    details: Map<(Relation, &'r str), Vec<&'r Row>>,
    /// Of the file at hand.
    lines: Vec<(String, Position, &'r Row)>,
}

impl<'r> Joiner<'r> {
    /// Also gives the declarations that have no owner.
    fn new(folder: &'r Path, rows: &'r [Row]) -> Result<(Joiner<'r>, Vec<&'r Row>)> {
        use Relation::*;
        let (declarations, members, details) = Default::default();
        let mut joiner = Joiner { folder, declarations, members, details, lines: Vec::new() };
        let is_declaration = |row: &&Row| {
            matches!(
                row.relation,
                Import | Type | Alias | Implementation | Receiver | Method | Constructor | Field | EnumConstant
            )
        };
        for row in rows.iter().filter(|row| !is_declaration(row)) {
            joiner.details.entry((row.relation, row.values[0].as_str())).or_default().push(row);
        }
        let mut top_level = Vec::new();
        for row in rows.iter().filter(is_declaration) {
            if let Some(first) = joiner.declarations.insert(&row.values[0], row) {
                let problem = format!("is already the id of line {} of `{}.facts`", first.line, first.relation.name());
                return Err(joiner.error(row, &problem));
            }
            let naming_owner = match row.relation {
                Import | Alias | Implementation => None,
                Type => joiner.take_one(MemberType, &row.values[0])?,
                _ => Some(row),
            };
            match naming_owner {
                Some(naming) => joiner.members.entry(naming.values[1].as_str()).or_default().push((row, naming)),
                None => top_level.push(row),
            }
        }
        Ok((joiner, top_level))
    }

    fn error(&self, row: &Row, predicate: &str) -> FactsError {
        row.error(self.folder, format!("`{}` {predicate}", shortened(&row.values[0])))
    }

    fn take(&mut self, relation: Relation, id: &'r str) -> Vec<&'r Row> {
        self.details.remove(&(relation, id)).unwrap_or_default()
    }

    fn take_one(&mut self, relation: Relation, id: &'r str) -> Result<Option<&'r Row>> {
        match self.take(relation, id)[..] {
            [first, second, ..] => Err(self.error(second, &format!("has a row here already, on line {}", first.line))),
            ref rows => Ok(rows.first().copied()),
        }
    }

    /// ` keyword value`, or nothing.
    fn take_clause(&mut self, relation: Relation, id: &'r str, keyword: &str) -> Result<String> {
        Ok(self.take_one(relation, id)?.map_or(String::new(), |row| format!(" {keyword} {}", row.values[1])))
    }

    fn take_ordered(&mut self, relation: Relation, id: &'r str) -> Result<Vec<&'r Row>> {
        let rows = self.take(relation, id).into_iter().sorted_by_key(|row| row.number(1)).collect_vec();
        match (0..).zip(&rows).find(|(position, row)| row.number(1) != *position) {
            Some((position, row)) => {
                Err(self.error(row, &format!("has position {} where {position} must come next", row.values[1])))
            }
            None => Ok(rows),
        }
    }

    /// With commas, and between `before` and `after`; nothing if there are no rows.
    fn take_list(&mut self, relation: Relation, id: &'r str, before: &str, after: &str) -> Result<String> {
        let list = self.take_ordered(relation, id)?.iter().map(|row| &row.values[2]).join(", ");
        Ok(if list.is_empty() { list } else { format!("{before}{list}{after}") })
    }

    fn location(&mut self, row: &'r Row) -> Result<Option<(&'r str, Position)>> {
        let found = self.take_one(Relation::Location, &row.values[0])?;
        Ok(found.map(|found| (found.values[1].as_str(), (found.number(2), found.number(3)))))
    }

    fn file(&mut self, path: PathBuf, mut declarations: Vec<(Position, &'r Row)>) -> Result<SourceFile> {
        let name = path.to_string_lossy();
        let package = self.details.get_key_value(&(Relation::Package, &*name)).map(|(_, rows)| rows[0]);
        if let Some(row) = package {
            let text = self.take_clause(Relation::Package, &row.values[0], "package")?;
            self.lines.push((text + ";", (1, 1), row));
        }
        declarations.sort_by_key(|&(position, row)| (row.relation != Relation::Import, position, &row.values[0]));
        declarations.into_iter().try_for_each(|(position, row)| self.declaration(row, None, position, 0))?;
        let lines = std::mem::take(&mut self.lines);
        let text = lines.iter().map(|line| line.0.trim_start()).join("\n");
        let file = SourceFile::of_facts(path, text, lines.iter().map(|line| line.1).collect());
        // Rows that are each well-formed may still make what the grammar forbids, like a field of an implementation.
        let arena = Bump::new();
        let parsed = if file.is_extended() { syntax::parse_extended } else { syntax::parse }(&file.text, &arena);
        if let Some(error) = parsed.errors.first().or(parsed.exceeded_limit.as_ref()) {
            let (made, _, row) = &lines[file.lines_before(error.span.start)];
            return Err(self.error(row, &format!("reads `{}`: {}", shortened(made.trim()), error.message)));
        }
        Ok(file)
    }

    fn declaration(&mut self, row: &'r Row, owner: Option<&'r Row>, position: Position, depth: usize) -> Result<()> {
        let (id, values) = (row.values[0].as_str(), &row.values);
        if depth > MOST_NESTING {
            return Err(self.error(row, &format!("is nested more than {MOST_NESTING} deep")));
        }
        let (header, has_members) = match row.relation {
            Relation::Import if values[1] == "static" => (format!("import static {};", values[2]), false),
            Relation::Import => (format!("import {};", values[2]), false),
            Relation::Type => (self.type_header(row)?, true),
            Relation::Alias => (format!("{}type {} = {};", self.modifiers(id), values[1], values[2]), false),
            Relation::Implementation => (self.implementation_header(row)?, true),
            Relation::Receiver => (format!("receiver {}", values[2]), true),
            Relation::Field => (format!("{}{} {};", self.modifiers(id), values[3], values[2]), false),
            Relation::EnumConstant if !owner.is_some_and(is_enum) => return Err(self.error(row, "is in no enum")),
            Relation::EnumConstant => (format!("{}{},", values[2], self.body(id, "")), false),
            _ => (self.method(row, owner)?, false),
        };
        if !has_members {
            self.lines.push((header, position, row));
            return Ok(());
        }
        let mut members = Vec::new();
        for (member, _) in self.members.remove(id).unwrap_or_default() {
            members.push((self.location(member)?.map_or(position, |location| location.1), member));
        }
        members.sort_by_key(|&(position, member)| (position, &member.values[0]));
        let (constants, others): (Vec<_>, Vec<_>) =
            members.into_iter().partition(|(_, member)| member.relation == Relation::EnumConstant);
        self.lines.push((header + " {", position, row));
        constants.into_iter().try_for_each(|(at, member)| self.declaration(member, Some(row), at, depth + 1))?;
        self.lines.extend(is_enum(row).then(|| (";".to_owned(), position, row)));
        others.into_iter().try_for_each(|(at, member)| self.declaration(member, Some(row), at, depth + 1))?;
        self.lines.push(("}".to_owned(), position, row));
        Ok(())
    }

    fn type_header(&mut self, row: &'r Row) -> Result<String> {
        let [id, kind, name] = [0, 1, 2].map(|column| row.values[column].as_str());
        let components = if kind == "record" { self.parameters(row)? } else { String::new() };
        let annotations = self.take(Relation::Annotation, id).into_iter().map(|row| format!("@{} ", row.values[1]));
        let mut text = annotations.sorted().join("") + &self.modifiers(id);
        text += &format!("{} {name}", if kind == "annotation" { "@interface" } else { kind });
        text += &(self.take_list(Relation::TypeParameter, id, "<", ">")? + &components);
        if kind == "interface" {
            let heads = self.take_list(Relation::Head, id, " [", "")?;
            if !heads.is_empty() {
                text += &(heads + &self.take_list(Relation::HeadCondition, id, " where ", "")? + "]");
            }
            text += &self.take_list(Relation::Superinterface, id, " extends ", "")?;
        } else {
            if kind == "class" {
                text += &self.take_clause(Relation::Superclass, id, "extends")?;
            }
            text += &self.take_list(Relation::Superinterface, id, " implements ", "")?;
        }
        text += &self.take_list(Relation::Permits, id, " permits ", "")?;
        Ok(text + &self.take_list(Relation::Condition, id, " where ", "")?)
    }

    fn implementation_header(&mut self, row: &'r Row) -> Result<String> {
        let id = row.values[0].as_str();
        let heads = self.take_list(Relation::Head, id, " [", "]")?;
        if heads.is_empty() {
            return Err(self.error(row, "needs its implementing types, in `head.facts`"));
        }
        Ok(format!(
            "{}implementation{} {}{heads}{}{}{}",
            self.modifiers(id),
            self.take_list(Relation::TypeParameter, id, "<", ">")?,
            row.values[1],
            self.take_clause(Relation::ImplementationName, id, "as")?,
            self.take_clause(Relation::ImplementationParent, id, "extends")?,
            self.take_list(Relation::Condition, id, " where ", "")?,
        ))
    }

    /// Or a constructor.
    fn method(&mut self, row: &'r Row, owner: Option<&Row>) -> Result<String> {
        let (id, values) = (row.values[0].as_str(), &row.values);
        let named = match owner.filter(|owner| owner.relation == Relation::Type) {
            _ if row.relation == Relation::Method => format!("{} {}{}", values[3], values[2], self.parameters(row)?),
            Some(class) if values[2] == "compact" => class.values[2].clone(),
            Some(class) => format!("{}{}", class.values[2], self.parameters(row)?),
            None => return Err(self.error(row, "is in no class")),
        };
        Ok(format!(
            "{}{}{named}{}{}{}",
            self.modifiers(id),
            self.take_list(Relation::TypeParameter, id, "<", "> ")?,
            self.take_list(Relation::Throws, id, " throws ", "")?,
            self.take_list(Relation::Condition, id, " where ", "")?,
            self.body(id, ";"),
        ))
    }

    /// Comes before `modifiers`, since `varargs` is written here.
    fn parameters(&mut self, row: &'r Row) -> Result<String> {
        let id = row.values[0].as_str();
        let parameters = self.take_ordered(Relation::Parameter, id)?;
        let mut types = parameters.iter().map(|parameter| parameter.values[3].clone()).collect_vec();
        let modifiers = self.details.entry((Relation::Modifier, id)).or_default();
        if let Some(at) = modifiers.iter().position(|modifier| modifier.values[1] == "varargs") {
            let modifier = modifiers.remove(at);
            let last = types.pop().and_then(|last| Some(last.strip_suffix("[]")?.to_owned()));
            types.push(last.ok_or_else(|| self.error(modifier, "has no array as its last parameter"))? + "...");
        }
        Ok(format!("({})", types.iter().zip(parameters).map(|(ty, row)| format!("{ty} {}", row.values[2])).join(", ")))
    }

    /// `sealed` and `non-sealed` are words only before a keyword, so they come first.
    fn modifiers(&mut self, id: &'r str) -> String {
        let words = self.take(Relation::Modifier, id).into_iter().map(|row| &row.values[1]);
        words.sorted_by_key(|word| (!word.ends_with("sealed"), *word)).map(|word| format!("{word} ")).collect()
    }

    fn body(&mut self, id: &'r str, otherwise: &'static str) -> &'static str {
        if self.take(Relation::HasBody, id).is_empty() { otherwise } else { " {}" }
    }

    /// A row that is left over names no declaration, or one that it does not fit.
    fn require_all_placed(&self) -> Result<()> {
        let by_place = |row: &&Row| (row.relation, row.line);
        let orphans = || self.members.values().flatten().map(|member| member.1);
        let owner_of = |row: &Row| self.declarations.get(row.values[1].as_str());
        // Members of an orphan are orphans too, and no cause.
        if let Some(row) = orphans().min_by_key(|row| (owner_of(row).is_some(), by_place(row))) {
            let problem = if owner_of(row).is_some() { "cannot hold it" } else { "is not declared" };
            return Err(self.error(row, &format!("has the owner `{}`, which {problem}", shortened(&row.values[1]))));
        }
        // A file may declare nothing but its package.
        let left = self.details.values().flatten().copied().filter(|row| row.relation != Relation::Package);
        left.min_by_key(by_place).map_or(Ok(()), |row| match self.declarations.get(row.values[0].as_str()) {
            Some(_) => Err(self.error(row, &format!("is a declaration that has no `{}`", row.relation.name()))),
            None => Err(self.error(row, "is the id of no declaration")),
        })
    }
}

fn is_enum(row: &Row) -> bool {
    row.relation == Relation::Type && row.values[1] == "enum"
}
