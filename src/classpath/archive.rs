//! The classes of a jar or class folder that is audited, each with a line of text for findings to point at.

use std::path::Path;

use itertools::Itertools;
use rayon::prelude::*;

use super::class_file::{ClassHeader, Signature};
use super::entries::Entry;
use super::{ClassPath, ClassPathError, binary_name};
use crate::syntax::ast::{BoundKind, ClassKind, Modifiers};

/// Where web and Spring Boot archives keep their own classes.
const NESTED_ROOTS: [&str; 2] = ["BOOT-INF/classes/", "WEB-INF/classes/"];

impl ClassPath {
    /// The binary name and the header of each class, sorted. As in a JVM, a stray file in the wrong place is not one.
    pub fn headers_in(&self, archive: &Path) -> Result<Vec<(String, String)>, ClassPathError> {
        let entry = Entry::open(archive, self.release)?;
        let names: Vec<String> = entry.class_names()?.into_iter().sorted().dedup().collect();
        let header_of = |name: &String| Ok(entry.find(name)?.map(|file| header_text(name, &file.header)));
        let headers: Vec<Result<Option<String>, ClassPathError>> = names.par_iter().map(header_of).collect();
        let (mut placed, mut misplaced) = (Vec::new(), Vec::new());
        for (name, header) in names.into_iter().zip(headers) {
            match header? {
                Some(header) => placed.push((name, header)),
                None => misplaced.push(name),
            }
        }
        let nested = misplaced.iter().find(|name| NESTED_ROOTS.iter().any(|root| name.starts_with(root)));
        if let Some(name) = nested.or(misplaced.first().filter(|_| misplaced.len() >= placed.len())) {
            let unpack = if archive.is_dir() { "" } else { "unpack the archive, and " };
            let cause = format!("its path is not its name; {unpack}name the folder at which the packages start");
            return Err(ClassPathError::class(archive, name, cause));
        }
        Ok(placed)
    }
}

/// `class Box<T> extends Base<T> implements Comparable<Box<T>>`
fn header_text(name: &str, header: &ClassHeader) -> String {
    let (keyword, relation) = match header.kind {
        ClassKind::Class if header.modifiers.contains(Modifiers::ABSTRACT) => ("abstract class", "implements"),
        ClassKind::Class => ("class", "implements"),
        ClassKind::Enum => ("enum", "implements"),
        ClassKind::Record => ("record", "implements"),
        ClassKind::Interface | ClassKind::Annotation => ("interface", "extends"),
    };
    let parameters = in_brackets(header.type_parameters.iter().map(|parameter| parameter.name.to_string()));
    let mut text = format!("{keyword} {}{parameters}", binary_name::split(name).1);
    let superclass = header.superclass.as_ref().filter(|_| header.kind == ClassKind::Class).map(type_text);
    text.extend(superclass.filter(|superclass| superclass != "Object").map(|it| format!(" extends {it}")));
    if !header.interfaces.is_empty() {
        text += &format!(" {relation} {}", header.interfaces.iter().map(type_text).join(", "));
    }
    text.replace(['\n', '\r'], " ")
}

fn type_text(ty: &Signature) -> String {
    match ty {
        Signature::Primitive(primitive) => primitive.keyword().to_owned(),
        Signature::Void => "void".to_owned(),
        Signature::Class { name, arguments } => {
            format!("{}{}", binary_name::split(name).1, in_brackets(arguments.iter().map(type_text)))
        }
        Signature::Variable(name) => name.to_string(),
        Signature::Array(element) => type_text(element) + "[]",
        Signature::Wildcard(None) => "?".to_owned(),
        Signature::Wildcard(Some((BoundKind::Super, bound))) => format!("? super {}", type_text(bound)),
        Signature::Wildcard(Some((_, bound))) => format!("? extends {}", type_text(bound)),
    }
}

fn in_brackets(mut items: impl Iterator<Item = String>) -> String {
    let list = items.join(", ");
    if list.is_empty() { list } else { format!("<{list}>") }
}
