//! The natives of `Object`, `Class`, `Constructor`, `Array`, `Throwable` and `RT`.

use super::{Arguments, Native};
use crate::eval::classes::{ClassIndex, RuntimeClass, array_of};
use crate::eval::machine::{Machine, Outcome, Stop};
use crate::eval::numbers::conversion;
use crate::eval::object::Object;
use crate::eval::strings::text;
use crate::name::name;
use crate::program::MethodRef;
use crate::syntax::ast::{ClassKind, Modifiers};
use crate::types::{ClassId, Kind, Type};

pub fn find(class: &str, name: &str) -> Option<Native> {
    Some(match (class, name) {
        ("Object", "getClass") => |machine, [this, ..]| {
            let class = machine.require_object(this)?.class();
            machine.mirror(class)
        },
        ("Object", "shallowCopy") => shallow_copy,
        ("Class", "getName") => |machine, [this, ..]| {
            let class = machine.mirrored(this)?;
            machine.literal_of(&machine.class_name(class))
        },
        ("Class", "getSimpleName") => |machine, [this, ..]| {
            let class = machine.mirrored(this)?;
            let RuntimeClass { ty, closure, .. } = machine.classes[class];
            machine.literal_of(&closure.map_or_else(|| machine.simple_name(ty), |_| machine.class_name(class)))
        },
        ("Class", "getSuperclass") => |machine, [this, ..]| {
            let class = machine.mirrored(this)?;
            let RuntimeClass { ty, closure, .. } = machine.classes[class];
            let parent = match ty.class().filter(|_| closure.is_none()) {
                Some(id) => machine.superclass(id).map(Type::plain),
                None => ty.is_reference().then(|| machine.program.object()),
            };
            parent.map_or(Ok(0), |parent| machine.mirror_of_type(parent))
        },
        ("Class", "getComponentType") => |machine, [this, ..]| match machine.mirrored_type(this)?.kind() {
            Kind::Array(element) => machine.mirror_of_type(element),
            _ => Ok(0),
        },
        ("Class", "isInterface") => |machine, [this, ..]| {
            let class = machine.mirrored(this)?;
            let RuntimeClass { ty, closure, .. } = machine.classes[class];
            Ok((closure.is_none() && machine.program.is_interface(ty)).into())
        },
        ("Class", "isAssignableFrom") => |machine, [this, other, ..]| {
            let (above, below) = (machine.mirrored(this)?, machine.mirrored(other)?);
            let RuntimeClass { ty, closure, .. } = machine.classes[above];
            let has_subtypes = closure.is_none() && ty.is_reference() && machine.classes[below].ty.is_reference();
            Ok((above == below || (has_subtypes && machine.passes(below, ty))).into())
        },
        ("Class", "getEnumConstants") => |machine, [this, ..]| {
            let (class, program) = (machine.mirrored_type(this)?.class(), machine.program);
            let methods =
                class.filter(|&own| program.class(own).kind == ClassKind::Enum).map(|own| program.members(own));
            let values = methods.and_then(|own| own.methods_named(name!("values")).find(|it| it.parameters.is_empty()));
            values.map_or(Ok(0), |values| machine.call_exactly(values, &[]))
        },
        ("Class", "constructor") => |machine, [this, parameters, is_public, ..]| {
            let found = machine.constructor(this, parameters)?;
            if found.is_none_or(|found| is_public != 0 && !found.is(Modifiers::PUBLIC)) {
                return Ok(0);
            }
            let class = machine.library_type("Class");
            let own = machine.library_method("java.lang.reflect.Constructor", "<init>", &[class, array_of(class)]);
            Ok(machine.construct(own, &[this, parameters])?.bits())
        },
        ("Constructor", "newInstance") => new_instance,
        ("Array", "newInstance") => |machine, [component, length, ..]| {
            let component = machine.mirrored_type(component)?;
            if component.kind() == Kind::Void {
                return Err(machine.raise("IllegalArgumentException", "an array cannot hold void".to_owned()));
            }
            let class = machine.class_of(array_of(component));
            Ok(machine.new_array(class, length as i64)?.bits())
        },
        ("Throwable", "currentTrace") => |machine, [thrown, ..]| {
            let thrown = machine.require_object(thrown)?;
            machine.stack_trace(thrown)
        },
        ("Class", "forName") => |machine, [name, ..]| class_for_name(machine, name, &[]),
        ("RT", "classForName") => |machine, [name, interfaces, ..]| {
            let interfaces = machine.mirrored_types(interfaces)?;
            class_for_name(machine, name, &interfaces.into_iter().filter_map(Type::class).collect::<Vec<_>>())
        },
        _ => return None,
    })
}

impl<'a> Machine<'a> {
    fn mirror(&mut self, class: ClassIndex) -> Outcome<u64> {
        let RuntimeClass { ty, closure, mirror, .. } = self.classes[class];
        if let Some(mirror) = mirror {
            return Ok(mirror.bits());
        }
        let mirror = if closure.is_none() && ty.raw() != ty {
            self.mirror_of_type(ty.raw())?
        } else {
            let own = self.class_of(self.library_type("Class"));
            let mirror = self.new_object(own)?;
            self.classes.by_mirror.insert(mirror, class);
            mirror.bits()
        };
        self.classes[class].mirror = Object::at(mirror);
        Ok(mirror)
    }

    pub fn mirror_of_type(&mut self, ty: Type) -> Outcome<u64> {
        let class = self.class_of(ty);
        self.mirror(class)
    }

    fn mirrored(&mut self, mirror: u64) -> Outcome<ClassIndex> {
        self.require_object(mirror).map(|mirror| self.classes.by_mirror[&mirror])
    }

    fn mirrored_type(&mut self, mirror: u64) -> Outcome<Type> {
        self.mirrored(mirror).map(|class| self.classes[class].ty)
    }

    fn mirrored_types(&mut self, array: u64) -> Outcome<Vec<Type>> {
        self.require_object(array)?.elements().iter().map(|&mirror| self.mirrored_type(mirror)).collect()
    }

    /// Enums, inner and local classes, and the library's constructors that are not public, have none to find.
    fn constructor(&mut self, class: u64, parameters: u64) -> Outcome<Option<MethodRef<'a>>> {
        let (ty, parameters) = (self.mirrored_type(class)?, self.mirrored_types(parameters)?);
        let Some(id) = ty.class() else { return Ok(None) };
        let (layout, class) = (self.layout(id), self.program.class(id));
        let is_plain = layout.outer.or(layout.environment).is_none() && class.kind != ClassKind::Enum;
        let mut all = self.program.members(id).methods_named(name!("<init>")).filter(|_| is_plain);
        Ok(all.find(|&own| {
            *self.program.descriptor(own).parameters == *parameters
                && (own.is(Modifiers::PUBLIC) || class.place().is_some())
        }))
    }

    /// `None` if the value does not fit.
    fn reflected_argument(&mut self, value: u64, wanted: Type) -> Option<u64> {
        let Some(primitive) = wanted.primitive() else {
            return Object::at(value).is_none_or(|own| self.passes(own.class(), wanted)).then_some(value);
        };
        let boxed = Object::at(value)?;
        let ty = self.classes[boxed.class()].ty;
        let own =
            self.unboxed(ty).filter(|&own| self.env().is_subtype(crate::eval::classes::primitive(own), wanted))?;
        let number = boxed.get(self.library_word(ty.class()?, "value"));
        Some(conversion(own, primitive).map_or(number, |convert| convert(number)))
    }
}

fn shallow_copy(machine: &mut Machine<'_>, [original, ..]: Arguments) -> Outcome<u64> {
    let original = machine.require_object(original)?;
    let RuntimeClass { words, element_bytes, .. } = machine.classes[original.class()];
    if element_bytes == 0 {
        let copy = machine.new_object(original.class())?;
        (1..words).for_each(|word| copy.set(word, original.get(word)));
        return Ok(copy.bits());
    }
    let copy = machine.new_array(original.class(), original.length() as i64)?;
    // SAFETY: the two are of one class and length.
    unsafe { copy.start::<u8>().copy_from_nonoverlapping(original.start(), original.length() * element_bytes) };
    Ok(copy.bits())
}

fn new_instance(machine: &mut Machine<'_>, [this, arguments, ..]: Arguments) -> Outcome<u64> {
    let (this, own) = (machine.require_object(this)?, machine.library_class("java.lang.reflect.Constructor"));
    let [owner, parameters] = ["owner", "parameterTypes"].map(|field| this.get(machine.library_word(own, field)));
    let ty = machine.mirrored_type(owner)?;
    let class = ty.class().filter(|&class| machine.program.class(class).is_concrete());
    let Some((class, constructor)) = class.zip(machine.constructor(owner, parameters)?) else {
        return Err(machine.raise("InstantiationException", machine.binary_name(ty)));
    };
    let given: &[u64] = Object::at(arguments).map_or(&[], |array| array.elements());
    let wanted = machine.program.descriptor(constructor).parameters;
    if given.len() != wanted.len() {
        return Err(machine.raise("IllegalArgumentException", "wrong number of arguments".to_owned()));
    }
    machine.initialize(class)?;
    let converted = given.iter().zip(wanted).map(|(&value, wanted)| machine.reflected_argument(value, wanted));
    let Some(converted) = converted.collect::<Option<Vec<u64>>>() else {
        return Err(machine.raise("IllegalArgumentException", "argument type mismatch".to_owned()));
    };
    machine
        .temporaries
        .extend(converted.iter().zip(wanted).filter(|it| it.1.is_reference()).filter_map(|it| Object::at(*it.0)));
    machine.construct(constructor, &converted).map(Object::bits).map_err(|stop| match stop {
        Stop::Thrown(thrown) => machine.raise_around("java.lang.reflect.InvocationTargetException", thrown),
        exit => exit,
    })
}

fn class_for_name(machine: &mut Machine<'_>, name: u64, interfaces: &[ClassId]) -> Outcome<u64> {
    machine.require_object(name)?;
    let name = text(name);
    let found = (!name.contains('/')).then(|| machine.program.find_binary(&name.replace('.', "/"))).flatten();
    let Some(class) = found else { return Err(machine.raise("ClassNotFoundException", name)) };
    machine.load(class, interfaces)?;
    machine.initialize(class)?;
    machine.mirror_of_type(Type::plain(class))
}
