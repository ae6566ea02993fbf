//! Variables, fields and array elements, and the expressions that assign them.

use super::operators::Right;
use super::{Compiler, Variable};
use crate::eval::classes::{array_of, primitive};
use crate::eval::functions::Link;
use crate::eval::members::SeenField;
use crate::eval::op::{Opcode, Register};
use crate::program::Field;
use crate::syntax::ast::{BinaryOperator, Modifiers, UnaryOperator};
use crate::types::{Primitive, Type};
use crate::typing::Node;
use crate::typing::constant::Constant;
use crate::typing::tree::{Accessor, DirectedForm, Expr, ExprKind, FieldId, Operation};

#[derive(Clone, Copy)]
pub enum Place {
    Register(Register),
    Field {
        object: Register,
        word: usize,
    },
    Static(FieldId),
    Element {
        array: Register,
        index: Register,
        ty: Type,
    },
    /// Through an accessor of type `ty`.
    Accessed {
        object: Register,
        field: SeenField,
        ty: Type,
    },
}

/// The operations that load and store an element.
fn element_access(ty: Type) -> (Opcode, Opcode) {
    match ty.primitive() {
        Some(Primitive::Boolean | Primitive::Byte) => (Opcode::LoadByte, Opcode::StoreByte),
        Some(Primitive::Char) => (Opcode::LoadChar, Opcode::StoreShort),
        Some(Primitive::Short) => (Opcode::LoadShort, Opcode::StoreShort),
        Some(Primitive::Int) => (Opcode::LoadInt, Opcode::StoreInt),
        Some(_) => (Opcode::LoadWord, Opcode::StoreWord),
        None => (Opcode::LoadWord, Opcode::StoreReference),
    }
}

impl<'a> Compiler<'_, 'a> {
    pub fn field(&self, id: FieldId) -> &'a Field<'a> {
        &self.program.members(id.class).fields[id.index as usize]
    }

    /// Evaluates the operands of `variable`, which stay as they are while `later` is evaluated.
    pub fn place_of(&mut self, variable: &'a Expr<'a>, later: Option<&'a Expr<'a>>) -> Place {
        match &variable.kind {
            ExprKind::Local(id) if let Some(&own) = self.variables.get(&Variable::Local(*id)) => Place::Register(own),
            ExprKind::Field { target, field, .. } => {
                let modifiers = self.field(*field).modifiers;
                match target.as_deref() {
                    Some(target) if !modifiers.contains(Modifiers::STATIC) => {
                        let object = self.lasting_value(target, Type::plain(field.class), later);
                        Place::Field { object, word: self.machine.word_of(*field) }
                    }
                    ignored => {
                        ignored.into_iter().for_each(|target| self.perform(target));
                        Place::Static(*field)
                    }
                }
            }
            ExprKind::Index { array, index } => {
                let array = self.lasting_value(array, array_of(variable.ty), [&**index].into_iter().chain(later));
                Place::Element { array, index: self.lasting_value(index, index.ty, later), ty: variable.ty }
            }
            ExprKind::Directed(directed)
                if let DirectedForm::Field { slot, target, .. } = &directed.form
                    && let accessor = (Accessor { subject: directed.subject, slot: *slot })
                    && let Some(place) = self.accessed_field(accessor, target, variable.ty, later) =>
            {
                place
            }
            _ => {
                self.reject_untyped();
                Place::Register(self.code.register())
            }
        }
    }

    pub fn read(&mut self, place: Place, to: Register) {
        match place {
            Place::Register(own) => self.code.copy(to, own),
            Place::Field { object, word } => self.code.load_field(to, object, word),
            Place::Static(field) => self.link(Link::LoadStatic(field), to, 0, 0),
            Place::Element { array, index, ty } => self.code.emit(element_access(ty).0, to, array, index),
            Place::Accessed { object, field, ty } => self.read_accessed(object, field, ty, to),
        }
    }

    pub fn write(&mut self, place: Place, from: Register) {
        match place {
            Place::Register(own) => self.code.copy(own, from),
            Place::Field { object, word } => self.code.store_field(from, object, word),
            Place::Static(field) => self.link(Link::StoreStatic(field), from, 0, 0),
            Place::Element { array, index, ty } => self.code.emit(element_access(ty).1, from, array, index),
            Place::Accessed { object, field, ty } => self.write_accessed(object, field, ty, from),
        }
    }

    pub fn assign(&mut self, target: &'a Expr<'a>, value: &'a Expr<'a>, result: Option<Register>) {
        let (place, ty) = (self.place_of(target, Some(value)), self.declared_type(target));
        let from = match (place, &value.kind) {
            (Place::Register(own), _) => {
                self.compute_as(value, own, ty);
                own
            }
            (Place::Static(field), ExprKind::Call(call)) if self.field(field).is_enum_constant => {
                let constant = self.code.register();
                self.create(call, value.ty, Some(field), constant);
                constant
            }
            _ => self.value_as(value, ty),
        };
        self.write(place, from);
        result.into_iter().for_each(|to| self.code.copy(to, from));
    }

    /// A register with the value that the place has now. That of a variable will do, if it `may_alias`.
    fn current(&mut self, place: Place, may_alias: bool) -> Register {
        match place {
            Place::Register(own) if may_alias => own,
            _ => {
                let copy = self.code.register();
                self.read(place, copy);
                copy
            }
        }
    }

    /// Stores what `compute` puts in a register, which is of type `ty`. Gives where the stored value is.
    fn replace(
        &mut self,
        place: Place,
        target: &Expr<'a>,
        ty: Type,
        compute: impl FnOnce(&mut Self, Register),
    ) -> Register {
        let new = if let Place::Register(own) = place { own } else { self.code.register() };
        let computed = if ty == target.ty { new } else { self.code.register() };
        compute(self, computed);
        self.convert(new, computed, [ty; 2], target.ty);
        self.write(place, new);
        new
    }

    pub fn update(&mut self, target: &'a Expr<'a>, operation: &'a Operation<'a>, result: Option<Register>) {
        let place = self.place_of(target, Some(&operation.right));
        let is_assigned = matches!(target.kind, ExprKind::Local(id) if Node::Expr(&operation.right).assigns(id));
        let (old, given) = (self.current(place, !is_assigned), [self.declared_type(target), target.ty]);
        let new = self.replace(place, target, operation.result, |own, to| {
            own.operate(old, given, std::slice::from_ref(operation), to);
        });
        result.into_iter().for_each(|to| self.code.copy(to, new));
    }

    pub fn step(&mut self, operator: UnaryOperator, target: &'a Expr<'a>, result: Option<Register>) {
        let is_postfix = matches!(operator, UnaryOperator::PostIncrement | UnaryOperator::PostDecrement);
        let by = if matches!(operator, UnaryOperator::PreIncrement | UnaryOperator::PostIncrement) { 1 } else { -1 };
        let Some(number) = self.primitive_in(target.ty).map(|own| own.max(Primitive::Int)) else {
            return self.reject_untyped();
        };
        let place = self.place_of(target, None);
        let old = self.current(place, !is_postfix || result.is_none());
        let left = self.converted(old, [self.declared_type(target), target.ty], primitive(number));
        let new = self.replace(place, target, primitive(number), |own, to| {
            let by = Constant::Int(by).convert(number).and_then(|by| crate::eval::numbers::bits_of(&by));
            own.arithmetic(BinaryOperator::Add, number, to, left, Right::Constant(by.unwrap_or_default()));
        });
        result.into_iter().for_each(|to| self.code.copy(to, if is_postfix { old } else { new }));
    }
}
