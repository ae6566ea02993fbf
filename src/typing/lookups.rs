//! Members by name, with inheritance and hiding. The answers are shared by all threads.

use std::sync::{Arc, OnceLock};

use itertools::Itertools;

use super::constant::Constant;
use super::tree::FieldId;
use crate::facts::{Signature, is_implementable};
use crate::memo::{Map, Memo, Set, fill};
use crate::name::{Name, name};
use crate::program::{Field, MethodRef, Program};
use crate::solve::Tables;
use crate::syntax::ast::Modifiers;
use crate::types::{ClassId, Kind, Primitive, Type, Types};

/// A method with its class as a supertype of the class that was searched.
pub type Member<'a> = (MethodRef<'a>, Type);

/// The outer count is one thread's, so that threads do not contend for it at every unit.
pub type SharedLookups<'a> = Arc<Arc<Lookups<'a>>>;

pub struct Lookups<'a> {
    pub tables: &'a Tables<'a>,
    primitives: [Type; 8],
    boxes: OnceLock<[Type; 8]>,
    string: OnceLock<Type>,
    pub void: Type,
    methods: Memo<(ClassId, Name), &'a [Member<'a>]>,
    fields: Memo<(ClassId, Name), &'a [FieldId]>,
    functions: Memo<ClassId, &'a [Member<'a>]>,
    pub constants: Memo<FieldId, Option<&'a Constant>>,
    /// By the address and length of an import's path.
    imports: Memo<(usize, usize), Option<ClassId>>,
    /// The methods that JavaGI's calls may mean.
    retroactive: OnceLock<Map<Name, Vec<MethodRef<'a>>>>,
}

impl<'a> Lookups<'a> {
    pub fn new(tables: &'a Tables<'a>) -> Lookups<'a> {
        Lookups {
            tables,
            primitives: Primitive::ALL.map(|primitive| Type::new(Kind::Primitive(primitive))),
            boxes: OnceLock::new(),
            string: OnceLock::new(),
            void: Type::new(Kind::Void),
            methods: Memo::default(),
            fields: Memo::default(),
            functions: Memo::default(),
            constants: Memo::default(),
            imports: Memo::default(),
            retroactive: OnceLock::new(),
        }
    }

    fn program(&self) -> &'a Program<'a> {
        self.tables.program
    }

    pub fn primitive(&self, primitive: Primitive) -> Type {
        self.primitives[primitive as usize]
    }

    pub fn string(&self) -> Type {
        *fill(&self.string, || self.program().java_lang(name!("String")))
    }

    fn boxes(&self) -> &[Type; 8] {
        fill(&self.boxes, || Primitive::ALL.map(|own| self.program().java_lang(Name::new(own.box_name()))))
    }

    /// A reference type stays as it is.
    pub fn boxed(&self, ty: Type) -> Type {
        ty.primitive().map_or(ty, |primitive| self.boxes()[primitive as usize])
    }

    pub fn primitive_in(&self, boxed: Type) -> Option<Primitive> {
        self.boxes().iter().position(|&own| own == boxed).map(|index| Primitive::ALL[index])
    }

    pub fn field(&self, id: FieldId) -> &'a Field<'a> {
        &self.program().members(id.class).fields[id.index as usize]
    }

    pub fn imported_class(&self, path: &[crate::syntax::ast::Ident]) -> Option<ClassId> {
        self.imports.get_or((path.as_ptr().addr(), path.len()), || self.program().class_at(path))
    }

    /// The nearest declaration on each way up.
    pub fn fields_named(&self, class: ClassId, name: Name) -> &'a [FieldId] {
        self.fields.get_or((class, name), || {
            let program = self.program();
            let (mut found, mut seen, mut pending) = (Vec::new(), Set::default(), vec![class]);
            while let Some(next) = pending.pop() {
                match program.members(next).fields.iter().position(|field| field.name == name) {
                    Some(index) => found.push(FieldId { class: next, index: index as u32 }),
                    None => {
                        let parents = program.header(next).supertypes.into_iter().rev().filter_map(Type::class);
                        pending.extend(parents.filter(|&parent| seen.insert(parent)));
                    }
                }
            }
            program.arena().alloc_slice_copy(&found)
        })
    }

    /// Those that the class declares or that its supertypes do, but for the overridden ones; nearest first.
    pub fn methods_named(&self, class: ClassId, name: Name) -> &'a [Member<'a>] {
        self.methods.get_or((class, name), || {
            let program = self.program();
            let is_member = |&(method, owner): &Member<'a>| match owner.class() {
                Some(owner) if owner == class => true,
                Some(owner) if program.class(owner).is_interface() => is_implementable(method),
                _ => method.is(Modifiers::PUBLIC) || !program.class(class).is_interface(),
            };
            let declared = |&(owner, ty): &(ClassId, Type)| {
                program.members(owner).methods_named(name).map(move |method| (method, ty))
            };
            let all: Vec<Member<'a>> =
                self.tables.lineage(class).ancestors.iter().flat_map(declared).filter(is_member).collect();
            if all.iter().map(|member| member.1).all_equal() {
                return program.arena().alloc_slice_copy(&all);
            }
            let shapes: Vec<[Types; 2]> = all.iter().map(|&member| self.shapes(class, member)).collect();
            let mut by_shape = Map::<Types, Vec<usize>>::default();
            shapes.iter().enumerate().for_each(|(index, shapes)| by_shape.entry(shapes[0]).or_default().push(index));
            let is_overridden = |index: usize| {
                let rivals = shapes[index].iter().filter_map(|shape| by_shape.get(shape)).flatten();
                rivals.copied().any(|rival| self.prevails(class, all[rival].0, all[index].0))
            };
            let kept: Vec<_> = (0..all.len()).filter(|&index| !is_overridden(index)).map(|index| all[index]).collect();
            program.arena().alloc_slice_copy(&kept)
        })
    }

    /// The erased parameters as a member of the class, and as declared.
    fn shapes(&self, class: ClassId, (method, owner): Member<'a>) -> [Types; 2] {
        let program = self.program();
        let declared = program.descriptor(method).parameters;
        if owner.arguments().is_empty() || method.is_static() {
            return [declared; 2];
        }
        let own = method.type_parameters.renumbered(program.class(class).parameters.len() + 1);
        let signature = Signature::instance(method, owner.arguments(), own);
        [program.erased_signature(signature, &program.header(class).env).parameters, declared]
    }

    /// Of two methods of one shape, whether the first is the member and the second is not.
    fn prevails(&self, class: ClassId, first: MethodRef<'a>, second: MethodRef<'a>) -> bool {
        let (Some(lower), Some(upper)) = (first.class(), second.class()) else { return false };
        let is_interface = |class| self.program().class(class).is_interface();
        let is_class_code =
            !is_interface(class) && !is_interface(lower) && !first.is_abstract() && first.is(Modifiers::PUBLIC);
        lower != upper
            && (!first.is(Modifiers::PRIVATE) || lower == class)
            && match (is_interface(lower), is_interface(upper)) {
                (true, false) => is_interface(class),
                (false, true) => is_class_code || self.tables.inherits(lower, upper),
                _ => self.tables.inherits(lower, upper),
            }
    }

    /// The abstract methods of a functional interface, which one lambda defines together; else none.
    pub fn function_methods(&self, interface: ClassId) -> &'a [Member<'a>] {
        self.functions.get_or(interface, || {
            let program = self.program();
            let declared =
                self.tables.lineage(interface).classes().flat_map(|class| program.members(class).all_methods());
            let names = declared.filter(|method| method.is_abstract()).map(|method| method.name).unique();
            let members = names.flat_map(|name| self.methods_named(interface, name)).copied();
            let open: Vec<_> =
                members.filter(|&(method, _)| method.is_abstract() && !self.is_objects(method)).collect();
            let is_one = |&member: &Member<'a>| {
                let (first, own) = (self.shapes(interface, open[0]), self.shapes(interface, member));
                member.0.name == open[0].0.name
                    && first.iter().any(|shape| own.contains(shape))
                    && !self.is_generalized(member.0)
            };
            let is_functional =
                open.iter().all(is_one) && !program.class(interface).modifiers.contains(Modifiers::SEALED);
            program.arena().alloc_slice_copy(if is_functional { &open } else { &[] })
        })
    }

    /// Whether `Object` has a public method of this name and these parameters.
    pub fn is_objects(&self, method: MethodRef<'a>) -> bool {
        let program = self.program();
        let object = program.object().class().into_iter();
        let mut own = object.flat_map(|object| program.members(object).methods_named(method.name));
        own.any(|own| own.is(Modifiers::PUBLIC) && own.parameters == method.parameters)
    }

    /// Whether it is an interface's method that Java's rules cannot type.
    pub fn is_generalized(&self, method: MethodRef<'a>) -> bool {
        (method.is_static() && method.is_abstract())
            || self.tables.takes_implementing_type(method)
            || self.tables.returns_implementing_type(method)
    }

    /// The methods of this name in the sources' interfaces, and in those that are implemented retroactively.
    pub fn retroactive_methods(&self, name: Name) -> &[MethodRef<'a>] {
        let by_name = fill(&self.retroactive, || {
            let (program, families) = (self.program(), self.tables.families());
            let in_libraries =
                families.iter().map(|family| family.interface).filter(|&class| program.class(class).place().is_none());
            let interfaces =
                program.source_classes().chain(in_libraries).filter(|&class| program.class(class).is_interface());
            let methods = interfaces.flat_map(|interface| program.interface_methods(interface));
            methods.map(|method| (method.name, method)).into_group_map().into_iter().collect()
        });
        by_name.get(&name).map_or(&[], Vec::as_slice)
    }

    /// For suggestions.
    pub fn member_names(&self, class: ClassId, wants_methods: bool) -> Vec<&'static str> {
        let is_visible =
            |class: &ClassId| !self.program().is_calculus() || self.program().class(*class).place().is_some();
        let names = self.tables.lineage(class).classes().filter(is_visible).flat_map(|class| {
            let members = self.program().members(class);
            let methods = members.methods.iter().filter(move |_| wants_methods).map(|method| method.name);
            methods.chain(members.fields.iter().filter(move |_| !wants_methods).map(|field| field.name))
        });
        names.map(Name::as_str).collect()
    }
}
