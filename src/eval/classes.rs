//! Classes at run time, and where their fields lie.
//!
//! Each instantiation of a class whose type arguments are needed is a class of its own here. An object therefore
//! needs no room for them, and whatever is cached by class is right for them too.

use std::ops::{Index, IndexMut};

use super::compile::{Closure, Variable};
use super::dispatch::Test;
use super::machine::Machine;
use super::object::{Object, WORD_BYTES};
use crate::memo::Map;
use crate::name::Name;
use crate::syntax::ast::Modifiers;
use crate::types::{ClassId, Kind, Primitive, Type};
use crate::typing::tree::FieldId;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub struct ClassIndex(pub u32);

impl ClassIndex {
    /// Stands for the class of null where a cache needs one.
    pub const NULL: ClassIndex = ClassIndex(0);
    pub const OBJECTS: ClassIndex = ClassIndex(1);
    pub const CHARS: ClassIndex = ClassIndex(2);
    pub const STRING: ClassIndex = ClassIndex(3);
}

pub struct RuntimeClass<'a> {
    /// Raw, unless its arguments are needed. For a lambda, its interface.
    pub ty: Type,
    pub words: usize,
    /// The words that hold references.
    references: &'a [usize],
    /// Zero, unless it is an array.
    pub element_bytes: usize,
    /// For an array of references, what a stored object must pass.
    pub element_test: Option<&'a Test>,
    pub closure: Option<Closure<'a>>,
    /// Its `java.lang.Class`.
    pub mirror: Option<Object>,
}

#[derive(Clone, Copy, Default)]
pub struct Layout<'a> {
    words: usize,
    references: &'a [usize],
    /// By the index of a field; a static one has no word.
    fields: &'a [usize],
    /// The word for the enclosing instance of an inner member class.
    pub outer: Option<usize>,
    /// The word for the object that holds what a local class has captured.
    pub environment: Option<usize>,
}

#[derive(Default)]
pub struct Classes<'a> {
    all: Vec<RuntimeClass<'a>>,
    by_type: Map<Type, ClassIndex>,
    layouts: Map<ClassId, Layout<'a>>,
    pub by_mirror: Map<Object, ClassIndex>,
    /// What each local class has captured, from the first word of its environment on.
    pub environments: Map<ClassId, &'a [Variable]>,
}

impl RuntimeClass<'_> {
    fn new(ty: Type) -> Self {
        RuntimeClass {
            ty,
            words: 1,
            references: &[],
            element_bytes: 0,
            element_test: None,
            closure: None,
            mirror: None,
        }
    }

    pub fn add_references(&self, object: Object, pending: &mut Vec<Object>) {
        if self.element_test.is_some() {
            pending.extend(object.elements::<u64>().iter().filter_map(|&bits| Object::at(bits)));
        }
        pending.extend(self.references.iter().filter_map(|&word| Object::at(object.get(word))));
    }
}

impl<'a> Classes<'a> {
    fn add(&mut self, class: RuntimeClass<'a>) -> ClassIndex {
        self.all.push(class);
        ClassIndex(self.all.len() as u32 - 1)
    }

    pub fn mirrors(&self) -> impl Iterator<Item = Object> {
        self.by_mirror.keys().copied()
    }
}

impl<'a> Index<ClassIndex> for Classes<'a> {
    type Output = RuntimeClass<'a>;

    #[inline(always)]
    fn index(&self, class: ClassIndex) -> &RuntimeClass<'a> {
        &self.all[class.0 as usize]
    }
}

impl IndexMut<ClassIndex> for Classes<'_> {
    fn index_mut(&mut self, class: ClassIndex) -> &mut Self::Output {
        &mut self.all[class.0 as usize]
    }
}

pub fn array_of(element: Type) -> Type {
    Type::new(Kind::Array(element))
}

pub fn primitive(primitive: Primitive) -> Type {
    Type::new(Kind::Primitive(primitive))
}

impl<'a> Machine<'a> {
    /// In the order of `ClassIndex`'s constants.
    pub fn define_first_classes(&mut self) {
        let (objects, chars) = (array_of(self.program.object()), array_of(primitive(Primitive::Char)));
        for ty in [Type::new(Kind::Null), objects, chars, self.library_type("String")] {
            self.class_of(ty);
        }
    }

    pub fn class_of(&mut self, ty: Type) -> ClassIndex {
        if let Some(&class) = self.classes.by_type.get(&ty) {
            return class;
        }
        let mut class = RuntimeClass::new(ty);
        match ty.kind() {
            Kind::Class(id, _) => Layout { words: class.words, references: class.references, .. } = self.layout(id),
            Kind::Array(element) => {
                class.element_test = element.is_reference().then(|| self.test_for(element));
                class.element_bytes = match element.primitive() {
                    Some(Primitive::Boolean | Primitive::Byte) => 1,
                    Some(Primitive::Char | Primitive::Short) => 2,
                    Some(Primitive::Int) => 4,
                    _ => WORD_BYTES,
                };
            }
            _ => {}
        }
        let index = self.classes.add(class);
        self.classes.by_type.insert(ty, index);
        index
    }

    /// The class of a lambda or an environment, with a word for each captured variable.
    pub fn capturing_class(&mut self, ty: Type, are_references: &[bool], closure: Option<Closure<'a>>) -> ClassIndex {
        let references: Vec<usize> = (1..).zip(are_references).filter(|entry| *entry.1).map(|entry| entry.0).collect();
        let references = self.program.arena().alloc_slice_copy(&references);
        self.classes.add(RuntimeClass { words: 1 + are_references.len(), references, closure, ..RuntimeClass::new(ty) })
    }

    pub fn superclass(&self, id: ClassId) -> Option<ClassId> {
        self.program.header(id).supertypes.first()?.class().filter(|_| !self.program.class(id).is_interface())
    }

    pub fn layout(&mut self, id: ClassId) -> Layout<'a> {
        if let Some(&layout) = self.classes.layouts.get(&id) {
            return layout;
        }
        let (program, class) = (self.program, self.program.class(id));
        let inherited = self.superclass(id).map(|parent| self.layout(parent)).unwrap_or_default();
        let (mut words, mut references) = (inherited.words.max(1), inherited.references.to_vec());
        let mut add = |is_reference: bool| {
            references.extend(is_reference.then_some(words));
            words += 1;
            words - 1
        };
        let fields =
            program.members(id).fields.iter().map(|field| {
                if field.modifiers.contains(Modifiers::STATIC) { 0 } else { add(field.ty.is_reference()) }
            });
        let fields = program.arena().alloc_slice_fill_iter(fields);
        let is_inner = !class.modifiers.contains(Modifiers::STATIC);
        let outer = class.outer.filter(|_| is_inner).map(|_| add(true));
        let environment = class.local_env.filter(|_| is_inner).map(|_| add(true));
        let references = program.arena().alloc_slice_copy(&references);
        *self.classes.layouts.entry(id).or_insert(Layout { words, references, fields, outer, environment })
    }

    pub fn word_of(&mut self, field: FieldId) -> usize {
        self.layout(field.class).fields[field.index as usize]
    }

    /// The word of a field that the embedded library is known to have.
    pub fn library_word(&mut self, class: ClassId, name: &str) -> usize {
        let name = Name::new(name);
        let index = self.program.members(class).fields.iter().position(|field| field.name == name);
        self.word_of(FieldId { class, index: index.expect("the embedded library has the field") as u32 })
    }
}
