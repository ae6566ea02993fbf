//! Writes class files and jars, including ones that no compiler would.

use std::fs;
use std::io::{Cursor, Write};
use std::path::Path;

use noak::AccessFlags;
use rustc_hash::FxHashMap;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

pub const OBJECT: &str = "java/lang/Object";

pub enum Attribute<'a> {
    Signature(&'a str),
    /// `Exceptions` or `PermittedSubclasses`.
    Classes(&'a str, &'a [&'a str]),
    /// Name, outer class, simple name and flags; an empty text stands for none.
    InnerClasses(&'a [(&'a str, &'a str, &'a str, AccessFlags)]),
    /// One component's name and descriptor.
    Record(&'a str, &'a str),
    Int(i32),
    /// In modified UTF-8.
    String(&'a [u8]),
    Synthetic,
    /// The attribute's name, and the descriptor of one annotation without elements.
    Annotation(&'a str, &'a str),
}

#[derive(Default)]
pub struct Class {
    release: u16,
    pool: Vec<u8>,
    indices: FxHashMap<Vec<u8>, u16>,
    head: Vec<u16>,
    interfaces: Vec<u16>,
    fields: Vec<Vec<u16>>,
    methods: Vec<Vec<u16>>,
    attributes: Vec<Vec<u16>>,
}

impl Class {
    pub fn new(flags: AccessFlags, name: &str, superclass: &str) -> Class {
        let mut class = Class { release: 17, ..Class::default() };
        class.head = vec![flags.bits(), class.class(name), class.class(superclass)];
        class
    }

    pub fn named(name: &str) -> Class {
        Class::new(AccessFlags::PUBLIC | AccessFlags::SUPER, name, OBJECT)
    }

    pub fn release(self, release: u16) -> Class {
        Class { release, ..self }
    }

    pub fn implements(mut self, name: &str) -> Class {
        let index = self.class(name);
        self.interfaces.push(index);
        self
    }

    pub fn with(mut self, attribute: Attribute) -> Class {
        let attribute = self.attribute(&attribute);
        self.attributes.push(attribute);
        self
    }

    pub fn field(mut self, flags: AccessFlags, name: &str, descriptor: &str, attributes: &[Attribute]) -> Class {
        let field = self.member(flags, name, descriptor, attributes);
        self.fields.push(field);
        self
    }

    pub fn method(mut self, flags: AccessFlags, name: &str, descriptor: &str, attributes: &[Attribute]) -> Class {
        let method = self.member(flags, name, descriptor, attributes);
        self.methods.push(method);
        self
    }

    pub fn bytes(self) -> Vec<u8> {
        let start = [0xCAFE, 0xBABE, 0, self.release + 44, self.indices.len() as u16 + 1];
        let mut rest = [self.head, vec![self.interfaces.len() as u16], self.interfaces].concat();
        rest.extend([self.fields, self.methods, self.attributes].into_iter().flat_map(counted));
        let big_endian = |words: &[u16]| words.iter().flat_map(|word| word.to_be_bytes()).collect();
        [big_endian(&start), self.pool, big_endian(&rest)].concat()
    }

    fn member(&mut self, flags: AccessFlags, name: &str, descriptor: &str, attributes: &[Attribute]) -> Vec<u16> {
        let head = vec![flags.bits(), self.text(name), self.text(descriptor)];
        [head, counted(attributes.iter().map(|it| self.attribute(it)).collect())].concat()
    }

    fn attribute(&mut self, attribute: &Attribute) -> Vec<u16> {
        let (name, content) = match *attribute {
            Attribute::Signature(text) => ("Signature", vec![self.text(text)]),
            Attribute::Classes(name, classes) => {
                (name, counted(classes.iter().map(|it| vec![self.class(it)]).collect()))
            }
            Attribute::InnerClasses(entries) => {
                let rows = entries.iter().map(|&(name, outer, simple_name, flags)| {
                    vec![self.class(name), self.class(outer), self.text(simple_name), flags.bits()]
                });
                ("InnerClasses", counted(rows.collect()))
            }
            Attribute::Record(name, descriptor) => ("Record", vec![1, self.text(name), self.text(descriptor), 0]),
            Attribute::Int(value) => ("ConstantValue", vec![self.constant(3, &value.to_be_bytes())]),
            Attribute::String(text) => {
                let index = self.text(text);
                ("ConstantValue", vec![self.constant(8, &index.to_be_bytes())])
            }
            Attribute::Synthetic => ("Synthetic", Vec::new()),
            Attribute::Annotation(name, descriptor) => (name, vec![1, self.text(descriptor), 0]),
        };
        [vec![self.text(name), 0, 2 * content.len() as u16], content].concat()
    }

    fn class(&mut self, name: &str) -> u16 {
        let index = self.text(name);
        if name.is_empty() { 0 } else { self.constant(7, &index.to_be_bytes()) }
    }

    fn text(&mut self, text: impl AsRef<[u8]>) -> u16 {
        let text = text.as_ref();
        if text.is_empty() { 0 } else { self.constant(1, &[&(text.len() as u16).to_be_bytes(), text].concat()) }
    }

    fn constant(&mut self, tag: u8, content: &[u8]) -> u16 {
        let next = self.indices.len() as u16 + 1;
        *self.indices.entry([&[tag], content].concat()).or_insert_with_key(|bytes| {
            self.pool.extend(bytes);
            next
        })
    }
}

fn counted(rows: Vec<Vec<u16>>) -> Vec<u16> {
    [vec![rows.len() as u16], rows.concat()].concat()
}

pub fn jar(compression: CompressionMethod, entries: &[(&str, Vec<u8>)]) -> Vec<u8> {
    let mut jar = ZipWriter::new(Cursor::new(Vec::new()));
    for (path, content) in entries {
        jar.start_file(*path, SimpleFileOptions::default().compression_method(compression)).unwrap();
        jar.write_all(content).unwrap();
    }
    jar.finish().unwrap().into_inner()
}

pub fn write(root: &Path, path: &str, content: &[u8]) {
    let path = root.join(path);
    fs::create_dir_all(path.parent().unwrap()).unwrap();
    fs::write(path, content).unwrap();
}

/// Every way to cut the bytes short, then each byte with its lowest bit and with all its bits flipped.
pub fn damaged_copies(bytes: &[u8]) -> impl Iterator<Item = Vec<u8>> {
    let flipped = itertools::iproduct!(0..bytes.len(), [0x01, 0xFF]).map(|(index, mask)| {
        let mut copy = bytes.to_vec();
        copy[index] ^= mask;
        copy
    });
    (0..bytes.len()).map(|length| bytes[..length].to_vec()).chain(flipped)
}
