//! What a class file says of the class itself: kind, nesting, supertypes and member types.

use noak::AccessFlags;
use noak::reader::AttributeContent;
use noak::reader::attributes::{InnerClass, InnerClasses, PermittedSubclasses, Record};

use super::{Decoder, Malformed, Result, modifiers, raw_type};
use crate::classpath::class_file::{ClassHeader, Nesting, Signature};
use crate::classpath::signature;
use crate::name::Name;
use crate::syntax::ast::{ClassKind, Modifiers};

/// Annotations nest, and noak reads them by recursion.
pub const MOST_ANNOTATION_BYTES: usize = 128 << 10;

impl<'a> Decoder<'a> {
    /// Of either retention that reaches a class file.
    pub fn annotations(&self) -> Result<Vec<String>> {
        let (pool, mut names) = (self.class.pool(), Vec::new());
        for attribute in self.class.attributes() {
            let attribute = attribute?;
            let name = pool.retrieve(attribute.name())?.as_bytes();
            if name != b"RuntimeVisibleAnnotations" && name != b"RuntimeInvisibleAnnotations" {
                continue;
            } else if attribute.content().len() > MOST_ANNOTATION_BYTES {
                return Err(Malformed::LongAnnotations);
            }
            let annotations = match attribute.read_content(pool)? {
                AttributeContent::RuntimeVisibleAnnotations(list) => list.annotations(),
                AttributeContent::RuntimeInvisibleAnnotations(list) => list.annotations(),
                _ => continue,
            };
            for annotation in annotations {
                let descriptor = self.text(annotation?.type_())?;
                names.extend(descriptor.strip_prefix('L').and_then(|it| it.strip_suffix(';')).map(str::to_owned));
            }
        }
        Ok(names)
    }

    pub fn header(&self) -> Result<ClassHeader> {
        let superclass = self.class.super_class().map(|index| self.class_name(index)).transpose()?;
        let kind = self.kind(superclass.as_deref())?;
        let is_interface = matches!(kind, ClassKind::Interface | ClassKind::Annotation);
        let mut header = ClassHeader {
            kind,
            modifiers: modifiers(self.class.access_flags(), Modifiers::ABSTRACT),
            nesting: Nesting::TopLevel,
            type_parameters: Vec::new(),
            superclass: superclass.filter(|_| !is_interface).as_deref().map(raw_type),
            interfaces: self.raw_types(self.class.interfaces())?,
            member_types: Vec::new(),
            permitted: self.permitted()?,
        };
        self.add_generics(&mut header)?;
        self.add_nesting(&mut header)?;
        // Old compilers leave out the flags that the language implies.
        if is_interface {
            header.modifiers |= Modifiers::ABSTRACT;
        }
        if kind != ClassKind::Class && !matches!(header.nesting, Nesting::TopLevel) {
            header.modifiers |= Modifiers::STATIC;
        }
        header.modifiers.set(Modifiers::SEALED, !header.permitted.is_empty());
        Ok(header)
    }

    fn kind(&self, superclass: Option<&str>) -> Result<ClassKind> {
        let flags = self.class.access_flags();
        let has_components = || self.attribute::<Record>(&self.class.attributes(), "Record").map(|it| it.is_some());
        Ok(match superclass {
            _ if flags.contains(AccessFlags::INTERFACE | AccessFlags::ANNOTATION) => ClassKind::Annotation,
            _ if flags.contains(AccessFlags::INTERFACE) => ClassKind::Interface,
            // The body of an enum constant has the flag too.
            Some("java/lang/Enum") if flags.contains(AccessFlags::ENUM) => ClassKind::Enum,
            Some("java/lang/Record") if has_components()? => ClassKind::Record,
            _ => ClassKind::Class,
        })
    }

    fn permitted(&self) -> Result<Vec<String>> {
        let attribute = self.attribute::<PermittedSubclasses>(&self.class.attributes(), "PermittedSubclasses")?;
        attribute.iter().flat_map(|it| it.classes()).map(|index| Ok(self.class_name(index?)?.into_owned())).collect()
    }

    fn add_generics(&self, header: &mut ClassHeader) -> Result<()> {
        if let Some(generic) = self.generic_signature(&self.class.attributes(), signature::parse_class)? {
            header.type_parameters = generic.type_parameters;
            let superclass = header.superclass.iter_mut().zip([generic.superclass]);
            for (raw, generic) in superclass.chain(header.interfaces.iter_mut().zip(generic.interfaces)) {
                // Tools that rewrite a class's supertypes often leave its signature as it was.
                if class_of(raw) == class_of(&generic) {
                    *raw = generic;
                }
            }
        }
        Ok(())
    }

    /// `InnerClasses` lists every nested class that the file mentions, among them itself and its members.
    fn add_nesting(&self, header: &mut ClassHeader) -> Result<()> {
        let Some(table) = self.attribute::<InnerClasses>(&self.class.attributes(), "InnerClasses")? else {
            return Ok(());
        };
        let own_name = self.own_name()?;
        for entry in table.classes() {
            let entry = entry?;
            let name = self.class_name(entry.inner_class())?;
            let Some(rest) = name.strip_prefix(&*own_name) else { continue };
            let flags = entry.inner_access_flags();
            match self.nesting(&entry, &name)? {
                Nesting::TopLevel => {}
                nesting if rest.is_empty() => {
                    header.nesting = nesting;
                    header.modifiers = modifiers(flags, Modifiers::ABSTRACT);
                }
                Nesting::Member { outer, simple_name }
                    if outer == own_name && !flags.contains(AccessFlags::SYNTHETIC) =>
                {
                    header.member_types.push((simple_name, name.into_owned()));
                }
                _ => {}
            }
        }
        Ok(())
    }

    /// A member must be named `Outer$Simple` (JLS 13.1), which also keeps a class from enclosing itself.
    fn nesting(&self, entry: &InnerClass<'a>, name: &str) -> Result<Nesting> {
        let (Some(outer), Some(simple_name)) = (entry.outer_class(), entry.inner_name()) else {
            return Ok(Nesting::Local);
        };
        let (outer, simple_name) = (self.class_name(outer)?, self.text(simple_name)?);
        Ok(match name.strip_prefix(&*outer).and_then(|rest| rest.strip_prefix('$')) {
            // Old compilers name the outer class of a local one, as in `Outer$1$Local`.
            Some(rest) if rest.starts_with(|it: char| it.is_ascii_digit()) => Nesting::Local,
            Some(rest) if rest == simple_name => {
                Nesting::Member { outer: outer.into_owned(), simple_name: Name::new(&simple_name) }
            }
            _ => Nesting::TopLevel,
        })
    }
}

fn class_of(ty: &Signature) -> Option<&str> {
    if let Signature::Class { name, .. } = ty { Some(name) } else { None }
}
