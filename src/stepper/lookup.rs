//! Figure 6: dynamic method lookup, and Figure 7's fields(N).
//!
//! This is the specification that the evaluator is compared with, so it scans the implementations and uses neither
//! their index nor their table.

use super::{Stepper, Stuck};
use crate::name::Name;
use crate::program::{ImplId, MethodRef};
use crate::types::{Bindings, ClassId, Constraint, Type, Types};

/// A method's definition, with what the type variables around it stand for.
#[derive(Clone, Copy)]
pub struct Definition<'a> {
    pub method: MethodRef<'a>,
    pub outer: Types,
}

/// An implementation and its type arguments.
type Instance = (ImplId, Types);

impl<'a> Stepper<'a> {
    /// The class type and its superclasses, nearest first, without `Object`.
    fn upwards(&self, ty: Type) -> impl Iterator<Item = (ClassId, Types)> {
        let below_object = self.tables.supertypes(ty).filter(|&above| above != self.program.object());
        below_object.filter_map(|above| Some((above.class()?, above.arguments())))
    }

    /// FIELDS-OBJECT, FIELDS-CLASS
    pub(super) fn fields(&self, ty: Type) -> Vec<Name> {
        let classes: Vec<_> = self.upwards(ty).collect();
        classes
            .iter()
            .rev()
            .flat_map(|&(class, _)| self.program.members(class).fields)
            .map(|field| field.name)
            .collect()
    }

    /// DYN-MDEF-CLASS-BASE, DYN-MDEF-CLASS-SUPER
    pub(super) fn class_method(&self, name: Name, receiver: Type) -> Option<Definition<'a>> {
        self.upwards(receiver).find_map(|(class, outer)| {
            Some(Definition { method: self.program.members(class).methods_named(name).next()?, outer })
        })
    }

    /// DYN-MDEF-IFACE. `types` are those of the receiver and the arguments.
    pub(super) fn interface_method(
        &self,
        declared: MethodRef<'a>,
        types: &[Type],
    ) -> Result<Vec<Definition<'a>>, Stuck> {
        let interface = declared.class().ok_or(Stuck::NoMethod(types[0], declared.name))?;
        let heads = self.program.class(interface).heads;
        let formal = Types::one(heads[usize::from(declared.receiver)]).join(declared.parameters);
        let resolved: Vec<_> = heads.into_iter().map(|head| self.resolve(head, formal, types)).collect();
        self.definitions(interface, declared, &resolved)
    }

    /// DYN-MDEF-STATIC
    pub(super) fn static_method(&self, name: Name, target: Constraint) -> Result<Vec<Definition<'a>>, Stuck> {
        let declared = target.bound.class().and_then(|interface| {
            Some((interface, self.program.members(interface).methods_named(name).find(|method| method.is_static())?))
        });
        let (interface, declared) = declared.ok_or(Stuck::NoMethod(target.bound, name))?;
        self.definitions(interface, declared, &target.subjects.into_iter().map(Some).collect::<Vec<_>>())
    }

    /// The method in each least implementation of those whose heads lie above the resolved types.
    fn definitions(
        &self,
        interface: ClassId,
        declared: MethodRef<'a>,
        resolved: &[Option<Type>],
    ) -> Result<Vec<Definition<'a>>, Stuck> {
        let members = self.tables.family(interface).map_or(&[][..], |family| &family.members);
        let applicable: Vec<Instance> = members.iter().filter_map(|&id| self.instance_above(id, resolved)).collect();
        let least = self.least_implementations(&applicable);
        if least.is_empty() {
            let applicable = applicable.iter().map(|instance| instance.0).collect();
            return Err(Stuck::NoImplementation {
                interface,
                types: resolved.iter().flatten().copied().collect(),
                applicable,
            });
        }
        let defined = |(id, outer): Instance| {
            let method = self.program.implementation(id).all_methods().find(|own| own.name == declared.name);
            method.map(|method| Definition { method, outer }).ok_or(Stuck::Undefined(id, declared.name))
        };
        least.into_iter().map(defined).collect()
    }

    fn instance_above(&self, id: ImplId, resolved: &[Option<Type>]) -> Option<Instance> {
        let own = self.program.implementation(id);
        let mut bindings = Bindings::new(own.parameters.len());
        for (head, ty) in own.heads.into_iter().zip(resolved).filter_map(|(head, &ty)| Some((head, ty?))) {
            bindings.match_type(head, self.tables.supertype_at(ty, head.class()?)?).then_some(())?;
        }
        Some((id, bindings.matched()))
    }

    /// LEAST-IMPL. More than one satisfies it only if WF-PROG-1 is broken.
    fn least_implementations(&self, applicable: &[Instance]) -> Vec<Instance> {
        let heads = |&(id, arguments): &Instance| self.program.implementation(id).heads.substitute(&arguments);
        let is_below = |lower: &Instance, upper: &Instance| {
            heads(lower).into_iter().zip(heads(upper)).all(|(below, above)| self.inherits(below, above))
        };
        applicable.iter().filter(|&lower| applicable.iter().all(|upper| is_below(lower, upper))).copied().collect()
    }

    /// RESOLVE-NON-EMPTY, RESOLVE-EMPTY, LUB-SET-SINGLE, LUB-SET-MULTI
    fn resolve(&self, head: Type, formal: Types, actual: &[Type]) -> Option<Type> {
        let contributing = formal.into_iter().zip(actual).filter(|&(declared, _)| declared == head);
        contributing.map(|(_, &ty)| ty).reduce(|a, b| self.least_upper_bound(a, b))
    }

    /// LUB-RIGHT, LUB-LEFT, LUB-SUPER
    fn least_upper_bound(&self, a: Type, b: Type) -> Type {
        let mut above = self.tables.supertypes(a);
        above.find(|&candidate| self.inherits(b, candidate)).unwrap_or(self.program.object())
    }

    /// Between class types, subtyping is inheritance.
    pub(super) fn inherits(&self, below: Type, above: Type) -> bool {
        above.class().and_then(|class| self.tables.supertype_at(below, class)) == Some(above)
    }
}
