//! Brute force: a generated program's implementations at every small ground type. It uses no table of the product.

use itertools::Itertools;

use crate::memo::{Map, Set};
use crate::program::{ImplId, Program};
use crate::rules::spec::Declarations;
use crate::types::{ClassId, Constraints, Type, Types};

/// An implementation under a ground substitution.
#[derive(Clone, Copy)]
pub struct Instance {
    pub id: ImplId,
    pub interface: Type,
    pub heads: Types,
    pub conditions: Constraints,
}

pub struct Ground<'a> {
    pub program: &'a Program<'a>,
    /// What a variable may stand for: `C0` and `C1`, then each inside `C2` once, twice and three times.
    values: Vec<Type>,
    /// Java's subtyping, which is reflexive.
    supertypes: Map<Type, Set<Type>>,
}

impl<'a> Ground<'a> {
    pub fn new(program: &'a Program<'a>) -> Ground<'a> {
        let mut values = vec![Type::plain(ClassId(0)), Type::plain(ClassId(1))];
        for inner in 0..6 {
            values.push(Type::class_type(ClassId(2), Types::one(values[inner])));
        }
        let mut ground = Ground { program, values, supertypes: Map::default() };
        for ty in ground.types(ground.values.len()).into_iter().chain([program.object()]) {
            let mut above = vec![program.object(), ty];
            let mut next = 1;
            while let Some(&below) = above.get(next) {
                above.extend(ground.parents(below));
                next += 1;
            }
            ground.supertypes.insert(ty, above.into_iter().collect());
        }
        ground
    }

    /// The declared classes and single-headed interfaces, with the first `values` values as arguments.
    pub fn types(&self, values: usize) -> Vec<Type> {
        let is_type =
            |&id: &ClassId| self.program.class(id).heads.len() < 2 && self.program.class(id).parameters.len() < 2;
        let declared = self.program.source_classes().filter(is_type).map(|class| self.program.own_type(class));
        declared
            .cartesian_product(&self.values[..values])
            .map(|(ty, &value)| ty.substitute(&[value]))
            .unique()
            .collect()
    }

    pub fn parents(&self, ty: Type) -> impl Iterator<Item = Type> + use<'a> {
        let declarations = Declarations(self.program);
        declarations.superclass(ty).into_iter().chain(declarations.clauses(ty)).chain(declarations.superinterfaces(ty))
    }

    pub fn is_below(&self, sub: Type, sup: Type) -> bool {
        self.supertypes[&sub].contains(&sup)
    }

    pub fn inherits(&self, ty: Type, class: ClassId) -> bool {
        self.supertypes[&ty].iter().any(|above| above.class() == Some(class))
    }

    pub fn are_below(&self, subs: Types, sups: Types) -> bool {
        subs.into_iter().zip(sups).all(|(sub, sup)| self.is_below(sub, sup))
    }

    /// GLB-LEFT, GLB-RIGHT
    pub fn glb(&self, left: Type, right: Type) -> Option<Type> {
        self.is_below(left, right).then_some(left).or_else(|| self.is_below(right, left).then_some(right))
    }

    /// The interface's implementations that are not abstract, in order.
    pub fn implementations(&self, interface: ClassId) -> Vec<ImplId> {
        let counts = |&id: &ImplId| {
            let own = self.program.implementation(id);
            !own.is_abstract() && own.interface.class() == Some(interface)
        };
        self.program.implementation_ids().filter(counts).collect()
    }

    pub fn instances(&self, id: ImplId) -> Vec<Instance> {
        let own = self.program.implementation(id);
        let substitutions = own.parameters.iter().map(|_| self.values.iter().copied()).multi_cartesian_product();
        let instance = |values: Vec<Type>| Instance {
            id,
            interface: own.interface.substitute(&values),
            heads: own.heads.substitute(&values),
            conditions: own.conditions.substitute(&values),
        };
        substitutions.map(instance).collect()
    }

    /// Figure 15: DISP-IFACE, with DISP-RCSIG and DISP-MSIG, then DISP-CONSTR.
    pub fn dispatches(&self, interface: ClassId, position: usize) -> bool {
        let head = self.program.class(interface).heads[position];
        let methods = Declarations(self.program).signatures(interface);
        let mut elsewhere = methods.filter(|method| !method.is_static() && usize::from(method.receiver) != position);
        elsewhere.all(|method| method.parameters.contains(&head))
            && self.program.header(interface).superinterfaces.iter().all(|parent| {
                let mut passed = parent.subjects.iter().positions(|&subject| subject == head);
                passed.all(|at| self.dispatches(parent.bound.class().unwrap(), at))
            })
    }
}
