//! Expressions that give a value.

use super::{Compiler, Variable};
use crate::eval::classes::primitive;
use crate::eval::dispatch::Callee;
use crate::eval::functions::Link;
use crate::eval::numbers::{bits_of, conversion, is_floating};
use crate::eval::op::{Opcode, Register, address_of};
use crate::syntax::ast::UnaryOperator;
use crate::types::{Kind, Primitive, Type};
use crate::typing::Node;
use crate::typing::constant::Constant;
use crate::typing::tree::{Conversion, Expr, ExprKind};

impl<'a> Compiler<'_, 'a> {
    /// A register that holds the value: a variable's own, or a new one.
    pub fn value(&mut self, value: &'a Expr<'a>) -> Register {
        self.register_of(value).unwrap_or_else(|| {
            let to = self.code.register();
            self.compute(value, to);
            to
        })
    }

    fn register_of(&self, value: &Expr<'a>) -> Option<Register> {
        match &value.kind {
            ExprKind::Local(id) => self.variables.get(&Variable::Local(*id)).copied(),
            ExprKind::This(owner) => self.variables.get(&Variable::This(*owner)).copied(),
            _ => self.register_of(unchanged_operand(value)?),
        }
    }

    /// The same, for code that relies on the shape of `wanted`.
    pub fn value_as(&mut self, value: &'a Expr<'a>, wanted: Type) -> Register {
        if self.cast_for(value, wanted).is_none() && value.ty.is_reference() == wanted.is_reference() {
            return self.value(value);
        }
        let to = self.code.register();
        self.compute_as(value, to, wanted);
        to
    }

    /// The same, if the register must keep the value while `later` is evaluated.
    pub fn lasting_value(
        &mut self,
        value: &'a Expr<'a>,
        wanted: Type,
        later: impl IntoIterator<Item = &'a Expr<'a>>,
    ) -> Register {
        let mut operands = std::iter::successors(Some(value), |value| unchanged_operand(value));
        let local = operands.find_map(|own| if let ExprKind::Local(id) = own.kind { Some(id) } else { None });
        if local.is_none_or(|id| later.into_iter().all(|own| !Node::Expr(own).assigns(id))) {
            return self.value_as(value, wanted);
        }
        let to = self.code.register();
        self.compute_as(value, to, wanted);
        to
    }

    pub fn compute_as(&mut self, value: &'a Expr<'a>, to: Register, wanted: Type) {
        let used = self.code.used;
        match self.cast_for(value, wanted) {
            _ if value.ty.is_reference() != wanted.is_reference() => self.reject_untyped(),
            Some(target) => {
                let from = self.value(value);
                self.cast(to, from, target);
            }
            None => self.compute(value, to),
        }
        self.code.used = used;
    }

    /// For its effects only.
    pub fn perform(&mut self, value: &'a Expr<'a>) {
        let used = self.code.used;
        match &value.kind {
            ExprKind::Assign { target, value } => self.assign(target, value, None),
            ExprKind::Update(target, operation) => self.update(target, operation, None),
            ExprKind::Step(operator, target) => self.step(*operator, target, None),
            _ => drop(self.value(value)),
        }
        self.code.used = used;
    }

    pub fn compute(&mut self, value: &'a Expr<'a>, to: Register) {
        let (used, offset) = (self.code.used, self.code.offset);
        match &value.kind {
            ExprKind::Constant(constant) => self.constant(constant, to),
            ExprKind::Null => self.code.constant(to, 0),
            ExprKind::Local(id) => self.load(Variable::Local(*id), to),
            ExprKind::This(owner) => self.load(Variable::This(*owner), to),
            ExprKind::Field { .. } | ExprKind::Index { .. } => {
                let place = self.place_of(value, None);
                self.read(place, to);
            }
            ExprKind::Length(array) => {
                let array = self.value_as(array, self.erasure(array.ty));
                self.code.emit(Opcode::Length, to, array, 0);
            }
            ExprKind::ClassLiteral(ty) => self.link(Link::Mirror(self.erasure(*ty)), to, 0, 0),
            ExprKind::Call(call) => self.call(call, value, to),
            ExprKind::NewArray(lengths) => self.new_array(value.ty, lengths, to),
            ExprKind::ArrayLiteral(elements) => {
                let element = value.ty.parts().first().copied().unwrap_or(value.ty);
                self.array_of(value.ty, elements.len(), to, |own, index| own.value_as(&elements[index], element));
            }
            ExprKind::Convert(kind, operand) => self.conversion(*kind, operand, value.ty, to),
            ExprKind::Unary(UnaryOperator::Not, _) | ExprKind::Matches(..) => {
                self.truth_value(to, |own, otherwise| own.branch(value, false, otherwise));
            }
            ExprKind::Unary(operator, operand) => self.unary(*operator, operand, to),
            ExprKind::Step(operator, target) => self.step(*operator, target, Some(to)),
            ExprKind::Binary(first, operations) => self.chain(first, operations, to),
            ExprKind::Assign { target, value } => self.assign(target, value, Some(to)),
            ExprKind::Update(target, operation) => self.update(target, operation, Some(to)),
            ExprKind::Conditional { condition, then, otherwise } => {
                let (second, end) = (self.code.label(), self.code.label());
                self.branch(condition, false, second);
                self.compute_as(then, to, value.ty);
                self.code.jump(end);
                self.code.place(second);
                self.compute_as(otherwise, to, value.ty);
                self.code.place(end);
            }
            ExprKind::Lambda(lambda) => self.lambda(lambda, value.ty, to),
            ExprKind::Switch(switch) => self.switch(switch, Some((to, value.ty))),
            ExprKind::Directed(directed) => self.directed(directed, value, to),
            ExprKind::Error => self.reject_untyped(),
        }
        (self.code.used, self.code.offset) = (used, offset);
    }

    pub fn constant(&mut self, constant: &Constant, to: Register) {
        match constant {
            Constant::String(units) => self.link(Link::String(self.program.arena().alloc_slice_copy(units)), to, 0, 0),
            number => self.code.constant(to, bits_of(number).unwrap_or_default()),
        }
    }

    fn conversion(&mut self, kind: Conversion, operand: &'a Expr<'a>, ty: Type, to: Register) {
        match kind {
            Conversion::Up => self.compute_as(operand, to, ty),
            Conversion::Numeric if is_unchanged(operand.ty, ty) => self.compute(operand, to),
            Conversion::Down => {
                let (from, targets) = (self.value(operand), self.tested_types(ty));
                let scratch = self.code.register();
                targets.iter().skip(1).for_each(|&target| self.cast(scratch, from, target));
                self.cast(to, from, targets[0]);
            }
            Conversion::Numeric | Conversion::Box | Conversion::Unbox => {
                let from = self.value(operand);
                self.convert(to, from, [self.declared_type(operand), operand.ty], ty);
            }
        }
    }

    /// The primitive that a value of this type is, or unboxes to.
    pub fn primitive_in(&self, ty: Type) -> Option<Primitive> {
        ty.primitive().or_else(|| self.env().upper_bounds(ty).into_iter().find_map(|bound| self.machine.unboxed(bound)))
    }

    /// Converts, boxes or unboxes. `given` is the value's declared type, then its static one.
    pub fn convert(&mut self, to: Register, from: Register, [declared, given]: [Type; 2], wanted: Type) {
        match (given.primitive(), wanted.primitive()) {
            (None, None) => self.pass(to, from, declared, wanted),
            (Some(own), Some(wanted)) => self.convert_number(to, from, own, wanted),
            (None, Some(wanted)) => {
                let own = self.primitive_in(given).unwrap_or(wanted);
                let class = self.machine.library_class(own.box_name());
                let mut boxed = from;
                if let Some(target) = self.implied_cast(declared, Type::plain(class)) {
                    boxed = self.code.register();
                    self.cast(boxed, from, target);
                }
                let word = self.machine.library_word(class, "value");
                self.code.load_field(to, boxed, word);
                self.convert_number(to, to, own, wanted);
            }
            (Some(own), None) => {
                let boxed = self.primitive_in(wanted).unwrap_or(own);
                let number = self.converted(from, [given; 2], primitive(boxed));
                let method = self.machine.library_method(boxed.box_name(), "valueOf", &[primitive(boxed)]);
                self.call_with(Callee::exact(method), &[number], to);
            }
        }
    }

    /// `from` itself, if it needs no conversion.
    pub fn converted(&mut self, from: Register, given: [Type; 2], wanted: Type) -> Register {
        let are_references = given[1].is_reference() && wanted.is_reference();
        if is_unchanged(given[1], wanted) || (are_references && self.implied_cast(given[0], wanted).is_none()) {
            return from;
        }
        let to = self.code.register();
        self.convert(to, from, given, wanted);
        to
    }

    fn convert_number(&mut self, to: Register, from: Register, own: Primitive, wanted: Primitive) {
        match (conversion(own, wanted), own, wanted) {
            (None, ..) => self.code.copy(to, from),
            (_, Primitive::Long, Primitive::Int) => self.code.emit(Opcode::ToInt, to, from, 0),
            (_, Primitive::Double, Primitive::Float) => self.code.emit(Opcode::RoundToFloat, to, from, 0),
            (_, _, Primitive::Double) if !is_floating(own) => self.code.emit(Opcode::ToDouble, to, from, 0),
            (Some(function), ..) => {
                self.code.emit_with(Opcode::Convert, to, from, 0, address_of(function as *const ()))
            }
        }
    }

    fn allocate_array(&mut self, ty: Type, length: Register, to: Register) {
        let class = self.machine.class_of(self.erasure(ty));
        self.code.emit_with(Opcode::NewArray, to, length, self.code.live(), class.0.into());
    }

    /// `element` gives the register with the element for an index.
    pub fn array_of(
        &mut self,
        ty: Type,
        length: usize,
        to: Register,
        mut element: impl FnMut(&mut Self, usize) -> Register,
    ) {
        let Kind::Array(element_type) = ty.kind() else { return self.reject_untyped() };
        let (array, index) = (self.code.register(), self.code.register());
        self.code.constant(index, length as u64);
        self.allocate_array(ty, index, array);
        for position in 0..length {
            let used = self.code.used;
            let value = element(self, position);
            self.code.constant(index, position as u64);
            self.write(super::places::Place::Element { array, index, ty: element_type }, value);
            self.code.used = used;
        }
        self.code.copy(to, array);
    }

    fn new_array(&mut self, ty: Type, lengths: &'a [Expr<'a>], to: Register) {
        let int = primitive(Primitive::Int);
        let lengths: Vec<Register> =
            (0..lengths.len()).map(|at| self.lasting_value(&lengths[at], int, &lengths[at + 1..])).collect();
        // A negative length throws even behind a zero.
        for &length in lengths.iter().filter(|_| lengths.len() > 1) {
            let (is_fine, scratch) = (self.code.label(), self.code.register());
            self.code.jump_with(Opcode::IfGreaterOrEqualConstant, length, 0, 0, is_fine);
            self.allocate_array(ty, length, scratch);
            self.code.place(is_fine);
        }
        self.nested_arrays(ty, &lengths, to);
    }

    fn nested_arrays(&mut self, ty: Type, lengths: &[Register], to: Register) {
        let (Kind::Array(element), [length, inner @ ..]) = (ty.kind(), lengths) else { return self.reject_untyped() };
        if inner.is_empty() {
            return self.allocate_array(ty, *length, to);
        }
        let (array, row) = (self.code.register(), self.code.register());
        self.allocate_array(ty, *length, array);
        self.count_to(*length, |own, index| {
            own.nested_arrays(element, inner, row);
            own.code.emit(Opcode::StoreWord, row, array, index);
        });
        self.code.copy(to, array);
    }
}

/// Whether the two are primitives, and a conversion between them keeps the bits.
fn is_unchanged(from: Type, to: Type) -> bool {
    from.primitive().zip(to.primitive()).is_some_and(|(from, to)| conversion(from, to).is_none())
}

fn unchanged_operand<'t, 'a>(value: &'t Expr<'a>) -> Option<&'t Expr<'a>> {
    match &value.kind {
        ExprKind::Convert(Conversion::Numeric, operand) if is_unchanged(operand.ty, value.ty) => Some(operand),
        _ => None,
    }
}
