//! A class file's fields, methods and constructors, with what the compiler added taken out again.

use noak::AccessFlags;
use noak::reader::attributes::{self, Exceptions, Record, Synthetic};
use noak::reader::cpool::Item;
use noak::reader::{Field, Method};

use super::{Attributes, Decoder, Malformed, Result, TextIndex, modifiers, raw_type};
use crate::classpath::class_file::{
    ClassHeader, ClassMembers, ConstantValue, FieldInfo, MethodInfo, Nesting, Signature,
};
use crate::classpath::signature::{self, MethodSignature};
use crate::name::Name;
use crate::syntax::ast::{ClassKind, Modifiers, Primitive};

impl<'a> Decoder<'a> {
    pub fn members(&self, header: &ClassHeader) -> Result<ClassMembers> {
        let mut members = ClassMembers::default();
        for field in self.class.fields() {
            members.fields.extend(self.field(&field?)?);
        }
        for method in self.class.methods() {
            members.methods.extend(self.method(&method?, header)?);
        }
        if header.kind == ClassKind::Record
            && let Some(record) = self.attribute::<Record>(&self.class.attributes(), "Record")?
        {
            for component in record.components() {
                members.components.push(Name::new(&self.text(component?.name())?));
            }
        }
        Ok(members)
    }

    fn field(&self, field: &Field<'a>) -> Result<Option<FieldInfo>> {
        let (flags, attributes) = (field.access_flags(), field.attributes());
        if self.is_synthetic(flags, &attributes)? {
            return Ok(None);
        }
        let name = self.text(field.name())?;
        let erased = self.descriptor(field.descriptor(), &name, signature::parse_field)?;
        Ok(Some(FieldInfo {
            name: Name::new(&name),
            modifiers: modifiers(flags, Modifiers::VOLATILE | Modifiers::TRANSIENT),
            is_enum_constant: flags.contains(AccessFlags::ENUM),
            constant: if flags.contains(AccessFlags::FINAL) { self.constant(&attributes, &erased)? } else { None },
            ty: self.generic_signature(&attributes, signature::parse_field)?.unwrap_or(erased),
        }))
    }

    /// A constant that does not suit the field's type is left out.
    fn constant(&self, attributes: &Attributes<'a>, ty: &Signature) -> Result<Option<ConstantValue>> {
        use Primitive::{Boolean, Byte, Char, Double, Float, Int, Long, Short};

        let Some(attribute) = self.attribute::<attributes::ConstantValue>(attributes, "ConstantValue")? else {
            return Ok(None);
        };
        let pool = self.class.pool();
        Ok(Some(match (pool.get(attribute.value())?, ty) {
            (Item::Integer(it), Signature::Primitive(Boolean | Byte | Short | Char | Int)) => {
                ConstantValue::Int(it.value)
            }
            (Item::Long(it), Signature::Primitive(Long)) => ConstantValue::Long(it.value),
            (Item::Float(it), Signature::Primitive(Float)) => ConstantValue::Float(it.value),
            (Item::Double(it), Signature::Primitive(Double)) => ConstantValue::Double(it.value),
            (Item::String(it), Signature::Class { name, .. }) if name == "java/lang/String" => {
                let text = pool.retrieve(it.string)?;
                self.spend(text.len())?;
                ConstantValue::String(utf16(text))
            }
            _ => return Ok(None),
        }))
    }

    fn method(&self, method: &Method<'a>, header: &ClassHeader) -> Result<Option<MethodInfo>> {
        let (flags, attributes) = (method.access_flags(), method.attributes());
        let name = self.text(method.name())?;
        if name == "<clinit>" || flags.contains(AccessFlags::BRIDGE) || self.is_synthetic(flags, &attributes)? {
            return Ok(None);
        }
        let erased = self.descriptor(method.descriptor(), &name, signature::parse_method)?;
        let generic = self.generic_signature(&attributes, signature::parse_method)?;
        let MethodSignature { type_parameters, parameters, result, mut throws } = match &*name {
            "<init>" => constructor_signature(erased, generic, header),
            _ => generic.filter(|it| it.parameters.len() == erased.parameters.len()).unwrap_or(erased),
        };
        // A signature need only list what is thrown if a type variable is among it.
        if throws.is_empty()
            && let Some(attribute) = self.attribute::<Exceptions>(&attributes, "Exceptions")?
        {
            throws = self.raw_types(attribute.exceptions())?;
        }

        let specific = Modifiers::SYNCHRONIZED | Modifiers::NATIVE | Modifiers::ABSTRACT | Modifiers::STRICTFP;
        let mut modifiers = modifiers(flags, specific);
        let ends_in_array = matches!(parameters.last(), Some(Signature::Array(_)));
        modifiers.set(Modifiers::VARARGS, flags.contains(AccessFlags::VARARGS) && ends_in_array);
        let could_be_default = !modifiers.intersects(Modifiers::ABSTRACT | Modifiers::STATIC | Modifiers::PRIVATE);
        modifiers.set(Modifiers::DEFAULT, header.kind == ClassKind::Interface && could_be_default);
        Ok(Some(MethodInfo { name: Name::new(&name), modifiers, type_parameters, parameters, result, throws }))
    }

    fn descriptor<T>(&self, index: TextIndex<'a>, member: &str, parse: fn(&str) -> Option<T>) -> Result<T> {
        self.parse(index, parse)?.ok_or_else(|| Malformed::Descriptor { member: member.to_owned() })
    }

    /// Before Java 5 this was an attribute.
    fn is_synthetic(&self, flags: AccessFlags, attributes: &Attributes<'a>) -> Result<bool> {
        Ok(flags.contains(AccessFlags::SYNTHETIC) || self.attribute::<Synthetic>(attributes, "Synthetic")?.is_some())
    }
}

/// A descriptor has the parameters that the compiler added. A signature from javac lacks them; one from other
/// compilers may not.
fn constructor_signature(
    erased: MethodSignature,
    generic: Option<MethodSignature>,
    header: &ClassHeader,
) -> MethodSignature {
    let added = added_parameters(&erased.parameters, header);
    let all = erased.parameters.len();
    let mut signature = match generic {
        Some(generic) if generic.parameters.len() == all => generic,
        Some(generic) if generic.parameters.len() == all - added => return generic,
        // Only the signature tells a local class's own parameters from the variables it captures.
        Some(generic) if matches!(header.nesting, Nesting::Local) => return generic,
        _ => erased,
    };
    signature.parameters.drain(..added);
    signature
}

fn added_parameters(parameters: &[Signature], header: &ClassHeader) -> usize {
    let added = match &header.nesting {
        _ if header.kind == ClassKind::Enum => vec![raw_type("java/lang/String"), Signature::Primitive(Primitive::Int)],
        Nesting::Member { outer, .. } if !header.modifiers.contains(Modifiers::STATIC) => vec![raw_type(outer)],
        _ => Vec::new(),
    };
    if parameters.starts_with(&added) { added.len() } else { 0 }
}

/// Java strings may hold unpaired surrogates, which a `String` cannot.
fn utf16(text: &noak::MStr) -> Vec<u16> {
    let mut units = Vec::with_capacity(text.len());
    for character in text.chars() {
        match character {
            Ok(character) => units.extend_from_slice(character.encode_utf16(&mut [0; 2])),
            Err(surrogate) => units.push(surrogate as u16),
        }
    }
    units
}
