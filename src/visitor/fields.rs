//! The fields of a constructor: how each is read, and where it holds subtrees.

use itertools::Itertools;

use super::hierarchy::Hierarchy;
use super::{Refusal, Style};
use crate::name::{Name, name};
use crate::program;
use crate::syntax::ast::{ClassKind, Modifiers};
use crate::types::{BoundKind, ClassId, Kind, Primitive, Type, Types};

pub struct Field {
    pub name: Name,
    pub access: Access,
    pub ty: Type,
    pub shape: Shape,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Access {
    Direct,
    Method(Name),
    /// An enum has one field: which constant it is.
    Itself,
}

/// A field's type, as a functor of the data type.
pub enum Shape {
    Constant(Type),
    /// With the root's type arguments.
    Subtree(Types),
    /// With the type of the elements, and their shape, which has a subtree.
    Inside(Container, Type, Box<Shape>),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Container {
    /// Also an array or any other collection: their results come as a list.
    List,
    Optional,
}

impl Shape {
    pub fn subtree(&self) -> Option<Types> {
        match self {
            Shape::Constant(_) => None,
            Shape::Subtree(arguments) => Some(*arguments),
            Shape::Inside(_, _, inner) => inner.subtree(),
        }
    }

    pub fn substitute(&self, arguments: &[Type]) -> Shape {
        match self {
            Shape::Constant(ty) => Shape::Constant(ty.substitute(arguments)),
            Shape::Subtree(own) => Shape::Subtree(own.substitute(arguments)),
            Shape::Inside(container, element, inner) => {
                Shape::Inside(*container, element.substitute(arguments), inner.substitute(arguments).into())
            }
        }
    }
}

impl Hierarchy<'_> {
    /// Inherited ones first. Those that are faulty go to `refusals`.
    pub fn fields(&self, class: ClassId, style: Style, refusals: &mut Vec<Refusal>) -> Vec<Field> {
        let (program, own) = (self.program, self.program.own_type(class));
        if program.class(class).kind == ClassKind::Enum {
            return vec![Field { name: name!("value"), access: Access::Itself, ty: own, shape: Shape::Constant(own) }];
        }
        let mut fields: Vec<Field> = Vec::new();
        for &(owner, seen) in self.tables.lineage(class).ancestors.iter().rev() {
            let is_data = |field: &&program::Field<'_>| {
                field.place.is_some() && !field.modifiers.intersects(Modifiers::STATIC | Modifiers::TRANSIENT)
            };
            for declared in program.members(owner).fields.iter().filter(is_data) {
                let read = match fields.iter().any(|field| field.name == declared.name) {
                    true => Err("hides an inherited one; rename one of them".to_owned()),
                    false => self.field(class, seen, declared, style),
                };
                match read {
                    Ok(field) => fields.push(field),
                    Err(fault) => {
                        let message = format!("the field `{}.{}` {fault}", program.show_class(owner), declared.name);
                        refusals.push(Refusal { place: declared.place, message });
                    }
                }
            }
        }
        fields
    }

    /// `owner` is the supertype of `class` that declares it.
    fn field(&self, class: ClassId, owner: Type, field: &program::Field<'_>, style: Style) -> Result<Field, String> {
        let (program, name) = (self.program, field.name);
        let is_open = owner.class().is_some_and(|owner| program.can_access(self.scope(), owner, field.modifiers));
        let direct = is_open.then(|| (Access::Direct, self.tables.instantiate(owner, field.ty)));
        let (access, ty) = direct.or_else(|| self.accessor(class, field)).ok_or_else(|| {
            let why = if field.modifiers.contains(Modifiers::PRIVATE) { "private" } else { "not public" };
            format!(
                "is {why} and has no accessor; add `{name}()` or `get{}()`, or make it `transient` to leave it out",
                capitalized(name)
            )
        })?;
        if ty.has_errors() {
            return Err("has a type that is not resolved; `gilog check` shows why".to_owned());
        } else if ty.subterms().any(|part| !part.binders().is_empty()) {
            return Err("has a type constructor in its type, and visitors are derived for plain types only".to_owned());
        } else if self.spelling_in(class).of(ty).is_none() {
            return Err(format!("has the type `{}`, which a new file cannot name", program.show(ty)));
        }
        let shape = match self.shape(ty, style == Style::External) {
            Some(shape) => shape,
            None if style == Style::External => Shape::Constant(ty),
            None => {
                let ty = program.show(ty);
                return Err(format!("has subtrees in a `{ty}`, which `accept` cannot walk; use `--style external`"));
            }
        };
        Ok(Field { name, access, ty, shape })
    }

    fn accessor(&self, class: ClassId, field: &program::Field<'_>) -> Option<(Access, Type)> {
        let (program, capitalized) = (self.program, capitalized(field.name));
        let is_flag = field.ty.primitive() == Some(Primitive::Boolean);
        let names = [field.name.to_string(), format!("get{capitalized}")];
        let names = names.into_iter().chain(is_flag.then(|| format!("is{capitalized}")));
        names.map(|name| Name::new(&name)).find_map(|name| {
            self.tables.lineage(class).ancestors.iter().find_map(|&(owner, seen)| {
                let method = program.members(owner).methods_named(name).find(|it| it.parameters.is_empty())?;
                let is_plain = method.type_parameters.is_empty() && method.conditions.is_empty();
                let is_usable = is_plain
                    && program.class(owner).place().is_some()
                    && method.throws.is_empty()
                    && method.result.kind() != Kind::Void
                    && !method.is_static()
                    && program.can_access(self.scope(), owner, method.modifiers);
                is_usable.then(|| (Access::Method(name), self.tables.instantiate(seen, method.result)))
            })
        })
    }

    /// `None` if it has subtrees out of reach. If `is_exact`, so are those that a visitor would see at another type.
    fn shape(&self, ty: Type, is_exact: bool) -> Option<Shape> {
        if !ty.subterms().filter_map(Type::class).any(|class| self.contains(class)) {
            return Some(Shape::Constant(ty));
        }
        if let Some(root) = self.tables.supertype_at(ty, self.root) {
            let is_known = !self.program.is_raw(root) && !root.arguments().any(Type::is_wildcard);
            return (is_known && (!is_exact || root == ty)).then(|| Shape::Subtree(root.arguments()));
        }
        let (container, element) = (self.container_of(ty)?, *ty.parts().iter().exactly_one().ok()?);
        let element = match element.kind() {
            _ if is_exact && ty.raw() != self.container_class(container) => return None,
            Kind::Wildcard(Some((BoundKind::Extends, bound))) if !is_exact => bound,
            _ => element,
        };
        Some(Shape::Inside(container, element, self.shape(element, is_exact)?.into()))
    }

    fn container_of(&self, ty: Type) -> Option<Container> {
        let program = self.program;
        let is_collection = |class: ClassId| {
            let iterable = program.java_lang(name!("Iterable")).class();
            let seen = iterable.and_then(|iterable| self.tables.supertype_at(program.own_type(class), iterable));
            // One of the user's may hold more than its elements.
            program.class(class).place().is_none()
                && seen.is_some_and(|seen| seen.arguments() == program.class(class).parameters)
        };
        match ty.kind() {
            Kind::Array(_) => Some(Container::List),
            Kind::Class(class, _) if is_collection(class) => Some(Container::List),
            _ => (ty.raw() == self.container_class(Container::Optional)).then_some(Container::Optional),
        }
    }

    /// The raw type that holds the results for such a container.
    pub fn container_class(&self, container: Container) -> Type {
        let name = if container == Container::List { name!("List") } else { name!("Optional") };
        self.program.well_known(name!("java.util"), name)
    }
}

fn capitalized(name: Name) -> String {
    let mut letters = name.as_str().chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}
