//! The text that repairs write: the header of an implementation, its methods, and a body for an abstract one.

use std::fmt::Write;

use itertools::Itertools;

use super::spelling::Spelling;
use crate::facts::Signature;
use crate::finding::Wanted;
use crate::memo::Map;
use crate::name::name;
use crate::program::{ImplId, Program};
use crate::rules::definitions::{self, Fault};
use crate::solve::Tables;
use crate::sources::{Edit, FileId, Place, Sources};
use crate::syntax::ast::Modifiers;
use crate::types::{Constraint, Constraints, Type};

/// The headers to try in `file`, best first: as wanted, then without `extends`, then without needless conditions.
pub fn headers<'a>(tables: &'a Tables<'a>, file: FileId, wanted: Wanted) -> Vec<String> {
    let Wanted { target, conditions, parent } = wanted;
    let program = tables.program;
    let parts = || target.types().flat_map(Type::subterms);
    let variables = parts().filter(|ty| ty.is_variable()).unique().sorted_by_key(|ty| ty.level()).collect_vec();
    let demands_of = |ty: Type| {
        let class = ty.class().filter(|_| !ty.arguments().is_empty());
        class.map_or(Constraints::EMPTY, |class| program.header(class).env.substitute(&ty.arguments()))
    };
    let header = |(conditions, parent): (Constraints, Option<Constraint>)| {
        let demands = parts().flat_map(demands_of).filter(|&demand| !tables.env(conditions).entails(demand));
        let conditions = conditions.into_iter().chain(demands).collect_vec();
        let mut spelling = Spelling::at_top_of(file, program);
        let used = conditions.iter().copied().chain([target]).chain(parent).flat_map(Constraint::types);
        let parameters = spelling.declare(&variables, used);
        let extends = parent.map_or(Some(String::new()), |it| Some(format!(" extends {}", spelling.target(it)?)))?;
        Some(format!(
            "implementation{parameters} {}{extends}{}",
            spelling.target(target)?,
            spelling.clause(conditions)?
        ))
    };
    [(conditions, parent), (conditions, None), (Constraints::EMPTY, None)]
        .into_iter()
        .filter_map(header)
        .dedup()
        .collect()
}

/// What these implementations, which are sorted and have no methods yet, must define. The rules know best: a method
/// that is inherited, or that the implementing type has, is working code that a stub must not replace.
pub fn methods_to_define<'a>(tables: &'a Tables<'a>, ids: &[ImplId]) -> Map<ImplId, Vec<Signature<'a>>> {
    let program = tables.program;
    let mut methods: Map<_, _> = ids.iter().map(|&id| (id, overridden_defaults(tables, id))).collect();
    for (id, fault) in definitions::derive(tables, ids).faults {
        if let (Fault::Missing(wanted), Some(methods)) = (fault, methods.get_mut(&id)) {
            methods.push(wanted);
        }
    }
    for (&id, methods) in &mut methods {
        let declared = tables.interface_of(id).into_iter().flat_map(|interface| program.interface_methods(interface));
        *methods = declared.filter_map(|method| methods.iter().find(|it| it.method == method).copied()).collect();
    }
    methods
}

/// The default methods that the implementations above `id` do not want, and whose code it does not inherit.
fn overridden_defaults<'a>(tables: &'a Tables<'a>, id: ImplId) -> Vec<Signature<'a>> {
    let (program, own) = (tables.program, tables.program.implementation(id));
    let family = tables.interface_of(id).and_then(|interface| tables.family(interface));
    let has_default = family.filter(|it| program.interface_methods(it.interface).any(|method| !method.is_abstract()));
    let Some(family) = has_default else { return Vec::new() };
    let above = family.above(tables, own.heads).into_iter().sorted().collect_vec();
    let defined = definitions::derive(tables, &above).defines.into_iter();
    let unwanted =
        defined.filter(|(_, method, code)| !method.is_abstract() && (own.parent.is_none() || code.is_abstract()));
    let outer = program.instantiation(own.conclusion());
    unwanted
        .map(|(_, it, _)| Signature::instance(it, outer, it.type_parameters.renumbered(own.parameters.len())))
        .collect()
}

/// The lines between the braces of an implementation.
pub fn members<'a>(program: &'a Program<'a>, id: ImplId, methods: &[Signature<'a>], indent: &str) -> Option<String> {
    let own = program.implementation(id);
    let mut spelling = Spelling::at_top_of(own.place.file, program);
    spelling.declare(&own.parameters, std::iter::empty());
    let is_in_block = |wanted: &Signature<'a>| own.heads.len() > 1 && !wanted.method.is_static();
    let stubs = |is_here: &dyn Fn(&Signature<'a>) -> bool, margin: &str| {
        let stubs = methods.iter().filter(|wanted| is_here(wanted)).map(|&wanted| {
            let (header, body) = (method_header(spelling.clone(), wanted)?, throw(program, &spelling)?);
            Some(format!("{margin}{header} {{\n{margin}{indent}{body}\n{margin}}}\n"))
        });
        stubs.collect::<Option<Vec<_>>>()
    };
    let mut parts = stubs(&|wanted| !is_in_block(wanted), indent)?;
    for (position, head) in own.heads.into_iter().enumerate() {
        let is_here = |wanted: &Signature<'a>| is_in_block(wanted) && usize::from(wanted.method.receiver) == position;
        let block = stubs(&is_here, &indent.repeat(2))?;
        // Blocks for one type go by position, so an empty one must keep its place before another.
        let is_before_twin = methods.iter().filter(|wanted| is_in_block(wanted)).any(|wanted| {
            usize::from(wanted.method.receiver) > position && own.heads[usize::from(wanted.method.receiver)] == head
        });
        if !block.is_empty() {
            parts.push(format!("{indent}receiver {} {{\n{}{indent}}}\n", spelling.of(head)?, block.join("\n")));
        } else if is_before_twin {
            parts.push(format!("{indent}receiver {} {{}}\n", spelling.of(head)?));
        }
    }
    Some(parts.join("\n"))
}

fn method_header<'a>(mut spelling: Spelling<'a>, wanted: Signature<'a>) -> Option<String> {
    let Signature { method, type_parameters, conditions, parameters, result, throws } = wanted;
    let used = parameters.into_iter().chain([result]).chain(throws).chain(conditions.into_iter().map(|it| it.bound));
    let generics = Some(spelling.declare(&type_parameters, used)).filter(|generics| !generics.is_empty());
    let parameter = |(index, ty): (usize, Type)| {
        let mut text = spelling.of(ty)?;
        if method.is(Modifiers::VARARGS) && index + 1 == parameters.len() {
            text = text.strip_suffix("[]")?.to_owned() + "...";
        }
        Some(match method.decl.and_then(|decl| decl.parameters.get(index)) {
            Some(declared) => format!("{text} {}", declared.ident.name),
            None => format!("{text} arg{index}"),
        })
    };
    let list = parameters.into_iter().enumerate().map(parameter).collect::<Option<Vec<_>>>()?.join(", ");
    let words = [method.is_static().then(|| "static".to_owned()), generics, Some(spelling.of(result)?)];
    let mut header = format!("{} {}({list})", words.into_iter().flatten().join(" "), method.name);
    if !throws.is_empty() {
        let _ = write!(header, " throws {}", spelling.list(&throws, ", ")?);
    }
    Some(header + &spelling.clause(conditions)?)
}

fn throw(program: &Program<'_>, spelling: &Spelling<'_>) -> Option<String> {
    let exception = spelling.of(program.java_lang(name!("UnsupportedOperationException")))?;
    Some(format!("throw new {exception}(\"not yet implemented\");"))
}

/// Gives a body to the abstract method whose header is at `method`.
pub fn body_edits<'a>(program: &'a Program<'a>, sources: &Sources, method: Place) -> Option<[Edit; 2]> {
    const KEYWORD: &str = "abstract";
    let (text, start, end) = (&sources[method.file].text, method.span.start as usize, method.span.end as usize);
    let keyword = start + text[start..end].find(KEYWORD)?;
    let after_keyword = text[keyword + KEYWORD.len()..].strip_prefix(char::is_whitespace)?.trim_start();
    let after_semicolon = text[end..].trim_start().strip_prefix(';')?;
    let body = format!(" {{ {} }}", throw(program, &Spelling::at_top_of(method.file, program))?);
    Some([
        Edit { range: keyword..text.len() - after_keyword.len(), text: String::new() },
        Edit { range: end..text.len() - after_semicolon.len(), text: body },
    ])
}

/// One level of indentation, as the file has it.
pub fn indentation(text: &str) -> &str {
    let opened = text.lines().tuple_windows().filter(|(line, _)| line.ends_with('{') && line.trim_start() == *line);
    let mut margins = opened.map(|(_, next)| &next[..next.len() - next.trim_start_matches([' ', '\t']).len()]);
    margins.find(|margin| (1..=8).contains(&margin.len())).unwrap_or("    ")
}
