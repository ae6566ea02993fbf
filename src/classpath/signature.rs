//! Generic signatures (JVMS 4.7.9.1) and descriptors, whose grammar is a part of theirs.
//!
//! Each function gives `None` unless the whole text is well formed.

use super::class_file::{Signature, TypeParameter};
use crate::name::Name;
use crate::syntax::ast::{BoundKind, Primitive};

/// Enough for the JVM's 255 array dimensions, and little enough for any thread's stack.
const MAX_DEPTH: usize = 256;

#[derive(Debug, PartialEq)]
pub struct ClassSignature {
    pub type_parameters: Vec<TypeParameter>,
    pub superclass: Signature,
    pub interfaces: Vec<Signature>,
}

#[derive(Debug, PartialEq)]
pub struct MethodSignature {
    pub type_parameters: Vec<TypeParameter>,
    pub parameters: Vec<Signature>,
    pub result: Signature,
    pub throws: Vec<Signature>,
}

pub fn parse_class(text: &str) -> Option<ClassSignature> {
    let mut parser = Parser { rest: text, depth: 0 };
    let type_parameters = parser.type_parameters()?;
    let superclass = parser.class_type()?;
    let mut interfaces = Vec::new();
    while !parser.rest.is_empty() {
        interfaces.push(parser.class_type()?);
    }
    Some(ClassSignature { type_parameters, superclass, interfaces })
}

pub fn parse_method(text: &str) -> Option<MethodSignature> {
    let mut parser = Parser { rest: text, depth: 0 };
    let type_parameters = parser.type_parameters()?;
    parser.expect('(')?;
    let parameters = parser.list_until(')', Parser::java_type)?;
    let result = if parser.eat('V') { Signature::Void } else { parser.java_type()? };
    let mut throws = Vec::new();
    while parser.eat('^') {
        throws.push(parser.reference_type()?);
    }
    parser.rest.is_empty().then_some(MethodSignature { type_parameters, parameters, result, throws })
}

pub fn parse_field(text: &str) -> Option<Signature> {
    let mut parser = Parser { rest: text, depth: 0 };
    parser.java_type().filter(|_| parser.rest.is_empty())
}

struct Parser<'a> {
    rest: &'a str,
    depth: usize,
}

impl<'a> Parser<'a> {
    fn type_parameters(&mut self) -> Option<Vec<TypeParameter>> {
        if self.eat('<') { self.list_until('>', Parser::type_parameter) } else { Some(Vec::new()) }
    }

    fn type_parameter(&mut self) -> Option<TypeParameter> {
        let name = Name::new(self.identifier()?);
        self.expect(':')?;
        let mut bounds = Vec::new();
        // The class bound may be left out.
        if self.rest.starts_with(['L', 'T', '[']) {
            bounds.push(self.reference_type()?);
        }
        while self.eat(':') {
            bounds.push(self.reference_type()?);
        }
        Some(TypeParameter { name, bounds })
    }

    fn java_type(&mut self) -> Option<Signature> {
        let primitive = match self.rest.as_bytes().first()? {
            b'Z' => Primitive::Boolean,
            b'B' => Primitive::Byte,
            b'S' => Primitive::Short,
            b'C' => Primitive::Char,
            b'I' => Primitive::Int,
            b'J' => Primitive::Long,
            b'F' => Primitive::Float,
            b'D' => Primitive::Double,
            _ => return self.reference_type(),
        };
        self.rest = &self.rest[1..];
        Some(Signature::Primitive(primitive))
    }

    fn reference_type(&mut self) -> Option<Signature> {
        if self.depth == MAX_DEPTH {
            return None;
        }
        self.depth += 1;
        let ty = if self.eat('[') {
            Signature::Array(Box::new(self.java_type()?))
        } else if self.eat('T') {
            let name = self.identifier()?;
            self.expect(';')?;
            Signature::Variable(Name::new(name))
        } else {
            self.class_type()?
        };
        self.depth -= 1;
        Some(ty)
    }

    fn class_type(&mut self) -> Option<Signature> {
        self.expect('L')?;
        let start = self.rest;
        self.identifier()?;
        while self.eat('/') {
            self.identifier()?;
        }
        let mut name = start[..start.len() - self.rest.len()].to_owned();
        let mut arguments = Vec::new();
        loop {
            if self.eat('<') {
                arguments.extend(self.list_until('>', Parser::type_argument)?);
            }
            if !self.eat('.') {
                break;
            }
            name.push('$');
            name.push_str(self.identifier()?);
        }
        self.expect(';')?;
        Some(Signature::Class { name, arguments })
    }

    fn type_argument(&mut self) -> Option<Signature> {
        let kind = if self.eat('*') {
            return Some(Signature::Wildcard(None));
        } else if self.eat('+') {
            BoundKind::Extends
        } else if self.eat('-') {
            BoundKind::Super
        } else {
            return self.reference_type();
        };
        Some(Signature::Wildcard(Some((kind, Box::new(self.reference_type()?)))))
    }

    fn list_until<T>(&mut self, end: char, item: fn(&mut Self) -> Option<T>) -> Option<Vec<T>> {
        let mut items = Vec::new();
        while !self.eat(end) {
            items.push(item(self)?);
        }
        Some(items)
    }

    fn identifier(&mut self) -> Option<&'a str> {
        let length = self.rest.bytes().position(|it| matches!(it, b'.' | b';' | b'[' | b'/' | b'<' | b'>' | b':'))?;
        let (identifier, rest) = self.rest.split_at(length);
        self.rest = rest;
        (length > 0).then_some(identifier)
    }

    fn eat(&mut self, expected: char) -> bool {
        self.expect(expected).is_some()
    }

    fn expect(&mut self, expected: char) -> Option<()> {
        self.rest = self.rest.strip_prefix(expected)?;
        Some(())
    }
}
