//! Classes from the class path, and their signatures as terms.

use super::{Class, Field, Header, Members, Method, Origin, Owner, Program};
use crate::classpath::class_file::{Nesting, Signature, TypeParameter};
use crate::classpath::{ClassFile, Found};
use crate::name::Name;
use crate::syntax::ast::{ClassKind, Modifiers};
use crate::types::{BoundKind, ClassId, Constraint, Constraints, Kind, Type, Types};

/// `java/util/Map$Entry` as `java.util` and `Map$Entry`.
fn split(binary_name: &str) -> (Name, &str) {
    let (package, rest) = binary_name.rsplit_once('/').unwrap_or(("", binary_name));
    (Name::new(&package.replace('/', ".")), rest)
}

impl<'a> Program<'a> {
    /// Loads every class on the user's class path, and those of the JDK if asked.
    pub fn load_class_path(&self, with_jdk: bool) -> Vec<ClassId> {
        let names = self.or_fail(self.class_path.class_names(with_jdk)).unwrap_or_default();
        names.iter().filter_map(|name| self.find_binary(name)).collect()
    }

    pub fn find_binary(&self, binary_name: &str) -> Option<ClassId> {
        let (package, rest) = split(binary_name);
        let mut names = rest.split('$').map(Name::new);
        let in_source = |class: &ClassId| matches!(self.class(*class).origin, Origin::Source { .. });
        match names.next().and_then(|top| self.top_level_type(package, top)).filter(in_source) {
            Some(top) => names.try_fold(top, |outer, name| self.declared_member_type(outer, name)),
            None => self.top_level_type(package, Name::new(rest)),
        }
    }

    pub(super) fn library_type(&self, package: Name, name: Name) -> Option<ClassId> {
        let key = (package, name);
        self.library_types.get(&key).unwrap_or_else(|| {
            let folder = package.as_str().replace('.', "/");
            let binary_name = if folder.is_empty() { name.to_string() } else { format!("{folder}/{name}") };
            let found = self.or_fail(self.class_path.find(&binary_name)).flatten();
            let _one_at_a_time = self.missing_types.lock();
            self.library_types.get_or(key, || match found? {
                Found::Embedded(text) => self.declare_embedded(text),
                Found::Compiled(file) => Some(self.declare_compiled(package, name, binary_name.len(), file)),
            })
        })
    }

    pub(super) fn missing_class(&self, package: Name, name: Name) -> ClassId {
        let missing = self.missing_types.lock();
        *missing.borrow_mut().entry((package, name)).or_insert_with(|| {
            let class = Class::new(name, package, ClassKind::Class, Modifiers::PUBLIC, Origin::Missing);
            self.classes.add(None, |_| class)
        })
    }

    fn declare_compiled(&self, package: Name, name: Name, name_length: usize, file: ClassFile) -> ClassId {
        let (name, outer) = match &file.header.nesting {
            // A real outer class has a shorter name, so damaged files cannot nest in a circle.
            Nesting::Member { outer, simple_name } if outer.len() < name_length => {
                (*simple_name, self.find_binary(outer))
            }
            _ => (name, None),
        };
        let (kind, mut modifiers) = (file.header.kind, file.header.modifiers);
        if outer.is_none() {
            // Only a member can have these, though jlink writes `private` on classes that it generates.
            modifiers -= Modifiers::PRIVATE | Modifiers::PROTECTED;
        }
        let is_inner = kind == ClassKind::Class && !modifiers.contains(Modifiers::STATIC);
        let inherited = outer.filter(|_| is_inner).map_or(Types::EMPTY, |outer| self.class(outer).parameters);
        let own = (inherited.len()..)
            .zip(&file.header.type_parameters)
            .map(|(level, own)| Type::variable(level, own.name))
            .collect();
        let origin = Origin::Compiled(Box::new(file));
        let mut class =
            Class::new(name, package, kind, modifiers, origin).with_parameters(inherited, own, Types::EMPTY);
        class.outer = outer;
        self.classes.add(None, |_| class)
    }

    pub(super) fn compiled_header(&self, id: ClassId, file: &ClassFile) -> Header {
        let class = self.class(id);
        let conditions = self.bounds(&file.header.type_parameters, class.own_parameters(), class.parameters);
        let written = file.header.superclass.iter().chain(&file.header.interfaces);
        let written: Types =
            written.map(|ty| self.term(ty, class.parameters)).filter(|ty| ty.class().is_some()).collect();
        let extended = written.into_iter().filter(|&parent| class.is_interface() && self.is_interface(parent));
        Header {
            conditions,
            env: self.inherited_env(id).join(conditions),
            supertypes: self.complete_supertypes(id, written),
            superinterfaces: extended.map(|parent| Constraint::implements(class.heads, parent)).collect(),
            permits: Types::EMPTY,
            is_damaged: false,
        }
    }

    pub(super) fn compiled_members(&self, id: ClassId, file: &ClassFile) -> Members<'a> {
        let class = self.class(id);
        let members = self.or_fail(file.members()).unwrap_or_default();
        let fields = members.fields.iter().map(|field| Field {
            name: field.name,
            modifiers: field.modifiers,
            ty: self.term(&field.ty, class.parameters),
            is_enum_constant: field.is_enum_constant,
            value: field.constant.clone().map(|value| &*self.arena().alloc(value)),
            place: None,
            decl: None,
        });
        // No source can use a private method, and reading it would load the classes that it mentions.
        let methods =
            members.methods.iter().filter(|method| !method.modifiers.contains(Modifiers::PRIVATE)).map(|method| {
                let (outer_variables, outer_env) = match method.modifiers.contains(Modifiers::STATIC) {
                    true => (Types::EMPTY, Constraints::EMPTY),
                    false => (class.parameters.join(class.heads), self.header(id).env),
                };
                let levels = (outer_variables.len()..).zip(&method.type_parameters);
                let type_parameters: Types =
                    levels.map(|(level, parameter)| Type::variable(level, parameter.name)).collect();
                let visible = class.parameters.join(type_parameters);
                let conditions = self.bounds(&method.type_parameters, &type_parameters, visible);
                Method {
                    owner: Owner::Class(id),
                    name: method.name,
                    modifiers: method.modifiers,
                    receiver: 0,
                    outer_variables,
                    type_parameters,
                    conditions,
                    env: outer_env.join(conditions),
                    parameters: method.parameters.iter().map(|ty| self.term(ty, visible)).collect(),
                    result: self.term(&method.result, visible),
                    throws: method.throws.iter().map(|ty| self.term(ty, visible)).collect(),
                    place: None,
                    decl: None,
                }
            });
        self.index_members(&fields.collect::<Vec<_>>(), &methods.collect::<Vec<_>>())
    }

    fn bounds(&self, parameters: &[TypeParameter], variables: &[Type], visible: Types) -> Constraints {
        let bounds_of = |(parameter, &variable): (&TypeParameter, &Type)| {
            let bounds: Types = parameter.bounds.iter().map(|bound| self.term(bound, visible)).collect();
            // A class file gives every unbounded variable the bound `Object`.
            let bounds = if *bounds == [self.object()] { Types::EMPTY } else { bounds };
            bounds.into_iter().map(move |bound| Constraint::extends(variable, bound))
        };
        parameters.iter().zip(variables).flat_map(bounds_of).collect()
    }

    fn term(&self, signature: &Signature, visible: Types) -> Type {
        match signature {
            Signature::Primitive(primitive) => Type::new(Kind::Primitive(*primitive)),
            Signature::Void => Type::new(Kind::Void),
            Signature::Array(element) => Type::new(Kind::Array(self.term(element, visible))),
            Signature::Wildcard(bound) => {
                let bound = bound.as_ref().map(|(kind, bound)| (*kind, self.term(bound, visible)));
                Type::new(Kind::Wildcard(bound.filter(|&bound| bound != (BoundKind::Extends, self.object()))))
            }
            Signature::Variable(wanted) => {
                let is_it = |ty: &Type| matches!(ty.kind(), Kind::Variable { name, .. } if name == *wanted);
                // A local class may use the variables of the method around it.
                visible.into_iter().rfind(is_it).unwrap_or_else(Type::error)
            }
            Signature::Class { name, arguments } => {
                let class = self.find_binary(name).unwrap_or_else(|| {
                    let (package, rest) = split(name);
                    self.missing_class(package, Name::new(rest))
                });
                // A jar may have been built against another version of the class.
                if arguments.len() != self.class(class).parameters.len() {
                    return Type::plain(class);
                }
                Type::class_type(class, arguments.iter().map(|argument| self.term(argument, visible)).collect())
            }
        }
    }
}
