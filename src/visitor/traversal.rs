//! The `accept` method of a case, which is its constructor's term in Java's words (Figures 2 and 3).

use itertools::Itertools;

use super::data_type::{Case, DataType};
use super::fields::{Access, Container, Field, Shape};
use super::translate::Translator;
use super::{Style, numbered};
use crate::memo::Set;
use crate::name::name;
use crate::types::{Type, Types};

pub struct Accept<'w, 'a> {
    data: &'w DataType<'a>,
    translator: Translator<'w, 'a>,
    /// How to call it on a subtree, from the dot to the parenthesis.
    call: String,
    /// `<R> R accept(Visitor<R> v)`
    pub header: String,
    locals: Set<String>,
}

pub fn indented(lines: impl IntoIterator<Item = String>) -> impl Iterator<Item = String> {
    lines.into_iter().map(|line| if line.is_empty() { line } else { format!("    {line}") })
}

fn block(opening: String, lines: Vec<String>, closing: &str) -> Vec<String> {
    [opening].into_iter().chain(indented(lines)).chain([closing.to_owned()]).collect()
}

impl<'w, 'a> Accept<'w, 'a> {
    /// For a tree with these `arguments` of the root. `has_rival` says that the classes have an `accept` of their own.
    pub fn new(
        data: &'w DataType<'a>,
        mut translator: Translator<'w, 'a>,
        arguments: Types,
        used: &[Type],
        has_rival: bool,
    ) -> Option<Accept<'w, 'a>> {
        let result = Vec::from_iter((data.style != Style::Imperative).then(|| (data.result(), data.indices.len())));
        let generics = translator.declare(&result, &[], used)?.parameters;
        let result = result.into_iter().map(|it| it.0);
        let visitor = translator.apply(&data.hierarchy.visitor, data.uniform.iter().copied().chain(result.clone()))?;
        let explicit = translator.apply("", result.filter(|_| !data.indices.is_empty() && !translator.is_java))?;
        let qualifier = if has_rival { format!("::{}", data.hierarchy.visitable) } else { String::new() };
        let call = format!(".{explicit}accept{qualifier}(v)");
        let mut accept =
            Accept { data, translator, call, header: String::new(), locals: ["v".to_owned()].into_iter().collect() };
        accept.header = match data.style {
            Style::Imperative => format!("void accept({visitor} v)"),
            _ => format!("{generics} {} accept({visitor} v)", accept.result(&Shape::Subtree(arguments))?),
        };
        Some(accept)
    }

    /// The lines of the method.
    pub fn method(mut self, case: &Case, modifier: &str) -> Option<Vec<String>> {
        let (style, mut lines, mut passed) = (self.data.style, Vec::new(), Vec::new());
        let has_container = case.fields.iter().any(|field| matches!(field.shape, Shape::Inside(..)));
        for field in &case.fields {
            let (value, name) = (self.read(field), field.name.as_str());
            match (style, &field.shape) {
                (Style::External, _) | (_, Shape::Constant(_)) => passed.push(value),
                (Style::Imperative, shape) => lines.extend(self.walk(shape, &value)?),
                // A container is folded by statements, which must not overtake the fields before it.
                (Style::Internal, shape @ Shape::Subtree(_)) if has_container => {
                    let local = self.local(name);
                    lines.push(format!("{} {local} = {value}{};", self.result(shape)?, self.call));
                    passed.push(local);
                }
                (Style::Internal, shape) => passed.push(self.fold(shape, &value, name, &mut lines)?),
            }
        }
        let explicit = self.translator.apply("", case.variables.iter().copied())?;
        let keyword = if style == Style::Imperative { "" } else { "return " };
        let name = &self.data.hierarchy.names[&case.class];
        lines.push(format!("{keyword}v.{explicit}visit{name}({});", passed.iter().format(", ")));
        Some(block(format!("{modifier}{} {{", self.header), lines, "}"))
    }

    fn read(&self, field: &Field) -> String {
        match field.access {
            Access::Itself => "this".to_owned(),
            Access::Method(accessor) if !self.translator.is_java => format!("this.{accessor}()"),
            _ => format!("this.{}", field.name),
        }
    }

    /// An expression for the results of the subtrees in `value`, which holds after `lines`.
    fn fold(&mut self, shape: &Shape, value: &str, name: &str, lines: &mut Vec<String>) -> Option<String> {
        let Shape::Inside(container, element, inner) = shape else { return Some(format!("{value}{}", self.call)) };
        let (local, each, mut inside) = (self.local(name), self.local("each"), Vec::new());
        let folded = self.fold(inner, &each, "part", &mut inside)?;
        let (declaration, spelling) = (format!("{} {local}", self.result(shape)?), &self.translator.spelling);
        match container {
            Container::List => {
                let list = spelling.of(self.translator.program.well_known(name!("java.util"), name!("ArrayList")))?;
                lines.push(format!("{declaration} = new {list}<>();"));
                inside.push(format!("{local}.add({folded});"));
                lines.extend(block(format!("for ({} {each} : {value}) {{", spelling.of(*element)?), inside, "}"));
            }
            Container::Optional if inside.is_empty() => {
                lines.push(format!("{declaration} = {value}.map({each} -> {folded});"))
            }
            Container::Optional => {
                inside.push(format!("return {folded};"));
                lines.extend(block(format!("{declaration} = {value}.map({each} -> {{"), inside, "});"));
            }
        }
        Some(local)
    }

    /// Statements that visit the subtrees in `value`.
    fn walk(&mut self, shape: &Shape, value: &str) -> Option<Vec<String>> {
        let Shape::Inside(container, element, inner) = shape else {
            return Some(vec![format!("{value}{};", self.call)]);
        };
        let (each, element) = (self.local("each"), self.translator.spelling.of(*element)?);
        let inside = self.walk(inner, &each)?;
        Some(match container {
            Container::List => block(format!("for ({element} {each} : {value}) {{"), inside, "}"),
            Container::Optional => block(format!("{value}.ifPresent({each} -> {{"), inside, "});"),
        })
    }

    /// The type of the results for a shape.
    fn result(&self, shape: &Shape) -> Option<String> {
        let Accept { data, translator, .. } = self;
        match shape {
            Shape::Constant(ty) => translator.spelling.of(*ty),
            Shape::Subtree(arguments) => {
                let indices = data.indices_in(*arguments).filter(|_| !translator.is_java);
                translator.apply(&translator.spelling.of(data.result())?, indices)
            }
            Shape::Inside(container, _, inner) => {
                let holder = translator.spelling.of(data.hierarchy.container_class(*container))?;
                Some(format!("{holder}<{}>", self.result(inner)?))
            }
        }
    }

    fn local(&mut self, wanted: &str) -> String {
        numbered(wanted, |name| self.locals.insert(name.to_owned()))
    }
}
