//! What code may rely on a reference to be, and the casts that make it so.
//!
//! A type's *shape* is its erased class or array type, and `Object` for an interface or a variable. Every variable,
//! parameter, field and result holds a value of its declared shape, even after unchecked conversions. Where a value
//! goes to a narrower shape, a cast is written. Calls through interfaces rely on nothing.

use smallvec::SmallVec;

use super::Compiler;
use super::assembler::Assembler;
use crate::eval::classes::{ClassIndex, array_of};
use crate::eval::machine::Machine;
use crate::eval::op::{Entry, Opcode, Register, address_of};
use crate::program::MethodRef;
use crate::types::{Kind, Type};
use crate::typing::tree::{CallKind, Expr, ExprKind};

/// The casts of a bridge: of arguments by register, and of the result.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Checks {
    arguments: SmallVec<[(Register, Type); 2]>,
    result: Option<Type>,
}

impl<'a> Machine<'a> {
    fn shape(&self, ty: Type) -> Type {
        match ty.kind() {
            Kind::Class(class, _) if !self.program.class(class).is_interface() => ty.raw(),
            Kind::Array(element) => array_of(self.shape(element)),
            Kind::Primitive(_) | Kind::Void | Kind::Null => ty,
            _ => self.program.object(),
        }
    }

    /// The shape to cast to, unless each value of the shape of `given` has that of `wanted`.
    fn narrowing(&self, given: Type, wanted: Type) -> Option<Type> {
        let (given, wanted) = (self.shape(given), self.shape(wanted));
        (!self.has_shape(given, wanted) && given.is_reference() && wanted.is_reference()).then_some(wanted)
    }

    fn has_shape(&self, given: Type, wanted: Type) -> bool {
        match (given.kind(), wanted.kind()) {
            _ if given == wanted => true,
            (Kind::Class(below, _), Kind::Class(above, _)) => self.tables().inherits(below, above),
            (Kind::Array(below), Kind::Array(above)) => self.has_shape(below, above),
            (Kind::Array(_), _) => wanted == self.program.object(),
            (kind, _) => kind == Kind::Null && wanted.is_reference(),
        }
    }

    /// Lets the code of `found`, at `entry`, answer a call of `called`, with the classes `known` in some registers.
    pub fn bridge(
        &mut self,
        called: MethodRef<'a>,
        found: MethodRef<'a>,
        entry: Entry,
        known: &[(Register, ClassIndex)],
    ) -> Entry {
        let first = Register::from(!called.is_static());
        let parameters = (first..).zip(called.parameters.into_iter().zip(found.parameters));
        let arguments = parameters.filter_map(|(register, (given, wanted))| {
            let class = known.iter().find(|key| key.0 == register).map(|key| self.classes[key.1].ty);
            Some((register, self.narrowing(class.unwrap_or(given), wanted)?))
        });
        let checks = Checks { arguments: arguments.collect(), result: self.narrowing(found.result, called.result) };
        if checks.arguments.is_empty() && checks.result.is_none() {
            return entry;
        } else if let Some(&bridge) = self.functions.bridges.get(&(entry, checks.clone())) {
            return bridge;
        }
        let mut code = Assembler::default();
        let own: Vec<Register> = (0..usize::from(first) + called.parameters.len()).map(|_| code.register()).collect();
        for &(register, shape) in &checks.arguments {
            code.emit_with(Opcode::Cast, register, register, 0, address_of(self.test_for(shape)));
        }
        if let Some(shape) = checks.result {
            let result = code.register();
            let passed: Vec<Register> = (0..own.len().max(1)).map(|_| code.register()).collect();
            own.iter().zip(&passed).skip(1).for_each(|(&from, &to)| code.copy(to, from));
            code.emit_with(Opcode::Call, result, passed[0], 0, address_of(entry));
            code.emit_with(Opcode::Cast, result, result, 0, address_of(self.test_for(shape)));
            code.emit(Opcode::Return, result, 0, 0);
        } else {
            code.emit_with(Opcode::Enter, 0, 0, 0, address_of(entry));
        }
        let bridge = self.functions.add(code.finish(self.program.arena(), None));
        self.functions.bridges.insert((entry, checks), bridge);
        bridge
    }
}

impl<'a> Compiler<'_, 'a> {
    /// The type whose shape the value is sure to have, before any type arguments are put in.
    pub fn declared_type(&self, value: &Expr<'a>) -> Type {
        match &value.kind {
            ExprKind::Local(id) => self.context.locals[id.0 as usize].ty,
            ExprKind::Field { field, .. } => self.field(*field).ty,
            ExprKind::Call(call) if !matches!(call.kind, CallKind::New(_) | CallKind::ArrayClone) => call.method.result,
            ExprKind::Assign { target, .. } | ExprKind::Update(target, _) | ExprKind::Step(_, target) => {
                self.declared_type(target)
            }
            _ => value.ty,
        }
    }

    /// What a value must be cast to, to be used as `wanted`.
    pub fn implied_cast(&self, given: Type, wanted: Type) -> Option<Type> {
        self.machine.narrowing(given, wanted)
    }

    /// The same for an expression. Java also casts a generic result to an interface, and programs may rely on it.
    pub fn cast_for(&self, value: &Expr<'a>, wanted: Type) -> Option<Type> {
        let given = self.declared_type(value);
        let is_javas =
            |class| self.program.class(class).is_interface() && self.machine.tables().family(class).is_none();
        let is_generic = given.is_variable() && value.ty.class().is_some() && self.context.title.file.is_some();
        self.implied_cast(given, wanted)
            .or_else(|| wanted.class().filter(|&own| is_generic && is_javas(own)).map(Type::plain))
    }

    pub fn cast(&mut self, to: Register, from: Register, target: Type) {
        let test = address_of(self.machine.test_for(target));
        self.code.emit_with(Opcode::Cast, to, from, 0, test);
    }

    /// Moves a value of the declared type `given` to where a `wanted` is relied on.
    pub fn pass(&mut self, to: Register, from: Register, given: Type, wanted: Type) {
        match self.implied_cast(given, wanted) {
            Some(target) => self.cast(to, from, target),
            None => self.code.copy(to, from),
        }
    }

    /// Java's erasure, under the conditions in force.
    pub fn erasure(&self, ty: Type) -> Type {
        match ty.kind() {
            Kind::Array(element) => array_of(self.erasure(element)),
            Kind::Variable { .. } => self.program.erasure(ty, &self.context.conditions),
            Kind::Capture { .. } | Kind::Intersection(_) | Kind::Applied(_) => {
                let mut bounds = self.env().upper_bounds(ty).into_iter();
                let first = bounds.find(|bound| matches!(bound.kind(), Kind::Class(..) | Kind::Array(_)));
                first.map_or(self.program.object(), |bound| self.erasure(bound))
            }
            Kind::Class(..) | Kind::Primitive(_) | Kind::Void => ty.raw(),
            _ => self.program.object(),
        }
    }

    /// What a written cast or a pattern tests.
    pub fn tested_types(&self, ty: Type) -> SmallVec<[Type; 2]> {
        match ty.kind() {
            _ if self.program.is_calculus() => [self.concrete(ty)].into_iter().collect(),
            Kind::Variable { .. } if self.context.is_extended => match self.concrete(ty) {
                lost if lost.is_error() => [self.erasure(ty)].into_iter().collect(),
                whole => whole.conjuncts().into_iter().collect(),
            },
            Kind::Intersection(parts) => parts.into_iter().flat_map(|part| self.tested_types(part)).collect(),
            _ => [self.erasure(ty)].into_iter().collect(),
        }
    }
}
